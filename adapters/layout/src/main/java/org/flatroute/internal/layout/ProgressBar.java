package org.flatroute.internal.layout;

import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.Progress;
import org.flatroute.engine.SolveOptions;
import org.jspecify.annotations.Nullable;

/**
 * Tells a listener how far a run is, at each new stage and five times a second. A stage has a part
 * of the bar, which it fills ever more slowly, since no search knows how long it will take.
 */
public final class ProgressBar {
  private static final long BEAT_MILLIS = 200;

  /** A stage is taken to be half done after as long as all before it took, and at least this. */
  private static final double LEAST_HALF_NANOS = 5e8;

  private record Part(double from, double to) {}

  private static final Part SEARCH = new Part(0.05, 0.6);
  private static final Map<String, Part> PARTS =
      Map.of(
          "start",
          new Part(0, 0.05),
          "connect",
          new Part(0, 0.05),
          "tighten",
          new Part(0.6, 0.75),
          "shorten",
          new Part(0.6, 0.95),
          "pair",
          new Part(0.6, 0.75),
          "straighten",
          new Part(0.7, 0.78),
          "widen",
          new Part(0.86, 0.9),
          "spread",
          new Part(0.75, 0.88),
          "match",
          new Part(0.75, 0.92),
          "check",
          new Part(0.9, 0.99));

  private final Consumer<Progress> listener;
  private final long started = System.nanoTime();
  private final CountDownLatch ended = new CountDownLatch(1);
  private Progress last = new Progress("start", 0, 0, 0);
  private long stageStarted = started;
  private double stageFrom;
  private @Nullable RuntimeException failure;

  private ProgressBar(Consumer<Progress> listener) {
    this.listener = listener;
  }

  /**
   * Does a run. Its first step must have the design's count of nets; later ones may be of parts.
   */
  public static Report during(SolveOptions options, Function<SolveOptions, Report> run) {
    if (options.listener() == SolveOptions.defaults().listener()) {
      return run.apply(options);
    }
    ProgressBar bar = new ProgressBar(options.listener());
    Thread clock = new Thread(bar::beat, "flatroute progress");
    clock.setDaemon(true);
    clock.start();
    try {
      Report report = run.apply(options.withListener(bar::step));
      bar.finish(report);
      return report;
    } finally {
      bar.end();
    }
  }

  private void beat() {
    try {
      while (!ended.await(BEAT_MILLIS, TimeUnit.MILLISECONDS)) {
        tick();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** What the listener throws on the clock's thread is thrown again on the run's. */
  private synchronized void tick() {
    try {
      if (failure == null && last.total() > 0) {
        tell(last.stage(), last.routed(), last.total(), fraction());
      }
    } catch (RuntimeException e) {
      failure = e;
    }
  }

  private synchronized void step(Progress step) {
    int total = last.total() == 0 ? step.total() : last.total();
    int routed = step.total() == total ? Math.max(step.routed(), last.routed()) : last.routed();
    boolean next = !step.stage().equals(last.stage());
    double sofar = fraction();
    if (next) {
      stageStarted = System.nanoTime();
      stageFrom = step.total() == total ? Math.max(sofar, part(step.stage()).from) : sofar;
    }
    if (next || routed > last.routed() || total > last.total()) {
      tell(step.stage(), routed, total, Math.max(sofar, stageFrom));
    }
  }

  private static Part part(String stage) {
    return PARTS.getOrDefault(stage, SEARCH);
  }

  /** A stage that comes again after later ones goes on into what is left of the bar. */
  private double fraction() {
    double spent = (double) (System.nanoTime() - stageStarted);
    double half = Math.max(LEAST_HALF_NANOS, (double) (stageStarted - started));
    double to = Math.max(part(last.stage()).to, stageFrom + (1 - stageFrom) / 4);
    return Math.max(last.fraction(), stageFrom + (to - stageFrom) * spent / (spent + half));
  }

  private synchronized void finish(Report report) {
    tell(
        "done",
        Math.max(last.routed(), report.nets().count(NetRoute::routed)),
        Math.max(last.total(), report.nets().size()),
        1);
    end();
  }

  private synchronized void end() {
    ended.countDown();
  }

  private void tell(String stage, int routed, int total, double fraction) {
    if (failure != null) {
      throw failure;
    }
    if (ended.getCount() > 0) {
      last = new Progress(stage, routed, total, fraction);
      listener.accept(last);
    }
  }
}
