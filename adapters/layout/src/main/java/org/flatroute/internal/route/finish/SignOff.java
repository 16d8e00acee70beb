package org.flatroute.internal.route.finish;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.SortedMaps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.sorted.MutableSortedMap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.Explanation;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.check.Violation;
import org.flatroute.internal.check.proof.ProofCheck;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.refine.Mender;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Wires that have passed the design check. One that fails it goes back to its least width, then to
 * its plain form; then it is redrawn to avoid the place, or in the end left out.
 *
 * @param notes what the check has cost
 */
public record SignOff(ImmutableList<NetRoute> nets, ImmutableList<String> notes) {

  private static final Logger LOG = LoggerFactory.getLogger(SignOff.class);
  private static final int SHOWN = 5;

  /** The claim if it passes the check of proofs, and otherwise null. */
  public static @Nullable Explanation confirmed(Floorplan plan, @Nullable Explanation claim) {
    return claim != null && ProofCheck.check(plan, claim).holds() ? claim : null;
  }

  /** A net's wires at their least width, as the check will see them. */
  static List<Geometry> metal(NetRoute net, DesignCheck.Artwork artwork) {
    return artwork.wires(net, net.width());
  }

  /** The nets that have wires at faults, each with one of those; null if the wires pass. */
  static @Nullable Map<String, Point> blamed(
      Floorplan plan, ImmutableList<NetRoute> nets, DesignCheck.Artwork artwork, Budget budget) {
    long since = budget.begin("check");
    ImmutableList<Violation> violations = DesignCheck.wires(plan, nets, artwork);
    LOG.debug("the check rejects {}", violations);
    budget.count("check", "rejected", violations.size(), since);
    if (violations.isEmpty()) {
      return null;
    }
    Set<String> names = plan.nets().collect(PlanNet::name).toSet();
    Map<String, Point> blamed = new LinkedHashMap<>();
    for (Violation fault : violations.select(each -> each.at() != null)) {
      fault
          .metal()
          .select(
              metal ->
                  names.contains(metal.net())
                      && (metal.source().isWiring() || fault.metal().size() == 1))
          .each(metal -> blamed.putIfAbsent(metal.net(), fault.at()));
    }
    return blamed;
  }

  static SignOff run(Wiring wiring, PlainWires plain, DesignCheck.Artwork artwork, Budget budget) {
    long since = budget.begin("check");
    MutableSortedMap<Integer, Violation> faults = SortedMaps.mutable.empty();
    int[] lacking = IntStream.range(0, wiring.scene.subnets.size()).map(wiring::missing).toArray();
    int rejected = 0;
    int keptPlain = 0;
    Set<Owner> narrow = new HashSet<>();
    for (int round = 0; ; ) {
      ImmutableList<NetRoute> nets =
          Corners.drawn(
              wiring, budget.cutShort(), trace -> !narrow.contains(trace.self), budget::over);
      ImmutableList<Violation> violations = DesignCheck.wires(wiring.scene.plan, nets, artwork);
      if (violations.isEmpty()) {
        MutableList<String> notes = Lists.mutable.empty();
        faults
            .select((subnet, fault) -> wiring.missing(subnet) > lacking[subnet])
            .forEachValue(
                fault ->
                    notes.add("a wire is left out, since it failed the design check: " + fault));
        if (keptPlain > 0) {
          notes.add(
              "finishing left "
                  + Words.count(keptPlain, "wire")
                  + " plain, since the finished form failed the design check");
        }
        budget.count("check", "rejected", rejected, since);
        budget.count("check", "kept plain", keptPlain, System.nanoTime());
        return new SignOff(nets, notes.toImmutable());
      }
      rejected += violations.size();
      LOG.debug("the check rejects {}", violations);
      int undone = narrow(wiring, nets, violations, narrow);
      undone += undone > 0 ? 0 : unpolish(wiring, plain, violations);
      keptPlain += undone;
      if (undone > 0) {
        continue;
      }
      IntArrayList subnets = new IntArrayList();
      MutableList<Octagon> cleared = Lists.mutable.empty();
      for (Violation violation : violations) {
        Point at = violation.at();
        // One bad joint shows as several faults; the next check tells whether any was another's.
        if (at != null
            && cleared.anySatisfy(
                spot -> spot.within(Octagon.at(at), 2 * wiring.scene.finest.pitch()))) {
          continue;
        }
        if (at != null) {
          cleared.add(Octagon.at(at));
        }
        for (int subnet : at == null ? ripUpSharers(wiring) : ripUpNearest(wiring, at)) {
          subnets.add(subnet);
          faults.put(subnet, violation);
        }
      }
      if (subnets.isEmpty()) {
        throw new IllegalStateException(
            "the new wires fail the design check: " + violations.take(SHOWN).makeString("; "));
      }
      long effort = round++ < Tuning.SIGN_OFF_REDRAWS ? Tuning.SIGN_OFF_EFFORT : 0;
      Mender mender = new Mender(wiring, effort, budget::over);
      subnets.forEach(mender::extend);
      if (subnets.anySatisfy(subnet -> wiring.missing(subnet) > lacking[subnet])) {
        mender.mend();
      }
    }
  }

