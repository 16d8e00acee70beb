package org.flatroute.internal.route.angle;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Straight edges in square cells. An edge has a number, and belongs to a {@link Body}. */
final class EdgeGrid {
  /** Looks at an edge; false ends the search. It may be shown an edge more than once. */
  interface Visitor {
    boolean visit(int edge);
  }

  /** Fixed metal, or a wire, whose edges are then its centre line. */
  static class Body {
    /** The index of its net, or -1. */
    final int net;

    final double half;
    private final double spacing;
    private final boolean waiver;

    Body(int net, double half, double spacing, boolean waiver) {
      this.net = net;
      this.half = half;
      this.spacing = spacing;
      this.waiver = waiver;
    }

    /** The gap that a wire with this spacing keeps from its metal. */
    final double gap(double wireSpacing) {
      return waiver || spacing > wireSpacing ? spacing : wireSpacing;
    }
  }

  private static final int MOST_CELLS_ACROSS = 600;
  private static final int REMEMBERED = 32;

  /** By edge: x and y of its start, then of its end. */
  double[] ends = new double[1024];

  /** By edge: null once it is removed. */
  @Nullable Body[] bodies = new Body[256];

  /** By edge: its place in its wire. */
  int[] places = new int[256];

  private final double left;
  private final double bottom;
  private final double cell;
  private final double perCell;
  private final int columns;
  private final int rows;
  private final double leastSpacing;
  private final int[] heads;

  /** Pairs of an edge and the next link of its cell; link 0 is none. */
  private int[] links = new int[1024];

  private int linkCount = 2;
  private int edges;

  /** Takes the least spacing of any wire, and a size of cell that would do. */
  EdgeGrid(Envelope area, double size, double leastSpacing) {
    this.leastSpacing = leastSpacing;
    left = area.getMinX();
    bottom = area.getMinY();
    cell = Math.max(size, area.maxExtent() / MOST_CELLS_ACROSS);
    perCell = 1 / cell;
    columns = (int) (area.getWidth() / cell) + 1;
    rows = (int) (area.getHeight() / cell) + 1;
    heads = new int[columns * rows];
  }

  /**
   * Returns the edge's number. It is found from as far as its body reaches beyond a plain wire's
   * spacing.
   */
  int add(double x1, double y1, double x2, double y2, Body body, int place) {
    if (edges == bodies.length) {
      bodies = Arrays.copyOf(bodies, 2 * edges);
      places = Arrays.copyOf(places, 2 * edges);
      ends = Arrays.copyOf(ends, 8 * edges);
    }
    int edge = edges++;
    ends[4 * edge] = x1;
    ends[4 * edge + 1] = y1;
    ends[4 * edge + 2] = x2;
    ends[4 * edge + 3] = y2;
    bodies[edge] = body;
    places[edge] = place;
    sweep(
        x1,
        y1,
        x2,
        y2,
        Clearance.MITRE * body.half + Math.max(0, body.gap(leastSpacing) - leastSpacing),
        edge,
        null);
    return edge;
  }

  void remove(int edge) {
    bodies[edge] = null;
  }

  /**
   * Shows the edges whose bodies may come within a distance of a line. False if the visitor ended
   * that.
   */
  boolean near(double x1, double y1, double x2, double y2, double distance, Visitor visitor) {
    return sweep(x1, y1, x2, y2, distance, 0, visitor);
  }

  /**
   * Goes through the cells near a line: with a visitor to show their edges, and without to add one.
   */
  private boolean sweep(
      double x1,
      double y1,
      double x2,
      double y2,
      double reach,
      int edge,
      @Nullable Visitor visitor) {
    double low = x1 < x2 ? x1 : x2;
    double high = x1 < x2 ? x2 : x1;
    double slope = high - low < 1 ? 0 : (y2 - y1) / (x2 - x1);
    // A long edge lies in many cells, so the last few that were shown are remembered.
    int[] shown = new int[REMEMBERED];
    int last = index(high + reach - left, columns);
    for (int column = index(low - reach - left, columns); column <= last; column++) {
      double from = left + column * cell - reach;
      double to = from + cell + 2 * reach;
      double one = slope == 0 ? y1 : y1 + slope * ((column == 0 || from < low ? low : from) - x1);
      double other =
          slope == 0 ? y2 : y1 + slope * ((column == columns - 1 || to > high ? high : to) - x1);
      int top = column * rows + index((one > other ? one : other) + reach - bottom, rows);
      for (int at = column * rows + index((one < other ? one : other) - reach - bottom, rows);
          at <= top;
          at++) {
        if (visitor == null) {
          link(at, edge);
        } else if (heads[at] != 0 && !show(at, visitor, shown)) {
          return false;
        }
      }
    }
    return true;
  }

  private int index(double offset, int count) {
    int index = (int) (offset * perCell);
    return index < 0 ? 0 : index >= count ? count - 1 : index;
  }

  /** Takes the place of a removed edge, if the cell has one. */
  private void link(int at, int edge) {
    for (int link = heads[at]; link != 0; link = links[link + 1]) {
      if (bodies[links[link]] == null) {
        links[link] = edge;
        return;
      }
    }
    if (linkCount == links.length) {
      links = Arrays.copyOf(links, 2 * linkCount);
    }
    links[linkCount] = edge;
    links[linkCount + 1] = heads[at];
    heads[at] = linkCount;
    linkCount += 2;
  }

  private boolean show(int at, Visitor visitor, int[] shown) {
    int[] all = links;
    for (int link = heads[at]; link != 0; link = all[link + 1]) {
      int edge = all[link];
      if (shown[edge & (REMEMBERED - 1)] != edge + 1) {
        shown[edge & (REMEMBERED - 1)] = edge + 1;
        if (bodies[edge] != null && !visitor.visit(edge)) {
          return false;
        }
      }
    }
    return true;
  }
}
