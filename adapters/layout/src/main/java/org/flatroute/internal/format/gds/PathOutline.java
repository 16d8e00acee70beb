package org.flatroute.internal.format.gds;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/**
 * The outline of a path, with whole corners. A bend is mitred, and a mitre is cut off half a width
 * beyond the bend. The outline may cross itself; the metal is whatever it winds round.
 */
final class PathOutline {
  /** The sides of a quarter of a round end, which lie outside the circle. */
  private static final int QUARTER = 8;

  private static final double TINY = 1e-10;

  private final double half;
  private final boolean round;
  private final DoubleArrayList outline = new DoubleArrayList();

  PathOutline(double width, boolean round) {
    this.half = width / 2;
    this.round = round;
  }

  /** The nearest whole number; a half goes away from zero. */
  static double whole(double value) {
    return Math.copySign(Math.floor(Math.abs(value) + 0.5), value) + 0.0;
  }

  /** The outline round a centre line that runs on by so much at its two ends. */
  double[] around(int[] points, double before, double after) {
    MutableList<Coordinate> line = bends(points);
    if (line.notEmpty()) {
      leftSide(line, before, after, new Vector2D(1, 0));
      leftSide(line.reverseThis(), after, before, new Vector2D(-1, 0));
    }
    return outline.toArray();
  }

  /** The points, but those that repeat or at which the line goes straight on. */
  private static MutableList<Coordinate> bends(int[] points) {
    MutableList<Coordinate> line = Lists.mutable.empty();
    for (int i = 0; i < points.length; i += 2) {
      Coordinate next = new Coordinate(points[i], points[i + 1]);
      if (line.size() > 1) {
        Vector2D in = new Vector2D(line.get(line.size() - 2), line.getLast());
        Vector2D out = new Vector2D(line.getLast(), next);
        if (cross(in, out) == 0 && in.dot(out) > 0) {
          line.remove(line.size() - 1);
        }
      }
      if (line.isEmpty() || !next.equals2D(line.getLast())) {
        line.add(next);
      }
    }
    return line;
  }

  /** A path of one point runs in the last direction. */
  private void leftSide(MutableList<Coordinate> line, double before, double after, Vector2D lone) {
    int last = line.size() - 1;
    end(
        line.get(0),
        last == 0 ? lone : new Vector2D(line.get(0), line.get(1)).normalize(),
        -1,
        before);
    for (int i = 1; i < last; i++) {
      bend(line.get(i - 1), line.get(i), line.get(i + 1));
    }
    end(
        line.get(last),
        last == 0 ? lone : new Vector2D(line.get(last - 1), line.get(last)).normalize(),
        1,
        after);
  }

  /** The left half of the start (-1) or the finish (1). */
  private void end(Coordinate at, Vector2D ahead, int which, double extension) {
    if (!round) {
      add(at, left(ahead).add(step(ahead, which * extension)));
      return;
    }
    double angle = Math.PI / 2 / QUARTER;
    for (int i = 0; i < QUARTER; i++) {
      double fromTip = angle * (which < 0 ? i + 0.5 : QUARTER - i - 0.5);
      add(
          at,
          ahead
              .multiply(which * extension * Math.cos(fromTip))
              .add(left(ahead).multiply(Math.sin(fromTip)))
              .divide(Math.cos(angle / 2)));
    }
  }

  private void bend(Coordinate from, Coordinate at, Coordinate to) {
    Vector2D in = new Vector2D(from, at).normalize();
    Vector2D out = new Vector2D(at, to).normalize();
    Vector2D first = left(in);
    Vector2D second = left(out);
    double sine = cross(in, out);
    if (Math.abs(sine) <= TINY) {
      double turnsBack = in.dot(out) < 0 ? half : 0;
      add(at, first.add(step(in, turnsBack)));
      add(at, second.subtract(step(out, turnsBack)));
      return;
    }
    // How far each of the two sides must be lengthened to meet the other.
    double onward = cross(second.subtract(first), out) / sine;
    double backward = cross(first.subtract(second), in) / sine;
    if (onward < -TINY != backward < -TINY) {
      add(at, first);
      add(at, second);
    } else if (-onward > from.distance(at) + first.length() + TINY
        || -backward > to.distance(at) + second.length() + TINY) {
      add(at, first);
      add(at, new Vector2D());
      add(at, second);
    } else {
      add(at, first.add(in.multiply(Math.min(onward, first.length()))));
      if (onward > first.length() + TINY || backward > second.length() + TINY) {
        add(at, second.subtract(out.multiply(Math.min(backward, second.length()))));
      }
    }
  }

  private Vector2D left(Vector2D ahead) {
    return step(ahead.rotateByQuarterCircle(1), half);
  }

  /** Along an axis or a diagonal, a step ends on a whole point. */
  private static Vector2D step(Vector2D direction, double length) {
    Vector2D step = direction.multiply(length);
    double x = Math.abs(direction.getX());
    double y = Math.abs(direction.getY());
    return Math.min(Math.min(x, y), Math.abs(x - y)) < TINY
        ? new Vector2D(whole(step.getX()), whole(step.getY()))
        : step;
  }

  private static double cross(Vector2D a, Vector2D b) {
    return a.getX() * b.getY() - a.getY() * b.getX();
  }

  private void add(Coordinate at, Vector2D shift) {
    outline.addAll(at.x + whole(shift.getX()), at.y + whole(shift.getY()));
  }
}
