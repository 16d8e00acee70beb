package org.flatroute.internal.layout;

import static org.flatroute.internal.testing.Chip.SERVICE;
import static org.flatroute.internal.testing.Chip.SOLVE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.eclipse.collections.api.factory.Lists;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Output;
import org.flatroute.Report;
import org.flatroute.engine.Verdict;
import org.flatroute.internal.testing.Chip;
import org.flatroute.internal.testing.OpenFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Nets s1 and s2 must cross unless they trade bumps, since all four pins are on the die's edge.
 *
 * <pre>
 *   b3 (t)  ...  p3 (t)
 *   b2 (s1) ...  p2 (s2)
 *   b1 (s2) ...  p1 (s1)
 * </pre>
 */
class SwapTest {
  private static final String CROSSED =
      """
      COMPONENTS 6 ;
      - b1 BUMP + FIXED ( 0 1000 ) N ;
      - b2 BUMP + FIXED ( 0 4000 ) N ;
      - b3 BUMP + FIXED ( 0 7000 ) N ;
      - p1 PAD + FIXED ( 9000 1000 ) N ;
      - p2 PAD + FIXED ( 9000 4000 ) N ;
      - p3 PAD + FIXED ( 9000 7000 ) N ;
      END COMPONENTS
      NETS 3 ;
      - s1 ( b2 P ) ( p1 P ) ;
      - s2 ( p2 P ) ( b1 P ) ;
      - t ( b3 P ) ( p3 P ) ;
      END NETS
      """;

  @TempDir Path folder;

  private Chip crossed() {
    return new Chip(folder, CROSSED).with(options -> options.withSwap("s*"));
  }

  private Chip withIdleBump(int x, int y) {
    return crossed()
        .inDef("COMPONENTS 6 ;", "COMPONENTS 7 ;\n- idle BUMP + FIXED ( " + x + " " + y + " ) N ;");
  }

  private static Report routed(Chip chip) {
    Report report = chip.route();
    assertEquals(Report.Status.ROUTED, report.status(), report.notes().makeString());
    Verdict verdict = chip.layout().check(report, SERVICE, SOLVE);
    assertTrue(verdict.holds(), verdict.detail());
    return report;
  }

  private static String bumps(Report report) {
    return report.nets().collect(net -> net.name() + "=" + net.bump()).makeString(" ");
  }

