package org.flatroute.internal.design;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.io.Wildcard;
import org.flatroute.internal.io.Words;
import org.jspecify.annotations.Nullable;

/**
 * Things by name, in the order of their definition. A reference finds its exact name first, and
 * failing that a name that differs only in spelling: files disagree on escapes and bus brackets.
 */
public class Names<T> {
  private static final int LISTED = 20;

  /** What the files of one design have declared about their names. */
  public static final class Spelling {
    public boolean ignoreCase;
  }

  /** A table that a reader still fills. */
  public static final class Open<T> extends Names<T> {
    public Open(Spelling spelling) {
      super(spelling, new LinkedHashMap<>());
    }

    /** Defines a name, unless it is taken; returns whether it was free. */
    public boolean add(String name, T value) {
      if (super.exact.putIfAbsent(name, value) != null) {
        return false;
      }
      Map<String, T> known = super.loose;
      if (known != null) {
        known.putIfAbsent(super.looseKey(name), value);
      }
      return true;
    }

    /** Defines a name in place of any earlier definition. */
    public void replace(String name, T value) {
      super.exact.put(name, value);
      super.loose = null;
    }

    public void remove(String name) {
      super.exact.remove(name);
      super.loose = null;
    }

    /** The table as it stands. */
    public Names<T> closed() {
      return collect(value -> value);
    }
  }

  private final Spelling spelling;
  private final Map<String, T> exact;
  private volatile @Nullable Map<String, T> loose;

  private Names(Spelling spelling, Map<String, T> exact) {
    this.spelling = spelling;
    this.exact = exact;
  }

  /** A copy that can be changed. */
  public Open<T> opened() {
    Open<T> copy = new Open<>(spelling);
    exact.forEach(copy::add);
    return copy;
  }

  /** The same names for other things. */
  public <U> Names<U> collect(Function<T, U> change) {
    Map<String, U> changed = new LinkedHashMap<>();
    exact.forEach((name, value) -> changed.put(name, change.apply(value)));
    return new Names<>(spelling, changed);
  }

  /** The thing with just this name. */
  public @Nullable T exactly(String name) {
    return exact.get(name);
  }

  public @Nullable T find(String name) {
    T value = exact.get(name);
    if (value != null) {
      return value;
    }
    Map<String, T> known = loose;
    if (known == null) {
      known = new HashMap<>();
      for (Map.Entry<String, T> entry : exact.entrySet()) {
        known.putIfAbsent(looseKey(entry.getKey()), entry.getValue());
      }
      loose = known;
    }
    return known.get(looseKey(name));
  }

  private String looseKey(String name) {
    String key =
        unescaped(name)
            .replace('<', '[')
            .replace('>', ']')
            .replace('(', '[')
            .replace(')', ']')
            .replace('{', '[')
            .replace('}', ']');
    return spelling.ignoreCase ? key.toUpperCase(Locale.ROOT) : key;
  }

  public int size() {
    return exact.size();
  }

  /** A new list of the things. */
  public MutableList<T> values() {
    return Lists.mutable.withAll(exact.values());
  }

  /** Says that the name is not defined, and which are. */
  public String missing(String kind, String name) {
    return "there is no " + kind + " " + Words.quote(name) + "; " + choices(exact.keySet(), name);
  }

  /** Lists the names; of many, those that start most like the wanted one. */
  public static String choices(Collection<String> names, String wanted) {
    if (names.isEmpty()) {
      return "none is defined";
    }
    MutableList<String> all = Lists.mutable.withAll(names);
    if (all.size() <= LISTED) {
      return "there are: " + all.makeString(", ");
    }
    all.sort(Comparator.comparingInt(name -> -commonPrefix(name, wanted)));
    return "there are: "
        + all.take(LISTED).makeString(", ")
        + " and "
        + (all.size() - LISTED)
        + " more";
  }

  private static int commonPrefix(String a, String b) {
    int length = 0;
    while (a.regionMatches(true, length, b, length, 1)) {
      length++;
    }
    return length;
  }

  public static String unescaped(String name) {
    return name.replace("\\", "");
  }

  /** Whether the name, with or without its escapes, matches. Only {@code *} is special. */
  public static boolean matches(String pattern, String name) {
    return Wildcard.matches(pattern, name)
        || (name.indexOf('\\') >= 0 && Wildcard.matches(pattern, unescaped(name)));
  }
}
