package org.flatroute.internal.route.angle;

/**
 * Where a straight piece of wire comes nearest to the edges of an {@link EdgeGrid}, one at a time.
 */
final class Approach {
  /** After {@link #measure}: the shares of the piece and of the edge at which they are nearest. */
  double along;

  double otherAlong;

  /** The vector from there on the edge to there on the piece. */
  double dx;

  double dy;

  private double x1;
  private double y1;
  private double ux;
  private double uy;
  private double length;
  private double least;

  void from(Node a, Node b) {
    x1 = a.x;
    y1 = a.y;
    length = a.distance(b);
    ux = length == 0 ? 1 : (b.x - a.x) / length;
    uy = length == 0 ? 0 : (b.y - a.y) / length;
  }

  /** Whether the edge lies to the left. */
  boolean isLeft() {
    return ux * dy - uy * dx < 0;
  }

  /** The distance to an edge; or infinity, if that is surely above the limit. */
  double measure(double[] ends, int edge, double limit) {
    double ax = ends[4 * edge] - x1;
    double ay = ends[4 * edge + 1] - y1;
    double bx = ends[4 * edge + 2] - x1;
    double by = ends[4 * edge + 3] - y1;
    // In the frame of the piece, which runs from (0, 0) to (length, 0).
    double av = ux * ay - uy * ax;
    double bv = ux * by - uy * bx;
    if ((av > limit && bv > limit) || (av < -limit && bv < -limit)) {
      return Double.POSITIVE_INFINITY;
    }
    double au = ux * ax + uy * ay;
    double bu = ux * bx + uy * by;
    if ((au < -limit && bu < -limit) || (au > length + limit && bu > length + limit)) {
      return Double.POSITIVE_INFINITY;
    }
    least = Double.POSITIVE_INFINITY;
    double du = bu - au;
    double dv = bv - av;
    if (av * bv < 0) {
      offer(av / (av - bv), au, av, du, dv);
    }
    offer(0, au, av, du, dv);
    offer(1, au, av, du, dv);
    double square = du * du + dv * dv;
    if (square > 0) {
      offer(-(au * du + av * dv) / square, au, av, du, dv);
      offer(-((au - length) * du + av * dv) / square, au, av, du, dv);
    }
    return Math.sqrt(least);
  }

  private void offer(double share, double au, double av, double du, double dv) {
    if (share < 0 || share > 1) {
      return;
    }
    double u = au + share * du;
    double v = av + share * dv;
    double foot = u < 0 ? 0 : u > length ? length : u;
    double square = (foot - u) * (foot - u) + v * v;
    if (square < least) {
      least = square;
      along = length == 0 ? 0 : foot / length;
      otherAlong = share;
      dx = ux * (foot - u) + uy * v;
      dy = uy * (foot - u) - ux * v;
    }
  }
}
