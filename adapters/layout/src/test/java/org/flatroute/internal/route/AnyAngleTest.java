package org.flatroute.internal.route;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.primitive.IntLists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.Layout;
import org.flatroute.LayoutBuilder;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Output;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.engine.Verdict;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.testing.OpenFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;

/** Wires at any angle. */
class AnyAngleTest {
  private static final long FIRST_SEED = Long.getLong("seed", 0);
  private static final int DESIGNS = Integer.getInteger("designs", 30);

  @TempDir Path folder;

  private static LayoutOptions widened(LayoutOptions options, int width) {
    return options.withWidenings(
        new LayoutOptions.Widening(Lists.immutable.with("*"), BigDecimal.valueOf(width)));
  }

  private static Point at(int x, int y) {
    return new Point(1000 * x, 1000 * y);
  }

  private static LayoutBuilder die() {
    return new LayoutBuilder("free", "RDL", 1000)
        .die(at(0, 0), at(1000, 1000))
        .rules(4000, 4000, 5);
  }

  private static Report routed(Layout layout) {
    Report report = OpenFault.ROUTER.route(layout, TestChip.LIMITS);
    assertEquals(Report.Status.ROUTED, report.status());
    assertTrue(OpenFault.ROUTER.check(layout, report, TestChip.LIMITS).holds());
    assertTrue(
        report.notes().noneSatisfy(note -> note.contains("failed the design check")),
        report.notes().toString());
    return report;
  }

  private static final LayoutOptions FREE = LayoutOptions.defaults().withAnyAngle(true);

  private static LayoutBuilder oneNet() {
    return die()
        .pin("a", at(100, 100), at(120, 120))
        .bump("b", at(900, 400), at(920, 420))
        .net("n", "a", "b");
  }

  @Test
  void aFreeWireIsOneStraightPieceOnTheGrid() throws IOException {
    Layout layout = oneNet().build(FREE);
    Report report = routed(layout);
    NetRoute net = report.nets().getOnly();
    assertEquals(2, net.paths().getOnly().size());
    // From the side of one pin to the side of the other, on the line through their cores.
    assertEquals(780_000 * Math.hypot(794, 294) / 794, net.connections().getOnly().length(), 300);
    ImmutableList<Point> outline = layout.metal(net).getOnly().rings().getOnly();
    assertEquals(4, outline.size());
    assertTrue(outline.allSatisfy(corner -> corner.x() % 5 == 0 && corner.y() % 5 == 0));
    assertTrue(report.notes().anySatisfy(note -> note.contains("OpenROAD will not read")));
    Output.DEF.write(layout, report, folder.resolve("free.def"));
    Output.LEF.write(layout, report, folder.resolve("free.lef"));
    LayoutOptions read = FREE.withLefs(folder.resolve("free.lef"));
    assertEquals(List.of(), OpenFault.ROUTER.inspect(folder.resolve("free.def"), read).findings());
    assertEquals(
        "angle",
        OpenFault.ROUTER
            .inspect(folder.resolve("free.def"), read.withAnyAngle(false).withAllow45(true))
            .findings()
            .getFirst()
            .kind());
    assertFalse(
        OpenFault.ROUTER
            .check(
                oneNet().build(LayoutOptions.defaults().withAllow45(true)), report, TestChip.LIMITS)
            .holds());
  }

  @Test
  void aWireBendsSmoothlyRoundACornerAndKeepsItsSpread() {
    Layout layout = oneNet().obstacle("wall", at(480, 0), at(520, 700)).build(FREE);
    NetRoute net = routed(layout).nets().getOnly();
    ImmutableList<Coordinate> path = net.paths().getOnly().collect(Polylines::at);
    for (int i = 1; i + 1 < path.size(); i++) {
      assertTrue(
          Math.toDegrees(Angle.angleBetween(path.get(i - 1), path.get(i), path.get(i + 1))) > 150,
          path::toString);
    }
    double taut = Math.hypot(360, 580) + 40 + Math.hypot(380, 280);
    assertEquals(1.02 * taut, net.length() / 1000.0, 0.02 * taut);
    assertTrue(
        Polylines.of(net.paths().getOnly()).distance(OpenFault.microns(480, 0, 520, 700))
            > 2000 + 1.5 * 4000);
  }

  @Test
  void aTaperHasTheSquaresOfItsFormula() {
    Layout layout = oneNet().build(FREE);
    NetRoute net = routed(layout).nets().getOnly();
    ImmutableList<Point> path =
        Lists.immutable.with(at(119, 110), at(120, 110), at(500, 110), at(900, 410), at(904, 413));
    NetRoute tapered =
        new NetRoute(
            "n",
            true,
            886_000,
            4000,
            Lists.immutable.of(path),
            net.vias(),
            net.opens(),
            null,
            net.necks(),
            null,
            Lists.immutable.of(IntLists.immutable.with(4000, 4000, 40_000, 4000, 4000)),
            Lists.immutable.of(
                new NetRoute.Connection("b/P", "a/P", 880_000, 880 * Math.log(10) / 36, null)));
    Report report =
        new Report(
            Report.Status.ROUTED,
            Lists.immutable.of(tapered),
            null,
            Lists.immutable.empty(),
            Lists.immutable.empty());
    Verdict verdict = OpenFault.ROUTER.check(layout, report, TestChip.LIMITS);
    assertTrue(verdict.holds(), verdict.detail());
    Layout narrowed = LayoutBuilder.from(layout).obstacle("o", at(400, 0), at(420, 93)).build();
    assertTrue(
        OpenFault.ROUTER.check(narrowed, report, TestChip.LIMITS).detail().contains("spacing"));
  }

  /** Twelve wires leave a row of pins 10 um apart, and fan out to pads 80 um apart. */
  @Test
  void aFanWidensAsItOpens() {
    LayoutBuilder fan = die();
    for (int i = 0; i < 12; i++) {
      fan.pin("c" + i, at(443 + 10 * i, 20), at(448 + 10 * i, 30))
          .bump("p" + i, at(30 + 80 * i, 920), at(90 + 80 * i, 980))
          .net("n" + i, "c" + i, "p" + i);
    }
    Report free = routed(fan.build(widened(FREE, 40)));
    for (NetRoute net : free.nets()) {
      assertEquals(40_000, net.widths().getOnly().max(), net::toString);
      // Wires that shared the room perfectly would have 34 to 42 squares, and thin ones over 220.
      assertTrue(net.connections().getOnly().squares() < 60, net::toString);
    }
  }

  @Test
  void freeingNeverCostsAConnectionAndSeldomFails() {
    int failed = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + DESIGNS; seed++) {
      int width = seed % 2 == 0 ? 0 : 7;
      Report slanted =
          RandomChips.of(folder, seed).with(options -> options.withAllow45(true)).route();
      TestChip chip =
          RandomChips.of(folder, seed)
              .with(
                  options ->
                      width == 0
                          ? options.withAnyAngle(true)
                          : widened(options, width).withAnyAngle(true));
      Report free = chip.route();
      Verdict verdict = chip.check(free);
      assertTrue(verdict.holds(), "seed " + seed + ": " + verdict.detail());
      assertEquals(
          slanted.nets().count(NetRoute::routed),
          free.nets().count(NetRoute::routed),
          "seed " + seed);
      failed +=
          free.notes()
                  .anySatisfy(note -> note.contains("form failed") || note.contains("keep to 45"))
              ? 1
              : 0;
    }
    assertTrue(failed <= DESIGNS / 10, failed + " designs kept a plainer wire");
  }
}
