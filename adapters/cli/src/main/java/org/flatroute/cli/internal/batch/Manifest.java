package org.flatroute.cli.internal.batch;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.flatroute.InputException;
import org.flatroute.InputFiles;
import org.flatroute.Router;
import org.flatroute.cli.internal.job.InputOptions;
import org.flatroute.cli.internal.job.SolverOptions;
import org.flatroute.cli.internal.job.Values;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/**
 * A file with one input and its own options on each line. Paths are relative to the file. A faulty
 * line spoils only its own design.
 */
final class Manifest {

  private final Path file;
  private final Path folder;
  private final Router router;
  private final Settings base;
  private final Line line = new Line();
  private final CommandLine parser = new CommandLine(line).setExpandAtFiles(false);

  /** What the parser fills in, and resets before each line. */
  private static final class Line {
    @Parameters(paramLabel = "INPUT")
    private Path input = Path.of("");

    @Option(names = "--name")
    private @Nullable String name;

    @Mixin private InputOptions inputOptions = new InputOptions();
    @Mixin private SolverOptions solverOptions = new SolverOptions();
  }

  Manifest(Path file, Router router, Settings base) {
    this.file = file;
    folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    this.router = router;
    this.base = base;
  }

  void forEach(Consumer<Design> visitor) {
    InputFiles.forEachLine(
        file, base.layout().encoding(), (text, number) -> visitor.accept(design(text, number)));
  }

  private Design design(String text, int number) {
    try {
      parser.parseArgs(InputFiles.words(text, file, number).toArray(new String[0]));
      Settings settings = base.then(line.inputOptions, line.solverOptions, folder, router);
      return new Design(name(), folder.resolve(line.input), settings, false, null);
    } catch (ParameterException | InputException | InvalidPathException e) {
      boolean located = e instanceof InputException error && error.line() > 0;
      String where = located ? "" : file + ":" + number + ": CLI-005 ";
      return new Design("", file, base, false, where + e.getMessage());
    }
  }

  private String name() {
    if (line.name != null) {
      Path name = Path.of(line.name).normalize();
      if (!staysInside(name)) {
        throw Values.bad("--name", "a path below the output folder", line.name);
      }
      return name.toString();
    }
    Path input = line.input.normalize();
    if (Files.isDirectory(folder.resolve(input))) {
      return staysInside(input) ? input.toString() : "";
    }
    String stem = InputFiles.stem(input);
    return staysInside(input) ? input.resolveSibling(stem).toString() : stem;
  }

  private static boolean staysInside(Path normal) {
    return !normal.isAbsolute()
        && !normal.toString().isEmpty()
        && !normal.toString().startsWith(".");
  }
}
