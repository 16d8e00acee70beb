package org.flatroute.internal.geometry;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.IntList;
import org.flatroute.Point;
import org.locationtech.jts.geom.Geometry;

/**
 * Cuts centre lines into the two-point special wires that draw them.
 *
 * <p>Tools disagree on the corners of a longer special path, but not on one piece: a level or
 * upright piece ends flush, and a slanted one in an octagon, which closes a 45-degree bend. So
 * pieces are lengthened by half the width at a right angle, and a slanted end of a path is drawn
 * back until its octagon stops at the end point.
 */
public final class Strokes {
  /** One entry of special wiring. */
  public record Stroke(Point from, Point to) {
    /** The metal that a DEF reader makes of it. */
    public double[] outline(int width) {
      return Outlines.piece(from.x(), from.y(), to.x(), to.y(), width, 0, 0);
    }

    /** The same with its corners on a grid: a slanted piece is wider by less than a step a side. */
    public double[] outline(int width, int grid) {
      return isStraight(from, to)
          ? outline(width)
          : Outlines.swept(Outlines.octagon(width, grid), from.x(), from.y(), to.x(), to.y());
    }
  }

  private Strokes() {}

  /** The metal that a DEF reader makes of a net's written wires: one convex polygon a piece. */
  public static List<Geometry> metal(
      ImmutableList<ImmutableList<Point>> paths, int width, int grid) {
    MutableList<Geometry> metal = Lists.mutable.empty();
    for (ImmutableList<Point> path : paths) {
      for (Stroke stroke : of(path, width, grid)) {
        metal.add(Polygons.of(stroke.outline(width)));
      }
    }
    return metal;
  }

  /** A part of a centre line that has one width. */
  public record Run(ImmutableList<Point> path, int width) {}

  /**
   * Cuts a centre line where its width changes. The narrower run reaches into the wider, far enough
   * to hide its end and to fill the corners that a slanted end lacks.
   */
  public static ImmutableList<Run> runs(ImmutableList<Point> path, IntList widths, int grid) {
    MutableList<Run> runs = Lists.mutable.empty();
    int first = 0;
    for (int i = 1; i <= widths.size(); i++) {
      int width = widths.get(first);
      if (i == widths.size() || widths.get(i) != width) {
        MutableList<Point> points = Lists.mutable.withAll(path.subList(first, i + 1));
        if (first > 0 && widths.get(first - 1) > width) {
          points.add(0, towards(path.get(first), path.get(first - 1), widths.get(first - 1), grid));
        }
        if (i < widths.size() && widths.get(i) > width) {
          points.add(towards(path.get(i), path.get(i + 1), widths.get(i), grid));
        }
        runs.add(new Run(points.toImmutable(), width));
        first = i;
      }
    }
    return runs.toImmutable();
  }

  /** Half a width on in x and in y, or as far as the other point. */
  private static Point towards(Point from, Point to, int width, int grid) {
    long most = (width / 2L + grid - 1) / grid * grid;
    long dx = Math.max(-most, Math.min(most, (long) to.x() - from.x()));
    long dy = Math.max(-most, Math.min(most, (long) to.y() - from.y()));
    return new Point((int) (from.x() + dx), (int) (from.y() + dy));
  }

  public static List<Stroke> of(ImmutableList<Point> path, int width, int grid) {
    MutableList<Point> corners = corners(path);
    MutableList<Stroke> strokes = Lists.mutable.empty();
    int last = corners.size() - 1;
    int half = (width + 1) / 2;
    int tip = (int) Math.ceil((half + Outlines.octagonSide(width, 1)) / 2 / grid) * grid;
    for (int i = 0; i < last; i++) {
      Point a = corners.get(i);
      Point b = corners.get(i + 1);
      int before;
      int after;
      if (isStraight(a, b)) {
        before = i > 0 && isStraight(corners.get(i - 1), a) ? half : 0;
        after = i + 1 < last && isStraight(b, corners.get(i + 2)) ? half : 0;
      } else {
        before = i == 0 ? -tip : 0;
        after = i + 1 == last ? -tip : 0;
        if (Math.abs((long) b.x() - a.x()) + before + after <= 0) {
          before = 0;
          after = 0;
        }
      }
      int dx = Integer.compare(b.x(), a.x());
      int dy = Integer.compare(b.y(), a.y());
      strokes.add(
          new Stroke(
              new Point(a.x() - dx * before, a.y() - dy * before),
              new Point(b.x() + dx * after, b.y() + dy * after)));
    }
    return strokes;
  }

  private static boolean isStraight(Point a, Point b) {
    return a.x() == b.x() || a.y() == b.y();
  }

  /** The path without repeated points, and without those at which it goes straight on. */
  private static MutableList<Point> corners(ImmutableList<Point> path) {
    MutableList<Point> corners = Lists.mutable.empty();
    for (Point next : path) {
      int size = corners.size();
      if (size > 0
          && corners.get(size - 1).x() == next.x()
          && corners.get(size - 1).y() == next.y()) {
        continue;
      }
      if (size > 1 && goesOn(corners.get(size - 2), corners.get(size - 1), next)) {
        corners.remove(size - 1);
      }
      corners.add(next);
    }
    return corners;
  }

  private static boolean goesOn(Point a, Point b, Point c) {
    return Integer.compare(b.x(), a.x()) == Integer.compare(c.x(), b.x())
        && Integer.compare(b.y(), a.y()) == Integer.compare(c.y(), b.y());
  }
}
