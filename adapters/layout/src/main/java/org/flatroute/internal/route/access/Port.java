package org.flatroute.internal.route.access;

import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.jspecify.annotations.Nullable;

/**
 * The straight wires that may leave a landing in one heading. A wire either lies within the side
 * that it leaves by, or covers that side or corner; anywhere else it would make an acute angle.
 *
 * @param least the least offset of the centre line, on the grid
 * @param most the greatest
 * @param tip where it is on a landing that is not an octagon
 */
public record Port(
    Landing landing, int heading, long least, long most, WireRule rule, Outline.@Nullable Tip tip) {

  /** The port for the offsets between two limits, or for the nearest one if none is on the grid. */
  static Port between(
      Landing landing,
      int heading,
      long one,
      long other,
      WireRule rule,
      Outline.@Nullable Tip tip) {
    long least = rule.up(Math.min(one, other));
    long most = rule.down(Math.max(one, other));
    long nearest = rule.down((one + other + rule.grid()) / 2);
    return least <= most
        ? new Port(landing, heading, least, most, rule, tip)
        : new Port(landing, heading, nearest, nearest, rule, tip);
  }

  /**
   * This port with every offset at which the centre line meets a convex pin; each joint is then
   * judged.
   */
  public Port widened() {
    return landing.pins == null || tip != null
        ? this
        : between(
            landing,
            heading,
            Math.min(least, landing.hull.right(heading)),
            Math.max(most, landing.hull.left(heading)),
            rule,
            null);
  }

  public long middle() {
    return rule.down((least + most) / 2);
  }

  public Aim aim() {
    Aim aim = landing.aim(heading);
    // No corner of a turned pad need point at its core, so none is worth a way round the pad.
    return tip != null && tip.right() == tip.left() && aim.size() > 0
        ? new Aim(heading, aim.right(), aim.left(), aim.coreRight(), aim.coreLeft(), 0)
        : aim;
  }

  /** The offset that it admits which is nearest to this one. */
  public long nearest(long offset) {
    return Math.max(least, Math.min(most, rule.down(offset + rule.grid() / 2)));
  }

  /** How far beyond the landing a point of a wire's first stretch lies. */
  public double outside(Point point) {
    return Heading.length(
        heading, Heading.along(heading, point) - edge(Heading.offset(heading, point)));
  }

  /** The shorter of the steps from a wire at this offset to the ends of the side that it leaves. */
  public double ledge(long offset) {
    long right = tip != null ? tip.right() : landing.hull.sideRight(heading);
    long left = tip != null ? tip.left() : landing.hull.sideLeft(heading);
    double shorter = Double.POSITIVE_INFINITY;
    for (long step :
        new long[] {offset - rule.half(heading) - right, left - offset - rule.half(heading)}) {
      if (step != 0 && left > right) {
        shorter = Math.min(shorter, Heading.length(heading, Math.abs(step)));
      }
    }
    return shorter;
  }

  /** Whether a wire joins soundly at every offset that it admits, and with its end at one depth. */
  public boolean isEven() {
    return wide() && landing.pins != null && landing.hull.isBox() && !Heading.diagonal(heading);
  }

  /** The same place for a wire with another rule. */
  public Port under(WireRule other) {
    return new Port(landing, heading, least, most, other, tip);
  }

  /** Whether a wire that runs out from this end, however far, joins a pin soundly. */
  public boolean takes(Point end) {
    long far = edge(Heading.offset(heading, end)) + 4 * rule.pitch();
    return landing.pins != null && landing.kind != Landing.Kind.TIP && joins(end, far);
  }

  /** An end on the same line, up to so far within a pin and no further than its middle. */
  public Point deepened(Point end, long depth, Space space) {
    long offset = Heading.offset(heading, end);
    long along =
        Math.max(
            Heading.along(heading, landing.hull.centre()),
            edge(offset) - Heading.units(heading, (double) depth));
    Point deep = Heading.point(heading, rule.up(heading, along, offset), offset);
    boolean hidden =
        along < Heading.along(heading, end)
            && landing.hull.holds(rule.end(heading).movedTo(deep))
            && landing.covers(deep)
            && !space.anyNear(
                rule.end(heading).movedTo(deep).hull(rule.end(heading).movedTo(end)),
                rule,
                piece ->
                    !liesBehind(piece)
                        && !piece.exits.anySatisfy(exit -> exit.pins().equals(landing.owner)));
    return hidden && takes(deep) ? deep : end;
  }

  /** The line across which wires leave by it, give or take a unit. */
  public Octagon mouth() {
    return Octagon.at(Heading.point(heading, edge(least), least))
        .hull(Octagon.at(Heading.point(heading, edge(most), most)))
        .grown(1);
  }

  public boolean admits(long offset) {
    return least <= offset && offset <= most;
  }

  /** How far along the heading the wire at this offset leaves the landing. */
  public long edge(long offset) {
    return tip != null ? tip.along() : landing.hull.front(heading, inside(offset));
  }

  private long inside(long offset) {
    return Math.max(landing.hull.right(heading), Math.min(landing.hull.left(heading), offset));
  }

  /** Where the wire at this offset might end, best first: well inside the landing, or only just. */
  public MutableList<Point> ends(long offset) {
    Octagon hull = landing.hull;
    long half = rule.half(heading);
    LongArrayList alongs = new LongArrayList();
    if (tip != null) {
      long back = -hull.reach(heading + 4);
      for (long depth : new long[] {half, 2 * half, 3 * half, 5 * half, 8 * half}) {
        alongs.add(rule.down(heading, Math.max(back, tip.along() - depth), offset));
      }
      alongs.add(rule.down(heading, tip.along() - 1, offset));
      alongs.add(rule.down(heading, Heading.along(heading, hull.centre()), offset));
      alongs.add(rule.down(heading, back, offset));
    } else {
      long right = inside(offset - half);
      long left = inside(offset + half);
      long front = Math.min(hull.front(heading, right), hull.front(heading, left));
      long back = Math.max(hull.back(heading, right), hull.back(heading, left));
      long deep = front - (left - right < 2 * half ? 2 * half : half);
      long shallow = Heading.diagonal(heading) ? deep : front - 1;
      if (landing.kind == Landing.Kind.VIA) {
        shallow = Math.min(shallow, Heading.along(heading, hull.centre()));
      }
      long last = rule.down(heading, shallow, offset);
      alongs.add(Math.min(last, rule.up(heading, Math.max(back, deep), offset)));
      alongs.add(last);
    }
    return alongs
        .select(along -> along < edge(offset))
        .distinct()
        .collect(along -> Heading.point(heading, along, offset));
  }

  /** The first end that is on the metal and {@link #joins} it soundly, whatever else is near. */
  public @Nullable Point soundEnd(long offset, long along) {
    return ends(offset).detect(end -> landing.covers(end) && joins(end, along));
  }

  /** Whether a wire from this end, straight as far as {@code along}, joins the landing soundly. */
  public boolean joins(Point end, long along) {
    PinShape pins = landing.pins;
    if (pins == null || (landing.whole && plain(end))) {
      return true;
    }
    double length = Heading.length(heading, along - Heading.along(heading, end));
    return pins.joins(landing.part, heading, end, length, rule);
  }

  /**
   * Whether the joint with a convex pin needs no closer look: a box met squarely, or a hidden end.
   */
  private boolean plain(Point end) {
    Octagon hull = landing.hull;
    long offset = Heading.offset(heading, end);
    if (!Heading.diagonal(heading) && hull.isBox()) {
      return (offset + rule.half() - hull.left(heading))
              * (offset - rule.half() - hull.right(heading))
          <= 0;
    }
    long along = Heading.along(heading, end);
    long hidden =
        Heading.diagonal(heading) ? (long) Math.ceil(Math.sqrt(2) * Joint.cutCorner(rule)) : 1;
    long covered = rule.leastHalf(heading);
    if (offset + covered < hull.sideRight(heading) || offset - covered > hull.sideLeft(heading)) {
      return false;
    }
    for (int side = -1; side <= 1; side += 2) {
      long edge = offset + side * rule.half(heading);
      if (edge != inside(edge)
          || along < hull.back(heading, edge)
          || along + hidden > hull.front(heading, edge)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the piece is metal that a wire which leaves here has behind it. */
  public boolean liesBehind(Piece piece) {
    if (piece.owner instanceof Owner.Fixed fixed) {
      return fixed.port() && landing.pins != null && landing.pins.net.equals(fixed.net());
    }
    return piece.owner.equals(landing.owner)
        && piece.shape.reach(heading) <= (tip != null ? tip.along() : landing.hull.reach(heading));
  }

  /**
   * Whether a wire that leaves here may come near the piece: metal behind it, or a wire that leaves
   * another side of the same pin.
   */
  public boolean excuses(Piece piece) {
    for (int i = 0; i < piece.exits.size() && wide(); i++) {
      Piece.Exit exit = piece.exits.get(i);
      if (exit.pins().equals(landing.owner) && Heading.turn(heading, exit.heading()) >= 2) {
        return true;
      }
    }
    return liesBehind(piece);
  }

  /** Whether the landing is one convex pin that is at least as wide as the wire. */
  private boolean wide() {
    return landing.whole
        && landing.hull.left(heading) - landing.hull.right(heading) >= 2 * rule.half(heading);
  }

  /**
   * The exits of a stretch of wire, with that through this port if other wires may share its pin.
   */
  public ImmutableList<Piece.Exit> addExit(ImmutableList<Piece.Exit> exits) {
    return wide() ? exits.newWith(new Piece.Exit(landing.owner, heading)) : exits;
  }
}
