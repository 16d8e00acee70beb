package org.flatroute.cli.internal.batch;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.Output;
import org.flatroute.Router;
import org.flatroute.cli.internal.job.InputOptions;
import org.flatroute.cli.internal.job.SolverOptions;
import org.flatroute.engine.SolveOptions;

/**
 * How one design of a batch is read, solved and written.
 *
 * @param given lays the options that the user has given over others
 */
record Settings(
    LayoutOptions layout,
    UnaryOperator<LayoutOptions> given,
    SolveOptions solve,
    boolean advise,
    ImmutableList<Output> outputs) {
  /** With further options, whose paths start at the folder. */
  Settings then(InputOptions input, SolverOptions solver, Path folder, Router router) {
    return new Settings(
        input.applyTo(layout, folder),
        base -> input.applyTo(given.apply(base), folder),
        solver.applyTo(solve, router),
        advise || solver.advise(),
        outputs);
  }

  /** With a file of options under those that are given. */
  Settings over(Path file) {
    return new Settings(
        given.apply(InputOptions.read(file, layout.encoding())), given, solve, advise, outputs);
  }

  /**
   * A folder may mix formats, so each design drops the options and outputs that its own refuses.
   */
  Settings forInput(Router router, Path input) {
    LayoutOptions own = router.applicable(input, layout);
    Output form = Output.forDesign(own);
    boolean fromGds = form == Output.GDS && own.gdsLayers().isEmpty();
    return new Settings(
        own,
        given,
        solve,
        advise,
        outputs
            .collect(output -> output == Output.DEF ? form : output)
            .reject(output -> fromGds && output == Output.TCL));
  }

  /**
   * Every setting that can change an output, apart from the contents of the files that it names.
   */
  String describe() {
    return Arrays.asList(
            layout.words().collect(word -> word.length() + ":" + word),
            layout.encoding(),
            solve.solver(),
            solve.timeLimit(),
            solve.effort(),
            solve.seed(),
            advise,
            outputs)
        .toString();
  }
}
