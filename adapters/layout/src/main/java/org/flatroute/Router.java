package org.flatroute;

import com.google.inject.Guice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Verdict;
import org.flatroute.internal.layout.Formats;
import org.flatroute.internal.layout.ProgressBar;
import org.flatroute.internal.threads.Parallel;

/**
 * Reads, routes and checks layouts. Thread-safe: make one and share it.
 *
 * <pre>{@code
 * Router router = Router.create();
 * Layout layout = router.read(Path.of("board.grid"));
 * Report report = router.route(layout);
 * router.write(Output.SVG, layout, report, Path.of("board.svg"));
 * }</pre>
 */
public final class Router {
  private final RoutingService service;
  private final LayoutRouter router;
  private final LayoutChecker checker;
  private final LayoutWriter writer;
  private final ImmutableList<Format> formats;

  Router(
      RoutingService service,
      Set<Format> plugIns,
      LayoutRouter router,
      LayoutChecker checker,
      LayoutWriter writer) {
    this.service = service;
    this.router = router;
    this.checker = checker;
    this.writer = writer;
    formats =
        Lists.mutable
            .withAll(plugIns)
            .sortThisBy(Format::name)
            .withAll(Formats.builtIn())
            .toImmutable();
  }

  /** A router with the built-in solvers and formats, and those that ServiceLoader finds. */
  public static Router create() {
    return Guice.createInjector(new RouterModule()).getInstance(Router.class);
  }

  /** Whether the file's name marks it as one of the formats. */
  public boolean accepts(Path file) {
    return formats.anySatisfy(format -> format.accepts(file));
  }

  /**
   * Reads a design that needs no options.
   *
   * @throws InputException if the file cannot be used
   */
  public Layout read(Path file) {
    return read(file, LayoutOptions.defaults());
  }

  /**
   * Reads a design in the first format that accepts its name: plug-ins in the order of their names,
   * then the built-in ones. Any other file is read as DEF if the options name a LEF, and otherwise
   * as a grid.
   *
   * @throws InputException if the file or the options cannot be used
   */
  public Layout read(Path file, LayoutOptions options) {
    return formatOf(file, options).read(file, options);
  }

  /** The options without those that the file's format refuses. */
  public LayoutOptions applicable(Path file, LayoutOptions options) {
    return formatOf(file, options).applicable(options);
  }

  private Format formatOf(Path file, LayoutOptions options) {
    return formats.detectIfNone(format -> format.accepts(file), () -> Formats.guessed(options));
  }

  /** Routes a design with the default options. */
  public Report route(Layout layout) {
    return route(layout, SolveOptions.defaults());
  }

  /**
   * Routes a design or proves that it cannot be routed. At a limit, on cancellation and on an
   * interrupt, it returns the best legal partial routing.
   *
   * @throws IllegalArgumentException if no solver has the name in the options
   */
  public Report route(Layout layout, SolveOptions options) {
    return run(layout, options, watched -> router.route(layout, watched));
  }

  /**
   * Routes an edited design from the report of it before the edit. Each wire that is still legal
   * stays, unless it must make way for a connection.
   *
   * @throws IllegalArgumentException if no solver has the name in the options
   */
  public Report route(Layout layout, Report previous, SolveOptions options) {
    return run(layout, options, watched -> router.route(layout, previous, watched));
  }

  private static Report run(
      Layout layout, SolveOptions options, Function<SolveOptions, Report> work) {
    return Parallel.within(options.threads(), () -> ProgressBar.during(options, work))
        .withOptions(layout.options().words());
  }

  /**
   * The report with {@link Advice}, unless it is routed. The design is routed again at thinner
   * rules; all those runs together take up to the options' time limit, and each may use the effort.
   */
  public Report advise(Layout layout, Report report, SolveOptions options) {
    return report.status() == Report.Status.ROUTED
        ? report
        : report.withAdvice(
            Parallel.within(options.threads(), () -> layout.advise(report, service, options)));
  }

  /**
   * Whether the report holds. The options limit the proofs that must be solved again. If the report
   * was made with other layout options, the verdict's detail starts by saying so.
   */
  public Verdict check(Layout layout, Report report, SolveOptions options) {
    Verdict verdict =
        Parallel.within(options.threads(), () -> checker.check(layout, report, options));
    String difference = OptionDifference.between(report, layout.options());
    return difference.isEmpty()
        ? verdict
        : new Verdict(
            verdict.status(), difference + "; under this check's options, " + verdict.detail());
  }

  /**
   * Judges the wiring of a routed file, whoever drew it. The options are those of {@link #read};
   * nothing is rerouted or swapped.
   *
   * @throws InputException if the file or the options cannot be used
   */
  public Inspection inspect(Path file, LayoutOptions options) {
    return inspect(formatOf(file, options).readRouted(file, options));
  }

  /** Judges the wiring that a design was read or built with; see {@link Layout#inspect}. */
  public Inspection inspect(Layout layout) {
    return checker.inspect(layout);
  }

  /** Writes a file, gzipped if its name ends in .gz. It appears whole or not at all. */
  public void write(Output form, Layout layout, Report report, Path file) throws IOException {
    AtomicFile.write(file, out -> writer.write(form, layout, report, out));
  }

  /** The writer behind this router, for streams and for the findings of {@link #inspect}. */
  public LayoutWriter writer() {
    return writer;
  }

  /** The service behind this router, for problems on graphs. */
  public RoutingService service() {
    return service;
  }
}
