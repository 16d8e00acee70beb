package org.flatroute.internal.route.match;

import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.DoubleHashSet;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.refine.Tightener;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/**
 * Reserves room for meanders. One is laid as if the wires round it were not there. Those are ripped
 * up, and the search routes them again with the meander as an obstacle. So a whole bundle can move
 * over, or give some of its wires to other gaps.
 */
final class Reserver {
  private final Wiring wiring;
  private final Runnable search;
  private final Style style;
  private final Predicate<Piece> yields;
  private final BooleanSupplier stopped;
  private int failures;

  /** Takes a search that adds the connections which the wiring lacks. */
  Reserver(
      Wiring wiring,
      Runnable search,
      Predicate<Piece> yields,
      Style style,
      BooleanSupplier stopped) {
    this.style = style;
    this.wiring = wiring;
    this.search = search;
    this.yields = yields;
    this.stopped = stopped;
  }

  /**
   * Adds one meander of at most this length to the subnets of a net, if the result is complete and
   * acceptable. Otherwise it changes nothing, and returns false.
   */
  boolean reserve(IntArrayList subnets, double length, BooleanSupplier acceptable) {
    ImmutableList<ImmutableList<Trace>> before = wiring.snapshot();
    Lengthener lengthener = new Lengthener(wiring, subnets, style, stopped);
    WireRule rule = wiring.scene.subnets.get(subnets.getFirst()).rule();
    MutableList<Trace> near =
        near(lengthener.pieces(), rule, Tuning.RESERVE_DEPTHS.get(0) + Tuning.RESERVE_REACH);
    DoubleHashSet tried = DoubleHashSet.newSetWith(0);
    for (int diverted : Tuning.RESERVE_DIVERTED) {
      for (int depth : Tuning.RESERVE_DEPTHS) {
        if (failures == Tuning.RESERVE_FAILURES || stopped.getAsBoolean()) {
          return false;
        }
        MutableList<Piece> old = lengthener.pieces();
        Room room = new Room(wiring.scene.extent, depth, yields, new Lanes.InUse(near, diverted));
        if (tried.add(lengthener.grow(length, room, 1))) {
          MutableList<Trace> lifted = near(lengthener.newSince(old), rule, Tuning.RESERVE_REACH);
          if (reroute(lifted) && acceptable.getAsBoolean()) {
            return true;
          }
          failures++;
        }
        wiring.restore(before);
      }
    }
    return false;
  }

  /** The wires that yield, within so many pitches of the pieces. */
  private MutableList<Trace> near(MutableList<Piece> pieces, WireRule rule, int pitches) {
    return pieces
        .flatCollect(own -> wiring.space.near(own.shape.grown(pitches * rule.pitch()), rule))
        .select(yields::test)
        .collect(piece -> piece.owner)
        .distinct()
        .collect(wiring::traceOf);
  }

  private boolean reroute(MutableList<Trace> wires) {
    IntHashSet moved = new IntHashSet();
    for (Trace wire : wires) {
      int subnet = wiring.subnetOf(wire.self);
      if (subnet >= 0) {
        wiring.ripUp(subnet, wire);
        moved.add(subnet);
      }
    }
    search.run();
    if (wiring.missing() > 0) {
      return false;
    }
    moved.forEach(wiring::prune);
    Tightener.run(wiring, moved::contains, stopped);
    return true;
  }
}
