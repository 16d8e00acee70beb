package org.flatroute.internal.route.prove;

import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Sets;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Finds where the design itself joins a net to route to another net. No new wire can mend that. */
final class ExistingShorts {
  /**
   * Metal of two nets that shares area or a stretch of outline; wiring comes before a pin.
   *
   * @param nets those of the two shapes
   */
  record Contact(Metal one, Metal other, ImmutableList<String> nets, Point at) {}

  private ExistingShorts() {}

  /** The first contact for each two nets. */
  static ImmutableList<Contact> find(Floorplan plan) {
    MutableList<Metal> metal =
        plan.metal()
            .toList()
            .select(
                each -> each.net() != null && (each.source().isWiring() || each.source().isPin()))
            .sortThisByBoolean(each -> each.source().isPin());
    Set<String> toRoute = plan.nets().collect(PlanNet::name).toSet();
    HPRtree index = new HPRtree();
    metal.forEachWithIndex((each, i) -> index.insert(each.shape().getEnvelopeInternal(), i));
    Set<Set<String>> known = Sets.mutable.empty();
    MutableList<Contact> contacts = Lists.mutable.empty();
    index.build();
    for (Metal one :
        Parallel.map(metal, each -> hasStranger(each, metal, index) ? each : null)
            .select(Objects::nonNull)) {
      Object[] near = index.query(one.shape().getEnvelopeInternal()).toArray();
      for (Object found : Lists.mutable.with(near).sortThis()) {
        Metal other = metal.get((Integer) found);
        ImmutableList<String> nets =
            Lists.immutable.with(
                Objects.requireNonNull(one.net()), Objects.requireNonNull(other.net()));
        if (nets.get(0).equals(nets.get(1))
            || nets.noneSatisfy(toRoute::contains)
            || known.contains(nets.toSet())) {
          continue;
        }
        Point at = meeting(one.shape(), other.shape());
        if (at != null) {
          known.add(nets.toSet());
          contacts.add(new Contact(one, other, nets, at));
        }
      }
    }
    return contacts.toImmutable();
  }

  /** Whether the box round the shape meets that of another net's. */
  private static boolean hasStranger(Metal one, MutableList<Metal> metal, HPRtree index) {
    for (Object found : index.query(one.shape().getEnvelopeInternal())) {
      if (!Objects.equals(one.net(), metal.get((Integer) found).net())) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Point meeting(Geometry a, Geometry b) {
    Geometry shared =
        PreparedGeometryFactory.prepare(a).intersects(b)
            ? OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION)
            : null;
    if (shared == null || shared.getLength() == 0) {
      return null;
    }
    Coordinate at = shared.getInteriorPoint().getCoordinate();
    return new Point((int) Math.round(at.x), (int) Math.round(at.y));
  }
}
