package org.flatroute.internal.route.access;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Strokes;
import org.flatroute.internal.geometry.WireRule;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Judges where a straight wire meets fixed metal of its own net, on their true outlines. No edge of
 * the wire may face an edge of the metal across less than the spacing, nor back onto one across
 * less than the width, unless the metal itself is that small.
 *
 * <p>It works on JTS's segments, in the wire's {@link Heading#frame}: the wire covers x from 0 on,
 * and y within half its width of 0. Edges have the metal on their right.
 */
public final class Joint {
  /** Far below a database unit, and far above the rounding of a double. */
  private static final double TINY = 1e-3;

  /** A part of an edge that is shorter than this many units is only rounding. */
  private static final double SLIVER = 0.5;

  /** Metal must cover more of a line than this many units to lie across it. */
  private static final double LEAST_SHIELD = 4;

  /** The octagon that ends a slanted wire leaves its sides this share of half a width early. */
  private static final double CUT_SHARE = 0.6;

  /** Drawing a slanted end back to the grid moves it by less than this many grid steps. */
  private static final double DRAWN_BACK = 1.5;

  /** Edges that open by 90 degrees, give or take rounding, do not face each other. */
  private static final double FACING = -0.01;

  /** Across metal, edges that open by 45 degrees are a chamfer and not a neck. */
  private static final double BACKING = -0.75;

  private final MutableList<LineSegment> fixed;

  private Joint(Outline outline, AffineTransformation frame) {
    fixed = outline.edges(frame);
  }

  /**
   * Whether a wire, bent however near to them, is sound where it meets the pins of these landings
   * and these other wires of its net.
   */
  public static boolean sound(
      ListIterable<Landing> landings,
      ImmutableList<ImmutableList<Point>> others,
      ImmutableList<Point> corners,
      WireRule rule) {
    MutableList<Polygon> pins = Lists.mutable.empty();
    for (Landing landing : landings) {
      if (landing.pins != null && !pins.contains(landing.pins.parts().get(landing.part))) {
        pins.add(landing.pins.parts().get(landing.part));
      }
    }
    MutableList<Geometry> old =
        Lists.mutable
            .<Geometry>withAll(pins)
            .withAll(Strokes.metal(others, rule.width(), rule.grid()));
    List<Geometry> wire = Strokes.metal(Lists.immutable.with(corners), rule.width(), rule.grid());
    Joint merged =
        new Joint(
            new Outline(Polygons.parts(OverlayNGRobust.union(old.toList().withAll(wire)))),
            new AffineTransformation());
    MutableList<LineSegment> edges = merged.fixed.select(edge -> edge.getLength() > SLIVER);
    MutableList<LineSegment> fresh =
        edges.reject(edge -> old.anySatisfy(shape -> runsOn(edge, shape)));
    for (LineSegment other : edges) {
      Polygon pin = pins.detect(shape -> runsOn(other, shape));
      double neck =
          pin == null
              ? rule.width()
              : Math.min(rule.width(), pin.getEnvelopeInternal().minExtent());
      if (fresh.anySatisfy(edge -> merged.tooClose(edge, other, rule.spacing(), neck))) {
        return false;
      }
    }
    return true;
  }

  private static boolean runsOn(LineSegment edge, Geometry shape) {
    return shape.isWithinDistance(shape.getFactory().createPoint(edge.midPoint()), TINY);
  }

  /** How far from its end a slanted wire first has its full width. */
  static double cutCorner(WireRule rule) {
    return CUT_SHARE * rule.width() / 2 + DRAWN_BACK * rule.grid();
  }

  /** Whether the joint is sound, for a wire that runs this far from its end inside the part. */
  static boolean sound(
      Outline outline, int part, int heading, Point end, double length, WireRule rule) {
    Joint joint = new Joint(outline, Heading.frame(heading, end));
    double half = rule.width() / 2.0;
    LineSegment[] sides = {
      new LineSegment(0, half, length, half),
      new LineSegment(length, -half, 0, -half),
      new LineSegment(0, -half, 0, half)
    };
    // A slanted end is drawn back to the grid and loses its corners; the metal must hide that.
    double slack = DRAWN_BACK * rule.grid();
    double cut = Heading.diagonal(heading) ? cutCorner(rule) : 0;
    MutableList<LineSegment> cap = joint.bare(sides[2]);
    if (cut > 0 && cap.notEmpty()) {
      return false;
    }
    MutableList<LineSegment> bare = joint.bare(sides[0]).withAll(joint.bare(sides[1]));
    if (cut > 0
        && (joint.bare(new LineSegment(slack, -half, slack, half)).notEmpty()
            || bare.anySatisfy(side -> side.minX() < cut))) {
      return false;
    }
    bare.addAll(cap);
    double neck = (double) Math.min(rule.width(), outline.size(part));
    double reach = Math.max(rule.width(), rule.spacing());
    double first = bare.collectDouble(LineSegment::minX).minIfEmpty(length);
    for (LineSegment edge : joint.fixed) {
      if (edge.maxX() > first - reach
          && edge.minY() < half + reach
          && edge.maxY() > -half - reach) {
        for (LineSegment shown : uncovered(edge, sides)) {
          if (bare.anySatisfy(side -> joint.tooClose(side, shown, rule.spacing(), neck))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** The parts of a line that have no fixed metal on their left. */
  private MutableList<LineSegment> bare(LineSegment side) {
    double size = size(side);
    // By the even-odd rule, along a line just to the left of the edge.
    MutableList<Double> cuts = Lists.mutable.empty();
    double dx = (side.p1.x - side.p0.x) / size;
    double dy = (side.p1.y - side.p0.y) / size;
    double line = dx * side.p0.y - dy * side.p0.x + TINY;
    for (int i = 0; i < fixed.size(); i++) {
      LineSegment edge = fixed.get(i);
      double from = dx * edge.p0.y - dy * edge.p0.x - line;
      double to = dx * edge.p1.y - dy * edge.p1.x - line;
      if ((from > 0) != (to > 0)) {
        cuts.add(side.projectionFactor(edge.pointAlong(from / (from - to))));
      }
    }
    cuts.sortThis();
    MutableList<LineSegment> parts = Lists.mutable.empty();
    for (int i = 0; i <= cuts.size(); i += 2) {
      double from = i == 0 ? 0 : Math.max(0, cuts.get(i - 1));
      double to = i == cuts.size() ? 1 : Math.min(1, cuts.get(i));
      if ((to - from) * size > SLIVER) {
        parts.add(new LineSegment(side.pointAlong(from), side.pointAlong(to)));
      }
    }
    return parts;
  }

  /** The parts of a fixed edge that are outside the wire with these sides. */
  private static MutableList<LineSegment> uncovered(LineSegment edge, LineSegment[] sides) {
    MutableList<LineSegment> parts = Lists.mutable.empty();
    LineSegment rest = edge;
    for (int i = 0; i < sides.length && rest != null; i++) {
      LineSegment outside = beyond(rest, sides[i], 1, -TINY);
      if (outside != null && size(outside) > SLIVER) {
        parts.add(outside);
      }
      rest = beyond(rest, sides[i], -1, TINY);
    }
    return parts;
  }

  private boolean tooClose(LineSegment a, LineSegment b, double spacing, double neck) {
    double dot = (a.p1.x - a.p0.x) * (b.p1.x - b.p0.x) + (a.p1.y - a.p0.y) * (b.p1.y - b.p0.y);
    double cosine = dot >= 0 ? 0 : dot / (size(a) * size(b));
    for (int side = -1; side <= 1 && cosine < FACING; side += 2) {
      LineSegment first = beyond(a, b, side, TINY);
      LineSegment second = beyond(b, a, side, TINY);
      double due = side > 0 ? spacing : cosine < BACKING ? neck : 1;
      if (first != null
          && second != null
          && first.distance(second) < due - 10 * TINY
          && (side < 0 || !shielded(first, second))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether fixed metal lies across the shortest line between two edges, which is then no notch.
   */
  private boolean shielded(LineSegment a, LineSegment b) {
    Coordinate[] ends = a.closestPoints(b);
    double size = ends[0].distance(ends[1]);
    double open = bare(new LineSegment(ends[0], ends[1])).sumOfDouble(LineSegment::getLength);
    double openBack = bare(new LineSegment(ends[1], ends[0])).sumOfDouble(LineSegment::getLength);
    return open < size - LEAST_SHIELD && Math.abs(open - openBack) < 1;
  }

  /** The part of an edge that is more than the margin to the left (1) or right (-1) of a line. */
  private static @Nullable LineSegment beyond(
      LineSegment edge, LineSegment line, int side, double margin) {
    double from = side * leftOf(line, edge.p0) - margin;
    double to = side * leftOf(line, edge.p1) - margin;
    if ((from > 0) == (to > 0)) {
      return from > 0 ? edge : null;
    }
    Coordinate crossing = edge.pointAlong(from / (from - to));
    return from > 0 ? new LineSegment(edge.p0, crossing) : new LineSegment(crossing, edge.p1);
  }

  private static double leftOf(LineSegment line, Coordinate point) {
    return ((line.p1.x - line.p0.x) * (point.y - line.p0.y)
            - (line.p1.y - line.p0.y) * (point.x - line.p0.x))
        / size(line);
  }

  /** JTS measures with {@link Math#hypot}, which is many times slower. */
  private static double size(LineSegment line) {
    double dx = line.p1.x - line.p0.x;
    double dy = line.p1.y - line.p0.y;
    return Math.sqrt(dx * dx + dy * dy);
  }
}
