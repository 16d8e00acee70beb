package org.flatroute.internal.layout;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.ImmutableMap;
import org.eclipse.collections.api.map.MutableMap;
import org.flatroute.Advice;
import org.flatroute.Explanation;
import org.flatroute.Inspection;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Picture;
import org.flatroute.Report;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Stage;
import org.flatroute.engine.Verdict;
import org.flatroute.internal.check.proof.ProofCheck;
import org.flatroute.internal.design.BuiltDesign;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.model.SwapList;
import org.flatroute.internal.route.BumpChooser;
import org.flatroute.internal.route.explain.Notes;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Budget;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A layout in which some nets may trade bumps. A report gives each of them its bump, and is checked
 * and written as a routing of the design with that bump map.
 */
final class SwappingLayout implements EditableLayout {
  private static final Comparator<Report> BEST_FIRST =
      Comparator.<Report, Boolean>comparing(report -> report.status() == Report.Status.UNKNOWN)
          .thenComparingInt(report -> report.nets().count(net -> !net.routed()))
          .thenComparingLong(report -> report.nets().sumOfInt(net -> net.opens().size()))
          .thenComparingInt(report -> report.moved().size())
          .thenComparingLong(SwappingLayout::length);

  private final Lineage lineage;
  private final FlatDesign input;
  private final GeometricLayout unmoved;

  /** The bump map of the design as it is. */
  private final ImmutableMap<String, String> given;

  /** The last bump map, and the design that has it. */
  private volatile @Nullable Moved last;

  private record Moved(ImmutableMap<String, String> bumps, GeometricLayout layout) {}

  SwappingLayout(Lineage lineage, FlatDesign input) {
    this.lineage = lineage;
    this.input = input;
    unmoved = new GeometricLayout(lineage, input);
    given = BumpChooser.given(input.plan(), input.swaps());
  }

  private GeometricLayout moved(ImmutableMap<String, String> bumps) {
    if (bumps.equals(given)) {
      return unmoved;
    }
    Moved known = last;
    if (known == null || !known.bumps.equals(bumps)) {
      known =
          new Moved(
              bumps,
              new GeometricLayout(
                  lineage, FlatDesign.of(lineage.design().withBumps(bumps), input.options())));
      last = known;
    }
    return known.layout;
  }

  /** The given map stays, unless the chosen one does better. */
  @Override
  public Report route(RoutingService service, SolveOptions options) {
    Budget budget = new Budget(options);
    budget.routed(0, input.plan().nets().size());
    // The pads that a fan-out starts with are arbitrary.
    boolean arbitrary = input.options().fanOut().notEmpty();
    Report first =
        !arbitrary && given.size() > Tuning.GIVEN_MAP_FIRST ? asGiven(service, budget, true) : null;
    // Another map would take as long again to draw and to check.
    boolean late =
        budget.overForSearch()
            || budget.rest().timeLimit().compareTo(half(options).timeLimit()) < 0;
    budget.reached(late ? Outcome.Limit.TIME : null);
    Report best = better(late ? null : asChosen(service, budget), first);
    boolean routed = best != null && isRouted(best);
    if (best == null
        || (routed
            ? !arbitrary && first == null && length(best) > leastLengthAsGiven()
            : !budget.over())) {
      best = better(best, asGiven(service, budget, routed));
    }
    Report result = Objects.requireNonNull(best);
    return Notes.cutShort(
        copy(result, result.status(), result.proof(), budget.stages()), budget.cutShort());
  }

  /** The nets keep their bumps, as far as they may, unless the design then does not route. */
  @Override
  public Report route(RoutingService service, SolveOptions options, Report previous) {
    Budget budget = new Budget(options);
    ImmutableMap<String, String> map = lasting(bumps(previous));
    Report kept = mapped(moved(map).route(service, half(options), withoutBumps(previous)), map);
    return isRouted(kept) || kept.proof() != null
        ? kept
        : Objects.requireNonNull(better(route(service, budget.rest()), kept));
  }

