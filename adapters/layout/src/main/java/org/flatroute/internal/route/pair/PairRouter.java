package org.flatroute.internal.route.pair;

import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.primitive.IntInterval;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.refine.Joiner;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * Draws one pair. Its course is found as a single wire that is as wide as both, from between the
 * pins at one end to between those at the other. The lengths are evened out by where the wires
 * part, and by moving the course's ends towards the pins of the longer wire.
 */
final class PairRouter {
  /** The wires from the two pins of an end to where the pair has run so far along its course. */
  private record FanOut(double trim, Trace left, Trace right) {}

  /**
   * Both wires, from the first end to the second.
   *
   * @param skew how much longer the left one is
   * @param strain the skew, as a share of what is allowed
   */
  private record Wires(
      Trace left, Trace right, double cost, FanOut start, FanOut end, double skew, double strain) {
    double evenCost() {
      return cost + Math.abs(skew);
    }

    boolean beats(@Nullable Wires other) {
      if (other == null) {
        return true;
      }
      int order =
          Double.compare(
              Math.floor(strain() / Tuning.PAIR_SKEW_AIM),
              Math.floor(other.strain() / Tuning.PAIR_SKEW_AIM));
      return order < 0 || (order == 0 && cost < other.cost);
    }
  }

  private final Wiring wiring;
  private final Space space;
  private final Fans fans;
  private final PairEnd first;
  private final PairEnd second;
  private final WireRule wide;
  private final long lane;
  private final Floorplan.Pair pair;
  private final boolean around;

  /** Of all the wires so far, those that would cost least once they are evened out. */
  private @Nullable Wires cheapest;

  /**
   * With lanes, the course starts so many pitches clear of its pins, which leaves a wire room to
   * double back; unless looks count, it keeps to right angles, which need less. It may be made to
   * go around the pins of each end, and not between them.
   */
  private PairRouter(
      Wiring wiring,
      Floorplan.Pair pair,
      PairEnd first,
      PairEnd second,
      int lanes,
      boolean around) {
    this.pair = pair;
    this.around = around;
    this.wiring = wiring;
    this.first = first;
    this.second = second;
    space = wiring.space;
    fans = new Fans(wiring);
    WireRule a = first.left().rule;
    WireRule b = first.right().rule;
    boolean slanted = a.allow45() && (lanes == 0 || wiring.penalties().neat());
    lane = lanes * a.pitch() * (slanted ? 2 : 1);
    long half = a.up(Math.max(a.half(), b.half())) + shift(0) + (slanted ? 4L * a.grid() : 0);
    wide = new WireRule((int) (2 * half), Math.max(a.spacing(), b.spacing()), a.grid(), slanted);
  }

  /** The two wires between these pins, not yet placed; none if they find no room or stay uneven. */
  static List<Trace> draw(
      Wiring wiring,
      Floorplan.Pair pair,
      ImmutableList<PinGroup> a,
      ImmutableList<PinGroup> b,
      BooleanSupplier stopped) {

    boolean crosswise =
        a.get(0).distance(b.get(1)) + a.get(1).distance(b.get(0))
            < a.get(0).distance(b.get(0)) + a.get(1).distance(b.get(1));
    PairEnd first = new PairEnd(a.get(0), b.get(crosswise ? 1 : 0));
    PairEnd second = new PairEnd(b.get(crosswise ? 0 : 1), a.get(1));
    Evener evener = new Evener(wiring, pair, first, second);
    List<Trace> wires = met(wiring, pair, first, second, evener, stopped);
    if (wires.isEmpty() || !wiring.scene.plan.allow45()) {
      return wires;
    }
    List<Trace> cut = Bevels.of(wiring, wires);
    cut = evener.isMet(cut.get(0), cut.get(1)) ? cut : evener.even(cut.get(0), cut.get(1));
    return cut.isEmpty() ? wires : cut;
  }

  private static List<Trace> met(
      Wiring wiring,
      Floorplan.Pair pair,
      PairEnd first,
      PairEnd second,
      Evener evener,
      BooleanSupplier stopped) {
    for (boolean around : new boolean[] {false, true}) {
      MutableList<Wires> found =
          new PairRouter(wiring, pair, first, second, 0, around).candidates(evener, stopped);
      if (found.notEmpty() && evener.isMet(found.getLast().left, found.getLast().right)) {
        return List.of(found.getLast().left, found.getLast().right);
      }
      for (Wires uneven : found.sortThisByDouble(Wires::evenCost)) {
        List<Trace> even =
            stopped.getAsBoolean() ? List.of() : evener.even(uneven.left, uneven.right);
        if (!even.isEmpty()) {
          return even;
        }
      }
    }
    return List.of();
  }

