package org.flatroute.internal.format.gds;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Polygons;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;
import org.locationtech.jts.triangulate.tri.Tri;

/**
 * Merges shapes into polygons that the format can hold, with exactly the same metal. Nothing is
 * snapped: where a union would have a corner off the grid, a hole or too many corners, each half of
 * the shapes is merged on its own.
 */
final class Boundaries {
  /** A record holds 8,191 points, but some readers take its length for a signed number. */
  static final int MAX_CORNERS = 4000;

  private Boundaries() {}

  static MutableList<Polygon> merged(MutableList<Polygon> shapes, int grid) {
    if (shapes.size() < 2) {
      return shapes.flatCollect(Boundaries::whole);
    }
    Geometry union = OverlayNGRobust.union(Lists.mutable.<Geometry>withAll(shapes));
    MutableList<Polygon> parts = Polygons.parts(union).collect(Polygons::straightened);
    if (parts.allSatisfy(part -> fits(part) && isOnGrid(part, grid))) {
      return parts;
    }
    int half = shapes.size() / 2;
    return merged(shapes.take(half), grid).withAll(merged(shapes.drop(half), grid));
  }

  /** One polygon, cut from corner to corner if it must be. */
  static MutableList<Polygon> whole(Polygon shape) {
    if (fits(shape)) {
      return Lists.mutable.with(shape);
    }
    List<Tri> triangles = new ConstrainedDelaunayTriangulator(shape).getTriangles();
    Set<Tri> taken = new HashSet<>();
    MutableList<Polygon> pieces = Lists.mutable.empty();
    for (Tri first : triangles) {
      MutableList<Tri> piece = taken.add(first) ? Lists.mutable.with(first) : Lists.mutable.empty();
      // Each triangle adds one corner at most.
      for (int i = 0; i < 3 * piece.size() && piece.size() + 2 < MAX_CORNERS; i++) {
        Tri next = piece.get(i / 3).getAdjacent(i % 3);
        if (next != null && taken.add(next)) {
          piece.add(next);
        }
      }
      pieces.addAll(merged(piece.collect(each -> each.toPolygon(shape.getFactory())), 1));
    }
    return pieces;
  }

  private static boolean fits(Polygon polygon) {
    return polygon.getNumInteriorRing() == 0 && polygon.getNumPoints() <= MAX_CORNERS + 1;
  }

  private static boolean isOnGrid(Polygon polygon, int grid) {
    return Arrays.stream(polygon.getCoordinates())
        .allMatch(corner -> corner.x % grid == 0 && corner.y % grid == 0);
  }
}
