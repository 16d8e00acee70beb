package org.flatroute.internal.route.wiring;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.model.Finish;
import org.flatroute.internal.route.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * The zones in an area where a wire would be nearer to other metal than its spread. It pays for
 * each length that it runs in one, and the more the deeper it is.
 */
public final class Crowd {
  /** No zone at all. */
  public static final Crowd NONE = new Crowd();

  /** For a line that meets none. */
  public static final Toll FREE = new Toll(new int[0], new long[0], new double[0]);

  /** Whether the user has named the spread. */
  private final boolean asked;

  private final FastList<Octagon> zones = new FastList<>();
  private final long[][] extents = new long[4][];

  /** By zone: how far it reaches beyond what is forbidden. */
  private final DoubleArrayList depths = new DoubleArrayList();

  /**
   * What a part of a line costs.
   *
   * @param zones those that it meets
   * @param ends for each of them in turn: where it begins and ends
   * @param prices and the price of a unit in it
   */
  public record Toll(int[] zones, long[] ends, double[] prices) {
    /** For the line between two places along it. */
    public double between(long one, long other) {
      return Math.abs(upTo(other) - upTo(one));
    }

    /** For all of it before a place. */
    public double upTo(long place) {
      double sum = 0;
      for (int i = 0; i < prices.length; i++) {
        if (place > ends[2 * i]) {
          sum += prices[i] * (double) (Math.min(place, ends[2 * i + 1]) - ends[2 * i]);
        }
      }
      return sum;
    }

    /** The same for ascending places; null if the line is free. */
    public double @Nullable [] upTo(long[] places) {
      if (prices.length == 0) {
        return null;
      }
      double[] sums = new double[places.length + 1];
      double[] slopes = new double[places.length + 1];
      long origin = ends[0];
      for (int i = 0; i < ends.length; i++) {
        int found = Arrays.binarySearch(places, ends[i]);
        int first = found < 0 ? -found - 1 : found;
        double slope = i % 2 == 0 ? prices[i / 2] : -prices[i / 2];
        slopes[first] += slope;
        sums[first] -= slope * (double) (ends[i] - origin);
      }
      double sum = 0;
      double slope = 0;
      for (int i = 0; i < places.length; i++) {
        sum += sums[i];
        slope += slopes[i];
        sums[i] = sum + slope * (double) (places[i] - origin);
      }
      return sums;
    }
  }

  private Crowd() {
    asked = false;
  }

  /** The zones for a centre line of this net in the area. */
  Crowd(Wiring wiring, int net, WireRule rule, Octagon area) {
    asked = wiring.scene.plan.finish().spread() != Finish.USUAL;
    long spread = spread(wiring, rule);
    Octagon brush = rule.brush();
    for (Piece piece : wiring.space.near(area.plus(brush, spread - rule.spacing()), rule)) {
      long depth = spread - piece.clearance(rule);
      if (depth > 0 && wiring.isForeign(piece, net, rule)) {
        zones.add(piece.shape.plus(brush, spread));
        depths.add((double) depth);
      }
    }
  }

  /** The gap below which a wire pays. */
  static long spread(Wiring wiring, WireRule rule) {
    return Math.min(wiring.spread(rule), rule.spacing() + Tuning.CROWD_REACH * rule.pitch());
  }

  public int size() {
    return zones.size();
  }

  public Octagon zone(int index) {
    return zones.get(index);
  }

  /** For the line at this offset, between two places along it. */
  public Toll along(int heading, long offset, long from, long to) {
    if (zones.isEmpty()) {
      return FREE;
    }
    int sign = heading < Heading.WEST ? 1 : -1;
    long[] across = extents(heading % 4);
    long line = sign * offset;
    IntArrayList met = new IntArrayList(0);
    LongArrayList ends = new LongArrayList(0);
    DoubleArrayList prices = new DoubleArrayList(0);
    for (int i = 0; i < across.length; i += 2) {
      if (across[i] < line && line < across[i + 1]) {
        long back = zones.get(i / 2).back(heading, offset);
        long front = back < to ? zones.get(i / 2).front(heading, offset) : from;
        if (front > from && front > back) {
          double deep = Heading.length(heading, Math.min(line - across[i], across[i + 1] - line));
          double share = deep < depths.get(i / 2) ? deep / depths.get(i / 2) : 1;
          met.add(i / 2);
          ends.add(back);
          ends.add(front);
          prices.add(
              (asked ? Tuning.PRICE_OF_ASKED_SPREAD : Tuning.PRICE_OF_CROWDING * share)
                  * share
                  * Heading.length(heading, 1));
        }
      }
    }
    return met.isEmpty() ? FREE : new Toll(met.toArray(), ends.toArray(), prices.toArray());
  }

  private long[] extents(int heading) {
    if (extents[heading] == null) {
      extents[heading] = Octagon.extents(zones, heading);
    }
    return extents[heading];
  }
}
