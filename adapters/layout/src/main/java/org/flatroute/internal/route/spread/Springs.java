package org.flatroute.internal.route.spread;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.flatroute.internal.route.tuning.Tuning;

/**
 * Distances that are sums of shifts. Each has a floor that it never falls below, and may have a
 * spring that pushes it towards a wanted value. One shift at a time moves to where its springs
 * balance, so what room there is gets shared evenly, and every state on the way is legal.
 */
final class Springs {
  private static final int NEWTON_STEPS = 4;

  private final LongArrayList values = new LongArrayList();
  private final LongArrayList floors = new LongArrayList();
  private final LongArrayList wants = new LongArrayList();
  private final DoubleArrayList weights = new DoubleArrayList();

  /** The terms of all distances in turn, and where those of each distance begin. */
  private final IntArrayList shiftOf = new IntArrayList();

  private final IntArrayList factors = new IntArrayList();
  private final IntArrayList begins = IntArrayList.newListWith(0);

  private final long[] shifts;
  private final boolean[] frozen;
  private final IntArrayList seeds = new IntArrayList();
  private final IntArrayList held = new IntArrayList();

  /** By shift: the distances that it has a part in, and its factor in each. */
  private int[] first = {};

  private int[] distanceOf = {};
  private int[] factorOf = {};
  private long[] value = {};
  private long[] floor = {};
  private long[] want = {};
  private double[] weight = {};

  Springs(int count) {
    shifts = new long[count];
    frozen = new boolean[count];
  }

  private Springs(Springs whole) {
    shifts = whole.shifts;
    frozen = whole.frozen;
  }

  /** An empty list of distances over the same shifts, for another thread to fill. */
  Springs part() {
    return new Springs(this);
  }

  /** Adds the distances of a part, and freezes what it was asked to. */
  void add(Springs part) {
    int offset = shiftOf.size();
    for (int i = 1; i < part.begins.size(); i++) {
      begins.add(offset + part.begins.get(i));
    }
    values.addAll(part.values);
    floors.addAll(part.floors);
    wants.addAll(part.wants);
    weights.addAll(part.weights);
    shiftOf.addAll(part.shiftOf);
    factors.addAll(part.factors);
    seeds.addAll(part.seeds);
    part.held.each(this::freeze);
  }

  /** Keeps a shift at 0. It may not be called on a part. */
  void freeze(int shift) {
    frozen[shift] = true;
  }

  /** The same for a part, from when that is added. */
  void hold(int shift) {
    held.add(shift);
  }

  long shift(int index) {
    return shifts[index];
  }

  /** Adds a term to the distance that is being put together. */
  void term(int shift, long factor) {
    if (frozen[shift] || factor == 0) {
      return;
    }
    for (int i = begins.getLast(); i < shiftOf.size(); i++) {
      if (shiftOf.get(i) == shift) {
        factors.set(i, factors.get(i) + (int) factor);
        return;
      }
    }
    shiftOf.add(shift);
    factors.add((int) factor);
  }

  /**
   * Ends a distance that has no spring. One that is below its floor already only may not shrink.
   */
  void atLeast(long now, long least) {
    spring(now, least, Long.MIN_VALUE / 2, 0, false);
  }

  /**
   * Ends a distance with a spring.
   *
   * @param urges whether it starts a movement; otherwise it only passes one on
   */
  void spring(long now, long least, long wanted, double stiffness, boolean urges) {
    if (shiftOf.size() == begins.getLast()) {
      return;
    }
    for (int i = begins.getLast(); urges && i < shiftOf.size(); i++) {
      seeds.add(shiftOf.get(i));
    }
    values.add(now);
    floors.add(Math.min(now, least));
    wants.add(wanted);
    weights.add(stiffness);
    begins.add(shiftOf.size());
  }

  /** Lets this shift move before the others. */
  void lead(int shift) {
    seeds.add(shift);
  }

  /**
   * Moves the shifts until they are at rest or the effort is spent, and returns the steps taken.
   *
   * @param grid what each shift is a multiple of
   * @param least the smallest move that is worth making
   */
  long settle(int grid, long least) {
    if (seeds.isEmpty()) {
      return 0;
    }
    index();
    int[] queue = new int[shifts.length + 1];
    boolean[] queued = frozen.clone();
    boolean[] seen = new boolean[shifts.length];
    int tail = 0;
    for (int i = 0; i < seeds.size(); i++) {
      if (!queued[seeds.get(i)]) {
        queued[seeds.get(i)] = true;
        queue[tail++] = seeds.get(i);
      }
    }
    int[] begin = begins.toArray();
    int[] others = shiftOf.toArray();
    long steps = 0;
    long limit = (long) Tuning.SPREAD_SWEEPS * distanceOf.length;
    for (int head = 0; head != tail && steps < limit; head = (head + 1) % queue.length) {
      int shift = queue[head];
      long move = bestMove(shift) / grid * grid;
      steps += first[shift + 1] - first[shift];
      move = Math.abs(move) < least ? 0 : move;
      // One that cannot move yet still passes the pressure on, the first time.
      if (move != 0 || !seen[shift]) {
        seen[shift] = true;
        shifts[shift] += move;
        for (int i = first[shift]; i < first[shift + 1]; i++) {
          int distance = distanceOf[i];
          long before = value[distance];
          value[distance] += factorOf[i] * move;
          boolean felt =
              value[distance] < want[distance]
                  || (move != 0 && before < Math.max(want[distance], floor[distance] + least));
          for (int j = begin[distance]; felt && j < begin[distance + 1]; j++) {
            if (!queued[others[j]]) {
              queued[others[j]] = true;
              queue[tail] = others[j];
              tail = (tail + 1) % queue.length;
            }
          }
        }
      }
      queued[shift] = false;
    }
    return steps;
  }

  private void index() {
    value = values.toArray();
    floor = floors.toArray();
    want = wants.toArray();
    weight = weights.toArray();
    first = new int[shifts.length + 1];
    shiftOf.each(shift -> first[shift + 1]++);
    for (int shift = 0; shift < shifts.length; shift++) {
      first[shift + 1] += first[shift];
    }
    int[] next = Arrays.copyOf(first, shifts.length);
    distanceOf = new int[shiftOf.size()];
    factorOf = new int[shiftOf.size()];
    for (int distance = 0; distance < value.length; distance++) {
      for (int i = begins.get(distance); i < begins.get(distance + 1); i++) {
        int at = next[shiftOf.get(i)]++;
        distanceOf[at] = distance;
        factorOf[at] = factors.get(i);
      }
    }
  }

  /** Where the springs of a shift balance, or as far towards that as the floors allow. */
  private long bestMove(int shift) {
    double move = 0;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double force = 0;
      double stiffness = 0;
      for (int i = first[shift]; i < first[shift + 1]; i++) {
        int distance = distanceOf[i];
        double lack = (double) (want[distance] - value[distance]) - factorOf[i] * move;
        if (lack > 0) {
          force += weight[distance] * factorOf[i] * lack;
          stiffness += weight[distance] * factorOf[i] * factorOf[i];
        }
      }
      if (Math.abs(force) <= stiffness / 2) {
        break;
      }
      low = force > 0 ? move : low;
      high = force > 0 ? high : move;
      move += force / stiffness;
      move = low < move && move < high ? move : (low + high) / 2;
    }
    long whole = Math.round(move);
    for (int i = first[shift]; whole != 0 && i < first[shift + 1]; i++) {
      long spare = value[distanceOf[i]] - floor[distanceOf[i]];
      if (spare + factorOf[i] * whole < 0) {
        whole = -spare / factorOf[i];
      }
    }
    return whole;
  }
}
