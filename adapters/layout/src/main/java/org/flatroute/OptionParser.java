package org.flatroute;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.internal.io.Words;

/**
 * Reads the options that describe a design. The words of one call, or the lines of one file, are
 * one command line: its lists grow, and its rules come before those that the options had.
 */
final class OptionParser {
  private enum Arity {
    FLAG,
    ONE,
    MANY
  }

  private record Option(
      Arity arity, BiFunction<LayoutOptions, OptionValues, LayoutOptions> apply) {}

  private static final Map<String, Option> OPTIONS = new HashMap<>();

  static {
    flag("--fixed", LayoutOptions::withFixed);
    flag("--wires-only", LayoutOptions::withWiresOnly);
    flag("--allow45", LayoutOptions::withAllow45);
    flag("--any-angle", LayoutOptions::withAnyAngle);
    flag("--make-way", LayoutOptions::withMakeWay);
    one("--encoding", OptionValues::charset, LayoutOptions::withEncoding);
    one("--layer", OptionValues::text, LayoutOptions::withLayer);
    one("--width", OptionValues::positive, LayoutOptions::withWidth);
    one("--spacing", OptionValues::decimal, LayoutOptions::withSpacing);
    one("--neck", OptionValues::positive, LayoutOptions::withNeck);
    one("--pair-gap", OptionValues::positive, LayoutOptions::withPairGap);
    one("--pair-skew", OptionValues::decimal, LayoutOptions::withPairSkew);
    one("--meander-gap", OptionValues::positive, LayoutOptions::withMeanderGap);
    one("--spread", OptionValues::decimal, LayoutOptions::withSpread);
    one("--turn-penalty", given -> given.decimal().doubleValue(), LayoutOptions::withTurnPenalty);
    one("--bump-via", OptionValues::text, LayoutOptions::withBumpVia);
    one("--pad-via", OptionValues::text, LayoutOptions::withPadVia);
    one("--edge-clearance", OptionValues::decimal, LayoutOptions::withEdgeClearance);
    one("--labels", OptionValues::text, LayoutOptions::withLabels);
    one("--netlist", given -> given.paths().getLast(), LayoutOptions::withNetlist);
    one(
        "--fan-out",
        given -> given.two(given.text(), "=", "L/D=L/D"),
        (to, layers) -> to.withFanOut(layers.get(0), layers.get(1)));
    one("--die", OptionValues::text, LayoutOptions::withDie);
    one("--cell", OptionValues::text, LayoutOptions::withCell);
    one("--manufacturing-grid", OptionValues::positive, LayoutOptions::withManufacturingGrid);
    many(
        "--lef",
        (to, given) -> to.withLefs(to.lefs().newWithAll(given.paths()).toArray(new Path[0])));
    many("--nets", (to, given) -> to.withNets(given.items().toArray(String[]::new)));
    many(
        "--rule",
        (to, given) ->
            to.withRules(given.rules().withAll(to.rules()).toArray(LayoutOptions.Rule[]::new)));
    many(
        "--widen",
        (to, given) ->
            to.withWidenings(
                given.widenings().withAll(to.widenings()).toArray(LayoutOptions.Widening[]::new)));
    many(
        "--pair",
        (to, given) ->
            to.withPairs(to.pairs().newWithAll(given.pairs()).toArray(new LayoutOptions.Pair[0])));
    many(
        "--match",
        (to, given) ->
            to.withMatches(
                to.matches().newWithAll(given.matches()).toArray(new LayoutOptions.Match[0])));
    many(
        "--assign",
        (to, given) ->
            to.withAssignments(
                to.assignments()
                    .newWithAll(given.assignments())
                    .toArray(new LayoutOptions.Assignment[0])));
    many("--dont-route", (to, given) -> to.withDontRoute(both(to.dontRoute(), given.names())));
    many("--reroute", (to, given) -> to.withReroute(both(to.reroute(), given.items())));
    many("--keep-out", (to, given) -> to.withKeepOuts(both(to.keepOuts(), given.items())));
    many(
        "--swap",
        (to, given) ->
            given
                .lists()
                .injectInto(to, (sofar, list) -> sofar.withSwap(list.toArray(new String[0]))));
    many(
        "--gds-layer",
        (to, given) ->
            given
                .texts()
                .collect(text -> given.two(text, "=", "NAME=L/D"))
                .injectInto(to, (sofar, two) -> sofar.withGdsLayer(two.get(0), two.get(1))));
  }

