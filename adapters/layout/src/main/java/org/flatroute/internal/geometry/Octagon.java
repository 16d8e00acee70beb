package org.flatroute.internal.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.flatroute.Point;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * A convex shape whose sides face the eight headings, stored as how far it reaches along each; a
 * side may have no length. Sums, hulls and clipping are exact and take constant time.
 */
public final class Octagon {
  private static final double ROOT_TWO = Math.sqrt(2);

  /** What rounding may add to a coordinate that should be whole. */
  private static final double NOISE = 1e-6;

  private final long[] reach;

  private Octagon(long[] reach) {
    this.reach = reach;
  }

  public static Octagon box(long x1, long y1, long x2, long y2) {
    return new Octagon(new long[] {x2, x2 + y2, y2, y2 - x1, -x1, -x1 - y1, -y1, x2 - y1});
  }

  public static Octagon at(Point point) {
    return box(point.x(), point.y(), point.x(), point.y());
  }

  /** How far a disc reaches along a diagonal, in the units of its frame. */
  public static long slant(long radius) {
    return (long) Math.ceil((double) radius * ROOT_TWO);
  }

  /** The octagon that reaches so far along each heading; the reaches must fit each other. */
  public static Octagon of(IntToLongFunction reach) {
    long[] reaches = new long[Heading.COUNT];
    Arrays.setAll(reaches, reach);
    return new Octagon(reaches);
  }

  /** The smallest box with whole corners that holds this one. */
  public static Octagon around(Envelope box) {
    return box(
        (long) Math.floor(box.getMinX()),
        (long) Math.floor(box.getMinY()),
        (long) Math.ceil(box.getMaxX()),
        (long) Math.ceil(box.getMaxY()));
  }

  /** The octagon at the origin with one reach for the axes and one for the diagonals. */
  public static Octagon centred(long radius, long slant) {
    return new Octagon(new long[] {radius, slant, radius, slant, radius, slant, radius, slant});
  }

  /** The smallest octagon that holds the points. */
  public static Octagon around(Coordinate... points) {
    long[] reach = new long[Heading.COUNT];
    Arrays.fill(reach, Long.MIN_VALUE);
    for (Coordinate point : points) {
      for (int heading = 0; heading < Heading.COUNT; heading++) {
        double along = Heading.along(heading, point);
        reach[heading] = Math.max(reach[heading], (long) Math.ceil(along - NOISE));
      }
    }
    return new Octagon(reach);
  }

  /** The least and the greatest offset of each shape in turn, in the heading's frame. */
  public static long[] extents(List<Octagon> shapes, int heading) {
    long[] extents = new long[2 * shapes.size()];
    for (int i = 0; i < extents.length; i += 2) {
      long[] reaches = shapes.get(i / 2).reach;
      extents[i] = -reaches[(heading + 6) & 7];
      extents[i + 1] = reaches[(heading + 2) & 7];
    }
    return extents;
  }

  public long reach(int heading) {
    return reach[heading & 7];
  }

  public long minX() {
    return -reach[Heading.WEST];
  }

  public long maxX() {
    return reach[Heading.EAST];
  }

  public long minY() {
    return -reach[Heading.SOUTH];
  }

  public long maxY() {
    return reach[Heading.NORTH];
  }

  public Point centre() {
    return new Point((int) ((minX() + maxX()) / 2), (int) ((minY() + maxY()) / 2));
  }

  /** The least offset of the shape in the heading's frame. */
  public long right(int heading) {
    return -reach(heading + 6);
  }

  /** The greatest offset of the shape in the heading's frame. */
  public long left(int heading) {
    return reach(heading + 2);
  }

  /** The least offset of the side that faces the heading. */
  public long sideRight(int heading) {
    return reach(heading) - (reach(heading + 7) << (heading & 1));
  }

  /** The greatest offset of the side that faces the heading. */
  public long sideLeft(int heading) {
    return (reach(heading + 1) << (heading & 1)) - reach(heading);
  }

  /** Whether the line at this offset passes through the interior. */
  public boolean cutBy(int heading, long offset) {
    return right(heading) < offset && offset < left(heading);
  }

  /** How far along the line at this offset the shape ends. */
  public long front(int heading, long offset) {
    int shift = heading & 1;
    return Math.min(
        reach(heading),
        Math.min((reach(heading + 1) << shift) - offset, (reach(heading + 7) << shift) + offset));
  }

  /** How far along the line at this offset the shape begins. */
  public long back(int heading, long offset) {
    return -front(heading + 4, -offset);
  }

  /** The Minkowski sum. */
  public Octagon plus(Octagon other) {
    long[] sum = new long[Heading.COUNT];
    for (int heading = 0; heading < Heading.COUNT; heading++) {
      sum[heading] = reach[heading] + other.reach[heading];
    }
    return new Octagon(sum);
  }

  /** The Minkowski sum with another, and with the regular octagon round a disc. */
  public Octagon plus(Octagon other, long radius) {
    long slant = slant(radius);
    long[] sum = new long[Heading.COUNT];
    for (int heading = 0; heading < Heading.COUNT; heading += 2) {
      sum[heading] = reach[heading] + other.reach[heading] + radius;
      sum[heading + 1] = reach[heading + 1] + other.reach[heading + 1] + slant;
    }
    return new Octagon(sum);
  }

