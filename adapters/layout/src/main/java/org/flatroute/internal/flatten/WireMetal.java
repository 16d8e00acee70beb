package org.flatroute.internal.flatten;

import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.geometry.Strokes;
import org.flatroute.internal.model.Floorplan;

/** Draws centre lines as the metal that is checked and written. */
record WireMetal(Design design, LayoutOptions options, Floorplan plan) {
  /** The paths that draw a route's wires, at this width. */
  ImmutableList<NetPath> wires(NetRoute route, int width) {
    if (route.widths().isEmpty()) {
      return route.paths().collect(path -> along(path, width));
    }
    return route
        .paths()
        .collectWithIndex((path, i) -> Strokes.runs(path, route.widths().get(i), plan.grid()))
        .flatCollect(runs -> runs.collect(run -> along(run.path(), run.width())));
  }

  /** The path that draws a centre line of one width. */
  NetPath along(ImmutableList<Point> path, int width) {
    return NetPath.along(path, plan.layer(), width, plan.grid(), options.fixed());
  }
}