  /**
   * An earlier map, where its bumps are still to be had. Any other net takes its own, or a free
   * one.
   */
  private ImmutableMap<String, String> lasting(ImmutableMap<String, String> earlier) {
    MutableMap<String, String> map = Maps.mutable.empty();
    for (SwapList list : input.swaps()) {
      Set<String> free = list.nets().collect(given::get, new LinkedHashSet<>());
      list.idle().collect(Terminal::name, free);
      for (ImmutableMap<String, String> wish : List.of(earlier, given)) {
        list.nets()
            .select(net -> !map.containsKey(net) && free.remove(wish.get(net)))
            .each(net -> map.put(net, wish.get(net)));
      }
      Iterator<String> rest = free.iterator();
      list.nets().reject(map::containsKey).each(net -> map.put(net, rest.next()));
    }
    return map.toImmutable();
  }

  private static @Nullable Report better(@Nullable Report one, @Nullable Report other) {
    return other == null || (one != null && BEST_FIRST.compare(one, other) < 0) ? one : other;
  }

  /** Null if no other map and no complete routing was found. */
  private @Nullable Report asChosen(RoutingService service, Budget budget) {
    BumpChooser.Choice choice =
        BumpChooser.choose(
            input.plan(),
            input.swaps(),
            service,
            input.options().fanOut().isEmpty() ? half(budget.rest()) : budget.forSearch());
    choice.stages().each(budget::add);
    budget.reached(choice.cutShort());
    if (!choice.complete() && choice.bumps().equals(given)) {
      return null;
    }
    GeometricLayout layout = moved(choice.bumps());
    SolveOptions share = choice.complete() ? budget.rest() : half(budget.rest());
    Report chosen = mapped(layout.route(service, share, choice.wires()), choice.bumps());
    chosen.stages().each(budget::add);
    budget.reached(chosen.cutShort());
    return chosen;
  }

  private static SolveOptions half(SolveOptions options) {
    return options.withTimeLimit(options.timeLimit().dividedBy(2));
  }

  /** A brief run soon gives up a map that is hard to route. */
  private Report asGiven(RoutingService service, Budget budget, boolean brief) {
    long effort =
        brief
            ? Tuning.GIVEN_MAP_EFFORT + Tuning.GIVEN_MAP_EFFORT_PER_NET * input.plan().nets().size()
            : Long.MAX_VALUE;
    Report kept =
        mapped(unmoved.route(service, budget.rest().withEffort(budget.effort(effort))), given);
    kept.stages().each(budget::add);
    if (!brief || kept.cutShort() != Outcome.Limit.EFFORT) {
      budget.reached(kept.cutShort());
    }
    return kept;
  }

  private static boolean isRouted(Report report) {
    return report.status() == Report.Status.ROUTED;
  }

  private static long length(Report report) {
    return report.nets().sumOfLong(NetRoute::length);
  }

  /** No routing of the given map is shorter than the straight lines of the nets that may swap. */
  private double leastLengthAsGiven() {
    return input
        .plan()
        .nets()
        .select(net -> given.containsKey(net.name()))
        .collect(net -> net.terminals().collect(pin -> pin.shape().getEnvelopeInternal()))
        .sumOfDouble(pins -> pins.getFirst().distance(pins.getLast()));
  }

  private Report mapped(Report report, ImmutableMap<String, String> bumps) {
    Explanation proof = report.proof();
    Report kept =
        report.withNets(report.nets().collect(net -> net.withBump(bumps.get(net.name()))));
    if (proof == null || holdsForEveryMap(proof)) {
      return kept;
    }
    String note = "no bump map that routes was found; with the one chosen, " + proof.message();
    return copy(kept, Report.Status.UNKNOWN, null, kept.stages())
        .withNotes(kept.notes().newWith(note));
  }

  private static Report copy(
      Report report,
      Report.Status status,
      @Nullable Explanation proof,
      ImmutableList<Stage> stages) {
    return new Report(status, report.nets(), proof, report.notes(), stages)
        .withMatches(report.matches())
        .withPairs(report.pairs())
        .withCongestion(report.congestion())
        .withMoved(report.moved())
        .withCutShort(report.cutShort());
  }

  @Override
  public Advice advise(Report report, RoutingService service, SolveOptions options) {
    Advice advice = fitting(report).advise(withoutBumps(report), service, options);
    // Another bump map may route at rules that are refuted for this one.
    return new Advice(
        advice.routes(), Lists.immutable.empty(), "with this bump map, " + advice.message());
  }

