package org.flatroute.internal.route.wiring;

import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.connect.Scene;
import org.jspecify.annotations.Nullable;

/**
 * Which wires are in place, kept in step with a space. A trial holds only how it differs from its
 * base, and the base can tell whether those changes still fit.
 */
final class WireTable {
  /** A wire, and the time at which it was put in place. */
  private record Placed(@Nullable Trace trace, int subnet, long since) {}

  private static final Placed ABSENT = new Placed(null, -1, 0);

  final Space space;

  private final Scene scene;
  private final @Nullable WireTable base;
  private final IntObjectHashMap<ImmutableList<Trace>> bySubnet = new IntObjectHashMap<>(2);
  private final LongObjectHashMap<Placed> byNumber = new LongObjectHashMap<>(2);

  /** For each group, how many wires end on it. */
  private final IntIntHashMap ends = new IntIntHashMap(2);

  /** The time of the last change of each subnet, and of each group's ends. A trial notes none. */
  private final long[] subnetChanged;

  private final long[] endsChanged;

  /** Counts the changes. A trial has the time at which it began. */
  private long time;

  private int stretchCount;

  WireTable(Scene scene) {
    this.scene = scene;
    space = scene.space;
    base = null;
    subnetChanged = new long[scene.subnets.size()];
    endsChanged = new long[scene.groups.size()];
  }

  /** A trial. */
  WireTable(WireTable base) {
    this.base = base;
    scene = base.scene;
    space = base.space.trial();
    time = base.time;
    subnetChanged = base.subnetChanged;
    endsChanged = base.endsChanged;
  }

  ImmutableList<Trace> traces(int subnet) {
    ImmutableList<Trace> own = bySubnet.get(subnet);
    return own != null ? own : base != null ? base.traces(subnet) : Lists.immutable.empty();
  }

  /** How many wires end on the group. */
  int ends(int group) {
    return ends.get(group) + (base == null ? 0 : base.ends(group));
  }

  int wireCount() {
    return byNumber.size();
  }

  int stretchCount() {
    return stretchCount;
  }

  /** The subnet of a new wire that is in place, or -1 for anything else. */
  int subnetOf(Owner owner) {
    return placed(owner).subnet;
  }

  Trace traceOf(Owner wire) {
    return Objects.requireNonNull(placed(wire).trace);
  }

  private Placed placed(Owner owner) {
    if (!(owner instanceof Owner.Wire wire)) {
      return ABSENT;
    }
    Placed own = byNumber.get(wire.number());
    return own != null ? own : base != null ? base.placed(owner) : ABSENT;
  }

  /** Replaces the subnet's wires, and returns whether it took any up. */
  boolean set(int subnet, ImmutableList<Trace> traces) {
    ImmutableList<Trace> old = traces(subnet);
    if (old == traces) {
      return false;
    }
    if (base != null && base.traces(subnet) == traces) {
      bySubnet.remove(subnet);
    } else {
      bySubnet.put(subnet, traces);
    }
    if (base == null) {
      subnetChanged[subnet] = ++time;
    }
    ImmutableList<Trace> gone =
        old.isEmpty() || traces.isEmpty() ? old : old.reject(traces.toSet()::contains);
    for (int i = 0; i < gone.size(); i++) {
      Trace trace = gone.get(i);
      trace.pieces.each(space::remove);
      if (base == null) {
        byNumber.remove(number(trace));
      } else {
        byNumber.put(number(trace), ABSENT);
      }
      count(trace, -1);
    }
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      if (subnetOf(trace.self) < 0) {
        trace.pieces.each(space::add);
        byNumber.put(number(trace), new Placed(trace, subnet, time));
        count(trace, 1);
      }
    }
    return gone.notEmpty();
  }

  private static long number(Trace trace) {
    return ((Owner.Wire) trace.self).number();
  }

  private void count(Trace trace, int change) {
    stretchCount += change * trace.pieces.size();
    countEnd(trace.from, change);
    countEnd(trace.to, change);
  }

  /** Any number of wires may end on a rail, so those that do are no rivals. */
  private void countEnd(Owner end, int change) {
    if (end instanceof Owner.Pins pins) {
      ends.addToValue(pins.group(), change);
      if (base == null && !scene.groups.get(pins.group()).isRail()) {
        endsChanged[pins.group()] = time;
      }
    }
  }

  /** The subnets whose wires a trial has changed, ascending. */
  int[] changed() {
    return bySubnet.keysView().toSortedArray();
  }

  /**
   * Whether nothing has happened here since the trial began that bears on its changes: to their
   * subnets, to their pins, or within a margin beyond the spacing of their wires.
   */
  boolean fits(WireTable trial, ToLongFunction<WireRule> margin) {
    Predicate<Piece> newer = piece -> placed(piece.owner).since > trial.time;
    return time == trial.time
        || trial.bySubnet.isEmpty()
        || (trial.bySubnet.keysView().allSatisfy(subnet -> subnetChanged[subnet] <= trial.time)
            && trial.ends.keysView().allSatisfy(group -> endsChanged[group] <= trial.time)
            && trial.byNumber.allSatisfy(
                wire ->
                    wire.trace == null
                        || isClear(wire.trace, margin.applyAsLong(wire.trace.rule), newer)));
  }

  private boolean isClear(Trace trace, long margin, Predicate<Piece> obstacle) {
    return trace.pieces.noneSatisfy(
        piece ->
            space.anyNear(
                margin == 0 ? piece.shape : piece.shape.grown(margin), trace.rule, obstacle));
  }
}
