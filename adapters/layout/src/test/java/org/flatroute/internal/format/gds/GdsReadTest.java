package org.flatroute.internal.format.gds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.flatroute.AtomicFile;
import org.flatroute.InputException;
import org.flatroute.Layout;
import org.flatroute.Router;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.testing.Mutations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** The metal that is read, and the errors for what cannot be. */
class GdsReadTest {
  private static final Router ROUTER = Router.create();
  private static final String LABELS = "--labels=1/10";

  @TempDir Path folder;

  private Geometry metal(Mask mask) {
    GdsLibrary library = GdsLibrary.read(mask.save(folder));
    return Polygons.union(new FlatLayers(library, library.top(null)).pieces("--layer", "1/0"));
  }

  private void draws(String expected, Mask mask) throws ParseException {
    assertEquals(new WKTReader().read(expected).norm(), metal(mask).norm());
  }

  private Layout read(Path file, String words) {
    return ROUTER.read(file, Mask.options(words, folder));
  }

  private void refused(Path file, String words, String message) {
    String said = assertThrows(InputException.class, () -> read(file, words)).getMessage();
    assertTrue(said.contains(message), said);
  }

  private void refused(Mask mask, String words, String message) {
    refused(mask.save(folder), words, message);
  }

  private static Mask top() {
    return new Mask().cell("top");
  }

  private static Mask pair() {
    return top().pin("a", 0, 0).pin("a", 200, 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 | POLYGON ((0 -5, 105 -5, 105 50, 95 50, 95 5, 0 5, 0 -5))",
        "2 | POLYGON ((-5 -5, 105 -5, 105 55, 95 55, 95 5, -5 5, -5 -5))",
        "4 | POLYGON ((-3 -5, 105 -5, 105 57, 95 57, 95 5, -3 5, -3 -5))"
      })
  void aPathEndsAsItsTypeSays(int type, String outline) throws ParseException {
    draws(outline, top().path(type, 10, 0, 0, 50, 0, 50, 0, 100, 0, 100, 50));
  }

  @Test
  void aRoundEndLiesJustOutsideItsCircle() {
    double ends = metal(top().path(1, 2000, 0, 0, 5000, 0)).getArea() - 5000 * 2000;
    assertEquals(1.003, ends / (Math.PI * 1000 * 1000), 0.002);
  }

  @Test
  void aPathThatCrossesItselfKeepsItsMetalAndItsHole() {
    Mask loop = top().path(0, 10, -50, 0, 100, 0, 100, 100, 0, 100, 0, -50);
    assertEquals(500 * 10 - 100, metal(loop).getArea());
    Layout layout = read(loop.label("a", 50, 0).save(folder), LABELS);
    assertEquals(2, layout.picture().shapes().getOnly().rings().size());
  }

  @Test
  void cellsAreMirroredThenMagnifiedThenTurned() throws ParseException {
    Mask mask = new Mask().cell("leaf").polygon(1, 0, 0, 10, 0, 0, 5).end();
    mask.cell("middle").place("leaf", 0x8000, 2, 90, 100, 0).end();
    draws(
        "POLYGON ((-100 1000, -100 980, -110 1000, -100 1000))",
        mask.cell("top").place("middle", 0, 1, 180, 0, 1000));
  }

  @Test
  void anArrayMayBeSkewedAndABoxIsMetal() throws ParseException {
    Mask mask = new Mask().cell("leaf").mark(0x2D).shorts(0x0D, 1).shorts(0x2E, 0);
    mask.ints(0x10, 0, 0, 2, 0, 2, 2, 0, 2, 0, 0).mark(0x11).end();
    draws(
        "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((10 3, 12 3, 12 5, 10 5, 10 3)))",
        mask.cell("top").array("leaf", 2, 1, 0, 0, 20, 6, 0, 9));
  }

  @Test
  void shapesThatShareASideAreOnePieceAndThoseThatShareACornerAreNot() {
    Mask mask = top().box(1, 0, 0, 10, 10).box(1, 10, 0, 20, 10).box(1, 20, 10, 30, 20);
    assertEquals(2, metal(mask).getNumGeometries());
  }

  @ParameterizedTest
  @CsvSource({"0.001,1000,1", "0.0005,2000,1", "0.0254,5000,127", "10,1,10"})
  void anyUnitIsReadExactly(double unit, int units, int step) {
    Path file = new Mask(unit).cell("top").pin("a", 0, 0).save(folder);
    assertEquals(new Scale(units, step), Scale.of(GdsLibrary.read(file)));
    assertTrue(read(file, LABELS).picture().die().anySatisfy(at -> at.x() == 20 * step));
  }

  @Test
  void gzipIsReadAndTheContextCellIsNoTop() throws IOException {
    Mask mask = new Mask().cell("$$$CONTEXT_INFO$$$").place("top", 0, 0).end().cell("top");
    Path file = folder.resolve("chip.gds.gz");
    AtomicFile.write(file, out -> out.write(mask.pin("a", 0, 0).bytes()));
    assertEquals("top", read(file, LABELS).picture().title());
  }

  @Test
  void aCutOffFileNamesTheByteTheRecordAndTheCell() throws IOException {
    int first = top().size();
    byte[] whole = pair().bytes();
    Path file = folder.resolve("cut.gds");
    refused(
        Files.write(file, Arrays.copyOf(whole, first + 30)),
        LABELS,
        "GDS-006 at byte " + (first + 16) + ", record XY in cell \"top\": the file is cut off");
    for (int length = 0; length < whole.length; length++) {
      refused(Files.write(file, Arrays.copyOf(whole, length)), LABELS, "GDS-006");
    }
  }