  public Octagon movedTo(Point origin) {
    long[] a = reach;
    long x = origin.x();
    long y = origin.y();
    return new Octagon(
        new long[] {
          a[0] + x,
          a[1] + x + y,
          a[2] + y,
          a[3] + y - x,
          a[4] - x,
          a[5] - x - y,
          a[6] - y,
          a[7] + x - y
        });
  }

  /** Whether the {@link #gap} is less than this distance. */
  public boolean within(Octagon other, long distance) {
    long[] a = reach;
    long[] b = other.reach;
    if (-a[0] - b[4] >= distance
        || -a[4] - b[0] >= distance
        || -a[2] - b[6] >= distance
        || -a[6] - b[2] >= distance) {
      return false;
    }
    long slant = -Math.min(Math.min(a[1] + b[5], a[5] + b[1]), Math.min(a[3] + b[7], a[7] + b[3]));
    return (double) slant < (double) distance * ROOT_TWO;
  }

  public Octagon grown(long margin) {
    long[] grown = new long[Heading.COUNT];
    for (int heading = 0; heading < Heading.COUNT; heading++) {
      grown[heading] = reach[heading] + (margin << (heading & 1));
    }
    return new Octagon(grown);
  }

  /** What is left when so much is taken off all round; that must be at most half its thickness. */
  public Octagon shrunk(long margin) {
    Octagon loose = plus(centred(-margin, -slant(margin)));
    return of(
        heading ->
            Math.min(
                loose.reach(heading),
                (loose.reach(heading + 7) + loose.reach(heading + 1)) >> (1 - heading % 2)));
  }

  /** How far a point lies within it. */
  public double depth(double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (int heading = 0; heading < Heading.COUNT; heading++) {
      double within = (double) reach[heading] - Heading.along(heading, x, y);
      least = Math.min(least, Heading.diagonal(heading) ? within / ROOT_TWO : within);
    }
    return least;
  }

  /** Its least extent across any heading. */
  public double thickness() {
    double least = Double.POSITIVE_INFINITY;
    for (int heading = 0; heading < Heading.COUNT / 2; heading++) {
      least = Math.min(least, Heading.length(heading, reach[heading] + reach[heading + 4]));
    }
    return least;
  }

  /** The heading across which the {@link #gap} to the other lies. */
  public int facing(Octagon other) {
    int best = 0;
    double widest = Double.NEGATIVE_INFINITY;
    for (int heading = 0; heading < Heading.COUNT; heading++) {
      double gap = Heading.length(heading, -reach[heading] - other.reach(heading + 4));
      best = gap > widest ? heading : best;
      widest = Math.max(widest, gap);
    }
    return best;
  }

  public Octagon hull(Octagon other) {
    long[] both = new long[Heading.COUNT];
    for (int heading = 0; heading < Heading.COUNT; heading++) {
      both[heading] = Math.max(reach[heading], other.reach[heading]);
    }
    return new Octagon(both);
  }

  /** What two boxes that overlap have in common. */
  public Octagon clipped(Octagon box) {
    return box(
        Math.max(minX(), box.minX()),
        Math.max(minY(), box.minY()),
        Math.min(maxX(), box.maxX()),
        Math.min(maxY(), box.maxY()));
  }

  public boolean holds(Octagon other) {
    for (int heading = 0; heading < Heading.COUNT; heading++) {
      if (reach[heading] < other.reach[heading]) {
        return false;
      }
    }
    return true;
  }

  /** Whether its sides are all horizontal or vertical. */
  public boolean isBox() {
    return reach[1] == reach[0] + reach[2]
        && reach[3] == reach[2] + reach[4]
        && reach[5] == reach[4] + reach[6]
        && reach[7] == reach[6] + reach[0];
  }

  public Octagon bounds() {
    return box(minX(), minY(), maxX(), maxY());
  }

  /** The widest gap between the shapes across any heading; negative if they overlap. */
  public double gap(Octagon other) {
    long axial = Long.MIN_VALUE;
    long slant = Long.MIN_VALUE;
    for (int heading = 0; heading < Heading.COUNT; heading += 2) {
      axial = Math.max(axial, -reach[heading] - other.reach(heading + 4));
      slant = Math.max(slant, -reach[heading + 1] - other.reach(heading + 5));
    }
    return Math.max((double) axial, (double) slant / Math.sqrt(2));
  }

  /** A lower bound on the length of a wire with this rule between the two. */
  public double distance(Octagon other, WireRule rule) {
    long across = Math.max(0, -Math.min(reach[0] + other.reach[4], reach[4] + other.reach[0]));
    long up = Math.max(0, -Math.min(reach[2] + other.reach[6], reach[6] + other.reach[2]));
    return Heading.distance((double) across, (double) up, rule.allow45());
  }

  /**
   * The point of a horizontal, vertical or diagonal stretch that is about nearest to this shape.
   */
  public Point nearest(Point from, Point to) {
    int heading = Heading.of(from, to);
    long along =
        Math.max(
            Heading.along(heading, from),
            Math.min(Heading.along(heading, to), (reach(heading) - reach(heading + 4)) / 2));
    return Heading.point(heading, along, Heading.offset(heading, from));
  }

  public double area() {
    double area = (double) (maxX() - minX()) * (double) (maxY() - minY());
    for (int heading = 0; heading < Heading.COUNT; heading += 2) {
      double cut = (double) (reach[heading] + reach(heading + 2) - reach[heading + 1]);
      area -= cut * cut / 2;
    }
    return area;
  }
}
