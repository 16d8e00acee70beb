package org.flatroute.cli.internal.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.InputFiles;
import org.flatroute.cli.internal.job.Console;
import org.flatroute.cli.internal.job.Session;

/**
 * Runs the commands on the examples, so that the launcher can record the classes they load in a
 * class-data archive. Only the loading matters, so answers and errors are dropped.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /**
   * Takes the folder of examples. A DEF there is read with the LEFs beside it, and GDSII with its
   * options.
   */
  public static void main(String[] args) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Session session = Session.start(new Console(nowhere, nowhere, true), false);
    ImmutableList<Path> files;
    try (Stream<Path> walk = Files.walk(Path.of(args[0]))) {
      files = Lists.immutable.fromStream(walk.sorted());
    }
    Path scratch = Files.createTempDirectory("flatroute");
    String report = scratch.resolve("out.json").toString();
    for (Path input : files.select(session.router()::accepts)) {
      MutableList<String> design = Lists.mutable.with(input.toString(), "--time-limit", "2");
      if (InputFiles.extension(input).equals("def")) {
        files
            .select(file -> InputFiles.extension(file).equals("lef"))
            .select(lef -> Objects.equals(lef.getParent(), input.getParent()))
            .forEach(lef -> design.add("--lef=" + lef));
        run(session, "route", design, "--allow45");
      }
      boolean gds = InputFiles.extension(input).equals("gds");
      if (gds) {
        design.add("--options=" + input.resolveSibling(InputFiles.stem(input) + ".options"));
      }
      String def = scratch.resolve(gds ? "out.gds" : "out.def").toString();
      run(session, "route", design, "--report", report, "-o", def, "--svg", "-");
      run(session, "check", design, report);
      if (InputFiles.extension(input).equals("txt")) {
        run(session, "route", design, "--solver", "sat", "--html", "-");
      }
    }
    for (String name : List.of("out.json", "out.def", "out.gds", "out.lef", "")) {
      Files.deleteIfExists(scratch.resolve(name));
    }
  }

  private static void run(Session session, String command, List<String> design, String... more) {
    Cli.run(
        new Session(session.console(), session.wiring(), System.nanoTime()),
        Lists.mutable.with(command).withAll(design).withAll(List.of(more)).toArray(new String[0]));
  }
}
