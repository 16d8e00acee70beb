package org.flatroute.internal.format.gds;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.api.partition.list.PartitionMutableList;
import org.eclipse.collections.impl.factory.Multimaps;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Library.Macro;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.format.gds.FlatLayers.Drawn;
import org.flatroute.internal.format.gds.MetalNets.Pin;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * Makes the design of a top cell, once. A piece of metal is a component named for its part and
 * number, with one pin named for a place on it, as in {@code pad3/(250, -40)}.
 */
final class GdsDesign {
  private static final int NAMED = 20;

  final MutableList<String> notes = Lists.mutable.empty();

  /** The old wires that may be taken out of the file, by the id of their paths. */
  final Map<Integer, Element> removable = new LinkedHashMap<>();

  private final FlatLayers flat;
  private final LayoutOptions options;
  private final String layer;
  private final boolean routed;
  private final Names.Spelling spelling = new Names.Spelling();
  private final Names.Open<Macro> macros = new Names.Open<>(spelling);
  private final Names.Open<Design.Component> components = new Names.Open<>(spelling);
  private final Map<String, MutableList<Design.Connection>> connections = new LinkedHashMap<>();
  private final MutableListMultimap<String, NetPath> paths = Multimaps.mutable.list.empty();

  /** A routed file is read only to be judged. */
  GdsDesign(FlatLayers flat, LayoutOptions options, GdsLayer layer, boolean routed) {
    this.flat = flat;
    this.options = options;
    this.layer = layer.toString();
    this.routed = routed;
  }

  Design build() {
    MutableList<Drawn> metal = flat.shapes("--layer", layer);
    MutableList<NetMark> marks = marks();
    ImmutableList<MutableList<Geometry>> ends =
        options.fanOut().collect(each -> flat.pieces("--fan-out", each));
    if (marks.isEmpty() && ends.isEmpty()) {
      throw GdsFault.OPTION.of(
          flat.library.source,
          "name the nets with --labels, --netlist or --fan-out; " + flat.inventory());
    }
    Set<String> added = GdsFile.addedCells(flat.library, flat.hierarchy.top);
    PartitionMutableList<Drawn> wiring =
        metal.partition(each -> added.contains(each.element().cell));
    boolean foreign = routed && wiring.getSelected().isEmpty();
    if (foreign) {
      wiring = unmarked(metal, marks, ends);
    }
    MetalNets nets =
        new MetalNets(
            wiring.getRejected().collect(Drawn::shape),
            wiring.getSelected().collect(Drawn::shape),
            flat.scale.microns(),
            routed);
    marks.each(mark -> nets.mark(mark, layer));
    connect(nets, ends);
    nets.pins.each(pin -> addPin(pin, foreign));
    wiring.getSelected().forEachWithIndex((wire, i) -> addWire(wire, nets.wireNets[i]));
    for (String keepOut : options.keepOuts()) {
      flat.pieces("--keep-out", keepOut).each(shape -> addObstacle("keep-out " + keepOut, shape));
    }
    return design();
  }

  private MutableList<NetMark> marks() {
    MutableList<NetMark> marks = Lists.mutable.empty();
    String labels = options.labels();
    Path table = options.netlist();
    if (labels != null) {
      marks.addAll(
          flat.labels(
              labels, Objects.requireNonNullElse(options.encoding(), StandardCharsets.UTF_8)));
    }
    if (table != null) {
      marks.addAll(PinTable.read(table, options.encoding(), flat.scale));
    }
    return marks;
  }

  /** In a file that others routed, the pins are the marked shapes, and the rest is wiring. */
  private static PartitionMutableList<Drawn> unmarked(
      MutableList<Drawn> metal,
      MutableList<NetMark> marks,
      ImmutableList<MutableList<Geometry>> ends) {
    Pieces shapes = new Pieces(metal.collect(Drawn::shape));
    Set<Drawn> marked = new HashSet<>();
    Consumer<IntArrayList> pick =
        found ->
            found.collect(metal::get).minByOptional(GdsDesign::slenderness).ifPresent(marked::add);
    marks.each(mark -> pick.accept(shapes.at(mark.at())));
    for (Geometry mark : ends.flatCollect(each -> each)) {
      // A wire that ends on a pin lies under its mark too, but within a mark lie only pins.
      IntArrayList under = shapes.under(mark);
      under.collect(metal::get).select(each -> mark.covers(each.shape()), marked);
      pick.accept(under);
    }
    return metal.partition(each -> !marked.contains(each));
  }

  private static double slenderness(Drawn drawn) {
    return Math.pow(drawn.shape().getLength(), 2) / drawn.shape().getArea();
  }

  private void connect(MetalNets nets, ImmutableList<MutableList<Geometry>> ends) {
    if (ends.notEmpty()) {
      nets.fanOut(ends.getFirst(), ends.getLast());
      if (nets.pins.noneSatisfy(pin -> pin.contact)) {
        throw GdsFault.NO_METAL.of(
            flat.library.source,
            "--fan-out finds no metal of layer " + layer + " under " + options.fanOut().getFirst());
      }
    }
    nets.followWires();
    nets.lendPads(
        net -> options.nets().isEmpty() || matchesAny(options.nets(), net),
        pin -> !matchesAny(options.dontRoute(), pin.name() + "/" + place(pin)),
        flat.library.source);
    MutableList<String> lonely = nets.lonely();
    if (lonely.notEmpty()) {
      notes.add(
          "these nets are named on one piece only, and get no wire: " + Words.list(lonely, NAMED));
    }
  }

