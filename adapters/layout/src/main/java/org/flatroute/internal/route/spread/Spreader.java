package org.flatroute.internal.route.spread;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.flatroute.internal.threads.Parallel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Slides the stretches of all wires at once, until they keep their spread, and no stretch is too
 * short and no corner square, wherever there is room. Each round moves them by a stride at most.
 */
public final class Spreader {
  private static final Logger LOG = LoggerFactory.getLogger(Spreader.class);

  private final Wiring wiring;
  private final IntPredicate movable;
  private final BooleanSupplier stopped;
  private long moved;

  private Spreader(Wiring wiring, IntPredicate movable, BooleanSupplier stopped) {
    this.wiring = wiring;
    this.movable = movable;
    this.stopped = stopped;
  }

  /** Returns how often a wire was moved. */
  public static long run(Wiring wiring, IntPredicate movable, BooleanSupplier stopped) {
    Spreader spreader = new Spreader(wiring, movable, stopped);
    MutableList<Owner> restless =
        wiring.snapshot().flatCollect(traces -> traces.collect(trace -> trace.self)).toList();
    for (int round = 0; round < Tuning.SPREAD_ROUNDS && restless.notEmpty(); round++) {
      restless = spreader.round(restless, round < Tuning.SPREAD_EARLY_ROUNDS);
    }
    return spreader.moved;
  }

  /** Returns the wires that have moved far, and their neighbours. */
  private MutableList<Owner> round(MutableList<Owner> wires, boolean early) {
    Map<Owner, Slider> sliders = new LinkedHashMap<>();
    int count = 0;
    for (Owner wire : wires) {
      int subnet = wiring.subnetOf(wire);
      if (movable.test(subnet)
          && !sliders.containsKey(wire)
          && wiring.traceOf(wire).pieces.size() > 1) {
        Slider slider = new Slider(subnet, wiring.traceOf(wire), wiring.widest(subnet), count);
        sliders.put(wire, slider);
        count += slider.size();
      }
    }
    WireRule finest = wiring.scene.finest;
    long stride =
        Math.max(
            finest.pitch(),
            Math.min(wiring.spread(finest) / 2, Tuning.SPREAD_LONGEST_STRIDE * finest.pitch()));
    Springs springs = new Springs(count);
    Tensions tensions = new Tensions(wiring, springs, sliders, stride);
    sliders.values().forEach(tensions::anchor);
    MutableList<RichIterable<Slider>> portions =
        Lists.mutable.withAll(sliders.values()).chunk(Tuning.SPREAD_PORTION).toList();
    MutableList<Springs> parts = Parallel.map(portions, tensions::of, stopped);
    if (parts.size() < portions.size()) {
      return Lists.mutable.empty();
    }
    parts.each(springs::add);
    long least = Math.max(1, Math.min(finest.width(), finest.spacing()) / Tuning.SPREAD_FINENESS);
    long steps = springs.settle(finest.grid(), least);
    MutableList<Owner> restless = Lists.mutable.empty();
    Map<Trace, Trace> fresh = new LinkedHashMap<>();
    IntHashSet subnets = new IntHashSet();

    for (Slider slider : sliders.values()) {
      long furthest = slider.furthest(springs);
      if (furthest > 0) {
        fresh.put(slider.trace, slider.trace.through(slider.shifted(springs)));
        subnets.add(slider.subnet);
      }
      if (furthest > (early ? Tuning.SPREAD_AT_REST * least : stride / 2)) {
        restless.addAll(slider.neighbours);
      }
    }
    for (int subnet : subnets.toSortedArray()) {
      wiring.set(subnet, wiring.traces(subnet).collect(trace -> fresh.getOrDefault(trace, trace)));
    }
    moved += fresh.size();
    LOG.debug("{} of {} wires moved in {} steps", fresh.size(), sliders.size(), steps);
    return restless;
  }
}
