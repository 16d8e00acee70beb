package org.flatroute;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.internal.testing.Chip;
import org.flatroute.internal.testing.OpenFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes to a routed design: old wires in pairs and groups, making way, and a second layer. */
class LateChangeTest {
  private static final Router ROUTER = OpenFault.ROUTER;

  @TempDir Path folder;

  private OpenFault saved(OpenFault design, Report report) throws IOException {
    return design.on(
        Files.writeString(Files.createTempFile(folder, "routed", ".def"), design.written(report)));
  }

  private static OpenFault with(OpenFault design, String words) {
    return design.with(options -> options.withWords(List.of(words.split(" ")), Path.of("")));
  }

  private static ImmutableList<String> wired(Report report) {
    return report.nets().collectIf(net -> net.paths().notEmpty(), NetRoute::name);
  }

  private static void assertClean(OpenFault design) {
    assertEquals(List.of(), ROUTER.inspect(design.def(), design.options()).findings().castToList());
  }

  @Test
  void aReroutedNetIsMatchedToTheWiresThatStay() throws IOException {
    OpenFault design = with(OpenFault.named("eco-match"), "--match d*=5 --reroute d2");
    Report report = design.routed();
    assertEquals(List.of("d2"), wired(report));
    // The old wires run from y = 20 to y = 580 outside their pins.
    assertEquals(560_000, report.net("d2").orElseThrow().connections().getOnly().length(), 5_000);
    assertClean(saved(design, report));
  }

  @Test
  void anOldWireThatIsTooShortIsNamedWithItsRemedy() {
    OpenFault design = OpenFault.named("eco-match");
    Layout moved =
        LayoutBuilder.from(with(design, "--match d*=5 --reroute d2").layout())
            .move("b_d2", 0, 150_000)
            .build();
    Report report = ROUTER.route(moved, Chip.SOLVE);
    assertEquals(Report.Status.UNKNOWN, report.status());
    assertTrue(
        report.notes().anySatisfy(note -> note.contains("--reroute d0 would lengthen it")),
        report.notes().toString());
  }

  @Test
  void aRoutedChipIsChangedUnderItsOwnOptions() throws IOException {
    Path examples = Path.of("../../netlists");
    OpenFault chip =
        new OpenFault(
            examples,
            examples.resolve("flipchip.def"),
            LayoutOptions.defaults().withFile(examples.resolve("flipchip.options")));
    Report first = chip.routed();
    OpenFault routed = saved(chip, first);
    for (String net : List.of("io_e000", "dq1", "clk_p", "clk_n")) {
      Report report = with(routed, "--reroute " + net).routed();
      assertEquals(List.of(net), wired(report));
      assertTrue(report.pairs().getOnly().met() && report.matches().getOnly().met());
      if (net.startsWith("io")) {
        assertEquals(first.matches(), report.matches());
        assertEquals(first.pairs(), report.pairs());
      }
    }
  }

