package org.flatroute.internal.check;

import java.util.Objects;
import org.eclipse.collections.api.LongIterable;
import org.eclipse.collections.api.factory.primitive.LongLists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.multimap.list.ListMultimap;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.internal.check.Violation.Kind;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.Source;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;

/** Measures each matched group from the report's corners, and compares what the report says. */
final class MatchCheck {
  /** The widths by which a corner can shorten the outline. */
  private static final double CORNER = 0.2;

  private MatchCheck() {}

  /** Returns whether every group is met. */
  static boolean run(Floorplan plan, Report report, Findings findings) {
    if (report.matches().size() != plan.matches().size()) {
      findings.add(
          Kind.MATCH,
          "the report has "
              + report.matches().size()
              + " matched groups, not "
              + plan.matches().size());
    }
    MutableMap<String, NetRoute> routed =
        plan.timed(report.nets()).select(NetRoute::routed).toMap(NetRoute::name, net -> net);
    ListMultimap<String, Metal> pins =
        plan.metal()
            .select(metal -> metal.source().isPin() && routed.containsKey(metal.net()))
            .groupBy(Metal::net);
    boolean all = true;
    for (int i = 0; i < plan.matches().size(); i++) {
      Floorplan.MatchGroup group = plan.matches().get(i);
      ImmutableList<NetRoute> nets = group.nets().collect(routed::get).select(Objects::nonNull);
      long spread =
          spread(
              nets.collectLong(
                  net -> outsidePins(pins.get(net.name()).collect(Metal::shape), net)));
      boolean met = nets.size() == group.nets().size() && spread <= group.tolerance();
      all &= met;
      // Release 0.2.0 stated the spread of the whole centre lines.
      ImmutableList<Report.Match> truthful =
          LongLists.immutable
              .with(spread, spread(nets.collectLong(NetRoute::length)))
              .collect(stated -> new Report.Match(group.nets(), group.tolerance(), stated, met));
      if (i < report.matches().size() && !truthful.contains(report.matches().get(i))) {
        findings.add(
            Kind.MATCH,
            ("the report misstates the group of " + group.nets().getFirst())
                + (": its "
                    + group.nets().size()
                    + " nets have a spread of "
                    + findings.microns.of((double) spread))
                + (" um, and are " + (met ? "" : "not ") + "matched within ")
                + (findings.microns.of((double) group.tolerance()) + " um"));
      }
    }
    return all;
  }

  private static long spread(LongIterable lengths) {
    return lengths.maxIfEmpty(0) - lengths.minIfEmpty(0);
  }

  /**
   * A matched net must be as long on its metal as by its corners; if new, one wire from pin to pin.
   */
  static void confirmLength(NetMetal own, NetRoute route, boolean old, Findings findings) {
    Lengths lengths = new Lengths(own);
    double stated =
        (double)
            outsidePins(
                own.index.parts.collectIf(part -> part.metal.source().isPin(), part -> part.shape),
                route);
    // The outline differs from the centre line where it enters a pin or via, and a little at
    // corners.
    double play =
        own.net.width() * (2 + CORNER * route.paths().sumOfInt(ImmutableList::size))
            + own.index.parts.sumOfDouble(
                part -> part.metal.source() == Source.VIA ? part.box.getDiameter() : 0);
    String fault = "";
    if (!old && (route.paths().size() > 1 || lengths.stubs.notEmpty() || lengths.hasLoop())) {
      fault = "is not one wire from pin to pin";
    } else if (lengths.wired() < stated - play) {
      fault =
          "is "
              + findings.microns.um(lengths.wired())
              + " long on its metal, not "
              + findings.microns.um(stated);
    }
    if (!fault.isEmpty()) {
      ImmutableList<Point> last = route.paths().getLast();
      findings.add(
          Kind.MATCH,
          "matched net " + route.name() + " " + fault,
          last.getFirst().x(),
          last.getFirst().y());
    }
  }

  /** The length of the net's centre lines outside its pins on the layer. */
  private static long outsidePins(ListIterable<Geometry> pins, NetRoute net) {
    double length = 0;
    for (ImmutableList<Point> path :
        net.paths().newWithAll(net.necks().collect(NetRoute.Neck::path))) {
      ImmutableList<Coordinate> corners = path.collect(at -> new Coordinate(at.x(), at.y()));
      for (int i = 1; i < corners.size(); i++) {
        Geometry rest =
            new LineSegment(corners.get(i - 1), corners.get(i)).toGeometry(new GeometryFactory());
        length += pins.injectInto(rest, Geometry::difference).getLength();
      }
    }
    return Math.round(length);
  }
}
