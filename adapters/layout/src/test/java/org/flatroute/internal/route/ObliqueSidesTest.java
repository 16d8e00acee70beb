package org.flatroute.internal.route;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.LayoutBuilder;
import org.flatroute.LayoutOptions;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.Router;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Slabs;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Sides that 45-degree wires cannot follow take as few steps as the room allows. */
class ObliqueSidesTest {
  private static final Router ROUTER = Router.create();

  /** So many nets must pass a channel that rises by 2 in 5, and is 371 wide. */
  private static Report channel(int nets) {
    LayoutBuilder chip =
        new LayoutBuilder("chip", "top", 1000)
            .die(new Point(0, 0), new Point(4000, 3000))
            .rules(4, 6, 1)
            .obstacle(
                "below",
                new Point(1000, 0),
                new Point(3000, 0),
                new Point(3000, 1700),
                new Point(1000, 900))
            .obstacle(
                "above",
                new Point(1000, 1300),
                new Point(3000, 2100),
                new Point(3000, 3000),
                new Point(1000, 3000));
    for (int i = 0; i < nets; i++) {
      int y = 600 + 60 * i;
      chip.pin("a" + i, new Point(100, y), new Point(130, y + 30))
          .pin("b" + i, new Point(3870, y), new Point(3900, y + 30))
          .net("n" + i, "a" + i, "b" + i);
    }
    Report report =
        ROUTER.route(
            chip.build(LayoutOptions.defaults().withAllow45(true).withSpread(BigDecimal.ZERO)));
    assertEquals(Report.Status.ROUTED, report.status());
    return report;
  }

  @Test
  void aFewWiresTakeFewSteps() {
    assertTrue(channel(4).nets().allSatisfy(net -> net.paths().getOnly().size() <= 10));
  }

  @Test
  void aFullChannelGetsItsRoomBack() {
    // The design is taken in a second time, with fine steps.
    assertEquals(
        2 * 26L,
        channel(26)
            .stages()
            .detect(stage -> stage.name().equals("connect"))
            .counts()
            .get("subnets"));
  }

  @Test
  void aCoarseCoverHoldsItsShapeAndKeepsNearIt() {
    for (int seed = 0; seed < 40; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Geometry shape =
          Polygons.filled(random.ints(2L * (3 + seed % 6), 0, 2000).asDoubleStream().toArray());
      MutableList<Octagon> cover = Slabs.coarseCover(shape, 50);
      for (int i = 0; i < 2000; i++) {
        Coordinate at = new Coordinate(random.nextInt(2000), random.nextInt(2000));
        double distance = shape.distance(shape.getFactory().createPoint(at));
        boolean covered = cover.anySatisfy(part -> part.depth(at.x, at.y) >= 0);
        assertTrue(
            covered ? distance <= 100 : distance > 0,
            "seed " + seed + " at " + at + ": " + distance);
      }
    }
  }
}
