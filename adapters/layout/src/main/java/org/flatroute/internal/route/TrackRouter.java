package org.flatroute.internal.route;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.Solution;
import org.flatroute.internal.route.refine.Placer;
import org.flatroute.internal.route.tracks.TrackGraph;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.Draft;
import org.flatroute.internal.route.wiring.Wiring;

/** Routes on tracks, for the solvers that need a plane graph with room for one wire at a vertex. */
final class TrackRouter {
  private TrackRouter() {}

  /** The engine's proofs hold for the tracks only, and are dropped. */
  static Attempt attempt(Wiring wiring, RoutingService service, Budget budget) {
    long since = budget.begin("tracks");
    TrackGraph graph = new TrackGraph(wiring);
    budget.count("tracks", "vertices", graph.problem.graph().vertexCount(), since);
    Solution solution = service.solve(graph.problem, budget.forSearch());
    solution.stages().each(budget::add);
    budget.ended(solution);
    since = budget.begin("draw");
    MutableList<Draft> drafts =
        solution.outcome().linkage().wires().toList().flatCollect(graph::drafts);
    budget.count("draw", "not drawn", Placer.place(wiring, drafts, budget::over).size(), since);
    return Attempt.of(
        wiring,
        Lists.immutable.empty(),
        solution.outcome() instanceof Outcome.Undecided undecided
            ? undecided.reached()
            : Outcome.Limit.SOLVER);
  }
}
