package org.flatroute.internal.geometry;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.flatroute.Point;

/**
 * The outline of a wire that runs at any angle and has a width at each of its points.
 *
 * <p>Each side is tangent to a disc of that width round each point, and two sides meet in a mitre;
 * past 45 degrees, in a bevel. The ends are flush. Corners go outward to the grid, by no more than
 * {@link #ROUNDING} steps. A horizontal, vertical or 45-degree side stays one.
 */
public final class Ribbon {
  /** The most steps of the grid by which a side lies outside its exact place. */
  public static final double ROUNDING = 2;

  private static final double BEVEL = Math.cos(Math.toRadians(45.1));
  private static final double TINY = 1e-6;

  /** What it costs to move an octilinear side, against any other. */
  private static final double KEEP = 1000;

  /** The line that touches the disc round a point where its outward normal is this. */
  private record Side(double nx, double ny, double x, double y, double radius) {
    double beyond(double px, double py) {
      return nx * (px - x) + ny * (py - y) - radius;
    }

    double weight() {
      return Math.min(Math.abs(nx * ny), Math.abs(Math.abs(nx) - Math.abs(ny))) < TINY * TINY
          ? KEEP
          : 1;
    }
  }

  private Ribbon() {}

  /** Whether these widths are those of a path's points, and not of its pieces. */
  public static boolean is(ListIterable<Point> path, IntList widths) {
    return widths.size() == path.size();
  }

  /** The corners, as x and y in turn; none if the path has no length. */
  public static double[] outline(ImmutableList<Point> path, IntList widths, int grid) {
    DoubleArrayList corners = new DoubleArrayList();
    addLeft(path, widths, grid, corners);
    addLeft(path.toReversed(), widths.toReversed(), grid, corners);
    return corners.toArray();
  }

  private static void addLeft(
      ImmutableList<Point> path, IntList widths, int grid, DoubleArrayList corners) {
    MutableList<Side> sides = sides(path, widths);
    MutableList<double[]> meetings = Lists.mutable.empty();
    for (int i = 1; i < sides.size(); i++) {
      double[] at = meeting(sides.get(i - 1), sides.get(i));
      Side side = sides.get(i - 1);
      double[] from = meetings.isEmpty() ? at : meetings.getLast();
      // On the inside of a tight bend, a short side is swallowed by its neighbours.
      if (i > 2
          && i < sides.size() - 1
          && side.ny * (at[0] - from[0]) - side.nx * (at[1] - from[1]) < 0) {
        sides.remove(i - 1);
        meetings.remove(i - 2);
        i -= 2;
      } else {
        meetings.add(at);
      }
    }
    meetings.forEachWithIndex(
        (at, i) -> corners.addAll(onGrid(at, sides.get(i), sides.get(i + 1), grid)));
  }

  /** The start, the left sides with their bevels, and the end. */
  private static MutableList<Side> sides(ImmutableList<Point> path, IntList widths) {
    MutableList<Side> sides = Lists.mutable.empty();
    double lastX = 0;
    double lastY = 0;
    for (int i = 1; i < path.size(); i++) {
      Point from = path.get(i - 1);
      double length =
          Math.hypot((double) path.get(i).x() - from.x(), (double) path.get(i).y() - from.y());
      if (length == 0) {
        continue;
      }
      double dx = ((double) path.get(i).x() - from.x()) / length;
      double dy = ((double) path.get(i).y() - from.y()) / length;
      double radius = widths.get(i - 1) / 2.0;
      double flare = Math.max(-BEVEL, Math.min(BEVEL, (widths.get(i) / 2.0 - radius) / length));
      double across = Math.sqrt(1 - flare * flare);
      Side side =
          new Side(-dy * across - dx * flare, dx * across - dy * flare, from.x(), from.y(), radius);
      if (sides.isEmpty()) {
        sides.add(new Side(-dx, -dy, from.x(), from.y(), 0));
      } else if (lastX * dy - lastY * dx < 0 && lastX * dx + lastY * dy < BEVEL) {
        double norm = Math.hypot(lastX - dx, lastY - dy);
        sides.add(new Side((lastX - dx) / norm, (lastY - dy) / norm, from.x(), from.y(), radius));
      }
      sides.add(side);
      lastX = dx;
      lastY = dy;
    }
    return sides.isEmpty()
        ? sides
        : sides.with(new Side(lastX, lastY, path.getLast().x(), path.getLast().y(), 0));
  }

  private static double[] meeting(Side one, Side next) {
    double x = next.x + next.radius * next.nx;
    double y = next.y + next.radius * next.ny;
    double slope = one.nx * next.ny - one.ny * next.nx;
    double back = Math.abs(slope) < TINY ? 0 : -one.beyond(x, y) / slope;
    return new double[] {x + back * next.ny, y - back * next.nx};
  }

  /** The point of the grid that is outside both sides, and least so. */
  private static double[] onGrid(double[] at, Side one, Side other, int grid) {
    double[] best = {Math.rint(at[0] / grid) * grid, Math.rint(at[1] / grid) * grid};
    double least = Double.POSITIVE_INFINITY;
    double weight = one.weight();
    double otherWeight = other.weight();
    for (int i = 0; i < 16; i++) {
      double x = (Math.floor(at[0] / grid) + (i & 3) - 1) * grid;
      double y = (Math.floor(at[1] / grid) + (i >> 2) - 1) * grid;
      double first = one.beyond(x, y);
      double second = other.beyond(x, y);
      double cost =
          weight * first
              + otherWeight * second
              + TINY * (Math.abs(x - at[0]) + Math.abs(y - at[1]));
      if (Math.min(first, second) > -TINY
          && Math.max(first, second) <= ROUNDING * grid
          && cost < least) {
        least = cost;
        best[0] = x;
        best[1] = y;
      }
    }
    return best;
  }
}
