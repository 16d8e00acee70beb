package org.flatroute;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.engine.Progress;
import org.flatroute.engine.SolveOptions;
import org.flatroute.internal.testing.Chip;
import org.flatroute.internal.testing.OpenFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a host does between two runs. */
class EditTest {
  private static final Router ROUTER = OpenFault.ROUTER;
  private static final String BODY =
      """
      COMPONENTS 4 ;
      - b BUMP + FIXED ( 1000 4000 ) N ; # the first
      - p PAD + FIXED ( 8000 4000 ) FW ;
      - b2 BUMP + FIXED ( 1000 7000 ) S ;
      - p2 PAD + FIXED ( 8000 7000 ) N ;
      END COMPONENTS
      PINS 1 ;
      - n + NET n + LAYER RDL ( 0 0 ) ( 200 200 ) + FIXED ( 1400 4400 ) N ;
      END PINS
      BLOCKAGES 2 ;
      - LAYER RDL RECT ( 4000 0 ) ( 4500 1000 )
        RECT ( 5000 0 ) ( 5500 1000 ) ;
      - LAYER RDL + SPACING 300 POLYGON ( 4000 9000 ) ( 5000 9000 ) ( 5000 9900 ) ;
      END BLOCKAGES
      NETS 2 ;
      - n ( PIN n ) ( b P ) ( p P ) ;
      - m\\[0\\] ( b2 P ) ( p2 P ) ;
      END NETS
      """;

  @TempDir Path folder;

  private static Point at(int x, int y) {
    return new Point(100 * x, 100 * y);
  }

  private static Stream<UnaryOperator<LayoutBuilder>> edits() {
    return Stream.of(
        chip -> chip.move("b", 500, -2000),
        chip -> chip.move("p", -700, 300).move("b2", 0, 1000).move("PIN/n", 100, 100),
        chip ->
            chip.remove("b").remove("blockage at line 15").move("blockage at line 17", 1000, -100),
        chip -> chip.remove("blockage at line 15").remove("blockage at line 16").remove("PIN/n"),
        chip -> chip.removeNet("n").remove("PIN/n").remove("b2").connect("m[0]", "b/P"),
        chip ->
            chip.disconnect("p/P")
                .disconnect("p2")
                .pin("q", at(80, 20), at(86, 26))
                .connect("n", "q")
                .connect("m[0]", "p"),
        chip ->
            chip.obstacle("o", at(45, 35), at(55, 55))
                .pin("u", at(10, 15), at(15, 20))
                .bump("v", at(70, 15), at(80, 25))
                .supply("VDD", "u", "v")
                .wire("VDD", 200, at(14, 18), at(30, 18)),
        chip -> chip.removeNet("n").net("n", "b", "p", "PIN/n").die(at(0, 0), at(120, 110)),
        chip -> chip.remove("p").pin("p", at(70, 40), at(74, 44)).connect("n", "p"));
  }

  private static Object shapes(Layout layout) {
    return List.of(
        layout.picture().die().toSet(),
        layout
            .picture()
            .shapes()
            .reject(shape -> shape.label().startsWith("wire"))
            .collect(shape -> List.of(shape.net(), shape.rings().getFirst().toSet()))
            .toBag());
  }

  @ParameterizedTest
  @MethodSource("edits")
  void anEditedDefIsWrittenAsItWasRouted(UnaryOperator<LayoutBuilder> edit) throws IOException {
    Chip chip = new Chip(folder, BODY);
    Layout before = chip.layout();
    Object untouched = shapes(before);
    Report earlier = ROUTER.route(before, Chip.SOLVE);
    Layout layout = edit.apply(LayoutBuilder.from(before)).build();
    Report report = ROUTER.route(layout, earlier, Chip.SOLVE);
    assertEquals(Report.Status.ROUTED, report.status(), report.toString());
    assertEquals(untouched, shapes(before));
    Output.DEF.write(layout, report, folder.resolve("out.def"));
    LayoutOptions options = chip.options();
    if (!layout.companionLef().isEmpty()) {
      Output.LEF.write(layout, report, folder.resolve("out.lef"));
      options = options.withLefs(options.lefs().getOnly(), folder.resolve("out.lef"));
    }
    assertEquals(shapes(layout), shapes(ROUTER.read(folder.resolve("out.def"), options)));
    Inspection found = ROUTER.inspect(folder.resolve("out.def"), options);
    assertEquals(List.of(), found.findings());
    assertEquals(report.nets().collect(NetRoute::name).toSet(), found.nets().toSet());
    String text = Files.readString(folder.resolve("out.def"));
    for (String section : List.of("COMPONENTS", "PINS", "BLOCKAGES", "SPECIALNETS", "NETS")) {
      Pattern.compile("(?sm)^" + section + " (\\d+) ;(.*?)END " + section)
          .matcher(text)
          .results()
          .forEach(
              match ->
                  assertEquals(
                      Long.parseLong(match.group(1)),
                      match.group(2).chars().filter(each -> each == ';').count(),
                      text));
    }
  }

