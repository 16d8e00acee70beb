package org.flatroute.internal.route.angle;

import java.util.List;

/** A point of a centre line. One that is pinned may not move. */
final class Node {
  private static final int[] NOTHING = {};

  final double x;
  final double y;
  final boolean pinned;

  /**
   * If it could not be pulled tighter: the nodes round it then, and the edges that were in the way.
   */
  List<Node> settledAmong = List.of();

  int[] heldBy = NOTHING;

  Node(double x, double y, boolean pinned) {
    this.x = x;
    this.y = y;
    this.pinned = pinned;
  }

  Node(double x, double y) {
    this(x, y, false);
  }

  double distance(Node other) {
    return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
  }

  /** So much of the way to another. */
  Node towards(Node other, double share) {
    return new Node(x + share * (other.x - x), y + share * (other.y - y));
  }

  Node asPinned() {
    return new Node(x, y, true);
  }

  /** The cosine of the turn that a line makes here. */
  double straightness(Node before, Node after) {
    return ((x - before.x) * (after.x - x) + (y - before.y) * (after.y - y))
        / (distance(before) * distance(after));
  }

  /** How far it is from the straight line through two others. */
  double offLine(Node one, Node other) {
    return Math.abs((other.x - one.x) * (y - one.y) - (other.y - one.y) * (x - one.x))
        / one.distance(other);
  }

  /** Whether the way to another is horizontal, vertical or at 45 degrees. */
  boolean isOctilinearTo(Node other) {
    double across = Math.abs(other.x - x);
    double up = Math.abs(other.y - y);
    return Math.min(Math.min(across, up), Math.abs(across - up)) < 1e-4;
  }
}
