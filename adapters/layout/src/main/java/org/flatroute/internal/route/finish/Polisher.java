package org.flatroute.internal.route.finish;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.refine.Tightener;
import org.flatroute.internal.route.spread.Spreader;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.Penalties;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/**
 * Makes legal wires good ones. Redrawing a wire can change its way and its pin entries, but cannot
 * move its neighbours; spreading moves whole bundles, but keeps their bends. So they take turns.
 */
final class Polisher {
  private Polisher() {}

  /** Only the first step. */
  static void tighten(Wiring wiring, IntPredicate movable, Budget budget) {
    wiring.mind(Penalties.Level.SHAPE);
    long since = budget.begin("tighten");
    budget.count("tighten", "redrawn", Tightener.run(wiring, movable, budget::over), since);
  }

  static void run(Wiring wiring, IntPredicate movable, Budget budget) {
    tighten(wiring, movable, budget);
    wiring.mind(Penalties.Level.ROOM);
    Map<Owner, Double> lasting = new HashMap<>();
    long redrawn = 1;
    for (int round = 0; redrawn > 0; round++) {
      long since = budget.begin("spread");
      budget.count("spread", "moved", Spreader.run(wiring, movable, budget::over), since);
      since = budget.begin("spread");
      redrawn =
          round < Tuning.POLISH_ROUNDS
              ? Tightener.amend(wiring, movable, lasting, budget::over)
              : 0;
      budget.count("spread", "redrawn", redrawn, since);
    }
    for (int subnet = 0; subnet < wiring.scene.subnets.size(); subnet++) {
      for (Trace trace : movable.test(subnet) ? wiring.traces(subnet) : List.<Trace>of()) {
        Trace square = withoutSlivers(wiring, trace);
        if (square != trace) {
          wiring.set(subnet, wiring.traces(subnet).collect(each -> each == trace ? square : each));
        }
      }
    }
    wiring.mind(Penalties.Level.FINAL_SHAPE);
  }

  /** A slant that has stayed too short becomes a right angle again, which only loses its tip. */
  private static Trace withoutSlivers(Wiring wiring, Trace wire) {
    Trace trace = wire;
    WireRule rule = trace.rule;
    for (int i = trace.pieces.size() - 2; i > 0; i--) {
      int in = trace.heading(i - 1);
      if (Heading.turn(in, trace.heading(i)) == 1
          && Heading.turn(in, trace.heading(i + 1)) == 2
          && !Heading.diagonal(in)
          && trace.length(i) < wiring.stretches.neat(rule, 1, 1, 1)) {
        Point corner =
            Heading.point(
                in,
                Heading.along(in, trace.corners.get(i + 1)),
                Heading.offset(in, trace.corners.get(i)));
        Trace square =
            trace.through(
                trace.corners.take(i).newWith(corner).newWithAll(trace.corners.drop(i + 2)));
        if (wiring.space.isFree(rule.brush().movedTo(corner), rule, trace.self)
            && !square.hasNotch()) {
          trace = square;
        }
      }
    }
    return trace;
  }
}
