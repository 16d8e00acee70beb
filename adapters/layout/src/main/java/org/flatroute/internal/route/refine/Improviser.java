package org.flatroute.internal.route.refine;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.tuple.Pair;
import org.eclipse.collections.impl.tuple.Tuples;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Joint;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.access.Lead;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Part;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * The last resort for one connection. Its wire may meet its own net in any way that is sound on the
 * merged metal: by a {@link Lead} at either end, or by a short way with at most one bend.
 */
final class Improviser {
  private final Joiner joiner;
  private final Wiring wiring;
  private final Space space;
  private final int subnet;
  private final WireRule rule;
  private final MutableList<Part> parts;
  private final MutableList<Landing> sources;
  private final MutableList<Landing> targets;
  private final Map<Landing, Lead> leads = new IdentityHashMap<>();

  Improviser(Joiner joiner, int subnet, MutableList<Landing> from, MutableList<Landing> to) {
    this.joiner = joiner;
    this.subnet = subnet;
    wiring = joiner.wiring;
    space = wiring.space;
    rule = wiring.scene.subnets.get(subnet).rule();
    parts = wiring.parts(subnet);
    sources = nearest(from, to);
    targets = nearest(to, from);
  }

  private static MutableList<Landing> nearest(MutableList<Landing> some, MutableList<Landing> to) {
    return some.collect(
            one -> Tuples.pair(to.collectDouble(each -> each.hull.gap(one.hull)).min(), one))
        .sortThisByDouble(Pair::getOne)
        .take(Tuning.IMPROVISED_LANDINGS)
        .collect(Pair::getTwo);
  }

  /** Adds a wire, if one is found. */
  boolean join() {
    Trace wire = bridge();
    wire = wire == null ? search() : wire;
    if (wire != null) {
      wiring.add(subnet, wire);
    }
    return wire != null;
  }

  /** The metal that the landing is joined to already. */
  private Predicate<Piece> joined(Landing landing) {
    Part part = parts.detect(each -> each.holds(landing.owner));
    Owner label = new Owner.Fixed(wiring.scene.subnets.get(subnet).first().netName, true);
    return piece ->
        piece.owner.equals(landing.owner)
            || piece.owner.equals(label)
            || (part != null && part.holds(piece.owner));
  }

  private @Nullable Trace bridge() {
    MutableList<Trace> wires = Lists.mutable.empty();
    long reach = Tuning.IMPROVISED_BRIDGE * rule.pitch();
    for (Landing source : sources) {
      for (Landing target : targets.select(each -> each.hull.within(source.hull, reach))) {
        MutableList<Stub> arrivals = Lead.stubs(target, space);
        for (Stub from : Lead.stubs(source, space)) {
          arrivals.each(to -> offer(from, to, wires));
          joiner.steps += arrivals.size();
        }
      }
    }
    double bendCost = wiring.scene.bendCost(rule);
    return wires
        .select(wire -> isFree(wire.corners, wire.first, wire.last))
        .sortThisByDouble(wire -> wire.cost(bendCost))
        .take(Tuning.IMPROVISED_JUDGED)
        .detect(wire -> isSound(wire.corners, wire.first, wire.last));
  }

  /** Adds the wire that runs along the two stubs, or along either if they face each other. */
  private void offer(Stub from, Stub to, MutableList<Trace> wires) {
    Point bend = from.meet(to);
    if (bend != null) {
      offer(from, bend, to, wires);
    } else if (to.port().heading() == Heading.opposite(from.port().heading())) {
      offer(from, null, new Stub(to.port(), -from.offset(), 0), wires);
      offer(new Stub(from.port(), -to.offset(), 0), null, to, wires);
    }
  }

  private void offer(Stub from, @Nullable Point bend, Stub to, MutableList<Trace> wires) {
    Port first = from.port();
    Port last = to.port();
    if (!first.admits(from.offset()) || !last.admits(to.offset())) {
      return;
    }
    long out = bend == null ? -last.edge(to.offset()) : Heading.along(first.heading(), bend);
    long back = bend == null ? -first.edge(from.offset()) : Heading.along(last.heading(), bend);
    if (out < first.edge(from.offset())
        || back < last.edge(to.offset())
        || !isFree(
            Lists.immutable.with(
                from.at(first.edge(from.offset()) - 2L * rule.grid()), from.at(out)),
            first,
            last)) {
      return;
    }
    joiner.steps += Tuning.STEPS_PER_JOINT;
    Point start = first.soundEnd(from.offset(), out + rule.half());
    Point end = start == null ? null : last.soundEnd(to.offset(), back + rule.half());
    if (start != null && end != null) {
      ImmutableList<Point> corners =
          bend == null ? Lists.immutable.with(start, end) : Lists.immutable.with(start, bend, end);
      wires.add(wiring.trace(subnet, corners, first, last));
    }
  }

