package org.flatroute.internal.change;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.flatroute.Explanation;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.RoutingService;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.check.Violation;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.NetPath.Wire;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.LayerRouter;
import org.flatroute.internal.route.explain.NetRoutes;
import org.flatroute.internal.route.wiring.Budget;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * The wires of an earlier report that are legal in an edited design. A wire is what touches of one
 * net's.
 */
public final class EarlierWires extends LayerTrials {
  /** The trials that may be spent on finding fewer wires to move; the host is waiting. */
  private static final int SPARE_TRIALS = 2;

  private static final int MOST_NAMED = 12;

  /** By net, in the order of the floorplan. */
  private final Map<String, NetRoute> kept = new LinkedHashMap<>();

  private final MutableList<NetRoute> parts = Lists.mutable.empty();
  private final ImmutableList<Wire> wires;
  private final Map<String, NetRoute> previous;

  /** Takes what is known to have been legal, if anything is. */
  public EarlierWires(
      FlatDesign input,
      ImmutableList<NetRoute> earlier,
      @Nullable Checked known,
      RoutingService service) {
    super(input, service);
    previous = earlier.toMap(NetRoute::name, net -> net);
    Predicate<NetRoute> sure = known == null ? net -> false : known.vouchesFor(input, this::around);
    for (PlanNet net : plan.nets()) {
      kept.put(net.name(), NetRoutes.untried(net, null));
    }
    MutableList<NetRoute> doubtful = Lists.mutable.empty();
    for (NetRoute net :
        plan.nets().collect(each -> previous.get(each.name())).select(Objects::nonNull)) {
      if (sure.test(net)) {
        kept.put(net.name(), net);
      } else {
        doubtful.add(net);
      }
    }
    new LegalWires(input, nets, this::faults)
        .of(doubtful.toImmutable())
        .each(net -> kept.put(net.name(), net));
    kept.values().forEach(this::split);
    wires = parts.collect(part -> new Wire(part.name(), shape(part))).toImmutable();
  }

  private void split(NetRoute net) {
    if (net.paths().size() == 1) {
      parts.add(net);
      return;
    }
    Polylines.touching(
            RouteParts.of(net, net.width()), part -> Polylines.together(input.metal(part)))
        .collect(joined -> RouteParts.joined(net, joined), parts);
  }

  /** Centre lines are far cheaper than metal, and the clearance makes up for the width. */
  @Override
  public Geometry shape(NetRoute net) {
    return net.paths().isEmpty()
        ? super.shape(net)
        : Polylines.together(net.paths().collect(Polylines::of));
  }

  @Override
  public double clearance() {
    return pitch();
  }

  @Override
  public @Nullable NetRoute earlier(String net) {
    return previous.get(net);
  }

  @Override
  public ImmutableList<Wire> wires() {
    return wires;
  }

  private ImmutableList<Violation> faults(ImmutableList<NetRoute> routes) {
    Set<String> names = routes.collect(NetRoute::name).toSet();
    Envelope area = new Envelope();
    routes.each(
        net -> {
          area.expandToInclude(Checked.box(net));
          area.expandToInclude(pins(net.name()));
        });
    area.expandBy(pitch());
    ImmutableList<PlanNet> some = plan.nets().select(net -> names.contains(net.name()));
    return DesignCheck.wires(
        within(
            plan,
            area.isNull() ? plan.die().getEnvelopeInternal() : area,
            some,
            Lists.immutable.empty(),
            plan.pairs().select(pair -> pair.nets().anySatisfy(names::contains))),
        routes,
        artwork());
  }

  @Override
  Design design(BitSet lifted, Envelope window) {
    MutableMap<String, ImmutableList<NetPath>> paths = Maps.mutable.empty();
    parts.forEachWithIndex(
        (part, i) -> {
          if (!lifted.get(i) && Checked.box(part).intersects(window)) {
            paths.merge(part.name(), input.paths(part, part.width()), ImmutableList::newWithAll);
          }
        });
    // Old wiring asks only for the layer's spacing, unless its net has a rule of its own.
    int least = plan.nets().collectInt(PlanNet::spacing).minIfEmpty(0);
    return input
        .design()
        .withPaths(paths)
        .withNets(
            net -> {
              int spacing =
                  paths.containsKey(net.name())
                      ? Objects.requireNonNull(nets.get(net.name())).spacing()
                      : 0;
              return spacing <= least
                  ? net
                  : net.withRule(plan.technology().layer(), new Library.NetRule(0, 0, spacing, 0));
            });
  }

