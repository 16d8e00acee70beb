package org.flatroute.internal.route.access;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.tuning.Tuning;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The fixed metal of one group of pins on the routing layer. */
public final class PinShape {
  private record Entry(int part, int heading, Point end, double length, WireRule rule) {}

  /** The box round it. */
  public final Octagon bounds;

  final Owner owner;
  final String net;

  /** The clearance that it asks for itself. */
  final int spacing;

  private final ImmutableList<Geometry> shapes;
  private final boolean vias;
  private final boolean alone;
  private @Nullable ImmutableList<Polygon> parts;
  private @Nullable Outline outline;
  private @Nullable Map<Entry, Boolean> joints;

  /**
   * Takes the shapes as they are; they are merged when first needed.
   *
   * @param vias whether all of them are the metal of new vias
   * @param alone whether no top-level pin of the net lies on them and sticks out
   */
  public PinShape(
      Owner owner,
      String net,
      ImmutableList<Geometry> shapes,
      int spacing,
      boolean vias,
      boolean alone) {
    this.owner = owner;
    this.net = net;
    this.shapes = shapes;
    this.spacing = spacing;
    this.vias = vias;
    this.alone = alone;
    Envelope box = new Envelope();
    shapes.each(shape -> box.expandToInclude(shape.getEnvelopeInternal()));
    bounds = Octagon.around(box);
  }

  /** The separate shapes on the layer; a pin may have several, joined inside its cell. */
  synchronized ImmutableList<Polygon> parts() {
    if (parts == null) {
      Geometry all = shapes.size() == 1 ? shapes.get(0) : OverlayNGRobust.union(shapes.toList());
      parts = Polygons.parts(all).toImmutable();
    }
    return parts;
  }

  /** Whether such a wire joins one of its shapes soundly. Each search asks about the same ones. */
  synchronized boolean joins(int part, int heading, Point end, double length, WireRule rule) {
    if (joints == null) {
      joints = new HashMap<>();
    }
    return joints.computeIfAbsent(
        new Entry(part, heading, end, length, rule),
        absent -> Joint.sound(outline(), part, heading, end, length, rule));
  }

  synchronized Outline outline() {
    if (outline == null) {
      outline = new Outline(parts());
    }
    return outline;
  }

  /**
   * A landing for each of its separate shapes. Where convex shapes merge into one that is not, each
   * is a landing too, so that wires may end on the inner side of a ring.
   */
  public ImmutableList<Landing> landings(WireRule rule) {
    MutableList<Landing> landings = Lists.mutable.empty();
    parts()
        .forEachWithIndex(
            (polygon, part) -> {
              boolean box = polygon.isRectangle();
              Octagon hull =
                  box && parts().size() == 1 ? bounds : Octagon.around(polygon.getCoordinates());
              boolean full = box || fills(polygon, hull);
              Landing.Kind kind = vias ? Landing.Kind.VIA : Landing.Kind.OCTAGON;
              landings.add(
                  new Landing(
                      this,
                      part,
                      hull,
                      full ? kind : Landing.Kind.POLYGON,
                      full && alone && parts().size() == 1,
                      rule));
              for (Polygon shape :
                  full ? List.<Polygon>of() : shapes.flatCollect(Polygons::parts)) {
                Octagon own = Octagon.around(shape.getCoordinates());
                if (fills(shape, own)
                    && hull.holds(own)
                    && (parts().size() == 1 || polygon.covers(shape))) {
                  landings.add(new Landing(this, part, own, Landing.Kind.PIECE, false, rule));
                }
              }
            });
    return landings.toImmutable();
  }

  /** The octagon round one of its shapes, if the shape fills most of it. */
  @Nullable Octagon compact(int part) {
    Polygon polygon = parts().get(part);
    if (polygon.isRectangle()) {
      return Octagon.around(polygon.getEnvelopeInternal());
    }
    Octagon hull = Octagon.around(polygon.getCoordinates());
    return polygon.getArea() >= Tuning.PIN_COMPACT * hull.area() ? hull : null;
  }

  private static boolean fills(Polygon polygon, Octagon hull) {
    return hull.area() - polygon.getArea() < 1;
  }
}
