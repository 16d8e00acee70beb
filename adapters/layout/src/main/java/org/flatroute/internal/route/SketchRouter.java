package org.flatroute.internal.route;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.engine.Negotiation;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.Sketch;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Stage;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.route.connect.Watch;
import org.flatroute.internal.route.draw.SketchDrawer;
import org.flatroute.internal.route.explain.Congestion;
import org.flatroute.internal.route.refine.Mender;
import org.flatroute.internal.route.refine.Placer;
import org.flatroute.internal.route.search.Channels;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.Draft;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes without tracks: the engine negotiates a sketch, which is drawn in exact geometry. */
final class SketchRouter {
  private static final Logger LOG = LoggerFactory.getLogger(SketchRouter.class);

  private final Wiring wiring;
  private final Budget budget;
  private final long effort;
  private final boolean close;
  private final ImmutableList<ImmutableList<Trace>> bridges;
  private final RoutingService service;
  private @Nullable Begun begun;
  private MutableList<Placer.FailedDraft> failures = Lists.mutable.empty();

  private MutableList<Draft> drafts = Lists.mutable.empty();
  private boolean ended;
  private boolean paused;

  private record Begun(Channels channels, Negotiation negotiation) {}

  SketchRouter(Wiring wiring, RoutingService service, Budget budget) {
    this(wiring, service, budget, Long.MAX_VALUE, false);
  }

  /** A router whose search takes at most so many steps, and may look closely at the room. */
  SketchRouter(Wiring wiring, RoutingService service, Budget budget, long effort, boolean close) {
    this.wiring = wiring;
    this.budget = budget;
    this.effort = effort;
    bridges = wiring.snapshot();
    this.service = service;
    this.close = close;
  }

  private Begun begun() {
    if (begun == null) {
      long since = budget.begin("channels");
      wiring.restore(bridges);
      Channels channels = new Channels(wiring, close);
      budget.count("channels", "triangles", channels.problem.room().sides() / 3, since);
      SolveOptions options = budget.forSearch().withEffort(budget.effort(effort));
      begun = new Begun(channels, service.negotiate(channels.problem, options));
    }
    return begun;
  }

  /** Goes on until the design is complete, or the search stalls. */
  Attempt attempt() {
    return attempt(false);
  }

  /** The same, but it pauses early if the design looks hopeless. */
  Attempt probe() {
    return attempt(true);
  }

  private Attempt attempt(boolean probing) {
    Negotiation negotiation;
    try {
      negotiation = begun().negotiation;
    } catch (Watch.Late late) {
      ended = true;
      return abandoned();
    }
    Attempt best = null;
    for (int redraw = 0; ; redraw++) {
      failures.each(this::avoid);
      budget.begin("search");
      Sketch sketch = probing ? negotiation.probe() : negotiation.advance();
      paused = sketch.paused();
      if (sketch.limit() != Outcome.Limit.EFFORT || effort >= budget.options().effort()) {
        budget.reached(sketch.limit());
      }
      Attempt drawn = draw(sketch);
      best = best == null ? drawn : best.orBetter(drawn);
      if (best.complete()
          || best.limit() != null
          || paused
          || sketch.congestion().notEmpty()
          || failures.isEmpty()
          || redraw == Tuning.SKETCH_REDRAWS) {
        ended = best.limit() != null;
        return best;
      }
    }
  }

  /** The place grows dearer, and so do the ways into other pins beside it. */
  private void avoid(Placer.FailedDraft failure) {
    Negotiation negotiation = begun().negotiation;
    negotiation.avoid(failure.draft(), failure.at().x(), failure.at().y());
    drafts.forEachWithIndex(
        (draft, index) -> {
          long reach =
              Tuning.BLAME_PITCHES * wiring.scene.subnets.get(draft.subnet()).rule().pitch();
          for (ImmutableList<Point> line : List.of(draft.corners(), draft.corners().toReversed())) {
            if (index != failure.draft()
                && line.take(2)
                    .anySatisfy(at -> Octagon.at(at).within(Octagon.at(failure.at()), reach))) {
              negotiation.avoid(index, line.getFirst().x(), line.getFirst().y());
            }
          }
        });
  }

  private Attempt draw(Sketch sketch) {
    long since = budget.begin("draw");
    wiring.restore(bridges);
    try {
      drafts = SketchDrawer.draw(wiring.scene, begun().channels, sketch);
    } catch (Watch.Late late) {
      return abandoned();
    }
    failures = Placer.place(wiring, drafts, budget::over);
    LOG.debug("{} connections are not in the sketch; not drawn: {}", sketch.missing(), failures);
    budget.count("draw", "not drawn", failures.size(), since);
    if (wiring.missing() > 0) {
      since = budget.begin("mend");
      Mender mender =
          new Mender(wiring, budget.effort(Tuning.DRAWING_MENDING_EFFORT), budget::over);
      budget.count("mend", "connections", mender.mend(), since);
    }
    budget.routed(wiring.completeNets(), wiring.scene.plan.nets().size());
    boolean retry = sketch.limit() == Outcome.Limit.SOLVER && failures.notEmpty();
    return Attempt.of(
        wiring, sketch.congestion().collect(this::congestion), retry ? null : sketch.limit());
  }

  private Attempt abandoned() {
    return Attempt.of(wiring, Lists.immutable.empty(), budget.cutShort());
  }

  private Congestion congestion(Sketch.Cut cut) {
    return new Congestion(
        new Point((int) Math.round(cut.x1()), (int) Math.round(cut.y1())),
        new Point((int) Math.round(cut.x2()), (int) Math.round(cut.y2())),
        cut.load(),
        Math.floor(cut.capacity()),
        cut.price(),
        cut.nets()
            .collect(
                net -> wiring.scene.subnets.get(begun().channels.subnetOf.get(net)).first().netName)
            .distinct());
  }

  /** Whether the last attempt was a probe that ended early. */
  boolean paused() {
    return paused;
  }

  /** Whether another attempt would be of no use. */
  boolean ended() {
    return ended;
  }

  /** What the engine did. */
  ImmutableList<Stage> stages() {
    return begun == null ? Lists.immutable.empty() : begun.negotiation.stages();
  }
}
