package org.flatroute.internal.route.angle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.threads.Parallel;

/**
 * Spreads taut wires. A round finds the {@link Balance} of all wires together, so that a whole
 * bundle opens at once; then each wire moves as far towards that as is legal, the outermost first.
 */
final class Relaxation {
  /** Nodes are at least so many pitches apart, and further by the grading from one to the next. */
  static final double SHORTEST = 3;

  private static final double GRADING = 2.5;

  /** A gap about doubles in a round; there are so many more than that calls for, up to the most. */
  private static final int SPARE_ROUNDS = 2;

  private static final int MOST_ROUNDS = 10;

  private static final int SWEEPS = 12;

  /**
   * How often each wire tries to arrive in one round, and how often it halves a move that is not
   * legal.
   */
  private static final int PASSES = 3;

  private static final int HALVINGS = 2;

  private final Balance balance;
  private final FreeWire wire;
  private final EdgeGrid grid;

  /** By node: the share of its move that it has made. */
  private final double[] done;

  private final double furthest;

  private Relaxation(Balance balance, EdgeGrid grid) {
    this.balance = balance;
    this.grid = grid;
    wire = balance.wire;
    done = new double[balance.moves.length];
    furthest = Arrays.stream(balance.moves).map(Math::abs).max().orElse(0);
  }

  static void run(List<FreeWire> wires, EdgeGrid grid, BooleanSupplier stopped) {
    double growth =
        wires.stream()
            .mapToDouble(wire -> wire.room() / (Balance.FLOOR * wire.pitch()))
            .max()
            .orElse(0);
    int rounds =
        growth == 0
            ? 0
            : Math.min(
                MOST_ROUNDS, SPARE_ROUNDS + (int) Math.round(Math.log1p(growth) / Math.log(2)));
    for (int round = 0; round < rounds && !stopped.getAsBoolean(); round++) {
      wires.forEach(
          wire -> wire.publish(Stations.graded(wire.nodes, SHORTEST * wire.pitch(), GRADING)));
      List<Balance> balances =
          Parallel.map(Lists.mutable.withAll(wires), wire -> new Balance(wire, grid));
      Parallel.each(balances.size(), i -> balances.get(i).connect(balances));
      for (int sweep = 1; sweep <= 2 * SWEEPS; sweep++) {
        balances.forEach(Balance::sweep);
        if (sweep % (SWEEPS / 2) == 0 && sweep < 2 * SWEEPS) {
          balances.forEach(Balance::guard);
        }
      }
      MutableList<Relaxation> all =
          Lists.mutable.withAll(balances).collect(balance -> new Relaxation(balance, grid));
      MutableList<Relaxation> waiting =
          all.select(each -> each.furthest > each.wire.pitch() / 16)
              .sortThisByDouble(each -> -each.furthest);
      for (int pass = 0; pass < PASSES && !stopped.getAsBoolean(); pass++) {
        waiting.removeIf(Relaxation::advance);
        waiting.reverseThis();
      }
      all.each(Relaxation::restation);
    }
  }

  /** Moves each node as far as it can. Returns whether all have arrived. */
  private boolean advance() {
    Clearance clearance = new Clearance(wire, grid, Clearance.SHARPEST);
    double[] shares = new double[done.length];
    Arrays.setAll(shares, i -> Math.abs(balance.moves[i]) < clearance.margin ? done[i] : 1);
    List<Node> line = new ArrayList<>(wire.nodes);
    BitSet doubtful = new BitSet();
    IntStream.range(0, done.length).filter(i -> shares[i] != done[i]).forEach(doubtful::set);
    boolean arrived = true;
    for (int round = 0; !doubtful.isEmpty(); round++) {
      doubtful.stream()
          .forEach(
              i ->
                  line.set(
                      i, shares[i] == done[i] ? wire.nodes.get(i) : balance.moved(i, shares[i])));
      doubtful = faults(wire, clearance, line, doubtful);
      for (int i = doubtful.nextSetBit(0); i >= 0; i = doubtful.nextSetBit(i + 1)) {
        shares[i] =
            round < HALVINGS || shares[i] - done[i] > 0.6 ? (shares[i] + done[i]) / 2 : done[i];
        arrived = false;
      }
    }
    wire.changed |= !Arrays.equals(shares, done);
    System.arraycopy(shares, 0, done, 0, done.length);
    wire.publish(line);
    return arrived;
  }

  /** The moved nodes that are to blame for a fault near those that have just been set. */
  private static BitSet faults(FreeWire wire, Clearance clearance, List<Node> line, BitSet set) {
    int last = line.size() - 1;
    BitSet blamed = new BitSet();
    for (int end = 0; end < 2; end++) {
      int beside = end == 0 ? 1 : last - 1;
      if (line.get(beside) == wire.nodes.get(beside)) {
        line.set(end * last, wire.nodes.get(end * last));
      } else if (set.get(beside) && !clearance.aim(line, end)) {
        blamed.set(beside);
      }
    }
    IntPredicate moved = i -> i > 0 && i < last && line.get(i) != wire.nodes.get(i);
    for (int i = 0; i < last; i++) {
      int next = set.nextSetBit(Math.max(0, i - 1));
      if (next < 0 || next > i + 2) {
        continue;
      }
      boolean anew = moved.test(i) || moved.test(i + 1);
      clearance.blockers.clear();
      // A piece is judged again when its own nodes are set.
      if (anew
          && (set.get(i) || set.get(i + 1))
          && !clearance.piece(
              line,
              i,
              !moved.test(i) && !moved.test(i - 1),
              !moved.test(i + 1) && !moved.test(i + 2))) {
        blamed.set(i, i + 2);
      }
      if ((anew || moved.test(i - 1)) && !clearance.bends(line, i)) {
        blamed.set(Math.max(0, i - 1), i + 2);
      }
    }
    blamed.stream().filter(moved.negate()).boxed().toList().forEach(blamed::clear);
    return blamed;
  }

  /**
   * Adds a node where a long piece passes a corner, and takes out those that crowd each other or
   * have fallen behind.
   */
  private void restation() {
    List<Node> before = wire.nodes;
    Set<Node> behind = new HashSet<>();
    List<Node> line = new ArrayList<>();
    Map<Node, Double> slacks = new IdentityHashMap<>();
    for (int i = 0; i < before.size(); i++) {
      Node at = before.get(i);
      line.add(at);
      slacks.put(at, balance.slack(i));
      if (done[i] < 0.5 && balance.isInward(i)) {
        behind.add(at);
      }
      if (i + 1 < before.size()
          && balance.pinches[i] > 0
          && !(at.pinned && before.get(i + 1).pinned)) {
        line.add(at.towards(before.get(i + 1), balance.pinches[i]));
      }
    }
    wire.nodes = line;
    Shortcuts shortcuts = new Shortcuts(wire, grid);
    for (int i = 1; i + 1 < wire.nodes.size(); i++) {
      Node at = wire.nodes.get(i);
      Node previous = wire.nodes.get(i - 1);
      Node next = wire.nodes.get(i + 1);
      double slack = slacks.getOrDefault(at, 0.0);
      if (behind.contains(at)
          || (previous.distance(next) < SHORTEST * wire.pitch() + 2 * slack
              && at.offLine(previous, next) < (wire.pitch() + slack) / 8)) {
        shortcuts.remove(i);
      }
    }
    wire.publish(wire.nodes);
  }
}
