package org.flatroute.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.locationtech.jts.algorithm.InteriorPointArea;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.overlayng.PrecisionReducer;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.operation.polygonize.Polygonizer;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import org.locationtech.jts.triangulate.polygon.PolygonHoleJoiner;

/**
 * Turns outlines into valid polygons with whole coordinates. Convex shapes that stand apart, which
 * is nearly all, never load the overlay code.
 */
public final class Polygons {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final PrecisionModel UNITS = new PrecisionModel(1);
  private static final int FEW = 2000;
  private static final LinearRing[] NO_HOLES = {};

  private Polygons() {}

  /** The area inside an outline; corners between units move outward. It may be empty. */
  public static Geometry of(double[] outline) {
    int corners = outline.length / 2;
    double turn = Math.signum(area(outline));
    Coordinate[] ring = new Coordinate[corners + 1];
    int size = 0;
    for (int i = 0; i < corners; i++) {
      int before = 2 * ((i + corners - 1) % corners);
      int after = 2 * ((i + 1) % corners);
      Coordinate corner =
          new Coordinate(
              outward(outline[2 * i], turn * (outline[after + 1] - outline[before + 1])),
              outward(outline[2 * i + 1], turn * (outline[before] - outline[after])));
      if (size == 0 || !corner.equals2D(ring[size - 1])) {
        ring[size++] = corner;
      }
    }
    if (size > 1 && ring[0].equals2D(ring[size - 1])) {
      size--;
    }
    if (size < 3) {
      return FACTORY.createPolygon();
    }
    ring[size] = ring[0];
    Polygon polygon =
        FACTORY.createPolygon(
            FACTORY.createLinearRing(size == corners ? ring : Arrays.copyOf(ring, size + 1)),
            NO_HOLES);
    if (isConvex(ring, size) || polygon.isValid()) {
      return polygon;
    }
    return PrecisionReducer.reducePrecision(GeometryFixer.fix(polygon), UNITS);
  }

  private static double outward(double value, double normal) {
    return (normal > 0 ? Math.ceil(value) : normal < 0 ? Math.floor(value) : Math.rint(value))
        + 0.0;
  }

  private static double area(double[] outline) {
    double sum = 0;
    for (int i = 2; i + 2 < outline.length; i += 2) {
      sum +=
          (outline[i] - outline[0]) * (outline[i + 3] - outline[1])
              - (outline[i + 2] - outline[0]) * (outline[i + 1] - outline[1]);
    }
    return sum;
  }

  /** Every corner turns the same way, and the ring goes round once. */
  private static boolean isConvex(Coordinate[] ring, int size) {
    double way = 0;
    int lowest = 0;
    for (int i = 0; i < size; i++) {
      Coordinate a = ring[(i + size - 1) % size];
      Coordinate b = ring[i];
      Coordinate c = ring[i + 1];
      double turn = Math.signum((b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x));
      if (turn == 0 || turn == -way) {
        return false;
      }
      way = turn;
      lowest += b.compareTo(a) < 0 && b.compareTo(c) < 0 ? 1 : 0;
    }
    return lowest == 1;
  }

  /** All that an outline with whole corners winds round, either way and however often. */
  public static Geometry filled(double[] outline) {
    CoordinateList ring = new CoordinateList();
    for (int i = 0; i < outline.length; i += 2) {
      ring.add(new Coordinate(outline[i], outline[i + 1]), false);
    }
    ring.closeRing();
    Coordinate[] corners = ring.toCoordinateArray();
    if (corners.length <= 3) {
      return FACTORY.createPolygon();
    }
    Polygon polygon = FACTORY.createPolygon(corners);
    if (isConvex(corners, corners.length - 1) || polygon.isValid()) {
      return polygon;
    }
    Polygonizer faces = new Polygonizer();
    faces.add(
        OverlayNGRobust.overlay(
            polygon.getExteriorRing(), FACTORY.createLineString(), OverlayNG.UNION));
    MutableList<Geometry> wound =
        Lists.mutable
            .<Geometry>withAll(parts(faces.getGeometry()))
            .select(face -> winding(corners, InteriorPointArea.getInteriorPoint(face)) != 0);
    return wound.isEmpty() ? FACTORY.createPolygon() : rounded(OverlayNGRobust.union(wound));
  }

