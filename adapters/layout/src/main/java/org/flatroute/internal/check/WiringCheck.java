package org.flatroute.internal.check;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.Multimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.flatroute.NetRoute;
import org.flatroute.internal.check.Violation.Kind;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.locationtech.jts.geom.LineSegment;

/** Judges the wiring that a design already has, whoever drew it. */
public final class WiringCheck {
  private static final int MOST = 10_000;

  private final Floorplan plan;
  private final Scope scope;
  private final Findings findings;
  private final MetalCheck check;
  private final MutableList<String> sparePads = Lists.mutable.empty();

  private WiringCheck(Floorplan asked, boolean everyNet) {
    plan = asked.least();
    Set<String> names = plan.nets().collect(PlanNet::name).toSet();
    scope = new Scope(false, net -> everyNet ? net != null : names.contains(net));
    findings = new Findings(plan.unitsPerMicron(), MOST);
    check = new MetalCheck(plan, scope, findings);
  }

  /**
   * What the check found.
   *
   * @param sparePads the pads of supplies that no bump reaches, each as "net (pin)"
   */
  public record Result(ImmutableList<Violation> violations, ImmutableList<String> sparePads) {}

  /**
   * Judges a design as finished: each net of the floorplan must be complete.
   *
   * @param everyNet whether the wiring of other nets is judged too, by the layer's rules
   */
  public static Result finished(Floorplan plan, boolean everyNet) {
    return new WiringCheck(plan, everyNet).finished();
  }

  /** Judges the old wiring of the floorplan's nets, and says what these routes leave unused. */
  public static Result before(
      Floorplan plan, ImmutableList<NetRoute> routes, DesignCheck.Artwork artwork) {
    boolean anything =
        plan.metal().anySatisfy(metal -> metal.source().isWiring())
            || plan.nets().anySatisfy(WiringCheck::maySparePads);
    return anything
        ? new WiringCheck(plan, false)
            .before(plan, routes.toMap(NetRoute::name, net -> net), artwork)
        : new Result(Lists.immutable.empty(), Lists.immutable.empty());
  }

  private Result finished() {
    check.pinShorts();
    check.clearances();
    Map<String, Double> lengths = new HashMap<>();
    for (NetMetal own : check.merged(plan.nets())) {
      PlanNet net = own.net;
      Connections connections = new Connections(own, Multimaps.immutable.list.empty());
      MutableList<Connections.Missing> missing = connections.missing();
      MetalCheck.opens(own, missing, findings);
      noteSparePads(net, connections);
      check.outline(own, findings);
      if (!plan.finish().anyAngle()) {
        slopes(own);
      }
      Lengths measured = stubs(own);
      if (missing.isEmpty() && isTimed(net.name())) {
        lengths.put(net.name(), measured.wired());
        if (measured.hasLoop()) {
          findings.add(
              Kind.MATCH,
              "net " + net.name() + " has a loop, and so no one length",
              own.index.parts.getLast().box.centre(),
              own.index.parts.take(1));
        }
      }
    }
    Layer layer = plan.technology().layer();
    for (String name :
        check
            .wiredNets()
            .select(scope.nets()::test)
            .withoutAll(plan.nets().collect(PlanNet::name))) {
      check.outline(
          check.metalOf(
              new PlanNet(
                  name,
                  (int) layer.widths().least(),
                  (int) layer.spacing().plain(),
                  Lists.immutable.empty())),
          findings);
    }
    plan.matches()
        .each(
            group ->
                compare(Kind.MATCH, group.nets(), lengths, longest -> (double) group.tolerance()));
    plan.pairs().each(pair -> compare(Kind.PAIR, pair.nets(), lengths, pair::mostSkew));
    return result();
  }

