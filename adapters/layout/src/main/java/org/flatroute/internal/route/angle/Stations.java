package org.flatroute.internal.route.angle;

import java.util.ArrayList;
import java.util.List;

/** Puts nodes on a wire where it may have to bend or taper, without changing its shape. */
final class Stations {
  private Stations() {}

  /** Cuts pieces until none is much longer than its neighbours, or than this at an end. */
  static List<Node> graded(List<Node> nodes, double shortest, double ratio) {
    double[] sizes = new double[nodes.size()];
    for (int i = 0; i < sizes.length; i++) {
      boolean end = i == 0 || i + 1 == sizes.length;
      boolean bent =
          end || nodes.get(i).straightness(nodes.get(i - 1), nodes.get(i + 1)) < Shortcuts.SLIGHT;
      sizes[i] =
          bent
              ? shortest
              : Math.max(
                  shortest,
                  ratio
                      * Math.min(
                          nodes.get(i).distance(nodes.get(i - 1)),
                          nodes.get(i).distance(nodes.get(i + 1))));
    }
    List<Node> line = new ArrayList<>(List.of(nodes.get(0)));
    for (int i = 1; i < nodes.size(); i++) {
      Node a = nodes.get(i - 1);
      Node b = nodes.get(i);
      if (!a.pinned || !b.pinned) {
        cut(a, b, sizes[i - 1], sizes[i], ratio, line);
      }
      line.add(b);
    }
    return line;
  }

  private static void cut(
      Node a, Node b, double first, double last, double ratio, List<Node> line) {
    double length = a.distance(b);
    if (length <= 2 * Math.min(first, last)) {
      return;
    }
    if (first <= last) {
      Node next = a.towards(b, first / length);
      line.add(next);
      cut(next, b, first * ratio, last, ratio, line);
    } else {
      Node next = b.towards(a, last / length);
      cut(a, next, first, last * ratio, ratio, line);
      line.add(next);
    }
  }
}
