package org.flatroute.internal.flatten;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.geometry.Polygons;
import org.locationtech.jts.geom.Geometry;

/** The shapes of pins and vias on a layer, each merged once. */
final class MergedShapes {
  private static final int MAX_MERGED = 20_000;

  private final String source;
  private final Map<ImmutableList<Shape>, Map<String, Geometry>> unions = new IdentityHashMap<>();

  /**
   * The shape that was last placed by each component. A pin is asked for as a terminal and as
   * metal.
   */
  private final Map<Design.Component, Placed> placed = new IdentityHashMap<>();

  private record Placed(Geometry local, Geometry shape) {}

  MergedShapes(Design design) {
    source = design.source();
  }

  Geometry of(ImmutableList<Shape> shapes, Layer on) {
    return unions
        .computeIfAbsent(shapes, absent -> new HashMap<>())
        .computeIfAbsent(on.name(), layer -> union(shapes, layer));
  }

  private Geometry union(ImmutableList<Shape> shapes, String layer) {
    if (Shape.weight(shapes, layer) > MAX_MERGED) {
      throw Fault.LIMIT.at(
          source,
          0,
          "a pin or via has more than the limit of " + MAX_MERGED + " shapes on " + layer);
    }
    return Shape.union(shapes, layer);
  }

  /** A shape of its macro where a placed component puts it. */
  Geometry placed(Design.Component component, Geometry local) {
    Placed last = placed.get(component);
    if (last == null || last.local != local) {
      last =
          new Placed(
              local,
              Objects.requireNonNull(component.macro())
                  .placed(local, Objects.requireNonNull(component.placement())));
      placed.put(component, last);
    }
    return last.shape;
  }

  /** The metal that every tool draws for a via. */
  Geometry sure(Library.Via via, Layer on) {
    Geometry own = of(via.shapes(), on);
    return via.rival().isEmpty()
        ? own
        : Polygons.minus(own, Polygons.minus(own, of(via.rival(), on)));
  }

  /** That metal of each via of an array. */
  MutableList<Geometry> placed(PlacedVia vias, Layer on) {
    Geometry local = sure(vias.via(), on);
    return local.isEmpty()
        ? Lists.mutable.empty()
        : vias.places().collect(place -> Polygons.placed(local, place));
  }

  /** The metal that only some tools draw for it. */
  Geometry fringe(Library.Via via, Layer on) {
    return Polygons.minus(union(via.allShapes(), on.name()), sure(via, on));
  }
}
