package org.flatroute.internal.route.angle;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.geometry.Strokes;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.WrittenWire;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** The wires of a floorplan at any angle. Those of pairs and matched groups stay as they are. */
public final class AnyAngle {
  private static final int CELL_PITCHES = 3;

  /** A node goes at the end if the wire then moves by less than its pitch divided by this. */
  private static final double SLIGHT = 12;

  private final Floorplan plan;
  private final ImmutableList<NetRoute> plain;
  private final EdgeGrid grid;
  private final MutableList<FreeWire> wires = Lists.mutable.empty();

  /** By net, for each of its paths: null if that stays. */
  private final MutableList<@Nullable FreeWire[]> byNet = Lists.mutable.empty();

  private final MutableListMultimap<Integer, PinEntry> pins = Multimaps.mutable.list.empty();
  private final Map<FreeWire, WrittenWire> written = new IdentityHashMap<>();

  /**
   * Takes legal wires, in the order of the floorplan's nets.
   *
   * @param held the nets whose wires stay
   * @param anchored those whose wires keep their ends
   * @param metal gives the outlines of a net's wires
   * @param widest gives a net's rule where it has all the room that it wants
   */
  public AnyAngle(
      Floorplan plan,
      ImmutableList<NetRoute> plain,
      Set<String> held,
      Set<String> anchored,
      Function<NetRoute, List<Geometry>> metal,
      Function<PlanNet, WireRule> widest) {
    this.plan = plan;
    this.plain = plain;
    grid =
        new EdgeGrid(
            plan.die().getEnvelopeInternal(),
            CELL_PITCHES
                * plan.nets()
                    .collectDouble(net -> (double) net.width() + net.spacing())
                    .minIfEmpty(1),
            plan.nets().collectInt(PlanNet::spacing).minIfEmpty(0));
    ObjectIntHashMap<String> numbers = new ObjectIntHashMap<>();
    plan.nets().forEachWithIndex((net, i) -> numbers.put(net.name(), i));
    addEdges(new EdgeGrid.Body(-1, 0, 0, true), plan.die());

    for (Metal fixed : plan.metal()) {
      int net = fixed.net() == null ? -1 : numbers.getIfAbsent(fixed.net(), -1);
      boolean conducts = net >= 0 && (fixed.source().isWiring() || fixed.source().isPin());
      if (conducts) {
        addPins(net, fixed.shape(), fixed.spacing(), fixed.waiver());
      } else if (net < 0 || fixed.source() != Source.KEEP_OUT) {
        addEdges(new EdgeGrid.Body(net, 0, fixed.spacing(), fixed.waiver()), fixed.shape());
      }
    }
    plain.forEachWithIndex(
        (route, i) -> {
          PlanNet net = plan.nets().get(i);
          addViasAndNecks(i, net, route);
          byNet.add(new FreeWire[route.paths().size()]);
          if (held.contains(net.name())) {
            metal
                .apply(route)
                .forEach(
                    shape ->
                        addEdges(
                            new EdgeGrid.Body(i, 0, widest.apply(net).spacing(), false), shape));
          } else {
            route
                .paths()
                .forEachWithIndex(
                    (path, place) ->
                        byNet.get(i)[place] =
                            addWire(
                                i, route, place, widest.apply(net), anchored.contains(net.name())));
          }
        });
  }

  private void addEdges(EdgeGrid.Body body, Geometry shape) {
    Geometry rings = shape.getBoundary();
    for (int ring = 0; ring < rings.getNumGeometries(); ring++) {
      addRing(body, rings.getGeometryN(ring).getCoordinates());
    }
  }

  private void addRing(EdgeGrid.Body body, Coordinate[] ring) {
    for (int i = 1; i < ring.length; i++) {
      grid.add(ring[i - 1].x, ring[i - 1].y, ring[i].x, ring[i].y, body, 0);
    }
  }

  private void addPins(int net, Geometry shape, double spacing, boolean waiver) {
    for (Polygon part : Polygons.parts(shape)) {
      PinEntry pin =
          new PinEntry(net, spacing, waiver, (Polygon) part.norm(), plan.finish().spread() != 0);
      pin.rings.each(ring -> addRing(pin, ring));
      pins.put(net, pin);
    }
  }

  private void addViasAndNecks(int index, PlanNet net, NetRoute route) {
    for (NetRoute.Via placed : route.vias()) {
      Floorplan.AccessVia via =
          net.terminals()
              .collect(Terminal::via)
              .detect(each -> each != null && each.name().equals(placed.name()));
      addPins(
          index,
          Polygons.placed(
              Objects.requireNonNull(via).onLayer(),
              Placement.NORTH.at(placed.at().x(), placed.at().y())),
          net.spacing(),
          false);
    }
    route
        .necks()
        .flatCollect(
            neck -> Strokes.metal(Lists.immutable.of(neck.path()), neck.width(), plan.grid()))
        .each(shape -> addEdges(new EdgeGrid.Body(index, 0, net.spacing(), false), shape));
  }

