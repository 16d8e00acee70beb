package org.flatroute.internal.route.refine;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Wiring;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * Draws wires on all cores. Each task of a batch works in a trial of the wiring, and the trials are
 * adopted in order; one that no longer fits is done again at once. The batches depend on the design
 * alone, so the wires do not depend on the number of threads.
 */
final class Batches {
  private final Wiring wiring;
  private final BooleanSupplier stopped;
  private final int largest;
  private int size;
  private long steps;

  /** For a design of about so many wires. */
  Batches(Wiring wiring, int wires, BooleanSupplier stopped) {
    this.wiring = wiring;
    this.stopped = stopped;
    largest = Math.max(1, Math.min(Tuning.BATCH_MOST, wires / Tuning.BATCHES_LEAST));
    size = Math.min(largest, Tuning.BATCH_FIRST);
  }

  /** How many tasks the next batch should have. */
  int size() {
    return size;
  }

  /** The work of the tasks so far. */
  long steps() {
    return steps;
  }

  /**
   * Does the tasks, unless it is stopped.
   *
   * @param attempt may change only the trial of its joiner; it gives null to have nothing adopted
   * @param adopted hears of each other result, on the calling thread
   */
  <T, R> void run(
      ListIterable<T> tasks, BiFunction<Joiner, T, @Nullable R> attempt, BiConsumer<T, R> adopted) {
    MutableList<Try<T, R>> tries =
        tasks.collect(task -> new Try<>(task, wiring), Lists.mutable.empty());
    long before = steps;
    int misfits = 0;
    for (Try<T, R> first : Parallel.map(tries, each -> each.run(attempt), stopped)) {
      Try<T, R> last = first;
      while (last.result != null && !wiring.adopt(last.joiner.wiring)) {
        misfits++;
        last = new Try<>(first.task, wiring);
        if (!stopped.getAsBoolean()) {
          last.run(attempt);
        }
      }
      steps += last.joiner.steps;
      if (last.result != null) {
        adopted.accept(last.task, last.result);
      }
    }
    boolean ample = steps - before > Tuning.BATCH_STEPS || misfits > size / Tuning.BATCH_PER_MISFIT;
    size = Math.min(largest, ample ? Math.max(Tuning.BATCH_FIRST, size / 2) : 2 * size);
  }

  /** A task, the trial in which it is done, and what came of it. */
  private static final class Try<T, R> {
    private final T task;
    private final Joiner joiner;
    private @Nullable R result;

    Try(T task, Wiring wiring) {
      this.task = task;
      joiner = new Joiner(wiring.trial());
    }

    Try<T, R> run(BiFunction<Joiner, T, @Nullable R> attempt) {
      long before = joiner.wiring.space.steps();
      result = attempt.apply(joiner, task);
      joiner.steps += joiner.wiring.space.steps() - before;
      return this;
    }
  }
}