  private static boolean matchesAny(ImmutableList<String> patterns, String name) {
    return patterns.anySatisfy(pattern -> Names.matches(pattern, name));
  }

  private String place(Pin pin) {
    Coordinate at = pin.at();
    return flat.scale.microns().at(at.x, at.y);
  }

  private void addPin(Pin pin, boolean foreign) {
    String kind = pin.free ? Macro.ANY_PAD : "PAD AREAIO";
    if (pin.nets.isEmpty()) {
      addComponent(pin.name(), kind, pin.shape, place(pin));
    }
    for (String net : pin.nets) {
      String name = addComponent(pin.name(), kind, pin.shape, place(pin));
      connections
          .computeIfAbsent(net, absent -> Lists.mutable.empty())
          .add(new Design.Connection(name, place(pin), 0));
      if (foreign && pin.isConnection()) {
        addPath(net, pin.shape, 0, true);
      }
    }
  }

  private void addWire(Drawn wire, @Nullable String net) {
    if (net == null) {
      addObstacle("loose metal", wire.shape());
    } else {
      removable.put(wire.element().offset, wire.element());
      addPath(net, wire.shape(), wire.element().offset, false);
    }
  }

  private void addPath(String net, Geometry shape, int id, boolean fixed) {
    ImmutableList<NetPath.Wire> wires =
        Polygons.parts(shape)
            .collect(part -> new NetPath.Wire(layer, Polygons.outline(part), 0, 0))
            .toImmutable();
    paths.put(net, new NetPath(id, wires, Lists.immutable.empty(), fixed, false));
  }

  private void addObstacle(String what, Geometry shape) {
    Coordinate at = shape.getEnvelopeInternal().centre();
    addComponent(what + " at " + flat.scale.microns().at(at.x, at.y), "BLOCK", shape, null);
  }

  /** Returns the component's name, which has a suffix if the one asked for is taken. */
  private String addComponent(String asked, String kind, Geometry shape, @Nullable String pin) {
    String name = components.exactly(asked) == null ? asked : asked + "#" + components.size();
    Envelope box = shape.getEnvelopeInternal();
    ImmutableList<Shape> shapes =
        Polygons.parts(Polygons.placed(shape, Placement.NORTH.at(-box.getMinX(), -box.getMinY())))
            .collect(part -> new Shape(layer, Polygons.outline(part)))
            .toImmutable();
    Names.Open<Library.Pin> pins = new Names.Open<>(spelling);
    if (pin != null) {
      pins.add(
          pin,
          new Library.Pin(pin, shapes, Lists.immutable.empty(), Lists.immutable.empty(), true));
    }
    Macro macro =
        new Macro(
            name,
            kind,
            new Library.Frame(box.getWidth(), box.getHeight(), 0, 0),
            pins.closed(),
            pin == null ? shapes : Lists.immutable.empty(),
            Lists.immutable.empty());
    macros.add(name, macro);
    components.add(
        name, new Design.Component(name, macro, Placement.NORTH.at(box.getMinX(), box.getMinY())));
    return name;
  }

  private double[] die() {
    String outline = options.die();
    if (outline == null) {
      return flat.bounds();
    }
    MutableList<Geometry> pieces = flat.pieces("--die", outline);
    if (pieces.size() > 1) {
      throw GdsFault.OPTION.of(
          flat.library.source,
          "--die "
              + outline
              + ": expected one outline, found "
              + pieces.size()
              + " separate shapes");
    }
    return Polygons.outline((Polygon) pieces.getOnly());
  }

  /**
   * The file has no rules, so any option may be the finest. In a routed file the finest holds for
   * wiring that is on no net with two pins.
   */
  private Layer rules() {
    double width =
        finest(options.rules().collect(LayoutOptions.Rule::width), options.width(), options.neck());
    double spacing =
        finest(
            options.rules().collect(LayoutOptions.Rule::spacing),
            options.spacing(),
            options.pairGap());
    return Layer.plain(layer, flat.library.source, routed ? width : 0, routed ? spacing : 0);
  }

  private double finest(
      ImmutableList<BigDecimal> ruled, @Nullable BigDecimal usual, @Nullable BigDecimal special) {
    MutableList<BigDecimal> all = ruled.toList();
    all.add(Objects.requireNonNull(usual));
    all.add(Objects.requireNonNullElse(special, usual));
    return Math.max(
        0, Math.floor(all.min().multiply(BigDecimal.valueOf(flat.scale.units())).doubleValue()));
  }

  private Design design() {
    Names.Open<Layer> layers = new Names.Open<>(spelling);
    layers.add(layer, rules());
    Names.Open<Design.Net> nets = new Names.Open<>(spelling);
    connections.forEach(
        (net, pins) ->
            nets.add(
                net,
                new Design.Net(
                    net,
                    Design.Use.SIGNAL,
                    pins.toImmutable(),
                    paths.get(net).toImmutable(),
                    Maps.immutable.empty())));
    return new Design(
        flat.hierarchy.top.name(),
        flat.library.source,
        new Library(
            flat.scale.units(),
            layers.closed(),
            new Names.Open<Library.Via>(spelling).closed(),
            macros.closed(),
            flat.scale.grid(options.manufacturingGrid()),
            true,
            false,
            Maps.immutable.empty()),
        new Design.Die(die(), 0),
        components.closed(),
        new Names.Open<Design.Port>(spelling).closed(),
        nets.closed(),
        Design.Limits.NONE,
        false);
  }
}
