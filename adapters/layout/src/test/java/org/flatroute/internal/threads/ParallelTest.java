package org.flatroute.internal.threads;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.Interval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void resultsComeInTheOrderOfTheItems(int threads) {
    for (int count : new int[] {1, 2, 1023, 1025, 50_000}) {
      assertEquals(
          Interval.oneTo(count).toList().collect(i -> -i),
          Parallel.within(threads, () -> Parallel.map(Interval.oneTo(count).toList(), i -> -i)));
    }
  }

  @Test
  void oneThreadIsTheCallersEvenInAnInnerLoop() {
    MutableList<Thread> used =
        Parallel.within(
                1,
                () ->
                    Parallel.map(
                        Interval.oneTo(300).toList(),
                        i ->
                            Parallel.map(
                                Interval.oneTo(300).toList(), j -> Thread.currentThread())))
            .flatCollect(inner -> inner);
    assertEquals(Set.of(Thread.currentThread()), used.toSet());
  }

  @Test
  void theFirstFailureIsTheOneThrown() {
    IllegalStateException thrown =
        assertThrows(
            IllegalStateException.class,
            () ->
                Parallel.each(
                    100_000,
                    i -> {
                      if (i >= 7000) {
                        throw new IllegalStateException("at " + i);
                      }
                    }));
    assertEquals("at 7000", thrown.getMessage());
  }

  @Test
  void aStoppedLoopGivesItsFirstResultsAndOnlyTheCallerIsAsked() {
    Thread caller = Thread.currentThread();
    AtomicInteger asked = new AtomicInteger();
    MutableList<Integer> first =
        Parallel.within(
            1,
            () ->
                Parallel.map(
                    Interval.oneTo(1000).toList(), i -> i, () -> asked.incrementAndGet() > 5));
    assertEquals(Interval.oneTo(5).toList(), first);
    MutableList<Integer> all =
        Parallel.map(
            Interval.oneTo(100_000).toList(), i -> i, () -> Thread.currentThread() != caller);
    assertEquals(100_000, all.size());
  }

  @Test
  void anInterruptLosesNoStepAndIsKept() {
    Thread.currentThread().interrupt();
    int made = Parallel.map(Interval.oneTo(50_000).toList(), i -> i).count(Objects::nonNull);
    assertTrue(Thread.interrupted());
    assertEquals(50_000, made);
  }
}
