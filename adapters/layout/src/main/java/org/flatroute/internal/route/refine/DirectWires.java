package org.flatroute.internal.route.refine;

import java.util.function.BooleanSupplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.Interval;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.connect.Subnet;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Part;
import org.flatroute.internal.route.wiring.Penalties;
import org.flatroute.internal.route.wiring.Wiring;

/**
 * Draws the wires of a large design one by one, for as long as nearly all need no detour. Where
 * they do not compete for room there is nothing to negotiate, and no triangulation to pay for.
 */
public final class DirectWires {
  private final Wiring wiring;
  private final Joiner joiner;

  /** Whether each wire so far has been drawn with an eye to its looks. */
  private boolean neat = true;

  private DirectWires(Joiner joiner) {
    this.joiner = joiner;
    wiring = joiner.wiring;
  }

  /** Whether the design is large enough, and has hardly a bump that must choose its pad. */
  public static boolean suit(Scene scene) {
    long connections = scene.subnets.sumOfInt(Subnet::connections);
    return connections >= Tuning.DIRECT_LEAST
        && scene.subnets.select(Subnet::flexible).sumOfInt(Subnet::connections)
            <= connections / Tuning.DIRECT_PER_FAILURE;
  }

  /**
   * Adds wires within so many steps, the smallest subnets first. Returns whether it came to the end
   * with only a few connections left open.
   */
  public static boolean draw(Wiring wiring, long effort, BooleanSupplier stopped) {
    MutableList<Subnet> subnets = wiring.scene.subnets;
    long[] spans = subnets.collectLong(DirectWires::span).toArray();
    MutableList<Integer> order =
        Interval.zeroTo(spans.length - 1).toList().sortThisByLong(i -> spans[i]);
    Batches batches = new Batches(wiring, order.size(), stopped);
    long tried = 0;
    long failed = 0;
    for (int from = 0; from < order.size(); ) {
      if (batches.steps() >= effort || stopped.getAsBoolean()) {
        return false;
      }
      MutableList<Integer> batch =
          order.subList(from, Math.min(order.size(), from + batches.size())).toList();
      from += batch.size();
      tried += batch.sumOfInt(index -> subnets.get(index).connections());
      batch.removeIf(index -> subnets.get(index).flexible());
      batches.run(
          batch,
          (joiner, index) -> new DirectWires(joiner).extend(index),
          (index, best) -> {
            if (best) {
              wiring.settle(index);
            }
          });
      failed += batch.sumOfInt(wiring::missing);
      if (failed > Tuning.DIRECT_FAILURES + tried / Tuning.DIRECT_PER_FAILURE) {
        return false;
      }
    }
    return true;
  }

  private static long span(Subnet subnet) {
    Octagon box =
        subnet.groups().collect(group -> group.bounds).reduce(Octagon::hull).orElseThrow();
    return box.maxX() - box.minX() + box.maxY() - box.minY();
  }

  /**
   * Grows the subnet from its first pin, and returns whether it has one wire that cannot be
   * bettered.
   */
  private boolean extend(int subnet) {
    while (wiring.missing(subnet) > 0) {
      if (!joinNearest(subnet, wiring.parts(subnet).select(Part::needed))) {
        return false;
      }
    }
    return neat && joiner.steps > 0 && wiring.traces(subnet).size() == 1;
  }

  private boolean joinNearest(int subnet, MutableList<Part> parts) {
    WireRule rule = wiring.scene.subnets.get(subnet).rule();
    Part tree = parts.getFirst();
    Part source = tree;
    Octagon box = wiring.scene.extent;
    double least = Double.POSITIVE_INFINITY;
    for (Part part : parts.subList(1, parts.size())) {
      for (PinGroup from : part.groups) {
        for (PinGroup to : tree.groups) {
          double distance = from.bounds.distance(to.bounds, rule);
          if (distance < least) {
            least = distance;
            source = part;
            box = from.bounds.hull(to.bounds).bounds();
          }
        }
      }
    }
    // Pins are entered in the middle of a side, so the way may be as long as the box is round.
    double bound =
        (double) (box.maxX() - box.minX() + box.maxY() - box.minY())
            + Tuning.DIRECT_BENDS * wiring.scene.bendCost(rule);
    Octagon window = box.grown(Tuning.PLACE_MARGIN * rule.pitch());
    LineSearch.Scope scope = new LineSearch.Scope(window, Lists.immutable.empty(), false, bound);
    wiring.mind(Penalties.Level.SHAPE);
    if (joiner.join(subnet, source, tree.landings(), scope) != null) {
      return true;
    }
    neat = false;
    wiring.mind(Penalties.Level.LENGTH);
    return joiner.join(subnet, source, tree.landings(), scope) != null;
  }
}
