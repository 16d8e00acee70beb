package org.flatroute.internal.route.widen;

import java.util.Map;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.widen.WideWire.Place;
import org.flatroute.internal.route.widen.WideWire.Range;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * Finds where one wire has room for a wider rule. A wide part ends in a step, which must leave no
 * notch: so it ends well away from bends, branches and other steps, or else within its pin.
 */
final class Clearing {
  /** A part of a stretch, between two places along it. */
  private record Interval(long from, long to) {}

  private final Wiring wiring;
  private final WideWire wire;
  private final Trace trace;
  private final WireRule rule;
  private final Map<Piece, Integer> wideStretchOf;
  private final int last;

  /** By stretch: where a wide part may not end, since a branch or its pin is near. */
  private final MutableList<MutableList<Interval>> joints;

  /** The map gives, for the wide pieces in the space, the stretch that each lies on. */
  Clearing(Wiring wiring, WideWire wire, WireRule rule, Map<Piece, Integer> wideStretchOf) {
    this.wiring = wiring;
    this.wire = wire;
    this.rule = rule;
    this.wideStretchOf = wideStretchOf;
    trace = wire.trace;
    last = trace.pieces.size() - 1;
    joints = Lists.mutable.withNValues(last + 1, Lists.mutable::empty);
  }

  /** In order along the wire. */
  MutableList<Range> find() {
    MutableList<Range> found = Lists.mutable.empty();
    if (wire.lastRanges().isEmpty()) {
      return found;
    }
    for (Range free : free()) {
      for (Range narrower : wire.lastRanges()) {
        Place from = later(free.from(), inwards(narrower.from(), 1));
        if (found.notEmpty()) {
          from = later(from, moved(found.getLast().to(), rule.spacing() + edge()));
        }
        Range range = trimmed(from, earlier(free.to(), inwards(narrower.to(), -1)));
        if (range != null) {
          found.add(range);
        }
      }
    }
    return found;
  }

  private MutableList<Range> free() {
    MutableList<Range> free = Lists.mutable.empty();
    for (int i = 0; i <= last; i++) {
      long at = wire.start(i).along();
      long end = wire.end(i).along();
      for (Interval blocked :
          blocked(i).sortThisByLong(Interval::from).with(new Interval(end, end))) {
        Place from = new Place(i, at);
        Place to = new Place(i, Math.min(end, blocked.from));
        if (at < to.along()) {
          boolean continues =
              from.equals(wire.start(i))
                  && free.notEmpty()
                  && free.getLast().to().equals(wire.end(i - 1))
                  && isFree(i);
          free.add(new Range(continues ? free.remove(free.size() - 1).from() : from, to));
        }
        at = Math.max(at, blocked.to);
      }
    }
    return free;
  }

  private MutableList<Interval> blocked(int stretch) {
    int heading = trace.heading(stretch);
    Point from = trace.corners.get(stretch);
    long offset = Heading.offset(heading, from);
    Octagon flush = rule.end(heading);
    Octagon swept = flush.movedTo(from).hull(flush.movedTo(trace.corners.get(stretch + 1)));
    MutableList<Interval> blocked = Lists.mutable.empty();
    for (Piece piece : wiring.space.near(swept.grown(rule.half()), rule)) {
      Octagon keepOut = grown(piece).plus(flush, piece.clearance(rule));
      boolean merges = keepOut.cutBy(heading, offset) && isPartOf(piece, stretch);
      if (!keepOut.cutBy(heading, offset) || (merges && piece.owner.equals(trace.self))) {
        continue;
      }
      long back = keepOut.back(heading, offset);
      long front = keepOut.front(heading, offset);
      if (merges || isBranch(piece, stretch)) {
        long side =
            piece.owner instanceof Owner.Wire
                ? Heading.units(heading, (double) wiring.widest(wire.subnet).half())
                : 0;
        joints.get(stretch).add(new Interval(back - side, front + side));
      } else {
        blocked.add(
            new Interval(rule.down(heading, back, offset), rule.up(heading, front, offset)));
      }
    }
    return blocked;
  }

  private boolean isFree(int corner) {
    Octagon bend = wire.bend(corner, rule);
    return !wiring.space.anyNear(
        bend.grown(rule.half()),
        rule,
        piece ->
            grown(piece).within(bend, piece.clearance(rule))
                && !(piece.owner.equals(trace.self)
                    && (isPartOf(piece, corner - 1) || isPartOf(piece, corner))));
  }

  /** Another part of the same wire may grow at the same time. */
  private Octagon grown(Piece piece) {
    return piece.owner.equals(trace.self) && !wideStretchOf.containsKey(piece)
        ? piece.shape.grown(rule.half() - trace.rule.half())
        : piece.shape;
  }

  private int stretchOf(Piece piece, Trace owner) {
    return wideStretchOf.getOrDefault(piece, owner.pieces.indexOf(piece));
  }