  @Override
  boolean isSound(BitSet lifted, ImmutableList<NetRoute> routes) {
    return holds(lifted, routes);
  }

  /** Checks the new wires and all round them as one report. */
  @Override
  public boolean holds(BitSet lifted, ImmutableList<NetRoute> routes) {
    Set<String> names = routes.collect(NetRoute::name).toSet();
    HPRtree near = new HPRtree();
    for (NetRoute net : routes) {
      input.metal(net).each(piece -> near.insert(around(piece.getEnvelopeInternal()), net));
    }
    return faults(
            merged(lifted, routes)
                .select(net -> names.contains(net.name()) || comesNear(net, near)))
        .isEmpty();
  }

  private boolean comesNear(NetRoute net, HPRtree near) {
    Envelope box = Checked.box(net);
    return !box.isNull()
        && !near.query(box).isEmpty()
        && input.metal(net).anySatisfy(piece -> !near.query(piece.getEnvelopeInternal()).isEmpty());
  }

  /**
   * The nets, each with the wires that stay and its new ones; not those that are lifted and left
   * out.
   */
  private ImmutableList<NetRoute> merged(BitSet lifted, ImmutableList<NetRoute> routes) {
    Map<String, NetRoute> all = new LinkedHashMap<>(kept);
    Set<String> names = routes.collect(NetRoute::name).toSet();
    MutableListMultimap<String, NetRoute> staying = Multimaps.mutable.list.empty();
    parts.forEachWithIndex(
        (part, i) -> {
          if (!lifted.get(i) && names.contains(part.name())) {
            staying.put(part.name(), part);
          }
        });
    lifted.stream()
        .mapToObj(i -> parts.get(i).name())
        .filter(net -> !names.contains(net))
        .forEach(all::remove);
    routes.each(
        net ->
            all.put(
                net.name(), RouteParts.joined(net, staying.get(net.name()).toList().with(net))));
    return Lists.immutable.withAll(all.values());
  }

  /** Routes the design. The report lacks its pairs and groups. */
  public Report route(Budget budget) {
    ImmutableList<NetRoute> sofar = Lists.immutable.withAll(kept.values());
    Report asKept =
        new Report(
            Report.Status.ROUTED, sofar, null, Lists.immutable.empty(), Lists.immutable.empty());
    Set<String> needy =
        new Moves(new BitSet(), LayerRouter.measured(asKept, plan, false)).failing().toSet();
    // A member that is complete is routed again only if its group cannot be met without that.
    Set<String> open = sofar.collectIf(net -> !net.routed(), NetRoute::name).toSet();
    needy.removeAll(
        plan.groups()
            .select(group -> group.anySatisfy(open::contains))
            .flatCollect(group -> group)
            .reject(open::contains)
            .toSet());
    budget.routed(sofar.size() - open.size(), sofar.size());
    Explanation shorted = LayerRouter.shorted(plan);
    Moves best =
        needy.isEmpty()
            ? new Moves(new BitSet(), asKept.withNets(sofar.take(0)))
            : new FewestMoves(this, needy, SPARE_TRIALS, budget).run();
    ImmutableList<NetRoute> all = merged(best.lifted(), best.report().nets());
    Report report =
        best.report().withNets(all).withNotes(best.report().notes().newWith(note(all, previous)));
    return shorted == null
        ? report
        : new Report(
            Report.Status.UNROUTABLE,
            all.collect(net -> NetRoutes.opened(net, shorted)),
            shorted,
            report.notes(),
            report.stages());
  }

  /** Says which nets differ from those of the earlier report. */
  static String note(ImmutableList<NetRoute> nets, Map<String, NetRoute> previous) {
    ImmutableList<String> changed =
        nets.collectIf(
            net ->
                !net.paths()
                    .equals(previous.getOrDefault(net.name(), RouteParts.empty("", 0)).paths()),
            NetRoute::name);
    return changed.isEmpty()
        ? "every net keeps the wires of the earlier report"
        : "the wires of "
            + Words.count(changed.size(), "net")
            + " differ from the earlier report's: "
            + Words.list(changed, MOST_NAMED);
  }
}
