package org.flatroute.internal.route.angle;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.angle.EdgeGrid.Body;
import org.jspecify.annotations.Nullable;

/** Judges changes to one wire against all other metal as it lies. */
final class Clearance implements EdgeGrid.Visitor {
  /** How far the corner of a bend of 45 degrees is from the centre line, in half widths. */
  static final double MITRE = 1.0824;

  /**
   * The cosine of the sharpest bend that a 45-degree wire has room for, and of the sharpest that
   * may be made at all.
   */
  static final double OCTILINEAR = Math.cos(Math.toRadians(45.01));

  static final double SHARPEST = Math.cos(Math.toRadians(70));

  /**
   * A wire's side and its own pin make no narrower wedge than this. The check allows 40 degrees.
   */
  private static final double WEDGE = Math.cos(Math.toRadians(44));

  final FreeWire wire;

  /** Room for rounding a point and an outline to the grid. */
  final double margin;

  /** The edges that have stood in the way lately. */
  final IntArrayList blockers = new IntArrayList();

  /** Whether only those are looked at, which is quick and proves nothing. */
  boolean hasty;

  private final EdgeGrid grid;
  private final double sharpest;
  private final Approach approach = new Approach();
  private final Approach anchor = new Approach();
  private final @Nullable Node[] aimedFrom = new Node[2];
  private final @Nullable Node[] aims = new Node[2];
  private Node from = new Node(0, 0);
  private Node to = from;
  private boolean fromAnchored;
  private boolean toAnchored;
  private boolean entering;
  private double half;
  private double spacing;

  /** Takes the cosine of the sharpest bend to allow. */
  Clearance(FreeWire wire, EdgeGrid grid, double sharpest) {
    this.sharpest = sharpest;
    this.wire = wire;
    this.grid = grid;
    margin = margin(wire.rule);
  }

  static double margin(WireRule rule) {
    return (Ribbon.ROUNDING + 1) * rule.grid();
  }

  /**
   * The end that the wire's start (0) or end (1) would have if the point beside it were this; or
   * null.
   */
  @Nullable Node aim(int end, Node beside) {
    PinEntry pin = wire.entries[end];
    if (pin != null && aimedFrom[end] != beside) {
      aimedFrom[end] = beside;
      aims[end] = pin.aim(beside, wire.half, margin);
    }
    return aims[end];
  }

  /**
   * Moves the start (0) or end (1) of a line to where it then belongs. False if it has no such
   * place.
   */
  boolean aim(List<Node> line, int end) {
    int last = line.size() - 1;
    Node aimed = aim(end, line.get(end == 0 ? 1 : last - 1));
    if (aimed != null) {
      line.set(end * last, aimed);
    }
    return aimed != null;
  }

