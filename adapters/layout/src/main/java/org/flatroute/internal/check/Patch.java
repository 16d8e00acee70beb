package org.flatroute.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.Source;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** One polygon of metal. */
final class Patch {
  /**
   * Far below a database unit, and far above the rounding of a double at the largest coordinate.
   */
  static final double EPSILON = 1e-3;

  /** How near a point must be to count as on the polygon. */
  static final double ON = 20 * EPSILON;

  private static final int RUN_EDGES = 8;

  /** With more corners than these, finding whether it covers a point is worth an index. */
  private static final int MANY_CORNERS = 500;

  /** The edges between two corners of a ring, and the box round them. */
  private record Run(Coordinate[] ring, int first, int last, Envelope box) {}

  final Metal metal;
  final Polygon shape;
  final Envelope box;
  final boolean isBox;

  /** Whether a report adds it to the design. */
  final boolean added;

  private volatile Coordinate @Nullable [][] rings;
  private volatile double thickness;
  private volatile Run @Nullable [] runs;
  private volatile @Nullable PointOnGeometryLocator locator;

  private Patch(Metal metal, Polygon shape, boolean added) {
    this.metal = metal;
    this.shape = shape;
    this.box = shape.getEnvelopeInternal();
    this.added = added;
    isBox = shape.isRectangle();
  }

  /** A part for each polygon of the shape. */
  static MutableList<Patch> of(Metal metal, boolean added) {
    return Polygons.parts(metal.shape()).collect(polygon -> new Patch(metal, polygon, added));
  }

  /** Its net, or else its own name. */
  String owner() {
    return Objects.requireNonNullElse(metal.net(), metal.label());
  }

  boolean isOfNetWith(Patch other) {
    return metal.net() != null && metal.net().equals(other.metal.net());
  }

  /** Whether every tool draws it as metal of its net. */
  boolean conducts() {
    return metal.source() != Source.OBSTACLE;
  }

  /** The width of the narrowest strip that holds it. */
  double thickness() {
    if (thickness == 0) {
      thickness = isBox ? box.minExtent() : new MinimumDiameter(shape).getLength();
    }
    return thickness;
  }

  /** The length of its longest edge through the point, or 0. */
  double longestEdgeAt(Coordinate point) {
    double longest = 0;
    for (Coordinate[] ring : rings()) {
      for (int i = 1; i < ring.length; i++) {
        LineSegment edge = new LineSegment(ring[i - 1], ring[i]);
        longest =
            edge.distance(point) <= Scope.ROUNDING ? Math.max(longest, edge.getLength()) : longest;
      }
    }
    return longest;
  }

  /** Its shell and then its holes, each with the metal on its right. */
  Coordinate[][] rings() {
    if (rings == null) {
      Coordinate[][] all = new Coordinate[1 + shape.getNumInteriorRing()][];
      for (int i = 0; i < all.length; i++) {
        all[i] =
            (i == 0 ? shape.getExteriorRing() : shape.getInteriorRingN(i - 1)).getCoordinates();
        if (Area.ofRingSigned(all[i]) < 0 == (i == 0)) {
          all[i] = all[i].clone();
          CoordinateArrays.reverse(all[i]);
        }
      }
      rings = all;
    }
    return rings;
  }

  /** Whether the point is inside it or on its outline. */
  boolean covers(Coordinate point) {
    if (!box.covers(point)) {
      return false;
    }
    if (isBox || shape.getNumPoints() <= MANY_CORNERS) {
      return isBox || SimplePointInAreaLocator.containsPointInPolygon(point, shape);
    }
    if (locator == null) {
      locator = new IndexedPointInAreaLocator(shape);
    }
    return locator.locate(point) != Location.EXTERIOR;
  }

  /** Whether the line comes within rounding of it. */
  boolean touches(LineSegment line) {
    return isWithin(line, ON);
  }

  boolean isWithin(LineSegment line, double distance) {
    return covers(line.p0) || nearest(line.p0, line.p1, distance) != null;
  }

