package org.flatroute.internal.route.pair;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.route.match.Bulge;
import org.flatroute.internal.route.match.Style;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/** Takes the skew out of a pair by meanders in the shorter wire, near the pins. */
final class Evener {
  private final Wiring wiring;
  private final Floorplan.Pair pair;
  private final List<PairEnd> ends;

  Evener(Wiring wiring, Floorplan.Pair pair, PairEnd first, PairEnd second) {
    this.wiring = wiring;
    this.pair = pair;
    ends = List.of(first, second);
  }

  /** The length that the report will give for a wire between two pins. */
  static double length(Wiring wiring, Trace wire) {
    return wire.length()
        + Lists.immutable
            .with(wire.from, wire.to)
            .sumOfLong(
                end ->
                    end instanceof Owner.Pins pins
                        ? wiring.scene.groups.get(pins.group()).neckLength()
                        : 0);
  }

  /** Whether the pair is met, whichever of its right angles are cut off later. */
  boolean isMet(Trace one, Trace other) {
    double first = length(wiring, one);
    double second = length(wiring, other);
    double doubt = Math.max(one.length() - cut(one).length(), other.length() - cut(other).length());
    return Coupling.of(
            wiring.scene.plan,
            pair,
            Lists.immutable.with(one.corners, other.corners),
            Math.round(Math.max(first, second)),
            Math.round(Math.abs(first - second) + doubt))
        .met();
  }

  private Trace cut(Trace wire) {
    return wiring.trace(
        PairRouter.subnetOf(wiring, wire.from), wire.cutOff(corner -> true), wire.first, wire.last);
  }

  /** The two wires, not yet placed, if meanders make the pair met; else none. */
  List<Trace> even(Trace one, Trace other) {
    MutableList<Trace> both =
        Lists.mutable
            .with(one, other)
            .collect(this::cut)
            .sortThisByDouble(wire -> length(wiring, wire));
    for (Style style : Style.values()) {
      for (int reach : Tuning.PAIR_MEANDER_REACHES) {
        List<Trace> even = even(both.getFirst(), both.getLast(), reach, style);
        if (!even.isEmpty()) {
          return even;
        }
      }
    }
    return List.of();
  }

  /** If the skew is less than a meander adds, the longer wire takes one too. */
  private List<Trace> even(Trace low, Trace high, int reach, Style style) {
    Trace shorter = low;
    Trace longer = high;
    double least = Bulge.leastGain(wiring, low, style);
    for (int meander = 0; meander < Tuning.PAIR_MEANDERS; meander++) {
      PairEnd end = ends.get(meander % 2);
      Octagon field =
          end.left().bounds.hull(end.right().bounds).bounds().grown(reach * low.rule.pitch());
      double lack = length(wiring, longer) - length(wiring, shorter);
      if (lack > 0 && least - lack > pair.mostSkew(length(wiring, longer))) {
        longer = grown(longer, shorter, least, field, style);
      } else if (lack > 0) {
        shorter = grown(shorter, longer, lack, field, style);
      }
      if (isMet(shorter, longer)) {
        return List.of(shorter, longer);
      }
    }
    return List.of();
  }

  private Trace grown(Trace wire, Trace mate, double length, Octagon field, Style style) {
    Space space = wiring.space;
    ImmutableList<Piece> pieces = wire.pieces.newWithAll(mate.pieces).tap(space::add);
    Trace grown =
        Bulge.add(wiring, PairRouter.subnetOf(wiring, wire.from), wire, length, field, style);
    pieces.each(space::remove);
    return grown == null ? wire : cut(grown);
  }
}
