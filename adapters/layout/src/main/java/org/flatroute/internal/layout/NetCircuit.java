package org.flatroute.internal.layout;

import java.util.List;
import java.util.TreeMap;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.model.Floorplan.AccessVia;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * A net's new wires as a {@link Network}, whose first nodes are its terminals. Pins, vias, rings
 * and old wiring have no resistance, and nor has the part of a wire that lies within them.
 */
final class NetCircuit {
  final Network network = new Network();

  /** Fixed metal or a straight piece of new wire; the nodes on a piece go by their share of it. */
  private record Part(
      int node,
      @Nullable Geometry shape,
      LineSegment line,
      int wire,
      int width,
      int endWidth,
      TreeMap<Double, Integer> taps) {}

  private final MutableList<Part> fixed = Lists.mutable.empty();
  private final MutableList<MutableList<Part>> wires = Lists.mutable.empty();
  private final HPRtree index = new HPRtree();

  /** Takes the net's fixed metal on the layer. */
  NetCircuit(PlanNet net, ListIterable<Metal> metal, NetRoute route) {
    for (Terminal terminal : net.terminals()) {
      int node = network.addNode();
      AccessVia via = terminal.via();
      if (via == null) {
        addFixed(node, terminal.shape());
      } else {
        route
            .vias()
            .select(
                placed ->
                    placed.name().equals(via.name())
                        && moved(via.onPinLayer(), placed.at()).intersects(terminal.shape()))
            .each(placed -> addFixed(node, moved(via.onLayer(), placed.at())));
      }
    }
    metal
        .select(each -> each.source().isWiring())
        .each(each -> addFixed(network.addNode(), each.shape()));
    route.paths().forEachWithIndex((path, i) -> addWire(path, route, i, net.width()));
    route.necks().each(neck -> addWire(neck.path(), route, -1, neck.width()));
    fixed.each(this::joinFixed);
    for (MutableList<Part> wire : wires.select(MutableList::notEmpty)) {
      attach(wire.getFirst(), 0);
      attach(wire.getLast(), 1);
    }
    wires.each(wire -> wire.each(this::joinTaps));
  }

  private static Geometry moved(Geometry shape, Point to) {
    return AffineTransformation.translationInstance(to.x(), to.y()).transform(shape);
  }

  private void addFixed(int node, Geometry shape) {
    fixed.add(new Part(node, shape, new LineSegment(), -1, 0, 0, new TreeMap<>()));
    index.insert(shape.getEnvelopeInternal(), fixed.getLast());
  }

  private void addWire(ImmutableList<Point> path, NetRoute route, int number, int width) {
    MutableList<Part> pieces = Lists.mutable.empty();
    int node = network.addNode();
    for (int i = 1; i < path.size(); i++) {
      LineSegment line =
          new LineSegment(
              path.get(i - 1).x(), path.get(i - 1).y(), path.get(i).x(), path.get(i).y());
      int own =
          number < 0 || route.widths().isEmpty() ? width : route.widths().get(number).get(i - 1);
      boolean tapers =
          number >= 0 && route.widths().notEmpty() && Ribbon.is(path, route.widths().get(number));
      Part piece =
          new Part(
              -1,
              null,
              line,
              wires.size(),
              own,
              tapers ? route.widths().get(number).get(i) : own,
              new TreeMap<>());
      piece.taps.put(0.0, node);
      node = network.addNode();
      piece.taps.put(1.0, node);
      pieces.add(piece);
      index.insert(new Envelope(line.p0, line.p1), piece);
    }
    wires.add(pieces);
  }

  private MutableList<Part> near(Envelope box, double reach) {
    Envelope grown = new Envelope(box);
    grown.expandBy(reach);
    MutableList<Part> found = Lists.mutable.empty();
    index.query(grown, part -> found.add((Part) part));
    return found;
  }

  private void joinFixed(Part part) {
    Geometry shape = part.shape;
    for (Part other : shape == null ? List.<Part>of() : near(shape.getEnvelopeInternal(), 0)) {
      if (other.node > part.node && other.shape != null && other.shape.intersects(shape)) {
        network.join(part.node, other.node, 0, 0);
      }
    }
  }

  /** Joins an end of a wire to the fixed metal that it lies on, or else to the nearest wire. */
  private void attach(Part piece, double end) {
    Coordinate at = piece.line.pointAlong(end);
    MutableList<Part> near =
        near(new Envelope(at), 2.0 * piece.width).reject(part -> part.wire == piece.wire);
    Part host = near.minByOptional(part -> distance(part, at)).orElse(null);
    if (host == null) {
      return;
    }
    if (host.shape != null) {
      double edge = distance(host, at) < 0 ? leaves(piece.line, host.shape, end) : end;
      network.join(tap(piece, edge), host.node, 0, 0);
    } else {
      network.join(tap(piece, end), tap(host, host.line.segmentFraction(at)), 0, 0);
    }
  }

  /** From the edge of the part; within fixed metal, less than from any wire. */
  private static double distance(Part part, Coordinate at) {
    if (part.shape == null) {
      return Math.max(0, part.line.distance(at) - part.width / 2.0);
    }
    return SimplePointInAreaLocator.isContained(at, part.shape)
        ? -1
        : part.shape.distance(part.shape.getFactory().createPoint(at));
  }

  /** The share of the line at which, coming from one end, it first leaves the shape. */
  private static double leaves(LineSegment line, Geometry shape, double end) {
    double nearest = 1 - end;
    for (Polygon part : Polygons.parts(shape)) {
      for (int hole = -1; hole < part.getNumInteriorRing(); hole++) {
        Coordinate[] ring =
            (hole < 0 ? part.getExteriorRing() : part.getInteriorRingN(hole)).getCoordinates();
        for (int i = 1; i < ring.length; i++) {
          Coordinate crossing =
              Envelope.intersects(line.p0, line.p1, ring[i - 1], ring[i])
                  ? line.intersection(new LineSegment(ring[i - 1], ring[i]))
                  : null;
          double share = crossing == null ? nearest : line.segmentFraction(crossing);
          nearest = Math.abs(share - end) < Math.abs(nearest - end) ? share : nearest;
        }
      }
    }
    return nearest;
  }

  private int tap(Part piece, double share) {
    return piece.taps.computeIfAbsent(share, absent -> network.addNode());
  }

  private void joinTaps(Part piece) {
    piece.taps.forEach(
        (share, node) -> {
          var next = piece.taps.higherEntry(share);
          if (next != null) {
            double length = (next.getKey() - share) * piece.line.getLength();
            double from = piece.width + share * (piece.endWidth - piece.width);
            double to = piece.width + next.getKey() * (piece.endWidth - piece.width);
            network.join(
                node,
                next.getValue(),
                length,
                Math.abs(to - from) < 1e-6 * from
                    ? length / from
                    : length * Math.log(to / from) / (to - from));
          }
        });
  }
}
