package org.flatroute.internal.geometry;

import java.util.Arrays;
import java.util.function.Predicate;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Pieces in a uniform array of bins. A query writes only to the marks of its own thread. */
final class Bins {
  /** Which pieces the query in hand has met, since one piece may lie in many bins. */
  static final class Marks {
    /** The bins and pieces that all its queries have looked at. */
    long steps;

    /** By slot: the last query that met the piece. */
    private int[] met = {};

    private int query;

    /** Starts a query that passes over some pieces. */
    private void begin(int slots, FastList<Piece> hidden) {
      if (met.length < slots || query == Integer.MAX_VALUE) {
        met = new int[slots + slots / 2];
        query = 0;
      }
      query++;
      for (int i = 0; i < hidden.size(); i++) {
        met[hidden.get(i).slot] = query;
      }
    }
  }

  private static final Piece[] EMPTY = {};
  private static final int MOST_BINS_ACROSS = 1024;

  private final Octagon extent;
  private final long binSize;
  private final int columns;
  private final int rows;
  private final Piece[][] bins;
  private final int[] sizes;
  private final ThreadLocal<Marks> marks = ThreadLocal.withInitial(Marks::new);
  private final IntArrayList freeSlots = new IntArrayList();
  private int slots;
  private int widestSpacing;

  Bins(Octagon extent, int binCount) {
    this.extent = extent;
    long width = extent.maxX() - extent.minX();
    long height = extent.maxY() - extent.minY();
    long even = (long) Math.sqrt((double) width * (double) height / Math.max(1, binCount));
    binSize = Math.max(even, Math.max(width, height) / MOST_BINS_ACROSS) + 1;
    columns = (int) (width / binSize) + 1;
    rows = (int) (height / binSize) + 1;
    bins = new Piece[columns * rows][];
    Arrays.fill(bins, EMPTY);
    sizes = new int[bins.length];
  }

  /** Those of the calling thread. */
  Marks marks() {
    return marks.get();
  }

  void add(Piece piece) {
    piece.slot = freeSlots.isEmpty() ? slots++ : freeSlots.removeAtIndex(freeSlots.size() - 1);
    widestSpacing = Math.max(widestSpacing, piece.spacing);
    for (int row = row(piece.shape.minY()), top = row(piece.shape.maxY()); row <= top; row++) {
      for (int bin = first(piece.shape, row, 0), last = last(piece.shape, row, 0);
          bin <= last;
          bin++) {
        if (sizes[bin] == bins[bin].length) {
          bins[bin] = Arrays.copyOf(bins[bin], 2 * sizes[bin] + 4);
        }
        bins[bin][sizes[bin]++] = piece;
      }
    }
  }

  void remove(Piece piece) {
    freeSlots.add(piece.slot);
    for (int row = row(piece.shape.minY()), top = row(piece.shape.maxY()); row <= top; row++) {
      for (int bin = first(piece.shape, row, 0), last = last(piece.shape, row, 0);
          bin <= last;
          bin++) {
        int at = --sizes[bin];
        Piece[] held = bins[bin];
        Piece moved = held[at];
        while (held[at] != piece) {
          at--;
        }
        held[at] = moved;
      }
    }
  }

  /** Whether the test accepts a piece that is too near to the area, and not hidden. */
  boolean anyNear(Octagon area, WireRule rule, FastList<Piece> hidden, Predicate<Piece> test) {
    Marks marked = marks.get();
    marked.begin(slots, hidden);
    int[] met = marked.met;
    int query = marked.query;
    long margin = Math.max(widestSpacing, rule.spacing());
    long left = area.minX() - margin;
    long right = area.maxX() + margin;
    long bottom = area.minY() - margin;
    long top = area.maxY() + margin;
    int firstRow = row(bottom);
    int lastRow = row(top);
    // Only a slanted area meets other columns in each row.
    boolean slanted = firstRow < lastRow && !area.isBox();
    int firstColumn = column(left);
    int lastColumn = column(right);
    for (int row = firstRow; row <= lastRow; row++) {
      int last = slanted ? last(area, row, margin) : row * columns + lastColumn;
      for (int bin = slanted ? first(area, row, margin) : row * columns + firstColumn;
          bin <= last;
          bin++) {
        Piece[] held = bins[bin];
        int size = sizes[bin];
        marked.steps += size + 1;
        for (int i = 0; i < size; i++) {
          Piece piece = held[i];
          if (piece.maxX > left
              && piece.minX < right
              && piece.maxY > bottom
              && piece.minY < top
              && met[piece.slot] != query) {
            met[piece.slot] = query;
            if (piece.blocks(area, rule) && test.test(piece)) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  private int column(long x) {
    return index(x - extent.minX(), columns);
  }

  private int row(long y) {
    return index(y - extent.minY(), rows);
  }

  /** The first bin of the row that the grown area may meet. Border rows reach to infinity. */
  private int first(Octagon area, int row, long margin) {
    long x = area.minX();
    if (row > 0 && row < rows - 1) {
      long bottom = extent.minY() + row * binSize;
      x = Math.max(x, Math.max(bottom - area.reach(3), -area.reach(5) - bottom - binSize) - margin);
    }
    return row * columns + column(x - margin);
  }

  private int last(Octagon area, int row, long margin) {
    long x = area.maxX();
    if (row > 0 && row < rows - 1) {
      long bottom = extent.minY() + row * binSize;
      x = Math.min(x, Math.min(area.reach(1) - bottom, area.reach(7) + bottom + binSize) + margin);
    }
    return row * columns + column(x + margin);
  }

  private int index(long distance, int count) {
    return (int) Math.max(0, Math.min(count - 1, distance / binSize));
  }
}
