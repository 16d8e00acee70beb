package org.flatroute.internal.route.connect;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Slabs;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.route.tuning.Tuning;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Turns fixed shapes into octagons, whose number has a bound however fine the rules are. A side
 * that no wire can follow becomes steps, as coarse as the nearest gap allows.
 */
final class Covers {
  private final Floorplan plan;
  private final long pitch;
  private final long finest;
  private final boolean coarse;
  private boolean coarsened;
  private @Nullable STRtree index;

  /** Takes the finest pitch of any wire, and whether covers may use up room that seems spare. */
  Covers(Floorplan plan, long pitch, boolean coarse) {
    this.coarse = coarse;
    this.plan = plan;
    this.pitch = pitch;
    finest = pitch / Tuning.COVER_PER_PITCH + 1;
  }

  MutableList<Octagon> of(Metal metal) {
    Geometry shape = metal.shape();
    if (shape.isRectangle()) {
      return Lists.mutable.with(Octagon.around(shape.getEnvelopeInternal()));
    }
    long spare = coarse ? spare(shape) : 0;
    if (spare > 0) {
      coarsened = true;
      return Slabs.coarseCover(shape, spare);
    }
    return Slabs.cover(shape, tolerance(shape), hull -> standsAlone(metal, hull));
  }

  /** Whether finer covers would leave more room. */
  boolean coarsened() {
    return coarsened;
  }

  /** How far the cover may stray where there is much room, or 0 if there is not. */
  private long spare(Geometry shape) {
    if (Slabs.stray(shape) <= (double) finest) {
      return 0;
    }
    double size = shape.getEnvelopeInternal().maxExtent();
    // The gaps within a shape are not measured, so only a convex one may stray far.
    if (shape.getArea() < Tuning.COVER_CONVEX * shape.convexHull().getArea()) {
      size = shape.getEnvelopeInternal().minExtent() / Tuning.COVER_PER_SIZE;
    }
    double kept = (double) (Tuning.COVER_KEPT_PITCHES * pitch);
    double gap = gap(shape, kept + Tuning.COVER_PER_SPARE * size);
    double spare = (gap - kept) / Tuning.COVER_PER_SPARE;
    return spare > Math.max((double) finest, gap / Tuning.COVER_PER_GAP) ? (long) spare : 0;
  }

  /** All of the frame that lies outside the die. */
  MutableList<Octagon> outside(Octagon frame) {
    return Slabs.complement(plan.die(), frame, tolerance(plan.die()));
  }

  private long tolerance(Geometry shape) {
    if (shape.isRectangle() || Slabs.stray(shape) <= (double) (Tuning.COVER_FEW_STEPS * finest)) {
      return finest;
    }
    double most =
        shape.getEnvelopeInternal().minExtent() * Tuning.COVER_PER_GAP / Tuning.COVER_PER_SIZE;
    return Math.max(finest, (long) (gap(shape, most) / Tuning.COVER_PER_GAP));
  }

  /** The narrowest gap beside a shape, or the most that is looked for. */
  private double gap(Geometry shape, double most) {
    double gap = most;
    Envelope box = shape.getEnvelopeInternal();
    IndexedFacetDistance outline = new IndexedFacetDistance(shape);
    for (Geometry other :
        near(shape, gap)
            .collect(Metal::shape)
            .sortThisByDouble(each -> each.getEnvelopeInternal().distance(box))
            .with(plan.die())) {
      if (other.getEnvelopeInternal().distance(box) < gap) {
        double distance = outline.distance(other);
        gap = distance > 0 ? Math.min(gap, distance) : gap;
      }
    }
    return gap;
  }

  /**
   * Whether no other net's metal is near the octagon round a shape. Wires pass it in eight headings
   * only, so its corners then cost no room.
   */
  private boolean standsAlone(Metal metal, Octagon hull) {
    return near(metal.shape(), (double) (Tuning.COVER_CLOSE * pitch))
        .allSatisfy(
            other ->
                other.shape().equalsExact(metal.shape())
                    || (metal.net() != null && metal.net().equals(other.net()))
                    || !hull.within(
                        Octagon.around(other.shape().getCoordinates()),
                        Tuning.COVER_CLOSE * pitch));
  }

  private MutableList<Metal> near(Geometry shape, double reach) {
    if (index == null) {
      index = new STRtree();
      for (Metal each : plan.metal()) {
        index.insert(each.shape().getEnvelopeInternal(), each);
      }
    }
    Envelope box = shape.getEnvelopeInternal();
    box.expandBy(reach);
    MutableList<Metal> found = Lists.mutable.empty();
    index.query(box, each -> found.add((Metal) each));
    return found;
  }
}
