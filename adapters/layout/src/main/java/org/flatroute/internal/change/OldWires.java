package org.flatroute.internal.change;

import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.ListMultimap;
import org.flatroute.LayoutOptions;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.internal.change.Trials.Wire;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The old wires of a design that may make way. A wire is what touches of one net's paths. It may go
 * if the router can draw it again: nothing of it is fixed, a rail or on another layer, and all else
 * of its net that it touches is a pin to join or a rail.
 */
public final class OldWires {
  private record Drawn(NetPath path, Geometry shape) {}

  record OldWire(Wire wire, MutableList<NetPath> paths, Report.MovedWire name) {}

  /** The design under the user's options, which may leave out the nets of some old wires. */
  final FlatDesign asked;

  /** The same with every net that has old wires. */
  final FlatDesign input;

  private final Floorplan plan;

  final MutableList<OldWire> movable = Lists.mutable.empty();
  final ImmutableList<Wire> wires;

  public OldWires(FlatDesign asked) {
    Set<String> wired = asked.plan().metal().collectIf(Metal::isReroutable, Metal::net).toSet();
    input = wired.isEmpty() ? asked : asked.again(asked.design(), wired);
    plan = input.plan();
    this.asked = asked;
    ListMultimap<String, Metal> metal = plan.metal().groupBy(Metal::net);
    for (PlanNet net : plan.nets().select(each -> each.terminals().size() > 1)) {
      add(net, metal.get(net.name()));
    }
    wires = movable.collect(OldWire::wire).toImmutable();
  }

  private void add(PlanNet net, ListIterable<Metal> metal) {
    LayoutOptions options = input.options();
    MutableList<Drawn> drawn =
        input
            .design()
            .net(net.name())
            .paths()
            .toList()
            .reject(NetPath::rail)
            .collect(path -> new Drawn(path, Polylines.together(path.metalOn(plan.layer()))))
            .reject(each -> each.shape.isEmpty());
    ListIterable<Metal> strays =
        metal.select(
            pin ->
                pin.source() == Source.PIN
                    && net.terminals()
                        .noneSatisfy(terminal -> terminal.shape().intersects(pin.shape())));
    for (MutableList<Drawn> joined : Polylines.touching(drawn, Drawn::shape)) {
      Geometry shape = Polylines.together(joined.flatCollect(each -> Polygons.parts(each.shape)));
      if (joined.allSatisfy(
              each ->
                  each.path.without(
                          plan.layer(),
                          via ->
                              via.name().equals(options.bumpVia())
                                  || via.name().equals(options.padVia()))
                      == null)
          && strays.noneSatisfy(pin -> pin.shape().isWithinDistance(shape, 0))) {
        Point at = Polylines.nearest(shape.getGeometryN(0).getInteriorPoint().getCoordinate());
        movable.add(
            new OldWire(
                new Wire(net.name(), shape),
                joined.collect(Drawn::path),
                new Report.MovedWire(net.name(), at)));
      }
    }
  }

  Design design(BitSet lifted) {
    Set<NetPath> gone = Collections.newSetFromMap(new IdentityHashMap<>());
    lifted.stream().forEach(i -> gone.addAll(movable.get(i).paths));
    return input
        .design()
        .withNets(
            net ->
                net.paths().anySatisfy(gone::contains)
                    ? net.withPaths(net.paths().reject(gone::contains))
                    : net);
  }

  /** Whether any wire may move. */
  public boolean any() {
    return movable.notEmpty();
  }

  /** The first of these wires that is none which may move, or null. */
  public Report.@Nullable MovedWire stranger(ImmutableList<Report.MovedWire> moved) {
    return moved.detect(wire -> indexOf(wire) < 0);
  }

  private int indexOf(Report.MovedWire named) {
    return wires.detectIndex(
        wire ->
            wire.net().equals(named.net())
                && wire.shape()
                    .isWithinDistance(
                        wire.shape().getFactory().createPoint(Polylines.at(named.at())), 1));
  }

  /** The design without these wires, whose nets are then to be routed. */
  public FlatDesign without(ImmutableList<Report.MovedWire> moved) {
    BitSet lifted = new BitSet();
    moved.collectInt(this::indexOf).forEach(lifted::set);
    return asked.again(design(lifted), moved.collect(Report.MovedWire::net).toSet());
  }

  /** The design without any that may move, of which a proof must hold. */
  public FlatDesign bare() {
    return without(movable.collect(OldWire::name).toImmutable());
  }
}
