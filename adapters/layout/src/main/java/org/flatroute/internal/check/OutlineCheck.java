package org.flatroute.internal.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.check.Violation.Kind;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.SpacingRules;
import org.flatroute.internal.design.SpacingRules.SameNet;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.Technology;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;

/**
 * Checks the outline of one net's merged metal. Edges that face each other across metal must be a
 * width apart, and across a gap, the spacing. Where a wire meets a smaller pin or via, that shape's
 * narrow side is enough, and near a pin so is a neck's width. Pins alone are the library's affair.
 */
final class OutlineCheck {
  /** Edges face each other if they open by less than a right angle, with room for rounding. */
  private static final double FACING = -0.02;

  /** Across metal they must open by less than 40 degrees, or an octagon would be its own neck. */
  private static final double PARALLEL = -Math.cos(Math.toRadians(40));

  private static final int PROBES = 8;

  /** Corners are the same if they agree to one part in so many of a unit. */
  private static final int FINE = 64;

  private final NetMetal own;
  private final PlanNet net;

  private final Technology technology;
  private final Scope scope;

  /**
   * The cosine below which two edges face each other. At any angle, a wedge of 40 degrees is no
   * notch.
   */
  private final double facing;

  private final Breaches breaches;

  OutlineCheck(
      NetMetal own, Technology technology, boolean anyAngle, Scope scope, Breaches breaches) {
    facing = anyAngle ? PARALLEL : FACING;
    this.own = own;
    this.net = own.net;

    this.technology = technology;
    this.scope = scope;
    this.breaches = breaches;
  }

  void run() {
    Layer layer = technology.layer();
    double reach =
        Math.max(
            Math.max(net.width(), net.spacing()),
            Math.max(
                Math.max(layer.widths().diagonal(), layer.widths().leastAcross()),
                layer.spacing().most(0)));
    MutableList<LineSegment> edges = withoutRoundingSteps(NetEdges.of(own.index));
    edges.sort(Comparator.comparingDouble(LineSegment::minX));
    for (int i = 0; i < edges.size() && !breaches.full(); i++) {
      LineSegment a = edges.get(i);
      Envelope box = new Envelope(a.p0, a.p1);
      for (int j = i + 1; j < edges.size() && edges.get(j).minX() < box.getMaxX() + reach; j++) {
        LineSegment b = edges.get(j);
        if (Patch.isNear(box, b.p0, b.p1, reach) && MergedOutline.cosine(a, b) < facing) {
          compare(a, b, reach);
        }
      }
    }
  }

  /** Such a step is a very short edge that is slanted, or next to one that is. */
  private static MutableList<LineSegment> withoutRoundingSteps(MutableList<LineSegment> edges) {
    if (edges.noneSatisfy(OutlineCheck::isTiny)) {
      return edges;
    }
    Set<Coordinate> ends =
        edges
            .select(MergedOutline::isSlanted)
            .flatCollect(edge -> List.of(rounded(edge.p0), rounded(edge.p1)))
            .toSet();
    return edges.reject(
        edge ->
            isTiny(edge) && (ends.contains(rounded(edge.p0)) || ends.contains(rounded(edge.p1))));
  }

  private static boolean isTiny(LineSegment edge) {
    return edge.maxX() - edge.minX() <= Scope.ROUNDING
        && edge.maxY() - edge.minY() <= Scope.ROUNDING
        && edge.getLength() <= Scope.ROUNDING;
  }

  private static Coordinate rounded(Coordinate at) {
    return new Coordinate(Math.rint(at.x * FINE) + 0.0, Math.rint(at.y * FINE) + 0.0);
  }

  private void compare(LineSegment a, LineSegment b, double reach) {
    if (MergedOutline.cosine(a, b) < Patch.EPSILON - 1
        && (a.p0.equals2D(b.p0) || a.p1.equals2D(b.p1))) {
      report(Kind.ANGLE, "touches itself at a corner", a, b, Patch.across(a, b), net.width());
    }
    // Parallel edges that are far enough apart are most pairs by far.
    if ((a.isHorizontal() && b.isHorizontal() && Math.abs(a.p0.y - b.p0.y) >= reach)
        || (a.isVertical() && b.isVertical() && Math.abs(a.p0.x - b.p0.x) >= reach)) {
      return;
    }
    for (int side = -1; side <= 1; side += 2) {
      LineSegment first = MergedOutline.beside(a, b, side);
      LineSegment second = first == null ? null : MergedOutline.beside(b, a, side);
      if (first == null || second == null || first.distance(second) >= reach - Patch.EPSILON) {
        continue;
      }
      LineSegment gap = Patch.across(first, second);
      if (gap.getLength() < Patch.EPSILON) {
        report(Kind.ANGLE, "has an acute angle", a, b, gap, net.width());
      } else if (side < 0) {
        double due = notchDue(a, b);
        if (isBelow(gap, due, a, b) && !isShielded(gap)) {
          report(Kind.NOTCH, "has a notch of", a, b, gap, due);
        }
      } else if (MergedOutline.cosine(a, b) < PARALLEL) {
        narrows(a, b, gap);
      }
    }
  }

