package org.flatroute.internal.check;

import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.check.Violation.Kind;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.model.Floorplan;

/** Checks the figures of a net's route: its points, slopes, turns and length. */
final class CentreLines {
  private final Floorplan plan;
  private final Findings findings;

  CentreLines(Floorplan plan, Findings findings) {
    this.plan = plan;
    this.findings = findings;
  }

  /** Returns whether the route is fit to be drawn. */
  boolean check(NetRoute route) {
    String name = "net " + route.name();
    boolean drawable = true;
    double length = 0;
    int slanted = 0;
    for (int place = 0; place < route.paths().size(); place++) {
      ImmutableList<Point> path = route.paths().get(place);
      boolean free =
          plan.finish().anyAngle()
              && place < route.widths().size()
              && Ribbon.is(path, route.widths().get(place));
      if (path.size() < 2) {
        findings.add(Kind.REPORT, name + " has a path of fewer than two points");
      }
      double lastX = 0;
      double lastY = 0;
      for (int i = 0; i < path.size(); i++) {
        Point at = path.get(i);
        drawable &= point(name, at);
        double dx = i == 0 ? 0 : (double) at.x() - path.get(i - 1).x();
        double dy = i == 0 ? 0 : (double) at.y() - path.get(i - 1).y();
        if (dx != 0 && dy != 0 && !free && !(plan.allow45() && Math.abs(dx) == Math.abs(dy))) {
          String allowed =
              plan.allow45() ? "horizontal, vertical or at 45 degrees" : "horizontal or vertical";
          findings.add(Kind.ANGLE, name + " has a piece that is not " + allowed, at.x(), at.y());
          drawable = false;
        }
        if (dx * lastX + dy * lastY < 0) {
          findings.add(
              Kind.ANGLE, name + " turns by more than 90 degrees", at.x() - dx, at.y() - dy);
        }
        if (dx != 0 || dy != 0) {
          lastX = dx;
          lastY = dy;
        }
        length += Math.sqrt(dx * dx + dy * dy);
        slanted += dx != 0 && dy != 0 ? 1 : 0;
      }
    }
    for (NetRoute.Neck neck : route.necks()) {
      drawable &= point(name, neck.from());
      drawable &= point(name, neck.to());
      length += (double) neck.length();
    }
    for (NetRoute.Via via : route.vias()) {
      drawable &= point(name, via.at());
    }
    // A slanted piece has no whole length, and may be rounded either way.
    if (Math.abs(length - route.length()) > slanted) {
      findings.add(
          Kind.REPORT, name + " is " + Math.round(length) + " long, not " + route.length());
    }
    return drawable;
  }

  private boolean point(String name, Point at) {
    if (at.x() % plan.grid() != 0 || at.y() % plan.grid() != 0) {
      findings.add(Kind.GRID, name + " is off the manufacturing grid", at.x(), at.y());
    }
    boolean inside = plan.die().getEnvelopeInternal().contains(at.x(), at.y());
    if (!inside) {
      findings.add(Kind.DIE, name + " leaves the die", at.x(), at.y());
    }
    return inside;
  }
}
