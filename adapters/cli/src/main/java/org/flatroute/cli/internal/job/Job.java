package org.flatroute.cli.internal.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.Inspection;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.Router;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.SolveOptions;
import org.jspecify.annotations.Nullable;

/**
 * One design under one time limit, which covers reading and searching.
 *
 * @param advise whether a failure gets advice, under a time limit of its own
 * @param started when the limit began to run, by {@link System#nanoTime}
 */
public record Job(
    Router router,
    Path input,
    LayoutOptions layoutOptions,
    SolveOptions solveOptions,
    boolean advise,
    long started) {
  private static final long MILLI = 1_000_000;

  /** What start-up and reading may not take from a short limit. */
  private static final long LEAST_SEARCH = 200 * MILLI;

  /** Even under a shorter limit reading gets this long, since outputs need the design. */
  private static final long LEAST_READING = 2000 * MILLI;

  /** How long past the limit to wait for work that watches no clock, such as a plug-in's. */
  private static final long PATIENCE = 1000 * MILLI;

  /** How long to wait after that for a report with no wires. */
  private static final long LAST_PATIENCE = 5000 * MILLI;

  /** Writing takes up to half as long as reading. So much of it may come after the limit. */
  private static final long LATE_WRITING = 300 * MILLI;

  /**
   * The answer for a design.
   *
   * @param layout null if the time limit passed while it was read; then only the report is written
   */
  public record Result(@Nullable Layout layout, Report report) {
    /** The nets whose connections are all made. */
    public int routed() {
      return report.nets().count(NetRoute::routed);
    }

    /** The length of all new wires, in the report's units. */
    public long length() {
      return report.nets().sumOfLong(NetRoute::length);
    }

    /** That length in microns; a grid has none. */
    public Optional<Double> microns() {
      return microns(length());
    }

    /** The same for another length of the report. */
    public Optional<Double> microns(long length) {
      int units = layout == null ? 0 : layout.unitsPerMicron();
      return units == 0 ? Optional.empty() : Optional.of((double) length / units);
    }
  }

  /** The job was stopped before it had a design, so the files of an earlier run should stay. */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stopped() {
      super("stopped while the input was read; nothing was written", null, false, false);
    }
  }

  /**
   * Reads and routes the design; in between, the outputs learn what it needs.
   *
   * @throws Stopped if the user asks to stop before the design is read
   */
  public Result route(OutputFiles outputs) {
    long since = System.nanoTime();
    Layout layout = read().orElse(null);
    if (layout == null && isStopped()) {
      throw new Stopped();
    }
    if (layout == null) {
      return abandoned("the time limit passed while the input was read");
    }
    outputs.fit(layout);
    SolveOptions rest = rest(Math.max(0, (System.nanoTime() - since) / 2 - LATE_WRITING));
    SolveOptions none = rest.withSolver("auto").withTimeLimit(Duration.ZERO);
    return Watchdog.within(
            rest.timeLimit().toNanos() + PATIENCE, () -> false, () -> router.route(layout, rest))
        .or(() -> Watchdog.within(LAST_PATIENCE, () -> false, () -> router.route(layout, none)))
        .map(report -> new Result(layout, advise ? advised(layout, report) : report))
        .orElseGet(() -> abandoned("the solver did not stop at the time limit"));
  }

  private Report advised(Layout layout, Report report) {
    return Watchdog.within(
            solveOptions.timeLimit().toNanos() + PATIENCE,
            () -> false,
            () -> router.advise(layout, report, solveOptions))
        .orElse(report);
  }

  /** Whether the user has asked to stop. */
  public boolean isStopped() {
    return solveOptions.cancelled().getAsBoolean();
  }

  /** The design, or empty if the time limit passes or the job is stopped first. */
  public Optional<Layout> read() {
    return Watchdog.within(
        Math.max(left(), LEAST_READING), this::isStopped, () -> router.read(input, layoutOptions));
  }

  /** What the check finds in the design's own wiring, or empty likewise. */
  public Optional<Inspection> inspect() {
    return Watchdog.within(
        Math.max(left(), LEAST_READING),
        this::isStopped,
        () -> router.inspect(input, layoutOptions));
  }

  /** The options with the time that is left. */
  public SolveOptions rest() {
    return rest(0);
  }

  private SolveOptions rest(long keptBack) {
    long least = Math.min(solveOptions.timeLimit().toNanos(), LEAST_SEARCH);
    return solveOptions.withTimeLimit(Duration.ofNanos(Math.max(left() - keptBack, least)));
  }

  /** The files that the job reads. */
  public ImmutableList<Path> inputs() {
    return filesOf(layoutOptions).newWith(input);
  }

  /** The files that these options name. */
  public static ImmutableList<Path> filesOf(LayoutOptions options) {
    Path table = options.netlist();
    return table == null ? options.lefs() : options.lefs().newWith(table);
  }

  private long left() {
    return solveOptions.timeLimit().toNanos() - (System.nanoTime() - started);
  }

  private static Result abandoned(String why) {
    ImmutableList<String> notes =
        Lists.immutable.with(why + ", so there is no output but the report");
    return new Result(
        null,
        new Report(
                Report.Status.UNKNOWN,
                Lists.immutable.empty(),
                null,
                notes,
                Lists.immutable.empty())
            .withCutShort(Outcome.Limit.TIME));
  }
}
