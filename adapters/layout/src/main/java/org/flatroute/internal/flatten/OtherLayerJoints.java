package org.flatroute.internal.flatten;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.engine.internal.primitives.DisjointSets;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Design.Use;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.design.Netlist;
import org.flatroute.internal.design.Netlist.Member;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Finds the pins and vias of a net that its wiring on other layers joins. What they have on the
 * layer becomes one pin with separate shapes. A supply's rings and stripes are not followed, nor
 * what only joins its pads: each bump still takes a pad of its own.
 */
final class OtherLayerJoints {
  /** A terminal, a via or a piece of wire, with its shapes on all other layers. */
  private record Conductor(
      @Nullable Terminal terminal, ImmutableList<Shape> shapes, Geometry onLayer) {}

  private record Face(int conductor, Shape shape, Geometry metal) {}

  /** The nets that have such joints, in order. */
  final Set<String> nets = new LinkedHashSet<>();

  final MutableList<Metal> jumpers = Lists.mutable.empty();

  private final Design design;
  private final Netlist netlist;
  private final Layer layer;
  private final MergedShapes merged;

  OtherLayerJoints(Design design, Netlist netlist, Layer layer) {
    this.design = design;
    this.netlist = netlist;
    this.layer = layer;
    merged = new MergedShapes(design);
  }

  /** The terminals that are left to join. */
  MutableList<Terminal> applyTo(Net net, MutableList<Terminal> terminals) {
    ImmutableList<NetPath> paths =
        net.paths().reject(path -> path.rail() && net.use() != Use.SIGNAL);
    if (paths.allSatisfy(
        path -> path.wires().allSatisfy(wire -> wire.layer().equals(layer.name())))) {
      return terminals;
    }
    boolean anyPad =
        net.use() != Use.SIGNAL
            && terminals.anySatisfy(Terminal::bump)
            && !terminals.allSatisfy(Terminal::bump);
    MutableList<Terminal> left = terminals.toList();
    for (MutableList<Conductor> joined : connected(conductors(net, paths, terminals))) {
      MutableList<Terminal> pins = joined.collect(Conductor::terminal).select(Objects::nonNull);
      MutableList<Geometry> here = joined.collect(Conductor::onLayer).reject(Geometry::isEmpty);
      boolean onlyPads = anyPad && pins.size() > 1 && pins.noneSatisfy(Terminal::bump);
      boolean wired = joined.anySatisfy(each -> each.terminal == null && each.onLayer.isEmpty());
      Geometry jumper = wired && !onlyPads ? Polygons.union(here) : null;
      if (jumper != null
          && (pins.size() > 1
              || jumper.getNumGeometries() + pins.count(pin -> pin.via() != null) > 1)) {
        nets.add(net.name());
        join(net, pins, jumper, left);
      }
    }
    return left.size() < Math.min(2, terminals.size())
            || (anyPad && left.noneSatisfy(Terminal::bump))
        ? left.take(0)
        : left;
  }

  private void join(
      Net net, MutableList<Terminal> pins, Geometry jumper, MutableList<Terminal> all) {
    MutableList<Terminal> beyond = pins.select(pin -> pin.via() != null);
    if (!jumper.isEmpty()) {
      jumpers.add(
          new Metal(
              jumper,
              Source.PIN,
              net.name(),
              "metal of " + net.name() + " that other layers join",
              0));
      all.replaceAll(
          pin ->
              beyond.contains(pin)
                  ? new Terminal(pin.name(), pin.bump(), jumper, null, pin.assignedTo())
                  : pin);
      return;
    }
    // One via, on any of the pins, reaches them all. A bump that must reach another pad stays
    // itself.
    Set<String> names = pins.collect(Terminal::name).toSet();
    MutableList<Terminal> merging =
        beyond.select(pin -> pin.assignedTo() == null || names.contains(pin.assignedTo()));
    if (merging.size() > 1) {
      Terminal first = merging.detectIfNone(pin -> !pin.bump(), merging::getFirst);
      Geometry shape =
          Polygons.union(
              merging.collectIf(pin -> Objects.equals(pin.via(), first.via()), Terminal::shape));
      Set<String> gone = merging.collect(Terminal::name).toSet();
      all.set(
          all.indexOf(first), new Terminal(first.name(), first.bump(), shape, first.via(), null));
      all.removeIf(pin -> gone.contains(pin.name()) && !pin.name().equals(first.name()));
      all.replaceAll(
          pin ->
              gone.contains(pin.assignedTo())
                  ? new Terminal(pin.name(), pin.bump(), pin.shape(), pin.via(), first.name())
                  : pin);
    }
  }

