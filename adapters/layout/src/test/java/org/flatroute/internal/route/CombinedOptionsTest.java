package org.flatroute.internal.route;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Random;
import java.util.SplittableRandom;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.Layout;
import org.flatroute.LayoutBuilder;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random sets of options, on designs that are built round a routing. */
class CombinedOptionsTest {
  private static final long FIRST_SEED = Long.getLong("seed", 0);
  private static final int DESIGNS = Integer.getInteger("designs", 24);
  private static final SolveOptions LIMITS = TestChip.LIMITS.withEffort(20_000_000);

  /** Wires of up to 4 um run through the middles of cells, and so keep 2 um apart. */
  private static final int CELL = 6;

  private static final int SIDE = 16;

  @TempDir Path folder;

  @Test
  void noneIsRefutedAndSwappingLosesNothing() {
    int routed = 0;
    for (long seed = FIRST_SEED; seed < FIRST_SEED + DESIGNS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      TestChip chip = planted(random).with(options -> combined(options, random));
      try {
        Report given = held(chip);
        Report swapped = held(chip.with(options -> options.withSwap("s*").withSwap("w*")));
        assertTrue(given.nets().allSatisfy(NetRoute::routed), given::toString);
        assertTrue(swapped.nets().allSatisfy(NetRoute::routed), swapped::toString);
        if (given.status() == Report.Status.ROUTED) {
          assertEquals(Report.Status.ROUTED, swapped.status(), swapped::toString);
          routed++;
        }
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e, e);
      }
    }
    // No lengths were planted, so a group may find no room for its meanders.
    assertTrue(routed > DESIGNS / 2, "only " + routed + " designs met every constraint");
  }

  @Test
  void anEarlierReportStandsOrIsMendedUnderAnyOptions() {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + DESIGNS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      TestChip chip =
          planted(random)
              .with(
                  options ->
                      combined(random.nextBoolean() ? options.withSwap("w*") : options, random));
      try {
        Layout before = chip.read(chip.text());
        Report earlier = before.route(TestChip.SERVICE, LIMITS);
        if (earlier.status() == Report.Status.ROUTED) {
          // A layout that is read anew knows nothing of those wires.
          assertEquals(
              earlier.nets(),
              chip.read(chip.text()).route(TestChip.SERVICE, LIMITS, earlier).nets());
        }
        String pin =
            earlier.nets().get(random.nextInt(earlier.nets().size())).name()
                + (random.nextBoolean() ? "b" : "p");
        Layout edited =
            LayoutBuilder.from(before)
                .move(pin, 1000 * (random.nextInt(5) - 2), 1000 * (random.nextInt(5) - 2))
                .build();
        Report report = edited.route(TestChip.SERVICE, LIMITS, earlier);
        Verdict verdict = edited.check(report, TestChip.SERVICE, LIMITS);
        assertTrue(verdict.holds(), () -> verdict.detail() + " in " + report);
        if (report.status() != Report.Status.ROUTED) {
          assertNotEquals(
              Report.Status.ROUTED,
              edited.route(TestChip.SERVICE, LIMITS).status(),
              report::toString);
        }
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e, e);
      }
    }
  }

  @Test
  void oldWiresMakeWayUnderAnyOptions() {
    for (long seed = FIRST_SEED; seed < FIRST_SEED + DESIGNS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      TestChip chip = planted(random).with(options -> options.withPadVia("V").withNets("s*", "t*"));
      try {
        String routed = chip.written(chip.route(LIMITS));
        Layout layout =
            chip.with(options -> combined(options.withNets(), random).withMakeWay(true))
                .read(routed);
        Report report = layout.route(TestChip.SERVICE, LIMITS);
        assertTrue(report.nets().allSatisfy(NetRoute::routed), report::toString);
        Verdict verdict = layout.check(report, TestChip.SERVICE, LIMITS);
        assertTrue(verdict.holds(), verdict.detail());
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e, e);
      }
    }
  }

  private static Report held(TestChip chip) {
    Report report = chip.route(LIMITS);
    assertNotEquals(Report.Status.UNROUTABLE, report.status(), report::toString);
    Verdict verdict = chip.check(report);
    assertTrue(verdict.holds(), verdict.detail());
    return report;
  }

  private static LayoutOptions combined(LayoutOptions base, Random random) {
    LayoutOptions options =
        base.withAllow45(random.nextBoolean())
            .withTurnPenalty(random.nextInt(4))
            .withEdgeClearance(BigDecimal.valueOf(random.nextInt(2)))
            .withNeck(random.nextBoolean() ? BigDecimal.ONE : null)
            .withPadVia("V");
    if (random.nextBoolean()) {
      options =
          options.withRules(
              new LayoutOptions.Rule(
                  Lists.immutable.with("w*"), BigDecimal.valueOf(4), BigDecimal.valueOf(2)));
    }
    if (random.nextBoolean()) {
      options =
          options
              .withPairs(new LayoutOptions.Pair("p", "n"))
              .withPairGap(random.nextBoolean() ? BigDecimal.valueOf(1L + random.nextInt(4)) : null)
              .withPairSkew(random.nextBoolean() ? new BigDecimal("0.2") : null);
    }
    if (random.nextBoolean()) {
      options =
          options.withMatches(
              new LayoutOptions.Match(
                  Lists.immutable.with("s0", "s1"), BigDecimal.valueOf(5L + random.nextInt(20))));
    }
    options = random.nextBoolean() ? options.withReroute("s*") : options;
    if (random.nextBoolean()) {
      options =
          options.withWidenings(
              new LayoutOptions.Widening(
                  Lists.immutable.with("*"), BigDecimal.valueOf(3L + random.nextInt(6))));
    }
    return options
        .withSpread(random.nextBoolean() ? null : BigDecimal.valueOf(random.nextInt(9)))
        .withMeanderGap(random.nextBoolean() ? null : BigDecimal.valueOf(2L + random.nextInt(3)))
        .withAnyAngle(random.nextInt(3) == 0);
  }

  /** A straight pair along the bottom, random walks above it, and obstacles in some free cells. */
  private TestChip planted(Random random) {
    TestChip chip = new TestChip(folder, "0 0 " + CELL * SIDE + " " + CELL * SIDE);
    BitSet used = new BitSet();
    used.set(0, 2 * SIDE);
    chip.pad("pp", "p", box(0, 4)).bump("pb", "p", box(SIDE - 1, 4));
    chip.pad("np", "n", box(SIDE, 4)).bump("nb", "n", box(2 * SIDE - 1, 4));
    for (int net = 0; net < 8; ) {
      IntArrayList walk = walk(used, random);
      if (walk.size() >= 3) {
        walk.each(used::set);
        String name = (net < 4 ? "s" : net < 7 ? "w" : "t") + net++;
        boolean via = random.nextInt(4) == 0;
        chip.cell(name + "p", name, "PAD", via ? "low" : "top", box(walk.getFirst(), 4), "");
        chip.bump(name + "b", name, box(walk.getLast(), 4));
        if (name.startsWith("t")) {
          chip.pad(name + "m", name, box(walk.get(walk.size() / 2), 2));
        }
      }
    }
    for (int cell = used.nextClearBit(0); cell < SIDE * SIDE; cell = used.nextClearBit(cell + 1)) {
      if (random.nextInt(8) == 0) {
        chip.obstacle("o" + cell, box(cell, 2 + 2 * random.nextInt(2)));
      }
    }
    return chip;
  }

  /** Free cells in a row, which mostly goes straight on. */
  private static IntArrayList walk(BitSet used, Random random) {
    int[] steps = {1, SIDE, -1, -SIDE};
    IntArrayList walk = new IntArrayList();
    int start = random.nextInt(SIDE * SIDE);
    int way = random.nextInt(4);
    for (int tries = used.get(start) ? 0 : 24; tries > 0; tries--) {
      int last = walk.isEmpty() ? start : walk.getLast();
      int next = walk.isEmpty() ? start : last + steps[way];
      boolean inside = next >= 0 && next < SIDE * SIDE && Math.abs(next % SIDE - last % SIDE) <= 1;
      boolean free = inside && !used.get(next) && !walk.contains(next);
      if (free) {
        walk.add(next);
      }
      way = free && random.nextInt(4) > 0 ? way : random.nextInt(4);
    }
    return walk;
  }

  private static String box(int cell, int size) {
    int x = CELL * (cell % SIDE) + (CELL - size) / 2;
    int y = CELL * (cell / SIDE) + (CELL - size) / 2;
    return x + " " + y + " " + (x + size) + " " + (y + size);
  }
}
