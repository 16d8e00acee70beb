package org.flatroute.internal.route.match;

import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best single meander for a wire. Its loops on one side are all equally deep. Of those
 * that add the length that is wanted, the best is compact and in the middle of its stretch; if none
 * does, the best adds most.
 */
final class MeanderSearch {
  private final Trace trace;
  private final int stretch;
  private final int heading;
  private final long from;
  private final long to;
  private final long step;
  private final Form form;

  /** The distance between legs: the least, unless the stretch is very long for its rule. */
  private final long pitch;

  /** The sum of the depths that is wanted, beyond what cut corners lose. */
  private final long wanted;

  private @Nullable Meander best;
  private long bestSum;
  private double bestCost = Double.POSITIVE_INFINITY;

  private MeanderSearch(Trace trace, int stretch, double length, Form form) {
    this.form = form;
    this.trace = trace;
    this.stretch = stretch;
    heading = trace.heading(stretch);
    from = Heading.along(heading, trace.corners.get(stretch));
    to = Heading.along(heading, trace.corners.get(stretch + 1));
    step = form.step();
    long least = form.pitch();
    pitch = least * (1 + (to - from) / least / Tuning.MEANDER_PLACES);
    wanted = step * Math.round(length / Heading.length(heading, 2 * step));
  }

  /** A meander that adds this length, or as much of it as fits; null if none fits. */
  static @Nullable Meander best(Wiring wiring, Trace trace, double length, Room room, Style style) {
    Space space = wiring.space;
    MeanderSearch best = null;
    for (int stretch = 0; stretch < trace.pieces.size(); stretch++) {
      int heading = trace.heading(stretch);
      Form form = Form.of(wiring, trace.rule, heading, style);
      double gain = Math.max(length, form.leastGain(heading));
      if (form.cut() > 0 && length < gain) {
        form = Form.hump(wiring, trace.rule, heading, length);
        gain = form.leastGain(heading);
      }
      MeanderSearch search = new MeanderSearch(trace, stretch, gain, form);
      if (search.wanted > 0 && search.to - search.from >= search.pitch) {
        long deepest =
            Math.max(
                room.deepest() * trace.rule.distance(trace.rule, search.heading),
                Math.max(
                    form.shallowest(),
                    Tuning.MEANDER_DEPTH_SPARE * search.wanted / Tuning.MEANDER_LOOPS));
        search.run(
            new Flank(space, trace, stretch, 1, room, deepest, form.cut()),
            new Flank(space, trace, stretch, -1, room, deepest, form.cut()));
        best = search.best != null && (best == null || search.beats(best)) ? search : best;
      }
    }
    return best == null ? null : best.best;
  }

  private boolean beats(MeanderSearch other) {
    return bestSum == wanted || other.bestSum == other.wanted
        ? bestSum == wanted && (other.bestSum < other.wanted || bestCost < other.bestCost)
        : Heading.length(heading, bestSum) > Heading.length(other.heading, other.bestSum);
  }

  private void run(Flank left, Flank right) {
    LongArrayList guides =
        LongArrayList.newListWith(from, to, from + form.margin(), to - form.margin())
            .withAll(left.edges(Tuning.MEANDER_GUIDES))
            .withAll(right.edges(Tuning.MEANDER_GUIDES));
    LongArrayList starts = new LongArrayList();
    for (long guide : guides.select(each -> from <= each && each <= to).toArray()) {
      starts.add(from + Math.floorMod(trace.rule.down(heading, guide - from, 0), pitch));
      starts.add(from + Math.floorMod(trace.rule.up(heading, guide - from, 0), pitch));
    }
    for (long start : starts.distinct().toArray()) {
      int count = (int) ((to - start) / pitch);
      long[][] free = {left.depths(start, pitch, count), right.depths(start, pitch, count)};
      for (int first = 0; first < count; first++) {
        extend(start, free, first, 0);
        extend(start, free, first, 1);
      }
    }
  }

  /** Tries ever more loops from the first, which is on the given side. */
  private void extend(long start, long[][] free, int first, int side) {
    long[] depth = {Long.MAX_VALUE, Long.MAX_VALUE};
    for (int loops = 1;
        loops <= Math.min(form.loops(), free[0].length - first) && loops - 2 < bestCost;
        loops++) {
      int turn = (loops - 1) & 1;
      depth[turn] = Math.min(depth[turn], free[side ^ turn][first + loops - 1] / step * step);
      if (depth[0] < Math.max(form.shallowest(), Math.min(wanted, pitch / 2))) {
        return;
      }
      // A side with hardly any room stays straight.
      long other = loops == 1 || depth[1] < Math.max(form.shallowest(), pitch / 2) ? 0 : depth[1];
      if (other > 0 || turn == 0) {
        offer(start + first * pitch, loops, side == 0 ? 1 : -1, depth[0], other);
      }
    }
  }

  /** Takes the loops if they are the best so far, cut down evenly to what is wanted. */
  private void offer(long start, int loops, int sign, long even, long odd) {
    long evens = (loops + 1) / 2;
    long odds = loops / 2;
    long waste = form.waste(odd > 0 ? 2L * loops + 2 : 4 * evens);
    long sum = Math.min(wanted, evens * even + odds * odd - waste);
    long end = start + loops * pitch;
    long gross = sum + waste;
    if (sum < bestSum
        || (sum == bestSum && sum < wanted)
        || gross < form.shallowest() * (odd > 0 ? loops : evens)
        || !isClear(start - from)
        || !isClear(to - end)) {
      return;
    }
    long level = above(gross, loops);
    if (odds > 0 && level > Math.min(even, odd)) {
      level = even < odd ? above(gross - evens * even, odds) : above(gross - odds * odd, evens);
    }
    double cost =
        loops
            + Tuning.MEANDER_DEPTH_COST * (double) level / (double) pitch
            + Tuning.MEANDER_OFF_CENTRE
                * (double) Math.abs(start - from - (to - end))
                / (double) (to - from)
            - (start == from ? 0.5 : 0)
            - (end == to ? 0.5 : 0);
    if (sum == bestSum && cost >= bestCost) {
      return;
    }
    long excess = evens * Math.min(level, even) + odds * Math.min(level, odd) - gross;
    LongArrayList depths = new LongArrayList();
    for (int loop = 0; loop < loops; loop++) {
      long depth = Math.min(level, loop % 2 == 0 ? even : odd);
      long cut = depth == level && excess > 0 ? step : 0;
      excess -= cut;
      depths.add((depth - cut) * (loop % 2 == 0 ? sign : -sign));
    }
    best = new Meander(stretch, heading, start, pitch, form, depths.toImmutable());
    bestSum = sum;
    bestCost = sum == wanted ? cost : Double.POSITIVE_INFINITY;
  }

  /** Whether a leg may be so far from a corner: well away, or right at it if corners are square. */
  private boolean isClear(long distance) {
    return distance >= form.margin() || (distance == 0 && form.cut() == 0);
  }

  /** The least depth on the grid that gives the sum over so many loops. */
  private long above(long sum, long loops) {
    return -Math.floorDiv(-sum, loops * step) * step;
  }
}