  /** Whether a stretch may merge with the piece: its own wire nearby, or what it ends on. */
  private boolean isPartOf(Piece piece, int stretch) {
    if (piece.owner.equals(trace.self)) {
      int other = stretchOf(piece, trace);
      if (other < 0) {
        // The square that holds the room of one of its corners.
        return true;
      }
      int turned = 0;
      for (int i = Math.min(stretch, other); i < Math.max(stretch, other); i++) {
        turned += Heading.bend(trace.heading(i), trace.heading(i + 1));
      }
      return Math.abs(turned) <= 2;
    }
    return (stretch == 0 && enters(trace.first, trace.corners.getFirst(), piece))
        || (stretch == last && enters(trace.last, trace.corners.getLast(), piece));
  }

  /** Whether the piece is what the wire ends on, and takes the wider wire too. */
  private boolean enters(Port port, Point end, Piece piece) {
    if (!port.liesBehind(piece)
        && !(piece.owner instanceof Owner.Wire && piece.owner.equals(port.landing().owner))) {
      return false;
    }
    int heading = port.heading();
    Port wide = port.under(rule);
    long offset = Heading.offset(heading, end);
    if (wide.ledge(offset) < wiring.stretches.edge(heading + 2)) {
      return false;
    } else if (!(port.landing().owner instanceof Owner.Wire)) {
      return wide.takes(end);
    }
    Trace host = wiring.traceOf(port.landing().owner);
    int index = stretchOf(piece, host);
    Octagon side = port.landing().hull;
    return !Heading.diagonal(heading)
        && index >= 0
        && Heading.turn(host.heading(index), heading) == 2
        && side.sideRight(heading) <= offset - rule.width()
        && offset + rule.width() <= side.sideLeft(heading);
  }

  /** Whether the piece is the end of a wire that branches from this stretch. */
  private boolean isBranch(Piece piece, int stretch) {
    if (!(piece.owner instanceof Owner.Wire) || piece.owner.equals(trace.self)) {
      return false;
    }
    Trace other = wiring.traceOf(piece.owner);
    int index = stretchOf(piece, other);
    return ((index == 0 && other.from.equals(trace.self))
            || (index == other.pieces.size() - 1 && other.to.equals(trace.self)))
        && Heading.turn(other.heading(index), trace.heading(stretch)) == 2
        && other.pieces.get(index).shape.within(trace.pieces.get(stretch).shape, 0);
  }

  /** The least length of the edge between two steps. */
  private double edge() {
    return Math.max(wiring.stretches.edge(1), wire.lastWidth() / 2.0);
  }

  /** Where a part may end that lies within one which ends here. */
  private Place inwards(Place end, int way) {
    double slant = Heading.diagonal(trace.heading(end.stretch())) ? wire.lastWidth() / 2.0 : 0;
    return isInside(end) ? end : moved(end, way * (edge() + slant));
  }

  private boolean isInside(Place place) {
    return place.equals(wire.start(0)) || place.equals(wire.end(last));
  }

  /** So far on or back along the same stretch, or a little further, on the grid. */
  private Place moved(Place place, double length) {
    int heading = trace.heading(place.stretch());
    long step = rule.up(heading, Heading.units(heading, Math.abs(length)), 0);
    return new Place(place.stretch(), place.along() + (length < 0 ? -step : step));
  }

  private @Nullable Range trimmed(Place from, Place to) {
    Place first = from.compareTo(to) < 0 ? settled(from, 1, to) : null;
    Place second = first == null ? null : settled(to, -1, first);
    if (first == null || second == null) {
      return null;
    }
    double length = 0;
    for (int i = first.stretch(); i <= second.stretch(); i++) {
      long span = earlier(second, wire.end(i)).along() - later(first, wire.start(i)).along();
      length += Heading.length(trace.heading(i), span);
    }
    return length >= Tuning.WIDEN_SHORTEST * rule.width() || (isInside(first) && isInside(second))
        ? new Range(first, second)
        : null;
  }

  /** The first place from here, going one way, at which a wide part may begin; null if none. */
  private @Nullable Place settled(Place start, int way, Place limit) {
    Place at = start;
    while (way * at.compareTo(limit) < 0) {
      int stretch = at.stretch();
      Place behind = way > 0 ? wire.start(stretch) : wire.end(stretch);
      Place ahead = way > 0 ? wire.end(stretch) : wire.start(stretch);
      Place before = at;
      if (!isInside(behind)) {
        Place clear =
            moved(behind, way * (rule.half() + rule.spacing() + wiring.stretches.edge(1)));
        at = way > 0 ? later(at, clear) : earlier(at, clear);
      }
      for (Interval joint : isInside(at) ? Lists.mutable.<Interval>empty() : joints.get(stretch)) {
        if (joint.from < at.along() && at.along() < joint.to) {
          at =
              moved(
                  at,
                  way
                      * Heading.length(
                          trace.heading(stretch),
                          way > 0 ? joint.to - at.along() : at.along() - joint.from));
        }
      }
      double room = Heading.length(trace.heading(stretch), way * (ahead.along() - at.along()));
      if (room < (isInside(ahead) ? 0 : rule.width())) {
        if (isInside(ahead)) {
          return null;
        }
        at = way > 0 ? wire.start(stretch + 1) : wire.end(stretch - 1);
      } else if (at.equals(before)) {
        return at;
      }
    }
    return null;
  }

  private static Place earlier(Place one, Place other) {
    return one.compareTo(other) <= 0 ? one : other;
  }

  private static Place later(Place one, Place other) {
    return one.compareTo(other) >= 0 ? one : other;
  }
}
