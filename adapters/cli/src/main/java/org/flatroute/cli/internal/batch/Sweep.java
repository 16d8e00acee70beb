package org.flatroute.cli.internal.batch;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.InputException;
import org.flatroute.Router;
import org.flatroute.cli.internal.job.InputOptions;
import org.flatroute.cli.internal.job.SolverOptions;
import org.flatroute.cli.internal.job.Values;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/**
 * Options that each take several values, so that every design runs at every combination.
 *
 * @param columns the options, as the user named them
 * @param points the combinations; the last option changes fastest
 */
record Sweep(ImmutableList<String> columns, ImmutableList<Point> points) {
  static final String OPTION = "--sweep";

  private static final int MOST_POINTS = 10_000;

  /** A value for each option, and the options with those values. */
  record Point(ImmutableList<String> values, Parsed options) {}

  /** What the parser fills in. */
  static final class Parsed {
    @Mixin private InputOptions input = new InputOptions();
    @Mixin private SolverOptions solver = new SolverOptions();
  }

  /** Reads each OPTION=V,V,... and tries every combination on these settings. */
  static Sweep of(List<String> texts, Settings base, Router router) {
    MutableList<String> columns = Lists.mutable.empty();
    MutableList<ImmutableList<String>> rows = Lists.mutable.with(Lists.immutable.empty());
    for (String text : texts) {
      int equals = text.indexOf('=');
      String name = text.substring(0, Math.max(0, equals));
      ImmutableList<String> values =
          Lists.immutable.with(text.substring(equals + 1).split(",", -1)).collect(String::strip);
      if (name.isEmpty() || values.contains("") || values.distinct().size() < values.size()) {
        throw Values.bad(OPTION, "OPTION=V,V,... with each value once", text);
      }
      if (columns.collect(Sweep::flag).contains(flag(name))) {
        throw Values.bad(OPTION, "each option once", name);
      }
      if ((long) rows.size() * values.size() > MOST_POINTS) {
        throw Values.bad(OPTION, "at most " + MOST_POINTS + " combinations", text);
      }
      columns.add(name);
      rows = rows.flatCollect(row -> values.collect(row::newWith));
    }
    return new Sweep(
        columns.toImmutable(),
        rows.collect(row -> point(columns, row, base, router)).toImmutable());
  }

  private static String flag(String name) {
    return name.startsWith("--") ? name : "--" + name;
  }

  private static Point point(
      List<String> columns, ImmutableList<String> values, Settings base, Router router) {
    Point point = new Point(values, new Parsed());
    try {
      new CommandLine(point.options)
          .setExpandAtFiles(false)
          .parseArgs(
              values
                  .collectWithIndex((value, i) -> flag(columns.get(i)) + "=" + value)
                  .toArray(new String[0]));
    } catch (CommandLine.UnmatchedArgumentException e) {
      throw Values.bad(
          OPTION, "an option of the design or the search, such as width", e.getUnmatched().get(0));
    } catch (ParameterException e) {
      throw new InputException(OPTION, 0, "CLI-001", String.valueOf(e.getMessage()));
    }
    applied(point, base, router);
    return point;
  }

  private static Settings applied(Point point, Settings base, Router router) {
    return base.then(point.options.input, point.options.solver, Path.of(""), router);
  }

  /** Visits the design at each combination, under a name that tells which. */
  void forEach(Design design, Router router, Consumer<Design> visitor) {
    if (columns.isEmpty() || design.refusal() != null) {
      visitor.accept(design);
      return;
    }
    for (Point point : points) {
      String suffix =
          point
              .values
              .collectWithIndex(
                  (value, i) -> flag(columns.get(i)).substring(2) + "=" + inName(value))
              .makeString("@", ",", "");
      visitor.accept(
          new Design(
              design.name() + suffix,
              design.input(),
              applied(point, design.settings(), router),
              design.guessed(),
              null,
              point.values));
    }
  }

  /** Whatever a file system or a shell might mind is written as %XX. */
  private static String inName(String value) {
    StringBuilder name = new StringBuilder();
    for (byte each : value.getBytes(StandardCharsets.UTF_8)) {
      boolean safe = each > 0 && (Character.isLetterOrDigit(each) || "._-".indexOf(each) >= 0);
      name.append(safe ? Character.toString(each) : String.format("%%%02X", each));
    }
    return name.toString();
  }
}
