package org.flatroute.internal.check;

import java.util.Comparator;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * The edges of the union of some parts, each with the metal on its right. An edge ends wherever it
 * meets another part. They are those of a {@link MergedOutline}, found without building its rings.
 *
 * <p>A stretch of a part's edge is on the outline unless another part lies just to its left, or an
 * earlier part has the same stretch. Which side of an edge a corner lies on is decided exactly.
 */
final class NetEdges {
  /** A place along the edge in hand, and how many more parts hide the edge beyond it. */
  private record Cut(double along, int change, Coordinate at) {}

  private final MutableList<LineSegment> edges = new FastList<>();
  private final FastList<Cut> cuts = new FastList<>();

  /** The edge in hand, and its step from one end to the other. */
  private Coordinate from = new Coordinate();

  private double dx;
  private double dy;

  /** How many parts hide its start. */
  private int hidden;

  private NetEdges() {}

  static MutableList<LineSegment> of(PatchIndex index) {
    NetEdges finder = new NetEdges();
    MutableList<Patch> parts = index.parts;
    for (int place = 0; place < parts.size(); place++) {
      Patch part = parts.get(place);
      int[] near = index.near(part.box, 0).toArray();
      for (Coordinate[] ring : part.rings()) {
        for (int i = 1; i < ring.length; i++) {
          finder.begin(ring[i - 1], ring[i]);
          for (int other : near) {
            if (other != place && Patch.isNear(parts.get(other).box, ring[i - 1], ring[i], 0)) {
              finder.meet(parts.get(other), other < place);
            }
          }
          finder.end(ring[i]);
        }
      }
    }
    return finder.edges;
  }

  private void begin(Coordinate start, Coordinate end) {
    from = start;
    dx = end.x - start.x;
    dy = end.y - start.y;
    hidden = 0;
    cuts.clear();
  }

  /** Follows a line just left of the edge in and out of the part. */
  private void meet(Patch part, boolean earlier) {
    for (Coordinate[] ring : part.rings()) {
      double after = side(ring[0]);
      for (int i = 1; i < ring.length; i++) {
        double before = after;
        after = side(ring[i]);
        int change = (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
        if (before == 0 || after == 0) {
          int shared = earlier && before == after && along(ring[i - 1]) < along(ring[i]) ? 1 : 0;
          if (before == 0) {
            cut(along(ring[i - 1]), change + shared, ring[i - 1]);
          }
          if (after == 0) {
            cut(along(ring[i]), change - shared, ring[i]);
          }
        } else if (change != 0) {
          Coordinate at =
              new LineSegment(ring[i - 1], ring[i]).pointAlong(before / (before - after));
          // A crossing stays exactly on an upright or level edge.
          at.x = dx == 0 ? from.x : at.x;
          at.y = dy == 0 ? from.y : at.y;
          cut(along(at), change, at);
        }
      }
    }
  }

  /** Positive to the left of the edge. */
  private double side(Coordinate point) {
    return dx * (point.y - from.y) - dy * (point.x - from.x);
  }

  private double along(Coordinate point) {
    return dx * (point.x - from.x) + dy * (point.y - from.y);
  }

  private void cut(double along, int change, Coordinate at) {
    if (along <= 0) {
      hidden += change;
    } else if (along < dx * dx + dy * dy) {
      cuts.add(new Cut(along, change, at));
    }
  }

  private void end(Coordinate to) {
    if (cuts.size() > 1) {
      cuts.sort(Comparator.comparingDouble(Cut::along));
    }
    Coordinate start = from;
    for (int i = 0; i <= cuts.size(); i++) {
      Coordinate next = i < cuts.size() ? cuts.get(i).at : to;
      if (hidden == 0 && Math.abs(next.x - start.x) + Math.abs(next.y - start.y) > Patch.EPSILON) {
        edges.add(new LineSegment(start, next));
      }
      hidden += i < cuts.size() ? cuts.get(i).change : 0;
      start = next;
    }
  }
}
