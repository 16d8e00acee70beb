package org.flatroute.internal.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.flatroute.Point;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Library.Macro;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Words;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * A design that is being built or edited in code. Each new shape is a cell; equal shapes share a
 * macro.
 */
public final class BuiltDesign {
  /** What a shape is, and how its macro says so. */
  public enum Kind {
    PIN("PAD AREAIO"),
    BUMP("COVER BUMP"),
    OBSTACLE("BLOCK");

    private final String macroClass;

    Kind(String macroClass) {
      this.macroClass = macroClass;
    }
  }

  private record Wire(int width, ImmutableList<Point> centreLine) {}

  private static final List<Integer> SCALES =
      List.of(100, 200, 400, 800, 1000, 2000, 4000, 8000, 10000, 16000, 20000);
  private static final String PIN = "P";

  /** The design that is edited, or an empty one with no layer and no die. */
  private final Design base;

  private final String layerName;
  private final BuildFaults faults;
  private final Map<List<Object>, Macro> macroByShape = new HashMap<>();
  private final Names.Open<Macro> macros;
  private final Names.Open<Design.Component> cells;
  private final Names.Open<Design.Port> ports;
  private final MutableList<Design.Obstacle> obstacles;
  private final BuiltNets nets;
  private final MutableListMultimap<String, Wire> wires = Multimaps.mutable.list.empty();

  /** The cells that were added or moved, which must lie on the die if they are on a net. */
  private final Set<String> placed = new LinkedHashSet<>();

  private Design.Die die;
  private Names<Layer> layers;
  private double grid;

  /** Starts an empty design. Its name is free text. */
  public BuiltDesign(String name, String layer, int units) {
    this(empty(name, units), new BuildFaults(name).name("layer", layer));
    if (!SCALES.contains(units)) {
      throw faults.geometry("expected one of " + SCALES + " units to a micron, found " + units);
    }
  }

  /** Starts from a design; new shapes go on this layer of it. */
  public BuiltDesign(Design base, String layer) {
    this.base = base;
    layerName = layer;
    faults = new BuildFaults(base.source());
    macros = base.library().macros().opened();
    cells = base.components().opened();
    ports = base.ports().opened();
    obstacles = base.limits().obstacles().toList();
    nets = new BuiltNets(base, cells, ports, faults);
    die = base.die();
    layers = base.library().layers();
    grid = base.library().manufacturingGrid();
  }

  private static Design empty(String name, int units) {
    Library library =
        new Library(units, table(), table(), table(), 1, true, false, Maps.immutable.empty());
    return new Design(
        name.replaceAll("^$|[^A-Za-z0-9_]", "_"),
        name,
        library,
        new Design.Die(new double[0], 0),
        table(),
        table(),
        table(),
        Design.Limits.NONE,
        false);
  }

  private static <T> Names.Open<T> table() {
    return new Names.Open<>(new Names.Spelling());
  }

  /** Sets the die. */
  public void die(Point[] outline) {
    Polygon shape = faults.polygon("the die", outline);
    die = new Design.Die(outline(shape.isRectangle() ? shape.getEnvelope() : shape), 0);
  }

  /** Sets the layer's rules. */
  public void rules(int width, int spacing, int manufacturingGrid) {
    if (base.library().layers().size() > 0) {
      throw faults.geometry(
          "an edited layout keeps its technology; set the width and spacing in its options");
    }
    faults.length("the width", width);
    faults.length("the spacing", spacing);
    grid = faults.length("the grid", manufacturingGrid);
    Names.Open<Layer> only = table();
    only.add(layerName, Layer.plain(layerName, base.source(), width, spacing));
    layers = only;
  }

  /** Adds a pin, a bump or an obstacle. */
  public void cell(Kind kind, String cellName, Point[] outline) {
    String word = kind.name().toLowerCase(Locale.ROOT);
    Polygon shape = faults.polygon(word + " " + faults.name(word, cellName), outline);
    if (cells.exactly(cellName) != null) {
      throw faults.naming("two shapes are called " + cellName);
    }
    Envelope box = shape.getEnvelopeInternal();
    Geometry local =
        Polygons.placed(shape, Placement.NORTH.at(-box.getMinX(), -box.getMinY())).norm();
    Macro macro =
        macroByShape.computeIfAbsent(List.of(kind, local.toText()), absent -> macro(kind, local));
    cells.add(
        cellName,
        new Design.Component(cellName, macro, Placement.NORTH.at(box.getMinX(), box.getMinY())));
    placed.add(cellName);
  }

  private Macro macro(Kind kind, Geometry local) {
    ImmutableList<Shape> shapes = Lists.immutable.with(new Shape(layerName, outline(local)));
    Names.Open<Library.Pin> pins = table();
    if (kind != Kind.OBSTACLE) {
      pins.add(
          PIN,
          new Library.Pin(PIN, shapes, Lists.immutable.empty(), Lists.immutable.empty(), true));
    }
    int number = macros.size();
    while (macros.find(kind + "_" + number) != null) {
      number++;
    }
    Envelope box = local.getEnvelopeInternal();
    Macro macro =
        new Macro(
            kind + "_" + number,
            kind.macroClass,
            new Library.Frame(box.getWidth(), box.getHeight(), 0, 0),
            pins.closed(),
            kind == Kind.OBSTACLE ? shapes : Lists.immutable.empty(),
            Lists.immutable.empty());
    Macro known = base.library().macros().values().detect(macro::drawsAs);
    if (known == null) {
      macros.add(macro.name(), macro);
    }
    return known == null ? macro : known;
  }

