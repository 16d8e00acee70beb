package org.flatroute.internal.route.refine;

import java.util.Arrays;
import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.wiring.Crowd;
import org.jspecify.annotations.Nullable;

/**
 * The free stretches of the lines that graze the obstacles in a window. A cheapest wire bends only
 * where it must, so it can be slid until each stretch lies on such a line or on one through a pin.
 */
final class Arrangement {
  /** The bits of a sort key that hold an index. */
  private static final int INDEX_BITS = 24;

  /** The work done so far, in steps. */
  long steps;

  private final Octagon window;
  private final WireRule rule;
  private final Octagon[] keepOuts;

  /** By heading: the least and greatest offset of each keep-out in turn. */
  private final long[][] extents = new long[4][];

  /** The first free stretch of each line that has been looked at. */
  private final LongObjectHashMap<Span> lines = new LongObjectHashMap<>();

  private final Span[][] used = {new Span[8], new Span[8], new Span[8], new Span[8]};
  private final int[] usedCount = new int[4];
  private final boolean[] grazed;
  private final Crowd crowd;
  private final boolean[] skirted;
  private final MutableList<Span> visited = Lists.mutable.empty();
  private final long[] starts;
  private final long[] ends;

  private long[] keys = new long[16];
  private Span[] met = new Span[16];

  Arrangement(Space space, Octagon window, WireRule rule, Crowd crowd) {
    this.crowd = crowd;
    skirted = new boolean[crowd.size()];
    this.window = window;
    this.rule = rule;
    Octagon brush = rule.brush();
    MutableList<Piece> pieces = space.near(window.plus(brush), rule);
    keepOuts = new Octagon[pieces.size()];
    for (int i = 0; i < keepOuts.length; i++) {
      keepOuts[i] = pieces.get(i).keepOut(rule, brush);
    }
    for (int heading = 0; heading < 4; heading += rule.step()) {
      extents[heading] = Octagon.extents(Arrays.asList(keepOuts), heading);
    }
    grazed = new boolean[keepOuts.length];
    starts = new long[keepOuts.length];
    ends = new long[keepOuts.length];
    steps = 12L * keepOuts.length;
  }

  int obstacles() {
    return keepOuts.length;
  }

  /** Adds the lines along the sides of the obstacles that the filter accepts. */
  void graze(Predicate<Octagon> filter) {
    for (int i = 0; i < keepOuts.length; i++) {
      graze(i, filter);
    }
  }

  /**
   * Adds the lines along the obstacles at which the visited spans end, and forgets the visits.
   * Returns whether any line is new.
   */
  boolean grazeBlockers(Predicate<Octagon> filter) {
    int before = Arrays.stream(usedCount).sum();
    for (Span span : visited) {
      graze(span.firstBlocker, filter);
      graze(span.lastBlocker, filter);
    }
    forgetVisits();
    return Arrays.stream(usedCount).sum() > before;
  }

  void forgetVisits() {
    visited.each(span -> span.crossings = null);
    visited.clear();
  }

  private void graze(int index, Predicate<Octagon> filter) {
    if (index < 0 || grazed[index]) {
      return;
    }
    Octagon keepOut = keepOuts[index];
    grazed[index] = filter.test(keepOut);
    if (grazed[index]) {
      surround(keepOut);
    }
  }

  /** Adds the lines along the crowded zones that a stretch runs through. */
  void skirt(Point one, Point other) {
    int heading = Heading.of(one, other);
    long offset = Heading.offset(heading, one);
    for (int zone :
        crowd
            .along(heading, offset, Heading.along(heading, one), Heading.along(heading, other))
            .zones()) {
      if (!skirted[zone]) {
        skirted[zone] = true;
        surround(crowd.zone(zone));
      }
    }
  }

  private void surround(Octagon keepOut) {
    for (int heading = 0; heading < 4; heading += rule.step()) {
      add(
          heading,
          rule.up(keepOut.left(heading)),
          -keepOut.sideLeft(heading + 2),
          -keepOut.sideRight(heading + 2));
      add(
          heading,
          rule.down(keepOut.right(heading)),
          keepOut.sideRight(heading + 6),
          keepOut.sideLeft(heading + 6));
    }
  }

  /** Adds the line through the point in this heading, and returns it if the point is free. */
  @Nullable Span through(Point point, int heading) {
    long along = Heading.along(heading % 4, point);
    return add(heading % 4, Heading.offset(heading % 4, point), along, along);
  }

  /** Adds what is free of the line between two points. */
  void between(Point one, Point other) {
    int heading = Heading.of(one, other) % 4;
    long a = Heading.along(heading, one);
    long b = Heading.along(heading, other);
    if (heading % rule.step() == 0
        && Heading.offset(heading, one) == Heading.offset(heading, other)) {
      add(heading, Heading.offset(heading, one), Math.min(a, b), Math.max(a, b));
    }
  }

