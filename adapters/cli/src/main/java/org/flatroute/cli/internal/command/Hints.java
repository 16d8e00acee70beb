package org.flatroute.cli.internal.command;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.InputFiles;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Knows what a new user meant by some natural command lines. */
final class Hints {
  private static final Set<String> DESIGNS = Set.of("def", "gds", "lef", "grid", "txt");

  private Hints() {}

  /** Turns {@code help COMMAND} into {@code COMMAND --help}. */
  static String[] spellHelp(String[] args) {
    if (args.length == 0 || !args[0].equals("help")) {
      return args;
    }
    return args.length == 1 ? new String[] {"--help"} : new String[] {args[1], "--help"};
  }

  /** What to say in place of the parser's message; empty if there is nothing better. */
  static String of(ParameterException failure) {
    ParseResult parsed = failure.getCommandLine().getParseResult();
    if (!(failure instanceof CommandLine.UnmatchedArgumentException stray)) {
      return "";
    }
    String word = stray.getUnmatched().get(0);
    if (word.startsWith("-")) {
      return "";
    }
    if (failure.getCommandLine().getParent() == null) {
      boolean folder = new File(word).isDirectory();
      return folder || new File(word).exists() || DESIGNS.contains(extension(word))
          ? "a command comes first, as in: flatroute "
              + (folder ? "batch " + word + " --out results" : "route " + word)
          : "";
    }
    MutableList<String> files =
        Lists.mutable
            .withAll(parsed.matchedPositionals())
            .flatCollect(CommandLine.Model.ArgSpec::originalStringValues);
    String lef = files.withAll(stray.getUnmatched()).detect(Hints::isLef);
    if (lef != null) {
      return needsLefOption(lef);
    }
    if (!failure.getCommandLine().getCommandName().equals("route")) {
      return "";
    }
    return switch (extension(word)) {
      case "json" -> "write the report with --report " + word;
      case "svg", "html", "lyrdb" -> "write that file with --" + extension(word) + " " + word;
      default ->
          "route takes one design; name its output with -o, or route many with flatroute batch";
    };
  }

  /** Refuses a LEF where a design or a report should stand. */
  static void requireDesign(ParseResult command) {
    if (command.commandSpec().name().equals("batch")) {
      return;
    }
    for (var parameter : command.matchedPositionals()) {
      for (String word : parameter.originalStringValues()) {
        if (isLef(word)) {
          throw new ParameterException(command.commandSpec().commandLine(), needsLefOption(word));
        }
      }
    }
  }

  private static String needsLefOption(String lef) {
    return "a LEF goes with a DEF and needs its option, as in: chip.def --lef " + lef;
  }

  private static boolean isLef(String word) {
    return extension(word).equals("lef") || extension(word).equals("tlef");
  }

  private static String extension(String word) {
    try {
      return InputFiles.extension(Path.of(word));
    } catch (InvalidPathException noFile) {
      return "";
    }
  }
}
