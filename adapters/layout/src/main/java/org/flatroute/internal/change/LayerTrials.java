package org.flatroute.internal.change;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.geometry.Outlines;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.LayerRouter;
import org.flatroute.internal.route.SupplyCorridors;
import org.flatroute.internal.route.explain.NetRoutes;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/** Trials on a layer with shapes, in which the wires that stay are wiring of the design. */
abstract class LayerTrials implements Trials {
  /** The steps of a trial, and more for each of its nets. */
  private static final long EFFORT = 2_000_000;

  private static final long EFFORT_PER_NET = 500_000;

  final FlatDesign input;
  final Floorplan plan;
  final Map<String, PlanNet> nets;
  private final RoutingService service;
  private final double pitch;
  private final double clearance;

  /** The input has every net that a trial may route. */
  LayerTrials(FlatDesign input, RoutingService service) {
    this.input = input;
    this.service = service;
    plan = input.plan();
    nets = plan.nets().toMap(PlanNet::name, net -> net);
    pitch = plan.nets().collectInt(net -> net.width() + net.spacing()).maxIfEmpty(1);
    clearance = plan.nets().collectInt(PlanNet::spacing).maxIfEmpty(1);
  }

  /** The design with those of the wires that stay and come into the window. */
  abstract Design design(BitSet lifted, Envelope window);

  @Override
  public double pitch() {
    return pitch;
  }

  @Override
  public double clearance() {
    return clearance;
  }

  @Override
  public Envelope pins(String net) {
    Envelope box = new Envelope();
    Objects.requireNonNull(nets.get(net))
        .terminals()
        .each(pin -> box.expandToInclude(pin.shape().getEnvelopeInternal()));
    return box;
  }

  @Override
  public Geometry shape(NetRoute net) {
    return Polylines.together(input.metal(net));
  }

  @Override
  public Report attempt(BitSet lifted, Set<String> some, Envelope window, SolveOptions options) {
    Floorplan part = part(lifted, some, window);
    long effort = Math.min(options.effort(), EFFORT + EFFORT_PER_NET * some.size());
    Report report =
        SupplyCorridors.route(
            part,
            artwork(),
            service,
            options.withEffort(effort),
            (opened, limits) -> LayerRouter.attempt(opened, artwork(), service, limits));
    return own(report, some, lifted);
  }

  @Override
  public Report route(BitSet lifted, Set<String> some, SolveOptions options) {
    Floorplan whole = part(lifted, some, plan.die().getEnvelopeInternal());
    Report report =
        SupplyCorridors.route(
            whole,
            artwork(),
            service,
            options,
            (opened, limits) -> LayerRouter.route(opened, artwork(), service, limits));
    return own(report, some, lifted);
  }

  DesignCheck.Artwork artwork() {
    return input::outlines;
  }

  /** The report of the nets that were asked for. It is not complete if it fails the check. */
  private Report own(Report report, Set<String> some, BitSet lifted) {
    Report own =
        report.withNets(
            report.nets().select(net -> some.contains(net.name()) || net.paths().notEmpty()));
    return own.status() != Report.Status.ROUTED || isSound(lifted, own.nets())
        ? own
        : new Report(
            Report.Status.UNKNOWN,
            own.nets()
                .collect(
                    net -> NetRoutes.untried(Objects.requireNonNull(nets.get(net.name())), null)),
            null,
            Lists.immutable.empty(),
            own.stages());
  }

  /** Whether wires that have passed the trial's check hold as the report will have them. */
  boolean isSound(BitSet lifted, ImmutableList<NetRoute> routes) {
    return true;
  }

  /** The floorplan of some nets, and of the rest of their pairs and groups, within a window. */
  Floorplan part(BitSet lifted, Set<String> some, Envelope window) {
    Set<String> bound = new HashSet<>(some);
    Envelope area = new Envelope(window);
    for (ImmutableList<String> group : plan.groups()) {
      if (group.anySatisfy(some::contains)) {
        bound.addAll(group.castToList());
      }
    }
    wires()
        .select(wire -> bound.contains(wire.net()) && !some.contains(wire.net()))
        .each(wire -> area.expandToInclude(wire.shape().getEnvelopeInternal()));
    Floorplan whole = input.again(design(lifted, around(area)), nets.keySet()).plan();
    ImmutableList<Floorplan.MatchGroup> matches =
        whole.matches().select(group -> group.nets().anySatisfy(some::contains));
    ImmutableList<Floorplan.Pair> pairs =
        whole.pairs().select(pair -> pair.nets().anySatisfy(some::contains));
    return within(
        whole, area, whole.nets().select(net -> bound.contains(net.name())), matches, pairs);
  }

  /** The area with all that can bear on a wire in it. */
  Envelope around(Envelope area) {
    Envelope around = new Envelope(area);
    around.expandBy(2 * pitch + plan.technology().layer().spacing().most(Fault.MAX_COORDINATE));
    return around;
  }

  /** The floorplan of these nets, with only the die and the other shapes in an area. */
  Floorplan within(
      Floorplan whole,
      Envelope area,
      ImmutableList<PlanNet> some,
      ImmutableList<Floorplan.MatchGroup> matches,
      ImmutableList<Floorplan.Pair> pairs) {
    Set<String> names = some.collect(PlanNet::name).toSet();
    Envelope around = around(area);
    Geometry die = whole.die();
    if (!area.covers(die.getEnvelopeInternal())) {
      Geometry box =
          Polygons.of(Outlines.box(area.getMinX(), area.getMinY(), area.getMaxX(), area.getMaxY()));
      Geometry cut = Polygons.minus(die, Polygons.minus(die, box));
      die = cut instanceof Polygon && !cut.isEmpty() && die.covers(cut) ? cut : die;
    }
    boolean cropped = die != whole.die();
    ImmutableList<Metal> metal =
        whole
            .metal()
            .select(
                each ->
                    !cropped
                        || names.contains(each.net())
                        || each.shape().getEnvelopeInternal().distance(around) <= each.spacing());
    return whole.part(die, metal, some, matches, pairs);
  }
}
