package org.flatroute.internal.route.pair;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.IntList;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.connect.Subnet;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/** Redraws the nets of each differential pair together. */
public final class Pairs {
  private Pairs() {}

  /**
   * Lays and locks each pair that fits between the other wires, the shortest first. Returns how
   * many are still not laid.
   */
  public static int run(Wiring wiring, BooleanSupplier stopped) {
    MutableList<Subnet> subnets = wiring.scene.subnets;
    return wiring
        .scene
        .plan
        .pairs()
        .toList()
        .collect(pair -> toDraw(pair, subnets))
        .select(both -> both.notEmpty() && !wiring.locked(subnets.indexOf(both.getFirst())))
        .sortThisByLong(
            both -> both.sumOfLong(subnet -> subnet.first().distance(subnet.groups().getLast())))
        .count(both -> !redraw(wiring, both.collectInt(subnets::indexOf), stopped));
  }

  private static boolean redraw(Wiring wiring, IntList both, BooleanSupplier stopped) {
    ListIterable<ImmutableList<Trace>> old = both.collect(wiring::ripUp);
    ListIterable<ImmutableList<PinGroup>> pins =
        both.collect(subnet -> wiring.scene.subnets.get(subnet).groups());
    String net = pins.getFirst().getFirst().netName;
    Floorplan.Pair pair = wiring.scene.plan.pairs().detect(each -> each.nets().contains(net));
    List<Trace> wires = List.of();
    if (both.size() == 2 && !stopped.getAsBoolean()) {
      wires = PairRouter.draw(wiring, pair, pins.getFirst(), pins.getLast(), stopped);
    } else if (both.size() == 1) {
      Trace wire = new Follower(wiring, pair, both.getFirst()).draw(stopped);
      wires = wire == null ? wires : List.of(wire);
    }
    if (wires.isEmpty()) {
      both.forEachWithIndex((subnet, i) -> wiring.set(subnet, old.get(i)));
      return false;
    }
    for (Trace wire : wires) {
      wiring.add(PairRouter.subnetOf(wiring, wire.from), wire);
    }
    both.each(wiring::lock);
    return true;
  }

  /** The subnets of the pair's nets that have no old wire; none if one of those cannot be drawn. */
  private static MutableList<Subnet> toDraw(Floorplan.Pair pair, MutableList<Subnet> subnets) {
    MutableList<Subnet> own =
        subnets.select(
            subnet ->
                pair.nets().contains(subnet.first().netName)
                    && !pair.standing().containsKey(subnet.first().netName)
                    && subnet.groups().size() == 2
                    && subnet.groups().allSatisfy(pins -> pins.viaBlockers().isEmpty()));
    return own.size() + pair.standing().size() == 2 ? own : own.take(0);
  }
}
