package org.flatroute.internal.check;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.Multimap;
import org.flatroute.Explanation;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.Outcome;
import org.flatroute.internal.check.Violation.Kind;
import org.flatroute.internal.check.proof.ProofCheck;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Audits everything in a report but its proof: what it says must be what its metal shows. */
public final class DesignCheck {
  /** What only the file format knows. */
  public interface Artwork {
    /** The metal of a route's wires as they are written, at this width. */
    List<Geometry> wires(NetRoute route, int width);
  }

  /** There are enough to act on long before there are too many to find. */
  private static final int MOST = 100;

  /** What is wrong within one net, and whether it is complete though it is called not routed. */
  private record Judged(String name, Findings findings, boolean understated) {}

  private static final Judged FINE = new Judged("", new Findings(1, 0), false);

  private final Floorplan plan;
  private final Findings findings;

  /** The nets that the report calls not routed, though they are complete. */
  private final MutableList<String> understated = Lists.mutable.empty();

  private DesignCheck(Floorplan plan) {
    this.plan = plan;
    this.findings = new Findings(plan.unitsPerMicron(), MOST);
  }

  /** The report's violations, or the first hundred of them. */
  public static ImmutableList<Violation> run(Floorplan plan, Report report, Artwork artwork) {
    DesignCheck check = new DesignCheck(plan);
    check.metal(report.nets(), artwork);
    // A run that was stopped early may not have looked at a net that needs no wire.
    if (report.cutShort() == Outcome.Limit.TIME || report.cutShort() == Outcome.Limit.CANCELLED) {
      check.understated.removeAll(
          report.nets().select(net -> net.paths().isEmpty()).collect(NetRoute::name).toSet());
    }
    for (String net : check.understated.reject(name -> check.isShorted(name, report))) {
      check.findings.add(Kind.REPORT, "net " + net + " is complete, yet is called not routed");
    }
    check.status(report);
    return check.findings.all();
  }

  /** The violations of the nets' metal alone, before there is a report with a status. */
  public static ImmutableList<Violation> wires(
      Floorplan plan, ImmutableList<NetRoute> nets, Artwork artwork) {
    DesignCheck check = new DesignCheck(plan);
    check.metal(nets, artwork);
    return check.findings.all();
  }

  private void metal(ImmutableList<NetRoute> routes, Artwork artwork) {
    Floorplan least = plan.least();
    MetalCheck check = new MetalCheck(least, new Scope(true, net -> true), findings);

    Map<String, PlanNet> asked = plan.nets().toMap(PlanNet::name, net -> net);
    Map<String, NetRoute> reported = new HashMap<>();
    Map<String, Multimap<Integer, Metal>> landings = new HashMap<>();
    MutableList<@Nullable AddedMetal> drawn =
        Parallel.map(
            routes,
            route -> {
              PlanNet net = asked.get(route.name());
              return net == null
                  ? null
                  : new AddedMetal(plan, artwork, net, route, findings.part());
            });
    for (int i = 0; i < routes.size(); i++) {
      NetRoute route = routes.get(i);
      AddedMetal added = drawn.set(i, null);
      if (added == null || reported.putIfAbsent(route.name(), route) != null) {
        findings.add(
            Kind.REPORT,
            "net " + route.name() + (added == null ? " is not one to route" : " is listed twice"));
      } else {
        landings.put(route.name(), added.addTo(check, findings));
      }
    }
    check.clearances();
    Set<String> matched = plan.matches().flatCollect(Floorplan.MatchGroup::nets).toSet();
    Set<String> standing = plan.standing().keySet();
    Map<String, NetRoute> timed =
        plan.timed(routes.select(net -> standing.contains(net.name())))
            .toMap(NetRoute::name, net -> net);
    AtomicInteger faulty = new AtomicInteger();
    Function<PlanNet, Judged> judge =
        net -> {
          NetRoute route = reported.get(net.name());
          Findings found = findings.part();
          if (route == null) {
            found.add(Kind.REPORT, "net " + net.name() + " is not in the report");
            return new Judged(net.name(), found, false);
          }
          NetMetal own = check.metalOf(net);
          check.outline(own, found);
          MutableList<Connections.Missing> missing =
              new Connections(own, Objects.requireNonNull(landings.get(net.name()))).missing();
          MetalCheck.opens(own, missing.take(route.routed() ? 1 : 0), found);
          if (route.routed() && matched.contains(net.name())) {
            MatchCheck.confirmLength(
                own, timed.getOrDefault(net.name(), route), standing.contains(net.name()), found);
          }
          faulty.addAndGet(found.isEmpty() ? 0 : 1);
          return found.isEmpty() && (route.routed() || missing.notEmpty())
              ? FINE
              : new Judged(net.name(), found, !route.routed() && missing.isEmpty());
        };
    for (Judged net :
        Parallel.map(least.nets(), judge, () -> findings.full() || faulty.get() >= MOST)) {
      if (net.understated && !findings.full()) {
        understated.add(net.name);
      }
      findings.addAll(net.findings);
    }
  }

  /** Whether the proof says so, or other metal does lie where the net is said to be shorted. */
  private boolean isShorted(String net, Report report) {
    Explanation proof = report.proof();
    return (proof != null && proof.kind().equals(ProofCheck.SHORT) && proof.nets().contains(net))
        || report
            .net(net)
            .orElseThrow()
            .opens()
            .select(open -> open.from().equals(open.to()))
            .collect(open -> plan.die().getFactory().createPoint(Polylines.at(open.from())))
            .anySatisfy(
                at ->
                    plan.metal()
                        .anySatisfy(
                            metal ->
                                metal.net() != null
                                    && !net.equals(metal.net())
                                    && metal.shape().isWithinDistance(at, 1)));
  }

  private void status(Report report) {
    int open = 0;
    for (NetRoute route : report.nets()) {
      open += route.routed() ? 0 : 1;
    }
    String status = "the status is " + report.status().name().toLowerCase(Locale.ROOT);
    boolean matched = MatchCheck.run(plan, report, findings);
    boolean paired = PairCheck.run(plan, report, findings);
    if (open == 0 && !(matched && paired)) {
      if (report.status() != Report.Status.UNKNOWN) {
        findings.add(
            matched ? Kind.PAIR : Kind.MATCH,
            status
                + (matched
                    ? ", with a pair that is not met"
                    : ", with lengths that are not matched"));
      }

    } else if ((open == 0) != (report.status() == Report.Status.ROUTED)) {
      findings.add(Kind.REPORT, status + ", with " + open + " of the nets not routed");
    }
    if ((report.proof() != null) != (report.status() == Report.Status.UNROUTABLE)) {
      findings.add(
          Kind.REPORT, status + (report.proof() == null ? " with no proof" : " with a proof"));
    }
  }
}
