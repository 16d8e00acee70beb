package org.flatroute.internal.flatten;

import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.SwapList;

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
    return new Flattener(design, options, false).flatten();
  }

  /** Flattens a design to judge its wiring as it stands: nothing is rerouted or swapped. */
  public static FlatDesign asWired(Design design, LayoutOptions options) {
    return new Flattener(design, options.withReroute(), true).flatten();
  }

  /** Whether the technology lets wires have just this width and spacing. */
  public boolean allows(int width, int spacing) {
    return new WireRules(
            design.library(), plan.technology().layer(), options, new HashSet<>(), new HashSet<>())
        .allows(width, spacing);
  }

  /** The paths that draw a route's wires, at this width. */
  public ImmutableList<NetPath> wires(NetRoute route, int width) {
    return new WireMetal(design, options, plan).wires(route, width);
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
            route ->
                wires(route, Objects.requireNonNull(nets.get(route.name())).width())
                    .newWithAll(route.necks().collect(neck -> along(neck.path(), neck.width())))
                    .newWithAll(route.vias().collect(this::via))));
  }

  private NetPath via(NetRoute.Via placed) {
    Library.Via via = Objects.requireNonNull(design.library().vias().find(placed.name()));
    return NetPath.via(via, plan.layer(), placed.at(), options.fixed());
  }
}
