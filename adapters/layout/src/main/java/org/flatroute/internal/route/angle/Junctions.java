package org.flatroute.internal.route.angle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.geometry.WireRule;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Holds a wire still where it meets another of its net, or a neck. */
final class Junctions {
  /** So many pitches of wire are held on each side of a junction. */
  private static final double HELD = 1.5;

  private Junctions() {}

  /** The nodes of a centre line; those near the junctions that lie on it are pinned. */
  static List<Node> pinned(
      ImmutableList<Point> path, ListIterable<Point> junctions, WireRule rule) {
    LengthIndexedLine line = new LengthIndexedLine(Polylines.of(path));
    double reach = HELD * (double) rule.pitch();
    MutableList<Double> held = Lists.mutable.empty();
    for (Coordinate at : junctions.collect(Polylines::at)) {
      double along = line.project(at);
      if (line.extractPoint(along).distance(at) <= rule.width()) {
        held.add(along);
      }
    }
    DoublePredicate isHeld = along -> held.anySatisfy(at -> Math.abs(along - at) <= reach + 1e-6);
    MutableList<Double> stops = held.flatCollect(at -> List.of(at - reach, at + reach)).sortThis();
    List<Node> nodes = new ArrayList<>();
    double run = 0;
    for (Point corner : path) {
      Node next = new Node(corner.x(), corner.y());
      if (!nodes.isEmpty()) {
        Node last = nodes.get(nodes.size() - 1);
        double length = last.distance(next);
        double before = run;
        for (double stop : stops) {
          if (stop > before + rule.width() / 4.0 && stop < run + length - rule.width() / 4.0) {
            nodes.add(last.towards(next, (stop - run) / length).asPinned());
            before = stop;
          }
        }
        run += length;
      }
      double at = run;
      nodes.add(
          isHeld.test(run) || stops.anySatisfy(stop -> Math.abs(stop - at) <= rule.width() / 4.0)
              ? next.asPinned()
              : next);
    }
    return nodes;
  }
}
