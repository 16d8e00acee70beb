package org.flatroute.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteAndCheckTest {
  private Shell shell;

  @BeforeEach
  void writeDesigns(@TempDir Path folder) throws IOException {
    shell = new Shell(folder);
    shell.write("a.grid", Shell.ROUTABLE);
    shell.write("x.grid", Shell.CROSSING);
  }

  @Test
  void writesEveryOutputAndItsReportHolds() {
    Shell.Ran ran =
        shell.run(
            "route @a.grid -o @o.def --report @o.json --svg @o.svg --html @o.html --lyrdb @o.lyrdb");
    assertEquals("", ran.exits(0).says("routed: 2 of 2 nets routed, length 8").err());
    assertEquals("a.grid o.def o.html o.json o.lef o.lyrdb o.svg x.grid", shell.list(""));
    shell.run("check @a.grid @o.json").exits(0).says("holds: routed");
    shell.run("check @x.grid @o.json").exits(1).says("wrong: ");
  }

  @ParameterizedTest
  @CsvSource({
    "bus.grid,0,6 of 6",
    "tree.grid,0,3 of 3",
    "drawn.txt,0,4 of 4",
    "walled-in.grid,3,is walled in by the block",
    "crossing.grid,3,nets a and b cannot be drawn without a crossing",
    "narrow-gap.grid,3,'4 nets must pass the wall at x=10, which has room for 3'"
  })
  void theExamplesDoWhatTheySay(String name, int code, String words) throws IOException {
    shell.write(name, Files.readString(Shell.project().resolve("netlists").resolve(name)));
    shell.run("route @" + name + " --report @r.json").exits(code).says(words);
    shell.run("check @" + name + " @r.json").exits(0);
  }

  @Test
  void aProofOfAnotherDesignOrATamperedReportIsWrong() throws IOException {
    shell.run("route @x.grid --report @r.json").exits(3);
    shell.write("roomy.grid", Shell.CROSSING.replace("grid 5 5", "grid 7 7"));
    shell.run("check @roomy.grid @r.json").exits(1);
    shell.write("t.json", shell.read("r.json").replace("\"routed\": true", "\"routed\": false"));
    shell.run("check @x.grid @t.json").exits(1).says("is not routed, yet has a path");
    shell.write("t.json", shell.read("r.json").replace("\"version\": 1", "\"version\": 2"));
    shell.run("check @x.grid @t.json").exits(2).says("use a newer flatroute");
  }

  @Test
  void saysWhenAProofIsCheckedBySolvingAgain() throws IOException {
    shell.write(
        "r.json",
        """
        {"version": 1, "status": "unroutable", "proof": {"kind": "exhausted", "nets": ["a", "b"]},
         "nets": [{"name": "a", "routed": false, "paths": []},
                  {"name": "b", "routed": false, "paths": []}]}
        """);
    shell.run("check @x.grid @r.json").exits(0).says("solving again");
    shell.run("check @x.grid @r.json --effort 0").exits(4).says("undecided");
    shell.run("check @a.grid @r.json").exits(1);
  }

  @Test
  void aSpentBudgetIsUnknownWithAReportThatHolds() {
    shell.run("route @a.grid --effort 0 --report @r.json").exits(4).says("effort budget");
    shell.run("check @a.grid @r.json").exits(0).says("holds: unknown");
  }

  @Test
  void standardOutputHoldsOnlyTheReportAndTimesAreOptional() {
    String report = shell.run("route @a.grid --report - --threads 1").exits(0).out();
    assertTrue(report.startsWith("{") && report.endsWith("}\n") && !report.contains("seconds"));
    assertEquals(report, shell.run("route @a.grid --report - --threads 3").out());
    assertTrue(shell.run("route @a.grid --report - --timings").out().contains("\"seconds\""));
  }

  @Test
  void aTerminalShowsAStatusAndClearsIt() {
    String shown = shell.run("route @a.grid", true).exits(0).err();
    assertTrue(shown.startsWith("\rreading ") && shown.endsWith(" \r"), shown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "'' > Usage: flatroute",
        "rout @a.grid > Did you mean",
        "route > INPUT",
        "route @absent.grid > IO-001 cannot read: no such file",
        "route @a.grid --solver magic > --solver: CLI-001 expected one of auto",
        "route @a.grid --time-limit -1 > --time-limit: CLI-001",
        "route @a.grid --time-limit NaN > --time-limit: CLI-001",
        "route @a.grid --threads 0 > --threads: CLI-001",
        "route @a.grid --effort 1.5 > --effort: CLI-001",
        "route @a.grid --rule vdd=4 > --rule: CLI-001",
        "route @a.grid --assign a=b > --assign: CLI-001",
        "route @a.grid --encoding klingon > --encoding: CLI-001",
        "route @a.grid --allow45 > GRID-016 --allow45 applies to LEF/DEF",
        "route @a.grid --nets c* > GRID-015",
        "route @a.grid --lyrdb @./a.grid > would overwrite an input",
        "route @a.grid --svg @./r.json > two outputs have this name",
        "route @a.grid --svg @no/a.svg > there is no folder",
        "route @a.grid -o @o.lef > this output is DEF, not LEF",
        "route @a.grid -o @o.gds > CLI-008 a grid has no metal to write as GDSII; write a DEF",
        "route @a.grid -o @o.OAS.gz > this output is DEF, not OAS",
        "route @a.grid --svg @o.png > this output is SVG, not PNG; name it o.svg",
        "route @a.grid --html @o.svg > this output is HTML, not SVG",
        "a.grid > as in: flatroute route a.grid",
        "@ > as in: flatroute batch",
        "route x.def x.lef > chip.def --lef x.lef",
        "route x.lef x.def > chip.def --lef x.lef",
        "route x.lef > chip.def --lef x.lef",
        "check x.def x.lef r.json > chip.def --lef x.lef",
        "route x.def out.def > name its output with -o",
        "route x.def out.svg > with --svg out.svg"
      })
  void badUsageWritesNothing(String line, String message) {
    shell.run(line.startsWith("route") ? line + " --report @r.json" : line).exits(2).says(message);
    assertEquals("a.grid x.grid", shell.list(""));
  }

  @Test
  void replacesItsOwnLefButNeverTheUsers() throws IOException {
    shell.run("route @a.grid -o @o.def").exits(0);
    shell.run("route @a.grid -o @o.def").exits(0);
    shell.write("tech.lef", "VERSION 5.8 ;");
    shell.run("route @a.grid -o @tech.def").exits(2).says("give the DEF another name");
    assertEquals("VERSION 5.8 ;", shell.read("tech.lef"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"route", "check", "batch"})
  void theManualNamesEveryOptionInTheHelp(String command) throws IOException {
    Path docs = Shell.project().resolve("docs");
    String manual =
        Files.readString(docs.resolve("cli.md"))
            + Files.readString(docs.resolve("batch.md"))
            + Files.readString(docs.resolve("gds.md"));
    String help = shell.run(command + " --help").exits(0).says("--time-limit").out();
    Pattern.compile("(?m)^ +(?:-., )?(--[a-z0-9-]+)")
        .matcher(help)
        .results()
        .forEach(option -> assertTrue(manual.contains(option.group(1)), option.group(1)));
  }

  @Test
  void helpTakesACommandAndGroupsItsOptions() {
    shell.run("help").exits(0).says("Usage: flatroute");
    String help = shell.run("help route").exits(0).out();
    assertEquals(shell.run("route --help").out(), help);
    String order =
        "(?s).*Outputs:.*--svg.*The design:.*--nets.*not for a grid:.*--lef.*The search:.*--seed.*General:.*--verbose.*";
    assertTrue(help.matches(order), help);
  }

  @Test
  void checkSaysWhenItsOptionsAreNotTheReports() throws IOException {
    String chip = shell.chip();
    shell
        .run("route " + chip + " --nets n --allow45 --width 2.0 --fixed --report @r.json")
        .exits(0);
    assertTrue(shell.read("r.json").contains("\"--width=2\""));
    String check = "check " + chip + " @r.json --nets n ";
    assertFalse(shell.run(check + "--allow45 --width 2").exits(0).out().contains("made with"));
    shell.run(check + "--width 2").exits(1).says("made with --allow45, which this check lacks");
    shell
        .run(check + "--allow45 --width 3")
        .exits(1)
        .says("--width=2, and this check has --width=3");
    shell.run(check + "--allow45 --width 2 --layer RDL").exits(0).says("made without --layer=RDL");
  }

  @Test
  void aFileOfOptionsServesEveryCommand() throws IOException {
    shell.chip();
    shell.write(
        "rules/chip.options",
        """
        # Paths start at this file.
        --lef ../chip.lef
        --allow45   # diagonals
        --rule 'n=4/3'
        --rule *=2/2
        --nets n
        --nets idle
        """);
    String design = "@chip.def --options @rules/chip.options";
    shell.run("route " + design + " --report @r.json").exits(0).says("idle matches no net");
    assertTrue(shell.read("r.json").contains("\"width\": 400"));
    shell.run("check " + design + " @r.json").exits(0);
    shell.write("list", "chip.def --options rules/chip.options --name listed");
    shell.run("batch --manifest @list --out @out").exits(0);
    shell.run("batch " + design + " --out @out").exits(0);
    assertEquals(shell.read("r.json"), shell.read("out/chip.json"));
    assertEquals(shell.read("r.json"), shell.read("out/listed.json"));
    shell.run("route " + design + " --rule n=3/3 --report -").exits(0).says("\"width\": 300");
    shell
        .run("route " + design + " --report @rules/chip.options")
        .exits(2)
        .says("overwrite an input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "--width wide > --width: CLI-001",
        "--seed 1 > expected an option that describes the design",
        "--layer > Missing required parameter",
        "--spacing 3 > --spacing is already given on line 1",
        "--options o > a file of options cannot name another",
        "--nets \"a > expected a closing"
      })
  void aFaultInAFileOfOptionsHasItsLine(String line, String message) throws IOException {
    shell.write("o", "--spacing 2\n\n" + line);
    shell.run("route @a.grid --options @o").exits(2).says("o:3: CLI-005 " + message);
  }

  @Test
  void theSummaryCountsTheNetsThatGotNoWire() throws IOException {
    assertFalse(shell.run("route " + shell.chip() + " -o @o.def").out().contains("no new wire"));
    shell.run("route @o.def --lef @chip.lef").exits(0).says("length 0.0 um (1 with no new wire)");
    shell.write("list", "o.def --lef chip.lef --reroute n --width 3 --edge-clearance 4");
    shell.run("batch --manifest @list --out @out").exits(0);
    assertTrue(
        shell.read("out/o.def").contains("RDL 300")
            && !shell.read("out/o.def").contains("RDL 200"));
    shell
        .run("check @o.def @out/o.json --lef @chip.lef --reroute n --width 3 --edge-clearance 4")
        .exits(0);
  }
}
