package org.flatroute.internal.route.refine;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.wiring.Crowd;
import org.jspecify.annotations.Nullable;

/** A free stretch of a line on which the centre of a wire may run. */
final class Span {
  private static final long[] NO_POSITIONS = {};
  private static final double[] NO_COSTS = {};

  /** Stands for the stretches of a line that has none. */
  static final Span NOWHERE = new Span(0, 0, Long.MAX_VALUE, Long.MAX_VALUE, -1, -1);

  /** For two headings: how an offset in the second grows along the first, and to its left. */
  private static final long[] SLOPES = new long[16];

  private static final long[] DRIFTS = new long[16];

  static {
    for (int pair = 0; pair < SLOPES.length; pair++) {
      int own = pair / 4;
      int left = pair % 4 + 2;
      SLOPES[pair] = Heading.along(left, Heading.along(own, 1, 0), Heading.along(own, 0, 1));
      DRIFTS[pair] =
          Heading.along(left, Heading.along(own + 2, 1, 0), Heading.along(own + 2, 0, 1));
    }
  }

  /** One of the four headings from east to north-west. */
  final int heading;

  final long offset;
  final long from;
  final long to;

  /** The next free stretch of its line. */
  @Nullable Span next;

  /** The obstacles at its two ends, or -1 at the border of the window. */
  final int firstBlocker;

  final int lastBlocker;

  /** The stubs of targets that lie on it. */
  ImmutableList<Stub> goals = Lists.immutable.empty();

  /** Whether it is part of the arrangement. */
  boolean used;

  /** The spans that a wire can turn onto, in order along this one; null until it is visited. */
  Span @Nullable [] crossings;

  /** What running on it costs for crowding; known once it is visited. */
  Crowd.Toll toll = Crowd.FREE;

  boolean priced;

  /** That toll up to each crossing; null if it is free. */
  double @Nullable [] tolls;

  long[] positions = NO_POSITIONS;

  /** The least cost so far of passing each crossing forwards, then backwards. */
  double[] costs = NO_COSTS;

  /** The same, for wires that have only just bent onto it. */
  double[] briefCosts = NO_COSTS;

  Span(int heading, long offset, long from, long to, int firstBlocker, int lastBlocker) {
    this.heading = heading;
    this.offset = offset;
    this.from = from;
    this.to = to;
    this.firstBlocker = firstBlocker;
    this.lastBlocker = lastBlocker;
  }

  /** The offset, in another heading's frame, of the point so far along this line. */
  long offsetIn(int other, long along) {
    return (SLOPES[4 * heading + other] * along + DRIFTS[4 * heading + other] * offset)
        >> (heading & 1);
  }

  /** How far along this line the other crosses it. */
  long meet(Span other) {
    int pair = 4 * heading + other.heading;
    long scaled = (other.offset << (heading & 1)) - DRIFTS[pair] * offset;
    return (heading & other.heading & 1) == 1 ? scaled * SLOPES[pair] / 4 : scaled * SLOPES[pair];
  }

  boolean holds(long along) {
    return from <= along && along <= to;
  }
}
