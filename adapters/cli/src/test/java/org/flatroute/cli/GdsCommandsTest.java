package org.flatroute.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on the example array of electrodes. */
class GdsCommandsTest {
  private static final String RULES = " --layer 1/0 --width 10 --spacing 10 --allow45";
  private static final String ARRAY = "@in/electrodes.gds --options @in/electrodes.options";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void copyTheExample() throws IOException {
    shell = new Shell(folder);
    Path in = Files.createDirectory(folder.resolve("in"));
    for (String name : List.of("electrodes.gds", "electrodes.options", "electrodes.csv")) {
      Files.copy(Shell.project().resolve("netlists").resolve(name), in.resolve(name));
    }
  }

  @Test
  void labelsAndATableGiveTheSameFileWhichBothChecksPass() throws IOException {
    shell
        .run("route " + ARRAY + " -o @a.gds --report @a.json --html @a.html --connections @a.csv")
        .exits(0)
        .says("32 of 32");
    shell
        .run(
            "route @in/electrodes.gds --netlist @in/electrodes.csv --keep-out 4/0 --die 99/0 -o @b.gds2"
                + RULES)
        .exits(0);
    assertEquals(-1, Files.mismatch(folder.resolve("a.gds"), folder.resolve("b.gds2")));
    assertEquals(33, shell.read("a.csv").lines().count());
    assertTrue(shell.read("a.html").contains("keep-out 4/0 at (950, 0)"));
    shell.run("check " + ARRAY + " @a.json").exits(0);
    shell.run("check @a.gds --options @in/electrodes.options").exits(0).says("32 nets, no fault");
    shell
        .run("check @a.gds --options @in/electrodes.options --spacing 30")
        .exits(1)
        .says("spacing: ");
  }

  @Test
  void aFanOutTakesRulesWideningAndMatching() throws IOException {
    String design =
        " --fan-out 2/0=3/0 --keep-out 4/0 --rule n1=20/20 --widen n2,n3=30 --match n4,n5=10"
            + RULES;
    shell
        .run("route @in/electrodes.gds -o @a.gds.gz --report @a.json --bump-csv @a.csv" + design)
        .exits(0)
        .says("matched: 2 nets");
    assertEquals(33, shell.read("a.csv").lines().count());
    shell.run("check @in/electrodes.gds @a.json" + design).exits(0);
    shell.run("check @a.gds.gz" + design).exits(0).says("32 nets, no fault");
  }

  @Test
  void rulesThatDoNotFitGetAProofAndAdvice() {
    String design = ARRAY + " --width 60 --spacing 60 --effort 3e6";
    shell.run("route " + design + " --advise --report @a.json").exits(3).says("advice");
    shell.run("check " + design + " @a.json").exits(0).says("holds: unroutable");
  }

  @Test
  void aFormThatTheDesignCannotTakeIsRefusedBeforeTheSearch() throws IOException {
    shell.run("route " + ARRAY + " -o @a.def").exits(2).says("written as GDSII, not as DEF");
    shell.run("route " + ARRAY + " -o @a.oas").exits(2).says("name it a.gds");
    shell.run("route " + ARRAY + " --bump-tcl @a.tcl").exits(2).says("--bump-csv");
    shell
        .run("route " + ARRAY + " --netlist @in/electrodes.csv --connections @in/electrodes.csv")
        .exits(2)
        .says("overwrite an input");
    shell.run("route " + shell.chip() + " -o @a.gds").exits(2).says("--gds-layer");
    shell
        .run("route " + shell.chip() + " --gds-layer M9=1/0")
        .exits(2)
        .says("there is no layer \"M9\"");
    shell.write("a.grid", Shell.ROUTABLE);
    shell.run("route @a.grid -o @a.gds").exits(2).says("a grid has no metal");
    shell
        .run("route @a.grid --netlist @in/electrodes.csv")
        .exits(2)
        .says("--netlist applies to GDSII");
    assertEquals("a.grid chip.def chip.lef in", shell.list(""));
  }

  @Test
  void aBatchMixesFormatsAndResumesByTheTable() throws IOException {
    shell.chip();
    shell.write("in/electrodes.options", RULES.strip() + "\n--nets e1,e2");
    String batch =
        "batch @in @chip.def --lef @chip.lef --gds-layer RDL=5/0 --netlist @in/electrodes.csv --own-options --out @out --resume";
    shell.run(batch).exits(0);
    assertEquals(
        ".flatroute chip.gds chip.json electrodes.gds electrodes.json summary.csv",
        shell.list("out"));
    shell.run(batch).exits(0).says("2 already done");
    shell.write("in/electrodes.csv", shell.read("in/electrodes.csv") + "\n");
    shell.run(batch).exits(0).says("1 already done");
  }
}