  /** Keeps the wide wires at the faults to their least width, and returns how many those are. */
  private static int narrow(
      Wiring wiring,
      ImmutableList<NetRoute> nets,
      ImmutableList<Violation> violations,
      Set<Owner> narrow) {
    Set<String> wide = nets.select(net -> net.widths().notEmpty()).collect(NetRoute::name).toSet();
    int before = narrow.size();
    for (Violation violation : violations) {
      Point at = violation.at();
      for (String net : violation.metal().collect(Floorplan.Metal::net).select(wide::contains)) {
        Piece nearest =
            at == null ? null : nearest(wiring, at, subnet -> wiring.netName(subnet).equals(net));
        if (nearest != null) {
          narrow.add(nearest.owner);
        }
      }
    }
    return narrow.size() - before;
  }

  private static int unpolish(
      Wiring wiring, PlainWires plain, ImmutableList<Violation> violations) {
    IntHashSet subnets = new IntHashSet();
    for (Violation violation : violations) {
      Point at = violation.at();
      Piece nearest = at == null ? null : nearest(wiring, at, subnet -> true);
      if (nearest != null) {
        subnets.add(wiring.subnetOf(nearest.owner));
      }
    }
    return Arrays.stream(subnets.toSortedArray()).map(plain::restore).sum();
  }

  /** The piece of new wire that is nearest to a place, among those of some subnets. */
  private static @Nullable Piece nearest(Wiring wiring, Point at, IntPredicate subnets) {
    Scene scene = wiring.scene;
    Octagon spot = Octagon.at(at);
    long reach = scene.subnets.collectLong(subnet -> subnet.rule().pitch()).maxIfEmpty(0);
    Piece nearest = null;
    // A rule with a condition may reach further than any pitch.
    for (; nearest == null && reach > 0 && reach < Integer.MAX_VALUE; reach *= 2) {
      nearest =
          scene
              .space
              .near(spot.grown(reach), scene.finest)
              .select(
                  piece ->
                      piece.owner instanceof Owner.Wire
                          && subnets.test(wiring.subnetOf(piece.owner)))
              .minByOptional(piece -> piece.shape.gap(spot))
              .orElse(null);
    }
    return nearest;
  }

  /**
   * Takes up the wire nearest to a fault, and marks its place. Returns its subnet, if there is one.
   */
  private static int[] ripUpNearest(Wiring wiring, Point at) {
    Scene scene = wiring.scene;
    Octagon spot = Octagon.at(at);
    Piece nearest = nearest(wiring, at, subnet -> true);
    int subnet = nearest == null ? -1 : wiring.subnetOf(nearest.owner);
    if (nearest == null || subnet < 0) {
      return new int[0];
    }
    Trace trace = wiring.traceOf(nearest.owner);
    int stretch = trace.pieces.indexOf(nearest);
    Point mark = spot.nearest(trace.corners.get(stretch), trace.corners.get(stretch + 1));
    wiring.ripUp(subnet, trace);
    wiring.prune(subnet);
    scene.space.add(
        Piece.touchable(
            Octagon.at(mark).grown(1),
            new Owner.Reserved(subnet),
            "a place that failed the design check"));
    return new int[] {subnet};
  }

  /** Takes up the wires that lead to a bump, in case that bump has lost its own. */
  private static int[] ripUpSharers(Wiring wiring) {
    return IntStream.range(0, wiring.scene.subnets.size())
        .filter(
            subnet ->
                wiring
                    .parts(subnet)
                    .anySatisfy(part -> part.fed() && part.groups.noneSatisfy(PinGroup::hasPad)))
        .filter(subnet -> wiring.ripUp(subnet).notEmpty())
        .toArray();
  }
}
