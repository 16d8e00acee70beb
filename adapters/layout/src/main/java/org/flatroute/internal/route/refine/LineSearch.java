package org.flatroute.internal.route.refine;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.LongToDoubleFunction;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Aim;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Penalties;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest wire between two sets of landings, with all else held still: A* over an {@link
 * Arrangement}, in which a state is a bend.
 */
final class LineSearch {
  /** Costs that differ by less are equal. */
  private static final double ROUNDING = 1e-6;

  /** The steps that any search counts for. */
  private static final long SET_UP = 500;

  /**
   * Where to search.
   *
   * @param guides centre lines that the wire is likely to be near
   * @param thorough whether every obstacle near the guides gives lines to run on, and not only
   *     those that the search runs into
   * @param bound no wire that costs this much outside its pins is wanted
   */
  record Scope(
      Octagon window, ListIterable<ImmutableList<Point>> guides, boolean thorough, double bound) {}

  /** What a search came to: the cheapest wire, or null if there is none, and the work that took. */
  record Found(@Nullable Trace wire, long steps) {}

  private record State(
      double estimate,
      double cost,
      int order,
      Span span,
      int heading,
      Point at,
      @Nullable State previous,
      Stub start)
      implements Comparable<State> {
    @Override
    public int compareTo(State other) {
      return estimate < other.estimate ? -1 : estimate > other.estimate ? 1 : other.order - order;
    }
  }

  private final Wiring wiring;
  private final int subnet;
  private final Space space;
  private final WireRule rule;
  private final double bendCost;
  private final Penalties penalties;

  /** For upright and for slanted stretches: the length from which they are not too short. */
  private final double[] ample;

  private final Scope scope;
  private final LeastCosts floors;
  private final Arrangement lines;
  private final Goals starts;
  private final Goals goals;
  private final MutableList<Port> exits;
  private final MutableList<Port> arrivals;
  private final int rounds;
  private final MutableList<State> seeds = Lists.mutable.empty();

  /**
   * For each offset that has been tried: that, times the number of ports, plus the port's index.
   */
  private final LongHashSet entered = new LongHashSet();

  private final PriorityQueue<State> open = new PriorityQueue<>();
  private final Map<Stub, Optional<Point>> ends = new IdentityHashMap<>();
  private int states;
  private double bound;
  private @Nullable Trace best;

  static Found run(
      Wiring wiring,
      int subnet,
      WireRule rule,
      ListIterable<Landing> sources,
      ListIterable<Landing> targets,
      Scope scope) {
    LeastCosts floors = new LeastCosts(wiring, rule, ports(sources), ports(targets));
    if (floors.least >= scope.bound) {
      return new Found(null, SET_UP);
    }
    LineSearch search = new LineSearch(wiring, subnet, rule, sources, targets, scope, floors);
    return new Found(search.run(), search.steps());
  }

  private static MutableList<Port> ports(ListIterable<Landing> landings) {
    return landings.size() == 1
        ? landings.get(0).ports()
        : landings.flatCollect(Landing::ports, Lists.mutable.empty());
  }

  private LineSearch(
      Wiring wiring,
      int subnet,
      WireRule rule,
      ListIterable<Landing> sources,
      ListIterable<Landing> targets,
      Scope scope,
      LeastCosts floors) {
    this.scope = scope;
    this.floors = floors;
    this.wiring = wiring;
    this.subnet = subnet;
    space = wiring.space;
    this.rule = rule;
    bendCost = wiring.scene.bendCost(rule);
    penalties = wiring.penalties();
    ample = new double[] {penalties.freeFrom(rule, 0), penalties.freeFrom(rule, 1)};
    bound = scope.bound;
    lines = new Arrangement(space, scope.window, rule, penalties.crowd(subnet, rule, scope.window));
    goals = new Goals(wiring, rule, targets);
    starts = new Goals(wiring, rule, sources);
    exits = ports(sources);
    arrivals = ports(targets);
    long size =
        Math.max(
            scope.window.maxX() - scope.window.minX(), scope.window.maxY() - scope.window.minY());
    boolean far = scope.guides.notEmpty() && size > Tuning.LINE_FAR_PITCHES * rule.pitch();
    rounds = scope.thorough ? Tuning.LINE_THOROUGH_ROUNDS : far ? 0 : Tuning.LINE_ROUNDS;
  }

