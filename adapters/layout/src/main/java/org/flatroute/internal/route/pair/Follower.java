package org.flatroute.internal.route.pair;

import java.util.function.BooleanSupplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.match.Bulge;
import org.flatroute.internal.route.match.Style;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * Draws one wire of a pair beside the other, which is old and stays. The lengths are evened out by
 * where the wires part, and by meanders near the pins.
 */
final class Follower {
  /** The wire from a pin to the line beside the old wire, where that has run so far. */
  private record FanOut(double trim, Trace wire) {}

  private final Wiring wiring;
  private final Fans fans;
  private final Floorplan.Pair pair;
  private final int subnet;
  private final ImmutableList<PinGroup> pins;
  private final WireRule rule;
  private final WireRule mate;
  private final Course course;

  Follower(Wiring wiring, Floorplan.Pair pair, int subnet) {
    this.wiring = wiring;
    this.pair = pair;
    this.subnet = subnet;
    fans = new Fans(wiring);
    pins = wiring.scene.subnets.get(subnet).groups();
    rule = pins.getFirst().rule;
    PlanNet old = wiring.scene.plan.nets().detect(net -> pair.standing().containsKey(net.name()));
    mate = new WireRule(old.width(), old.spacing(), rule.grid(), rule.allow45());
    Course line = new Course(pair.standing().getOnly(), rule);
    course = apart(line) <= apart(line.reversed()) ? line : line.reversed();
  }

  private double apart(Course line) {
    return apart(pins.getFirst(), line) + apart(pins.getLast(), line.reversed());
  }

  private static double apart(PinGroup pin, Course line) {
    return Polylines.at(pin.centre()).distance(Polylines.at(line.corners().getFirst()));
  }

  /** The wire, not yet placed, or null if none was found with which the pair is met. */
  @Nullable Trace draw(BooleanSupplier stopped) {
    MutableList<Trace> wires = Lists.mutable.empty();
    for (int side : hasAllowedSlopes() ? new int[] {1, -1} : new int[0]) {
      MutableList<FanOut> ends = fanOuts(pins.getLast(), course.reversed(), -side, stopped);
      for (FanOut start : fanOuts(pins.getFirst(), course, side, stopped)) {
        for (FanOut end : ends) {
          ImmutableList<Point> middle = beside(course, start.trim, end.trim, side);
          Trace wire =
              middle != null && fans.isFree(middle, rule)
                  ? fans.joined(start.wire, middle, end.wire)
                  : null;
          if (wire != null) {
            wires.add(cut(wire));
          }
        }
      }
    }
    wires.sortThisByDouble(
        wire -> wire.cost(wiring.scene.bendCost(rule)) + wiring.penalties().of(subnet, wire));
    Trace met = wires.detect(this::isMet);
    for (Trace wire : wires.select(each -> lack(each) > 0).take(Tuning.PAIR_PARTINGS)) {
      met = met != null || stopped.getAsBoolean() ? met : evened(wire);
    }
    return met;
  }

  private boolean hasAllowedSlopes() {
    return course
        .corners()
        .zip(course.corners().drop(1))
        .allSatisfy(
            ends -> {
              long dx = Math.abs((long) ends.getOne().x() - ends.getTwo().x());
              long dy = Math.abs((long) ends.getOne().y() - ends.getTwo().y());
              return dx == 0 || dy == 0 || (dx == dy && rule.allow45());
            });
  }

  private MutableList<FanOut> fanOuts(
      PinGroup pin, Course line, int side, BooleanSupplier stopped) {
    MutableList<FanOut> found = Lists.mutable.empty();
    double half = line.length() / 2;
    double reach = Math.min(half, 2 * apart(pin, line) + (double) (Coupling.LEEWAY * rule.pitch()));
    int steps = 3 * Tuning.PAIR_PARTINGS;
    for (int i = 0; i < steps && !stopped.getAsBoolean(); i++) {
      double trim = reach * i / steps;
      ImmutableList<Point> start = beside(line, trim, half - (double) rule.pitch(), side);
      if (start != null && fans.isFree(start, rule)) {
        MutableList<Piece> held = fans.hold(pin, rule, start);
        Trace wire = fans.fan(pin, rule, start);
        held.each(wiring.space::remove);
        if (wire != null) {
          found.add(new FanOut(trim, wire));
        }
      }
    }
    return found;
  }

  /** The line to the left (side 1) or right of the old one, without so much of each end. */
  private @Nullable ImmutableList<Point> beside(Course line, double first, double last, int side) {
    Course rest = line.after(first);
    Course shared = rest == null ? null : rest.reversed().after(last);
    // Slanted lines meet on the grid only if they are shifted by an even number of its steps.
    return shared == null
        ? null
        : shared
            .reversed()
            .beside(
                heading ->
                    side
                        * (Heading.diagonal(heading)
                            ? 2 * rule.up((rule.inPair(mate, heading) + 1) / 2)
                            : rule.inPair(mate, heading)));
  }

  private Trace cut(Trace wire) {
    return wire.through(wire.cutOff(corner -> true));
  }

  private double lack(Trace wire) {
    return course.length() - Evener.length(wiring, wire);
  }

  private boolean isMet(Trace wire) {
    double lack = lack(wire);
    return Coupling.of(
            wiring.scene.plan,
            pair,
            Lists.immutable.with(course.corners(), wire.corners),
            Math.round(course.length() - Math.min(0, lack)),
            (long) Math.ceil(Math.abs(lack)))
        .met();
  }

  private @Nullable Trace evened(Trace wire) {
    for (Style style : Style.values()) {
      for (int reach : Tuning.PAIR_MEANDER_REACHES) {
        Trace longer = wire;
        for (int meander = 0; meander < Tuning.PAIR_MEANDERS && lack(longer) > 0; meander++) {
          Point end = meander % 2 == 0 ? course.corners().getFirst() : course.corners().getLast();
          Octagon field =
              pins.get(meander % 2)
                  .bounds
                  .hull(Octagon.at(end))
                  .bounds()
                  .grown(reach * rule.pitch());
          ImmutableList<Piece> pieces = longer.pieces.tap(wiring.space::add);
          Trace grown = Bulge.add(wiring, subnet, longer, lack(longer), field, style);
          pieces.each(wiring.space::remove);
          longer = grown == null ? longer : cut(grown);
          if (isMet(longer)) {
            return longer;
          }
        }
      }
    }
    return null;
  }
}