  @Test
  void aBadEditIsRefusedByName() {
    LayoutBuilder chip = LayoutBuilder.from(new Chip(folder, BODY).layout());
    Map<String, Executable> faults =
        Map.of(
            "there is no shape \"x\"", () -> chip.move("x", 1, 1),
            "there is no net \"x\"", () -> chip.removeNet("x"),
            "p/P is on both net n and net m", () -> chip.connect("m[0]", "p/P"),
            "keeps its technology", () -> chip.rules(1, 1, 1),
            "two shapes are called b", () -> chip.bump("b", at(0, 0), at(1, 1)));
    faults.forEach(
        (words, fault) -> {
          String message = assertThrows(InputException.class, fault).getMessage();
          assertTrue(message.contains(words), message);
        });
    assertTrue(
        assertThrows(InputException.class, chip.move("b", 50_000, 0)::build)
            .getMessage()
            .contains("b of net n lies outside the die"));
    assertThrows(
        IllegalArgumentException.class, () -> GridBuilder.from(new Chip(folder, BODY).layout()));
  }

  @Test
  void aHostFindsANetAndItsMetal() {
    Layout layout = new Chip(folder, BODY).layout();
    Report report = ROUTER.route(layout, Chip.SOLVE);
    NetRoute net = report.net("m[0]").orElseThrow();
    ImmutableList<Point> path = net.paths().getOnly();
    int left = path.collectInt(Point::x).min();
    int right = path.collectInt(Point::x).max();
    assertEquals(
        Set.of(
            new Point(left, 7400),
            new Point(left, 7600),
            new Point(right, 7400),
            new Point(right, 7600)),
        layout.metal(net).getOnly().rings().getOnly().toSet());
    assertEquals(Optional.empty(), report.net("m"));
  }

  private static Layout supply() {
    LayoutBuilder chip =
        new LayoutBuilder("supply", "RDL", 100).die(at(0, 0), at(200, 100)).rules(200, 200, 1);
    MutableList<String> pins = Lists.mutable.empty();
    for (int i = 0; i < 5; i++) {
      chip.bump("b" + i, at(10 + 40 * i, 70), at(20 + 40 * i, 80))
          .pin("p" + i, at(15 + 40 * i, 0), at(25 + 40 * i, 10));
      pins.with("b" + i).with("p" + i);
    }
    return chip.supply("VDD", pins.toArray(String[]::new)).build();
  }

  @Test
  void aSupplyKeepsTheWiresOfItsOtherBumps() {
    Layout before = supply();
    Report earlier = ROUTER.route(before, Chip.SOLVE);
    Layout layout = LayoutBuilder.from(before).move("b2", 1200, -1500).build();
    Report report = ROUTER.route(layout, earlier, Chip.SOLVE);
    assertTrue(ROUTER.check(layout, report, Chip.SOLVE).holds());
    assertEquals(5, report.nets().getOnly().connections().size());
    assertEquals(
        4, report.nets().getOnly().paths().count(earlier.nets().getOnly().paths()::contains));
  }

  @Test
  void anImpossibleEditIsProvedAndKeepsTheOtherWires() {
    Layout before = new Chip(folder, BODY).layout();
    Report earlier = ROUTER.route(before, Chip.SOLVE);
    Layout layout =
        LayoutBuilder.from(before)
            .obstacle(
                "cage",
                at(6, 36),
                at(24, 36),
                at(24, 54),
                at(6, 54),
                at(6, 38),
                at(8, 38),
                at(8, 52),
                at(22, 52),
                at(22, 37),
                at(6, 37))
            .build();
    Report report = ROUTER.route(layout, earlier, Chip.SOLVE);
    assertEquals(Report.Status.UNROUTABLE, report.status());
    assertTrue(ROUTER.check(layout, report, Chip.SOLVE).holds());
    assertEquals(earlier.net("m[0]"), report.net("m[0]"));
  }

