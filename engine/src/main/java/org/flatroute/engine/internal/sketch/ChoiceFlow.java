package org.flatroute.engine.internal.sketch;

import java.util.BitSet;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.flatroute.engine.internal.primitives.MinCostFlow;
import org.flatroute.engine.internal.run.Run;
import org.flatroute.engine.internal.sketch.WalkSearch.Found;
import org.jspecify.annotations.Nullable;

/**
 * Gives terminals a choice each, by a minimum-cost flow from triangle to triangle within the
 * capacities of the edges. The flow runs between the triangles' circumcentres, along the middle of
 * each channel. It is read off as wires that do not cross.
 *
 * <p>A node is a triangle, or a terminal after the triangles. An arc is a side: to the triangle
 * beyond it, or to the terminal whose port it is. The complement of a wall is the arc from its
 * terminal.
 */
final class ChoiceFlow extends MinCostFlow {
  private final StrandOrder order;
  private final Ports ports;
  private final int triangles;

  /** By side: the flow that leaves its triangle there, less that which enters. */
  private final int[] flow;

  private final int[] capacity;
  private final double[] cost;

  /** By terminal: whether it is a choice, and whether one that is still free. */
  private final boolean[] choice;

  private final boolean[] free;

  /** By edge: the places of the ways that have been read off. */
  private final IntObjectHashMap<BitSet> taken = new IntObjectHashMap<>();

  /** For wires of this net's rule, to these choices. */
  ChoiceFlow(StrandOrder order, Ports ports, int net, ImmutableIntList choices) {
    super(order.twin.length / 3 + ports.walls.length);
    this.order = order;
    this.ports = ports;
    int sides = order.twin.length;
    triangles = sides / 3;
    flow = new int[sides];
    capacity = new int[sides];
    cost = new double[sides];
    double[] centres = new double[2 * triangles];
    for (int triangle = 0; triangle < triangles; triangle++) {
      centre(triangle, centres);
    }
    for (int side = 0; side < sides; side++) {
      int twin = order.twin[side];
      double x = twin < 0 ? order.x(side, 0.5) : centres[twin / 3 * 2];
      double y = twin < 0 ? order.y(side, 0.5) : centres[twin / 3 * 2 + 1];
      cost[side] =
          1 + order.metrics.length(x - centres[side / 3 * 2], y - centres[side / 3 * 2 + 1]);
      double room = order.capacity[side] - 2.0 * order.metrics.between(WireMetrics.WALL, net);
      capacity[side] = room < 0 ? 0 : 1 + (int) (room / order.metrics.pitch(net));
    }
    choice = new boolean[ports.walls.length];
    choices.forEach(terminal -> choice[terminal] = true);
    free = choice.clone();
  }

  /** The circumcentre, or the middle of the longest side if that is outside the triangle. */
  private void centre(int triangle, double[] centres) {
    double total = 0;
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
      int second = order.next[side];
      double facing = squared(second);
      double weight = facing * (squared(side) + squared(order.next[second]) - facing);
      if (weight < 0) {
        centres[2 * triangle] = order.x(second, 0.5);
        centres[2 * triangle + 1] = order.y(second, 0.5);
        return;
      }
      centres[2 * triangle] += weight * order.xs[side];
      centres[2 * triangle + 1] += weight * order.ys[side];
      total += weight;
    }
    centres[2 * triangle] /= total;
    centres[2 * triangle + 1] /= total;
  }

  private double squared(int side) {
    double dx = order.xs[order.next[side]] - order.xs[side];
    double dy = order.ys[order.next[side]] - order.ys[side];
    return dx * dx + dy * dy;
  }

  /** Sends one more unit from the terminal, if it can reach a free choice. */
  void send(int terminal, Run run) {
    run.spend(5L * send(triangles + terminal));
  }

  @Override
  protected boolean isSink(int node) {
    return node >= triangles && free[node - triangles];
  }

  @Override
  protected void leave(int node) {
    if (node < triangles) {
      leaveTriangle(node);
    } else {
      leaveTerminal(node);
    }
  }

  private void leaveTriangle(int node) {
    for (int side = 3 * node; side < 3 * node + 3; side++) {
      int terminal = ports.terminal[side];
      if (order.twin[side] >= 0 && flow[side] < capacity[side]) {
        relax(node, order.twin[side] / 3, side, flow[side] < 0 ? -cost[side] : cost[side]);
      } else if (terminal >= 0 && (flow[side] < 0 || (flow[side] == 0 && choice[terminal]))) {
        relax(node, triangles + terminal, side, flow[side] < 0 ? -cost[side] : cost[side]);
      }
    }
  }

  private void leaveTerminal(int node) {
    for (int wall : ports.walls[node - triangles]) {
      if (flow[wall] > 0 || (flow[wall] == 0 && !choice[node - triangles])) {
        relax(node, wall / 3, ~wall, flow[wall] > 0 ? -cost[wall] : cost[wall]);
      }
    }
  }

  @Override
  protected int push(int arc, int to) {
    if (to >= triangles) {
      free[to - triangles] = false;
    }
    int side = arc < 0 ? ~arc : arc;
    flow[side] += arc < 0 ? -1 : 1;
    if (order.twin[side] >= 0) {
      flow[order.twin[side]]--;
    }
    return arc < 0 ? triangles + ports.terminal[side] : side / 3;
  }

  /** What a choice is worth: how much longer the flow would be without it. */
  double worth(int terminal) {
    return worthOfSink(triangles + terminal);
  }

  /**
   * The way of the terminal's unit, or null if it sends none. Its gaps are those among the ways
   * that were asked for before.
   */
  @Nullable Found wayOf(int net, int terminal) {
    for (int wall : ports.walls[terminal]) {
      IntArrayList sides = new IntArrayList();
      IntArrayList gaps = new IntArrayList();
      int place = 0;
      for (int side = wall; flow[side] < 0; ) {
        sides.add(side);
        gaps.add(take(side, place));
        int second = order.next[side];
        int third = order.next[second];
        int exit = place < flow[third] ? third : second;
        if (order.twin[exit] < 0) {
          Walk walk = new Walk(net, terminal, ports.terminal[exit], sides.with(exit).toArray());
          return new Found(Lists.mutable.with(walk), gaps.with(0), Lists.mutable.empty());
        }
        place = exit == third ? place : flow[second] + flow[side] + place;
        side = order.twin[exit];
      }
    }
    return null;
  }

  /** Takes a place among the units that enter by a side, and returns its gap on the edge. */
  private int take(int side, int place) {
    int edge = order.edge(side);
    int position = edge == side ? place : -flow[side] - 1 - place;
    BitSet places = taken.getIfAbsentPut(edge, BitSet::new);
    places.set(position);
    return places.get(0, position).cardinality();
  }
}
