package org.flatroute.internal.geometry;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;

/**
 * Cuts polygons into octagons. That is exact where the edges run at multiples of 45 degrees;
 * elsewhere a cover is slightly too large.
 */
public final class Slabs {
  /** A convex polygon that fills this share of its octagon, as a disc does, stays in one piece. */
  private static final double NEARLY_FULL = 0.9;

  private static final int MOST_STEPS = 4096;

  /** The places on a side at which its depth is measured. */
  private static final int SAMPLES = 9;

  private record Edge(Coordinate low, Coordinate high) {
    double at(double y) {
      return low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y);
    }

    /** A bound on how far the octagon round the edge's stretch of this height strays from it. */
    double error(double height) {
      return stray(Math.abs(high.x - low.x) * height / (high.y - low.y), height);
    }

    static double stray(double run, double height) {
      return Math.min(Math.min(run, height), Math.abs(run - height));
    }
  }

  private record Trapezoid(Edge left, Edge right, double bottom, double top) {
    Octagon cover() {
      return Octagon.around(
          new Coordinate(left.at(bottom), bottom),
          new Coordinate(left.at(top), top),
          new Coordinate(right.at(bottom), bottom),
          new Coordinate(right.at(top), top));
    }

    /** Its line at a height, in figures too coarse to differ by rounding. */
    List<Float> across(double y) {
      return List.of((float) left.at(y) + 0f, (float) right.at(y) + 0f, (float) y);
    }

    /** About how deep its two sides lie within an octagon that holds it. */
    double depthIn(Octagon hull) {
      double deepest = 0;
      for (int i = 0; i < 2 * SAMPLES; i++) {
        double y = bottom + (top - bottom) * (i % SAMPLES) / (SAMPLES - 1);
        deepest = Math.max(deepest, hull.depth((i < SAMPLES ? left : right).at(y), y));
      }
      return deepest;
    }
  }

  private Slabs() {}

  /** Octagons that together hold the shape, and stray from it by about the tolerance at most. */
  public static MutableList<Octagon> cover(Geometry shape, long tolerance) {
    return cover(shape, tolerance, hull -> false);
  }

  /** The same, but a round shape of any size is one octagon if that passes the test. */
  public static MutableList<Octagon> cover(
      Geometry shape, long tolerance, Predicate<Octagon> harmless) {
    MutableList<Octagon> cover = Lists.mutable.empty();
    for (Polygon polygon : Polygons.parts(shape)) {
      Octagon hull = Octagon.around(polygon.getCoordinates());
      double excess = hull.area() - polygon.getArea();
      if (excess < 1
          || (nearlyOctagon(polygon)
              && (excess < polygon.getLength() * (double) tolerance || harmless.test(hull)))) {
        cover.add(hull);
      } else {
        cut(rings(polygon)).each(slab -> slice(slab, tolerance, cover));
      }
    }
    return cover;
  }

  /**
   * The same with as few octagons as the tolerance allows: one may hold many slabs, and an oblique
   * side that strays by less stays whole.
   */
  public static MutableList<Octagon> coarseCover(Geometry shape, long tolerance) {
    MutableList<Octagon> cover = Lists.mutable.empty();
    for (Polygon polygon : Polygons.parts(shape)) {
      stacks(cut(rings(polygon))).each(stack -> coverStack(stack, tolerance, cover));
    }
    return cover;
  }

  /** The runs of slabs in which each has the top of the one before for its bottom. */
  private static MutableList<MutableList<Trapezoid>> stacks(MutableList<Trapezoid> slabs) {
    MutableList<MutableList<Trapezoid>> stacks = Lists.mutable.empty();
    Map<List<Float>, MutableList<Trapezoid>> byTop = new HashMap<>();
    for (Trapezoid slab : slabs) {
      MutableList<Trapezoid> stack = byTop.remove(slab.across(slab.bottom));
      if (stack == null) {
        stack = stacks.with(Lists.mutable.empty()).getLast();
      }
      byTop.put(slab.across(slab.top), stack.with(slab));
    }
    return stacks;
  }

  private static void coverStack(
      MutableList<Trapezoid> stack, long tolerance, MutableList<Octagon> cover) {
    Octagon hull = stack.collect(Trapezoid::cover).reduce(Octagon::hull).orElseThrow();
    double depth = stack.collectDouble(slab -> slab.depthIn(hull)).max();
    if (depth <= (double) tolerance) {
      cover.add(hull);
    } else if (stack.size() == 1) {
      steps(stack.getOnly(), Math.ceil(depth / (double) tolerance), cover);
    } else {
      coverStack(stack.take(stack.size() / 2), tolerance, cover);
      coverStack(stack.drop(stack.size() / 2), tolerance, cover);
    }
  }

  /** How far the octagon round any one side of the shape strays from that side, at most. */
  public static double stray(Geometry shape) {
    double most = 0;
    for (Coordinate[] ring : Polygons.parts(shape).flatCollect(Slabs::rings)) {
      for (int i = 1; i < ring.length; i++) {
        double height = Math.abs(ring[i].y - ring[i - 1].y);
        most = Math.max(most, Edge.stray(Math.abs(ring[i].x - ring[i - 1].x), height));
      }
    }
    return most;
  }

  /** Octagons that hold all of the frame that is outside the shape. */
  public static MutableList<Octagon> complement(Geometry shape, Octagon frame, long tolerance) {
    MutableList<Coordinate[]> rings = Polygons.parts(shape).flatCollect(Slabs::rings);
    rings.add(
        new Coordinate[] {
          new Coordinate((double) frame.minX(), (double) frame.minY()),
          new Coordinate((double) frame.maxX(), (double) frame.minY()),
          new Coordinate((double) frame.maxX(), (double) frame.maxY()),
          new Coordinate((double) frame.minX(), (double) frame.maxY())
        });
    MutableList<Octagon> cover = Lists.mutable.empty();
    cut(rings).each(slab -> slice(slab, tolerance, cover));
    return cover;
  }

  private static boolean nearlyOctagon(Polygon polygon) {
    double area = polygon.getArea();
    return polygon.getNumInteriorRing() == 0
        && area >= NEARLY_FULL * Octagon.around(polygon.getCoordinates()).area()
        && area >= 0.999 * polygon.convexHull().getArea();
  }

  /** The shell, then the holes. */
  public static MutableList<Coordinate[]> rings(Polygon polygon) {
    MutableList<Coordinate[]> rings = Lists.mutable.empty();
    rings.add(polygon.getExteriorRing().getCoordinates());
    for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
      rings.add(polygon.getInteriorRingN(i).getCoordinates());
    }
    return rings;
  }

  /** Sweeps upwards; by the even-odd rule, each pair of edges met bounds a trapezoid. */
  private static MutableList<Trapezoid> cut(MutableList<Coordinate[]> rings) {
    MutableList<Edge> edges = Lists.mutable.empty();
    for (Coordinate[] ring : rings) {
      for (int i = 0; i < ring.length; i++) {
        Coordinate a = ring[i];
        Coordinate b = ring[(i + 1) % ring.length];
        if (a.y != b.y) {
          edges.add(a.y < b.y ? new Edge(a, b) : new Edge(b, a));
        }
      }
    }
    edges.sortThis(Comparator.comparingDouble(edge -> edge.low().y));
    double[] levels =
        edges
            .collectDouble(edge -> edge.low().y)
            .withAll(edges.collectDouble(edge -> edge.high().y))
            .distinct()
            .toSortedArray();
    MutableList<Trapezoid> slabs = Lists.mutable.empty();
    MutableList<Edge> active = Lists.mutable.empty();
    int next = 0;
    for (int level = 0; level + 1 < levels.length; level++) {
      double bottom = levels[level];
      double top = levels[level + 1];
      for (; next < edges.size() && edges.get(next).low().y <= bottom; next++) {
        active.add(edges.get(next));
      }
      active.removeIf((Predicate<Edge>) edge -> edge.high().y <= bottom);
      active.sortThis(Comparator.comparingDouble(edge -> edge.at((bottom + top) / 2)));
      for (int i = 0; i + 1 < active.size(); i += 2) {
        slabs.add(new Trapezoid(active.get(i), active.get(i + 1), bottom, top));
      }
    }
    return slabs;
  }

  private static void slice(Trapezoid whole, long tolerance, MutableList<Octagon> cover) {
    double height = whole.top() - whole.bottom();
    double error = Math.max(whole.left().error(height), whole.right().error(height));
    steps(whole, Math.ceil(error / (double) tolerance), cover);
  }

  private static void steps(Trapezoid whole, double wanted, MutableList<Octagon> cover) {
    int steps = (int) Math.max(1, Math.min(MOST_STEPS, wanted));
    double height = whole.top() - whole.bottom();
    double bottom = whole.bottom();
    for (int step = 1; step <= steps; step++) {
      double top = step == steps ? whole.top() : whole.bottom() + height * step / steps;
      cover.add(new Trapezoid(whole.left(), whole.right(), bottom, top).cover());
      bottom = top;
    }
  }
}
