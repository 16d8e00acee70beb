package org.flatroute.internal.route.wiring;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.access.Port;
import org.jspecify.annotations.Nullable;

/** One new wire, between two groups of pins or the sides of other new wires. */
public final class Trace {
  public final ImmutableList<Point> corners;
  public final WireRule rule;

  /** What it is to the pieces that others see. */
  public final Owner self;

  /** What it starts on, and ends on. */
  public final Owner from;

  public final Owner to;

  /** The metal of each straight stretch, with the bends at its ends. */
  public final ImmutableList<Piece> pieces;

  /** The ports by which it starts and ends. */
  public final Port first;

  public final Port last;

  private final String label;

  private final int[] headings;
  private final double length;
  private volatile @Nullable ImmutableList<Landing> landings;

  /** Takes the corners of a centre line, as {@link #cornersOf} leaves them. */
  Trace(long number, String label, ImmutableList<Point> corners, Port first, Port last) {
    this.label = label;
    this.corners = corners;
    this.first = first;
    this.last = last;
    rule = first.rule();
    self = new Owner.Wire(number);
    from = first.landing().owner;
    to = last.landing().owner;
    headings = new int[corners.size() - 1];
    Arrays.setAll(headings, i -> Heading.of(corners.get(i), corners.get(i + 1)));
    double sum = 0;
    for (int i = 0; i < headings.length; i++) {
      sum += length(i);
    }
    length = sum;

    pieces =
        metal(corners, rule)
            .collectWithIndex(
                (shape, i) -> {
                  ImmutableList<Piece.Exit> exits = Lists.immutable.empty();
                  exits = i == 0 ? first.addExit(exits) : exits;
                  exits = i == headings.length - 1 ? last.addExit(exits) : exits;
                  return Piece.of(shape, rule, self, label, exits);
                });
  }

  /** The same wire along other points. Those that branch from it must still meet it. */
  public Trace through(ListIterable<Point> points) {
    return new Trace(((Owner.Wire) self).number(), label, cornersOf(points), first, last);
  }

  /** The points of a centre line at which it ends or turns. */
  public static ImmutableList<Point> cornersOf(ListIterable<Point> points) {
    MutableList<Point> corners = Lists.mutable.empty();
    for (Point point : points) {
      int last = corners.size() - 1;
      if (last >= 1
          && !point.equals(corners.get(last))
          && Heading.of(corners.get(last - 1), corners.get(last)) % 4
              == Heading.of(corners.get(last), point) % 4) {
        corners.remove(last);
      }
      if (corners.isEmpty() || !point.equals(corners.getLast())) {
        corners.add(point);
      }
    }
    return corners.toImmutable();
  }

  /** The metal of each stretch of a wire with flush ends. */
  public static ImmutableList<Octagon> metal(ListIterable<Point> corners, WireRule rule) {
    MutableList<Octagon> metal = Lists.mutable.empty();
    Octagon brush = rule.brush();
    int last = corners.size() - 1;
    Octagon before = rule.end(Heading.of(corners.get(0), corners.get(1))).movedTo(corners.get(0));
    for (int i = 1; i <= last; i++) {
      Point at = corners.get(i);
      Octagon after = (i < last ? brush : rule.end(Heading.of(at, corners.get(i - 1)))).movedTo(at);
      metal.add(before.hull(after));
      before = after;
    }
    return metal.toImmutable();
  }

  public int heading(int stretch) {
    return headings[stretch];
  }

  public double length() {

    return length;
  }

  public double length(int stretch) {
    int heading = headings[stretch];
    return Heading.length(
        heading,
        Heading.along(heading, corners.get(stretch + 1))
            - Heading.along(heading, corners.get(stretch)));
  }

  /** Its corners, with those of its upright right angles cut off that may be and are chosen. */
  public ImmutableList<Point> cutOff(IntPredicate chosen) {
    if (!rule.allow45()) {
      return corners;
    }
    MutableList<Point> points = Lists.mutable.with(corners.getFirst());
    for (int i = 1; i < headings.length; i++) {
      Point at = corners.get(i);
      int in = headings[i - 1];
      int out = headings[i];
      if (Heading.diagonal(in) || Heading.diagonal(out) || !chosen.test(i)) {
        points.add(at);
        continue;
      }
      long before = Heading.along(in, at) - Heading.along(in, points.getLast());
      long after = Heading.along(out, corners.get(i + 1)) - Heading.along(out, at);
      long cut = trim(rule, Math.min(before, after));
      points.add(Heading.point(in, Heading.along(in, at) - cut, Heading.offset(in, at)));
      points.add(Heading.point(out, Heading.along(out, at) + cut, Heading.offset(out, at)));
    }
    return cornersOf(points.with(corners.getLast()));
  }

  /** What {@link #cutOff} takes from each leg of a corner whose shorter leg is so long. */
  public static long trim(WireRule rule, long leg) {
    return Math.max(rule.grid(), rule.down(Math.min(rule.half(), leg) / 2));
  }

  /** Whether it runs from one of the two to the other. */
  boolean joins(Owner one, Owner other) {
    return from.equals(one) ? to.equals(other) : from.equals(other) && to.equals(one);
  }

  /** Whether it branches from the other wire. */
  public boolean endsOn(Trace host) {
    return host.self.equals(from) || host.self.equals(to);
  }

  /** The length outside its landings plus the price of the bends, given that of a right angle. */
  public double cost(double bendCost) {
    double cost = length() + first.outside(corners.getFirst()) + last.outside(corners.getLast());
    for (int i = 1; i < headings.length; i++) {
      cost += bendCost(bendCost, Heading.turn(headings[i - 1], headings[i]));
      cost += i + 1 < headings.length ? kinkCost(bendCost, length(i), rule) : 0;
    }
    return cost;
  }

  /** The price of a bend of so many eighths of a circle, given that of a right angle. */
  public static double bendCost(double bendCost, int turn) {
    return bendCost * turn / 2;
  }

  /** The extra price of a stretch between two bends, if it is too short to look like one. */
  public static double kinkCost(double bendCost, double length, WireRule rule) {
    return length < rule.width() ? bendCost / 2 : 0;
  }

  /** Whether the wire turns too sharply, or doubles back to within its own spacing. */
  public boolean hasNotch() {
    for (int i = 0; i < headings.length; i++) {
      int turned = 0;
      for (int j = i + 1; j < headings.length; j++) {
        turned += Heading.bend(headings[j - 1], headings[j]);
        if (Math.abs(turned) > 2 && pieces.get(i).blocks(pieces.get(j).shape, rule)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the two wires would be too near to each other. */
  public boolean blocks(Trace other) {
    return pieces.anySatisfy(a -> other.pieces.anySatisfy(b -> a.blocks(b.shape, other.rule)));
  }

  /** The box round its metal. */
  public Octagon bounds() {
    return pieces.injectInto(pieces.get(0).shape, (all, piece) -> all.hull(piece.shape)).bounds();
  }

  /** The sides from which another wire may branch. */
  public ImmutableList<Landing> landings() {
    if (landings == null) {
      landings = pieces.collectWithIndex((piece, i) -> new Landing(piece, headings[i], rule));
    }
    return landings;
  }
}
