package org.flatroute.internal.route.refine;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Aim;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Wiring;

/**
 * The places at which a wire may end, as a few boxes, for estimates that never exceed the truth.
 */
final class Goals {
  /** A place at which the wire may end, and the least that entering there costs. */
  private record Goal(Octagon place, double price) {
    Goal or(Goal other) {
      return new Goal(place.hull(other.place), Math.min(price, other.price));
    }
  }

  private final Wiring wiring;
  private final WireRule rule;
  private final double bendCost;
  private final Goal[] goals;

  Goals(Wiring wiring, WireRule rule, ListIterable<Landing> landings) {
    this.wiring = wiring;
    this.rule = rule;
    bendCost = wiring.scene.bendCost(rule);
    MutableList<Goal> all = landings.flatCollect(this::goals, Lists.mutable.empty());
    while (all.size() > Tuning.LINE_MOST_GOALS) {
      all = all.chunk(2).collect(pair -> pair.getFirst().or(pair.getLast())).toList();
    }
    goals = all.toArray(new Goal[0]);
  }

  /** An oblique pin is entered only at its corners, which may lie far within its hull's box. */
  private List<Goal> goals(Landing landing) {
    MutableList<Port> ports = landing.ports();
    return ports.isEmpty() || ports.anySatisfy(port -> port.tip() == null)
        ? List.of(new Goal(landing.hull, 0))
        : ports.collect(port -> new Goal(port.mouth(), leastEntry(port)));
  }

  private double leastEntry(Port port) {
    Aim aim = port.aim();
    long best = port.nearest(aim.nearest(port.middle()));
    // Between the offsets of one port, the price of a ledge may vary in any way.
    return wiring.stretches.edge(port.heading() + 2) > 0
        ? 0
        : Math.max(
            0,
            wiring.penalties().entry(port, best)
                - Tuning.PIN_OFF_CENTRE * (double) (port.most() - port.least()));
  }

  /** The least cost of reaching one from a shape. */
  double distance(Octagon shape) {
    double least = Double.POSITIVE_INFINITY;
    for (Goal goal : goals) {
      least = Math.min(least, goal.place.distance(shape, rule) + goal.price);
    }
    return least;
  }

  /** A lower bound: the distance to the nearest goal, and the least turning that aims at it. */
  double remaining(Point at, int heading) {
    double least = Double.POSITIVE_INFINITY;
    boolean allow45 = rule.allow45();
    long offset = Heading.offset(heading, at);
    long along = Heading.along(heading, at);
    long half = rule.half();
    for (Goal each : goals) {
      Octagon goal = each.place;
      long dx = Math.max(0, Math.max(goal.minX() - at.x(), at.x() - goal.maxX()));
      long dy = Math.max(0, Math.max(goal.minY() - at.y(), at.y() - goal.maxY()));
      double distance = Heading.distance((double) dx, (double) dy, allow45);
      if (goal.reach(heading) < along) {
        distance += allow45 ? bendCost : 2 * bendCost;
      } else if (offset < goal.right(heading) - half || offset > goal.left(heading) + half) {
        distance += allow45 ? bendCost / 2 : bendCost;
      }
      least = distance + each.price < least ? distance + each.price : least;
    }
    return least;
  }
}
