package org.flatroute.internal.route.draw;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.Point;
import org.flatroute.engine.Triangulation;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.connect.Watch;
import org.flatroute.internal.route.search.Channels;
import org.flatroute.internal.threads.Parallel;

/**
 * Finds the grown corners of every wire, by following a ray from each convex corner of the walls
 * and from each escape point until it meets a wall. An <em>escape point</em> is where a wire's stub
 * ends and it may first bend.
 */
final class Rays {
  /** The sides whose rays one thread follows at a time. */
  private static final int PORTION = 1024;

  private final Channels channels;
  private final Watch watch;
  private final Triangulation room;
  private final WireRule finest;
  private final int[][] courses;
  private final int[] netOf;
  private final WireRule[] rules;

  /** How far the brush reaches along a diagonal, for a reach of 1 along an axis. */
  private final double slant;

  private final int[] firstStrand;

  private final int[] courseOf;

  private final int[] stepOf;

  private final IntArrayList entered = new IntArrayList();
  private final DoubleArrayList reached = new DoubleArrayList();

  /** The grown corners that it has found, and the course of each. */
  private final MutableList<GrownCorner> corners = Lists.mutable.empty();

  private final IntArrayList owners = new IntArrayList();

  private double originX;
  private double originY;
  private int sector;

  /** The direction of the ray. */
  private double dx;

  private double dy;

  private long radius;
  private long diagonal;
  private int lastCourse;
  private int escapeWall;

  private Rays(Channels channels, Strands strands, WireRule finest, Watch watch) {
    this.watch = watch;
    this.channels = channels;
    this.finest = finest;
    room = channels.problem.room();
    slant = channels.problem.slant();
    courses = strands.courses;
    netOf = strands.netOf;
    rules = strands.rules;
    firstStrand = strands.firstStrand;
    courseOf = strands.courseOf;
    stepOf = strands.stepOf;
  }

  private int count(int side) {
    return firstStrand[side + 1] - firstStrand[side];
  }

  /**
   * The grown corners of each course, in no order; the escape points cast rays only if they are
   * settled.
   */
  static MutableList<MutableList<GrownCorner>> cast(
      Scene scene, Channels channels, Strands strands, EscapePoints escapes, boolean settled) {
    int sides = channels.problem.room().sides();
    Rays[] portions = new Rays[sides / PORTION + 1];
    Parallel.each(
        portions.length,
        i -> {
          portions[i] = new Rays(channels, strands, scene.finest, scene.watch);
          portions[i].cast(i * PORTION, Math.min(sides, (i + 1) * PORTION), escapes, settled);
        });
    MutableList<MutableList<GrownCorner>> byCourse =
        Lists.mutable.withNValues(strands.courses.length, Lists.mutable::empty);
    for (Rays rays : portions) {
      rays.corners.forEachWithIndex((corner, i) -> byCourse.get(rays.owners.get(i)).add(corner));
    }
    return byCourse;
  }

  private void cast(int fromSide, int toSide, EscapePoints escapes, boolean settled) {
    for (int wall = fromSide; wall < toSide; wall++) {
      if (room.twin(wall) < 0) {
        fromCorner(wall, escapes);
        if (settled && count(wall) > 0) {
          fromEscape(wall, escapes);
        }
      }
    }
  }

  private void fromCorner(int wall, EscapePoints escapes) {
    int before = before(wall);
    int facing = channels.facing(wall);
    int turn = (channels.facing(before) - facing) & 7;
    for (int i = 0; i < turn && turn < Heading.WEST; i += finest.step()) {
      start(room.x(wall), room.y(wall), (facing + i) & 7, -1);
      int side = wall;
      while (!leftOfRay(Triangulation.previous(side), originX, originY)
          && Triangulation.previous(side) != before) {
        side = room.twin(Triangulation.previous(side));
      }
      follow(side, 0, originX, originY, true, escapes);
    }
  }

  private void fromEscape(int wall, EscapePoints escapes) {
    int facing = channels.facing(wall);
    int tip = Triangulation.next(wall);
    TautWire.EscapePoint escape = escapes.escape(wall);
    double share = escapes.share(wall);
    double x = room.x(wall) + share * (room.x(tip) - room.x(wall));
    double y = room.y(wall) + share * (room.y(tip) - room.y(wall));
    for (int i = -2; i < 2; i += finest.step()) {
      start(escape.x(), escape.y(), (facing + i) & 7, courseOf[firstStrand[wall]]);
      escapeWall = wall;
      follow(wall, i >= 0 ? 0 : count(wall), x, y, false, escapes);
    }
    for (int hand = -1; hand <= 1 && finest.allow45(); hand += 2) {
      Point root = escapes.root(wall, hand);
      start(root.x(), root.y(), (facing + (hand > 0 ? 2 : 5)) & 7, courseOf[firstStrand[wall]]);
      emerge(wall, hand, escapes);
    }
  }

