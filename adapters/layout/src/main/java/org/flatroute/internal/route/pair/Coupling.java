package org.flatroute.internal.route.pair;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.math.Vector2D;

/** Measures how well the two wires of a pair keep together. */
final class Coupling {
  /** Wires are side by side up to this many pitches; nothing fits between them then. */
  private static final double BESIDE = 1.1;

  /** The pitches for which the wires may part at each end, beyond what their pins call for. */
  static final int LEEWAY = 8;

  /** Parts of a wire that are less than this many units apart are one run. */
  private static final double SEAM = 1e-3;

  private Coupling() {}

  /** The pair as these nets have it. It is not met unless each has one whole wire. */
  static Report.Pair of(Floorplan plan, Floorplan.Pair pair, ImmutableList<NetRoute> routes) {
    if (!routes.allSatisfy(net -> net.routed() && net.paths().size() == 1)) {
      return new Report.Pair(pair.nets(), 0, 0, false);
    }
    long longer = routes.collectLong(NetRoute::length).max();
    return of(
        plan,
        pair,
        routes.collect(net -> net.paths().getOnly()),
        longer,
        longer - routes.collectLong(NetRoute::length).min());
  }

  /** The pair with these two centre lines. */
  static Report.Pair of(
      Floorplan plan,
      Floorplan.Pair pair,
      ImmutableList<ImmutableList<Point>> paths,
      long longer,
      long skew) {
    ImmutableList<String> names = pair.nets();
    ImmutableList<PlanNet> nets = plan.nets().select(net -> names.contains(net.name()));
    int spacing = nets.collectInt(PlanNet::spacing).max();
    double widths = nets.sumOfInt(PlanNet::width) / 2.0;
    double pitch = widths + pair.gapAt(spacing);
    double reach = BESIDE * pitch + 4.0 * plan.grid();
    // Where the gap is no wider than the spacing, the wires cannot come too near.
    double least = pair.gap() > spacing ? (2 - BESIDE) * pitch : 0;
    ImmutableList<ImmutableList<Vector2D>> lines =
        paths.collect(path -> path.collect(at -> new Vector2D(at.x(), at.y())));
    double together =
        Math.min(
            longestRun(lines.getFirst(), lines.getLast(), least, reach),
            longestRun(lines.getLast(), lines.getFirst(), least, reach));
    ImmutableList<Terminal> a = nets.getFirst().terminals();
    ImmutableList<Terminal> b = nets.getLast().terminals();
    double parting =
        Math.min(fanOuts(a, b), fanOuts(a, b.toReversed()))
            + 2 * LEEWAY * Math.max(pitch, widths + spacing);
    boolean met =
        (double) skew <= pair.mostSkew((double) longer)
            && together > 0
            && (double) longer - together <= parting;
    return new Report.Pair(names, skew, Math.round(together), met);
  }

  /** Half the outline of the box round each pin and its partner, summed. */
  private static double fanOuts(ImmutableList<Terminal> pins, ImmutableList<Terminal> partners) {
    double sum = 0;
    for (int i = 0; i < pins.size(); i++) {
      Envelope box = pins.get(i).shape().getEnvelopeInternal();
      box.expandToInclude(partners.get(i).shape().getEnvelopeInternal());
      sum += box.getWidth() + box.getHeight();
    }
    return sum;
  }

  /**
   * What is within reach of a centre line, as convex parts that run counter-clockwise: a rectangle
   * for each stretch, and the mitre outside each bend.
   */
  private static MutableList<List<Vector2D>> band(ImmutableList<Vector2D> line, double reach) {
    MutableList<List<Vector2D>> parts = Lists.mutable.empty();
    for (int i = 1; i < line.size(); i++) {
      Vector2D from = line.get(i - 1);
      Vector2D to = line.get(i);
      Vector2D left = leftOf(from, to).multiply(reach);
      parts.add(List.of(from.subtract(left), to.subtract(left), to.add(left), from.add(left)));
      if (i + 1 < line.size()) {
        Vector2D next = leftOf(to, line.get(i + 1)).multiply(reach);
        Vector2D mitre = left.add(next).divide(1 + left.dot(next) / (reach * reach));
        parts.add(
            left.rotateByQuarterCircle(1).dot(next) > 0
                ? List.of(to, to.subtract(left), to.subtract(mitre), to.subtract(next))
                : List.of(to, to.add(next), to.add(mitre), to.add(left)));
      }
    }
    return parts;
  }

  private static Vector2D leftOf(Vector2D from, Vector2D to) {
    return to.subtract(from).normalize().rotateByQuarterCircle(1);
  }

  /** The length of the longest unbroken part of the line that lies so far from the other. */
  private static double longestRun(
      ImmutableList<Vector2D> line, ImmutableList<Vector2D> other, double least, double most) {
    MutableList<double[]> tooNear =
        least > 0 ? runs(line, band(other, least)) : Lists.mutable.empty();
    double longest = 0;
    for (double[] run : runs(line, band(other, most))) {
      double from = run[0];
      for (double[] gap : tooNear.select(each -> each[1] > run[0] && each[0] < run[1])) {
        longest = Math.max(longest, gap[0] - from);
        from = gap[1];
      }
      longest = Math.max(longest, run[1] - from);
    }
    return longest;
  }

  /** From and to which length each unbroken part of the line lies in the band, in order. */
  private static MutableList<double[]> runs(
      ImmutableList<Vector2D> line, MutableList<List<Vector2D>> band) {
    MutableList<double[]> inside = Lists.mutable.empty();
    double start = 0;
    for (int i = 1; i < line.size(); i++) {
      Vector2D step = line.get(i).subtract(line.get(i - 1));
      for (List<Vector2D> part : band) {
        double[] shares = clipped(line.get(i - 1), step, part);
        if (shares[0] < shares[1]) {
          inside.add(
              new double[] {start + shares[0] * step.length(), start + shares[1] * step.length()});
        }
      }
      start += step.length();
    }
    MutableList<double[]> runs = Lists.mutable.empty();
    for (double[] run : inside.sortThisByDouble(each -> each[0])) {
      if (runs.isEmpty() || run[0] > runs.getLast()[1] + SEAM) {
        runs.add(run);
      }
      runs.getLast()[1] = Math.max(runs.getLast()[1], run[1]);
    }
    return runs;
  }

  /** From and to which share of the step it is in the convex part. */
  private static double[] clipped(Vector2D origin, Vector2D step, List<Vector2D> part) {
    double first = 0;
    double last = 1;
    for (int i = 0; i < part.size(); i++) {
      Vector2D inward = leftOf(part.get(i), part.get((i + 1) % part.size()));
      double depth = inward.dot(origin.subtract(part.get(i))) + SEAM / 8;
      double gain = inward.dot(step);
      if (gain > 0) {
        first = Math.max(first, -depth / gain);
      } else if (gain < 0 || depth < 0) {
        last = depth < 0 ? 0 : Math.min(last, -depth / gain);
      }
    }
    return new double[] {first, last};
  }
}
