package org.flatroute.internal.route;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.Explanation;
import org.flatroute.engine.RoutingService;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.route.connect.PadSharing;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.connect.Subnet;
import org.flatroute.internal.route.connect.Watch;
import org.flatroute.internal.route.finish.Finisher;
import org.flatroute.internal.route.finish.SignOff;
import org.flatroute.internal.route.neck.Necks;
import org.flatroute.internal.route.prove.Hint;
import org.flatroute.internal.route.prove.Prover;
import org.flatroute.internal.route.refine.Bridges;
import org.flatroute.internal.route.refine.DirectWires;
import org.flatroute.internal.route.refine.Mender;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/** Makes one attempt after another at a design's connections, and seeks a proof when they fail. */
final class Search implements Finisher.Rerouting {
  private final Floorplan plan;
  private final RoutingService service;
  private final Budget budget;
  final Necks necks;

  /** The wiring of the first attempt, in which each pad is meant for one bump or tree. */
  final Wiring first;

  private final MutableList<SketchRouter> routers = Lists.mutable.empty();
  private @Nullable Explanation proof;

  /** Whether oblique shapes are covered with few steps, which take some room. */
  private boolean coarse = true;

  /** Whether each wire was drawn directly between two pins, so that none can be pulled tighter. */
  boolean tight;

  Search(Floorplan plan, RoutingService service, Budget budget) {
    this.plan = plan;
    this.service = service;
    this.budget = budget;
    budget.routed(0, plan.nets().size());
    necks = new Necks(plan);
    first = connect(PadSharing.NONE);
  }

  /**
   * The fullest attempt. They follow each other until one is complete, a proof is found or a limit
   * is reached.
   */
  Attempt run() {
    proof = SignOff.confirmed(plan, Prover.shorted(plan));
    if (first.missing() == 0) {
      return Attempt.of(first, Lists.immutable.empty(), null);
    }
    if (budget.onTracks()) {
      return proved(TrackRouter.attempt(first, service, budget));
    }
    List<UnaryOperator<Attempt>> retries =
        List.of(
            this::finely,
            this::withNecks,
            this::withSomePadsShared,
            this::withAllPadsShared,
            this::closely,
            this::forLonger);
    Attempt best = directOr(this::asGiven);
    try {
      for (UnaryOperator<Attempt> retry : retries) {
        best = isOpen(best) ? retry.apply(best) : best;
      }
    } catch (Watch.Late late) {
      // A retry had no time to build its scene.
    }
    routers.flatCollect(SketchRouter::stages).each(budget::add);
    return best;
  }

  /** The same as {@link #once}, with the retries that need no longer search. */
  Attempt briefly() {
    if (first.missing() == 0) {
      return Attempt.of(first, Lists.immutable.empty(), null);
    }
    Attempt best =
        budget.onTracks() ? TrackRouter.attempt(first, service, budget) : sharing(once());
    try {
      return budget.onTracks() ? best : withNecks(best);
    } catch (Watch.Late late) {
      return best;
    }
  }

  /** The wires of one attempt, with no proof. */
  Attempt once() {
    Attempt best = directOr(() -> start(first).attempt());
    routers.flatCollect(SketchRouter::stages).each(budget::add);
    return best;
  }

  /**
   * Direct wires, with a sketch for the few that they leave open; or else the other attempt, which
   * starts without them.
   */
  private Attempt directOr(Supplier<Attempt> other) {
    if (!DirectWires.suit(first.scene)) {
      return other.get();
    }
    long since = budget.begin("direct");
    ImmutableList<ImmutableList<Trace>> bridges = first.snapshot();
    int missing = first.missing();
    boolean nearly = DirectWires.draw(first, budget.options().effort(), budget::over);
    budget.count("direct", "connections", missing - first.missing(), since);
    tight = first.missing() == 0 && first.scene.subnets.allSatisfy(each -> each.connections() == 1);
    if (nearly && first.missing() > 0 && !budget.overForSearch()) {
      completeBriefly(first, Tuning.RESERVE_EFFORT);
    }
    Attempt direct = Attempt.of(first, Lists.immutable.empty(), null);
    if (direct.complete() || budget.overForSearch()) {
      return direct;
    }
    first.restore(bridges);
    return other.get().orBetter(direct);
  }

  /** A design that looks hopeless is put to the prover early, and again if the search stalls. */
  private Attempt asGiven() {
    SketchRouter router = start(first);
    Attempt attempt = router.probe();
    if (router.paused() && isOpen(proved(attempt))) {
      attempt = attempt.orBetter(router.attempt());
    }
    return proved(sharing(attempt));
  }

