package org.flatroute.internal.format.gds;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Finding;
import org.flatroute.InputException;
import org.flatroute.Layout;
import org.flatroute.LayoutBuilder;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Output;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.Router;
import org.flatroute.engine.SolveOptions;
import org.flatroute.internal.format.gds.FlatLayers.Drawn;
import org.flatroute.internal.geometry.Outlines;
import org.flatroute.internal.geometry.Polygons;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Routing a GDSII file, writing it, and checking what was written. */
class GdsRouteTest {
  private static final Router ROUTER = Router.create();
  private static final String LABELS = "--labels=1/10 --die=9/0 --allow45";
  private static final String FAN_OUT = "--fan-out=2/0=3/0 --die=9/0 --allow45";

  @TempDir Path folder;

  private static Mask die() {
    return new Mask().cell("top").box(9, -100, -100, 700, 500);
  }

  private static Mask twoNets() {
    return die().pin("a", 0, 0).pin("a", 600, 200).pin("b", 0, 150).pin("b", 600, 400);
  }

  private LayoutOptions options(String words) {
    return Mask.options(words, folder);
  }

  /** Routes and checks a file, and writes it under this name. */
  private Report route(Path file, String words, String name) throws IOException {
    Layout layout = ROUTER.read(file, options(words));
    Report report = ROUTER.route(layout);
    assertEquals(Report.Status.ROUTED, report.status(), report.notes().toString());
    assertTrue(ROUTER.check(layout, report, SolveOptions.defaults()).holds());
    Output.GDS.write(layout, report, folder.resolve(name));
    return report;
  }

  private MutableList<Drawn> shapes(String name, String layer) {
    GdsLibrary library = GdsLibrary.read(folder.resolve(name));
    return new FlatLayers(library, library.top(null)).shapes("--layer", layer);
  }

  private String faults(Path file, String words) {
    return ROUTER
        .inspect(file, options(words))
        .findings()
        .collect(Finding::kind)
        .toSortedSet()
        .makeString();
  }

  @Test
  void everyByteOfTheInputIsKeptRoundOneNewCell() throws IOException {
    Mask mask = twoNets().mark(0x15).shorts(0x2B, 1).text(0x2C, "a property").mark(0x11);
    byte[] input = Arrays.copyOf(mask.bytes(), 2048);
    route(Files.write(folder.resolve("in.gds"), input), LABELS, "out.gds");
    GdsLibrary written = GdsLibrary.read(folder.resolve("out.gds"));
    assertEquals(List.of("FLATROUTE", "top"), List.copyOf(written.cells.keySet()));
    GdsLibrary.Cell top = written.cells.get("top");
    Element placement = top.placements().getOnly();
    assertArrayEquals(
        input,
        ByteBuffer.allocate(input.length)
            .put(written.bytes, 0, written.cells.get("FLATROUTE").start())
            .put(written.bytes, top.start(), placement.offset - top.start())
            .put(written.bytes, placement.end, written.bytes.length - placement.end)
            .array());
    assertEquals(
        2, shapes("out.gds", "1/0").count(each -> each.element().cell.equals("FLATROUTE")));
    assertEquals("", faults(folder.resolve("out.gds"), LABELS));
    assertEquals("open", faults(folder.resolve("in.gds"), LABELS));
  }

  @Test
  void aSecondRunAddsOnlyWhatIsMissingAndCanReroute() throws IOException {
    route(twoNets().save(folder), LABELS + " --nets=a", "one.gds");
    Report second = route(folder.resolve("one.gds"), LABELS, "two.gds");
    assertEquals(List.of(true, false), second.nets().collect(net -> net.paths().isEmpty()));
    route(folder.resolve("two.gds"), LABELS, "three.gds");
    assertEquals(-1, Files.mismatch(folder.resolve("two.gds"), folder.resolve("three.gds")));
    route(folder.resolve("two.gds"), LABELS + " --reroute=a --rule=a=20/10", "four.gds");
    assertEquals(
        List.of("FLATROUTE_2", "FLATROUTE_3"),
        shapes("four.gds", "1/0").collect(each -> each.element().cell).reject("top"::equals));
    assertEquals("", faults(folder.resolve("four.gds"), LABELS + " --rule=a=20/10"));
    assertEquals("width", faults(folder.resolve("two.gds"), LABELS + " --rule=a=20/10"));
  }