  private @Nullable Trace run() {
    double enough = floors.least + Tuning.LINE_CLOSE_ENOUGH * bendCost;
    bridge();
    if (scope.guides.isEmpty() && bound > enough) {
      // With nothing in the way, the best ports and their own lines will do.
      double asked = bound;
      bound = enough;
      sweep(true);
      bound = bound < enough ? bound : asked;
      lines.forgetVisits();
    }
    if (best == null || bound > enough) {
      draw();
    }
    for (int round = 0;
        round <= rounds
            && (best == null || bound > enough)
            && steps() < Tuning.LINE_STEPS
            && (round == 0 || lines.grazeBlockers(this::isOnTheWay));
        round++) {
      sweep(round == 0);
    }
    return best;
  }

  private void sweep(boolean first) {
    seed(first);
    open.clear();
    seeds.each(open::add);
    while (!open.isEmpty() && open.element().estimate() < bound && steps() < Tuning.LINE_STEPS) {
      expand(open.remove());
    }
  }

  /** The work done so far. */
  private long steps() {
    return lines.steps + 12L * states + 40L * ends.size() + SET_UP;
  }

  private void draw() {
    MutableList<Octagon> legs = Lists.mutable.empty();
    for (ImmutableList<Point> guide : scope.guides) {
      for (int i = 1; i < guide.size(); i++) {
        legs.add(Octagon.at(guide.get(i - 1)).hull(Octagon.at(guide.get(i))));
        lines.between(guide.get(i - 1), guide.get(i));
        lines.skirt(guide.get(i - 1), guide.get(i));
      }
    }
    if (scope.thorough) {
      boolean few = lines.obstacles() <= Tuning.LINE_MANY_OBSTACLES;
      lines.steps += (long) lines.obstacles() * legs.size();
      lines.graze(
          keepOut ->
              few
                  || legs.anySatisfy(
                      leg -> leg.within(keepOut, Tuning.LINE_NEAR_PITCHES * rule.pitch())));
    }
  }

  private boolean isOnTheWay(Octagon keepOut) {
    return starts.distance(keepOut) + goals.distance(keepOut) < bound;
  }

  private void bridge() {
    for (Port from : exits) {
      for (Port to : arrivals) {
        double span = Stub.span(from, to);
        if (span < bound) {
          LongToDoubleFunction price =
              offset -> penalties.entry(from, offset) + penalties.entry(to, -offset);
          ImmutableList<Point> bridge = Stub.bridge(from, to, space, price);
          if (bridge != null) {
            offer(
                bridge,
                from,
                to,
                span + penalties.of(subnet, wiring.trace(subnet, bridge, from, to)));
          }
        }
      }
    }
  }

  /** Adds first the lines that the ports call for, then those of others that happen to lead in. */
  private void seed(boolean first) {
    int ports = exits.size() + arrivals.size();
    for (int i = 0; i < ports && first; i++) {
      Port port = port(i);
      if (floors.through(i) >= bound) {
        continue;
      }
      if (penalties.aimed()) {
        Aim aim = port.aim();
        enter(i, port.nearest(aim.right()), true);
        enter(i, port.nearest(aim.left()), true);
      }
      enter(i, port.middle(), true);
      enter(i, port.least(), true);
      enter(i, port.most(), true);
    }
    for (int i = 0; i < exits.size() && first && penalties.aimed(); i++) {
      for (int j = exits.size(); j < ports; j++) {
        enterBeside(i, port(j));
        enterBeside(j, port(i));
      }
    }
    for (int i = 0; i < ports; i++) {
      if (floors.through(i) < bound) {
        for (long offset : lines.offsetsInto(port(i)).toArray()) {
          enter(i, offset, false);
        }
      }
    }
  }

  /**
   * Where two pins are almost in line, adds the line that makes the jog between them deep enough.
   */
  private void enterBeside(int index, Port other) {
    Port port = port(index);
    int heading = port.heading();
    if (other.heading() == Heading.opposite(heading)) {
      long theirs = -other.nearest(other.aim().nearest(-port.middle()));
      long own = port.aim().nearest(theirs);
      long jog = rule.up(heading, Heading.units(heading, wiring.stretches.jog(rule)), 0);
      if (own != theirs && Math.abs(own - theirs) < jog) {
        enter(index, port.nearest(theirs + Long.signum(own - theirs) * jog), true);
      }
    }
  }

  private Port port(int index) {
    return index < exits.size() ? exits.get(index) : arrivals.get(index - exits.size());
  }

