package org.flatroute.internal.route.finish;


import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.engine.Outcome;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.explain.NetRoutes;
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
    MutableMap<Trace, WrittenWire> written = Maps.mutable.empty();
    for (Trace trace : wiring.snapshot().flatCollect(traces -> traces)) {
      written.put(trace, WrittenWire.of(corners.path(trace), trace.rule.width()));
    }
    Predicate<Trace> uncut =
        trace -> trace.corners.equals(Objects.requireNonNull(written.get(trace)).path());
    Widener.run(wiring, widening.and(uncut), stopped)
        .forEach((trace, wide) -> written.put(trace, wide.written()));
    corners.squares.each(corners.space::remove);
    return NetRoutes.of(
        wiring, wiring.snapshot().collect(traces -> traces.collect(written::get)), cutShort);
  }

  /**
   * The wire's corners. Where wires may be slanted, a right angle is cut off, unless the layer
   * allows no such short edge and a square corner fits.
   */
  private ImmutableList<Point> path(Trace trace) {
    return trace.cutOff(corner -> stretches.trims(trace.rule) || !squared(trace, corner));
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
