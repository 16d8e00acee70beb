package org.flatroute.internal.route.wiring;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.model.Finish;
import org.flatroute.internal.route.tuning.Tuning;

/**
 * The zones in an area where a wire would be nearer to other metal than its spread. It pays for
 * each length that it runs in one, and the more the deeper it is.
 */
public final class Crowd {
  /** No zone at all. */
  public static final Crowd NONE = new Crowd();

  private static final Toll FREE = new Toll(new int[0], new double[0]);

  /** Whether the user has named the spread. */
  private final boolean asked;

  private final MutableList<Octagon> zones = Lists.mutable.empty();

  /** By zone: how far it reaches beyond what is forbidden. */
  private final DoubleArrayList depths = new DoubleArrayList();

  /**
   * What a part of a line costs.
   *
   * @param zones those that it meets
   * @param parts for each of them in turn: where it begins and ends, and the price of a unit
   */
  public record Toll(int[] zones, double[] parts) {
    /** For the line between two places along it. */
    public double between(long one, long other) {
      double sum = 0;
      for (int i = 0; i < parts.length; i += 3) {
        double from = Math.max(parts[i], (double) Math.min(one, other));
        double to = Math.min(parts[i + 1], (double) Math.max(one, other));
        sum += Math.max(0, to - from) * parts[i + 2];
      }
      return sum;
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
    IntArrayList met = new IntArrayList(0);
    DoubleArrayList parts = new DoubleArrayList(0);
    for (int i = 0; i < zones.size(); i++) {
      Octagon zone = zones.get(i);
      if (zone.cutBy(heading, offset)
          && zone.back(heading, offset) < to
          && zone.front(heading, offset) > from) {
        long deep = Math.min(offset - zone.right(heading), zone.left(heading) - offset);
        double share = Math.min(1, Heading.length(heading, deep) / depths.get(i));
        met.add(i);
        parts.add((double) zone.back(heading, offset));
        parts.add((double) zone.front(heading, offset));
        parts.add(
            (asked ? Tuning.PRICE_OF_ASKED_SPREAD : Tuning.PRICE_OF_CROWDING * share)
                * share
                * Heading.length(heading, 1));
      }
    }
    return new Toll(met.toArray(), parts.toArray());
  }
}