  private Result before(
      Floorplan asked, Map<String, NetRoute> routes, DesignCheck.Artwork artwork) {
    check.clearances();
    Findings ignored = new Findings(plan.unitsPerMicron(), 0);
    Set<String> wired = check.wiredNets().toSet();
    plan.nets()
        .forEachWithIndex(
            (net, i) -> {
              NetRoute route = routes.get(net.name());
              if (route != null && (wired.contains(net.name()) || maySparePads(net))) {
                Multimap<Integer, Metal> landings =
                    new AddedMetal(asked, artwork, asked.nets().get(i), route, ignored)
                        .addTo(check, ignored);
                NetMetal own = check.metalOf(net);
                if (route.routed() && maySparePads(net)) {
                  noteSparePads(net, new Connections(own, landings));
                }
                if (wired.contains(net.name())) {
                  check.outline(own, findings);
                  stubs(own);
                }
              }
            });
    return result();
  }

  private Result result() {
    return new Result(findings.all(), sparePads.toImmutable());
  }

  private static boolean maySparePads(PlanNet net) {
    return net.supply()
        && net.terminals().anySatisfy(Terminal::bump)
        && net.terminals().count(pin -> !pin.bump()) > 1;
  }

  private void noteSparePads(PlanNet net, Connections connections) {
    if (maySparePads(net)) {
      connections.sparePads().collect(pad -> net.name() + " (" + pad.name() + ")", sparePads);
    }
  }

  private Lengths stubs(NetMetal own) {
    Lengths lengths = new Lengths(own);
    for (Lengths.Stub stub : lengths.stubs) {
      MutableList<Patch> wires = own.index.touching(stub.tip()).select(scope::isWiring);
      if (wires.notEmpty()) {
        findings.add(
            Kind.STUB,
            findings.microns.um(stub.length())
                + " of wire of net "
                + own.net.name()
                + " leads to no pin; it ends",
            stub.tip().midPoint(),
            wires);
      }
    }
    return lengths;
  }

  /** Names the first edge of the net's wires that runs at an angle which is not allowed. */
  private void slopes(NetMetal own) {
    for (LineSegment edge : own.outline().edges()) {
      double dx = Math.abs(edge.p1.x - edge.p0.x);
      double dy = Math.abs(edge.p1.y - edge.p0.y);
      boolean diagonal = Math.abs(dx - dy) <= Scope.ROUNDING;
      if (Math.min(dx, dy) > Scope.ROUNDING
          && !(diagonal && plan.allow45())
          && own.under(edge).noneSatisfy(NetMetal::isAnchor)) {
        String slope =
            diagonal ? "at 45 degrees, without --allow45," : "at a slope that is not allowed";
        findings.add(
            Kind.ANGLE,
            "net " + own.net.name() + " runs " + slope,
            edge.midPoint(),
            own.under(edge));
        return;
      }
    }
  }

  private boolean isTimed(String net) {
    return plan.matches().anySatisfy(group -> group.nets().contains(net))
        || plan.pairs().anySatisfy(pair -> pair.nets().contains(net));
  }

  /**
   * An outline gives a length only to within about a width, for the way that it enters its pins.
   */
  private void compare(
      Kind kind,
      ImmutableList<String> group,
      Map<String, Double> lengths,
      DoubleUnaryOperator tolerance) {
    ImmutableList<PlanNet> nets =
        plan.nets()
            .select(net -> group.contains(net.name()) && lengths.containsKey(net.name()))
            .toSortedListBy(net -> lengths.get(net.name()))
            .toImmutable();
    if (nets.isEmpty()) {
      return;
    }
    double longest = lengths.getOrDefault(nets.getLast().name(), 0.0);
    double spread = longest - lengths.getOrDefault(nets.getFirst().name(), 0.0);
    double allowed = tolerance.applyAsDouble(longest);
    if (spread > allowed + nets.collectInt(PlanNet::width).max()) {
      NetMetal shortest = check.metalOf(nets.getFirst());
      findings.add(
          kind,
          ("net "
                  + nets.getFirst().name()
                  + " is "
                  + findings.microns.um(spread)
                  + " shorter than net "
                  + nets.getLast().name())
              + (", where " + findings.microns.um(allowed) + " is allowed; it starts"),
          nets.getFirst().terminals().getFirst().shape().getEnvelopeInternal().centre(),
          shortest.index.parts.take(1));
    }
  }
}