  /**
   * The cheapest and the most even wires with either pin on the left and with ever more lanes,
   * until the pair is met.
   */
  private MutableList<Wires> candidates(Evener evener, BooleanSupplier stopped) {
    PairRouter other = new PairRouter(wiring, pair, first.mirrored(), second.mirrored(), 0, around);
    double oneCost = cost(course(new double[2], Double.POSITIVE_INFINITY));
    double otherCost = other.cost(other.course(new double[2], Tuning.PAIR_LONGEST * oneCost));
    double bound = Tuning.PAIR_LONGEST * Math.min(oneCost, otherCost);
    MutableList<Wires> found = Lists.mutable.empty();
    for (PairRouter router : oneCost <= otherCost ? List.of(this, other) : List.of(other, this)) {
      for (int lanes = 0; lanes <= Tuning.PAIR_LANES && Double.isFinite(bound); lanes++) {
        PairRouter variant =
            new PairRouter(wiring, pair, router.first, router.second, lanes, around);
        Wires wires = variant.even(bound, stopped);
        if (variant.cheapest != null) {
          found.add(variant.cheapest);
        }
        if (wires != null && found.add(wires) && evener.isMet(wires.left, wires.right)) {
          return found;
        }
      }
    }
    return found;
  }

  static int subnetOf(Wiring wiring, Owner pins) {
    return wiring.scene.subnets.detectIndex(
        subnet -> subnet.groups().anySatisfy(group -> group.owner.equals(pins)));
  }

  /** How far from the course the left wire lies, in the heading's frame. */
  private long shift(int heading) {
    WireRule rule = first.left().rule;
    long distance = rule.inPair(first.right().rule, heading);
    // Slanted lines meet on the grid only if both are shifted by an even number of its steps.
    return Heading.diagonal(heading)
        ? 2 * rule.up((distance + 3) / 4)
        : rule.up((distance + 1) / 2);
  }

  private @Nullable ImmutableList<Point> side(Course course, boolean left) {
    return course.beside(heading -> left ? shift(heading) : -shift(heading));
  }

  private @Nullable Trace course(double[] bias, double bound) {
    MutableList<Piece> fences =
        around ? Lists.mutable.with(first.fence(), second.fence()) : Lists.mutable.empty();
    fences.each(space::add);
    Trace course =
        Joiner.find(
            wiring,
            subnetOf(wiring, first.left().owner),
            first.starts(bias[0], lane, wide, space),
            second.starts(-bias[1], lane, wide, space),
            wide,
            bound);
    fences.each(space::remove);
    return course;
  }

  private double cost(@Nullable Trace course) {
    return course == null
        ? Double.POSITIVE_INFINITY
        : course.cost(wiring.scene.bendCost(wide)) + first.distance() + second.distance();
  }

  private @Nullable Wires even(double bound, BooleanSupplier stopped) {
    Wires best = null;
    double[] bias = new double[2];
    for (int round = 0;
        round < Tuning.PAIR_SHIFTS
            && (best == null || best.strain() > Tuning.PAIR_SKEW_AIM)
            && !stopped.getAsBoolean();
        round++) {
      Trace line = course(bias, bound);

      Wires found = line == null ? null : along(new Course(line.corners, wide));
      best = found != null && found.beats(best) ? found : best;
      if (best == null) {
        return null;
      }
      int end = (round % 2 == 0) == (first.distance() >= second.distance()) ? 0 : 1;
      double room = (end == 0 ? first : second).distance() / 2;
      bias[end] =
          found == null
              ? bias[end] / 2
              : Math.max(-room, Math.min(room, bias[end] + found.skew() / 2));
    }
    return best;
  }

  private @Nullable Wires along(Course course) {
    MutableList<FanOut> starts = fanOuts(first, course);
    MutableList<FanOut> ends = starts.isEmpty() ? starts : fanOuts(second, course.reversed());
    Wires best = null;
    Wires[] bracket = {};
    Wires[][] all = new Wires[starts.size()][ends.size()];
    for (int i = 0; i < starts.size(); i++) {
      for (int j = 0; j < ends.size(); j++) {
        Wires wires = wires(course, starts.get(i), ends.get(j));
        if (wires == null) {
          continue;
        }
        all[i][j] = wires;
        cheapest = cheapest == null || wires.evenCost() < cheapest.evenCost() ? wires : cheapest;
        best = wires.beats(best) ? wires : best;
        for (Wires next :
            new Wires[] {i > 0 ? all[i - 1][j] : null, j > 0 ? all[i][j - 1] : null}) {
          if (next != null
              && next.skew() * wires.skew() < 0
              && (bracket.length == 0
                  || next.cost + wires.cost < bracket[0].cost + bracket[1].cost)) {
            bracket = new Wires[] {next, wires};
          }
        }
      }
    }
    Wires between = bracket.length == 0 ? null : between(course, bracket[0], bracket[1]);
    return between != null && between.beats(best) ? between : best;
  }