  /** Whether a proof rests on nothing that a bump map changes. */
  private boolean holdsForEveryMap(Explanation proof) {
    Set<String> movable = input.swaps().flatCollect(SwapList::nets).toSet();
    MutableList<Metal> own =
        input.plan().metal().toList().select(metal -> movable.contains(metal.net()));
    ImmutableList<Terminal> bumps =
        input
            .plan()
            .nets()
            .select(net -> movable.contains(net.name()))
            .flatCollect(PlanNet::terminals)
            .select(Terminal::bump)
            .newWithAll(input.swaps().flatCollect(SwapList::idle));
    boolean atOtherPins =
        proof.kind().equals(ProofCheck.SHORT)
            && proof
                .points()
                .noneSatisfy(
                    at ->
                        bumps.anySatisfy(
                            bump ->
                                bump.shape()
                                        .getEnvelopeInternal()
                                        .distance(new Envelope(Polylines.at(at)))
                                    <= 1));
    return (atOtherPins || proof.nets().noneSatisfy(movable::contains))
        && own.select(metal -> metal.source() == Source.PORT)
            .allSatisfy(
                port ->
                    own.anySatisfy(
                        pin -> pin.source() == Source.PIN && pin.shape().covers(port.shape())));
  }

  private static ImmutableMap<String, String> bumps(Report report) {
    MutableMap<String, String> bumps = Maps.mutable.empty();
    for (NetRoute net : report.nets()) {
      String bump = net.bump();
      if (bump != null) {
        bumps.put(net.name(), bump);
      }
    }
    return bumps.toImmutable();
  }

  /** What is wrong with a bump map; empty if nothing is. */
  private String fault(ImmutableMap<String, String> bumps) {
    MutableMap<String, PlanNet> nets = input.plan().nets().toMap(PlanNet::name, net -> net);
    Set<String> taken = new HashSet<>();
    for (SwapList list : input.swaps()) {
      Set<String> allowed =
          list.nets()
              .collect(
                  net -> Objects.requireNonNull(nets.get(net)).terminals().detect(Terminal::bump))
              .newWithAll(list.idle())
              .collect(Terminal::name)
              .toSet();
      for (String net : list.nets()) {
        String bump = bumps.get(net);
        if (bump == null) {
          return "net " + net + " may swap its bump, and the report gives it none";
        }
        if (!allowed.contains(bump) || !taken.add(bump)) {
          return "net "
              + net
              + " may not take bump "
              + Words.quote(bump)
              + (allowed.contains(bump) ? ", which another net has" : "");
        }
      }
    }
    return taken.size() == bumps.size()
        ? ""
        : "the report gives a bump to a net that may not swap its own";
  }

  @Override
  public Verdict check(Report report, RoutingService service, SolveOptions options) {
    String fault = fault(bumps(report));
    Explanation proof = report.proof();
    if (fault.isEmpty() && proof != null && !holdsForEveryMap(proof)) {
      fault = "the proof is about one bump map, and the nets may take others";
    }
    return fault.isEmpty()
        ? moved(bumps(report)).check(withoutBumps(report), service, options)
        : new Verdict(Verdict.Status.WRONG, fault);
  }

  private static Report withoutBumps(Report report) {
    return report.withNets(report.nets().collect(net -> net.withBump(null)));
  }

  private GeometricLayout fitting(Report report) {
    String fault = fault(bumps(report));
    if (!fault.isEmpty()) {
      throw new IllegalArgumentException("the report does not fit the design: " + fault);
    }
    return moved(bumps(report));
  }

  @Override
  public void writeDef(Report report, OutputStream out) throws IOException {
    fitting(report).writeDef(withoutBumps(report), out);
  }

  @Override
  public void writeGds(Report report, OutputStream out) throws IOException {
    fitting(report).writeGds(withoutBumps(report), out);
  }

  @Override
  public Inspection inspect() {
    return unmoved.inspect();
  }

  @Override
  public int unitsPerMicron() {
    return unmoved.unitsPerMicron();
  }

  @Override
  public Picture picture() {
    return unmoved.picture();
  }

  @Override
  public Picture picture(Report report) {
    return fitting(report).picture(report);
  }

  @Override
  public String companionLef() {
    return unmoved.companionLef();
  }

  @Override
  public LayoutOptions options() {
    return input.options();
  }

  @Override
  public ImmutableList<Picture.Shape> metal(NetRoute net) {
    return unmoved.metal(net);
  }

  @Override
  public BuiltDesign edit() {
    return unmoved.edit();
  }

  @Override
  public Layout edited(Design design, LayoutOptions options) {
    return unmoved.edited(design, options);
  }
}
