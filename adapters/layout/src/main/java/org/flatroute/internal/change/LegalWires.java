package org.flatroute.internal.change;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.ListMultimap;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.check.Violation;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;

/** Sorts out which of an earlier report's wires are still legal, and still lead somewhere. */
final class LegalWires {
  /** How far from what it ends on the end of a wire may be, for rounding. */
  private static final double ON = 2;

  private record Part(NetRoute route, Geometry metal) {}

  private final FlatDesign input;
  private final Map<String, PlanNet> nets;
  private final Function<ImmutableList<NetRoute>, ImmutableList<Violation>> check;
  private final ListMultimap<String, Metal> fixed;
  private final Map<String, MutableList<Part>> parts = new LinkedHashMap<>();

  private final Set<String> open = new HashSet<>();

  /** Takes a check of some nets' wires. */
  LegalWires(
      FlatDesign input,
      Map<String, PlanNet> nets,
      Function<ImmutableList<NetRoute>, ImmutableList<Violation>> check) {
    this.input = input;
    this.nets = nets;
    this.check = check;
    fixed = input.plan().metal().select(metal -> metal.net() != null).groupBy(Metal::net);
  }

  /** What stays of each net; it is routed if that makes every connection. */
  ImmutableList<NetRoute> of(ImmutableList<NetRoute> previous) {
    for (NetRoute route : previous) {
      int width = Objects.requireNonNull(nets.get(route.name())).width();
      MutableList<NetRoute> own =
          canBeDrawn(route, width) ? RouteParts.of(route, width) : Lists.mutable.empty();
      parts.put(
          route.name(), own.collect(part -> new Part(part, Polylines.together(input.metal(part)))));
      prune(route.name());
    }
    while (true) {
      ImmutableList<NetRoute> kept = Lists.immutable.withAll(parts.keySet()).collect(this::route);
      ImmutableList<Violation> faults =
          kept.isEmpty() ? Lists.immutable.empty() : check.apply(kept);
      if (faults.isEmpty()) {
        return kept;
      }
      Set<String> mended = new HashSet<>();
      faults.each(fault -> drop(fault, mended));
      if (mended.isEmpty()) {
        return kept.take(0);
      }
      mended.forEach(this::prune);
    }
  }

  private boolean canBeDrawn(NetRoute route, int width) {
    Envelope die = input.plan().die().getEnvelopeInternal();
    return (route.width() == width || route.width() == 0)
        && route
            .paths()
            .allSatisfy(
                path ->
                    path.distinct().size() > 1
                        && path.allSatisfy(at -> die.contains(at.x(), at.y())))
        && route
            .necks()
            .allSatisfy(neck -> neck.width() > 0 && neck.width() <= width && neck.length() > 0)
        && route.vias().allSatisfy(via -> input.design().library().vias().find(via.name()) != null)
        && (route.widths().isEmpty()
            || route
                .widths()
                .corresponds(
                    route.paths(),
                    (each, path) ->
                        (each.size() == path.size() - 1
                                || (input.plan().finish().anyAngle() && Ribbon.is(path, each)))
                            && each.min() >= width
                            && each.max() <= die.maxExtent()));
  }

  private NetRoute route(String name) {
    NetRoute none = RouteParts.empty(name, Objects.requireNonNull(nets.get(name)).width());
    NetRoute state =
        new NetRoute(
            name, !open.contains(name), 0, none.width(), none.paths(), none.vias(), none.opens());
    return RouteParts.joined(state, Objects.requireNonNull(parts.get(name)).collect(Part::route));
  }

  /**
   * Takes away the part nearest to a fault. One fault is enough for each net in a round, since the
   * others may be of the same part.
   */
  private void drop(Violation fault, Set<String> mended) {
    MutableList<String> blamed =
        fault.metal().collect(Metal::net).toList().select(parts::containsKey);
    Point at = fault.at();
    if (fault.kind() == Violation.Kind.OPEN) {
      blamed.select(open::add, mended);
    } else if (at != null && blamed.noneSatisfy(mended::contains)) {
      Geometry spot = input.plan().die().getFactory().createPoint(Polylines.at(at));
      Part nearest =
          (blamed.isEmpty() ? Lists.mutable.withAll(parts.keySet()) : blamed)
              .flatCollect(parts::get)
              .minByOptional(part -> part.metal.distance(spot))
              .orElse(null);
      if (nearest == null) {
        blamed.select(open::add, mended);
      } else if (!mended.contains(nearest.route.name())) {
        Objects.requireNonNull(parts.get(nearest.route.name())).remove(nearest);
        mended.add(nearest.route.name());
      }
    }
  }

  /** Takes away the wires that end on nothing, and the necks and vias that they led to. */
  private void prune(String name) {
    MutableList<Part> own = Objects.requireNonNull(parts.get(name));
    MutableList<Geometry> ground =
        fixed
            .get(name)
            .collectIf(
                metal -> metal.source().isPin() || metal.source().isWiring(),
                Metal::shape,
                Lists.mutable.empty());
    for (boolean again = true; again; ) {
      MutableList<Part> held = own.select(part -> isHeld(part, ground, own));
      again = own.retainAll(held);
    }
  }

  private boolean isHeld(Part part, MutableList<Geometry> ground, MutableList<Part> own) {
    MutableList<Geometry> others = own.collectIf(other -> other != part, Part::metal);
    if (part.route.vias().notEmpty()) {
      return others.withAll(ground).anySatisfy(other -> other.isWithinDistance(part.metal, 0));
    }
    ImmutableList<Point> line =
        part.route.paths().isEmpty()
            ? part.route.necks().getOnly().path()
            : part.route.paths().getOnly();
    others.addAll(ground);
    return Lists.immutable
        .with(line, line.toReversed())
        .collect(way -> end(way, part.route.width()))
        .allSatisfy(end -> others.anySatisfy(other -> other.isWithinDistance(end, ON)));
  }

  /** The edge across the start of a wire. */
  private static Geometry end(ImmutableList<Point> line, int width) {
    Point start = line.getFirst();
    LineSegment first =
        new LineSegment(Polylines.at(start), Polylines.at(line.detect(at -> !at.equals(start))));
    return new LineSegment(
            first.pointAlongOffset(0, width / 2.0), first.pointAlongOffset(0, -width / 2.0))
        .toGeometry(new GeometryFactory());
  }
}