  /** Starts again with the room that coarse steps along oblique sides took. */
  private Attempt finely(Attempt best) {
    coarse = false;
    return first.scene.coarse()
        ? best.orBetter(sharing(start(connect(PadSharing.NONE)).attempt()))
        : best;
  }

  /** Starts again with necks at the pins that were left open, while there are more such pins. */
  private Attempt withNecks(Attempt sofar) {
    Attempt best = sofar;
    while (isOpen(best) && necks.addForOpens(best.restored())) {
      best = best.orBetter(sharing(start(connect(PadSharing.NONE)).attempt()));
    }
    return best;
  }

  /** Starts again, and lets the bumps that found no pad of their own share one. */
  private Attempt withSomePadsShared(Attempt best) {
    Wiring wiring = best.restored();
    IntHashSet bumps = new IntHashSet();
    wiring.scene.subnets.forEachWithIndex(
        (subnet, index) -> {
          if (subnet.exclusive() && wiring.missing(index) > 0) {
            bumps.add(subnet.first().id);
          }
        });
    return bumps.isEmpty()
        ? best
        : best.orBetter(
            sharing(start(connect(new PadSharing(false, bumps.toImmutable()))).attempt()));
  }

  /** Starts again, and lets any bump share a pad, and a large net take any tree. */
  private Attempt withAllPadsShared(Attempt best) {
    return first.scene.subnets.anySatisfy(Subnet::flexible)
            || plan.nets().anySatisfy(net -> net.terminals().size() > Tuning.WHOLE_PINS)
        ? best.orBetter(start(connect(PadSharing.ALL)).attempt())
        : best;
  }

  /** Starts again with the room that the first walls cut off at corners, and that bridges took. */
  private Attempt closely(Attempt best) {
    if (best.missing() > Tuning.FEW_OPEN) {
      return best;
    }
    Wiring wiring = connect(PadSharing.NONE);
    Bridges.takeUpJutting(wiring);
    routers.add(0, new SketchRouter(wiring, service, budget, Long.MAX_VALUE, true));
    return best.orBetter(sharing(routers.getFirst().attempt()));
  }

  /** Lets all the searches so far go on, in turn. */
  private Attempt forLonger(Attempt sofar) {
    Attempt best = sofar;
    for (int stalls = 1; stalls < Tuning.MOST_STALLS && isOpen(best); stalls++) {
      for (SketchRouter router : routers.reject(SketchRouter::ended)) {
        best = best.complete() ? best : best.orBetter(sharing(router.attempt()));
      }
    }
    return best;
  }

  /** The confirmed proof that no routing exists, if one was found. */
  @Nullable Explanation proof() {
    return proof;
  }

  @Override
  public boolean refuted() {
    return proof != null;
  }

  @Override
  public void complete(Wiring wiring) {
    SketchRouter router = new SketchRouter(wiring, service, budget);
    sharing(router.attempt()).restored();
    router.stages().each(budget::add);
  }

  @Override
  public void completeBriefly(Wiring wiring, long effort) {
    SketchRouter router = new SketchRouter(wiring, service, budget, effort, false);
    router.attempt().restored();
    router.stages().each(budget::add);
  }

  private Wiring connect(PadSharing sharing) {
    long since = budget.begin("connect");
    Wiring wiring =
        new Wiring(new Scene(plan, sharing, necks.byNet(), new Watch(budget::over), coarse));
    budget.keepBackFor(wiring, System.nanoTime() - since);
    Bridges.build(wiring);
    budget.count("connect", "subnets", wiring.scene.subnets.size(), since);
    return wiring;
  }

  private boolean isOpen(Attempt best) {
    return !best.complete() && proof == null && !budget.overForSearch();
  }

  private SketchRouter start(Wiring wiring) {
    return routers.with(new SketchRouter(wiring, service, budget)).getLast();
  }

  /** The attempt, with the bumps that it left without a pad of their own sharing one. */
  private Attempt sharing(Attempt attempt) {
    if (attempt.complete()) {
      return attempt;
    }
    Mender.last(attempt.restored(), budget, refuted()).share();
    return Attempt.of(attempt.wiring(), attempt.congestion(), attempt.limit());
  }

  /** Seeks a proof if the attempt is not complete. */
  private Attempt proved(Attempt attempt) {
    if (!attempt.complete() && proof == null && !budget.over()) {
      long since = budget.begin("prove");
      long[] left = {budget.effort(Tuning.PROOF_EFFORT)};
      List<Hint> hints =
          attempt
              .congestion()
              .collect(gap -> new Hint(gap.from(), gap.to(), gap.price()))
              .castToList();
      proof =
          SignOff.confirmed(
              plan, Prover.refute(plan, hints, steps -> (left[0] -= steps) > 0 && !budget.over()));
      budget.count("prove", "proofs", proof == null ? 0 : 1, since);
    }
    return attempt;
  }
}
