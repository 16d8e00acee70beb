package org.flatroute.internal.check;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Polygons;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.PointOnGeometryLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** The edges of merged metal, each with the metal on its right. */
final class MergedOutline {
  final Geometry merged;

  /** Each ring's edges in turn. An edge ends wherever the outline passes to another part. */
  final MutableList<MutableList<LineSegment>> rings = Lists.mutable.empty();

  private final PointOnGeometryLocator locator;

  /** The outline of a shape whose polygons may overlap. */
  MergedOutline(Geometry shapes) {
    merged = shapes.buffer(0);
    locator = new IndexedPointInAreaLocator(merged);
    for (Polygon polygon : Polygons.parts(merged)) {
      add(polygon.getExteriorRing());
      for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
        add(polygon.getInteriorRingN(i));
      }
    }
  }

  static MergedOutline of(MutableList<Patch> parts) {
    return new MergedOutline(
        new GeometryFactory()
            .createGeometryCollection(parts.collect(part -> part.shape).toArray(new Geometry[0])));
  }

  /** The same outline, with no corner on a straight edge. */
  MergedOutline straightened() {
    return new MergedOutline(DouglasPeuckerSimplifier.simplify(merged, Patch.EPSILON));
  }

  /** The same, and without the steps that come of rounding slanted edges. */
  MergedOutline withoutRounding() {
    return edges().anySatisfy(MergedOutline::isSlanted)
        ? new MergedOutline(DouglasPeuckerSimplifier.simplify(merged, Scope.ROUNDING))
        : straightened();
  }

  private void add(LinearRing ring) {
    Coordinate[] corners = ring.getCoordinates();
    MutableList<LineSegment> edges = Lists.mutable.withInitialCapacity(corners.length);
    for (int i = 1; i < corners.length; i++) {
      if (corners[i - 1].distance(corners[i]) > Patch.EPSILON) {
        edges.add(new LineSegment(corners[i - 1], corners[i]));
      }
    }
    rings.add(edges);
  }

  MutableList<LineSegment> edges() {
    return rings.flatCollect(ring -> ring);
  }

  boolean holds(Coordinate point) {
    return locator.locate(point) != Location.EXTERIOR;
  }

  /** The edge so many places on in its ring. */
  static LineSegment at(List<LineSegment> ring, int place) {
    return ring.get(Math.floorMod(place, ring.size()));
  }

  /** The unit vector along an edge. */
  static Vector2D heading(LineSegment edge) {
    return Vector2D.create(edge.p0, edge.p1).normalize();
  }

  static double cosine(LineSegment a, LineSegment b) {
    double ax = a.p1.x - a.p0.x;
    double ay = a.p1.y - a.p0.y;
    double bx = b.p1.x - b.p0.x;
    double by = b.p1.y - b.p0.y;
    return (ax * bx + ay * by) / Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
  }

  static boolean isSlanted(LineSegment edge) {
    return !edge.isHorizontal() && !edge.isVertical();
  }

  /** The angle by which the outline turns round the metal from one edge to the next. */
  static double turn(LineSegment from, LineSegment to) {
    return -heading(from).angleTo(heading(to));
  }

  /** The part of an edge that is inside the other's line (side 1) or outside it (side -1). */
  static @Nullable LineSegment beside(LineSegment edge, LineSegment other, int side) {
    Vector2D inward = heading(other).rotateByQuarterCircle(-side);
    double a = inward.dot(Vector2D.create(other.p0, edge.p0));
    double b = inward.dot(Vector2D.create(other.p0, edge.p1));
    if (Math.max(a, b) <= Patch.EPSILON) {
      return null;
    }
    if (Math.min(a, b) >= -Patch.EPSILON) {
      return edge;
    }
    Coordinate crossing = edge.pointAlong(a / (a - b));
    return a < 0 ? new LineSegment(crossing, edge.p1) : new LineSegment(edge.p0, crossing);
  }

  /** For how long two edges run side by side in opposite directions; 0 if they do not. */
  static double run(LineSegment a, LineSegment b) {
    return cosine(a, b) > Patch.EPSILON - 1
        ? 0
        : a.getLength() * Math.abs(a.segmentFraction(b.p0) - a.segmentFraction(b.p1));
  }
}
