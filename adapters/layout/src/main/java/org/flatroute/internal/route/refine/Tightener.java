package org.flatroute.internal.route.refine;

import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.eclipse.collections.api.block.procedure.primitive.IntObjectProcedure;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Part;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Pulls the wires tight: redraws one at a time while that makes it cheaper. A wire that moves makes
 * room for its neighbours, so they are tried again.
 */
public final class Tightener {
  private static final Logger LOG = LoggerFactory.getLogger(Tightener.class);

  /**
   * Wires that have been taken up.
   *
   * @param old all that their subnet had
   * @param missing how many connections it lacked then
   */
  private record Lift(
      int subnet, ImmutableList<Trace> old, int missing, MutableList<Trace> wires) {}

  private final Wiring wiring;
  private final Scene scene;
  private final Joiner joiner;
  private final IntPredicate movable;
  private final BooleanSupplier stopped;
  private final ArrayDeque<Owner> waiting = new ArrayDeque<>();
  private final Set<Owner> queued = new HashSet<>();
  private final Straightener straightener;

  /** The box round all pins. */
  private final Octagon pinField;

  /** The subnets for which neighbours have been asked to make way. */
  private final IntHashSet helped = new IntHashSet();

  private boolean urgent;
  private long redrawn;

  /** The steps spent on wires that run in long bundles. */
  private long bundled;

  private Tightener(Wiring wiring, IntPredicate movable, BooleanSupplier stopped) {
    this.wiring = wiring;
    this.movable = movable;
    this.stopped = stopped;
    scene = wiring.scene;
    joiner = new Joiner(wiring);
    straightener = new Straightener(wiring);
    pinField =
        scene.groups.collect(group -> group.bounds).reduce(Octagon::hull).orElse(scene.extent);
  }

  /** Returns how often a wire was redrawn. */
  public static long run(Wiring wiring, BooleanSupplier stopped) {
    return run(wiring, subnet -> !wiring.locked(subnet), stopped);
  }

  /** The same for some subnets only. */
  public static long run(Wiring wiring, IntPredicate movable, BooleanSupplier stopped) {
    Tightener tightener = new Tightener(wiring, movable, stopped);
    tightener.work(tightener::straighten, true);
    tightener.work((subnet, trace) -> tightener.redraw(Lists.mutable.with(trace), 0), false);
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
    tightener.work((subnet, trace) -> tightener.amend(subnet, trace, lasting), false);
    return tightener.redrawn;
  }

  /** Offers each wire to the step, and again whenever the step has made room beside it. */
  private void work(IntObjectProcedure<Trace> step, boolean cascade) {
    MutableList<Trace> all = wiring.snapshot().flatCollect(traces -> traces).toList();
    waiting.clear();
    queued.clear();
    urgent = cascade;
    all.sortThisByDouble(Trace::length).each(trace -> queue(trace.self, false));
    long limit = steps() + Tuning.TIGHTEN_EFFORT + Tuning.TIGHTEN_EFFORT_PER_WIRE * all.size();
    while (!waiting.isEmpty() && steps() < limit && !stopped.getAsBoolean()) {
      Owner next = waiting.remove();
      int subnet = queued.remove(next) ? wiring.subnetOf(next) : -1;
      if (subnet >= 0 && movable.test(subnet)) {
        step.value(subnet, wiring.traceOf(next));
      }
    }
    LOG.debug("{} wires redrawn in {} steps, {} still waiting", redrawn, steps(), queued.size());
  }

  private long steps() {
    return joiner.steps + scene.space.steps();
  }

  private void queue(Owner wire, boolean first) {
    if (queued.add(wire) && !first) {
      waiting.addLast(wire);
    } else if (first) {
      waiting.addFirst(wire);
    }
  }

  /** Queues the wires of other subnets that lay beside one that has moved. */
  private void stir(int subnet, Trace old, ListIterable<Trace> fresh) {
    for (Piece piece : old.pieces) {
      if (fresh.noneSatisfy(
          trace -> trace.pieces.anySatisfy(kept -> kept.shape.holds(piece.shape)))) {
        for (Piece neighbour : scene.space.near(piece.shape.grown(old.rule.half()), old.rule)) {
          if (neighbour.owner instanceof Owner.Wire && wiring.subnetOf(neighbour.owner) != subnet) {
            queue(neighbour.owner, urgent);
          }
        }
      }
    }
  }

  private void straighten(int subnet, Trace trace) {
    Trace fresh = straightener.straightened(subnet, trace);
    if (fresh != null) {
      wiring.set(subnet, wiring.traces(subnet).collect(each -> each == trace ? fresh : each));
      redrawn++;
      stir(subnet, trace, Lists.immutable.with(fresh));
    }
  }

  private double cost(int subnet, Trace trace) {
    return trace.cost(scene.bendCost(trace.rule)) + wiring.penalties().of(subnet, trace);
  }

