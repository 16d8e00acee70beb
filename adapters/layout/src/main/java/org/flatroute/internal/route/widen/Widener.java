package org.flatroute.internal.route.widen;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/**
 * Widens wires about their centre lines, in a few steps. Every wire takes one step wherever it can
 * before any takes the next, so that neighbours share the room between them.
 */
public final class Widener {
  private Widener() {}

  /** Draws the wires that may grow further into their pins, which must hide a wider end. */
  public static void prepare(Wiring wiring) {
    for (int subnet = 0; subnet < wiring.scene.subnets.size(); subnet++) {
      int width = wiring.widest(subnet).width();
      if (width > wiring.scene.subnets.get(subnet).rule().width()) {
        wiring.set(
            subnet, wiring.traces(subnet).collect(trace -> deepened(trace, width, wiring.space)));
      }
    }
  }

  private static Trace deepened(Trace trace, int depth, Space space) {
    MutableList<Point> points = trace.corners.toList();
    points.set(0, trace.first.deepened(points.getFirst(), depth, space));
    points.set(points.size() - 1, trace.last.deepened(points.getLast(), depth, space));
    return trace.through(points);
  }

  /** The wide parts of each wire that has some. The wiring is left as it was. */
  public static Map<Trace, WideWire> run(
      Wiring wiring, Predicate<Trace> allowed, BooleanSupplier stopped) {
    Map<Trace, WideWire> wires = new LinkedHashMap<>();
    Map<Piece, Integer> stretchOf = new IdentityHashMap<>();
    for (int subnet = 0; subnet < wiring.scene.subnets.size(); subnet++) {
      WireRule widest = wiring.widest(subnet);
      for (Trace trace : wiring.traces(subnet).select(allowed::test)) {
        if (widest.width() > trace.rule.width()) {
          wires.put(trace, new WideWire(trace, subnet));
        }
      }
    }
    Space space = wiring.space;
    MutableList<Piece> added = Lists.mutable.empty();
    for (int step = 1; step <= Tuning.WIDEN_STEPS; step++) {
      for (WideWire wire : wires.values()) {
        int width = width(wiring, wire, step);
        if (width > wire.lastWidth() && !stopped.getAsBoolean()) {
          WireRule rule = wiring.scene.widened(wire.trace.rule, width);
          wire.add(width, new Clearing(wiring, wire, rule, stretchOf).find());
          wire.lastPieces(
              rule,
              (piece, stretch) -> {
                space.add(added.with(piece).getLast());
                stretchOf.put(piece, stretch);
              });
        }
      }
    }
    added.each(space::remove);
    wires.values().removeIf(WideWire::isPlain);
    return wires;
  }

  /** The widths rise by equal factors, but each by enough to leave no sliver of a step. */
  private static int width(Wiring wiring, WideWire wire, int step) {
    WireRule rule = wire.trace.rule;
    int most = wiring.widest(wire.subnet).width();
    double even =
        rule.width() * Math.pow((double) most / rule.width(), (double) step / Tuning.WIDEN_STEPS);
    double ruled = 2 * wiring.stretches.edge(1);
    long least = 2 * rule.up((long) Math.ceil(Math.max(ruled / 2, rule.width() / 4.0)));
    long next = Math.max(wire.lastWidth() + least, 2 * rule.down(Math.round(even / 2)));
    int width = step == Tuning.WIDEN_STEPS ? most : (int) Math.min(most, next);
    boolean fits =
        step == Tuning.WIDEN_STEPS ? width - wire.lastWidth() >= ruled : most - width >= least;
    return fits ? width : 0;
  }
}
