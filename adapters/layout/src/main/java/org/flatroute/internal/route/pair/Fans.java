package org.flatroute.internal.route.pair;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.refine.Joiner;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/** Joins the pins of a pair to the lines on which its wires run together. */
record Fans(Wiring wiring) {
  boolean isFree(ImmutableList<Point> line, WireRule rule) {
    return Trace.metal(line, rule).allSatisfy(metal -> wiring.space.near(metal, rule).isEmpty());
  }

  /** Takes the room of the pin's line, and returns the pieces that hold it. */
  MutableList<Piece> hold(PinGroup pin, WireRule rule, ImmutableList<Point> line) {
    Owner owner = new Owner.Reserved(pin.id);
    return Trace.metal(line, rule)
        .collect(shape -> Piece.of(shape, rule, owner, "a pair", Lists.immutable.empty()))
        .toList()
        .tap(wiring.space::add);
  }

  /**
   * The wire from the pin to the start of the line that is held for it, if there is a short one.
   */
  @Nullable Trace fan(PinGroup pin, WireRule rule, ImmutableList<Point> line) {
    Landing tip =
        Landing.tip(
            new Owner.Reserved(pin.id), line.get(0), Heading.of(line.get(1), line.get(0)), rule);
    return Joiner.find(
        wiring,
        PairRouter.subnetOf(wiring, pin.owner),
        pin.landings(rule),
        Lists.immutable.with(tip),
        rule,
        2 * pin.bounds.distance(tip.hull, rule)
            + Tuning.PAIR_FAN_BENDS * (wiring.scene.bendCost(rule) + (double) rule.pitch()));
  }

  /** One wire of two fans and the line between them, unless it has a notch. */
  @Nullable Trace joined(Trace start, @Nullable ImmutableList<Point> middle, Trace end) {
    if (middle == null) {
      return null;
    }
    MutableList<Point> points =
        start
            .corners
            .toList()
            .withAll(middle.drop(1).take(middle.size() - 2))
            .withAll(end.corners.toReversed());
    Trace wire =
        wiring.trace(PairRouter.subnetOf(wiring, start.from), points, start.first, end.first);
    return wire.hasNotch() ? null : wire;
  }
}