  @Test
  void theAdviceNamesTheOldWireThatBlocks() {
    OpenFault design = OpenFault.named("eco-blocked");
    Report blocked = design.route();
    assertEquals(Report.Status.UNROUTABLE, blocked.status());
    String advice = ROUTER.advise(design.layout(), blocked, Chip.SOLVE).advice().message();
    assertTrue(advice.contains("it routes with --reroute old,"), advice);
    with(design, "--reroute old").routed();
    // The same proof says nothing once the wire may move.
    assertFalse(ROUTER.check(with(design, "--make-way").layout(), blocked, Chip.SOLVE).holds());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--make-way",
        "--make-way --nets new",
        "--make-way --swap new --allow45",
        "--make-way --widen 8"
      })
  void makingWayMovesItAndSaysSo(String words) throws IOException {
    OpenFault design = with(OpenFault.named("eco-blocked"), words);
    Report report = design.routed();
    assertEquals(List.of("old"), report.moved().collect(Report.MovedWire::net));
    assertTrue(report.notes().anySatisfy(note -> note.contains("rerouted 1 old wire: old at")));
    assertFalse(design.written(report).contains("( 15000 200000 )"));
    assertClean(saved(design, report));
    Output.JSON.write(design.layout(), report, folder.resolve("r.json"));
    assertEquals(report.moved(), Report.read(folder.resolve("r.json")).moved());
    assertFalse(ROUTER.check(OpenFault.named("eco-blocked").layout(), report, Chip.SOLVE).holds());
  }

  @Test
  void aFixedWireDoesNotMakeWay() throws IOException {
    OpenFault design = with(OpenFault.named("eco-blocked"), "--make-way");
    Path fixed =
        Files.writeString(
            folder.resolve("fixed.def"),
            Files.readString(design.def()).replace("+ ROUTED", "+ FIXED"));
    assertEquals(Report.Status.UNROUTABLE, design.on(fixed).route().status());
    assertThrows(InputException.class, with(design, "--wires-only")::layout);
  }

  private static Point at(int x, int y) {
    return new Point(1000 * x, 1000 * y);
  }

  /** The straight way of the new net crosses three short wires too, but it can go round those. */
  @Test
  void onlyTheWireThatMustMoveDoes() {
    LayoutBuilder chip =
        new LayoutBuilder("few", "RDL", 1000).die(at(0, 0), at(400, 400)).rules(4000, 4000, 5);
    chip.pin("p", at(195, 0), at(205, 20))
        .bump("b", at(180, 300), at(220, 340))
        .net("new", "p", "b");
    chip.pin("l", at(0, 195), at(20, 205))
        .bump("r", at(358, 180), at(398, 220))
        .pin("l2", at(0, 380), at(20, 390))
        .bump("r2", at(100, 370), at(140, 398));
    chip.supply("VDD", "l", "r", "l2", "r2")
        .wire("VDD", 4000, at(15, 200), at(368, 200))
        .wire("VDD", 4000, at(15, 385), at(110, 385));
    for (int i = 0; i < 3; i++) {
      int y = 60 + 40 * i;
      chip.pin("a" + i, at(150, y), at(160, y + 10))
          .pin("z" + i, at(240, y), at(250, y + 10))
          .net("s" + i, "a" + i, "z" + i)
          .wire("s" + i, 4000, at(155, y + 5), at(245, y + 5));
    }
    Layout layout = chip.build(LayoutOptions.defaults().withMakeWay(true));
    Report report = ROUTER.route(layout, Chip.SOLVE);
    assertEquals(Report.Status.ROUTED, report.status());
    assertEquals("VDD", report.moved().getOnly().net());
    assertEquals(200_000, report.moved().getOnly().at().y());
    assertEquals(List.of("new", "VDD"), wired(report));
    assertTrue(ROUTER.check(layout, report, Chip.SOLVE).holds());
  }

  @Test
  void aSecondLayerWiresOnlyWhatIsOpen() throws IOException {
    OpenFault design = OpenFault.named("second-layer");
    Report first = design.route();
    ImmutableList<String> open = first.nets().collectIf(net -> !net.routed(), NetRoute::name);
    assertEquals(1, open.size());
    OpenFault below = with(saved(design, first), "--layer low --bump-via down");
    Report second = below.routed();
    assertEquals(open, wired(second));
    assertEquals(open, second.nets().collectIf(net -> net.vias().notEmpty(), NetRoute::name));
    OpenFault done = saved(below, second);
    assertClean(done);
    assertClean(design.on(done.def()));
    assertEquals(List.of(), wired(design.on(done.def()).routed()));
    assertThrows(InputException.class, with(below, "--match a,b,c=5")::layout);
  }

  private Chip underpass(String wiring) {
    return new Chip(
        folder,
        Chip.CELLS
            + "NETS 1 ;\n- n ( b P ) ( p P ) + ROUTED "
            + wiring
            + " ;\nEND NETS\nBLOCKAGES 1 ;\n- LAYER RDL RECT ( 4800 0 ) ( 5200 10000 ) ;\nEND BLOCKAGES\n");
  }

  @Test
  void anUnderpassLeadsPastAWall() {
    Report report = underpass("RDL ( 1500 4500 ) UP ( 6500 * ) UP").route();
    assertEquals(Report.Status.ROUTED, report.status(), report.toString());
    assertTrue(report.nets().getOnly().paths().getOnly().allSatisfy(at -> at.x() > 6000));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RDL ( 1500 4500 ) UP ( 4000 * ) NEW M1 ( 4200 4500 ) ( 8500 * ) UP",
        "M1 ( 1500 4500 ) ( 8500 * )",
        "RDL ( 1500 4500 ) UP ( 4000 * ) VIRTUAL ( 6000 4500 ) ( 8500 * ) UP"
      })
  void brokenWiringOnAnotherLayerJoinsNothing(String wiring) {
    assertEquals(Report.Status.UNROUTABLE, underpass(wiring).route().status());
  }
}
