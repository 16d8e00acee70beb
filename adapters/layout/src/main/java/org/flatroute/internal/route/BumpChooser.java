package org.flatroute.internal.route;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.ImmutableMap;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.impl.collector.Collectors2;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Stage;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.model.SwapList;
import org.flatroute.internal.route.connect.PadSharing;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.connect.Watch;
import org.flatroute.internal.route.neck.Necks;
import org.flatroute.internal.route.refine.Bridges;
import org.flatroute.internal.route.refine.Tightener;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.KnownWire;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Picks the bump map of the swap lists by routing them. Each list is taken for one supply net, in
 * which every pad must reach a bump of its own.
 */
public final class BumpChooser {
  /**
   * A bump map and the wires that were found with it.
   *
   * @param bumps the bump of each net of the lists
   * @param complete whether the wires make every connection
   */
  public record Choice(
      ImmutableMap<String, String> bumps,
      ImmutableList<KnownWire> wires,
      boolean complete,
      ImmutableList<Stage> stages,
      Outcome.@Nullable Limit cutShort) {}

  private final Floorplan plan;
  private final MutableMap<String, PlanNet> nets;

  /** By net or idle bump: the list that takes it, named after its first net. */
  private final MutableMap<String, String> listOf = Maps.mutable.empty();

  private final MutableMap<Envelope, String> idleAt = Maps.mutable.empty();

  private BumpChooser(Floorplan plan) {
    this.plan = plan;
    nets = plan.nets().toMap(PlanNet::name, net -> net);
  }

  /** A net that could not be routed keeps its bump if that is free, and else takes the nearest. */
  public static Choice choose(
      Floorplan plan, ImmutableList<SwapList> lists, RoutingService service, SolveOptions options) {
    Budget budget = new Budget(options);
    BumpChooser chooser = new BumpChooser(plan);
    ImmutableList<PlanNet> merged = chooser.merged(lists);
    Floorplan free = chooser.floorplan(merged);
    Wiring wiring;
    try {
      Watch watch = new Watch(budget::over);
      wiring = new Wiring(new Scene(free, PadSharing.NONE, new Necks(free).byNet(), watch));
    } catch (Watch.Late late) {
      return new Choice(
          given(plan, lists), Lists.immutable.empty(), false, budget.stages(), budget.cutShort());
    }
    Bridges.build(wiring);

    SketchRouter router = new SketchRouter(wiring, service, budget);
    Attempt best = router.attempt();
    for (int stalls = 1;
        stalls < Tuning.SWAP_STALLS && !best.complete() && !router.ended();
        stalls++) {
      best = best.orBetter(router.attempt());
    }
    router.stages().each(budget::add);
    best.restored();
    // Complete wires are tightened when they are finished, unless pairs must be laid among them
    // first.
    if (!best.complete() || plan.pairs().notEmpty()) {
      long since = System.nanoTime();
      budget.count("tighten", "redrawn", Tightener.run(wiring, budget::over), since);
    }
    ImmutableList<KnownWire> wires = KnownWire.of(wiring);
    MutableMap<String, String> bumps = Maps.mutable.empty();
    lists.forEachWithIndex((list, i) -> chooser.assign(list, merged.get(i), wires, bumps));
    return new Choice(
        bumps.toImmutable(), wires, best.complete(), budget.stages(), budget.cutShort());
  }

  /** The bump map of the design as it is. */
  public static ImmutableMap<String, String> given(Floorplan plan, ImmutableList<SwapList> lists) {
    BumpChooser chooser = new BumpChooser(plan);
    return lists
        .flatCollect(SwapList::nets)
        .toImmutableMap(net -> net, net -> chooser.pin(net, true).name());
  }

  private Terminal pin(String net, boolean bump) {
    return Objects.requireNonNull(nets.get(net))
        .terminals()
        .detect(terminal -> terminal.bump() == bump);
  }