  private static int winding(Coordinate[] ring, Coordinate point) {
    int turns = 0;
    for (int i = 1; i < ring.length; i++) {
      int rise = (ring[i].y > point.y ? 1 : 0) - (ring[i - 1].y > point.y ? 1 : 0);
      turns += rise != 0 && Orientation.index(ring[i - 1], ring[i], point) == rise ? rise : 0;
    }
    return turns;
  }

  /** The outline from which {@link #of} makes the polygon again. A slit leads to each hole. */
  public static double[] outline(Polygon polygon) {
    Coordinate[] ring =
        polygon.getNumInteriorRing() == 0
            ? polygon.getCoordinates()
            : PolygonHoleJoiner.join(polygon);
    double[] outline = new double[2 * (ring.length - 1)];
    Arrays.setAll(outline, i -> ring[i / 2].getOrdinate(i % 2));
    return outline;
  }

  /** Whether the point is inside the shape or on its edge. */
  public static boolean covers(Geometry shape, Coordinate point) {
    return SimplePointInAreaLocator.isContained(point, shape);
  }

  /** The separate polygons of a shape. */
  public static MutableList<Polygon> parts(Geometry shape) {
    MutableList<Polygon> parts = Lists.mutable.empty();
    for (int i = 0; i < shape.getNumGeometries(); i++) {
      Geometry part = shape.getGeometryN(i);
      if (part instanceof Polygon polygon && !polygon.isEmpty()) {
        parts.add(polygon);
      } else if (part instanceof GeometryCollection) {
        parts.addAll(parts(part));
      }
    }
    return parts;
  }

  public static Geometry union(List<Geometry> geometries) {
    MutableList<Geometry> parts = Lists.mutable.empty();
    for (Geometry geometry : geometries) {
      for (int i = 0; i < geometry.getNumGeometries() && !geometry.isEmpty(); i++) {
        parts.add(geometry.getGeometryN(i));
      }
    }
    if (parts.isEmpty()) {
      return FACTORY.createPolygon();
    }
    if (parts.size() <= FEW && standApart(parts)) {
      return FACTORY.buildGeometry(parts);
    }
    return tidy(UnaryUnionNG.union(parts, FACTORY, UNITS));
  }

  /** The union, rounded once at the end, which for many shapes is far quicker than at each step. */
  public static Geometry roundedUnion(List<Geometry> shapes) {
    return shapes.size() < 2 ? union(shapes) : rounded(OverlayNGRobust.union(shapes));
  }

  private static Geometry rounded(Geometry exact) {
    boolean whole =
        Arrays.stream(exact.getCoordinates())
            .allMatch(at -> at.x == Math.rint(at.x) && at.y == Math.rint(at.y));
    return FACTORY.buildGeometry(
        parts(whole ? exact : PrecisionReducer.reducePrecision(exact, UNITS))
            .collect(Polygons::straightened));
  }

  /**
   * The polygon with no corner on a straight edge. JTS's simplifier recurses once for each tooth of
   * a comb.
   */
  public static Polygon straightened(Polygon polygon) {
    MutableList<LinearRing> rings = Lists.mutable.empty();
    for (Coordinate[] ring : Slabs.rings(polygon)) {
      CoordinateList corners = new CoordinateList();
      for (int i = 1; i < ring.length; i++) {
        Coordinate after = ring[i + 1 < ring.length ? i + 1 : 1];
        if (Orientation.index(ring[i - 1], ring[i], after) != Orientation.COLLINEAR) {
          corners.add(ring[i], true);
        }
      }
      corners.closeRing();
      rings.add(FACTORY.createLinearRing(corners.toCoordinateArray()));
    }
    return FACTORY.createPolygon(rings.getFirst(), rings.drop(1).toArray(new LinearRing[0]));
  }

