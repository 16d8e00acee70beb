package org.flatroute;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.io.Words;

/** The values that one option was given, in order. An error names the option. */
record OptionValues(String option, MutableList<String> texts, Path folder) {
  private static final int MOST_DIGITS = 30;
  private static final String LIST = "names with a comma between them";
  private static final Pattern AROUND =
      Pattern.compile("^[\\h\\v\\u200b\\ufeff]+|[\\h\\v\\u200b\\ufeff]+$");
  private static final Pattern BLANK = Pattern.compile("(?<!\\\\)[\\h\\v]");
  private static final Pattern QUOTED =
      Pattern.compile("^[\\u2018-\\u201f\"']|[\\u2018-\\u201f\"]$");

  String text() {
    return texts.getLast();
  }

  boolean flag() {
    if (!text().equalsIgnoreCase("true") && !text().equalsIgnoreCase("false")) {
      throw bad("true or false", text());
    }
    return Boolean.parseBoolean(text());
  }

  BigDecimal decimal() {
    return number(text(), 0);
  }

  BigDecimal positive() {
    return number(text(), 1);
  }

  MutableList<Path> paths() {
    try {
      return texts.collect(folder::resolve);
    } catch (InvalidPathException e) {
      throw bad("the name of a file", e.getInput());
    }
  }

  Charset charset() {
    try {
      return Charset.forName(text());
    } catch (IllegalArgumentException e) {
      throw bad("a character set such as windows-1252 or Shift_JIS", text());
    }
  }

  MutableList<String> names() {
    return texts.collect(this::name);
  }

  /** The items of all the values. */
  MutableList<String> items() {
    return lists().flatCollect(list -> list);
  }

  MutableList<ImmutableList<String>> lists() {
    return texts.collect(text -> list("patterns with a comma between them", text));
  }

  MutableList<LayoutOptions.Pair> pairs() {
    return texts
        .collect(text -> two(text, ",", "two nets with a comma between them"))
        .collect(nets -> new LayoutOptions.Pair(nets.get(0), nets.get(1)));
  }

  MutableList<LayoutOptions.Match> matches() {
    return texts.collect(
        text -> new LayoutOptions.Match(patterns("PATTERN,...=UM", text), number(value(text), 0)));
  }

  MutableList<LayoutOptions.Widening> widenings() {
    return texts.collect(
        text ->
            new LayoutOptions.Widening(
                text.contains("=")
                    ? patterns("UM or PATTERN,...=UM", text)
                    : Lists.immutable.with("*"),
                number(value(text), 1)));
  }

  MutableList<LayoutOptions.Rule> rules() {
    String expected = "PATTERN,...=WIDTH/SPACING";
    return texts.collect(
        text -> {
          String[] sizes = value(text).split("/", -1);
          if (sizes.length != 2) {
            throw bad(expected, text);
          }
          return new LayoutOptions.Rule(
              patterns(expected, text), number(sizes[0], 1), number(sizes[1], 0));
        });
  }

  MutableList<LayoutOptions.Assignment> assignments() {
    String expected = "BUMP/PIN=PAD/PIN";
    return texts.collect(
        text -> {
          ImmutableList<String> pins = two(text, "=", expected);
          if (!pins.allSatisfy(pin -> pin.contains("/"))) {
            throw bad(expected, text);
          }
          return new LayoutOptions.Assignment(pins.get(0), pins.get(1));
        });
  }

  /** The names on either side of a mark. */
  ImmutableList<String> two(String text, String mark, String expected) {
    ImmutableList<String> sides = Lists.immutable.with(text.split(mark, -1)).collect(this::name);
    if (sides.size() != 2 || sides.contains("")) {
      throw bad(expected, text);
    }
    return sides;
  }

  /** The list before the last equals sign. */
  private ImmutableList<String> patterns(String expected, String text) {
    if (text.lastIndexOf('=') <= 0) {
      throw bad(expected, text);
    }
    return list(expected, text.substring(0, text.lastIndexOf('=')));
  }

  /** What follows the last equals sign. */
  private static String value(String text) {
    return text.substring(text.lastIndexOf('=') + 1).strip();
  }

  private ImmutableList<String> list(String expected, String text) {
    ImmutableList<String> items = Lists.immutable.with(text.split(",", -1)).collect(this::name);
    if (items.contains("")) {
      throw bad(expected, text);
    }
    return items;
  }

  /** A name or pattern without the blanks round it. One that no design could have is refused. */
  private String name(String text) {
    String name = AROUND.matcher(text).replaceAll("");
    if (QUOTED.matcher(name).find()) {
      throw bad("a name with no quotes; a shell takes only straight ones", name);
    }
    if (BLANK.matcher(name).find()) {
      throw bad(LIST + ", not a space", name);
    }
    return name;
  }

  private BigDecimal number(String text, int leastSign) {
    String expected =
        (leastSign > 0 ? "a positive number" : "a number that is not negative") + ", such as 2.5";
    try {
      BigDecimal value = new BigDecimal(text);
      if (value.signum() < leastSign || Math.abs((long) value.scale()) > MOST_DIGITS) {
        throw bad(expected, text);
      }
      return value;
    } catch (NumberFormatException e) {
      throw bad(expected, text);
    }
  }

  private InputException bad(String expected, String found) {
    return new InputException(
        option, 0, "CLI-001", "expected " + expected + ", found " + Words.quote(found));
  }
}
