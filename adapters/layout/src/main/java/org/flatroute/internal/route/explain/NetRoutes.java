package org.flatroute.internal.route.explain;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Explanation;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.engine.Outcome;
import org.flatroute.internal.check.proof.ProofCheck;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.access.NeckHead;
import org.flatroute.internal.route.access.ViaSites;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.connect.Subnet;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Part;
import org.flatroute.internal.route.wiring.Wiring;
import org.flatroute.internal.route.wiring.WrittenWire;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;

/** Gathers the wires, vias and open connections of a wiring by net. */
public final class NetRoutes {
  private static final String CONGESTED = "no way was found past the other wires and obstacles";

  private final Wiring wiring;
  private final Scene scene;
  private final MutableList<MutableList<WrittenWire>> paths;
  private final MutableList<MutableList<NetRoute.Via>> vias;
  private final MutableList<MutableList<NetRoute.Open>> opens;

  /** What stopped the run from outside, if anything did. */
  private final Outcome.@Nullable Limit stop;

  private int diagnosed;

  private NetRoutes(Wiring wiring, Outcome.@Nullable Limit cutShort) {
    stop = cutShort == Outcome.Limit.EFFORT ? null : cutShort;
    this.wiring = wiring;
    scene = wiring.scene;
    int count = scene.plan.nets().size();
    paths = Lists.mutable.withNValues(count, Lists.mutable::empty);
    vias = Lists.mutable.withNValues(count, Lists.mutable::empty);
    opens = Lists.mutable.withNValues(count, Lists.mutable::empty);
  }

  /** The nets in the order of the floorplan, given the centre lines of each subnet's wires. */
  public static ImmutableList<NetRoute> of(
      Wiring wiring,
      ImmutableList<ImmutableList<WrittenWire>> drawn,
      Outcome.@Nullable Limit cutShort) {
    NetRoutes routes = new NetRoutes(wiring, cutShort);
    for (int subnet = 0; subnet < wiring.scene.subnets.size(); subnet++) {
      routes.add(subnet, drawn.get(subnet));
    }

    for (PinGroup group : wiring.scene.groups) {
      if (wiring.wired(group) || group.terminals.size() > 1) {
        group.vias.collect(ViaSites.Site::via, routes.vias.get(group.net));
      }
    }
    return Parallel.mapWithIndex(wiring.scene.plan.nets(), routes::route).toImmutable();
  }

  /** A net that the run did not come to. */
  public static NetRoute untried(PlanNet net, Outcome.@Nullable Limit limit) {
    ImmutableList<Point> pins =
        net.terminals().collect(pin -> Octagon.around(pin.shape().getEnvelopeInternal()).centre());
    String reason = unfinished(limit);
    return new NetRoute(
        net.name(),
        pins.size() < 2,
        0,
        net.width(),
        Lists.immutable.empty(),
        Lists.immutable.empty(),
        pins.drop(1).collect(pin -> new NetRoute.Open(pin, pins.getFirst(), reason)));
  }

  private static String unfinished(Outcome.@Nullable Limit limit) {
    return Notes.undecided(limit) + " before a wire was found";
  }

  /** A net that old wiring shorts is not routed, whatever it joins. */
  public static NetRoute opened(NetRoute net, Explanation proof) {
    if (!proof.kind().equals(ProofCheck.SHORT) || !proof.nets().contains(net.name())) {
      return net;
    }
    Point at = proof.points().getFirst();
    NetRoute.Open shorted = new NetRoute.Open(at, at, "old wiring shorts it to another net");
    return new NetRoute(
        net.name(),
        false,
        net.length(),
        net.width(),
        net.paths(),
        net.vias(),
        net.opens().newWith(shorted),
        net.ohms(),
        net.necks(),
        net.bump(),
        net.widths(),
        net.connections());
  }

  private NetRoute route(PlanNet net, int index) {
    ImmutableList<NetRoute.Neck> necks =
        scene
            .necks
            .get(net.name())
            .select(head -> drawOnTo(head, paths.get(index)))
            .collect(NeckHead::neck);
    double length = 0;
    for (ImmutableList<Point> path : paths.get(index).collect(WrittenWire::path)) {
      for (int i = 1; i < path.size(); i++) {
        double dx = (double) path.get(i).x() - path.get(i - 1).x();
        double dy = (double) path.get(i).y() - path.get(i - 1).y();
        length += Math.sqrt(dx * dx + dy * dy);
      }
    }

    return new NetRoute(
        net.name(),
        opens.get(index).isEmpty(),
        Math.round(length) + necks.sumOfLong(NetRoute.Neck::length),
        net.width(),
        paths.get(index).collect(WrittenWire::path).toImmutable(),
        vias.get(index).toImmutable(),
        opens.get(index).toImmutable(),
        null,
        necks,
        null,
        paths.get(index).allSatisfy(wire -> wire.widths().max() == net.width())
            ? Lists.immutable.empty()
            : paths.get(index).collect(WrittenWire::widths).toImmutable(),
        Lists.immutable.empty());
  }

  /** Draws the first wire that ends on the head on to its neck; false if there is none. */
  private static boolean drawOnTo(NeckHead head, MutableList<WrittenWire> wires) {
    for (int i = 0; i < wires.size(); i++) {
      WrittenWire wire = wires.get(i);
      if (head.square().holds(Octagon.at(wire.path().getFirst()))) {
        wires.set(i, wire.startedAnew(head::lengthened));
        return true;
      } else if (head.square().holds(Octagon.at(wire.path().getLast()))) {
        wires.set(i, wire.reversed().startedAnew(head::lengthened).reversed());
        return true;
      }
    }
    return false;
  }

  private String reason(PinGroup from, PinGroup goal) {
    String reason = null;
    if (stop == null || diagnosed++ < Tuning.LATE_DIAGNOSES) {
      Explainer explainer = new Explainer(scene);
      reason = explainer.noAccess(from);
      reason = reason == null ? explainer.noAccess(goal) : reason;
    }
    return reason != null ? reason : stop == null ? CONGESTED : unfinished(stop);
  }

  private void add(int index, ImmutableList<WrittenWire> drawn) {
    Subnet subnet = scene.subnets.get(index);
    int net = subnet.first().net;
    paths.get(net).addAllIterable(drawn);
    if (wiring.missing(index) == 0) {
      return;
    }
    MutableList<Part> parts = wiring.parts(index);
    MutableList<Part> open = wiring.open(index, parts);
    MutableList<PinGroup> goals =
        parts
            .select(Part::needed)
            .reject(open.toSet()::contains)
            .flatCollect(part -> part.groups)
            .withAll(subnet.choices());
    for (Part part : open) {
      PinGroup from = part.groups.getFirst();
      PinGroup goal = goals.minBy(from::distance);
      String reason = reason(from, goal);
      opens
          .get(net)
          .add(
              new NetRoute.Open(
                  from.centre(),
                  goal.centre(),
                  from.name() + " does not reach " + goal.name() + ": " + reason));
    }
  }
}
