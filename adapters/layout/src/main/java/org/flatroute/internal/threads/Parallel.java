package org.flatroute.internal.threads;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.eclipse.collections.api.block.function.primitive.ObjectIntToObjectFunction;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.jspecify.annotations.Nullable;

/**
 * Loops whose steps do not depend on each other. The calling thread takes steps itself, and threads
 * of the common pool help if they are free, so a busy pool delays nothing.
 */
public final class Parallel {
  /** The threads that a loop may use, if it is begun on this one. */
  private static final ThreadLocal<Integer> ALLOWED =
      ThreadLocal.withInitial(Runtime.getRuntime()::availableProcessors);

  /** A loop is handed out in at most about so many portions. */
  private static final int PORTIONS = 1024;

  private final int count;
  private final int portion;
  private final IntConsumer step;
  private final AtomicInteger next = new AtomicInteger();
  private final Semaphore done = new Semaphore(0);
  private volatile @Nullable Throwable failure;
  private int failedAt = Integer.MAX_VALUE;

  private Parallel(int count, IntConsumer step) {
    this.count = count;
    this.step = step;
    portion = 1 + count / PORTIONS;
  }

  /** Does work whose loops use at most so many threads. */
  public static <T extends @Nullable Object> T within(int threads, Supplier<T> work) {
    int before = ALLOWED.get();
    ALLOWED.set(threads);
    try {
      return work.get();
    } finally {
      ALLOWED.set(before);
    }
  }

  /**
   * Takes a step for each index. If steps fail, it throws what the one with the least index threw.
   */
  public static void each(int count, IntConsumer step) {
    new Parallel(count, step).run(() -> false);
  }

  /** The result of a step for each item, in their order. */
  public static <T, R extends @Nullable Object> MutableList<R> map(
      ListIterable<T> items, Function<? super T, R> step) {
    return map(items, step, () -> false);
  }

  /** The same, for a step that needs the item's index. */
  public static <T, R> MutableList<R> mapWithIndex(
      ListIterable<T> items, ObjectIntToObjectFunction<? super T, R> step) {
    return results(items.size(), i -> step.valueOf(items.get(i), i), () -> false);
  }

  /**
   * The results for the first items, until it is told to stop. Only the calling thread asks that.
   */
  public static <T, R extends @Nullable Object> MutableList<R> map(
      ListIterable<T> items, Function<? super T, R> step, BooleanSupplier stopped) {
    return results(items.size(), i -> step.apply(items.get(i)), stopped);
  }

  @SuppressWarnings("unchecked")
  private static <R extends @Nullable Object> MutableList<R> results(
      int count, IntFunction<R> step, BooleanSupplier stopped) {
    R[] results = (R[]) new Object[count];
    int made = new Parallel(count, i -> results[i] = step.apply(i)).run(stopped);
    return Lists.mutable.with(Arrays.copyOf(results, made));
  }

  /** Returns how many steps were taken. */
  private int run(BooleanSupplier stopped) {
    int helpers =
        Math.min(Math.min(ALLOWED.get(), count) - 1, ForkJoinPool.getCommonPoolParallelism());
    ArrayDeque<ForkJoinTask<?>> called = new ArrayDeque<>();
    for (int i = 0; i < helpers; i++) {
      called.push(ForkJoinPool.commonPool().submit(() -> work(() -> false)));
    }
    int begun;
    try {
      work(stopped);
    } finally {
      begun = Math.min(count, next.getAndSet(count));
      // A call that a busy pool has not come to would keep the loop's data alive.
      called.forEach(ForkJoinTask::tryUnfork);
      done.acquireUninterruptibly(begun);
    }
    if (failure instanceof Error error) {
      throw error;
    } else if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    return begun;
  }

  /** A loop within a step stays on its thread, unless that step is the only one. */
  private void work(BooleanSupplier stopped) {
    within(
        count > 1 ? 1 : ALLOWED.get(),
        () -> {
          while (failure == null && next.get() < count && !stopped.getAsBoolean()) {
            int from = Math.min(count, next.getAndAdd(portion));
            take(from, Math.min(count, from + portion));
          }
          return true;
        });
  }

  private void take(int from, int to) {
    int index = from;
    try {
      for (; index < to; index++) {
        step.accept(index);
      }
    } catch (RuntimeException | Error e) {
      fail(index, e);
    } finally {
      done.release(to - from);
    }
  }

  private synchronized void fail(int index, Throwable thrown) {
    if (index < failedAt) {
      failedAt = index;
      failure = thrown;
    }
  }
}
