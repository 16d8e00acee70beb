package org.flatroute.internal.route.access;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;

/** Metal on which a wire may end: one polygon of a group of pins, or one stretch of a new wire. */
public final class Landing {
  /** What the metal is. */
  enum Kind {
    /** A pin that fills its hull. */
    OCTAGON,
    /** Any other pin. */
    POLYGON,
    /** One convex shape of those that make up a polygon. */
    PIECE,
    /** The metal of a via, which fills its hull; a wire goes at least to its centre. */
    VIA,
    /** A straight stretch of a new wire, from whose sides others branch. */
    WIRE,
    /** The end of a wire, from which another goes straight on. */
    TIP
  }

  public final Owner owner;

  /** Which polygon of the pins it is, or the heading of the stretch of wire. */
  public final int part;

  /** The octagon round it. */
  public final Octagon hull;

  final Kind kind;
  final @Nullable PinShape pins;

  /** Whether its hull is all the metal of its owner. */
  final boolean whole;

  private final WireRule rule;
  private volatile @Nullable MutableList<Port> ports;
  private volatile Aim.@Nullable Target target;

  Landing(PinShape pins, int part, Octagon hull, Kind kind, boolean whole, WireRule rule) {
    owner = pins.owner;
    this.pins = pins;
    this.part = part;
    this.hull = hull;
    this.kind = kind;
    this.whole = whole;
    this.rule = rule;
  }

  /** The sides of a stretch of wire with this heading. */
  public Landing(Piece stretch, int heading, WireRule rule) {
    this(stretch.owner, stretch.shape, heading, Kind.WIRE, rule);
  }

  private Landing(Owner owner, Octagon hull, int heading, Kind kind, WireRule rule) {
    this.owner = owner;
    this.hull = hull;
    this.kind = kind;
    this.rule = rule;
    pins = null;
    part = heading;
    whole = false;
  }

  /** A point that a wire may leave in one heading only. */
  public static Landing tip(Owner owner, Point at, int heading, WireRule rule) {
    Landing tip = new Landing(owner, rule.brush().movedTo(at), heading, Kind.TIP, rule);
    long offset = Heading.offset(heading, at);
    tip.ports = Lists.mutable.with(new Port(tip, heading, offset, offset, rule, null));
    return tip;
  }

  /** A square as wide as the wire, which it may leave in this heading or to either side. */
  static Landing square(Owner owner, Point centre, int heading, WireRule rule) {
    Landing square = new Landing(owner, rule.square().movedTo(centre), heading, Kind.TIP, rule);
    square.ports = Lists.mutable.empty();
    for (int turn = -2; turn <= 2; turn += 2) {
      long offset = Heading.offset(heading + turn, centre);
      square.ports.add(new Port(square, (heading + turn) & 7, offset, offset, rule, null));
    }
    return square;
  }

  /** The same metal, which wires may leave in this heading only. */
  public Landing facing(int heading) {
    Landing side = new Landing(owner, hull, part, kind, rule);
    side.ports = ports().select(port -> port.heading() == heading);
    return side;
  }

  /** Whether it is only a piece of a polygon, so that its ports have no order round that. */
  public boolean isPiece() {
    return kind == Kind.PIECE;
  }

  /** Where wires may leave it. The list must not be changed. */
  public MutableList<Port> ports() {
    MutableList<Port> all = ports;
    if (all == null) {
      all = new FastList<>(Heading.COUNT / rule.step());
      for (int heading = 0; heading < Heading.COUNT; heading += rule.step()) {
        addPorts(heading, all);
      }
      // Those of an octagon are quick to make, and a large design has too many to keep.
      ports = kind == Kind.POLYGON ? all : null;
    }
    return all;
  }

  /** Its ports, and then others with every offset at which a centre line meets a pin. */
  MutableList<Port> loosePorts() {
    MutableList<Port> loose = ports().toList();
    for (int heading = 0; pins != null && heading < Heading.COUNT; heading += rule.step()) {
      long right = hull.right(heading);
      long left = hull.left(heading);
      Outline.Tip all =
          kind == Kind.POLYGON
              ? new Outline.Tip(part, 0, 0, hull.reach(heading), right, left)
              : null;
      long half = rule.half(heading);
      loose.add(Port.between(this, heading, right + half, left - half, rule, all));
      loose.add(Port.between(this, heading, right, left, rule, all));
    }
    return loose;
  }

  /** Where a wire with this heading points at its middle. A ring or a comb has none. */
  Aim aim(int heading) {
    if (target == null) {
      Octagon shape = pins == null || kind == Kind.TIP ? null : pins.compact(part);
      Octagon aimed = shape == null && kind == Kind.PIECE ? hull : shape;
      target = aimed == null ? Aim.Target.NONE : Aim.Target.of(aimed);
    }
    return target.aim(heading);
  }

  /** Whether a point of its hull is on its metal. */
  boolean covers(Point point) {
    return pins == null
        || SimplePointInAreaLocator.isContained(
            new Coordinate(point.x(), point.y()), pins.parts().get(part));
  }

  private void addPorts(int heading, MutableList<Port> to) {
    long half = rule.half(heading);
    long right = hull.sideRight(heading);
    long left = hull.sideLeft(heading);
    if (pins == null) {
      // On a coarse grid, the cut corners of a slanted end would not be hidden.
      boolean hidden = !Heading.diagonal(heading) || 4L * rule.grid() <= rule.half();
      if (hidden
          && Heading.turn(part, heading) == 2
          && rule.up(right + half) <= rule.down(left - half)) {
        to.add(Port.between(this, heading, right + half, left - half, rule, null));
      }
    } else if (kind == Kind.POLYGON) {
      for (Outline.Tip tip : pins.outline().tips(part, heading)) {
        to.add(Port.between(this, heading, tip.right() + half, tip.left() - half, rule, tip));
      }
    } else if (hull.left(heading) - hull.right(heading) >= 2 * half) {
      // An edge that stopped short of the corner by the room for rounding would make an acute
      // angle.
      long covered = rule.leastHalf(heading);
      long least = Math.max(hull.right(heading) + half, right - covered);
      long most = Math.min(hull.left(heading) - half, left + covered);
      to.add(Port.between(this, heading, least, most, rule, null));
    } else if (!Heading.diagonal(heading)) {
      to.add(
          Port.between(
              this, heading, hull.right(heading) + half, hull.left(heading) - half, rule, null));
    }
  }
}