  /**
   * Follows a ray from where the side of a stub leaves its pin, from the wall through which it
   * comes out. Such a stub may stand too near to the pin's corner for the pin to keep others off
   * it.
   */
  private void emerge(int gate, int hand, EscapePoints escapes) {
    int wall = gate;
    for (int i = 0; i < Heading.WEST; i++) {
      wall = hand > 0 ? before(wall) : after(wall);
      int tip = Triangulation.next(wall);
      if (leftOfRay(wall, originX, originY) && !leftOfRay(tip, originX, originY)) {

        double across = room.x(tip) - room.x(wall);
        double up = room.y(tip) - room.y(wall);
        double share =
            ((room.x(wall) - originX) * dy - (room.y(wall) - originY) * dx)
                / (dx * up - dy * across);
        int gap = count(wall) > 0 && share > escapes.share(wall) ? count(wall) : 0;
        follow(wall, gap, originX, originY, false, escapes);
        return;
      }
    }
  }

  /** The wall that ends where this one starts. */
  private int before(int wall) {
    int side = Triangulation.previous(wall);
    while (room.twin(side) >= 0) {
      side = Triangulation.previous(room.twin(side));
    }
    return side;
  }

  private int after(int wall) {
    int side = Triangulation.next(wall);
    while (room.twin(side) >= 0) {
      side = Triangulation.next(room.twin(side));
    }
    return side;
  }

  private void start(double x, double y, int raySector, int course) {
    originX = x;
    originY = y;
    sector = raySector;
    dx = GrownCorner.across(sector, 1, slant);
    dy = GrownCorner.up(sector, 1, slant);
    lastCourse = course;
    escapeWall = -1;
    radius = 0;
    diagonal = 0;
    entered.clear();
    reached.clear();
  }

  private boolean leftOfRay(int side, double x, double y) {
    return dx * (room.y(side) - y) > dy * (room.x(side) - x);
  }

  /** Follows the ray from a point, crossing a wire only when it must. */
  private void follow(
      int start, int startGap, double x, double y, boolean atCorner, EscapePoints escapes) {

    int side = start;
    int gap = startGap;
    while (true) {
      int second = Triangulation.next(side);
      int third = Triangulation.next(second);
      boolean right =
          (atCorner && entered.isEmpty()) || dx * (room.y(third) - y) > dy * (room.x(third) - x);
      int exit = right ? second : third;
      int tip = Triangulation.next(exit);
      double across = room.x(tip) - room.x(exit);
      double up = room.y(tip) - room.y(exit);
      double tilt = dx * up - dy * across;
      entered.add(side);
      reached.add(((room.x(exit) - x) * up - (room.y(exit) - y) * across) / tilt);
      int round = (count(side) + count(third) - count(second)) / 2;
      int turned = right ? Math.max(gap, round) : Math.min(gap, round);
      cross(side, gap, turned, false);
      gap = right ? count(exit) - count(side) + turned : turned;
      if (room.twin(exit) < 0) {
        if (count(exit) > 0) {
          double share = ((room.x(exit) - x) * dy - (room.y(exit) - y) * dx) / tilt;
          cross(exit, count(exit) - gap, share < escapes.share(exit) ? 0 : count(exit), true);
        }
        watch.tick(entered.size());
        return;
      }
      side = room.twin(exit);
    }
  }

  private void cross(int side, int from, int to, boolean leaving) {
    for (int gap = from; gap != to; gap += from < to ? 1 : -1) {
      int strand = firstStrand[side] + (from < to ? gap : gap - 1);
      int course = courseOf[strand];
      WireRule rule = rules[course];
      if (lastCourse < 0) {
        radius = rule.margin(finest, 0);
        diagonal = rule.margin(finest, 1);
      } else if (netOf[lastCourse] != netOf[course]) {
        radius += rule.distance(rules[lastCourse], 0);
        diagonal += rule.distance(rules[lastCourse], 1);
      }
      lastCourse = course;
      boolean enters = (stepOf[strand] & 1) == 0;
      long reach = finest.allow45() ? Math.max(radius, Math.min(2 * radius, diagonal)) : 2 * radius;
      GrownCorner corner =
          new GrownCorner(originX, originY, sector, from < to == enters ? 1 : -1, radius, reach);
      locate(corner, courses[course], stepOf[strand] >> 1, enters != leaving ? -1 : 1);
      corner.escape = escapeWall;
      corners.add(corner);
      owners.add(course);
    }
  }

  /**
   * Walks back along the ray for as long as the wire, in this direction, keeps to its triangles.
   */
  private void locate(GrownCorner corner, int[] sides, int step, int back) {
    int at = step;
    int i = entered.size() - 1;
    corner.nearest = step;
    corner.overshoot = (double) corner.radius - reached.get(i);
    for (; i > 0; i--) {
      int further = at + back;
      if (further < 0
          || further >= sides.length - 1
          || sides[further] / 3 != entered.get(i - 1) / 3) {
        break;
      }
      at = further;
      corner.nearest = (double) corner.radius <= reached.get(i - 1) ? at : corner.nearest;
    }
    corner.shortfall = i == 0 ? 0 : reached.get(i - 1) - (double) corner.radius;
    corner.first = Math.min(at, step);
    corner.last = Math.max(at, step);
  }
}