  private static GridBuilder bus() {
    GridBuilder grid = new GridBuilder("bus", 30, 64);
    for (int i = 0; i < 30; i++) {
      grid.net("n" + i, new Point(1, 2 * i + 1), new Point(28, 2 * i + 2));
    }
    return grid;
  }

  private static ImmutableList<String> changed(Report earlier, Layout layout) {
    Report report = ROUTER.route(layout, earlier, Chip.SOLVE);
    assertEquals(Report.Status.ROUTED, report.status(), report.toString());
    assertTrue(ROUTER.check(layout, report, Chip.SOLVE).holds());
    return report.nets().reject(earlier.nets()::contains).collect(NetRoute::name);
  }

  @Test
  void aGridKeepsItsOtherWires() {
    Layout before = bus().build();
    Report earlier = ROUTER.route(before, Chip.SOLVE);
    assertEquals(List.of(), changed(earlier, GridBuilder.from(before).removeNet("n3").build()));
    assertEquals(
        List.of("n7"),
        changed(
            earlier, GridBuilder.from(before).move(new Point(1, 15), new Point(0, 15)).build()));
    assertEquals(
        List.of("n7"),
        changed(
            earlier,
            GridBuilder.from(before)
                .connect("n7", new Point(29, 16))
                .connect("n7", new Point(0, 15))
                .remove(new Point(1, 15))
                .build()));
    // A block across two lanes pushes a few neighbours aside.
    ImmutableList<String> pushed =
        changed(
            earlier, GridBuilder.from(before).block(new Point(14, 21), new Point(15, 24)).build());
    assertTrue(pushed.size() >= 2 && pushed.size() <= 8, pushed.toString());
  }

  @Test
  void aWalledGridIsProvedAndADoorOpensIt() {
    Layout before = bus().build();
    Layout walled = GridBuilder.from(before).block(new Point(15, 0), new Point(15, 63)).build();
    Report report = ROUTER.route(walled, ROUTER.route(before, Chip.SOLVE), Chip.SOLVE);
    assertEquals(Report.Status.UNROUTABLE, report.status());
    assertTrue(ROUTER.check(walled, report, Chip.SOLVE).holds());
    Layout opened = GridBuilder.from(walled).unblock(new Point(15, 1), new Point(15, 62)).build();
    assertEquals(2, opened.picture().shapes().count(shape -> !shape.pin()));
    assertEquals(30, changed(report, opened).size());
    assertEquals(
        "GRID-018",
        assertThrows(InputException.class, () -> GridBuilder.from(before).remove(new Point(5, 5)))
            .id());
    assertEquals(
        "GRID-007",
        assertThrows(
                InputException.class,
                () -> GridBuilder.from(before).move(new Point(1, 1), new Point(1, 3)))
            .id());
  }

  @Test
  void progressNamesItsStagesAndNeverRunsBackwards() {
    for (Layout layout : List.of(supply(), bus().build())) {
      List<Progress> steps = new ArrayList<>();
      int total = ROUTER.route(layout, Chip.SOLVE.withListener(steps::add)).nets().size();
      for (int i = 1; i < steps.size(); i++) {
        assertTrue(
            steps.get(i).fraction() >= steps.get(i - 1).fraction()
                && steps.get(i).routed() >= steps.get(i - 1).routed(),
            steps::toString);
        assertEquals(total, steps.get(i).total());
      }
      assertTrue(steps.stream().map(Progress::stage).distinct().count() > 3, steps::toString);
      assertEquals(new Progress("done", total, total, 1), steps.get(steps.size() - 1));
    }
  }

  @Test
  @Timeout(60)
  void progressGoesOnWhileAStageSaysNothing() {
    CountDownLatch beats = new CountDownLatch(3);
    Thread run = Thread.currentThread();
    List<Double> fractions = new CopyOnWriteArrayList<>();
    SolveOptions waiting =
        Chip.SOLVE
            .withListener(
                step -> {
                  if (!Thread.currentThread().equals(run)) {
                    fractions.add(step.fraction());
                    beats.countDown();
                  }
                })
            .withCancelled(
                () -> {
                  assertDoesNotThrow(() -> beats.await());
                  return false;
                });
    assertEquals(Report.Status.ROUTED, ROUTER.route(supply(), waiting).status());
    assertTrue(fractions.get(0) < fractions.get(2) && fractions.get(2) < 1, fractions::toString);
  }
}