  private static String text(Output output, Layout layout, Report report) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    output.write(layout, report, out);
    return out.toString(StandardCharsets.UTF_8);
  }

  private void assertNeedsNoWire(String def) {
    assertEquals(0, routed(new Chip(folder, "").def(def)).nets().sumOfLong(NetRoute::length));
  }

  @Test
  void crossedNetsRouteOnlyByTradingBumps() {
    assertEquals(Report.Status.UNROUTABLE, new Chip(folder, CROSSED).route().status());
    Report report = routed(crossed());
    assertEquals("s1=b1/P s2=b2/P t=null", bumps(report));
    assertTrue(report.nets().allSatisfy(net -> net.paths().getOnly().size() == 2));
  }

  @Test
  void theWrittenDefHasTheNewConnectionsAndReadsBackAsRouted() {
    String def = crossed().written(routed(crossed()));
    assertTrue(def.contains("- s1 ( b1 P ) ( p1 P )"), def);
    assertTrue(def.contains("- s2 ( p2 P ) ( b2 P )"), def);
    assertTrue(def.contains("- t ( b3 P ) ( p3 P )"), def);
    assertNeedsNoWire(def);
  }

  @Test
  void aTopLevelPinFollowsItsBump() {
    Chip chip =
        crossed()
            .inDef("- s1 ( b2 P )", "- s1 ( PIN ball ) ( b2 P )")
            .inDef(
                "NETS 3 ;",
                """
                PINS 1 ;
                - ball + NET s1 + LAYER RDL ( -500 -500 ) ( 500 500 ) + FIXED ( 500 4500 ) N ;
                END PINS
                NETS 3 ;""");
    String def = chip.written(routed(chip));
    assertTrue(def.contains("( -500 -500 ) ( 500 500 ) + FIXED ( 500 1500 ) N ;"), def);
    assertNeedsNoWire(def);
  }

  @Test
  void aNearerIdleBumpIsTaken() {
    Chip chip = withIdleBump(6000, 1000);
    Report report = routed(chip);
    assertEquals("s1=idle/P s2=b2/P t=null", bumps(report));
    assertNeedsNoWire(chip.written(report));
  }

  @Test
  void aFartherIdleBumpIsLeft() {
    assertEquals("s1=b1/P s2=b2/P t=null", bumps(routed(withIdleBump(0, 9000))));
  }

  @Test
  void netsOfDifferentListsDoNotTradeAndNoProofIsClaimed() {
    Chip chip = new Chip(folder, CROSSED).with(options -> options.withSwap("s1").withSwap("s2"));
    Report report = chip.route();
    assertEquals("s1=b2/P s2=b1/P t=null", bumps(report));
    assertEquals(Report.Status.UNKNOWN, report.status());
    assertTrue(report.notes().makeString().contains("no bump map that routes was found"));
    assertTrue(chip.layout().check(report, SERVICE, SOLVE).holds());
  }

  @Test
  void anAssignedNetKeepsItsBumpAndIsNamed() {
    Chip chip =
        new Chip(folder, CROSSED)
            .with(
                o -> o.withSwap("*").withAssignments(new LayoutOptions.Assignment("b3/P", "p3/P")));
    Report report = routed(chip);
    assertEquals("s1=b1/P s2=b2/P t=null", bumps(report));
    assertTrue(report.notes().anySatisfy(note -> note.endsWith("these keep their bumps: t")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "s2 | b1/P   | which another net has",
        "s2 | b3/P   | net s2 may not take bump",
        "s2 | p1/P   | net s2 may not take bump",
        "s2 | none/P | net s2 may not take bump",
        "s2 |        | net s2 may swap its bump, and the report gives it none",
        "t  | b3/P   | the report gives a bump to a net that may not swap its own"
      })
  void aForgedBumpMapIsRejected(String name, String bump, String reason) {
    Layout layout = crossed().layout();
    Report report = layout.route(SERVICE, SOLVE);
    Report forged =
        report.withNets(
            report.nets().collect(net -> net.name().equals(name) ? net.withBump(bump) : net));
    Verdict verdict = layout.check(forged, SERVICE, SOLVE);
    assertEquals(Verdict.Status.WRONG, verdict.status());
    assertTrue(verdict.detail().contains(reason), verdict.detail());
    assertThrows(IllegalArgumentException.class, () -> Chip.bytes(layout, forged));
  }

  @Test
  void aLegalMapThatTheWiresDoNotFollowIsRejected() {
    Report report = routed(crossed());
    Report forged =
        report.withNets(
            report
                .nets()
                .collectWithIndex((net, i) -> i < 2 ? net.withBump("b" + (2 - i) + "/P") : net));
    assertEquals(Verdict.Status.WRONG, crossed().layout().check(forged, SERVICE, SOLVE).status());
  }

  @Test
  void theBumpsSurviveWritingAndReadingTheReport() throws IOException {
    Layout layout = crossed().layout();
    Report report = layout.route(SERVICE, SOLVE);
    Output.JSON.write(layout, report, folder.resolve("report.json"));
    Report read = Report.read(folder.resolve("report.json"));
    assertEquals("s1=b1/P s2=b2/P t=null", bumps(read));
    assertEquals(report.nets(), read.nets());
    assertTrue(crossed().layout().check(read, SERVICE, SOLVE).holds());
  }

  @Test
  void twoRunsWriteTheSameBytes() throws IOException {
    Layout one = withIdleBump(6000, 2500).layout();
    Layout other = withIdleBump(6000, 2500).layout();
    Report first = one.route(SERVICE, SOLVE.withThreads(1));
    Report second = other.route(SERVICE, SOLVE.withThreads(2));
    for (Output output :
        Lists.mutable.with(Output.values()).without(Output.TIMED_JSON).without(Output.GDS)) {
      assertEquals(text(output, one, first), text(output, other, second), output.name());
    }
  }

  @Test
  void theTablesListOnlyNetsThatMaySwap() throws IOException {
    Layout layout = crossed().layout();
    Report report = layout.route(SERVICE, SOLVE);
    assertEquals("net,bump,pin\ns1,b1,P\ns2,b2,P\n", text(Output.CSV, layout, report));
    assertEquals(
        "flatroute_free_bump s1\nflatroute_free_bump s2\nassign_io_bump -net s1 b1\nassign_io_bump -net s2 b2\n",
        commands(layout, report));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          d[3]     | d[3]     | d\\[3\\]
          $x       | $x       | \\$x
          a,b      | "a,b"    | a\\,b
          a"b      | "a""b"   | a\\"b
          =1+2     | '=1+2    | \\=1\\+2
          {a b};c  | "{a b};c"| \\{a\\ b\\}\\;c
          u1/b\\2  | u1/b\\2  | u1/b\\\\2
          """)
  void oddNamesStayText(String name, String cell, String word) throws IOException {
    NetRoute net =
        new NetRoute(
            name,
            true,
            0,
            1,
            Lists.immutable.empty(),
            Lists.immutable.empty(),
            Lists.immutable.empty());
    Report report =
        new Report(
            Report.Status.ROUTED,
            Lists.immutable.with(net.withBump(name + "/P")),
            null,
            Lists.immutable.empty(),
            Lists.immutable.empty());
    Layout layout = crossed().layout();
    assertEquals("net,bump,pin\n" + cell + "," + cell + ",P\n", text(Output.CSV, layout, report));
    assertEquals(
        "flatroute_free_bump " + word + "\nassign_io_bump -net " + word + " " + word + "\n",
        commands(layout, report));
  }

  /** The script after its procedure. */
  private static String commands(Layout layout, Report report) throws IOException {
    return text(Output.TCL, layout, report).split("(?m)^}\n", 2)[1];
  }

  @Test
  void swappingIsNeverWorseThanTheGivenMap() {
    for (String name : new String[] {"swap-loses-net", "match-short-wire"}) {
      OpenFault design = OpenFault.named(name);
      Report given = design.routed();
      Report swapped = design.with(options -> options.withSwap("*")).routed();
      assertTrue(
          swapped.nets().sumOfLong(NetRoute::length) <= given.nets().sumOfLong(NetRoute::length));
    }
  }
}
