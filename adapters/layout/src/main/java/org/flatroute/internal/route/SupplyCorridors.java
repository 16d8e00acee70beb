package org.flatroute.internal.route;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Report;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Strokes;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.wiring.Budget;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;

/**
 * Lets power and ground cross the obstacles that stop only signals. The router has one set of
 * obstacles for all nets, so those nets are first routed alone, and a corridor is cut for each wire
 * that crosses. The check still holds signals to the whole obstacle.
 */
public final class SupplyCorridors {
  private SupplyCorridors() {}

  /**
   * Gives the router the floorplan with its corridors, if it needs any, and the time that is left.
   */
  public static Report route(
      Floorplan plan,
      DesignCheck.Artwork artwork,
      RoutingService service,
      SolveOptions options,
      BiFunction<Floorplan, SolveOptions, Report> router) {
    if (!areNeeded(plan)) {
      return router.apply(plan, options);
    }
    Budget budget = new Budget(options);
    budget.routed(0, plan.nets().size());
    SolveOptions half = options.withTimeLimit(options.timeLimit().dividedBy(2));
    Floorplan opened = cut(plan, supplies -> LayerRouter.route(supplies, artwork, service, half));
    return router.apply(opened, budget.rest());
  }

  /** Whether the floorplan has such obstacles, and nets of both kinds. */
  private static boolean areNeeded(Floorplan plan) {
    int power = supplies(plan).size();
    return plan.technology().signalBlocks().notEmpty() && power > 0 && power < plan.nets().size();
  }

  private static ImmutableList<PlanNet> supplies(Floorplan plan) {
    return plan.nets().select(net -> plan.technology().power().contains(net.name()));
  }

  /** The floorplan with its corridors. */
  private static Floorplan cut(Floorplan plan, Function<Floorplan, Report> router) {
    ImmutableList<Metal> blocks = plan.technology().signalBlocks();
    ImmutableList<Metal> others =
        plan.metal().newWithoutAll(blocks.collect(block -> block.asKeepOut(block.shape())));
    ImmutableList<PlanNet> supplies = supplies(plan);
    ImmutableList<Geometry> wires =
        router
            .apply(plan.with(others, supplies).only(supplies))
            .nets()
            .flatCollect(net -> Strokes.metal(net.paths(), net.width(), plan.grid()));
    int spacing = supplies.collectInt(PlanNet::spacing).max();
    BufferParameters square =
        new BufferParameters(1, BufferParameters.CAP_SQUARE, BufferParameters.JOIN_MITRE, 2);
    MutableList<Metal> metal = others.toList();
    for (Metal block : blocks) {
      // Half a spacing more than the wire needs lets it be found again, and admits no second wire.
      double room = block.clearance(spacing) + spacing / 2.0;
      Geometry left =
          wires.injectInto(
              block.shape(),
              (shape, wire) ->
                  shape.isEmpty()
                      ? shape
                      : Polygons.minus(shape, BufferOp.bufferOp(wire, room, square)));
      Polygons.parts(left).collect(block::asKeepOut, metal);
    }
    return plan.with(metal.toImmutable(), plan.nets());
  }
}