  private void enter(int index, long offset, boolean fan) {
    Port port = port(index);
    if (floors.through(index, port, offset) >= bound
        || !entered.add(offset * (exits.size() + arrivals.size()) + index)) {
      return;
    }
    Stub stub = Stub.at(port, offset, space);
    int heading = port.heading();
    Point clear = stub.at(stub.clear());
    lines.steps += 15;
    Span span = lines.through(clear, heading);
    if (span == null) {
      return;
    }
    if (fan && rule.allow45()) {
      lines.through(clear, heading + 1);
      lines.through(clear, heading + 7);
    }
    if (index < exits.size()) {
      double cost = costOut(stub, stub.clear());
      seeds.add(
          new State(
              cost + goals.remaining(clear, heading),
              cost,
              states++,
              span,
              heading,
              clear,
              null,
              stub));
    } else {
      span.goals = span.goals.newWith(stub);
    }
  }

  /** Where the stub ends, or null if it is not legal; most are never asked. */
  private @Nullable Point end(Stub stub) {
    return ends.computeIfAbsent(stub, each -> Optional.ofNullable(each.end(space))).orElse(null);
  }

  private double costOut(Stub stub, long along) {
    Port port = stub.port();
    return Heading.length(port.heading(), along - port.edge(stub.offset()))
        + penalties.entry(port, stub.offset());
  }

  private void push(Span span, int heading, Point at, double cost, State previous) {
    double estimate = cost + goals.remaining(at, heading);
    states++;
    if (estimate < bound) {
      open.add(new State(estimate, cost, states, span, heading, at, previous, previous.start()));
    }
  }

  /** Runs along the state's span, and offers every bend and goal on the way. */
  private void expand(State state) {
    boolean first = state.previous() == null;
    if (first && end(state.start()) == null) {
      return;
    }
    int heading = state.heading();
    Span span = state.span();
    long along = Heading.along(heading, state.at());
    Span[] crossings = lines.crossings(span);
    int sign = heading == span.heading ? 1 : -1;
    for (int i = 0; i < span.goals.size(); i++) {
      Stub goal = span.goals.get(i);
      if (goal.port().heading() != heading && -along >= goal.clear()) {
        double stub = first ? 0 : penalties.stub(goal.port(), state.at());
        double toll = span.toll.between(sign * along, -sign * goal.clear());
        finish(state, goal, state.cost() + costOut(goal, -along) + stub + toll);
      }
    }
    double free = ample[heading & 1];
    double[] tolls = span.tolls;
    double paid = tolls == null ? 0 : span.toll.upTo(sign * along);
    for (int n = 0; n < crossings.length; n++) {
      int i = sign > 0 ? n : crossings.length - 1 - n;
      long run = sign * span.positions[i] - along;
      if (run >= (first ? 0 : 1)) {
        double length = Heading.length(heading, run);
        double kink = first ? 0 : Trace.kinkCost(bendCost, length, rule);
        double cost =
            state.cost() + length + kink + (tolls == null ? 0 : Math.abs(tolls[i] - paid));
        int slot = sign > 0 ? i : crossings.length + i;
        // A short stretch may yet pay for the next turn, so it must not bar a longer one.
        boolean brief = !first && length < free;
        if (cost < span.costs[slot] - ROUNDING
            && cost < bound
            && (!brief || cost < span.briefCosts[slot] - ROUNDING)) {
          (brief ? span.briefCosts : span.costs)[slot] = cost;
          Point at = Heading.point(span.heading, span.positions[i], span.offset);
          bend(state, crossings[i], at, cost, length);
        } else if (kink == 0 && !brief) {
          return;
        }
      }
    }
  }

  private void bend(State state, Span onto, Point at, double cost, double length) {
    State previous = state.previous();
    int along = state.heading();
    for (int heading = onto.heading; heading < Heading.COUNT; heading += 4) {
      int turn = Heading.bend(along, heading);
      if (Math.abs(turn) <= 2) {
        double price =
            previous == null
                ? penalties.stub(state.start().port(), at)
                : penalties.stretch(
                    rule, Heading.bend(previous.heading(), along), along, turn, length);
        price += Trace.bendCost(bendCost, Math.abs(turn)) + penalties.turn(rule, turn);
        push(onto, heading, at, cost + price, state);
      }
    }
  }

  private void finish(State last, Stub goal, double cost) {
    Point end = cost < bound ? end(goal) : null;
    if (end != null) {
      MutableList<Point> points = Lists.mutable.with(end);
      for (State state = last; state != null; state = state.previous()) {
        points.add(state.at());
      }
      points.add(Objects.requireNonNull(end(last.start())));
      offer(points.reverseThis(), last.start().port(), goal.port(), cost);
    }
  }

  private void offer(ListIterable<Point> points, Port exit, Port arrival, double cost) {
    Trace trace = cost < bound ? wiring.trace(subnet, points, exit, arrival) : null;
    if (trace != null && !trace.hasNotch()) {
      best = trace;
      bound = cost;
    }
  }
}
