package org.flatroute.internal.route.refine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Part;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/** One try at drawing a wire again for less, in a trial of the wiring. */
final class Redrawing {
  /**
   * Wires that have been taken up.
   *
   * @param old all that their subnet had
   * @param missing how many connections it lacked then
   */
  record Lift(int subnet, ImmutableList<Trace> old, int missing, MutableList<Trace> wires) {}

  /** What it has drawn again; empty if nothing has changed. */
  final MutableList<Lift> redrawn = Lists.mutable.empty();

  /** Whether it has asked neighbours to make way. */
  boolean helped;

  private final Wiring wiring;
  private final Scene scene;
  private final Joiner joiner;
  private final IntPredicate movable;
  private final Map<Trace, Double> penalties = new HashMap<>();

  Redrawing(Joiner joiner, IntPredicate movable) {
    this.joiner = joiner;
    this.movable = movable;
    wiring = joiner.wiring;
    scene = wiring.scene;
  }

  long steps() {
    return joiner.steps;
  }

  /** Draws the wire again if that saves so much, and returns whether it did. */
  boolean alone(Trace trace, double saving) {
    return redraw(Lists.mutable.with(trace), saving);
  }

  /** The same, together with the few wires that keep it from the middle of a pin. */
  void withNeighbours(Trace trace, double saving) {
    int subnet = wiring.subnetOf(trace.self);
    MutableList<Trace> blocking =
        inTheWay(trace.first, trace.corners.getFirst())
            .withAll(inTheWay(trace.last, trace.corners.getLast()))
            .reject(other -> wiring.subnetOf(other.self) == subnet)
            .distinctBy(other -> wiring.subnetOf(other.self));
    helped = blocking.notEmpty() && blocking.size() <= Tuning.MOST_MAKING_WAY;
    if (helped) {
      redraw(Lists.mutable.with(trace).withAll(blocking), saving);
    }
  }

  /** What a wire that it has drawn pays. */
  double penalty(Trace fresh) {
    return penalties.getOrDefault(fresh, 0.0);
  }

  private double cost(int subnet, Trace trace) {
    return trace.cost(scene.bendCost(trace.rule)) + wiring.penalties().of(subnet, trace);
  }

  /** The movable wires before the middle of a pin, if a wire that ends here misses its core. */
  private MutableList<Trace> inTheWay(Port port, Point end) {
    long offset = Heading.offset(port.heading(), end);
    if (port.aim().hits(offset)) {
      return Lists.mutable.empty();
    }
    Stub aimed = Stub.at(port, port.nearest(port.aim().nearest(offset)), wiring.space);
    Octagon bend = port.rule().square().movedTo(aimed.at(aimed.clear()));
    return wiring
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
    lifts.each(lift -> wiring.prune(lift.subnet));
    redrawn.addAll(lifts);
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
    window = window.clipped(Joiner.box(guides).hull(scene.pinField).bounds());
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
      if (joined == null) {
        return Double.NEGATIVE_INFINITY;
      }
      penalties.put(joined, wiring.penalties().of(subnet, joined));
      left -= joined.cost(scene.bendCost(joined.rule)) + penalty(joined);
    }
    return left;
  }
}
