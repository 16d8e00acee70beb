package org.flatroute;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.flatroute.internal.testing.Chip;
import org.flatroute.internal.testing.OpenFault;
import org.junit.jupiter.api.Test;

/** Which bumps a net may take, and what goes along with it. */
class SwapVerdictTest {
  private static OpenFault swapping(String fault) {
    return OpenFault.named(fault).with(options -> options.withSwap("*"));
  }

  @Test
  void aBumpThatOtherMetalTouchesOnAnyLayerIsNotIdle() {
    Report report =
        OpenFault.named("swap-shorts-strap").with(options -> options.withSwap("s")).route();
    assertEquals("far/P", report.nets().detect(net -> net.name().equals("s")).bump());
  }

  @Test
  void aNetKeepsItsKindOfBump() {
    assertEquals(
        Set.of("b_a/P", "b_b/P"),
        swapping("swap-other-macro").routed().nets().collect(NetRoute::bump).toSet());
  }

  @Test
  void onlyThePortOnTheBumpMoves() {
    OpenFault fault = swapping("swap-two-ports");
    String written = fault.written(fault.routed());
    assertTrue(written.contains("( 10000 10000 ) + FIXED ( 60000 45000 ) N"), written);
    assertTrue(written.contains("( 10000 10000 ) + FIXED ( 10000 45000 ) N"), written);
  }

  @Test
  void aNoteNamesTheBumpsThatOpenRoadWillNotAssign() {
    assertTrue(swapping("swap-tcl-cover").routed().notes().makeString().contains("PAD-0012"));
    assertFalse(swapping("swap-tcl").routed().notes().makeString().contains("PAD-0012"));
  }

  @Test
  void aShortAtAPadHoldsForEveryMap() {
    Layout layout =
        new LayoutBuilder("short", "RDL", 100)
            .die(new Point(0, 0), new Point(100, 100))
            .rules(2, 2, 1)
            .bump("b", new Point(10, 40), new Point(20, 50))
            .pin("p", new Point(80, 40), new Point(90, 50))
            .net("s", "b", "p")
            .pin("u", new Point(80, 48), new Point(90, 58))
            .pin("v", new Point(45, 80), new Point(55, 90))
            .net("t", "u", "v")
            .build(LayoutOptions.defaults().withSwap("s"));
    Report report = OpenFault.ROUTER.route(layout, Chip.SOLVE);
    assertEquals(Report.Status.UNROUTABLE, report.status());
    assertTrue(OpenFault.ROUTER.check(layout, report, Chip.SOLVE).holds());
  }
}
