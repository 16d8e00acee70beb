package org.flatroute.internal.route.wiring;

import java.time.Duration;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.SortedMaps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.Progress;
import org.flatroute.engine.Solution;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Stage;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.route.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The time of one run, of which a share is kept back from the searches for finishing the wires. It
 * remembers whether any stage was told to stop.
 */
public final class Budget {
  private final SolveOptions options;
  private final long started = System.nanoTime();
  private final MutableList<Stage> stages = Lists.mutable.empty();
  private Outcome.@Nullable Limit cutShort;
  private LongSupplier checking = () -> 0;
  private Progress progress = new Progress("start", 0, 0);

  /** Starts the clock. */
  public Budget(SolveOptions options) {
    this.options = options;
  }

  /**
   * From now on, keeps back the time that checking these wires will take.
   *
   * @param nanos how long it took to build their scene
   */
  public void keepBackFor(Wiring wires, long nanos) {
    Floorplan plan = wires.scene.plan;
    int shapes = plan.metal().size();
    long matched = plan.matches().sumOfInt(group -> group.nets().size());
    double slowness =
        Math.max(
            1,
            (double) nanos
                / (double) (Tuning.SCENE_PER_SHAPE * (shapes + Tuning.SCENE_START_SHAPES)));
    checking =
        () ->
            Math.round(
                slowness
                    * (double)
                        (Tuning.CHECK_PER_SHAPE * shapes
                            + Tuning.CHECK_PER_STRETCH * wires.stretchCount()
                            + Tuning.CHECK_PER_MATCHED_NET
                                * Math.min(matched, wires.stretchCount())));
  }

  public SolveOptions options() {
    return options;
  }

  /** Whether a named solver must make the connections, which it does on tracks. */
  public boolean onTracks() {
    return !options.solver().equals("auto");
  }

  /** The steps for a stage that should take at most so many. */
  public long effort(long most) {
    return Math.min(most, options.effort());
  }

  /** Whether all work must end. Ask only while there is work left, as a yes cuts the run short. */
  public boolean over() {
    return stops(remaining().isNegative());
  }

  /** The same, for starting another search. */
  public boolean overForSearch() {
    return stops(forSearch().timeLimit().isZero());
  }

  private boolean stops(boolean late) {
    boolean cancelled = cancelled();
    if (cancelled || late) {
      reached(cancelled ? Outcome.Limit.CANCELLED : Outcome.Limit.TIME);
    }
    return cancelled || late;
  }

  private boolean cancelled() {
    return options.cancelled().getAsBoolean() || Thread.currentThread().isInterrupted();
  }

  /** Notes what ended a search. A cancellation outranks the time, and the time the effort. */
  public void reached(Outcome.@Nullable Limit limit) {
    if (limit == Outcome.Limit.CANCELLED
        || (limit == Outcome.Limit.TIME && cutShort != Outcome.Limit.CANCELLED)
        || (limit == Outcome.Limit.EFFORT && cutShort == null)) {
      cutShort = limit;
    }
  }

  /** Notes what ended the engine's search, or its work on the wires or the proof after that. */
  public void ended(Solution solution) {
    if (solution.outcome() instanceof Outcome.Undecided undecided) {
      reached(undecided.reached());
    }
    if (solution.stages().anySatisfy(stage -> stage.counts().containsKey("cut short"))) {
      stops(true);
    }
  }

  /** What cut the run short, or null. */
  public Outcome.@Nullable Limit cutShort() {
    return cutShort;
  }

  /** The options for a search that starts now. */
  public SolveOptions forSearch() {
    Duration time = remaining().minus(options.timeLimit().dividedBy(Tuning.RESERVE_DIVISOR));
    return options.withTimeLimit(time.isNegative() ? Duration.ZERO : time);
  }

  /** The options with all the time that is left. */
  public SolveOptions rest() {
    Duration time = remaining();
    return options.withTimeLimit(time.isNegative() ? Duration.ZERO : time);
  }

  private Duration remaining() {
    return options.timeLimit().minusNanos(System.nanoTime() - started + checking.getAsLong());
  }

  /** Tells the listener how many nets are complete, of how many. */
  public void routed(int nets, int total) {
    tell(new Progress(progress.stage(), nets, total));
  }

  /** Tells the listener that a stage begins, and returns a reading of {@link System#nanoTime}. */
  public long begin(String stage) {
    tell(new Progress(stage, progress.routed(), progress.total()));
    return System.nanoTime();
  }

  private void tell(Progress step) {
    progress = step;
    options.listener().accept(step);
  }

  /** Adds a count, and the time since this reading of {@link System#nanoTime}, to a stage. */
  public void count(String name, String counted, long count, long since) {
    add(
        new Stage(
            name,
            SortedMaps.immutable.with(counted, count),
            Duration.ofNanos(System.nanoTime() - since)));
  }

  /** Adds to the figures of a stage. */
  public void add(Stage stage) {
    int known = stages.detectIndex(each -> each.name().equals(stage.name()));
    if (known < 0) {
      stages.add(stage);
      return;
    }
    TreeMap<String, Long> counts = new TreeMap<>(stages.get(known).counts().castToSortedMap());
    stage.counts().forEachKeyValue((name, count) -> counts.merge(name, count, Long::sum));
    stages.set(
        known,
        new Stage(
            stage.name(),
            SortedMaps.immutable.withSortedMap(counts),
            stages.get(known).time().plus(stage.time())));
  }

  public ImmutableList<Stage> stages() {
    return stages.toImmutable();
  }
}
