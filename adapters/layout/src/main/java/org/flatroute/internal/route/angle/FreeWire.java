package org.flatroute.internal.route.angle;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.flatroute.internal.geometry.WireRule;
import org.jspecify.annotations.Nullable;

/** A wire that may take any shape between its ends. */
final class FreeWire extends EdgeGrid.Body {
  /** Counts the wires of the design. */
  final int number;

  final WireRule rule;

  /** Its rule where it has all the room that it wants. */
  final WireRule widest;

  /** The gap beyond its spacing that it wants to keep. */
  final double spread;

  /** For its start and its end: the pin in which that may slide, if any. */
  final @Nullable PinEntry[] entries = new PinEntry[2];

  List<Node> nodes;

  /** Whether it differs from the wire that it was made of. */
  boolean changed;

  /** The places at which it has failed the check, and keeps its least width. */
  final MutableList<Node> faults = Lists.mutable.empty();

  private final EdgeGrid grid;
  private int[] edges = {};
  private List<Node> shown = List.of();

  FreeWire(
      int number,
      int net,
      WireRule rule,
      WireRule widest,
      double spread,
      List<Node> nodes,
      EdgeGrid grid) {
    super(net, rule.width() / 2.0, rule.spacing(), false);
    this.number = number;
    this.rule = rule;
    this.widest = widest;
    this.spread = spread;
    this.nodes = nodes;
    this.grid = grid;
  }

  double pitch() {
    return (double) rule.pitch();
  }

  /** How much wider it may get on each side, with the spacing that this needs. */
  double growth() {
    return (widest.width() - rule.width()) / 2.0 + (widest.spacing() - rule.spacing()) / 2.0;
  }

  /** The slack that it wants beside a wire like itself. */
  double room() {
    return 2 * growth() + spread;
  }

  /** Takes these nodes, and shows them to the other wires. */
  void publish(List<Node> line) {
    nodes = line;
    // A piece that is as it was keeps its edge.
    ObjectIntHashMap<Node> places = new ObjectIntHashMap<>(edges.length);
    for (int i = 0; i < edges.length; i++) {
      places.put(shown.get(i), i);
    }
    int[] next = new int[line.size() - 1];
    for (int i = 0; i < next.length; i++) {
      int old = places.getIfAbsent(line.get(i), -1);
      next[i] = old >= 0 && shown.get(old + 1) == line.get(i + 1) ? edges[old] : -1;
      if (next[i] >= 0) {
        edges[old] = -1;
        grid.places[next[i]] = i;
      }
    }
    for (int edge : edges) {
      if (edge >= 0) {
        grid.remove(edge);
      }
    }
    for (int i = 0; i < next.length; i++) {
      next[i] =
          next[i] >= 0
              ? next[i]
              : grid.add(
                  line.get(i).x, line.get(i).y, line.get(i + 1).x, line.get(i + 1).y, this, i);
    }
    edges = next;
    shown = line;
  }
}
