package org.flatroute.internal.geometry;

import java.util.function.Predicate;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Pieces by place. Queries answer in an order fixed by the calls so far. While a space stands
 * still, any number of threads may query it, and each may change a {@link #trial} of it.
 */
public final class Space {
  private static final int MOST_DEPTH = 8;

  private final Bins bins;

  /** Whether it leaves the bins as they are, and keeps its changes in the two lists. */
  private final boolean trial;

  private final FastList<Piece> added = new FastList<>();
  private final FastList<Piece> removed = new FastList<>();

  /** An empty space with about so many bins. */
  public Space(Octagon extent, int binCount) {
    this(extent, binCount, 0);
  }

  /** The same, with fewer bins if pieces with this total area would lie deep in each. */
  public Space(Octagon extent, int most, double area) {
    this(new Bins(extent, (int) (most / Math.max(1, area / extent.area() / MOST_DEPTH))), false);
  }

  private Space(Bins bins, boolean trial) {
    this.bins = bins;
    this.trial = trial;
  }

  /**
   * A space with the same pieces, for a few changes that this one does not see. One thread uses it.
   */
  public Space trial() {
    Space copy = new Space(bins, true);
    copy.added.addAll(added);
    copy.removed.addAll(removed);
    return copy;
  }

  /** Adds a piece, which may be in one space and its trials only. */
  public void add(Piece piece) {
    if (!trial) {
      bins.add(piece);
    } else if (!removed.remove(piece)) {
      added.add(piece);
    }
  }

  /** Removes a piece that was added. */
  public void remove(Piece piece) {
    if (!trial) {
      bins.remove(piece);
    } else if (!added.remove(piece)) {
      removed.add(piece);
    }
  }

  /** The pieces that metal with this rule would come too near if it filled the area. */
  public MutableList<Piece> near(Octagon area, WireRule rule) {
    FastList<Piece> found = new FastList<>();
    anyNear(area, rule, piece -> !found.add(piece));
    return found;
  }

  /** Whether such metal would be too near to nothing but pieces of this owner. */
  public boolean isFree(Octagon area, WireRule rule, Owner except) {
    return !anyNear(area, rule, piece -> !piece.owner.equals(except));
  }

  /**
   * Whether the test accepts one of those pieces; none is looked at after that. It may not query.
   */
  public boolean anyNear(Octagon area, WireRule rule, Predicate<Piece> test) {

    boolean found = bins.anyNear(area, rule, removed, test);

    for (int i = 0; i < added.size() && !found; i++) {
      found = added.get(i).blocks(area, rule) && test.test(added.get(i));
    }
    return found;
  }

  /**
   * How many pieces the calling thread's queries have looked at, here and in trials, as a measure
   * of work.
   */
  public long steps() {
    return bins.marks().steps;
  }
}
