package org.flatroute.cli.internal.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.InputException;
import org.flatroute.LayoutOptions;
import org.flatroute.Messages;
import org.flatroute.Output;
import org.flatroute.cli.internal.job.Console;
import org.flatroute.cli.internal.job.ExitCode;
import org.flatroute.cli.internal.job.Failure;
import org.flatroute.cli.internal.job.InputOptions;
import org.flatroute.cli.internal.job.Session;
import org.flatroute.cli.internal.job.SolverOptions;
import org.flatroute.cli.internal.job.Values;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Routes many designs, here or on a cluster. */
@Command(
    description =
        "Routes many designs. Each gets a report and a DEF or GDSII, and all a row in summary.csv.",
    customSynopsis = "flatroute batch DIR|FILE... --out DIR [OPTIONS]",
    sortOptions = false,
    footer = {
      "",
      "Each format ignores the options of others. The exit code is the gravest of any design, in the",
      "order 1 internal error, 2 bad input, 4 undecided, 3 unroutable, 0 routed."
    })
public final class BatchCommand implements Callable<Integer> {
  private static final int MOST_TASKS = 1_000_000;

  @Parameters(
      paramLabel = "DIR|FILE",
      description = "Designs, and folders to search for .def, .gds, .grid and .txt files.")
  private List<Path> inputs = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where the outputs go.")
  private Path out = Path.of("");

  @Option(
      names = "--manifest",
      paramLabel = "FILE",
      description = "More designs, one on each line with its own options.")
  private @Nullable Path manifest;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Designs at a time. Default: one for each core.")
  private @Nullable String jobs;

  @Option(
      names = "--resume",
      description =
          "Redo only what is missing or was cut short, or whose input or options changed.")
  private boolean resume;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only part I of N, counting from 0.")
  private @Nullable String shard;

  @Option(names = "--no-summary", description = "Leave summary.csv to a later run with --resume.")
  private boolean noSummary;