  /** Bisects between two ways that part differently at one end, and whose skews are opposite. */
  private Wires between(Course course, Wires one, Wires other) {
    boolean atStart = one.start != other.start;
    Wires near = one;
    Wires far = other;
    for (int i = 0;
        i < Tuning.PAIR_HALVINGS
            && Math.min(near.strain(), far.strain()) > Tuning.PAIR_SKEW_AIM / 4;
        i++) {
      FanOut fan =
          atStart
              ? fanOut(first, course, (near.start.trim + far.start.trim) / 2)
              : fanOut(second, course.reversed(), (near.end.trim + far.end.trim) / 2);
      Wires middle =
          fan == null
              ? null
              : atStart ? wires(course, fan, one.end) : wires(course, one.start, fan);
      if (middle == null) {
        break;
      } else if (middle.skew() * near.skew() > 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return near.strain() <= far.strain() ? near : far;
  }

  private @Nullable Wires wires(Course course, FanOut start, FanOut end) {
    Course rest = course.after(start.trim);
    Course shared = rest == null ? null : rest.reversed().after(end.trim);
    Trace left =
        shared == null ? null : fans.joined(start.left, side(shared.reversed(), true), end.right);
    Trace right =
        shared == null ? null : fans.joined(start.right, side(shared.reversed(), false), end.left);
    if (left == null || right == null || left.blocks(right)) {
      return null;
    }
    double bend = wiring.scene.bendCost(left.rule);
    double skew = Evener.length(wiring, left) - Evener.length(wiring, right);
    double most = pair.mostSkew(Math.max(left.length(), right.length()));
    return new Wires(
        left,
        right,
        left.cost(bend) + right.cost(bend) + Tuning.PAIR_APART * (start.trim + end.trim),
        start,
        end,
        skew,
        Math.abs(skew) / Math.max(1, most));
  }

  private MutableList<FanOut> fanOuts(PairEnd end, Course course) {
    double reach =
        Math.min(
            course.length() / 2, end.distance() / 2 + (double) (end.size() + 2 * wide.pitch()));
    return IntInterval.fromTo(-Tuning.PAIR_PARTINGS / 2, Tuning.PAIR_PARTINGS)
        .collect(
            i ->
                fanOut(
                    end,
                    course,
                    reach
                        * i
                        * Math.abs(i)
                        / (i < 0
                            ? Tuning.PAIR_PARTINGS * Tuning.PAIR_PARTINGS / 4.0
                            : Tuning.PAIR_PARTINGS * Tuning.PAIR_PARTINGS)))
        .select(Objects::nonNull)
        .toList();
  }

  private @Nullable FanOut fanOut(PairEnd end, Course course, double trim) {
    Course rest = course.after(trim);
    ImmutableList<Point> left = rest == null ? null : side(rest, true);
    ImmutableList<Point> right = rest == null ? null : side(rest, false);
    if (left == null
        || right == null
        || !fans.isFree(left, rule(end.left()))
        || !fans.isFree(right, rule(end.right()))) {
      return null;
    }
    MutableList<Piece> held =
        fans.hold(end.left(), rule(end.left()), left)
            .withAll(fans.hold(end.right(), rule(end.right()), right));
    Trace toLeft = fans.fan(end.left(), rule(end.left()), left);
    held.addAll(toLeft == null ? List.of() : toLeft.pieces.toList().tap(space::add));
    Trace toRight = toLeft == null ? null : fans.fan(end.right(), rule(end.right()), right);
    held.each(space::remove);
    return toLeft == null || toRight == null ? null : new FanOut(trim, toLeft, toRight);
  }

  /** The pin's rule, with the headings of the course. */
  private WireRule rule(PinGroup pin) {
    return new WireRule(
        pin.rule.width(), pin.rule.spacing(), pin.rule.grid(), wide.allow45(), pin.rule.mate());
  }
}
