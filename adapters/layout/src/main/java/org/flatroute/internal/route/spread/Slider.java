package org.flatroute.internal.route.spread;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.wiring.Trace;

/**
 * A wire whose stretches may each shift sideways, while those next to them grow or shrink. Where it
 * may be slanted, each right angle has a further stretch across it, which starts with no length.
 */
final class Slider {
  final int subnet;
  final Trace trace;
  final WireRule rule;

  /** Its rule where it has grown to the full. */
  final WireRule widest;

  /** The index of its first stretch's shift; the others follow. */
  final int base;

  /** By piece of the wire, and one beyond: its stretch. */
  final int[] stretchOf;

  /** The wires near it, some more than once. */
  final MutableList<Owner> neighbours = Lists.mutable.empty();

  private final MutableList<Point> corners = Lists.mutable.empty();
  private final MutableList<Octagon> shapes = Lists.mutable.empty();
  private final IntArrayList headings = new IntArrayList();

  /** By stretch: how far the wire has turned left since its start. */
  private final IntArrayList turned = new IntArrayList();

  Slider(int subnet, Trace trace, WireRule widest, int base) {
    this.widest = widest;
    this.subnet = subnet;
    this.trace = trace;
    this.base = base;
    rule = trace.rule;
    stretchOf = new int[trace.pieces.size() + 1];
    for (int i = 0; i < trace.pieces.size(); i++) {
      Point start = trace.corners.get(i);
      int turn = i == 0 ? 0 : Heading.bend(trace.heading(i - 1), trace.heading(i));
      if (rule.allow45() && Math.abs(turn) == 2) {
        add(start, (trace.heading(i - 1) + turn / 2) & 7, rule.brush().movedTo(start));
      }
      stretchOf[i] = size();
      add(start, trace.heading(i), trace.pieces.get(i).shape);
    }
    stretchOf[trace.pieces.size()] = size();
    corners.add(trace.corners.getLast());
  }

  private void add(Point start, int heading, Octagon shape) {
    turned.add(
        headings.isEmpty() ? 0 : turned.getLast() + Heading.bend(headings.getLast(), heading));
    corners.add(start);
    headings.add(heading);
    shapes.add(shape);
  }

  /** How much each side may yet grow. */
  long growth() {
    return widest.half() - rule.half();
  }

  int size() {
    return headings.size();
  }

  int heading(int stretch) {
    return headings.get(stretch);
  }

  Octagon shape(int stretch) {
    return shapes.get(stretch);
  }

  Point corner(int index) {
    return corners.get(index);
  }

  /** How far the wire turns left from one stretch to a later one. */
  int turn(int from, int to) {
    return turned.get(to) - turned.get(from);
  }

  /** In the units of its frame. */
  long length(int stretch) {
    int heading = heading(stretch);
    return Heading.along(heading, corner(stretch + 1)) - Heading.along(heading, corner(stretch));
  }

  /** Adds the terms for how far a corner moves along a heading, times a sign. */
  void cornerAlong(Springs springs, int corner, int heading, int sign) {
    if (corner > 0 && corner < size()) {
      springs.term(base + corner - 1, sign * drift(corner - 1, corner, heading));
      springs.term(base + corner, sign * drift(corner, corner - 1, heading));
    } else {
      int stretch = Math.min(corner, size() - 1);
      springs.term(base + stretch, (long) sign * Heading.dot(heading(stretch) + 2, heading));
    }
  }

  /** The same for how far a stretch draws back from a heading. */
  void retreat(Springs springs, int stretch, int heading) {
    boolean ahead = Heading.turn(heading(stretch), heading) < 2;
    cornerAlong(springs, ahead ? stretch + 1 : stretch, heading, -1);
  }

  /**
   * Whether the stretch comes furthest in a heading only where the next one lies side on to that.
   */
  boolean isHidden(int stretch, int heading) {
    int turn = Heading.turn(heading(stretch), heading & 7);
    int next = turn < 2 ? stretch + 1 : stretch - 1;
    return turn != 2 && next >= 0 && next < size() && Heading.turn(heading(next), heading & 7) == 2;
  }

  /** When a stretch shifts by one, its corner slides on the other: how far along a heading. */
  private long drift(int stretch, int other, int heading) {
    return Heading.dot(heading(other), heading) * Heading.dot(heading(other), heading(stretch) + 2);
  }

  /** The centre line after the shifts. */
  MutableList<Point> shifted(Springs springs) {
    MutableList<Point> points = corners.clone();
    for (int i = 1; i < size(); i++) {
      long before = springs.shift(base + i - 1);
      long after = springs.shift(base + i);
      long dx = before * drift(i - 1, i, Heading.EAST) + after * drift(i, i - 1, Heading.EAST);
      long dy = before * drift(i - 1, i, Heading.NORTH) + after * drift(i, i - 1, Heading.NORTH);
      points.set(i, new Point((int) (corner(i).x() + dx), (int) (corner(i).y() + dy)));
    }
    points.set(0, slid(0, 0, springs));
    points.set(size(), slid(size(), size() - 1, springs));
    return points;
  }

  /** An end of the wire after the shift of its stretch, which is upright if it has any. */
  private Point slid(int corner, int stretch, Springs springs) {
    int heading = heading(stretch);
    return Heading.point(
        heading,
        Heading.along(heading, corner(corner)),
        Heading.offset(heading, corner(corner)) + springs.shift(base + stretch));
  }

  /** The largest of its shifts. */
  long furthest(Springs springs) {
    long most = 0;
    for (int i = 0; i < size(); i++) {
      most = Math.max(most, Math.abs(springs.shift(base + i)));
    }
    return most;
  }
}
