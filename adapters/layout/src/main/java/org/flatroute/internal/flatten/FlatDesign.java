package org.flatroute.internal.flatten;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.primitive.IntList;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.geometry.Strokes;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.SwapList;
import org.locationtech.jts.geom.Geometry;

/**
 * A design with the floorplan that its options make of it.
 *
 * @param design the design that new wires are added to: it lacks the wiring that is rerouted
 * @param swaps the lists of nets that may trade bumps
 * @param notes what the user should know about it
 * @param asWired whether it is only for judging its wiring
 */
public record FlatDesign(
    Design design,
    LayoutOptions options,
    Floorplan plan,
    ImmutableList<SwapList> swaps,
    ImmutableList<String> notes,
    boolean asWired) {
  /**
   * Flattens a design for routing. Every net's width is a multiple of twice the manufacturing grid.
   *
   * @throws org.flatroute.InputException if the options do not fit the design
   */
  public static FlatDesign of(Design design, LayoutOptions options) {
    return new Flattener(design, options, false, null).flatten();
  }

  /** Flattens a design to judge its wiring as it stands: nothing is rerouted or swapped. */
  public static FlatDesign asWired(Design design, LayoutOptions options) {
    return new Flattener(design, options.withReroute(), true, null).flatten();
  }

  /**
   * Flattens this design with other wiring, for these further nets too. No net may swap its bump.
   */
  public FlatDesign again(Design rewired, Set<String> further) {
    return new Flattener(rewired, options.withLayer(plan.layer()), false, further)
        .flatten()
        .with(options, notes);
  }

  private FlatDesign with(LayoutOptions asked, ImmutableList<String> known) {
    return new FlatDesign(design, asked, plan, swaps, known, asWired);
  }

  /** Whether the technology lets wires have just this width and spacing. */
  public boolean allows(int width, int spacing) {
    return new WireRules(
            design.library(),
            plan.technology().layer(),
            options.withAllow45(plan.allow45()),
            new HashSet<>(),
            new HashSet<>())
        .allows(width, spacing);
  }

  /** The paths that draw a route's wires, at this width. */
  public ImmutableList<NetPath> wires(NetRoute route, int width) {
    WireMetal strokes = new WireMetal(design, options, plan);
    if (!plan.finish().anyAngle() || route.widths().isEmpty()) {
      return strokes.wires(route, width);
    }
    return route
        .paths()
        .zip(route.widths())
        .flatCollect(
            wire ->
                Ribbon.is(wire.getOne(), wire.getTwo())
                    ? List.of(ribbon(wire.getOne(), wire.getTwo()))
                    : Strokes.runs(wire.getOne(), wire.getTwo(), plan.grid())
                        .collect(run -> strokes.along(run.path(), run.width())));
  }

  private NetPath ribbon(ImmutableList<Point> path, IntList widths) {
    NetPath.Wire wire =
        new NetPath.Wire(plan.layer(), Ribbon.outline(path, widths, plan.grid()), 0, 0);
    return new NetPath(
        NetPath.ADDED, Lists.immutable.with(wire), Lists.immutable.empty(), options.fixed(), false);
  }

  /** The outlines of those. */
  public List<Geometry> outlines(NetRoute route, int width) {
    return wires(route, width)
        .flatCollect(NetPath::wires)
        .collect(wire -> Polygons.of(wire.outline()))
        .castToList();
  }

  /** The paths of all a route's wires, necks and vias. */
  public ImmutableList<NetPath> paths(NetRoute route, int width) {
    return wires(route, width)
        .newWithAll(route.necks().collect(neck -> along(neck.path(), neck.width())))
        .newWithAll(route.vias().collect(this::via));
  }

  /** Their shapes on the layer, for a route that states its width. */
  public ImmutableList<Geometry> metal(NetRoute route) {
    return paths(route, route.width()).flatCollect(path -> path.metalOn(plan.layer()));
  }

  private NetPath along(ImmutableList<Point> path, int width) {
    return new WireMetal(design, options, plan).along(path, width);
  }

  /** The design with these routes of its nets. */
  public Design routed(ImmutableList<NetRoute> routes) {
    Map<String, PlanNet> nets = plan.nets().toMap(PlanNet::name, net -> net);
    return design.withPaths(
        routes.toMap(
            NetRoute::name,
            route -> paths(route, Objects.requireNonNull(nets.get(route.name())).width())));
  }

  private NetPath via(NetRoute.Via placed) {
    Library.Via via = Objects.requireNonNull(design.library().vias().find(placed.name()));
    return NetPath.via(via, plan.layer(), placed.at(), options.fixed());
  }
}