  /**
   * Whether a line is legal, of which only the pieces between two places are new. Those beyond them
   * are the wire's, or parts of those.
   */
  boolean allows(List<Node> line, int first, int last) {
    for (int i = first; i <= last; i++) {
      if (!bends(line, i)) {
        return false;
      }
    }
    for (int i = first; i < last; i++) {
      if (!piece(line, i, i == first, i + 1 == last)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the bend at a place is gentle, and leaves its pieces long enough for their inner sides.
   */
  boolean bends(List<Node> line, int place) {
    if (place == 0 || place == line.size() - 1) {
      return true;
    }
    Node at = line.get(place);
    double shorter = Math.min(at.distance(line.get(place - 1)), at.distance(line.get(place + 1)));
    double straightness = at.straightness(line.get(place - 1), line.get(place + 1));
    return shorter > 4 * margin
        && straightness >= sharpest
        && shorter * shorter * (1 + straightness) > wire.half * wire.half * (1 - straightness);
  }

  /** Whether a new piece is legal, given whether the pieces before and after it stay. */
  boolean piece(List<Node> line, int place, boolean afterOld, boolean beforeOld) {
    from = line.get(place);
    to = line.get(place + 1);
    fromAnchored = afterOld && place > 0 && peels(line.get(place - 1), from, to);
    toAnchored = beforeOld && place + 2 < line.size() && peels(line.get(place + 2), to, from);
    entering = place == 0 || place + 2 == line.size();
    half = MITRE * wire.half;
    spacing = wire.rule.spacing();
    approach.from(from, to);
    for (int i = blockers.size() - 1; i >= 0; i--) {
      if (grid.bodies[blockers.get(i)] != null && !isClearOf(blockers.get(i))) {
        return false;
      }
    }
    return hasty
        || (grid.near(from.x, from.y, to.x, to.y, half + spacing + margin, this)
            && (!entering || enters(from, to, wire.half, wire.half)));
  }

  /**
   * An octilinear piece is drawn exactly, so it may lie at just the spacing from its neighbours. A
   * new one may start there, if it turns away by more than rounding.
   */
  private boolean peels(Node old, Node at, Node next) {
    return old.isOctilinearTo(at)
        && next.offLine(old, at) > 2 * margin
        && at.straightness(old, next) >= OCTILINEAR;
  }

  @Override
  public boolean visit(int edge) {
    boolean clear = isClearOf(edge);
    if (!clear) {
      blockers.add(edge);
    }
    return clear;
  }

  private boolean isClearOf(int edge) {
    Body other = Objects.requireNonNull(grid.bodies[edge]);
    boolean own = other.net == wire.net;
    if (other == wire || (own && entering && other instanceof PinEntry)) {
      return true;
    }
    double due = half + MITRE * other.half + other.gap(spacing) + (other.half > 0 ? 2 : 1) * margin;
    double distance = approach.measure(grid.ends, edge, due);
    if (distance >= due) {
      return true;
    }
    return !own
        && distance > 0
        && ((fromAnchored && isNearest(from, to, edge, distance, due))
            || (toAnchored && isNearest(to, from, edge, distance, due)));
  }

  /** Whether the piece is nowhere nearer to the edge than at its anchor, and ends clear of it. */
  private boolean isNearest(Node at, Node far, int edge, double distance, double due) {
    anchor.from(at, at);
    if (anchor.measure(grid.ends, edge, due) > distance + 1e-6) {
      return false;
    }
    anchor.from(far, far);
    return anchor.measure(grid.ends, edge, due) >= due;
  }

  /**
   * Whether a piece with these half widths makes no narrow wedge or notch with its net's fixed
   * metal.
   */
  boolean enters(Node a, Node b, double halfA, double halfB) {
    double length = a.distance(b);
    double ux = (b.x - a.x) / length;
    double uy = (b.y - a.y) / length;
    double flare = (halfB - halfA) / length;
    double reach = wire.widest.spacing() + margin;
    return grid.near(
        a.x,
        a.y,
        b.x,
        b.y,
        Math.max(halfA, halfB) + reach,
        edge -> {
          if (!(grid.bodies[edge] instanceof PinEntry pin) || pin.net != wire.net) {
            return true;
          }
          double[] ends = grid.ends;
          double[] u = new double[2];
          double[] v = new double[2];
          for (int side = -1; side <= 1; side += 2) {
            for (int i = 0; i < 2; i++) {
              double x = ends[4 * edge + 2 * i] - a.x;
              double y = ends[4 * edge + 2 * i + 1] - a.y;
              u[i] = ux * x + uy * y;
              v[i] = side * (ux * y - uy * x) - halfA - flare * u[i];
            }
            // The metal is on the right of its edges, so one that faces the left side runs against
            // the piece.
            boolean faces =
                -side * (u[1] - u[0])
                    > WEDGE
                        * Math.sqrt((u[1] - u[0]) * (u[1] - u[0]) + (v[1] - v[0]) * (v[1] - v[0]));
            if (faces
                && Math.max(v[0], v[1]) > 0
                && Math.min(v[0], v[1]) < reach
                && Math.max(u[0], u[1]) > -reach
                && Math.min(u[0], u[1]) < length + reach) {
              return false;
            }
          }
          return true;
        });
  }

  /** Adds the free wires among the blockers. */
  void blame(Set<FreeWire> into) {
    blockers.forEach(
        edge -> {
          if (grid.bodies[edge] instanceof FreeWire other) {
            into.add(other);
          }
        });
  }
}