  @Test
  void anOldWireMakesWay() throws IOException {
    Mask cross = die().pin("a", -80, 200).pin("a", 680, 200).pin("b", 300, 100).pin("b", 300, 300);
    route(cross.save(folder), LABELS + " --nets=a", "one.gds");
    assertEquals(
        Report.Status.UNROUTABLE,
        ROUTER.route(ROUTER.read(folder.resolve("one.gds"), options(LABELS))).status());
    route(folder.resolve("one.gds"), LABELS + " --make-way", "two.gds");
    assertEquals("", faults(folder.resolve("two.gds"), LABELS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --widen=30", " --match=a,b=5", " --pair=a,b --pair-skew=20"})
  void everyCornerIsOnTheGridAndEveryRuleHolds(String more) throws IOException {
    Mask fine =
        new Mask(0.1).cell("top").box(9, -1000, -1000, 7000, 5000).box(5, 2500, 300, 3300, 900);
    int[][] pins = {{0, 0}, {6000, 3000}, {0, 700}, {6000, 3700}};
    for (int i = 0; i < pins.length; i++) {
      int x = pins[i][0];
      int y = pins[i][1];
      fine.box(1, x - 200, y - 200, x + 200, y + 200).label(i < 2 ? "a" : "b", x, y);
    }
    String words = LABELS + " --keep-out=5/0 --manufacturing-grid=0.5" + more;
    route(fine.save(folder), words, "out.gds");
    MutableList<Geometry> wires = shapes("out.gds", "1/0").collect(Drawn::shape);
    assertTrue(
        wires
            .flatCollect(wire -> Arrays.asList(wire.getCoordinates()))
            .allSatisfy(at -> at.x % 5 == 0 && at.y % 5 == 0));
    MutableList<Geometry> nets = Pieces.merged(wires);
    assertEquals(2, nets.size());
    assertTrue(nets.get(0).distance(nets.get(1)) >= 100);
    assertTrue(
        nets.allSatisfy(net -> net.distance(shapes("out.gds", "5/0").getOnly().shape()) >= 100));
    assertEquals("", faults(folder.resolve("out.gds"), words));
  }

  @Test
  void aFanOutChoosesTheNearPadsAndKeepsLabelledOnes() throws IOException {
    Mask mask =
        die().marked(2, 250, 200).marked(2, 350, 200).marked(2, 300, 100).label("ref", 300, 100);
    mask.marked(3, 0, 200)
        .marked(3, 600, 200)
        .label("east", 600, 200)
        .marked(3, 650, 450)
        .marked(3, -50, 450);
    Report report =
        route(
            mask.marked(3, 0, -50).label("ref", 0, -50).save(folder),
            FAN_OUT + " --labels=1/10",
            "out.gds");
    assertEquals(
        List.of("pad3/(0, 200)", "east/(600, 200)"),
        report.nets().reject(net -> net.name().equals("ref")).collect(NetRoute::bump));
    assertEquals(List.of(), report.notes());
    assertEquals("", faults(folder.resolve("out.gds"), FAN_OUT));
    assertEquals("open", faults(folder.resolve("chip.gds"), FAN_OUT));
    assertTrue(
        route(folder.resolve("out.gds"), FAN_OUT, "again.gds")
            .nets()
            .allSatisfy(net -> net.paths().isEmpty()));
  }

  @Test
  void wiresThatOthersDrewAreJudged() {
    assertEquals(
        "",
        faults(
            die().pin("a", 0, 0).pin("a", 600, 0).path(0, 10, 0, 0, 600, 0).save(folder), LABELS));
    assertEquals(
        "width",
        faults(
            die().pin("a", 0, 0).pin("a", 600, 0).path(0, 4, 0, 0, 600, 0).save(folder), LABELS));
    Mask near = die().pin("a", 0, 0).pin("a", 600, 0).pin("b", 300, 28).path(0, 10, 0, 0, 600, 0);
    assertEquals("spacing", faults(near.save(folder), LABELS));
    Mask merged = die().box(1, 0, 0, 600, 10).label("a", 0, 5).label("b", 600, 5);
    assertEquals("short", faults(merged.save(folder), LABELS));
  }

  @Test
  void aNetThatIsNamedOnceGetsANote() throws IOException {
    Report report = route(twoNets().pin("c", 300, -60).save(folder), LABELS, "out.gds");
    assertEquals(
        List.of("these nets are named on one piece only, and get no wire: c"), report.notes());
  }

  @Test
  void anEditedLayoutIsWrittenOnlyAsWires() throws IOException {
    Layout read = ROUTER.read(twoNets().save(folder), options(LABELS));
    Layout same = LayoutBuilder.from(read).build();
    Output.GDS.write(same, ROUTER.route(same), folder.resolve("same.gds"));
    assertEquals(6, shapes("same.gds", "1/0").size());
    LayoutBuilder moved = LayoutBuilder.from(read).move("piece1", 0, -40);
    Report report = ROUTER.route(moved.build());
    assertEquals(
        "GDS-015",
        assertThrows(
                InputException.class,
                () -> Output.GDS.write(moved.build(), report, OutputStream.nullOutputStream()))
            .id());
    Output.GDS.write(
        moved.build(read.options().withWiresOnly(true)), report, folder.resolve("wires.gds"));
    assertEquals(2, shapes("wires.gds", "1/0").size());
    assertThrows(
        InputException.class,
        () -> Output.DEF.write(same, ROUTER.route(same), OutputStream.nullOutputStream()));
  }

  @Test
  void aLayoutWithNoGdsiiIsWrittenOnTheLayerThatItIsGiven() throws IOException {
    LayoutBuilder chip =
        new LayoutBuilder("chip", "top", 1000)
            .die(new Point(0, 0), new Point(9000, 9000))
            .rules(200, 200, 5)
            .pin("p", new Point(500, 500), new Point(1500, 1500))
            .pin("q", new Point(7000, 5000), new Point(8000, 6000))
            .net("n", "p", "q");
    Layout layout =
        chip.build(LayoutOptions.defaults().withAllow45(true).withGdsLayer("top", "7/3"));
    Report report = ROUTER.route(layout);
    Output.GDS.write(layout, report, folder.resolve("out.gds"));
    assertEquals(0.001, GdsLibrary.read(folder.resolve("out.gds")).unit, 1e-15);
    MutableList<Geometry> metal = shapes("out.gds", "7/3").collect(Drawn::shape);
    assertEquals(List.of(3, 1), List.of(metal.size(), Pieces.merged(metal).size()));
    assertThrows(
        InputException.class,
        () ->
            Output.GDS.write(
                chip.build(LayoutOptions.defaults().withAllow45(true)),
                report,
                OutputStream.nullOutputStream()));
  }

  @Test
  void polygonsAreCutButNeverChanged() {
    double[] comb = new double[4 * Boundaries.MAX_CORNERS + 4];
    Arrays.setAll(comb, i -> i % 2 == 0 ? 5.0 * i : 100 + 10 * (i / 2 % 2));
    System.arraycopy(new double[] {5.0 * comb.length, 0, 0, 0}, 0, comb, comb.length - 4, 4);
    Geometry ring =
        Polygons.minus(
            Polygons.of(Outlines.box(0, 0, 90, 90)), Polygons.of(Outlines.box(30, 30, 60, 60)));
    List<List<Geometry>> nets =
        List.of(
            List.of(Polygons.of(comb)),
            List.of(ring),
            List.of(
                Polygons.of(new double[] {0, 0, 70, 30, 0, 10}),
                Polygons.of(Outlines.box(20, -10, 30, 40))));
    for (List<Geometry> net : nets) {
      MutableList<Polygon> cut =
          Boundaries.merged(Lists.mutable.withAll(net).flatCollect(Polygons::parts), 10);
      assertTrue(cut.size() > 1 && cut.size() < 10, cut.size() + " polygons");
      assertFalse(
          cut.anySatisfy(
              each ->
                  each.getNumInteriorRing() > 0
                      || each.getNumPoints() > Boundaries.MAX_CORNERS + 1));
      assertTrue(
          cut.flatCollect(each -> Arrays.asList(each.getCoordinates()))
              .allSatisfy(at -> at.x % 10 == 0 && at.y % 10 == 0));
      assertTrue(
          OverlayNGRobust.union(net).equalsTopo(OverlayNGRobust.union(List.<Geometry>copyOf(cut))));
    }
  }
}