  private FreeWire addWire(
      int index, NetRoute route, int place, WireRule widest, boolean anchored) {
    PlanNet net = plan.nets().get(index);
    WireRule rule = new WireRule(net.width(), net.spacing(), plan.grid(), true);
    ImmutableList<Point> path = route.paths().get(place);
    MutableList<Point> joints =
        route
            .paths()
            .collectWithIndex(
                (other, i) ->
                    i == place ? List.<Point>of() : List.of(other.getFirst(), other.getLast()))
            .flatCollect(ends -> ends, Lists.mutable.empty());
    PinEntry[] entries = new PinEntry[2];
    for (int end = 0; end < 2; end++) {
      Point at = end == 0 ? path.getFirst() : path.getLast();
      entries[end] = pins.get(index).detect(pin -> pin.covers(at.x(), at.y()));
      if (entries[end] == null) {
        joints.add(at);
      }
    }
    FreeWire wire =
        new FreeWire(
            wires.size(),
            index,
            rule,
            widest,
            (double) (plan.finish().spreadAt(net.spacing()) - net.spacing()),
            Junctions.pinned(
                path,
                joints.reject(at -> pins.get(index).anySatisfy(pin -> pin.covers(at.x(), at.y()))),
                rule),
            grid);
    wire.entries[0] = anchored || wire.nodes.get(0).pinned ? null : entries[0];
    wire.entries[1] = anchored || wire.nodes.get(wire.nodes.size() - 1).pinned ? null : entries[1];
    wire.publish(wire.nodes);
    return wires.with(wire).getLast();
  }

  /** Pulls the wires taut, spreads them and widens them. */
  public void run(Budget budget) {
    long since = budget.begin("straighten");
    Shortcuts.run(wires, grid, budget::over);
    budget.count("straighten", "wires", wires.count(wire -> wire.changed), since);
    since = budget.begin("spread");
    Relaxation.run(wires, grid, budget::over);
    wires.each(this::simplify);
    budget.count("spread", "points", wires.sumOfInt(wire -> wire.nodes.size()), since);
    since = budget.begin("widen");
    List<WrittenWire> drawn = Parallel.map(wires, wire -> Tapers.of(wire, grid));
    wires.forEachWithIndex((wire, i) -> written.put(wire, drawn.get(i)));
    budget.count("widen", "wires", wires.count(wire -> wire.growth() > 0), since);
  }

  private void simplify(FreeWire wire) {
    Shortcuts shortcuts = new Shortcuts(wire, grid);

    for (double slight : new double[] {1e-3, wire.pitch() / SLIGHT / 4, wire.pitch() / SLIGHT}) {
      for (int i = 1; i + 1 < wire.nodes.size(); i++) {
        Node at = wire.nodes.get(i);
        Node previous = wire.nodes.get(i - 1);
        Node next = wire.nodes.get(i + 1);
        if (at.offLine(previous, next) < slight
            && at.straightness(previous, next) > Shortcuts.SLIGHT
            && shortcuts.remove(i)) {
          i--;
        }
      }
    }
    shortcuts.round();
    wire.publish(wire.nodes);
  }

  /** Narrows a net's wires round a fault; in the end, everywhere. Returns whether any was wide. */
  public boolean narrow(String net, Point fault) {
    boolean any = false;
    for (FreeWire wire : byNet.get(plain.detectIndex(route -> route.name().equals(net)))) {
      if (wire != null
          && Objects.requireNonNull(written.get(wire)).widths().max() > wire.rule.width()) {
        wire.faults.add(new Node(fault.x(), fault.y()));
        written.put(wire, Tapers.of(wire, grid));
        any = true;
      }
    }
    return any;
  }

  /** The nets as they are now. */
  public ImmutableList<NetRoute> nets() {
    return plain.collectWithIndex(this::route);
  }

  private NetRoute route(NetRoute net, int index) {
    ImmutableList<WrittenWire> own =
        net.paths()
            .collectWithIndex(
                (path, i) -> {
                  FreeWire wire = byNet.get(index)[i];
                  WrittenWire drawn = wire == null ? null : written.get(wire);
                  return wire != null
                          && drawn != null
                          && (wire.changed || drawn.widths().max() > net.width())
                      ? drawn
                      : WrittenWire.of(path, net.width());
                });
    if (own.noneSatisfy(wire -> Ribbon.is(wire.path(), wire.widths()))) {
      return net;
    }
    long length =
        Math.round(own.sumOfDouble(wire -> Polylines.of(wire.path()).getLength()))
            + net.necks().sumOfLong(NetRoute.Neck::length);
    return new NetRoute(
        net.name(),
        net.routed(),
        length,
        net.width(),
        own.collect(WrittenWire::path),
        net.vias(),
        net.opens(),
        null,
        net.necks(),
        null,
        own.collect(WrittenWire::widths),
        Lists.immutable.empty());
  }
}
