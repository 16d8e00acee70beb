package org.flatroute.prelink;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** Uses every kind of lambda and of record field, and lists what they give. */
public final class Sample implements Supplier<List<Object>> {
  record Fields(
      boolean flag,
      byte tiny,
      char letter,
      short small,
      int whole,
      long wide,
      float rough,
      double fine,
      String text) {}

  record Holder(int[] array) {}

  interface Greeter {
    String name();

    default Supplier<String> greeting() {
      return () -> "hello " + name();
    }
  }

  private final long base = 1L << 40;

  private long plus(long other) {
    return base + other;
  }

  @Override
  public List<Object> get() {
    List<Object> results = new ArrayList<>();
    double half = base / 2.0;
    int three = results.size() + 3;
    results.add(((DoubleSupplier) () -> half + three + base).getAsDouble());
    results.add(((ToDoubleFunction<Integer>) this::plus).applyAsDouble(1));
    results.add(((ToLongFunction<String>) String::length).applyAsLong("four"));
    results.add(((ToLongFunction<List<Integer>>) Sample::first).applyAsLong(List.of(7)));
    results.add(((LongBinaryOperator) Math::max).applyAsLong(2, base));
    results.add(((BiFunction<String, Integer, Character>) String::charAt).apply("abc", 1));
    results.add(((Function<String, StringBuilder>) StringBuilder::new).apply("new").toString());
    results.add(((IntFunction<long[]>) long[]::new).apply(3).length);
    results.add(((Function<List<Integer>, Object>) List::size).apply(List.of(1, 2)));
    ((Consumer<Long>) this::plus).accept(1L);
    ((Consumer<Object>) results::add).accept("void");
    results.add(((Greeter) () -> "you").greeting().get());
    Runnable stored = (Runnable & Serializable) () -> {};
    results.add(stored instanceof Serializable);
    results.add(constant() == constant());
    addRecords(results);
    return results;
  }

  private static <T> T first(List<T> list) {
    return list.get(0);
  }

  private static Supplier<String> constant() {
    return () -> "same";
  }

  private static void addRecords(List<Object> results) {
    List<Fields> all = new ArrayList<>();
    for (int i = 0; i < 11; i++) {
      all.add(
          new Fields(
              i == 0,
              (byte) (i == 1 ? -1 : 0),
              i == 2 ? 'a' : 'b',
              (short) (i == 3 ? -1 : 0),
              i == 4 ? 1 : 0,
              i == 5 ? 1L << 40 : 0,
              i == 6 ? 1 : Float.NaN,
              i == 7 ? -0.0 : 0.0,
              i == 8 ? null : "x"));
    }
    for (Fields one : all) {
      results.add(one.hashCode());
      results.add(one.toString());
      all.forEach(other -> results.add(one.equals(other)));
      results.add(one.equals(null) || one.equals("x"));
    }
    results.add(new Holder(new int[0]).equals(new Holder(new int[0])));
  }
}
