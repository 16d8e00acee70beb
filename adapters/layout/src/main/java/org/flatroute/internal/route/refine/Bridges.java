package org.flatroute.internal.route.refine;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Joint;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Part;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * Joins the pins of a subnet that are too close for any wire to pass between them. No bend there is
 * clear of both, so no search would find these wires, and no other net could use their room.
 */
public final class Bridges {
  private record Bent(Port from, Port to, long offset, long farOffset, Point bend, double cost) {}

  private final Wiring wiring;
  private final Space space;
  private final int subnet;
  private final WireRule rule;
  private final PinGroup one;
  private final PinGroup other;

  private Bridges(Wiring wiring, int subnet, PinGroup one, PinGroup other) {
    this.wiring = wiring;
    this.subnet = subnet;
    this.one = one;
    this.other = other;
    space = wiring.space;
    rule = one.rule;
  }

  /** Adds the straight bridges, and then bent ones for the pins that are still apart. */
  public static void build(Wiring wiring) {
    Scene scene = wiring.scene;
    MutableList<Boolean> close =
        Parallel.map(
            scene.subnets,
            subnet -> subnet.groups().anySatisfy(group -> scene.neighbours(group).notEmpty()));
    for (int index = 0; index < scene.subnets.size(); index++) {
      if (!close.get(index)) {
        continue;
      }
      MutableList<Bridges> pairs = Lists.mutable.empty();
      for (PinGroup group : scene.subnets.get(index).groups()) {
        for (PinGroup neighbour : scene.neighbours(group)) {
          pairs.add(new Bridges(wiring, index, group, neighbour));
        }
      }
      pairs.each(pair -> pair.add(() -> pair.straight(port -> port)));
      pairs.each(pair -> pair.add(() -> pair.straight(Port::widened)));
      pairs.each(pair -> pair.add(pair::bent));
    }
  }

  /** Takes up the bridges that stick out from between their pins, and so may be in a wire's way. */
  public static void takeUpJutting(Wiring wiring) {
    for (int subnet = 0; subnet < wiring.scene.subnets.size(); subnet++) {
      wiring.set(
          subnet,
          wiring
              .traces(subnet)
              .select(
                  bridge -> {
                    Octagon between = bridge.first.landing().hull.hull(bridge.last.landing().hull);
                    return bridge.pieces.allSatisfy(piece -> between.holds(piece.shape));
                  }));
    }
  }

  private void add(Supplier<@Nullable Trace> finder) {
    MutableList<Part> parts = wiring.parts(subnet);
    Part source = parts.detect(part -> part.holds(one.owner));
    if (wiring
        .targets(subnet, parts, source)
        .anySatisfy(landing -> landing.owner.equals(other.owner))) {
      Trace trace = finder.get();
      if (trace != null) {
        wiring.add(subnet, trace);
      }
    }
  }

  private @Nullable Trace straight(UnaryOperator<Port> change) {
    Trace best = null;
    double least = (double) (Tuning.BRIDGE_LONGEST * rule.pitch());
    MutableList<Port> arrivals = other.ports().collect(change::apply);
    for (Port from : one.ports().collect(change::apply)) {
      for (Port to : arrivals) {
        ImmutableList<Point> ends =
            Stub.span(from, to) < least ? Stub.bridge(from, to, space) : null;
        if (ends != null) {
          least = Stub.span(from, to);
          best = wiring.trace(subnet, ends, from, to);
        }
      }
    }
    return best;
  }

  private @Nullable Trace bent() {
    MutableList<Bent> candidates = Lists.mutable.empty();
    MutableList<Port> arrivals = facing(other, one);
    MutableList<long[]> farOffsets = arrivals.collect(port -> Stub.offsets(port, space));
    for (Port from : facing(one, other)) {
      for (long offset : Stub.offsets(from, space)) {
        arrivals.forEachWithIndex(
            (to, i) -> {
              for (long farOffset : farOffsets.get(i)) {
                offer(from, offset, to, farOffset, candidates);
              }
            });
      }
    }
    int judged = 0;
    for (Bent bent : candidates.sortThisByDouble(Bent::cost)) {
      for (Point start : bent.from.ends(bent.offset)) {
        for (Point end : bent.to.ends(bent.farOffset)) {
          ImmutableList<Point> corners = Lists.immutable.with(start, bent.bend, end);
          if (judged < Tuning.BRIDGE_MOST_JUDGED && isFree(corners)) {
            judged++;
            if (Joint.sound(
                Lists.immutable.with(bent.from.landing(), bent.to.landing()),
                Lists.immutable.empty(),
                corners,
                rule)) {
              return wiring.trace(subnet, corners, bent.from, bent.to);
            }
          }
        }
      }
    }
    return null;
  }

  /** The ports of a group that are near enough to another. */
  private MutableList<Port> facing(PinGroup group, PinGroup target) {
    Octagon near = target.bounds.grown(Tuning.BRIDGE_LONGEST * rule.pitch());
    return group
        .ports()
        .select(
            port ->
                port.edge(port.middle()) < near.reach(port.heading())
                    && port.landing().hull.within(near, 0));
  }

  /** Adds the bridge that bends where two stubs' lines meet, if that is outside both pins. */
  private void offer(
      Port from, long offset, Port to, long farOffset, MutableList<Bent> candidates) {
    Point bend = new Stub(from, offset, 0).meet(new Stub(to, farOffset, 0));
    if (bend == null) {
      return;
    }
    int turn = Heading.turn(from.heading(), Heading.opposite(to.heading()));
    long along = Heading.along(from.heading(), bend);
    double first = Heading.length(from.heading(), along - from.edge(offset));
    double second =
        Heading.length(to.heading(), Heading.along(to.heading(), bend) - to.edge(farOffset));
    if (first >= 0
        && second >= 0
        && first + second < (double) (Tuning.BRIDGE_LONGEST * rule.pitch())) {
      candidates.add(
          new Bent(
              from, to, offset, farOffset, bend, first + second + (double) (turn * rule.half())));
    }
  }

  private boolean isFree(ImmutableList<Point> corners) {
    Owner ports = new Owner.Fixed(one.netName, true);
    return Trace.metal(corners, rule)
        .flatCollect(metal -> space.near(metal, rule))
        .allSatisfy(
            piece ->
                piece.owner.equals(one.owner)
                    || piece.owner.equals(other.owner)
                    || piece.owner.equals(ports));
  }
}
