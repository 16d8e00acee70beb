package org.flatroute.internal.geometry;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The outlines that LEF and DEF give to rectangles and wires, as x and y of each corner in turn.
 */
public final class Outlines {
  private Outlines() {}

  public static double[] box(double x1, double y1, double x2, double y2) {
    double left = Math.min(x1, x2);
    double right = Math.max(x1, x2);
    double bottom = Math.min(y1, y2);
    double top = Math.max(y1, y2);
    return new double[] {left, bottom, right, bottom, right, top, left, top};
  }

  /**
   * One piece of a wire with no style. A horizontal or vertical piece is a rectangle that runs past
   * its ends by the extensions. Any other is swept by an octagon, and extensions do not apply.
   */
  public static double[] piece(
      double x1, double y1, double x2, double y2, double width, double before, double after) {
    double half = width / 2;
    if (y1 == y2) {
      int sign = x2 >= x1 ? 1 : -1;
      return box(x1 - sign * before, y1 - half, x2 + sign * after, y1 + half);
    }
    if (x1 == x2) {
      int sign = y2 >= y1 ? 1 : -1;
      return box(x1 - half, y1 - sign * before, x1 + half, y2 + sign * after);
    }
    return swept(octagon(width, 1), x1, y1, x2, y2);
  }

  /** The pen that draws slanted wires, with its sides rounded up to a grid. */
  static double[] octagon(double width, int grid) {
    double s = Math.ceil(width / 2);
    double t = octagonSide(width, grid);
    return new double[] {-s, t, -t, s, t, s, s, t, s, -t, t, -s, -t, -s, -s, -t};
  }

  /** Half the side of the octagon that draws slanted wires, rounded up. */
  static double octagonSide(double width, int grid) {
    return Math.ceil(width * (Math.sqrt(2) - 1) / 2 / grid) * grid;
  }

  /** The area that a convex pen covers on its way between two points. */
  public static double[] swept(double[] pen, double x1, double y1, double x2, double y2) {
    double[][] points = new double[pen.length][];
    for (int i = 0; i < pen.length; i += 2) {
      points[i] = new double[] {pen[i] + x1, pen[i + 1] + y1};
      points[i + 1] = new double[] {pen[i] + x2, pen[i + 1] + y2};
    }
    Arrays.sort(points, new ByPosition());
    // Andrew's monotone chain: the lower hull from left to right, then the upper hull back.
    double[] hull = new double[4 * points.length];
    int size = 0;
    for (int pass = 0; pass < 2; pass++) {
      int floor = size + 4;
      for (int i = 0; i < points.length; i++) {
        double[] next = points[pass == 0 ? i : points.length - 1 - i];
        while (size >= floor && !turnsLeft(hull, size, next)) {
          size -= 2;
        }
        hull[size++] = next[0];
        hull[size++] = next[1];
      }
      size -= 2;
    }
    return Arrays.copyOf(hull, size);
  }

  private static boolean turnsLeft(double[] hull, int size, double[] next) {
    double x = hull[size - 4];
    double y = hull[size - 3];
    return (hull[size - 2] - x) * (next[1] - y) > (hull[size - 1] - y) * (next[0] - x);
  }

  private static final class ByPosition implements Comparator<double[]> {
    @Override
    public int compare(double[] a, double[] b) {
      return Arrays.compare(a, b);
    }
  }
}
