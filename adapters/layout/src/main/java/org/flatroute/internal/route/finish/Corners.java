package org.flatroute.internal.route.finish;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.engine.Outcome;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.explain.NetRoutes;
import org.flatroute.internal.route.widen.WideWire;
import org.flatroute.internal.route.widen.Widener;
import org.flatroute.internal.route.wiring.Stretches;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.flatroute.internal.route.wiring.WrittenWire;
import org.jspecify.annotations.Nullable;

/** Decides for each right angle of each wire whether it is drawn square or cut off. */
final class Corners {
  private final Space space;
  private final Stretches stretches;

  /** The room taken so far by square corners, which the later ones must respect. */
  private final MutableList<Piece> squares = Lists.mutable.empty();

  /** The wires that have lost a corner. */
  private final Set<Trace> cut = new HashSet<>();

  private Corners(Wiring wiring) {
    space = wiring.space;
    stretches = wiring.stretches;
  }

  /** The nets as they would be written now, if this limit cut the run short. The wiring stays. */
  static ImmutableList<NetRoute> drawn(Wiring wiring, Outcome.@Nullable Limit cutShort) {
    return drawn(wiring, cutShort, trace -> false, () -> false);
  }

  /** The same, with those wires widened that may be and have no corner to cut off. */
  static ImmutableList<NetRoute> drawn(
      Wiring wiring,
      Outcome.@Nullable Limit cutShort,
      Predicate<Trace> widening,
      BooleanSupplier stopped) {
    Corners corners = new Corners(wiring);
    ImmutableList<ImmutableList<Trace>> wires = wiring.snapshot();
    ImmutableList<ImmutableList<WrittenWire>> plain =
        wires.collect(
            traces ->
                traces.collect(trace -> WrittenWire.of(corners.path(trace), trace.rule.width())));
    Map<Trace, WideWire> wide =
        Widener.run(wiring, widening.and(trace -> !corners.cut.contains(trace)), stopped);
    corners.squares.each(corners.space::remove);
    return NetRoutes.of(
        wiring,
        wide.isEmpty()
            ? plain
            : wires.collectWithIndex(
                (traces, subnet) ->
                    traces.collectWithIndex(
                        (trace, i) ->
                            wide.containsKey(trace)
                                ? wide.get(trace).written()
                                : plain.get(subnet).get(i))),
        cutShort);
  }

  /**
   * The wire's corners. Where wires may be slanted, a right angle is cut off, unless the layer
   * allows no such short edge and a square corner fits.
   */
  private ImmutableList<Point> path(Trace trace) {
    ImmutableList<Point> path =
        trace.cutOff(corner -> stretches.trims(trace.rule) || !squared(trace, corner));
    if (!path.equals(trace.corners)) {
      cut.add(trace);
    }
    return path;
  }

  /** Takes the room for a square corner, if it is free. */
  private boolean squared(Trace trace, int corner) {
    WireRule rule = trace.rule;
    Octagon square = rule.square().movedTo(trace.corners.get(corner));
    Octagon round = rule.brush().movedTo(trace.corners.get(corner));
    boolean free = space.near(square, rule).allSatisfy(piece -> piece.blocks(round, rule));
    if (free) {
      space.add(
          squares.with(Piece.of(square, rule, trace.self, "", Lists.immutable.empty())).getLast());
    }
    return free;
  }
}