  private static double[] outline(Geometry shape) {
    return Arrays.stream(shape.getCoordinates())
        .limit(shape.getNumPoints() - 1)
        .flatMapToDouble(corner -> DoubleStream.of(corner.x, corner.y))
        .toArray();
  }

  /**
   * Shifts a cell, with what its nets' top-level pins have on it; or a top-level pin or a blockage.
   */
  public void move(String name, int dx, int dy) {
    faults.shift(name, dx, dy);
    Design.Component cell = cells.find(name);
    Design.Port port = nets.port(name);
    if (cell != null) {
      Placement at = cell.placement();
      if (at == null) {
        throw faults.geometry(name + " is not placed");
      }
      Envelope box = pinBox(cell);
      nets.portsOf(cell)
          .each(
              label -> ports.replace(label.name(), label.moved(place -> place.meets(box), dx, dy)));
      cells.replace(
          cell.name(),
          new Design.Component(cell.name(), cell.macro(), at.at(at.dx() + dx, at.dy() + dy)));
      placed.add(cell.name());
    } else if (port != null) {
      ports.replace(port.name(), port.moved(place -> true, dx, dy));
    } else {
      requireObstacle(name);
      obstacles.replaceAll(
          each ->
              each.label().equals(name)
                  ? new Design.Obstacle(
                      each.fill(), each.shape().placed(Placement.NORTH.at(dx, dy)), each.line())
                  : each);
    }
  }

  /**
   * Takes a cell away, with the top-level pins that only label it; or a top-level pin or a
   * blockage.
   */
  public void remove(String name) {
    Design.Component cell = cells.find(name);
    Design.Port port = nets.port(name);
    if (cell != null) {
      Envelope box = pinBox(cell);
      nets.portsOf(cell)
          .select(
              label ->
                  label.places().notEmpty() && label.places().allSatisfy(place -> place.meets(box)))
          .each(label -> remove("PIN/" + label.name()));
      nets.forget(cell);
      cells.remove(cell.name());
      placed.remove(cell.name());
    } else if (port != null) {
      nets.forget(port);
      ports.remove(port.name());
    } else {
      requireObstacle(name);
      obstacles.removeIf(each -> each.label().equals(name));
    }
  }

  private void requireObstacle(String name) {
    if (obstacles.noneSatisfy(each -> each.label().equals(name))) {
      throw faults.naming(cells.missing("shape", name));
    }
  }

  private static Envelope pinBox(Design.Component cell) {
    Envelope box = new Envelope();
    Macro macro = cell.macro();
    Placement at = cell.placement();
    if (macro != null && at != null) {
      macro
          .pins()
          .values()
          .flatCollect(Library.Pin::shapes)
          .each(
              shape ->
                  box.expandToInclude(
                      macro.placed(Polygons.of(shape.outline()), at).getEnvelopeInternal()));
    }
    return box;
  }

  /** Which pins are on which net. */
  public BuiltNets nets() {
    return nets;
  }

  /** Takes a net away with its wiring; its pins stay. */
  public void removeNet(String name) {
    wires.removeAll(nets.remove(name).name());
  }

  /** Adds old wiring to a net. */
  public void wire(String netName, int width, Point[] centreLine) {
    Net net = nets.find(netName);
    if (net == null) {
      throw faults.naming("a wire is on net " + Words.quote(netName) + ", which was not added");
    }
    faults.centreLine("a wire of " + netName, width, centreLine);
    wires.put(net.name(), new Wire(width, Lists.immutable.with(centreLine)));
  }

  /** The design as it stands. */
  public Design design() {
    if (die.outline().length == 0 || layers.size() == 0) {
      throw faults.missing(die.outline().length == 0 ? "die" : "rules");
    }
    Geometry outline = Polygons.of(die.outline());
    for (String name : placed) {
      Design.Component cell = Objects.requireNonNull(cells.exactly(name));
      MutableList<String> own = nets.netsOf(cell);
      if (own.notEmpty() && !outline.intersects(outline.getFactory().toGeometry(pinBox(cell)))) {
        throw faults.geometry(name + " of net " + own.getFirst() + " lies outside the die");
      }
    }
    Library old = base.library();
    Library library =
        new Library(
            old.units(),
            layers,
            old.vias(),
            macros.closed(),
            grid,
            old.narrowObstructions(),
            old.maxXy(),
            old.rivals());
    Design.Limits limits = base.limits();
    int step = library.grid(Objects.requireNonNull(layers.find(layerName)));
    return new Design(
        base.name(),
        base.source(),
        library,
        die,
        cells.closed(),
        ports.closed(),
        nets.table().collect(net -> wired(net, step)),
        new Design.Limits(
            obstacles.toImmutable(),
            limits.fillVias(),
            limits.halos().select(halo -> cells.find(halo.component()) != null),
            limits.routeFlags()),
        base.ignoreCase());
  }

  private Net wired(Net net, int step) {
    MutableList<Wire> added = wires.get(net.name());
    return added.isEmpty()
        ? net
        : net.withPaths(
            net.paths()
                .newWithAll(
                    added.collect(
                        wire ->
                            NetPath.along(wire.centreLine, layerName, wire.width, step, false))));
  }
}
