package org.flatroute.engine;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** How to run a solver. Immutable: each {@code with} method returns a changed copy. */
public final class SolveOptions {
  private static final Consumer<Progress> NOBODY = progress -> {};

  private final String solver;
  private final Duration timeLimit;
  private final long effort;
  private final long seed;
  private final int threads;
  private final BooleanSupplier cancelled;
  private final Consumer<Progress> listener;

  private SolveOptions(
      String solver,
      Duration timeLimit,
      long effort,
      long seed,
      int threads,
      BooleanSupplier cancelled,
      Consumer<Progress> listener) {
    this.solver = solver;
    this.timeLimit = timeLimit;
    this.effort = effort;
    this.seed = seed;
    this.threads = threads;
    this.cancelled = cancelled;
    this.listener = listener;
  }

  /** The options of a run that says nothing. */
  public static SolveOptions defaults() {
    int cores = Runtime.getRuntime().availableProcessors();
    return new SolveOptions(
        "auto", Duration.ofSeconds(60), Long.MAX_VALUE, 0, cores, () -> false, NOBODY);
  }

  /** The solver's name: auto, guided, exact, sat, or that of a plug-in. Default auto. */
  public String solver() {
    return solver;
  }

  /** Sets {@link #solver()}. */
  public SolveOptions withSolver(String value) {
    return new SolveOptions(value, timeLimit, effort, seed, threads, cancelled, listener);
  }

  /** The wall time after which the run stops. Default 60 s. */
  public Duration timeLimit() {
    return timeLimit;
  }

  /** Sets {@link #timeLimit()}. */
  public SolveOptions withTimeLimit(Duration value) {
    if (value.isNegative()) {
      throw new IllegalArgumentException("the time limit must not be negative");
    }
    return new SolveOptions(solver, value, effort, seed, threads, cancelled, listener);
  }

  /** The most steps that each concurrent search may take. Default unlimited. */
  public long effort() {
    return effort;
  }

  /** Sets {@link #effort()}. */
  public SolveOptions withEffort(long value) {
    if (value < 0) {
      throw new IllegalArgumentException("the effort must not be negative");
    }
    return new SolveOptions(solver, timeLimit, value, seed, threads, cancelled, listener);
  }

  /** The seed of every random choice. Default 0. */
  public long seed() {
    return seed;
  }

  /** Sets {@link #seed()}. */
  public SolveOptions withSeed(long value) {
    return new SolveOptions(solver, timeLimit, effort, value, threads, cancelled, listener);
  }

  /** The most threads that work at once; it never changes the answer. Default all cores. */
  public int threads() {
    return threads;
  }

  /** Sets {@link #threads()}. */
  public SolveOptions withThreads(int value) {
    if (value < 1) {
      throw new IllegalArgumentException("a run needs at least one thread");
    }
    return new SolveOptions(solver, timeLimit, effort, seed, value, cancelled, listener);
  }

  /** Polled from any thread; the run stops soon after it turns true. */
  public BooleanSupplier cancelled() {
    return cancelled;
  }

  /** Sets {@link #cancelled()}. */
  public SolveOptions withCancelled(BooleanSupplier value) {
    return new SolveOptions(solver, timeLimit, effort, seed, threads, value, listener);
  }

  /** Told of progress, from any thread but one call at a time. */
  public Consumer<Progress> listener() {
    return listener;
  }

  /** Sets {@link #listener()}. */
  public SolveOptions withListener(Consumer<Progress> value) {
    return new SolveOptions(solver, timeLimit, effort, seed, threads, cancelled, value);
  }
}
