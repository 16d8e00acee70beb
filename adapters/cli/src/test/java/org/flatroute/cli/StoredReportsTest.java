package org.flatroute.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flatroute.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Reports that releases 0.2.0 and 0.3.0 wrote still open, hold, and are written as they were.
 * {@code VersionOneReportTest} has those of 0.1.0.
 */
class StoredReportsTest {
  private static final String STORED = "adapters/cli/src/test/resources/release-";

  static List<String> commands() throws IOException {
    List<String> commands = new ArrayList<>();
    for (String release : List.of("0.2.0/", "0.3.0/")) {
      Files.readAllLines(Shell.project().resolve(STORED + release + "commands")).stream()
          .filter(line -> !line.startsWith("#"))
          .forEach(line -> commands.add(release + line));
    }
    return commands;
  }

  @ParameterizedTest
  @MethodSource("commands")
  void itHolds(String command) throws IOException {
    String[] words = command.replaceAll(" (netlists|adapters)/", " @$1/").split(" ", 3);
    String name = STORED + words[0] + ".json";
    new Shell(Shell.project())
        .run("check " + words[2] + " @" + name)
        .exits(0)
        .says("holds: " + words[1]);
    Path file = Shell.project().resolve(name);
    ByteArrayOutputStream again = new ByteArrayOutputStream();
    Report.read(file).write(again);
    assertEquals(Files.readString(file), again.toString(StandardCharsets.UTF_8));
  }

  @Test
  void oneThatIsMatchedOnlyByWhatRunsInsideThePinsIsWrong() {
    new Shell(Shell.project())
        .run(
            "check @netlists/flipchip.def --options @netlists/flipchip.options @"
                + STORED
                + "0.2.0/unmatched.json")
        .exits(1)
        .says("not matched within 5 um");
  }
}
