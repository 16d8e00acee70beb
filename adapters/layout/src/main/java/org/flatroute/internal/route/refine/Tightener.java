package org.flatroute.internal.route.refine;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Pulls the wires tight: redraws one at a time while that makes it cheaper. A wire that moves makes
 * room for its neighbours, so they are tried again.
 */
public final class Tightener {
  private static final Logger LOG = LoggerFactory.getLogger(Tightener.class);

  /** A try at a wire that paid this penalty. */
  private record Amended(int subnet, Redrawing redrawing, double penalty, boolean inBundle) {}

  private final Wiring wiring;
  private final IntPredicate movable;
  private final BooleanSupplier stopped;
  private final ArrayDeque<Owner> waiting = new ArrayDeque<>();
  private final Set<Owner> queued = new HashSet<>();

  /** The subnets for which neighbours have been asked to make way. */
  private final IntHashSet helped = new IntHashSet();

  private long redrawn;

  /** The steps spent on wires that run in long bundles. */
  private long bundled;

  private Tightener(Wiring wiring, IntPredicate movable, BooleanSupplier stopped) {
    this.wiring = wiring;
    this.movable = movable;
    this.stopped = stopped;
  }

  /** Returns how often a wire was redrawn. */
  public static long run(Wiring wiring, BooleanSupplier stopped) {
    return run(wiring, subnet -> !wiring.locked(subnet), stopped);
  }

  /** The same for some subnets only. */
  public static long run(Wiring wiring, IntPredicate movable, BooleanSupplier stopped) {
    Tightener tightener = new Tightener(wiring, movable, stopped);
    BitSet settled = wiring.penalties().neat() ? wiring.settled() : new BitSet();
    tightener.straighten(tightener.wires(subnet -> !settled.get(subnet)));
    tightener.work(
        tightener.wires(subnet -> !settled.get(subnet)),
        tightener::shorten,
        (trace, redrawing) -> tightener.noteMoves(redrawing));
    return tightener.redrawn;
  }

  /**
   * Redraws only the wires that pay a penalty worth the trouble.
   *
   * @param lasting the penalties of the wires that earlier calls could not better; it is added to
   */
  public static long amend(
      Wiring wiring, IntPredicate movable, Map<Owner, Double> lasting, BooleanSupplier stopped) {
    Tightener tightener = new Tightener(wiring, movable, stopped);
    MutableList<Trace> flawed =
        Parallel.map(
                tightener.wires(movable),
                trace ->
                    isWorthRedrawing(
                            trace,
                            wiring.penalties().of(wiring.subnetOf(trace.self), trace),
                            lasting)
                        ? trace
                        : null,
                stopped)
            .select(Objects::nonNull);
    tightener.work(
        flawed,
        (joiner, trace) -> tightener.amend(joiner, trace, lasting),
        (trace, amended) -> tightener.noteAmended(trace, amended, lasting));
    return tightener.redrawn;
  }

  private MutableList<Trace> wires(IntPredicate subnets) {
    MutableList<Trace> wires = Lists.mutable.empty();
    for (int subnet = 0; subnet < wiring.scene.subnets.size(); subnet++) {
      if (subnets.test(subnet)) {
        wiring.traces(subnet).each(wires::add);
      }
    }
    return wires;
  }

  /** Queues these wires alone, the shortest first, and returns the steps that they may take. */
  private long begin(MutableList<Trace> wires) {
    waiting.clear();
    queued.clear();
    wires.sortThisByDouble(Trace::length).each(trace -> queue(trace.self, false));
    return Tuning.TIGHTEN_EFFORT + Tuning.TIGHTEN_EFFORT_PER_WIRE * wiring.wireCount();
  }

  /** Takes up to so many movable wires from the queue. */
  private MutableList<Trace> next(int most) {
    MutableList<Trace> wires = Lists.mutable.empty();
    while (wires.size() < most && !waiting.isEmpty()) {
      Owner next = waiting.remove();
      int subnet = queued.remove(next) ? wiring.subnetOf(next) : -1;
      if (subnet >= 0 && movable.test(subnet)) {
        wires.add(wiring.traceOf(next));
      }
    }
    return wires;
  }

  /** The wires of a bundle follow each other at once, so this is for one thread. */
  private void straighten(MutableList<Trace> wires) {
    Straightener straightener = new Straightener(wiring);
    long limit = wiring.space.steps() + begin(wires);
    while (!waiting.isEmpty() && wiring.space.steps() < limit && !stopped.getAsBoolean()) {
      for (Trace trace : next(1)) {
        int subnet = wiring.subnetOf(trace.self);
        Trace fresh = straightener.straightened(subnet, trace);
        if (fresh != null) {
          wiring.set(subnet, wiring.traces(subnet).collect(each -> each == trace ? fresh : each));
          redrawn++;
          stir(subnet, trace, Lists.immutable.with(fresh), true);
        }
      }
    }
  }

