package org.flatroute.internal.route;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.SolveOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Designs with very many nets, pins or obstacles. */
class LargeDesignTest {
  @TempDir private Path folder;

  private static String square(int x, int y) {
    return x + " " + y + " " + (x + 10) + " " + (y + 10);
  }

  private TestChip shortNets(int side) {
    TestChip chip = new TestChip(folder, "0 0 " + (60 * side + 200) + " " + 60 * side);
    for (int i = 0; i < side * side; i++) {
      int x = 10 + i % side * 60;
      int y = 10 + i / side * 60;
      chip.bump("b" + i, "n" + i, square(x, y)).pad("p" + i, "n" + i, square(x + 25, y + 20));
    }
    return chip;
  }

  private static boolean ran(Report report, String stage) {
    return report.stages().anySatisfy(each -> each.name().equals(stage));
  }

  @Test
  void netsThatDoNotCompeteNeedNoSketch() {
    assertFalse(ran(shortNets(23).route(Report.Status.ROUTED), "sketch"));
  }

  /** Pins lie so that neighbours often want the same room, and some must be sketched. */
  @ParameterizedTest
  @CsvSource({"1, false, false", "2, true, false", "3, false, true", "4, true, true"})
  void anyNumberOfThreadsGivesTheSameWires(int seed, boolean slanted, boolean supply) {
    Random random = new Random(seed);
    TestChip chip =
        new TestChip(folder, "0 0 1000 1000").with(options -> options.withAllow45(slanted));
    for (int i = 0; i < 23 * 23; i++) {
      int x = 20 + i % 23 * 40;
      int y = 20 + i / 23 * 40;
      String net = supply && i % 3 == 0 ? "VDD" : "n" + i;
      chip.bump("b" + i, net, square(x, y))
          .pad("p" + i, net, square(x + 14 + random.nextInt(13), y + 14 + random.nextInt(13)));
    }
    SolveOptions limits = TestChip.LIMITS.withEffort(Long.MAX_VALUE);
    Report alone = chip.route(limits);
    assertEquals(Report.Status.ROUTED, alone.status());
    assertEquals(
        0, alone.stages().detect(stage -> stage.name().equals("check")).counts().get("rejected"));
    assertEquals(alone.nets(), chip.route(limits.withThreads(4)).nets());
  }

  @Test
  void theFewThatNeedADetourAreSketched() {
    Report report =
        shortNets(23)
            .bump("b", "far", square(1420, 300))
            .pad("p", "far", square(1540, 300))
            .obstacle("wall", "1480 100 1490 600")
            .route(Report.Status.ROUTED);
    assertTrue(ran(report, "direct") && ran(report, "sketch"));
  }

  @Test
  void aNetOfManyPinsIsOneShortTree() {
    Random random = new Random(1);
    for (int side : new int[] {17, 24}) {
      TestChip chip = new TestChip(folder, "0 0 " + 60 * side + " " + 60 * side);
      for (int i = 0; i < side * side; i++) {
        int x = 10 + i % side * 60 + random.nextInt(30);
        chip.pad("p" + i, "n", square(x, 10 + i / side * 60 + random.nextInt(30)));
      }
      NetRoute tree = chip.shortest().route(Report.Status.ROUTED).nets().getOnly();
      assertTrue(tree.length() < 50_000L * side * side, "length " + tree.length());
    }
  }

  @Test
  void aNetPastTheLimitIsRefused() {
    TestChip chip = new TestChip(folder, "0 0 2000 2000");
    for (int i = 0; i <= 8000; i++) {
      chip.pad("p" + i, "n", square(i % 90 * 20, i / 90 * 20));
    }
    chip.isRefused("net n has more than the limit of 8000 terminals");
  }

  @Test
  void wiresGoRoundAHeapOfObstacles() {
    Random random = new Random(1);
    TestChip chip =
        new TestChip(folder, "0 0 1000 1000")
            .bump("b", "n", square(50, 500))
            .pad("p", "n", square(950, 500));
    for (int i = 0; i < 500; i++) {
      int[] at = random.ints(4, 0, 200).toArray();
      chip.obstacle(
          "o" + i, "%d %d %d %d".formatted(300 + at[0], 300 + at[1], 501 + at[2], 501 + at[3]));
    }
    assertTrue(chip.route(Report.Status.ROUTED).nets().getOnly().length() < 1_300_000);
  }

  @Test
  void withNoTimeEveryNetSaysSo() {
    for (int side : new int[] {2, 23, 46}) {
      TestChip chip =
          shortNets(side)
              .bump("b", "joined", square(60 * side + 50, 20))
              .pad("p", "joined", square(60 * side + 55, 20));
      Report report = chip.route(TestChip.LIMITS.withTimeLimit(Duration.ZERO));
      assertEquals(Outcome.Limit.TIME, report.cutShort());
      assertEquals(
          side * side,
          report
              .nets()
              .reject(net -> net.name().equals("joined"))
              .flatCollect(NetRoute::opens)
              .count(open -> open.reason().endsWith("limit was reached before a wire was found")));
      assertTrue(chip.check(report).holds());
      assertTrue(chip.written(report).contains("END DESIGN"));
    }
  }

  @Test
  void aLongSwapListStartsFromTheGivenMap() {
    TestChip chip = shortNets(45).with(options -> options.withSwap("*"));
    AtomicInteger left = new AtomicInteger(2100);
    Report report =
        chip.route(
            TestChip.LIMITS
                .withEffort(Long.MAX_VALUE)
                .withCancelled(() -> left.getAndDecrement() <= 0));
    assertEquals(Report.Status.ROUTED, report.status());
    assertEquals("b7/P", report.nets().detect(net -> net.name().equals("n7")).bump());
  }

  @Test
  void aStoppedRunKeepsItsWiresSoFar() {
    TestChip chip = shortNets(23);
    AtomicInteger left = new AtomicInteger(200);
    Report report = chip.route(TestChip.LIMITS.withCancelled(() -> left.getAndDecrement() <= 0));
    assertEquals(200, report.nets().count(NetRoute::routed), 10);
    assertTrue(
        report
            .nets()
            .flatCollect(NetRoute::opens)
            .allSatisfy(open -> open.reason().contains("the run was cancelled")));
    assertTrue(chip.check(report).holds());
  }
}