  private final Path folder;
  private final Map<String, OptionValues> given = new LinkedHashMap<>();
  private final Map<String, Integer> firstLines = new HashMap<>();

  private OptionParser(Path folder) {
    this.folder = folder;
  }

  private static void flag(String name, BiFunction<LayoutOptions, Boolean, LayoutOptions> set) {
    OPTIONS.put(name, new Option(Arity.FLAG, (to, given) -> set.apply(to, given.flag())));
  }

  private static <T> void one(
      String name,
      Function<OptionValues, T> value,
      BiFunction<LayoutOptions, T, LayoutOptions> set) {
    OPTIONS.put(name, new Option(Arity.ONE, (to, given) -> set.apply(to, value.apply(given))));
  }

  private static void many(
      String name, BiFunction<LayoutOptions, OptionValues, LayoutOptions> add) {
    OPTIONS.put(name, new Option(Arity.MANY, add));
  }

  private static String[] both(ImmutableList<String> earlier, List<String> later) {
    return earlier.newWithAll(later).toArray(new String[0]);
  }

  static LayoutOptions parse(LayoutOptions base, List<String> words, Path folder) {
    OptionParser parser = new OptionParser(folder);
    parser.add(words, "the options", 0);
    return parser.applyTo(base);
  }

  /** Each line is also tried alone, so that a bad value has a line. */
  static LayoutOptions read(LayoutOptions base, Path file) {
    OptionParser parser =
        new OptionParser(Objects.requireNonNullElse(file.getParent(), Path.of("")));
    InputFiles.forEachLine(
        file,
        base.encoding(),
        (text, line) -> {
          List<String> words = InputFiles.words(text, file, line);
          parser.add(words, file.toString(), line);
          try {
            parse(LayoutOptions.defaults(), words, parser.folder);
          } catch (InputException e) {
            throw fault(file.toString(), line, String.valueOf(e.getMessage()));
          }
        });
    return parser.applyTo(base);
  }

  private void add(List<String> words, String source, int line) {
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      String name = nameIn(word);
      Option option = OPTIONS.get(name);
      if (option == null) {
        throw fault(
            source,
            line,
            name.equals("--options") && line > 0
                ? "a file of options cannot name another"
                : "expected an option that describes the design, found " + Words.quote(word));
      }
      boolean apart = name.equals(word) && option.arity != Arity.FLAG;
      if (apart && (i + 1 == words.size() || OPTIONS.containsKey(nameIn(words.get(i + 1))))) {
        throw fault(source, line, "Missing required parameter for option " + name);
      }
      Integer first = firstLines.putIfAbsent(name, line);
      if (first != null && option.arity != Arity.MANY) {
        throw fault(
            source, line, name + " is already given" + (first > 0 ? " on line " + first : ""));
      }
      i += apart ? 1 : 0;
      given
          .computeIfAbsent(name, absent -> new OptionValues(name, Lists.mutable.empty(), folder))
          .texts()
          .add(
              apart
                  ? words.get(i)
                  : name.equals(word) ? "true" : word.substring(name.length() + 1));
    }
  }

  private static String nameIn(String word) {
    return word.contains("=") ? word.substring(0, word.indexOf('=')) : word;
  }

  private LayoutOptions applyTo(LayoutOptions base) {
    LayoutOptions options = base;
    for (OptionValues values : given.values()) {
      options = Objects.requireNonNull(OPTIONS.get(values.option())).apply.apply(options, values);
    }
    return options;
  }

  private static InputException fault(String source, int line, String problem) {
    return new InputException(source, line, "CLI-005", problem);
  }
}
