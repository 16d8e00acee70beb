package org.flatroute.internal.route.wiring;

import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Aim;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.tuning.Tuning;

/**
 * What a wire costs beyond its length and bends, as a length of wire. While connections are sought
 * that is next to nothing. Once they are made, each thing that a designer would mind has a price,
 * so that it remains only where the way round it is long.
 */
public final class Penalties {
  /** What is minded; each level includes those before it. */
  public enum Level {
    LENGTH,
    /** Entries off centre, right angles, slivers and shallow jogs. */
    SHAPE,
    /** The same at a higher price, since no spreading will mend them. */
    FINAL_SHAPE,
    /** Running nearer to other metal than the spread. */
    ROOM
  }

  final Level level;

  private final Wiring wiring;
  private final Stretches stretches;
  private final boolean neat;
  private final boolean aimed;
  private final boolean roomy;

  /** In pitches. */
  private final double rightAngle;

  private final double flaw;

  Penalties(Wiring wiring, Level level) {
    this.wiring = wiring;
    this.level = level;
    stretches = wiring.stretches;
    neat = level != Level.LENGTH;
    aimed = neat && wiring.scene.plan.finish().spread() != 0;
    roomy = aimed && level == Level.ROOM;
    rightAngle = level == Level.SHAPE ? Tuning.PRICE_OF_RIGHT_ANGLE : Tuning.PRICE_OF_LASTING_FLAW;
    flaw = level == Level.SHAPE ? Tuning.PRICE_OF_FLAW : Tuning.PRICE_OF_LASTING_FLAW;
  }

  /** What the subnet's wires with this rule pay for crowding, within an area. */
  public Crowd crowd(int subnet, WireRule rule, Octagon area) {
    return roomy ? new Crowd(wiring, wiring.netOf(subnet), rule, area) : Crowd.NONE;
  }

  /** How far beyond its spacing other metal bears on the price of a wire. */
  long margin(WireRule rule) {
    return roomy ? Math.max(0, Crowd.spread(wiring, rule) - rule.spacing()) : 0;
  }

  /** Whether the shape of wires counts. */
  public boolean neat() {
    return neat;
  }

  /** Whether wires aim at the middle of their pins. */
  public boolean aimed() {
    return aimed;
  }

  /** Of a whole wire of the subnet. */
  public double of(int subnet, Trace trace) {
    int last = trace.pieces.size() - 1;
    Point start = trace.corners.getFirst();
    Point end = trace.corners.getLast();
    double price =
        entry(trace.first, Heading.offset(trace.first.heading(), start))
            + entry(trace.last, Heading.offset(trace.last.heading(), end));
    for (int i = 0; roomy && i <= last; i++) {
      Point from = trace.corners.get(i);
      Point to = trace.corners.get(i + 1);
      int heading = trace.heading(i);
      long one = Heading.along(heading, from);
      long other = Heading.along(heading, to);
      price +=
          crowd(subnet, trace.rule, Octagon.at(from).hull(Octagon.at(to)))
              .along(heading, Heading.offset(heading, from), one, other)
              .between(one, other);
    }
    for (int i = 1; i <= last; i++) {
      int before = Heading.bend(trace.heading(i - 1), trace.heading(i));
      price += turn(trace.rule, before);
      if (i < last) {
        int after = Heading.bend(trace.heading(i), trace.heading(i + 1));
        price += stretch(trace.rule, before, trace.heading(i), after, trace.length(i));
      }
    }
    return last == 0
        ? price
        : price
            + stub(trace.first, trace.corners.get(1))
            + stub(trace.last, trace.corners.get(last));
  }

  /** Of leaving by a port at this offset. */
  public double entry(Port port, long offset) {
    double pitch = (double) port.rule().pitch();
    double price = Tuning.PIN_OFF_CENTRE * (double) Math.abs(offset - port.middle());
    price += aimed ? miss(port.aim(), port.rule(), offset) : 0;
    double least = stretches.edge(port.heading() + 2);
    return least > 0 && port.ledge(offset) < least ? price + Tuning.PRICE_OF_BREACH * pitch : price;
  }

  /** The part of that which is for missing the middle of the pin. */
  public double miss(Aim aim, WireRule rule, long offset) {
    return !aimed
        ? 0
        : Tuning.PRICE_OF_MISS * aim.miss(offset)
            + (aim.hits(offset) ? 0 : Tuning.PRICE_OFF_CORE * (double) rule.pitch() + aim.size());
  }

  /** Of a wire that leaves by a port and first bends at this point. */
  public double stub(Port port, Point bend) {
    int heading = port.heading();
    WireRule rule = port.rule();
    double least = stretches.legal(rule, 0, heading, rule.step());
    return least > 0 && port.outside(bend) < least
        ? Tuning.PRICE_OF_BREACH * (double) rule.pitch()
        : 0;
  }

  /** Of a turn, beyond that of any bend. */
  public double turn(WireRule rule, int turn) {
    return neat && rule.allow45() && Math.abs(turn) == 2 ? rightAngle * (double) rule.pitch() : 0;
  }

  /** Of a stretch between two turns. */
  public double stretch(WireRule rule, int before, int heading, int after, double length) {
    if (!neat || length >= stretches.neat(rule, before, heading, after)) {
      return 0;
    }
    boolean legal = length >= stretches.legal(rule, before, heading, after);
    return (legal ? flaw : Tuning.PRICE_OF_BREACH) * (double) rule.pitch();
  }

  /** A length from which a stretch is, as a rule, free whatever the turns at its ends. */
  public double freeFrom(WireRule rule, int heading) {
    return neat ? stretches.ample(rule, heading) : 0;
  }
}