  private MutableList<Conductor> conductors(
      Net net, ImmutableList<NetPath> paths, MutableList<Terminal> terminals) {
    Geometry none = Polygons.union(List.of());
    Map<String, ImmutableList<Shape>> pins = new HashMap<>();
    netlist.ports(net).each(port -> pins.put("PIN/" + port.name(), port.shapes()));
    for (Member member : netlist.members(net)) {
      Placement at = member.component().placement();
      if (at != null) {
        Library.Frame frame = member.macro().frame();
        Placement shifted =
            at.at(at.x(frame.originX(), frame.originY()), at.y(frame.originX(), frame.originY()));
        pins.put(
            member.name(),
            netlist
                .access(net, member.macro(), member.pin())
                .collect(shape -> shape.placed(shifted)));
      }
    }
    MutableList<Conductor> all =
        terminals.collectIf(
            pin -> pins.containsKey(pin.name()),
            pin ->
                new Conductor(
                    pin,
                    Objects.requireNonNull(pins.get(pin.name())),
                    pin.via() == null ? pin.shape() : none));
    for (NetPath path : paths) {
      path.wires()
          .collectIf(
              wire -> !wire.fringe() && !wire.layer().equals(layer.name()),
              wire ->
                  new Conductor(
                      null, Lists.immutable.with(new Shape(wire.layer(), wire.outline())), none),
              all);
      for (PlacedVia vias : path.vias().select(each -> each.via().rival().isEmpty())) {
        Geometry top = merged.sure(vias.via(), layer);
        vias.places()
            .collect(
                place ->
                    new Conductor(
                        null,
                        vias.via().shapes().collect(shape -> shape.placed(place)),
                        top.isEmpty() ? none : Polygons.placed(top, place)),
                all);
      }
    }
    return all;
  }

  private Collection<MutableList<Conductor>> connected(MutableList<Conductor> all) {
    MutableList<Face> faces = Lists.mutable.empty();
    all.forEachWithIndex(
        (each, i) ->
            each.shapes.collectIf(
                this::conductsElsewhere,
                shape -> new Face(i, shape, Polygons.of(shape.outline())),
                faces));
    HPRtree index = new HPRtree();
    faces.each(face -> index.insert(face.metal.getEnvelopeInternal(), face));
    DisjointSets joined = new DisjointSets(all.size());
    for (Face face : faces) {
      index.query(
          face.metal.getEnvelopeInternal(),
          found -> {
            Face other = (Face) found;
            if (other.conductor < face.conductor
                && joined.root(face.conductor) != joined.root(other.conductor)
                && face.shape.layer().equals(other.shape.layer())
                && NetTerminals.standsOn(face.metal, other.metal)) {
              joined.join(face.conductor, other.conductor);
            }
          });
    }
    Map<Integer, MutableList<Conductor>> sets = new LinkedHashMap<>();
    all.forEachWithIndex(
        (each, i) ->
            sets.computeIfAbsent(joined.root(i), absent -> Lists.mutable.empty()).add(each));
    return sets.values();
  }

  private boolean conductsElsewhere(Shape shape) {
    Layer on = design.library().layers().find(shape.layer());
    return on != null && on.index() != layer.index() && on.conducts();
  }
}
