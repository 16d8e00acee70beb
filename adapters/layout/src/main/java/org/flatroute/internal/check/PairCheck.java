package org.flatroute.internal.check;

import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Measures each differential pair from the report's corners. */
public final class PairCheck {
  /** Wires are side by side up to this many pitches; nothing fits between them then. */
  private static final double BESIDE = 1.1;

  /** The pitches for which the wires may part at each end, beyond what their pins call for. */
  private static final int LEEWAY = 8;

  private static final GeometryFactory SHAPES = new GeometryFactory();

  private PairCheck() {}

  /** The floorplan's pairs, as these wires have them. */
  public static ImmutableList<Report.Pair> measure(Floorplan plan, ImmutableList<NetRoute> routes) {
    return plan.pairs()
        .collect(
            pair ->
                measure(
                    plan,
                    pair,
                    routes.select(
                        net ->
                            net.routed()
                                && net.paths().size() == 1
                                && pair.nets().contains(net.name()))));
  }

  private static Report.Pair measure(
      Floorplan plan, Floorplan.Pair pair, ImmutableList<NetRoute> routes) {
    ImmutableList<String> names = pair.nets();
    ImmutableList<LineString> lines =
        routes
            .collect(net -> net.paths().getOnly())
            .select(path -> path.size() > 1)
            .collect(PairCheck::line);
    if (lines.size() != 2) {
      return new Report.Pair(names, 0, 0, false);
    }
    ImmutableList<PlanNet> nets = plan.nets().select(net -> names.contains(net.name()));
    int spacing = nets.collectInt(PlanNet::spacing).max();
    double widths = (double) nets.sumOfInt(PlanNet::width) / 2;
    double pitch = widths + pair.gapAt(spacing);
    double near = BESIDE * pitch + 4.0 * plan.grid();
    double tooNear = pair.gap() > spacing ? (2 - BESIDE) * pitch : 0;
    double together =
        Math.min(
            beside(lines.get(0), lines.get(1), tooNear, near),
            beside(lines.get(1), lines.get(0), tooNear, near));
    long longer = routes.collectLong(NetRoute::length).max();
    long skew = longer - routes.collectLong(NetRoute::length).min();
    double parting =
        fanOuts(nets.get(0).terminals(), nets.get(1).terminals())
            + 2 * LEEWAY * Math.max(pitch, widths + spacing);
    boolean met =
        (double) skew <= pair.mostSkew((double) longer)
            && together > 0
            && (double) longer - together <= parting;
    return new Report.Pair(names, skew, Math.round(together), met);
  }

  /** Compares what the report says, and returns whether every pair is met. */
  static boolean run(Floorplan plan, Report report, Findings findings) {
    ImmutableList<Report.Pair> found = measure(plan, plan.timed(report.nets()));
    if (found.size() != report.pairs().size()) {
      findings.add(
          Violation.Kind.PAIR,
          "the report has " + report.pairs().size() + " pairs, not " + found.size());
    }
    for (Report.Pair pair : found.reject(report.pairs()::contains)) {
      findings.add(
          Violation.Kind.PAIR,
          ("the report misstates the pair " + pair.nets().makeString(", "))
              + (": it runs side by side for " + findings.microns.of((double) pair.together()))
              + (" um with a skew of " + findings.microns.of((double) pair.skew()))
              + (" um, and is " + (pair.met() ? "met" : "not met")));
    }
    return found.allSatisfy(Report.Pair::met);
  }

  private static LineString line(ImmutableList<Point> path) {
    return SHAPES.createLineString(
        path.collect(at -> new Coordinate(at.x(), at.y())).toArray(new Coordinate[0]));
  }

  /** The longest unbroken part of one line that is near the other, and not too near. */
  private static double beside(LineString one, LineString other, double tooNear, double near) {
    BufferParameters mitred =
        new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 2);
    LineMerger parts = new LineMerger();
    Geometry inside = one.intersection(BufferOp.bufferOp(other, near, mitred));
    parts.add(
        tooNear > 0
            ? OverlayNGRobust.overlay(
                LineStringExtracter.getGeometry(inside),
                BufferOp.bufferOp(other, tooNear, mitred),
                OverlayNG.DIFFERENCE)
            : inside);
    double longest = 0;
    for (Object part : parts.getMergedLineStrings()) {
      longest = Math.max(longest, ((Geometry) part).getLength());
    }
    return longest;
  }

  /** The width plus the height of the box round the two pins, summed over both ends. */
  private static double fanOuts(ImmutableList<Terminal> a, ImmutableList<Terminal> b) {
    return Math.min(
        span(a.get(0), b.get(0)) + span(a.get(1), b.get(1)),
        span(a.get(0), b.get(1)) + span(a.get(1), b.get(0)));
  }

  private static double span(Terminal one, Terminal other) {
    Envelope box = one.shape().getEnvelopeInternal();
    box.expandToInclude(other.shape().getEnvelopeInternal());
    return box.getWidth() + box.getHeight();
  }
}