  @Test
  void aHierarchyThatIsNoTreeIsRefused() {
    Mask loop = new Mask().cell("a").place("b", 0, 0).end().cell("b");
    int offset = loop.size();
    refused(
        loop.place("a", 0, 0),
        LABELS,
        "GDS-007 at byte "
            + offset
            + ", record SREF in cell \"b\": cell \"a\" places itself: a > b > a");
    refused(pair().place("ghost", 0, 0), LABELS, "the file lacks cell \"ghost\"");
    refused(pair().end().cell("top"), LABELS, "GDS-005");
    Mask two = pair().end().cell("other");
    refused(two, LABELS, "several top cells, so name one with --cell; there are: top, other");
    refused(two, LABELS + " --cell=tip", "there is no cell \"tip\"");
    assertEquals(2, read(two.save(folder), LABELS + " --cell=top").picture().shapes().size());
  }

  @Test
  void anExpansionIsCountedBeforeItIsMade() {
    UnaryOperator<Mask> huge =
        leaf ->
            leaf.end()
                .cell("row")
                .array("leaf", 900, 900, 0, 0, 9000, 0, 0, 9000)
                .end()
                .cell("top")
                .pin("a", -100, 0)
                .array("row", 30000, 30000, 0, 0, 30000, 0, 0, 30000);
    refused(
        huge.apply(new Mask().cell("leaf").box(1, 0, 0, 5, 5)),
        LABELS,
        "AREF in cell \"top\": with 30000 by 30000 of cell \"row\", layer 1/0 would expand past the limit of 1000000");
    Path elsewhere = huge.apply(new Mask().cell("leaf").box(7, 0, 0, 5, 5)).save(folder);
    assertTrue(read(elsewhere, LABELS).picture().die().anySatisfy(at -> at.x() == 29999 + 8995));
    Mask deep = pair();
    for (int level = 0; level < Hierarchy.MAX_DEPTH; level++) {
      deep.end().cell("c" + level).place(level == 0 ? "top" : "c" + (level - 1), 0, 0);
    }
    refused(deep, LABELS, "nested past the limit of 200 levels");
  }

  @Test
  void eachMistakeHasItsOwnMessage() throws IOException {
    refused(
        pair().label("b", 90, 0), LABELS, "label \"b\" at (90, 0) lies on no metal of layer 1/0");
    refused(pair().label("b", 5, 0), LABELS, "and label \"a\" at (0, 0) lie on one piece of metal");
    refused(
        pair().box(5, 0, 0, 9, 9),
        LABELS + " --layer=2/0",
        "GDS-010 --layer 2/0: cell \"top\" has no shapes on that layer; it has shapes on 1/0 and 5/0, and texts on 1/10");
    refused(pair(), "--labels=1/0", "has no texts on that layer");
    refused(pair(), "", "name the nets with --labels, --netlist or --fan-out");
    refused(pair(), LABELS + " --die=1/0", "expected one outline, found 2");
    refused(pair(), LABELS + " --manufacturing-grid=1.5", "a multiple of the database unit, 1 um");
    refused(pair(), LABELS + " --bump-via=V", "GDSII defines no vias");
    refused(pair(), LABELS + " --lef=a.lef", "--lef applies to a DEF");
    refused(
        top().marked(2, 0, 0).marked(2, 90, 0).marked(3, 0, 90),
        "--fan-out=2/0=3/0",
        "2 contacts with no pad, and only 1 free pad");
    refused(
        pair().path(0, -4, 0, 0, 9, 0).end().cell("large").place("top", 0, 2, 0, 0, 0),
        LABELS,
        "GDS-003");
    byte[] oasis = "%SEMI-OASIS\r\n".getBytes(StandardCharsets.US_ASCII);
    refused(Files.write(folder.resolve("a.oas"), oasis), LABELS, "GDS-009 this is OASIS");
    refused(Files.writeString(folder.resolve("a.gds"), "HEADER 600"), LABELS, "this is not GDSII");
    refused(folder.resolve("a.def"), LABELS, "--labels applies to GDSII, and this is a DEF");
  }

  @Test
  void aDamagedFileIsReadOrRefusedAndNeverCrashes() throws IOException {
    Mask mask =
        new Mask(0.01).cell("leaf").path(1, 8, 0, 0, 60, 0, 20, 30).path(4, 6, 0, 50, 40, 90);
    mask.polygon(1, 0, 0, 40, 40, 40, 0, 0, 30).end().cell("FLATROUTE").box(1, 0, -5, 200, 5).end();
    mask.cell("top").pin("a", 0, 0).pin("a", 200, 0).marked(2, 0, 300).marked(3, 200, 300);
    mask.place("leaf", 0x8000, 1.5, 30, 400, 0).place("FLATROUTE", 0, 0);
    byte[] sample = mask.array("leaf", 2, 2, 0, 500, 300, 500, 0, 800).bytes();
    Path file = folder.resolve("damaged.gds");
    TreeSet<String> outcomes = new TreeSet<>();
    for (int seed = 0; seed < Integer.getInteger("fuzz", 1000); seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      // Most damage keeps the records' lengths, so that it reaches the geometry.
      byte[] bytes = seed % 4 == 0 ? Mutations.of(sample, seed) : sample.clone();
      for (int i = 0; i < seed % 4; i++) {
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      }
      Files.write(file, bytes);
      try {
        read(file, LABELS + " --fan-out=2/0=3/0");
        outcomes.add("read");
      } catch (InputException refused) {
        outcomes.add(refused.id());
      } catch (RuntimeException crash) {
        throw new AssertionError("seed " + seed, crash);
      }
    }
    assertTrue(outcomes.contains("read") && outcomes.size() >= 7, outcomes.toString());
  }
}
