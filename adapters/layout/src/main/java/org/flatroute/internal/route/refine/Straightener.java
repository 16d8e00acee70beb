package org.flatroute.internal.route.refine;

import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * Takes the steps out of staircases, by turning a corner inside out wherever that saves bends and
 * the room is free. The wires of a bundle follow one another, from the one that has room.
 */
final class Straightener {
  private final Wiring wiring;
  private final Space space;

  Straightener(Wiring wiring) {
    this.wiring = wiring;
    space = wiring.space;
  }

  /** The wire with fewer bends and the same length, or null if none was found. It is not placed. */
  @Nullable Trace straightened(int subnet, Trace trace) {
    if (trace.corners.size() < 5
        || wiring.traces(subnet).anySatisfy(other -> other.endsOn(trace))) {
      return null;
    }
    MutableList<Point> corners = trace.corners.toList();
    // The first and last stretches are stubs, which may only grow.
    for (int i = 2; i + 2 < corners.size(); i++) {
      if (flip(corners, i, trace)) {
        corners = Trace.cornersOf(corners).toList();
        i = Math.max(1, i - 3);
      }
    }
    if (corners.size() == trace.corners.size()) {
      return null;
    }
    Trace fresh = wiring.trace(subnet, corners, trace.first, trace.last);
    return fresh.hasNotch() ? null : fresh;
  }

  /** Swaps the two stretches that meet at a corner, if one of them then continues its neighbour. */
  private boolean flip(MutableList<Point> corners, int at, Trace trace) {
    Point from = corners.get(at - 1);
    Point corner = corners.get(at);
    Point to = corners.get(at + 1);
    int in = Heading.of(from, corner);
    int out = Heading.of(corner, to);
    int before = Heading.of(corners.get(at - 2), from);
    int after = Heading.of(to, corners.get(at + 2));
    int turnBefore = Heading.turn(before, out);
    int turnAfter = Heading.turn(in, after);
    if (Math.min(turnBefore, turnAfter) > 0
        || Math.max(turnBefore, turnAfter) > 2
        || turnBefore + turnAfter >= Heading.turn(before, in) + Heading.turn(out, after)) {
      return false;
    }
    Point flipped = new Point(from.x() + to.x() - corner.x(), from.y() + to.y() - corner.y());
    if (!isFree(from, flipped, trace) || !isFree(flipped, to, trace)) {
      return false;
    }
    corners.set(at, flipped);
    return true;
  }

  private boolean isFree(Point from, Point to, Trace trace) {
    Octagon metal = Octagon.at(from).hull(Octagon.at(to)).plus(trace.rule.brush());
    return space.isFree(metal, trace.rule, trace.self);
  }
}
