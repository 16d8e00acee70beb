package org.flatroute.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Routes designs, each as a whole process that also writes its DEF, beside another router with the
 * same command line. The two take turns, so that a busy machine slows both. Prints a Markdown table
 * of the median time and peak memory.
 */
@Command(name = "layouts", mixinStandardHelpOptions = true)
public final class Layouts implements Callable<Integer> {
  @Parameters(arity = "1..*", description = "Folders of cases, or files that need no options.")
  private List<Path> cases = List.of();

  @Option(names = "--case-args", description = "Prints a folder's arguments, one to a line.")
  private String caseArgs = "../shared/tools/case-args";

  @Option(names = "--peer", description = "The launcher of another build or router.")
  private @Nullable String peer;

  @Option(
      names = "--runs",
      description = "Runs of each; a run that does not route is not repeated.")
  private int runs = 3;

  @Option(names = "--time-limit", description = "Seconds for one run.")
  private int limit = 60;

  @Option(names = "--with", description = "One more argument for our own runs. Repeatable.")
  private List<String> more = List.of();

  @Option(names = "--peer-with", description = "The same for the peer's runs.")
  private List<String> peerMore = List.of();

  private Layouts() {}

  /** Runs the benchmark; the exit code is 1 if a design is not routed. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Layouts()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    String own = System.getProperty("flatroute.launcher", "./flatroute");
    String columns = "| status | seconds | peak MB ";
    System.out.println(
        "| case "
            + columns
            + (peer == null ? "" : columns.replace("| ", "| peer's ") + "| times as fast ")
            + "|");
    System.out.println(
        "| --- | --- | ---: | ---: " + (peer == null ? "" : "| --- | ---: | ---: | ---: ") + "|");
    boolean allRouted = true;
    for (Path design : cases) {
      List<String> arguments = arguments(design);
      MutableList<Child> ours = Lists.mutable.empty();
      MutableList<Child> theirs = Lists.mutable.empty();
      for (int turn = 0; turn < runs; turn++) {
        runAgain(own, Lists.mutable.withAll(arguments).withAll(more), ours);
        if (peer != null) {
          runAgain(peer, Lists.mutable.withAll(arguments).withAll(peerMore), theirs);
        }
      }
      allRouted &= ours.getLast().trial().status() == Report.Status.ROUTED;
      String beside =
          theirs.isEmpty()
              ? ""
              : cells(theirs)
                  + String.format(Locale.ROOT, "| %.2f ", seconds(theirs) / seconds(ours));
      System.out.println("| `" + design.getFileName() + "` " + cells(ours) + beside + "|");
    }
    return allRouted ? 0 : 1;
  }

  private List<String> arguments(Path design) throws IOException, InterruptedException {
    if (!Files.isDirectory(design)) {
      return List.of(design.toString());
    }
    Process tool =
        new ProcessBuilder(caseArgs, design.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String printed = new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (tool.waitFor() != 0) {
      throw new IOException(caseArgs + " failed on " + design);
    }
    return printed.lines().toList();
  }

  private void runAgain(String launcher, List<String> arguments, MutableList<Child> done)
      throws IOException, InterruptedException {
    if (done.notEmpty() && done.getLast().trial().status() != Report.Status.ROUTED) {
      return;
    }
    Path folder = Files.createTempDirectory("flatroute-layouts");
    Path report = folder.resolve("report.json");
    Path def = folder.resolve("routed.def");
    List<String> command =
        Lists.mutable
            .with(launcher, "route")
            .withAll(arguments)
            .withAll(List.of("-o", def.toString(), "--report", "-", "--time-limit", "" + limit));
    try {
      done.add(Child.run(command, report, 2.0 * limit, true));
    } finally {
      for (Path file : List.of(report, def, folder.resolve("routed.lef"), folder)) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static double seconds(MutableList<Child> runs) {
    return runs.collectDouble(run -> run.trial().seconds()).median();
  }

  private static String cells(MutableList<Child> runs) {
    String status = runs.getLast().trial().status().name().toLowerCase(Locale.ROOT);
    return String.format(
        Locale.ROOT,
        "| %s | %.2f | %,.0f ",
        status,
        seconds(runs),
        runs.collectLong(Child::peakKilobytes).median() / 1024);
  }
}
