package org.flatroute.internal.route.angle;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Polygons;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;

/**
 * A pin, via or piece of old wiring in which a wire may end at any angle. The wire aims at the
 * nearest point of its core, and goes in just far enough to hide its end.
 */
final class PinEntry extends EdgeGrid.Body {
  /** The share of a pin's thickness that is not its core, on each side. */
  private static final double RIM = 0.35;

  /** A shape counts as convex if its hull is no more than so much larger. */
  private static final double NEARLY = 1.01;

  private final Polygon shape;
  private final boolean centred;

  /** Each ring, with the metal on its right. */
  final MutableList<Coordinate[]> rings = Lists.mutable.empty();

  private Coordinate @Nullable [] core;
  private @Nullable Geometry hull;
  private boolean convex;

  /**
   * The shape must be in normal form. Unless it is entered at its centre, any part of it will do.
   */
  PinEntry(int net, double spacing, boolean waiver, Polygon shape, boolean centred) {
    super(net, 0, spacing, waiver);
    this.shape = shape;
    this.centred = centred;
    for (int hole = -1; hole < shape.getNumInteriorRing(); hole++) {
      rings.add(
          (hole < 0 ? shape.getExteriorRing() : shape.getInteriorRingN(hole)).getCoordinates());
    }
  }

  boolean covers(double x, double y) {
    return Polygons.covers(shape, new Coordinate(x, y));
  }

  /**
   * The end of a wire of this half width that comes from a point outside; null if it is not hidden.
   */
  @Nullable Node aim(Node from, double half, double margin) {
    Node goal = goal(from, half);
    return from.distance(goal) < 1 ? null : hidden(from, goal, half, margin);
  }

  private Node goal(Node from, double half) {
    Coordinate[] inner = core(half);
    double bestX = from.x;
    double bestY = from.y;
    double least = Double.POSITIVE_INFINITY;
    for (Coordinate[] ring : isConvex() ? List.<Coordinate[]>of(inner) : rings) {
      for (int i = 1; i < ring.length; i++) {
        Coordinate start = ring[i - 1];
        double dx = ring[i].x - start.x;
        double dy = ring[i].y - start.y;
        double along = (from.x - start.x) * dx + (from.y - start.y) * dy;
        double share =
            along <= 0 ? 0 : along >= dx * dx + dy * dy ? 1 : along / (dx * dx + dy * dy);
        double x = start.x + share * dx - from.x;
        double y = start.y + share * dy - from.y;
        if (x * x + y * y < least) {
          least = x * x + y * y;
          bestX = from.x + x;
          bestY = from.y + y;
        }
      }
    }
    return new Node(bestX, bestY);
  }

  /**
   * The first point on the line through two others at which the end of a wire lies within the
   * shape.
   */
  @Nullable Node hidden(Node from, Node through, double half, double margin) {
    double length = from.distance(through);
    double ux = (through.x - from.x) / length;
    double uy = (through.y - from.y) / length;
    double enters = 0;
    double leaves = Double.POSITIVE_INFINITY;
    for (int side = -1; side <= 1; side++) {
      double[] stay =
          stay(from.x - side * (half + margin) * uy, from.y + side * (half + margin) * ux, ux, uy);
      enters = Math.max(enters, stay[0]);
      leaves = Math.min(leaves, stay[1]);
    }
    // An arm that is thinner than the wire would be a neck.
    return enters + 2 * margin + (isConvex() ? 0 : 2 * half) > leaves || Double.isInfinite(enters)
        ? null
        : from.towards(
            through, Math.min(enters + margin + half / 4, (enters + leaves) / 2) / length);
  }

  /** From and to which length a ray is first within the shape. */
  private double[] stay(double x, double y, double ux, double uy) {
    double[] stay = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (Coordinate[] ring : rings) {
      double before = ux * (ring[0].y - y) - uy * (ring[0].x - x);
      for (int i = 1; i < ring.length; i++) {
        double after = ux * (ring[i].y - y) - uy * (ring[i].x - x);
        if (before > 0 != after > 0) {
          double share = before / (before - after);
          double at =
              ux * (ring[i - 1].x + share * (ring[i].x - ring[i - 1].x) - x)
                  + uy * (ring[i - 1].y + share * (ring[i].y - ring[i - 1].y) - y);
          int which = after > 0 ? 0 : 1;
          stay[which] = at > 0 && at < stay[which] ? at : stay[which];
        }
        before = after;
      }
    }
    return stay;
  }

  private synchronized Geometry hull() {
    if (hull == null) {
      hull = shape.convexHull().norm();
      convex = hull.getArea() < NEARLY * shape.getArea();
    }
    return hull;
  }

  private boolean isConvex() {
    hull();
    return convex;
  }

  /** What is left of a convex shape without its rim. Any other is met at its nearest point. */
  private synchronized Coordinate[] core(double half) {
    if (core != null) {
      return core;
    }
    Coordinate[] ring = hull().getCoordinates();
    double thickness = new MinimumDiameter(hull(), true).getLength();
    double depth = Math.min(RIM * thickness, centred ? thickness : 3 * half);
    Coordinate[] inner = shrunk(ring, depth);
    inner = inner.length > 0 ? inner : shrunk(ring, depth / 2);
    core = inner.length > 0 ? inner : ring;
    return core;
  }

  private static Coordinate[] shrunk(Coordinate[] ring, double depth) {
    CoordinateList left = new CoordinateList(ring);
    for (int i = 1; i < ring.length && !left.isEmpty(); i++) {
      double length = ring[i - 1].distance(ring[i]);
      double nx = (ring[i].y - ring[i - 1].y) / length;
      double ny = (ring[i - 1].x - ring[i].x) / length;
      CoordinateList kept = new CoordinateList();
      double before = 0;
      for (int j = 0; j < left.size(); j++) {
        Coordinate at = left.get(j);
        double inside = nx * (at.x - ring[i].x) + ny * (at.y - ring[i].y) - depth;
        if (j > 0 && inside >= 0 != before >= 0) {
          kept.add(
              new LineSegment(left.get(j - 1), at).pointAlong(before / (before - inside)), false);
        }
        if (inside >= 0) {
          kept.add(at, false);
        }
        before = inside;
      }
      kept.closeRing();
      left = kept;
    }
    return left.size() < 3 ? new Coordinate[0] : left.toCoordinateArray();
  }
}