  private @Nullable Trace search() {
    MutableList<Landing> from = sources.flatCollect(this::tips).withAll(sources);
    MutableList<Landing> to = targets.flatCollect(this::tips).withAll(targets);
    for (int round = 0; round < Tuning.IMPROVISED_SEARCHES; round++) {
      Trace found = cheapest(from, to);
      if (found == null) {
        return null;
      }
      Lead head = leads.get(found.first.landing());
      Lead tail = leads.get(found.last.landing());
      MutableList<Point> points = (head == null ? found.corners.take(1) : head.corners()).toList();
      points.addAllIterable(found.corners.drop(1).take(found.corners.size() - 2));
      points.addAllIterable(
          (tail == null ? found.corners.toReversed().take(1) : tail.corners()).toReversed());
      Trace wire =
          wiring.trace(
              subnet,
              points,
              head == null ? found.first : head.port(),
              tail == null ? found.last : tail.port());
      if (!wire.hasNotch()
          && isFree(wire.corners, wire.first, wire.last)
          && isSound(wire.corners, wire.first, wire.last)) {
        return wire;
      }
      // Judging is dear, so it waits until there is a way between the leads.
      boolean dropped = round == 0 && dropUnsound(from, to);
      if (!dropped) {
        from.removeIf(each -> head != null && each == found.first.landing());
        to.removeIf(each -> each == found.last.landing() && (tail != null || head == null));
      }
    }
    return null;
  }

  private boolean dropUnsound(MutableList<Landing> from, MutableList<Landing> to) {
    boolean some = dropUnsound(from);
    return dropUnsound(to) || some;
  }

  private boolean dropUnsound(MutableList<Landing> tips) {
    Map<Lead, Boolean> verdicts = new IdentityHashMap<>();
    return tips.removeIf(
        tip ->
            leads.containsKey(tip)
                && !verdicts.computeIfAbsent(
                    leads.get(tip), lead -> isSound(lead.corners(), lead.port(), lead.port())));
  }

  private MutableList<Landing> tips(Landing landing) {
    MutableList<Landing> tips = Lists.mutable.empty();
    for (Lead lead : Lead.from(landing, joined(landing), space)) {
      joiner.steps += Tuning.STEPS_PER_JOINT;
      tips.addAll(lead.tips().tap(tip -> leads.put(tip, lead)));
    }
    return tips;
  }

  private @Nullable Trace cheapest(MutableList<Landing> from, MutableList<Landing> to) {
    for (LineSearch.Scope scope : Joiner.scopes(sources, targets, rule)) {
      LineSearch.Found search = LineSearch.run(wiring, subnet, rule, from, to, scope);
      Trace found = search.wire();
      joiner.steps += search.steps();
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private MutableList<Piece> near(ImmutableList<Point> corners) {
    return Trace.metal(corners, rule).toList().flatCollect(metal -> space.near(metal, rule));
  }

  private boolean isFree(ImmutableList<Point> corners, Port first, Port last) {
    return near(corners).allSatisfy(joined(first.landing()).or(joined(last.landing()))::test);
  }

  private boolean isSound(ImmutableList<Point> corners, Port first, Port last) {
    MutableList<Landing> pins = Lists.mutable.with(first.landing(), last.landing());
    MutableList<ImmutableList<Point>> wires = Lists.mutable.empty();
    for (Owner owner : near(corners).collect(piece -> piece.owner).distinct()) {
      if (owner instanceof Owner.Pins group) {
        pins.addAllIterable(wiring.scene.groups.get(group.group()).landings());
      } else if (owner instanceof Owner.Wire) {
        wires.add(wiring.traceOf(owner).corners);
      }
    }
    joiner.steps += Tuning.STEPS_PER_UNION;
    return Joint.sound(pins, wires.toImmutable(), corners, rule);
  }
}
