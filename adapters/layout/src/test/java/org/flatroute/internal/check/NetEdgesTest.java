package org.flatroute.internal.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Locale;
import java.util.Random;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Outlines;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class NetEdgesTest {
  private static MutableList<Patch> parts(MutableList<Geometry> shapes) {
    return shapes.flatCollect(shape -> Patch.of(new Metal(shape, Source.WIRING, "n", "", 0), true));
  }

  private static MutableList<String> text(MutableList<LineSegment> edges) {
    return edges
        .collect(
            edge ->
                String.format(
                    Locale.ROOT,
                    "%.2f %.2f %.2f %.2f",
                    edge.p0.x + 1e-5,
                    edge.p0.y + 1e-5,
                    edge.p1.x + 1e-5,
                    edge.p1.y + 1e-5))
        .sortThis();
  }

  @Test
  void boxesThatAbutOrCoincideLeaveOneOutline() {
    Geometry left = Polygons.of(Outlines.box(0, 0, 4, 2));
    MutableList<Patch> parts =
        parts(Lists.mutable.with(left, left, Polygons.of(Outlines.box(4, 0, 6, 2))));
    MutableList<LineSegment> edges = NetEdges.of(new PatchIndex(parts));
    assertEquals(6, edges.size());
    assertEquals(16, edges.sumOfDouble(LineSegment::getLength));
  }

  /** On a coarse grid most shapes share corners and edges, which is where merging goes wrong. */
  @ParameterizedTest
  @CsvSource({"6, 1, 0", "12, 1000, 900000000", "1000, 1, 0"})
  void theEdgesAreThoseOfTheUnionByJts(int places, int scale, int shift) {
    Random random = new Random(places);
    for (int round = 0; round < 1500; round++) {
      MutableList<Geometry> shapes =
          Lists.mutable
              .withNValues(2 + random.nextInt(4), () -> shape(random, places, scale, shift))
              .reject(Geometry::isEmpty);
      MutableList<LineSegment> own = NetEdges.of(new PatchIndex(parts(shapes)));
      MutableList<LineSegment> merged = Lists.mutable.empty();
      for (Polygon part :
          Polygons.parts(
              shapes.isEmpty()
                  ? new GeometryFactory().createPolygon()
                  : OverlayNGRobust.union(shapes).norm())) {
        for (int hole = -1; hole < part.getNumInteriorRing(); hole++) {
          Coordinate[] ring =
              (hole < 0 ? part.getExteriorRing() : part.getInteriorRingN(hole)).getCoordinates();
          for (int i = 1; i < ring.length; i++) {
            merged.add(new LineSegment(ring[i - 1], ring[i]));
          }
        }
      }
      assertEquals(text(joined(merged)), text(joined(own)), shapes::toString);
    }
  }

  /** The edges, with those that go straight on from each other as one. */
  private static MutableList<LineSegment> joined(MutableList<LineSegment> edges) {
    MutableList<LineSegment> left = edges.select(edge -> edge.getLength() > Patch.EPSILON);
    for (LineSegment edge : left.toList()) {
      LineSegment before =
          left.detect(
              other ->
                  other != edge
                      && other.p1.distance(edge.p0) < Patch.ON
                      && MergedOutline.cosine(other, edge) > 1 - 1e-9);
      if (before != null) {
        before.p1 = edge.p1;
        left.removeIf(other -> other == edge);
      }
    }
    return left;
  }

  /** A box, a triangle, or a box with a hole. */
  private static Geometry shape(Random random, int places, int scale, int shift) {
    double[] at = random.ints(6, 0, places).mapToDouble(i -> 4.0 * i * scale + shift).toArray();
    Geometry box = Polygons.of(Outlines.box(at[0], at[1], at[2], at[3]));
    return switch (random.nextInt(4)) {
      case 0 -> Polygons.of(at);
      case 1 -> box.isEmpty() ? box : box.difference(box.buffer(-scale));
      default -> box;
    };
  }
}