  /** Each list as one net with its widest rule, in which pads and bumps have traded roles. */
  private ImmutableList<PlanNet> merged(ImmutableList<SwapList> lists) {
    ImmutableList<STRtree> pads = lists.collect(this::pads);
    ImmutableList<Terminal> idle = lists.getFirst().idle();
    double[][] distances =
        idle.collect(bump -> pads.collectDouble(tree -> distance(tree, bump)).toArray())
            .toArray(new double[0][]);
    return lists.collectWithIndex(
        (list, index) -> {
          String name = list.nets().getFirst();
          list.nets().each(net -> listOf.put(net, name));
          // The engine's choices belong to one list only, so an idle bump goes to the nearest.
          MutableList<Terminal> offered =
              IntStream.range(0, idle.size())
                  .filter(
                      bump ->
                          IntStream.range(0, lists.size())
                                  .boxed()
                                  .min(Comparator.comparingDouble(other -> distances[bump][other]))
                                  .orElseThrow()
                              == index)
                  .boxed()
                  .sorted(Comparator.comparingDouble(bump -> distances[bump][index]))
                  .limit(Tuning.LEAST_IDLE + (long) (Tuning.IDLE_PER_NET * list.nets().size()))
                  .map(idle::get)
                  .collect(Collectors2.toList());
          offered.each(bump -> idleAt.put(bump.shape().getEnvelopeInternal(), name));
          ImmutableList<PlanNet> own = list.nets().collect(nets::get);
          return new PlanNet(
              name,
              own.collectInt(PlanNet::width).max(),
              own.collectInt(PlanNet::spacing).max(),
              own.flatCollect(PlanNet::terminals)
                  .newWithAll(offered)
                  .collect(
                      pin -> new Terminal(pin.name(), !pin.bump(), pin.shape(), pin.via(), null)),
              own.collectInt(PlanNet::neck).max(),
              true);
        });
  }

  private STRtree pads(SwapList list) {
    STRtree pads = new STRtree();
    list.nets()
        .collect(net -> pin(net, false).shape().getEnvelopeInternal())
        .each(box -> pads.insert(box, box));
    return pads;
  }

  private static double distance(STRtree pads, Terminal bump) {
    Envelope box = bump.shape().getEnvelopeInternal();
    return box.distance(
        (Envelope)
            pads.nearestNeighbour(
                box,
                box,
                (one, other) -> ((Envelope) one.getItem()).distance((Envelope) other.getItem())));
  }

  private Floorplan floorplan(ImmutableList<PlanNet> merged) {
    ImmutableList<Metal> metal =
        plan.metal()
            .collect(
                each -> {
                  boolean idle = each.net() == null && each.source() == Source.PIN;
                  String list =
                      idle
                          ? idleAt.get(each.shape().getEnvelopeInternal())
                          : each.net() == null ? null : listOf.get(each.net());
                  return list == null
                      ? each
                      : new Metal(
                          each.shape(),
                          each.source(),
                          list,
                          each.label(),
                          each.spacing(),
                          each.waiver());
                });
    return plan.with(
        metal, plan.nets().reject(net -> listOf.containsKey(net.name())).newWithAll(merged));
  }

  private void assign(
      SwapList list,
      PlanNet merged,
      ImmutableList<KnownWire> wires,
      MutableMap<String, String> bumps) {
    MutableMap<String, String> partner = Maps.mutable.empty();
    for (KnownWire wire : wires) {
      partner.put(wire.from(), wire.to());
      partner.put(wire.to(), wire.from());
    }
    Map<String, Terminal> free = new LinkedHashMap<>();
    merged.terminals().reject(Terminal::bump).each(bump -> free.put(bump.name(), bump));
    for (boolean routed : new boolean[] {true, false}) {
      for (String net : list.nets().reject(bumps::containsKey)) {
        Terminal bump =
            free.remove(routed ? partner.get(pin(net, false).name()) : pin(net, true).name());
        if (bump != null) {
          bumps.put(net, bump.name());
        }
      }
    }
    for (String net : list.nets().reject(bumps::containsKey)) {
      Envelope pad = pin(net, false).shape().getEnvelopeInternal();
      Terminal bump =
          Lists.mutable
              .withAll(free.values())
              .minBy(each -> each.shape().getEnvelopeInternal().distance(pad));
      free.remove(bump.name());
      bumps.put(net, bump.name());
    }
  }
}