  private static boolean standApart(List<Geometry> parts) {
    Envelope[] boxes = new Envelope[parts.size()];
    Arrays.setAll(boxes, i -> parts.get(i).getEnvelopeInternal());
    Arrays.sort(boxes);
    for (int i = 0; i < boxes.length; i++) {
      for (int j = i + 1; j < boxes.length && boxes[j].getMinX() <= boxes[i].getMaxX(); j++) {
        if (boxes[i].intersects(boxes[j])) {
          return false;
        }
      }
    }
    return true;
  }

  public static Geometry minus(Geometry shape, Geometry holes) {
    return shape.getEnvelopeInternal().intersects(holes.getEnvelopeInternal())
        ? tidy(OverlayNG.overlay(shape, holes, OverlayNG.DIFFERENCE, UNITS))
        : shape;
  }

  /** Drops what has collapsed to a line, and the corners that lie on straight edges. */
  private static Geometry tidy(Geometry overlay) {
    MutableList<Polygon> parts = parts(overlay);
    return parts.isEmpty()
        ? FACTORY.createPolygon()
        : DouglasPeuckerSimplifier.simplify(FACTORY.buildGeometry(parts), 0);
  }

  /** A placed copy. The shift is rounded to whole units. */
  public static Geometry placed(Geometry shape, Placement placement) {
    Placement whole = placement.at(Math.rint(placement.dx()), Math.rint(placement.dy()));
    Polygon[] parts = new Polygon[shape.getNumGeometries()];
    for (int i = 0; i < parts.length; i++) {
      Polygon part = (Polygon) shape.getGeometryN(i);
      LinearRing[] holes =
          part.getNumInteriorRing() == 0 ? NO_HOLES : new LinearRing[part.getNumInteriorRing()];
      for (int h = 0; h < holes.length; h++) {
        holes[h] = placedRing(part.getInteriorRingN(h), whole);
      }
      parts[i] = FACTORY.createPolygon(placedRing(part.getExteriorRing(), whole), holes);
    }
    return parts.length == 1 ? parts[0] : FACTORY.createMultiPolygon(parts);
  }

  private static LinearRing placedRing(LinearRing ring, Placement placement) {
    Coordinate[] from = ring.getCoordinates();
    Coordinate[] to = new Coordinate[from.length];
    for (int i = 0; i < from.length - 1; i++) {
      to[i] =
          new Coordinate(
              placement.x(from[i].x, from[i].y) + 0.0, placement.y(from[i].x, from[i].y) + 0.0);
    }
    if (to.length > 0) {
      to[to.length - 1] = to[0];
    }
    return FACTORY.createLinearRing(to);
  }

  /** The largest coordinate, whatever its sign. */
  public static double reach(Geometry shape) {
    Envelope box = shape.getEnvelopeInternal();
    return Math.max(
        Math.max(-box.getMinX(), box.getMaxX()), Math.max(-box.getMinY(), box.getMaxY()));
  }

  /** Whether the shape is anywhere wider than this, by half a unit or more. */
  public static boolean isWider(Geometry shape, double width) {
    BufferParameters square = new BufferParameters();
    square.setJoinStyle(BufferParameters.JOIN_MITRE);
    return !BufferOp.bufferOp(shape, -width / 2 - 0.25, square).isEmpty();
  }

  /** The parts of the shape that are at least so many whole units wide. It may be empty. */
  public static Geometry atLeastWide(Geometry shape, double width) {
    BufferParameters square = new BufferParameters();
    square.setJoinStyle(BufferParameters.JOIN_MITRE);
    // A quarter of a unit less, so that a part of exactly that width leaves a core.
    double half = width / 2 - 0.25;
    Geometry core = BufferOp.bufferOp(shape, -half, square);
    return core.isEmpty()
        ? core
        : tidy(
            OverlayNG.overlay(
                shape, BufferOp.bufferOp(core, half, square), OverlayNG.INTERSECTION, UNITS));
  }

  /** A bound on the width: the narrow side of the box round the widest part. */
  public static double width(Geometry shape) {
    double widest = 0;
    for (int i = 0; i < shape.getNumGeometries(); i++) {
      widest = Math.max(widest, shape.getGeometryN(i).getEnvelopeInternal().minExtent());
    }
    return widest;
  }
}