  /**
   * The line across the nearest approach of the two if that is below the limit; a point if they
   * meet.
   */
  @Nullable LineSegment gap(Patch other, double limit) {
    if (box.distance(other.box) >= limit) {
      return null;
    }
    for (Coordinate corner : List.of(rings()[0][0], other.rings()[0][0])) {
      if (covers(corner) && other.covers(corner)) {
        return new LineSegment(corner, corner);
      }
    }
    LineSegment nearest = null;
    double least = limit - EPSILON;
    for (Run run : other.runs()) {
      Coordinate[] ring = run.ring;
      for (int i = run.box.distance(box) < least ? run.first + 1 : ring.length;
          i <= run.last;
          i++) {
        LineSegment gap =
            isNear(box, ring[i - 1], ring[i], least) ? nearest(ring[i - 1], ring[i], least) : null;
        if (gap != null) {
          nearest = gap;
          least = gap.getLength();
        }
      }
    }
    return nearest;
  }

  private @Nullable LineSegment nearest(Coordinate from, Coordinate to, double limit) {
    Envelope line = new Envelope(from, to);
    LineSegment nearest = null;
    double least = limit;
    for (Run run : runs()) {
      Coordinate[] ring = run.ring;
      for (int i = isNear(run.box, from, to, least) ? run.first + 1 : ring.length;
          i <= run.last;
          i++) {
        double distance =
            isNear(line, ring[i - 1], ring[i], least)
                    && !isAside(from, to, ring[i - 1], ring[i], least)
                ? Distance.segmentToSegment(from, to, ring[i - 1], ring[i])
                : least;
        if (distance < least) {
          least = distance;
          nearest = new LineSegment(ring[i - 1], ring[i]);
        }
      }
    }
    return nearest == null ? null : across(nearest, new LineSegment(from, to));
  }

  /** Whether an edge lies wholly to one side of a line, and surely further from it than this. */
  private static boolean isAside(
      Coordinate from, Coordinate to, Coordinate a, Coordinate b, double distance) {
    double dx = to.x - from.x;
    double dy = to.y - from.y;
    double reach = (distance + 1) * (Math.abs(dx) + Math.abs(dy));
    double first = dx * (a.y - from.y) - dy * (a.x - from.x);
    double second = dx * (b.y - from.y) - dy * (b.x - from.x);
    return (first > reach && second > reach) || (first < -reach && second < -reach);
  }

  private Run[] runs() {
    if (runs == null) {
      MutableList<Run> all = Lists.mutable.empty();
      for (Coordinate[] ring : rings()) {
        for (int first = 0; first + 1 < ring.length; first += RUN_EDGES) {
          int last = Math.min(first + RUN_EDGES, ring.length - 1);
          all.add(
              new Run(
                  ring,
                  first,
                  last,
                  CoordinateArrays.envelope(Arrays.copyOfRange(ring, first, last + 1))));
        }
      }
      runs = all.toArray(new Run[0]);
    }
    return runs;
  }

  /** The shortest line from one edge to the other. */
  static LineSegment across(LineSegment one, LineSegment other) {
    Coordinate[] ends = one.closestPoints(other);
    return new LineSegment(ends[0], ends[1]);
  }

  /** Whether the box round the edge comes within the distance of this one. */
  static boolean isNear(Envelope box, Coordinate from, Coordinate to, double distance) {
    return Math.min(from.x, to.x) - distance <= box.getMaxX()
        && Math.max(from.x, to.x) + distance >= box.getMinX()
        && Math.min(from.y, to.y) - distance <= box.getMaxY()
        && Math.max(from.y, to.y) + distance >= box.getMinY();
  }

  /** Whether it shares area with the shape. */
  boolean overlaps(Geometry other) {
    return box.intersects(other.getEnvelopeInternal())
        && OverlayNGRobust.overlay(shape, other, OverlayNG.INTERSECTION).getArea() > ON;
  }
}
