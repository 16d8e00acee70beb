package org.flatroute.internal.flatten;

import java.util.Objects;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Output;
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
    NetPath drawn = NetPath.along(path, plan.layer(), width, plan.grid(), options.fixed());
    return plan.grid() == 1 || Output.forDesign(options) != Output.GDS
        ? drawn
        : new NetPath(
            drawn.id(),
            drawn.wires().collect(wire -> onGrid(wire, width)),
            drawn.vias(),
            drawn.fixed(),
            drawn.rail());
  }

  /** GDSII holds the outline itself, so its corners must be on the manufacturing grid. */
  private NetPath.Wire onGrid(NetPath.Wire wire, int width) {
    Strokes.Stroke stroke = Objects.requireNonNull(wire.stroke());
    return new NetPath.Wire(
        wire.layer(), stroke.outline(width, plan.grid()), width, 0, false, stroke);
  }
}
