package org.flatroute.internal.check;

import java.util.function.Predicate;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** All the metal of one net on the layer, and the rules that it is held to. */
final class NetMetal {
  final PlanNet net;
  final PatchIndex index;
  private @Nullable MergedOutline outline;

  NetMetal(PlanNet net, MutableList<Patch> parts) {
    this.net = net;
    this.index = new PatchIndex(parts);
  }

  MergedOutline outline() {
    if (outline == null) {
      outline = MergedOutline.of(index.parts);
    }
    return outline;
  }

  /** Whether the point is on the metal. */
  boolean holds(Coordinate point) {
    return index.near(new Envelope(point), 0).anySatisfy(i -> index.parts.get(i).covers(point));
  }

  boolean has(Predicate<Patch> kind) {
    return index.parts.anySatisfy(kind::test);
  }

  /** The parts that an edge of the outline belongs to. */
  MutableList<Patch> under(LineSegment edge) {
    return index.touching(new LineSegment(edge.midPoint(), edge.midPoint()));
  }

  /** Whether wires may end in the part: it is a pin, a via or a rail. */
  static boolean isAnchor(Patch part) {
    return part.conducts() && part.metal.source() != Source.WIRING;
  }
}
