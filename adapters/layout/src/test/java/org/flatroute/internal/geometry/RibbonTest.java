package org.flatroute.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.Point;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;

class RibbonTest {
  @Test
  void anOctilinearRibbonIsNoWiderThanItsStrokes() {
    ImmutableList<Point> path =
        Lists.immutable.with(
            new Point(0, 0),
            new Point(1000, 0),
            new Point(1050, 50),
            new Point(1050, 900),
            new Point(2000, 1850),
            new Point(3000, 1850));
    Geometry ribbon = Polygons.of(Ribbon.outline(path, IntArrayList.newWithNValues(6, 200), 5));
    Geometry strokes =
        Polygons.union(
            Lists.mutable
                .withAll(Strokes.of(path, 200, 5))
                .collect(stroke -> Polygons.of(stroke.outline(200, 5))));
    assertEquals(0, ribbon.symDifference(strokes).getArea());
  }

  @Test
  void aRibbonHoldsItsDiscsAndLittleMore() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      MutableList<Point> path = Lists.mutable.with(new Point(0, 0));
      IntArrayList widths = IntArrayList.newListWith(400);
      for (double heading = 7 * random.nextDouble();
          path.size() < 5;
          heading += 2.2 * (random.nextDouble() - 0.5)) {
        path.add(
            new Point(
                path.getLast().x() + 5 * (int) (600 * Math.cos(heading)),
                path.getLast().y() + 5 * (int) (600 * Math.sin(heading))));
        widths.add(400 + 10 * random.nextInt(40));
      }
      double[] outline = Ribbon.outline(path.toImmutable(), widths, 5);
      assertTrue(Arrays.stream(outline).allMatch(each -> each % 5 == 0), "seed " + seed);
      Geometry edge = Polygons.of(outline).getBoundary();
      for (int i = 1; i < 4; i++) {
        double reach = edge.distance(edge.getFactory().createPoint(Polylines.at(path.get(i))));
        assertTrue(
            reach >= widths.get(i) / 2.0 - 1e-3 && reach <= 1.05 * widths.get(i) / 2 + 10,
            "seed " + seed + ": " + reach);
      }
    }
  }
}
