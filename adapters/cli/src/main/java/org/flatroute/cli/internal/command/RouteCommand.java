package org.flatroute.cli.internal.command;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.Messages;
import org.flatroute.Output;
import org.flatroute.Report;
import org.flatroute.cli.internal.job.Console;
import org.flatroute.cli.internal.job.ExitCode;
import org.flatroute.cli.internal.job.InputOptions;
import org.flatroute.cli.internal.job.Job;
import org.flatroute.cli.internal.job.OutputFiles;
import org.flatroute.cli.internal.job.Session;
import org.flatroute.cli.internal.job.SolverOptions;
import org.flatroute.cli.internal.job.WarmUp;
import org.flatroute.engine.Progress;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Stage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Routes one design and writes the outputs that were asked for. */
@Command(
    description = "Routes a design, or proves that it cannot be routed.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  flatroute route board.grid --svg board.svg --report board.json",
      "  flatroute route chip.def --lef tech.lef --lef cells.lef --layer RDL -o routed.def",
      "  flatroute route chip.gds --layer 1/0 --width 5 --spacing 5 --labels 1/10 -o routed.gds",
      "",
      "Exit codes: 0 routed, 1 internal error, 2 bad usage or input, 3 proved unroutable,",
      "4 undecided within the limit. With 3 and 4 the outputs hold the best partial routing."
    })
final class RouteCommand implements Callable<Integer> {
  private static final int LONGEST_NOTE = 400;

  @Parameters(
      paramLabel = "INPUT",
      description = "A DEF, GDSII or a grid netlist, plain or gzipped.")
  private Path input = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.def|OUT.gds",
      description = "Write the routed design; for a grid, also OUT.lef.")
  private @Nullable Path design;

  @Option(
      names = "--report",
      paramLabel = "OUT.json",
      description = "Write the report. Any one output may be -, for standard output.")
  private @Nullable Path json;

  @Option(names = "--svg", paramLabel = "OUT.svg", description = "Write a picture.")
  private @Nullable Path svg;

  @Option(
      names = "--html",
      paramLabel = "OUT.html",
      description = "Write a page to pan, zoom and search.")
  private @Nullable Path html;

  @Option(
      names = "--lyrdb",
      paramLabel = "OUT.lyrdb",
      description =
          "Write the open connections, the proof and the congested gaps as KLayout markers.")
  private @Nullable Path lyrdb;

  @Option(
      names = "--bump-csv",
      paramLabel = "OUT.csv",
      description = "Write the bump map that --swap or --fan-out chose.")
  private @Nullable Path bumpCsv;

  @Option(
      names = "--bump-tcl",
      paramLabel = "OUT.tcl",
      description = "Write that map as assign_io_bump commands for OpenROAD.")
  private @Nullable Path bumpTcl;

  @Option(
      names = "--connections",
      paramLabel = "OUT.csv",
      description = "Write the pins, length and resistance of each connection; not for a grid.")
  private @Nullable Path connections;

  @Option(
      names = "--timings",
      description = "Add each stage's seconds to the report and the summary.")
  private boolean timings;

  @Mixin(name = SolverOptions.HEADING)
  private SolverOptions solverOptions = new SolverOptions();

  @Mixin(name = InputOptions.HEADING)
  private InputOptions inputOptions = new InputOptions();

  private final Session session;

  RouteCommand(Session session) {
    this.session = session;
  }

  @Override
  public Integer call() {
    Console console = session.console();
    LayoutOptions layoutOptions = inputOptions.applyTo(LayoutOptions.defaults(), Path.of(""));
    if (layoutOptions.lefs().notEmpty() || Output.forDesign(layoutOptions) == Output.GDS) {
      WarmUp.start(session);
    }
    SolveOptions solveOptions =
        solverOptions.applyTo(session.stoppable().withListener(this::show), session.router());
    Job job =
        new Job(
            session.router(),
            input,
            layoutOptions,
            solveOptions,
            solverOptions.advise(),
            session.started());
    OutputFiles outputs =
        new OutputFiles(job.inputs().newWithAll(inputOptions.optionFiles()))
            .add(OutputFiles.formOfDesign(design, layoutOptions), design)
            .add(timings ? Output.TIMED_JSON : Output.JSON, json)
            .add(Output.SVG, svg)
            .add(Output.HTML, html)
            .add(Output.LYRDB, lyrdb)
            .add(Output.CSV, bumpCsv)
            .add(Output.TCL, bumpTcl)
            .add(Output.CONNECTIONS, connections);
    console.status(() -> "reading " + input);
    Job.Result result = job.route(outputs);
    console.clearStatus();
    ImmutableList<Path> written =
        outputs.write(result, session.router().writer(), console.rawOut());
    Consumer<String> print = outputs.usesStandardOutput() ? console::warn : console::say;
    summarise(result, print);
    if (written.notEmpty()) {
      print.accept("wrote " + written.makeString(", "));
    }
    return ExitCode.of(result.report().status());
  }

  private void show(Progress progress) {
    session
        .console()
        .status(
            () ->
                String.format(
                    "%3.0f%% %s: %d of %d routed, %.1f s",
                    Math.floor(100 * progress.fraction()),
                    progress.stage(),
                    progress.routed(),
                    progress.total(),
                    session.seconds()));
  }

  private void summarise(Job.Result result, Consumer<String> print) {
    Report report = result.report();
    int unwired =
        report.nets().count(net -> net.routed() && net.paths().isEmpty() && net.vias().isEmpty());
    print.accept(
        String.format(
            "%s: %d of %s routed, length %s, %.2f s%s",
            report.status().name().toLowerCase(Locale.ROOT),
            result.routed(),
            Messages.count(report.nets().size(), "net"),
            length(result) + (unwired == 0 ? "" : " (" + unwired + " with no new wire)"),
            session.seconds(),
            report.cutShort() == null ? "" : ", cut short"));
    for (Report.Pair pair : report.pairs().select(Report.Pair::met)) {
      print.accept(
          String.format(
              Locale.ROOT,
              "paired: %s, side by side for %.1f um, skew %.3f um",
              pair.nets().makeString(" and "),
              result.microns(pair.together()).orElseThrow(),
              result.microns(pair.skew()).orElseThrow()));
    }
    for (Report.Match match : report.matches().select(Report.Match::met)) {
      double spread = result.microns(match.spread()).orElseThrow();
      print.accept(
          String.format(
              "matched: %d nets from %s, spread %.3f um",
              match.nets().size(), match.nets().getFirst(), spread));
    }
    FailureSummary.of(report).each(print::accept);
    report.notes().forEach(note -> print.accept("note: " + brief(note)));
    if (timings) {
      for (Stage stage : report.stages()) {
        print.accept(
            String.format(
                "stage %s: %.3f s %s", stage.name(), stage.time().toNanos() / 1e9, stage.counts()));
      }
    }
  }

  static String brief(String note) {
    return note.length() <= LONGEST_NOTE
        ? note
        : note.substring(0, LONGEST_NOTE) + "... (--report has the rest)";
  }

  private static String length(Job.Result result) {
    return result
        .microns()
        .map(um -> String.format("%.1f um", um))
        .orElse(Long.toString(result.length()));
  }
}
