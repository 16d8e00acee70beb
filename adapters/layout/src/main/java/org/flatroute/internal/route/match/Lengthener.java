package org.flatroute.internal.route.match;

import java.util.function.BooleanSupplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.refine.Joiner;
import org.flatroute.internal.route.refine.Mender;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * Lengthens the wires of one net, in the room that is free or in room that its neighbours leave.
 */
final class Lengthener {
  /** A wire that has made way, and the pieces that keep its pins accessible until it is redrawn. */
  private record Lifted(int subnet, double gap, MutableList<Piece> stubs) {}

  private final Wiring wiring;
  private final Space space;
  private final IntArrayList subnets;
  private final Style style;
  private final BooleanSupplier stopped;

  /** Takes the subnets of the net, or the two of a pair that has been laid. */
  Lengthener(Wiring wiring, IntArrayList subnets, Style style, BooleanSupplier stopped) {
    this.style = style;
    this.wiring = wiring;
    this.subnets = subnets;
    this.stopped = stopped;
    space = wiring.space;
  }

  /** Adds at most so many meanders, and returns the length that they add. */
  double grow(double length, Room room, int most) {
    double added = 0;
    // Only the first may add more than is wanted.
    for (int count = 0;
        count < most && length - added >= (count == 0 ? 0 : leastGain()) && !stopped.getAsBoolean();
        count++) {
      double gain = addMeander(length - added, room);
      if (gain == 0) {
        break;
      }
      added += gain;
    }
    return added;
  }

  /** The least length that a meander adds. */
  double leastGain() {
    WireRule rule = wiring.scene.subnets.get(subnets.getFirst()).rule();
    if (wiring.locked(subnets.getFirst())) {
      WireRule mate = wiring.scene.subnets.get(subnets.getLast()).rule();
      rule = SharedRun.spineRule(rule, mate, rule.inPair(mate, 0));
    }
    return Form.leastGain(wiring, rule, style);
  }

  /** The best meander that leaves nothing to add, or else enough for another. */
  private @Nullable Meander best(Trace wire, double length, Room room) {
    int grid = wire.rule.grid();
    Meander meander = length < grid ? null : MeanderSearch.best(wiring, wire, length, room, style);
    double rest = meander == null ? 0 : length - meander.gain();
    return rest > 4 * grid && rest < leastGain() && length > 3 * leastGain()
        ? MeanderSearch.best(wiring, wire, length - 1.5 * leastGain(), room, style)
        : meander;
  }

  /**
   * The ways to redraw a net of one wire between other sides of its pins, the shortest first. They
   * offer meanders the room that a short, straight wire does not.
   */
  MutableList<Trace> detours() {
    int subnet = subnets.getFirst();
    MutableList<Trace> found = Lists.mutable.empty();
    if (subnets.size() > 1 || wiring.traces(subnet).size() != 1) {
      return found;
    }
    Trace old = wiring.ripUp(subnet).getOnly();
    for (int out = 0; out < Heading.COUNT; out += 2) {
      for (int in = 0; in < Heading.COUNT && !stopped.getAsBoolean(); in += 2) {
        Trace wire =
            Joiner.find(
                wiring,
                subnet,
                Lists.immutable.with(old.first.landing().facing(out)),
                Lists.immutable.with(old.last.landing().facing(in)),
                old.rule,
                Double.MAX_VALUE);
        if (wire != null) {
          found.add(wire);
        }
      }
    }
    wiring.add(subnet, old);
    return found.sortThisByDouble(Trace::length);
  }

  /** Adds the best meander of any wire from which no other branches, and returns its gain. */
  private double addMeander(double length, Room room) {
    if (wiring.locked(subnets.getFirst())) {
      return addToPair(length, room);
    }
    double gain = 0;
    Runnable change = () -> {};
    for (int subnet : subnets.toArray()) {
      ImmutableList<Trace> traces = wiring.traces(subnet);
      for (Trace trace : traces.reject(host -> traces.anySatisfy(each -> each.endsOn(host)))) {
        Meander meander = best(trace, length, room);
        if (meander != null && meander.gain() > gain) {
          Trace fresh = wiring.trace(subnet, meander.on(trace), trace.first, trace.last);
          if (!fresh.hasNotch()) {
            gain = meander.gain();
            change = () -> wiring.set(subnet, traces.collect(each -> each == trace ? fresh : each));
          }
        }
      }
    }
    change.run();
    return gain;
  }

  private double addToPair(double length, Room room) {
    int a = subnets.getFirst();
    int b = subnets.getLast();
    double gain = 0;
    Trace first = wiring.traces(a).getOnly();
    Trace second = wiring.traces(b).getOnly();
    Trace[] best = {first, second};
    for (SharedRun run : SharedRun.of(wiring, a, first, second)) {
      Meander meander = best(run.spine(), length, run.clearedIn(room));
      if (meander != null && meander.gain() > gain) {
        Trace one = wiring.trace(a, run.meandered(run.one(), meander), first.first, first.last);
        Trace other =
            wiring.trace(b, run.meandered(run.other(), meander), second.first, second.last);
        if (!one.hasNotch() && !other.hasNotch() && !one.blocks(other)) {
          gain = meander.gain();
          best = new Trace[] {one, other};
        }
      }
    }
    wiring.set(a, Lists.immutable.with(best[0]));
    wiring.set(b, Lists.immutable.with(best[1]));
    return gain;
  }

  /**
   * Adds a meander as if the wires that yield were not there, and redraws them round it, the
   * nearest first. Returns its gain, or 0 if one of them is left open; the caller must then undo it
   * all.
   */
  double shove(double length, Room room) {
    if (stopped.getAsBoolean()) {
      return 0;
    }
    MutableList<Piece> before = pieces();
    double gain = addMeander(length, room);
    MutableList<Piece> meander = newSince(before);
    WireRule rule = wiring.scene.subnets.get(subnets.getFirst()).rule();
    int missing = wiring.missing();
    MutableList<Lifted> lifted = Lists.mutable.empty();
    for (Piece own : meander) {
      for (Piece piece : space.near(own.shape.grown(room.lanes().most() * rule.pitch()), rule)) {
        int subnet = wiring.subnetOf(piece.owner);
        if (subnet >= 0 && room.yields().test(piece)) {
          Trace trace = wiring.traceOf(piece.owner);
          double gap = before.collectDouble(old -> old.shape.gap(piece.shape)).min();
          lifted.add(new Lifted(subnet, gap, wiring.ripUp(subnet, trace).flatCollect(this::stubs)));
        }
      }
    }
    lifted.sortThisByDouble(Lifted::gap).flatCollect(Lifted::stubs).each(space::add);
    Mender mender = new Mender(wiring, Tuning.SHOVE_EFFORT, stopped);
    for (Lifted wire : lifted) {
      wire.stubs.each(space::remove);
      mender.extend(wire.subnet);
      wiring.prune(wire.subnet);
    }
    return wiring.missing() > missing ? 0 : gain;
  }

  /** The net's metal that lies outside these pieces. */
  MutableList<Piece> newSince(MutableList<Piece> before) {
    return pieces().reject(piece -> before.anySatisfy(old -> old.shape.holds(piece.shape)));
  }

  MutableList<Piece> pieces() {
    return subnets
        .collect(wiring::traces)
        .flatCollect(traces -> traces.flatCollect(trace -> trace.pieces));
  }

  private MutableList<Piece> stubs(Trace trace) {
    return Lists.mutable.with(
        Stub.held(trace.first, trace.corners.getFirst(), space),
        Stub.held(trace.last, trace.corners.getLast(), space));
  }
}
