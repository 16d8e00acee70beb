package org.flatroute.internal.design;

import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.Interval;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Strokes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * One path or shape of a net's wiring, on any layers.
 *
 * @param id its number in the file that it came from, or {@link #ADDED}
 * @param fixed whether it is marked to stay as it is
 * @param rail whether it is a ring or stripe, which feeds a supply to whatever ends on it
 */
public record NetPath(
    int id, ImmutableList<Wire> wires, ImmutableList<PlacedVia> vias, boolean fixed, boolean rail) {
  public static final int ADDED = -1;

  /**
   * A piece of metal.
   *
   * @param width the width that spacing rules go by, or 0 for that of its outline
   * @param fringe whether only some tools draw it, so that it is in the way but joins nothing
   * @param stroke its centre line, if it is drawn along one
   */
  public record Wire(
      String layer,
      double[] outline,
      double width,
      int line,
      boolean fringe,
      Strokes.@Nullable Stroke stroke) {
    public Wire(String layer, double[] outline, double width, int line) {
      this(layer, outline, width, line, false, null);
    }
  }

  /** A via, or an array of them. */
  public record PlacedVia(Library.Via via, Placement first, Repeat repeat, int line) {
    public MutableList<Placement> places() {
      return Interval.zeroTo(repeat.count() - 1).collect(i -> repeat.copy(i, first)).toList();
    }
  }

  /** The path that draws a centre line; it ends flush. */
  public static NetPath along(
      ImmutableList<Point> centreLine, String layer, int width, int grid, boolean fixed) {
    ImmutableList<Wire> wires =
        Lists.immutable
            .withAll(Strokes.of(centreLine, width, grid))
            .collect(stroke -> new Wire(layer, stroke.outline(width), width, 0, false, stroke));
    return new NetPath(ADDED, wires, Lists.immutable.empty(), fixed, false);
  }

  /** The path that is one via, placed from a layer. */
  public static NetPath via(Library.Via via, String from, Point at, boolean fixed) {
    ImmutableList<Shape> shapes =
        via.shapes().toSortedListBy(shape -> !shape.layer().equals(from)).toImmutable();
    PlacedVia placed =
        new PlacedVia(
            new Library.Via(via.name(), shapes, via.rival()),
            Placement.NORTH.at(at.x(), at.y()),
            Repeat.ONCE,
            0);
    return new NetPath(ADDED, Lists.immutable.empty(), Lists.immutable.with(placed), fixed, false);
  }

  /** The shapes of its wires and vias on a layer. */
  public MutableList<Geometry> metalOn(String layer) {
    MutableList<Geometry> shapes =
        wires.collectIf(
            wire -> wire.layer.equals(layer),
            wire -> Polygons.of(wire.outline),
            Lists.mutable.empty());
    for (PlacedVia placed : vias.select(each -> each.via.hasMetalOn(layer))) {
      Geometry local = Shape.union(placed.via.allShapes(), layer);
      placed
          .places()
          .collectIf(place -> !local.isEmpty(), place -> Polygons.placed(local, place), shapes);
    }
    return shapes.reject(Geometry::isEmpty);
  }

  /** Whether rerouting leaves it alone. The router could not draw a rail again. */
  public boolean stays() {
    return fixed || rail;
  }

  /**
   * What is left when its wires on a layer go, or null if nothing is. The vias that can be placed
   * again go too, unless something else is left, which they may lead to.
   */
  public @Nullable NetPath without(String layer, Predicate<Library.Via> replaceable) {
    ImmutableList<Wire> left = wires.reject(wire -> wire.layer.equals(layer));
    if (stays() || (wires.isEmpty() && vias.isEmpty())) {
      return this;
    }
    if (left.isEmpty() && vias.allSatisfy(placed -> replaceable.test(placed.via))) {
      return null;
    }
    return left.size() == wires.size() ? this : new NetPath(id, left, vias, false, false);
  }
}