  private boolean isBelow(LineSegment gap, double due, LineSegment a, LineSegment b) {
    return gap.getLength()
        < due - scope.slack(MergedOutline.isSlanted(a) || MergedOutline.isSlanted(b));
  }

  private double notchDue(LineSegment a, LineSegment b) {
    SpacingRules rules = technology.layer().spacing();
    double due = net.spacing();
    for (SameNet rule : rules.sameNet()) {
      if (MergedOutline.run(a, b) < rule.shorterThan()
          && (!rule.powerOnly() || technology.power().contains(net.name()))) {
        // A rule for all notches takes the place of the layer's spacing, though not of one asked
        // for.
        boolean eases = rule.shorterThan() == SpacingRules.ANY && due <= rules.plain();
        due = eases ? rule.clearance() : Math.max(due, rule.clearance());
      }
    }
    return due;
  }

  /** Edges that face each other through metal, as those of a jog do, make no notch. */
  private boolean isShielded(LineSegment gap) {
    return IntStream.range(1, PROBES)
        .anyMatch(
            i ->
                own.holds(gap.pointAlongOffset((double) i / PROBES, Patch.ON))
                    && own.holds(gap.pointAlongOffset((double) i / PROBES, -Patch.ON)));
  }

  private void narrows(LineSegment a, LineSegment b, LineSegment gap) {
    Layer.WidthRules rules = technology.layer().widths();
    boolean slanted = MergedOutline.isSlanted(a) && MergedOutline.isSlanted(b);
    double least =
        slanted
            ? rules.diagonal()
            : rules.runsAcross(a.isHorizontal()) && MergedOutline.run(a, b) > gap.getLength()
                ? rules.leastAcross()
                : 0;
    double due = Math.max(net.width(), least);
    // A neck lies in the metal or along its edge, not in the air between two separate shapes.
    if (!isBelow(gap, due, a, b)
        || !(own.holds(gap.pointAlongOffset(0.5, Patch.ON))
            || own.holds(gap.pointAlongOffset(0.5, -Patch.ON)))) {
      return;
    }
    MutableList<Patch> parts = own.under(a).withAll(own.under(b));
    boolean joinsOld = parts.anySatisfy(part -> part.added);
    for (Patch part : parts) {
      Source source = part.metal.source();
      if (source == Source.RAIL || !part.conducts()) {
        due = Math.min(due, Math.max(rules.least(), least));
      } else if (source != Source.WIRING || (joinsOld && !part.added)) {
        due = Math.min(due, part.thickness());
      }
    }
    if (isBelow(gap, due, a, b) && !isNeck(a, b, gap)) {
      report(Kind.WIDTH, "narrows to", a, b, gap, due);
    }
  }

  /**
   * Whether the net may have a neck this wide, and the whole narrow place is near enough to a pin.
   */
  private boolean isNeck(LineSegment a, LineSegment b, LineSegment gap) {
    if (net.neck() == 0 || gap.getLength() < net.neck() - Patch.EPSILON) {
      return false;
    }
    double reach = (double) net.longestNeck() + net.width() / 2.0;
    Geometry place =
        new LineSegment(a.closestPoint(b.p0), a.closestPoint(b.p1))
            .toGeometry(new GeometryFactory());
    return own.has(
        part ->
            NetMetal.isAnchor(part)
                && Arrays.stream(place.getCoordinates())
                    .allMatch(
                        end ->
                            part.shape.isWithinDistance(
                                place.getFactory().createPoint(end), reach)));
  }

  private void report(
      Kind kind, String what, LineSegment a, LineSegment b, LineSegment gap, double due) {
    Patch first = owner(a);
    Patch second = owner(b);
    if (first != null && second != null && scope.judges(first, second)) {
      breaches.add(kind, "net " + net.name() + " " + what, gap, due, first, second);
    }
  }

  /** Where several parts share an edge, it is the one that was there first. */
  private @Nullable Patch owner(LineSegment edge) {
    return own.under(edge)
        .minByOptional(part -> part.metal.source().isPin() ? 0 : part.added ? 2 : 1)
        .orElse(null);
  }
}
