package org.flatroute.internal.geometry;

import org.flatroute.Point;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * The eight directions, numbered anticlockwise from east, and the frame that each one defines: a
 * point lies some way <em>along</em> the heading and at an <em>offset</em> to its left. Diagonal
 * frames measure in units of 1/sqrt(2), so that both stay integers.
 */
public final class Heading {
  public static final int EAST = 0;
  public static final int NORTH = 2;
  public static final int WEST = 4;
  public static final int SOUTH = 6;
  public static final int COUNT = 8;

  private static final int[] DX = {1, 1, 0, -1, -1, -1, 0, 1};
  private static final int[] DY = {0, 1, 1, 1, 0, -1, -1, -1};

  private static final int[] BY_SIGNS = {5, 6, 7, 4, -1, 0, 3, 2, 1};

  private Heading() {}

  public static boolean diagonal(int heading) {
    return (heading & 1) == 1;
  }

  public static int opposite(int heading) {
    return (heading + 4) & 7;
  }

  /** The angle between two headings, in eighths of a circle. */
  public static int turn(int from, int to) {
    int left = (to - from) & 7;
    return Math.min(left, COUNT - left);
  }

  /** The same angle, positive to the left. */
  public static int bend(int from, int to) {
    return ((to - from + 4) & 7) - 4;
  }

  /** How far one step in the first heading goes along the second. */
  public static int dot(int step, int heading) {
    return (int) along(heading, DX[step & 7], DY[step & 7]);
  }

  /** A true length in the units of the heading's frame, rounded up. */
  public static long units(int heading, double length) {
    return (long) Math.ceil(diagonal(heading) ? length * Math.sqrt(2) : length);
  }

  public static int of(Point from, Point to) {
    int dx = Integer.compare(to.x(), from.x());
    int dy = Integer.compare(to.y(), from.y());
    if (dx == 0 && dy == 0) {
      throw new IllegalArgumentException("no heading from a point to itself: " + from);
    }
    return BY_SIGNS[3 * dy + dx + 4];
  }

  public static long along(int heading, long x, long y) {
    return DX[heading & 7] * x + DY[heading & 7] * y;
  }

  public static long along(int heading, Point point) {
    return along(heading, point.x(), point.y());
  }

  /** The same for a point that need not be whole. */
  public static double along(int heading, double x, double y) {
    return DX[heading & 7] * x + DY[heading & 7] * y;
  }

  public static double along(int heading, Coordinate point) {
    return along(heading, point.x, point.y);
  }

  /** Takes the die into the heading's frame, with this origin and in true units. */
  public static AffineTransformation frame(int heading, Point origin) {
    double unit = length(heading, 1);
    return AffineTransformation.translationInstance(-(double) origin.x(), -(double) origin.y())
        .rotate(-DY[heading] * unit, DX[heading] * unit);
  }

  public static long offset(int heading, Point point) {
    return along(heading + 2, point);
  }

  public static Point point(int heading, long along, long offset) {
    return new Point((int) x(heading, along, offset), (int) y(heading, along, offset));
  }

  /** The x of a point that is given in the heading's frame. */
  public static long x(int heading, long along, long offset) {
    return (along * DX[heading] - offset * DY[heading]) >> (heading & 1);
  }

  public static long y(int heading, long along, long offset) {
    return (along * DY[heading] + offset * DX[heading]) >> (heading & 1);
  }

  /** The length of the shortest wire that goes this far across and up. */
  public static double distance(double across, double up, boolean allow45) {
    return across + up - (allow45 ? (2 - Math.sqrt(2)) * (across < up ? across : up) : 0);
  }

  /** The true length of a stretch along the heading. */
  public static double length(int heading, long stretch) {
    return diagonal(heading) ? stretch * Math.sqrt(0.5) : (double) stretch;
  }
}
