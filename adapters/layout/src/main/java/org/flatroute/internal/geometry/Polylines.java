package org.flatroute.internal.geometry;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.primitive.IntInterval;
import org.flatroute.Point;
import org.flatroute.engine.internal.primitives.DisjointSets;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Centre lines, and shapes that touch, in the terms of JTS. */
public final class Polylines {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private Polylines() {}

  public static Coordinate at(Point point) {
    return new Coordinate(point.x(), point.y());
  }

  public static Point nearest(Coordinate at) {
    return new Point((int) Math.round(at.x), (int) Math.round(at.y));
  }

  /** The line through two or more points. */
  public static LineString of(ImmutableList<Point> path) {
    return FACTORY.createLineString(path.collect(Polylines::at).toArray(new Coordinate[0]));
  }

  /** The shapes as one, not merged. */
  public static Geometry together(ListIterable<? extends Geometry> shapes) {
    return FACTORY.createGeometryCollection(shapes.toArray(new Geometry[0]));
  }

  /** The items in sets whose shapes touch, each in the order of the list. */
  public static <T> MutableList<MutableList<T>> touching(
      ListIterable<T> items, Function<T, Geometry> shapeOf) {
    MutableList<Geometry> shapes = items.collect(shapeOf::apply, Lists.mutable.empty());
    HPRtree index = new HPRtree();
    shapes.forEachWithIndex((shape, i) -> index.insert(shape.getEnvelopeInternal(), i));
    DisjointSets joined = new DisjointSets(shapes.size());
    shapes.forEachWithIndex(
        (shape, i) ->
            index.query(
                shape.getEnvelopeInternal(),
                found -> {
                  int other = (Integer) found;
                  if (joined.root(i) != joined.root(other)
                      && shape.isWithinDistance(shapes.get(other), 0)) {
                    joined.join(i, other);
                  }
                }));
    Map<Integer, MutableList<T>> sets = new LinkedHashMap<>();
    items.forEachWithIndex(
        (item, i) ->
            sets.computeIfAbsent(joined.root(i), absent -> Lists.mutable.empty()).add(item));
    return Lists.mutable.withAll(sets.values());
  }

  /** The corners of a polygon's outline, then those of each hole. */
  public static ImmutableList<ImmutableList<Point>> rings(Polygon shape) {
    return IntInterval.fromTo(-1, shape.getNumInteriorRing() - 1)
        .collect(hole -> hole < 0 ? shape.getExteriorRing() : shape.getInteriorRingN(hole))
        .collect(
            ring ->
                Lists.immutable
                    .with(ring.getCoordinates())
                    .take(ring.getNumPoints() - 1)
                    .collect(Polylines::nearest));
  }
}
