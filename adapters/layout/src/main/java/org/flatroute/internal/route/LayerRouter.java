package org.flatroute.internal.route;

import java.util.function.BiFunction;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Explanation;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.route.connect.Watch;
import org.flatroute.internal.route.explain.NetRoutes;
import org.flatroute.internal.route.explain.Notes;
import org.flatroute.internal.route.finish.Finisher;
import org.flatroute.internal.route.finish.SignOff;
import org.flatroute.internal.route.match.Spreads;
import org.flatroute.internal.route.pair.PairNotes;
import org.flatroute.internal.route.prove.CongestedGaps;
import org.flatroute.internal.route.prove.Prover;
import org.flatroute.internal.route.refine.Placer;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.KnownWire;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;

/** Routes one layer of a design: it searches, finishes the wires, and reports. */
public final class LayerRouter {
  private LayerRouter() {}

  /**
   * Makes as many of the floorplan's connections as it can, and says why any are left open. The
   * wires in the report have passed the design check, and its proof the check of proofs.
   */
  public static Report route(
      Floorplan plan, DesignCheck.Artwork artwork, RoutingService service, SolveOptions options) {
    return route(plan, artwork, service, options, Lists.immutable.empty());
  }

  /** The same, but takes these wires if they make every connection. */
  public static Report route(
      Floorplan plan,
      DesignCheck.Artwork artwork,
      RoutingService service,
      SolveOptions options,
      ImmutableList<KnownWire> known) {
    return searching(
        plan,
        service,
        options,
        (search, budget) -> {
          boolean adopted = known.notEmpty() && adopt(search.first, known, budget);
          Attempt best = search.run();
          budget.routed(best.restored().completeNets(), plan.nets().size());
          SignOff finished =
              Finisher.run(best.wiring(), adopted || search.tight, budget, search, artwork);
          Report report = report(search, best, finished, budget);
          return budget.onTracks() ? report : Notes.bypassed(report, service);
        });
  }

  /** The wires of one attempt, with no proof. They are not checked; the caller must do that. */
  public static Report draft(Floorplan plan, RoutingService service, SolveOptions options) {
    return searching(
        plan,
        service,
        options,
        (search, budget) ->
            unchecked(Finisher.unchecked(search.once().restored(), budget, search), budget));
  }

  /**
   * The wires of a short search, with no proof. They are finished and checked only if they are
   * complete.
   */
  public static Report attempt(
      Floorplan plan, DesignCheck.Artwork artwork, RoutingService service, SolveOptions options) {
    return searching(
        plan,
        service,
        options,
        (search, budget) -> {
          Attempt best = search.briefly();
          if (!best.complete()) {
            return unchecked(Finisher.asFound(best.restored(), budget), budget);
          }
          // Finishing has limits of its own.
          Budget rest = new Budget(budget.rest().withEffort(Long.MAX_VALUE));
          rest.routed(plan.nets().size(), plan.nets().size());
          return report(
              search,
              best,
              Finisher.run(best.restored(), search.tight, rest, search, artwork),
              rest);
        });
  }

  private static Report searching(
      Floorplan plan,
      RoutingService service,
      SolveOptions options,
      BiFunction<Search, Budget, Report> work) {
    return Parallel.within(
        options.threads(),
        () -> {
          Budget budget = new Budget(options);
          Search search;
          try {
            search = new Search(plan, service, budget);
          } catch (Watch.Late late) {
            return unbegun(plan, budget);
          }
          return work.apply(search, budget);
        });
  }

  private static Report unchecked(ImmutableList<NetRoute> nets, Budget budget) {
    Report.Status status =
        nets.allSatisfy(NetRoute::routed) ? Report.Status.ROUTED : Report.Status.UNKNOWN;
    return new Report(status, nets, null, Lists.immutable.empty(), budget.stages())
        .withCutShort(budget.cutShort());
  }

  /** The report of a run that was over before the design had been taken in. */
  private static Report unbegun(Floorplan plan, Budget budget) {
    Outcome.Limit limit = budget.cutShort();
    Report report =
        new Report(
            Report.Status.UNKNOWN,
            plan.nets().collect(net -> NetRoutes.untried(net, limit)),
            null,
            Lists.immutable.with(Notes.undecided(limit)),
            budget.stages());
    return measured(report.withCutShort(limit), plan, true);
  }

  private static boolean adopt(Wiring wiring, ImmutableList<KnownWire> known, Budget budget) {
    ImmutableList<ImmutableList<Trace>> bridges = wiring.snapshot();
    Placer.place(wiring, KnownWire.drafts(wiring, known), budget::over);
    if (wiring.missing() > 0) {
      wiring.restore(bridges);
    }
    return wiring.missing() == 0;
  }

  /** Only reads the wires. */
  private static Report report(Search search, Attempt best, SignOff finished, Budget budget) {
    Floorplan plan = search.first.scene.plan;
    Explanation proof = search.proof();
    ImmutableList<NetRoute> nets =
        proof == null
            ? finished.nets()
            : finished.nets().collect(net -> NetRoutes.opened(net, proof));
    if (proof != null
        && nets.allSatisfy(net -> net.routed() || !proof.nets().contains(net.name()))) {
      throw new IllegalStateException("a proof blames nets that are routed: " + proof.message());
    }
    MutableList<String> notes =
        Notes.sharing(search.first.scene, best.wiring())
            .withAll(finished.notes())
            .withAll(search.necks.notes(nets));
    Outcome.Limit cutShort = budget.cutShort();
    Report.Status open = proof == null ? Report.Status.UNKNOWN : Report.Status.UNROUTABLE;
    Report.Status status = nets.allSatisfy(NetRoute::routed) ? Report.Status.ROUTED : open;
    Report report = new Report(status, nets, proof, notes.toImmutable(), budget.stages());
    if (status == Report.Status.UNKNOWN) {
      report =
          report
              .withNotes(report.notes().newWith(Notes.undecided(cutShort)))
              .withCutShort(cutShort)
              .withCongestion(CongestedGaps.of(plan, best.congestion()));
    }
    boolean stopped = cutShort != null && cutShort != Outcome.Limit.EFFORT;
    return Notes.cutShort(measured(report, plan, stopped), cutShort);
  }

  /** The report with the figures of its pairs and groups, and a note on each that is not met. */
  public static Report measured(Report report, Floorplan plan, boolean stopped) {
    return PairNotes.addTo(Spreads.addTo(report, plan, stopped), plan);
  }

  /** The confirmed proof that the design itself shorts a net to route, or null. */
  public static @Nullable Explanation shorted(Floorplan plan) {
    return SignOff.confirmed(plan, Prover.shorted(plan));
  }
}
