package org.flatroute.internal.flatten;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.design.NetPath.Wire;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.geometry.Strokes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Traces the centre line of an old wire from pin to pin. Its pieces may cross at corners, overlap,
 * or stop short of each other by as much as their metal covers.
 */
final class StandingLine {
  /** What a step that leaves the centre lines costs for each unit, so that it cuts no corner. */
  private static final double LEAP = 1000;

  /** A piece, and the points on it by their share of its length. */
  private record Span(LineSegment line, double width, TreeMap<Double, Node> taps) {}

  private static final class Node {
    final Coordinate at;
    final Map<Node, Double> steps = new LinkedHashMap<>();
    double cost = Double.POSITIVE_INFINITY;
    @Nullable Node previous;

    Node(Coordinate at) {
      this.at = at;
    }

    void link(Node other, double price) {
      steps.merge(other, price, Math::min);
      other.steps.merge(this, price, Math::min);
    }
  }

  private final MutableList<Span> spans;
  private final int grid;

  private StandingLine(ListIterable<Wire> wires, int grid) {
    this.grid = grid;
    spans = Lists.mutable.empty();
    for (Wire wire : wires) {
      Strokes.Stroke stroke = wire.stroke();
      if (stroke != null && !stroke.from().equals(stroke.to())) {
        spans.add(
            new Span(
                new LineSegment(Polylines.at(stroke.from()), Polylines.at(stroke.to())),
                wire.width(),
                new TreeMap<>()));
      }
    }
  }

  /** The corners of the shortest way between the two shapes, or null if the wires give none. */
  static @Nullable ImmutableList<Point> between(
      Geometry one, Geometry other, ListIterable<Wire> wires, int grid) {
    StandingLine tracer = new StandingLine(wires, grid);
    Node start = new Node(new Coordinate());
    Node end = new Node(new Coordinate());
    tracer.spans.forEachWithIndex(
        (span, i) -> {
          tracer.spans.subList(0, i).each(earlier -> meet(span, earlier));
          tracer.enter(span, one, start);
          tracer.enter(span, other, end);
        });
    for (Span span : tracer.spans) {
      Lists.mutable
          .withAll(span.taps.values())
          .reduce(
              (a, b) -> {
                a.link(b, a.at.distance(b.at));
                return b;
              });
    }
    spread(start);
    MutableList<Coordinate> way = Lists.mutable.empty();
    for (Node node = end.previous; node != null && node != start; node = node.previous) {
      way.add(node.at);
    }
    return way.size() < 2 ? null : corners(way.reverseThis());
  }

  private static Node tap(Span span, Coordinate near) {
    return span.taps.computeIfAbsent(
        span.line.segmentFraction(near), share -> new Node(span.line.pointAlong(share)));
  }

  private static void meet(Span one, Span other) {
    if (one.line.distance(other.line) <= (one.width + other.width) / 2) {
      Coordinate[] nearest = one.line.closestPoints(other.line);
      tap(one, nearest[0]).link(tap(other, nearest[1]), LEAP * nearest[0].distance(nearest[1]));
    }
  }

  /** A piece ends on a pin with the end that lies on it, or else where it comes nearest. */
  private void enter(Span span, Geometry pin, Node node) {
    GeometryFactory factory = pin.getFactory();
    Geometry line = span.line.toGeometry(factory);
    if (!pin.isWithinDistance(line, span.width)) {
      return;
    }
    for (LineSegment outward : List.of(span.line, new LineSegment(span.line.p1, span.line.p0))) {
      Node tip = new Node(tip(outward, span.width));
      if (pin.isWithinDistance(factory.createPoint(tip.at), Math.sqrt(2) * grid)) {
        tap(span, outward.p1).link(tip, tip.at.distance(outward.p1));
        tip.link(node, 0);
        return;
      }
    }
    Coordinate[] nearest = DistanceOp.nearestPoints(line, pin);
    tap(span, nearest[0]).link(node, LEAP * (span.width + nearest[0].distance(nearest[1])));
  }

  /** Where the metal of a piece ends, which for a slanted one is beyond its point. */
  private Coordinate tip(LineSegment outward, double width) {
    int dx = (int) Math.signum(outward.p1.x - outward.p0.x);
    int dy = (int) Math.signum(outward.p1.y - outward.p0.y);
    int far = (int) (4 * width) + 4 * grid;
    Point drawnBack =
        Strokes.of(
                Lists.immutable.with(new Point(0, 0), new Point(dx * far, dy * far)),
                (int) width,
                grid)
            .get(0)
            .from();
    return new Coordinate(outward.p1.x + drawnBack.x(), outward.p1.y + drawnBack.y());
  }

  /** Dijkstra's search. */
  private static void spread(Node start) {
    PriorityQueue<Map.Entry<Double, Node>> queue = new PriorityQueue<>(Map.Entry.comparingByKey());
    start.cost = 0;
    queue.add(Map.entry(0.0, start));
    while (!queue.isEmpty()) {
      Node node = queue.remove().getValue();
      node.steps.forEach(
          (next, price) -> {
            if (node.cost + price < next.cost) {
              next.cost = node.cost + price;
              next.previous = node;
              queue.add(Map.entry(next.cost, next));
            }
          });
    }
  }

  private static @Nullable ImmutableList<Point> corners(MutableList<Coordinate> way) {
    Geometry line =
        DouglasPeuckerSimplifier.simplify(
            Polylines.of(way.collect(Polylines::nearest).toImmutable()), 0);
    return line.getLength() == 0
        ? null
        : Lists.immutable.with(line.getCoordinates()).collect(Polylines::nearest);
  }
}
