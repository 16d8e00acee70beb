package org.flatroute.internal.route.refine;

import java.util.Arrays;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Aim;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Penalties;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/**
 * What a wire must cost between each two ports, with nothing in its way. A search can leave out the
 * ports that cost too much even so, and can end once it has a wire that costs no more.
 */
final class LeastCosts {
  /** Where a wire leaves a port most cheaply, and what that costs. */
  private record Mouth(int heading, Octagon place, double price) {}

  /** The least for any two ports. */
  final double least;

  /** The same through each port: first the exits, then the arrivals. */
  private final double[] through;

  private final WireRule rule;
  private final Penalties penalties;
  private final double bendCost;

  LeastCosts(Wiring wiring, WireRule rule, MutableList<Port> exits, MutableList<Port> arrivals) {
    this.rule = rule;
    penalties = wiring.penalties();
    bendCost = wiring.scene.bendCost(rule);
    through = new double[exits.size() + arrivals.size()];
    if ((long) exits.size() * arrivals.size() > Tuning.LINE_MOST_PORT_PAIRS) {
      least = 0;
      return;
    }
    Arrays.fill(through, Double.POSITIVE_INFINITY);
    Mouth[] ends = new Mouth[arrivals.size()];
    Arrays.setAll(ends, j -> mouth(arrivals.get(j)));
    double cheapest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < exits.size(); i++) {
      Mouth start = mouth(exits.get(i));
      for (int j = 0; j < ends.length; j++) {
        double cost = between(start, ends[j]);
        through[i] = cost < through[i] ? cost : through[i];
        through[exits.size() + j] =
            cost < through[exits.size() + j] ? cost : through[exits.size() + j];
        cheapest = cost < cheapest ? cost : cheapest;
      }
    }
    least = cheapest;
  }

  double through(int index) {
    return through[index];
  }

  /** The same at one offset of that port. Of what a miss costs more, the wire may save a part. */
  double through(int index, Port port, long offset) {
    if (through[index] == 0 || !penalties.aimed()) {
      return through[index];
    }
    Aim aim = port.aim();
    long best = port.nearest(aim.nearest(offset));
    double saved = Tuning.PRICE_OF_MISS * Heading.length(port.heading(), Math.abs(offset - best));
    return through[index]
        + Math.max(0, penalties.miss(aim, rule, offset) - penalties.miss(aim, rule, best) - saved);
  }

  /** Missing the middle of a pin costs more than the wire that it saves. */
  private Mouth mouth(Port port) {
    int heading = port.heading();
    Aim aim = port.aim();
    long right = penalties.aimed() ? port.nearest(aim.right()) : port.least();
    long left = penalties.aimed() ? port.nearest(aim.left()) : port.most();
    Octagon place = Octagon.at(Heading.point(heading, port.edge(right), right));
    if (right != left) {
      long front = port.tip() == null ? port.landing().hull.reach(heading) : port.edge(right);
      place =
          place
              .hull(Octagon.at(Heading.point(heading, port.edge(left), left)))
              .hull(Octagon.at(Heading.point(heading, front, right)))
              .hull(Octagon.at(Heading.point(heading, front, left)));
    }
    return new Mouth(
        heading,
        place,
        Math.min(
            penalties.miss(aim, rule, right),
            Math.min(
                penalties.miss(aim, rule, left),
                penalties.miss(aim, rule, port.nearest(aim.nearest(port.middle()))))));
  }

  private double between(Mouth start, Mouth end) {
    int heading = start.heading;
    int turn = Heading.turn(heading, Heading.opposite(end.heading));
    double bends = Trace.bendCost(bendCost, turn);
    long aside =
        Math.max(
            start.place.right(heading) - end.place.left(heading),
            end.place.right(heading) - start.place.left(heading));
    if (turn == 0 && aside > 1) {
      double jog = Trace.bendCost(bendCost, 2 * rule.step());
      bends =
          penalties.aimed()
              ? Math.min(jog, (Tuning.PRICE_OF_MISS - 1) * Heading.length(heading, aside))
              : jog;
    }
    return start.price + end.price + bends + start.place.distance(end.place, rule);
  }
}
