package org.flatroute.internal.route.angle;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.flatroute.internal.route.angle.EdgeGrid.Body;
import org.jspecify.annotations.Nullable;

/** Finds the nearest other metal on each side of a piece of wire. */
final class Neighbours implements EdgeGrid.Visitor {
  /**
   * The nearest approach on one side.
   *
   * @param slack the gap beyond the spacing, at the least widths
   * @param along the share of the piece at which it is
   * @param otherAlong that of the other's piece, whose place in its wire is given
   * @param dx with dy, the unit vector away from the other
   */
  record Contact(
      double slack, double along, Body other, int place, double otherAlong, double dx, double dy) {}

  private final EdgeGrid grid;
  private final FreeWire wire;
  private final Approach approach = new Approach();
  private final double[] slacks = new double[2];
  private final int[] nearest = new int[2];
  private boolean entering;

  Neighbours(EdgeGrid grid, FreeWire wire) {
    this.grid = grid;
    this.wire = wire;
  }

  /** For each side, the contact with less slack than this, or null. */
  @Nullable Contact[] ofPiece(List<Node> line, int place, double left, double right) {
    entering = place == 0 || place + 2 == line.size();
    Arrays.fill(nearest, -1);
    search(line.get(place), line.get(place + 1), left, right);
    return new Contact[] {contact(0), contact(1)};
  }

  /** The same for a node, where the wire runs in this direction. Its own pins do not count. */
  @Nullable Contact[] ofNode(Node at, double tx, double ty, double reach) {
    entering = true;
    Arrays.fill(nearest, -1);
    Node ahead = new Node(at.x + tx, at.y + ty);
    for (double within = Math.min(reach, wire.pitch()), before = 0;
        before < reach && (nearest[0] < 0 || nearest[1] < 0);
        before = within, within = Math.min(reach, 3 * within)) {
      search(at, ahead, within, within);
    }
    return new Contact[] {contact(0), contact(1)};
  }

  private void search(Node a, Node b, double left, double right) {
    approach.from(a, b);
    slacks[0] = nearest[0] < 0 ? left : slacks[0];
    slacks[1] = nearest[1] < 0 ? right : slacks[1];
    grid.near(a.x, a.y, b.x, b.y, wire.half + wire.rule.spacing() + Math.max(left, right), this);
  }

  @Override
  public boolean visit(int edge) {
    Body other = Objects.requireNonNull(grid.bodies[edge]);
    if (other == wire || (entering && other.net == wire.net && other instanceof PinEntry)) {
      return true;
    }
    double due = wire.half + other.half + other.gap(wire.rule.spacing());
    double slack =
        approach.measure(grid.ends, edge, due + (slacks[0] > slacks[1] ? slacks[0] : slacks[1]))
            - due;
    int side = approach.isLeft() ? 0 : 1;
    if (slack < slacks[side]) {
      slacks[side] = slack;
      nearest[side] = edge;
    }
    return true;
  }

  private @Nullable Contact contact(int side) {
    int edge = nearest[side];
    if (edge < 0) {
      return null;
    }
    double distance = Math.max(1e-9, approach.measure(grid.ends, edge, Double.POSITIVE_INFINITY));
    return new Contact(
        slacks[side],
        approach.along,
        Objects.requireNonNull(grid.bodies[edge]),
        grid.places[edge],
        approach.otherAlong,
        approach.dx / distance,
        approach.dy / distance);
  }
}