  /** Tries each wire, and again whenever room has been made beside it. */
  private <R> void work(
      MutableList<Trace> wires,
      BiFunction<Joiner, Trace, @Nullable R> attempt,
      BiConsumer<Trace, R> adopted) {
    long limit = begin(wires);
    Batches batches = new Batches(wiring, wiring.wireCount(), stopped);
    while (!waiting.isEmpty() && batches.steps() < limit && !stopped.getAsBoolean()) {
      // A wire may be gone by the time that it is tried a second time.
      batches.run(
          next(batches.size()),
          (joiner, trace) ->
              joiner.wiring.subnetOf(trace.self) < 0 ? null : attempt.apply(joiner, trace),
          adopted);
    }
    LOG.debug(
        "{} wires redrawn in {} steps, {} still waiting", redrawn, batches.steps(), queued.size());
  }

  private void queue(Owner wire, boolean first) {
    if (queued.add(wire) && !first) {
      waiting.addLast(wire);
    } else if (first) {
      waiting.addFirst(wire);
    }
  }

  /** Queues the wires of other subnets that lay beside one that has moved. */
  private void stir(int subnet, Trace old, ListIterable<Trace> fresh, boolean urgent) {
    for (Piece piece : old.pieces) {
      if (fresh.noneSatisfy(
          trace -> trace.pieces.anySatisfy(kept -> kept.shape.holds(piece.shape)))) {
        for (Piece neighbour : wiring.space.near(piece.shape.grown(old.rule.half()), old.rule)) {
          if (neighbour.owner instanceof Owner.Wire && wiring.subnetOf(neighbour.owner) != subnet) {
            queue(neighbour.owner, urgent);
          }
        }
      }
    }
  }

  private @Nullable Redrawing shorten(Joiner joiner, Trace trace) {
    Redrawing redrawing = new Redrawing(joiner, movable);
    return redrawing.alone(trace, 0) ? redrawing : null;
  }

  private void noteMoves(Redrawing redrawing) {
    for (Redrawing.Lift lift : redrawing.redrawn) {
      redrawn++;
      ImmutableList<Trace> fresh = fresh(lift);
      if (lift.wires().size() > 1) {
        fresh.each(each -> queue(each.self, false));
      }
      lift.wires().each(each -> stir(lift.subnet(), each, fresh, false));
    }
  }

  /** The wires that have taken the place of those lifted. */
  private ImmutableList<Trace> fresh(Redrawing.Lift lift) {
    return wiring.traces(lift.subnet()).reject(lift.old().toSet()::contains);
  }

  private static boolean isWorthRedrawing(Trace trace, double penalty, Map<Owner, Double> lasting) {
    return penalty > Tuning.PRICE_WORTH_REDRAWING * (double) trace.rule.pitch()
        && Math.abs(penalty - lasting.getOrDefault(trace.self, 0.0))
            > Tuning.PRICE_LEAST_SAVING * penalty;
  }

  private @Nullable Amended amend(Joiner joiner, Trace trace, Map<Owner, Double> lasting) {
    int subnet = joiner.wiring.subnetOf(trace.self);
    double pitch = (double) trace.rule.pitch();
    double penalty = joiner.wiring.penalties().of(subnet, trace);
    boolean inBundle = penalty > Tuning.BUNDLED_PITCHES * pitch;
    if (!isWorthRedrawing(trace, penalty, lasting)
        || (inBundle && bundled > Tuning.BUNDLED_EFFORT)) {
      return null;
    }
    double saving =
        Math.min(Tuning.PRICE_LEAST_SAVING * penalty, pitch * Tuning.PRICE_OFF_CORE / 2);
    Redrawing redrawing = new Redrawing(joiner, movable);
    if (!redrawing.alone(trace, saving) && wiring.penalties().aimed() && !helped.contains(subnet)) {
      redrawing.withNeighbours(trace, saving);
    }
    return new Amended(subnet, redrawing, penalty, inBundle);
  }

  private void noteAmended(Trace tried, Amended amended, Map<Owner, Double> lasting) {
    lasting.put(tried.self, amended.penalty);
    bundled += amended.inBundle ? amended.redrawing.steps() : 0;
    for (Redrawing.Lift lift : amended.redrawing.redrawn) {
      for (Trace fresh : fresh(lift)) {
        lasting.put(fresh.self, amended.redrawing.penalty(fresh));
      }
    }
    if (amended.redrawing.helped) {
      helped.add(amended.subnet);
    }
    noteMoves(amended.redrawing);
  }
}