  /** The offsets, in the port's frame, of the lines so far that could run straight into it. */
  LongArrayList offsetsInto(Port port) {
    LongArrayList offsets = new LongArrayList();
    int heading = port.heading() % 4;
    int sign = port.heading() < 4 ? 1 : -1;
    for (int i = 0; i < usedCount[heading]; i++) {
      Span span = used[heading][i];
      if (port.admits(sign * span.offset)) {
        long near = sign > 0 ? span.from : -span.to;
        long beyond = near - port.edge(sign * span.offset);
        if (beyond >= 0 && beyond <= 4 * rule.pitch()) {
          offsets.add(sign * span.offset);
        }
      }
    }
    return offsets;
  }

  private @Nullable Span add(int heading, long offset, long from, long to) {
    if (offset < window.right(heading) || offset > window.left(heading)) {
      return null;
    }
    Span span = lines.get(4 * offset + heading);
    if (span == null) {
      span = freeSpans(heading, offset);
      lines.put(4 * offset + heading, span);
    }
    Span found = null;
    for (; span != null && span.from <= to; span = span.next) {
      if (from <= span.to) {
        use(span);
        found = span;
      }
    }
    return found;
  }

  private void use(Span span) {
    int heading = span.heading;
    if (!span.used) {
      span.used = true;

      if (usedCount[heading] == used[heading].length) {
        used[heading] = Arrays.copyOf(used[heading], 2 * usedCount[heading]);
      }
      used[heading][usedCount[heading]++] = span;
    }
  }

  /** The first free stretch of a line. */
  private Span freeSpans(int heading, long offset) {
    long[] extent = extents[heading];
    long first = window.back(heading, offset);
    long last = window.front(heading, offset);
    int count = 0;
    for (int i = 0; i < extent.length; i += 2) {
      if (extent[i] < offset && offset < extent[i + 1]) {
        long start = Math.max(keepOuts[i >> 1].back(heading, offset), first - 1);
        ends[i >> 1] = keepOuts[i >> 1].front(heading, offset);
        starts[count++] = (Math.min(start, last + 1) - first) << INDEX_BITS | i >> 1;
      }
    }
    steps += 10 + extent.length / 12 + 6L * count;
    Arrays.sort(starts, 0, count);
    Span head = Span.NOWHERE;
    Span tail = null;
    long free = first;
    int blocker = -1;
    for (int i = 0; i <= count && free <= last; i++) {
      int next = i == count ? -1 : (int) starts[i] & (1 << INDEX_BITS) - 1;
      long until = i == count ? last : Math.min(last, first + (starts[i] >> INDEX_BITS));
      if (free <= until) {
        Span span = new Span(heading, offset, free, until, blocker, next);
        if (tail == null) {
          head = span;
        } else {
          tail.next = span;
        }
        tail = span;
      }
      if (next >= 0 && ends[next] > free) {
        free = ends[next];
        blocker = next;
      }
    }
    return head;
  }

  /** The spans that cross this one, in order. Two diagonals must meet on the grid. */
  Span[] crossings(Span span) {
    if (span.crossings != null) {
      return span.crossings;
    }
    int count = 0;
    for (int heading = 0; heading < 4; heading += rule.step()) {
      boolean slanted = Heading.diagonal(heading) && Heading.diagonal(span.heading);
      long one = span.offsetIn(heading, span.from);
      long other = span.offsetIn(heading, span.to);
      long least = Math.min(one, other) - 1;
      long most = Math.max(one, other) + 1;
      Span[] spans = used[heading];
      for (int i = heading == span.heading ? 0 : usedCount[heading]; --i >= 0; ) {
        Span cross = spans[i];
        if (cross.offset < least
            || cross.offset > most
            || (slanted && (cross.offset - span.offset) % (2L * rule.grid()) != 0)) {
          continue;
        }
        long along = span.meet(cross);
        if (span.holds(along) && cross.holds(cross.meet(span))) {
          if (count == keys.length) {
            keys = Arrays.copyOf(keys, 2 * count);
            met = Arrays.copyOf(met, 2 * count);
          }
          keys[count] = (along - span.from) << INDEX_BITS | count;
          met[count++] = cross;
        }
      }
      steps += usedCount[heading] / 3;
    }
    Arrays.sort(keys, 0, count);
    Span[] crossings = new Span[count];
    span.positions = new long[count];
    for (int i = 0; i < count; i++) {
      crossings[i] = met[(int) keys[i] & (1 << INDEX_BITS) - 1];
      span.positions[i] = span.from + (keys[i] >> INDEX_BITS);
    }
    span.costs = new double[2 * count];
    Arrays.fill(span.costs, Double.POSITIVE_INFINITY);
    if (!span.priced) {
      span.toll = crowd.along(span.heading, span.offset, span.from, span.to);
      span.priced = true;
    }
    span.tolls = span.toll.upTo(span.positions);
    steps += crowd.size() / 6;
    span.briefCosts = span.costs.clone();
    span.crossings = crossings;
    visited.add(span);
    steps += 5L * count;
    return crossings;
  }
}