  private void amend(int subnet, Trace trace, Map<Owner, Double> lasting) {
    double pitch = (double) trace.rule.pitch();
    double penalty = wiring.penalties().of(subnet, trace);
    double share = Tuning.PRICE_LEAST_SAVING * penalty;
    if (penalty <= Tuning.PRICE_WORTH_REDRAWING * pitch
        || Math.abs(penalty - lasting.getOrDefault(trace.self, 0.0)) <= share) {
      return;
    }
    boolean inBundle = penalty > Tuning.BUNDLED_PITCHES * pitch;
    if (inBundle && bundled > Tuning.BUNDLED_EFFORT) {
      return;
    }
    lasting.put(trace.self, penalty);
    long before = steps();
    double saving = Math.min(share, pitch * Tuning.PRICE_OFF_CORE / 2);
    if (!redraw(Lists.mutable.with(trace), saving) && wiring.penalties().aimed()) {
      MutableList<Trace> blocking =
          inTheWay(trace.first, trace.corners.getFirst())
              .withAll(inTheWay(trace.last, trace.corners.getLast()))
              .reject(other -> wiring.subnetOf(other.self) == subnet)
              .distinctBy(other -> wiring.subnetOf(other.self));
      if (blocking.notEmpty() && blocking.size() <= Tuning.MOST_MAKING_WAY && helped.add(subnet)) {
        redraw(Lists.mutable.with(trace).withAll(blocking), saving);
      }
    }
    bundled += inBundle ? steps() - before : 0;
  }

  /** The movable wires before the middle of a pin, if a wire that ends here misses its core. */
  private MutableList<Trace> inTheWay(Port port, Point end) {
    long offset = Heading.offset(port.heading(), end);
    if (port.aim().hits(offset)) {
      return Lists.mutable.empty();
    }
    Stub aimed = Stub.at(port, port.nearest(port.aim().nearest(offset)), scene.space);
    Octagon bend = port.rule().square().movedTo(aimed.at(aimed.clear()));
    return scene
        .space
        .near(bend.grown(port.rule().half()), port.rule())
        .select(
            piece ->
                piece.owner instanceof Owner.Wire && movable.test(wiring.subnetOf(piece.owner)))
        .collect(piece -> wiring.traceOf(piece.owner));
  }

  /**
   * Takes up wires of different subnets with their branches, and joins the parts again in turn, if
   * that saves enough. Returns whether it did.
   */
  private boolean redraw(MutableList<Trace> traces, double saving) {
    WireRule rule = traces.getFirst().rule;
    MutableList<Lift> lifts = traces.collect(this::lift);
    double gain =
        lifts.sumOfDouble(lift -> lift.wires.sumOfDouble(each -> cost(lift.subnet, each)))
            - Math.max(
                Math.max(saving, rule.grid()), Tuning.TIGHTEN_LEAST_GAIN * scene.bendCost(rule));
    for (Lift lift : lifts) {
      gain = rejoin(lift, gain);
    }
    if (gain < 0) {
      lifts.each(lift -> wiring.set(lift.subnet, lift.old));
      return false;
    }
    for (Lift lift : lifts) {
      wiring.prune(lift.subnet);
      redrawn++;
      ImmutableList<Trace> fresh = wiring.traces(lift.subnet).reject(lift.old.toSet()::contains);
      if (lift.wires.size() > 1) {
        fresh.each(each -> queue(each.self, false));
      }
      lift.wires.each(each -> stir(lift.subnet, each, fresh));
    }
    return true;
  }

  private Lift lift(Trace trace) {
    int subnet = wiring.subnetOf(trace.self);
    return new Lift(
        subnet, wiring.traces(subnet), wiring.missing(subnet), wiring.ripUp(subnet, trace));
  }

  /** Joins what the wires joined, for at most this cost. Returns what is left of it. */
  private double rejoin(Lift lift, double allowed) {
    int subnet = lift.subnet;
    Trace trace = lift.wires.getFirst();
    MutableList<ImmutableList<Point>> guides = lift.wires.collect(each -> each.corners);
    Octagon window =
        Joiner.box(guides)
            .hull(joiner.box(trace.from, trace.corners.getFirst()))
            .hull(joiner.box(trace.to, trace.corners.getLast()))
            .bounds()
            .grown(Tuning.TIGHTEN_MARGIN * trace.rule.pitch());
    // Saving a bend is no reason to go behind the outermost pins.
    window = window.clipped(Joiner.box(guides).hull(pinField).bounds());
    double left = allowed;
    MutableList<Owner> ends = lift.wires.flatCollect(each -> List.of(each.from, each.to));
    for (MutableList<Part> parts = wiring.parts(subnet);
        left >= 0 && wiring.open(subnet, parts).size() > lift.missing;
        parts = wiring.parts(subnet)) {
      Part source =
          parts.detect(part -> part.needed() && !part.fed() && ends.anySatisfy(part::holds));
      Trace joined =
          source == null
              ? null
              : joiner.join(
                  subnet,
                  source,
                  wiring.targets(subnet, parts, source),
                  new LineSearch.Scope(window, guides, false, left));
      left -= joined == null ? Double.POSITIVE_INFINITY : cost(subnet, joined);
    }
    return left;
  }
}