  @Option(
      names = "--slurm",
      paramLabel = "N",
      description = "Submit up to N shards as a Slurm job array, wait, and merge their results.")
  private @Nullable String slurm;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "Pass an option on, as in --sbatch=--partition=eda. Repeatable.")
  private List<String> sbatchOptions = List.of();

  @Option(names = Slurm.TASK_OPTION, hidden = true)
  private @Nullable String task;

  @Option(names = Slurm.RUN_OPTION, hidden = true)
  private String run = Ledger.ANY_RUN;

  @Option(names = "--svg", description = "Also write a picture of each design.")
  private boolean svg;

  @Option(names = "--html", description = "Also write a page for each design.")
  private boolean html;

  @Option(names = "--lyrdb", description = "Also write KLayout markers for each design.")
  private boolean lyrdb;

  @Option(
      names = "--bump-tcl",
      description = "Also write each bump map that --swap chose, for OpenROAD.")
  private boolean bumpTcl;

  @Option(names = "--bump-csv", description = "Also write each such map as a table.")
  private boolean bumpCsv;

  @Option(names = "--connections", description = "Also write a table of each design's connections.")
  private boolean connections;

  @Option(
      names = "--own-options",
      description = "Each design also takes the file beside it: chip.options for chip.def.")
  private boolean ownOptions;

  @Option(
      names = Sweep.OPTION,
      paramLabel = "OPTION=V,V,...",
      description = "Run each design at each value, as in width=4,6,8. Repeatable.")
  private List<String> sweeps = List.of();

  @Option(names = "--timings", description = "Add each stage's seconds to the reports.")
  private boolean timings;

  @Mixin(name = SolverOptions.HEADING)
  private SolverOptions solverOptions = new SolverOptions();

  @Mixin(name = InputOptions.HEADING)
  private InputOptions inputOptions = new InputOptions();

  private final Session session;
  private final ImmutableList<String> args;

  /** Takes the whole command line, which Slurm's tasks repeat. */
  public BatchCommand(Session session, ImmutableList<String> args) {
    this.session = session;
    this.args = args;
  }

  @Override
  public Integer call() throws InterruptedException {
    if (slurm != null && (shard != null || noSummary)) {
      throw usage("--slurm", "it makes its own shards and summary; drop --shard and --no-summary");
    }
    if (slurm == null && !sbatchOptions.isEmpty()) {
      throw usage("--sbatch", "this option needs --slurm");
    }
    int cores = Runtime.getRuntime().availableProcessors();
    int parallel =
        jobs == null ? cores : (int) Values.whole("--jobs", jobs, 1, SolverOptions.MOST_THREADS);
    int tasks = slurm == null ? 0 : (int) Values.whole("--slurm", slurm, 1, MOST_TASKS);
    Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
    Plan plan = plan(Math.max(1, cores / parallel));
    try {
      if (task != null && tasks > 0) {
        Tally tally = new Workers(session, plan, resume, run).run(Shard.parse(task), parallel);
        session.console().say(tally.toString());
        return ExitCode.OK;
      }
      long designs = count(plan);
      if (!noSummary) {
        Summary.requireFree(plan);
      }
      Files.createDirectories(new Ledger(out).folder());
      return tasks > 0
          ? onSlurm(plan, (int) Math.min(tasks, designs), parallel)
          : here(plan, part, parallel);
    } catch (IOException e) {
      throw Failure.unwritable(out, e);
    }
  }

  private Plan plan(int threads) {
    MutableList<Output> outputs = Lists.mutable.with(Output.DEF);
    outputs.addAll(svg ? List.of(Output.SVG) : List.of());
    outputs.addAll(html ? List.of(Output.HTML) : List.of());
    outputs.addAll(lyrdb ? List.of(Output.LYRDB) : List.of());
    outputs.addAll(bumpTcl ? List.of(Output.TCL) : List.of());
    outputs.addAll(bumpCsv ? List.of(Output.CSV) : List.of());
    outputs.addAll(connections ? List.of(Output.CONNECTIONS) : List.of());
    outputs.add(timings ? Output.TIMED_JSON : Output.JSON);
    Settings settings =
        new Settings(
                LayoutOptions.defaults(),
                options -> options,
                session.stoppable().withThreads(threads),
                false,
                outputs.toImmutable())
            .then(inputOptions, solverOptions, Path.of(""), session.router());
    MutableList<Path> lists = Lists.mutable.withAll(inputOptions.optionFiles());
    lists.addAll(manifest == null ? List.of() : List.of(manifest));
    return new Plan(
        session.router(),
        Lists.immutable.withAll(inputs),
        manifest,
        lists.toImmutable(),
        ownOptions,
        Sweep.of(sweeps, settings, session.router()),
        settings,
        out);
  }

  private static long count(Plan plan) {
    AtomicLong designs = new AtomicLong();
    plan.forEach((design, position) -> designs.incrementAndGet());
    if (designs.get() == 0) {
      throw usage(
          "batch",
          "found no design; name files, a --manifest, or folders that hold .def, .gds, .grid or .txt files");
    }
    return designs.get();
  }

  private int here(Plan plan, Shard part, int parallel) throws IOException {
    long started = System.currentTimeMillis();
    Workers workers = new Workers(session, plan, resume, run);
    Tally tally = workers.run(part, parallel);
    if (resume && part.count() == 1) {
      new Ledger(out).sweep(started);
    }
    if (!noSummary) {
      tally =
          Summary.write(
              plan, part, Ledger.ANY_RUN, session.stop().get() ? Row.STOPPED : Row.MISSING);
    }
    return conclude(plan, tally, resume ? " (" + workers.kept() + " already done)" : "");
  }

  private int onSlurm(Plan plan, int tasks, int parallel) throws IOException, InterruptedException {
    MutableList<String> options = Lists.mutable.empty();
    if (jobs != null) {
      options.add("--cpus-per-task=" + parallel);
    }
    Ledger ledger = new Ledger(out);
    // Without --resume, what an earlier run left is no result of this one.
    String name = resume ? Ledger.ANY_RUN : UUID.randomUUID().toString();
    Slurm.End end =
        new Slurm(session, ledger.folder()).run(tasks, options.withAll(sbatchOptions), name, args);
    if (end == Slurm.End.LEFT_RUNNING) {
      return session.stop().get() ? ExitCode.UNDECIDED : ExitCode.FAILED;
    }
    ledger.sweep(System.currentTimeMillis());
    int code = conclude(plan, Summary.write(plan, Shard.WHOLE, name, Row.MISSING), "");
    return end == Slurm.End.FAILED ? ExitCode.FAILED : code;
  }

  private int conclude(Plan plan, Tally tally, String remark) {
    Console console = session.console();
    String designs = Messages.count(tally.total(), "design");
    console.say(String.format("%s%s: %s, %.1f s", designs, remark, tally, session.seconds()));
    if (!noSummary) {
      console.say("wrote " + Summary.file(plan));
    }
    if (tally.cutShort() > 0) {
      console.say(
          "a limit cut "
              + Messages.count(tally.cutShort(), "design")
              + " short, which --resume does again");
    }
    long left = tally.count(Row.MISSING.status());
    if (left > 0) {
      String cause = session.stop().get() ? "stopped with " : "there is no result for ";
      String what = Messages.count(left, "design") + (session.stop().get() ? " left" : "");
      console.warn("flatroute: CLI-007 " + cause + what + "; run again with --resume");
    }
    return tally.exitCode();
  }

  private static InputException usage(String option, String problem) {
    return new InputException(option, 0, "CLI-001", problem);
  }
}
