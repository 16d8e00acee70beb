package org.flatroute.internal.change;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.flatroute.Explanation;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.SolveOptions;
import org.flatroute.internal.change.Trials.Wire;
import org.flatroute.internal.route.wiring.Budget;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/**
 * Finds few wires to lift so that some nets can be routed. It lifts those in the way that the open
 * nets would take if there were none, then ever more round them, and last all. Once a trial is
 * complete, it puts back what it can. With enough trials no one of the rest could stay.
 */
final class FewestMoves {
  /**
   * A trial's window reaches so many pitches beyond its nets, or half their extent if that is more.
   */
  private static final int MARGIN = 24;

  /** So many of the wires nearest to the open nets' ways are tried as the only one to lift. */
  private static final int SINGLES = 12;

  private final Trials trials;
  private final ImmutableList<Wire> wires;
  private final Budget budget;
  private final BitSet all = new BitSet();

  /** By wire: how far it is from the nearest way that an open net wanted. */
  private final double[] distances;

  /** By net: in how many rounds it has failed. */
  private final ObjectIntHashMap<String> guided = new ObjectIntHashMap<>();

  /** The nets that found no way though all wires were lifted. */
  private final Set<String> hopeless = new TreeSet<>();

  private final Set<BitSet> tried = new HashSet<>();
  private final Set<String> nets;
  private int spare;

  /** Takes the nets that need wire, and the trials that may be spent on putting wires back. */
  FewestMoves(Trials trials, Set<String> nets, int spare, Budget budget) {
    this.trials = trials;
    this.nets = nets;
    this.spare = spare;
    this.budget = budget;
    wires = trials.wires();
    all.set(0, wires.size());
    distances = new double[wires.size()];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
  }

  /** The nets routed in the room that there is. */
  Moves run() {
    return run(attempt(new BitSet(), nets), false);
  }

  /** The same, after a run with no wire lifted, which may be one whose wires can be used. */
  Moves run(Moves first, boolean usable) {
    Moves best = first;
    Moves last = first;
    boolean fresh = true;
    for (double reach = 0; !last.isComplete() && isEarly(); reach = 2 * reach + trials.pitch()) {
      if (fresh) {
        guide(last);
      }
      if (hopeless.containsAll(last.failing())) {
        break;
      }
      BitSet lifted = widened(last, reach);
      fresh = !lifted.equals(last.lifted());
      if (fresh) {
        last = attempt(lifted, nets);
        best = last.isComplete() || last.lack() < best.lack() ? last : best;
      }
      if (lifted.equals(all) || reach > Integer.MAX_VALUE) {
        break;
      }
    }
    return best.isComplete() ? fewest(best) : lastResort(best, usable && best == first);
  }

  private boolean isEarly() {
    boolean early =
        !budget.over()
            && budget.rest().timeLimit().compareTo(budget.options().timeLimit().dividedBy(2)) > 0;
    budget.reached(early ? null : Outcome.Limit.TIME);
    return early;
  }

  /** Lifts all. If that is not enough, the fullest trial stands, with what was learnt. */
  private Moves lastResort(Moves fullest, boolean usable) {
    Moves bare = hopeless.isEmpty() ? null : thorough(all, hopeless, share(3));
    if (bare == null || bare.isComplete()) {
      bare = thorough(all, active(all, nets), share(2));
      if (bare.isComplete()) {
        return fewest(bare);
      }
    }
    Moves kept =
        usable
            ? fullest
            : thorough(fullest.lifted(), active(fullest.lifted(), nets), budget.rest());
    if (kept.isComplete()) {
      return fewest(kept);
    }
    boolean whole = bare.report().nets().size() == active(all, nets).size();
    Moves best = whole && bare.lack() < kept.lack() ? bare : kept;
    Report report = best.report();
    Explanation proof = bare.report().proof();
    ImmutableList<String> notes =
        best == kept && report.proof() != null && proof == null
            ? report
                .notes()
                .newWith("with the other wires where they are, " + report.proof().message())
            : report.notes();
    return new Moves(
        best.lifted(),
        new Report(
                proof == null ? Report.Status.UNKNOWN : Report.Status.UNROUTABLE,
                report.nets(),
                proof,
                notes,
                report.stages())
            .withCongestion(proof == null ? report.congestion() : Lists.immutable.empty())
            .withCutShort(report.cutShort()));
  }

  private SolveOptions share(int parts) {
    return budget.rest().withTimeLimit(budget.rest().timeLimit().dividedBy(parts));
  }

  private Moves thorough(BitSet lifted, Set<String> some, SolveOptions options) {
    Report report = trials.route(lifted, some, options);
    report.stages().each(budget::add);
    budget.reached(report.cutShort());
    return new Moves(lifted, report);
  }

  private Moves attempt(BitSet lifted, Set<String> needy) {
    tried.add(lifted);
    Set<String> active = active(lifted, needy);
    Envelope window = window(active);
    lifted.stream()
        .forEach(i -> window.expandToInclude(wires.get(i).shape().getEnvelopeInternal()));
    return brief(lifted, active, window);
  }

  private Moves brief(BitSet lifted, Set<String> some, Envelope window) {
    long since = budget.begin("search");
    window.expandBy(Math.max(MARGIN * trials.pitch(), window.maxExtent() / 2));
    Report report = trials.attempt(lifted, some, window, budget.rest());
    budget.count("change", "trials", 1, since);
    // A trial's own budget of steps cuts nothing short.
    budget.reached(report.cutShort() == Outcome.Limit.EFFORT ? null : report.cutShort());
    return new Moves(lifted, report.withCutShort(null));
  }

  private Set<String> active(BitSet lifted, Set<String> needy) {
    Set<String> active = new TreeSet<>(needy);
    lifted.stream().forEach(i -> active.add(wires.get(i).net()));
    return active;
  }

  private Envelope window(Set<String> some) {
    Envelope window = new Envelope();
    some.forEach(net -> window.expandToInclude(trials.pins(net)));
    return window;
  }

  /**
   * Learns where the failing nets want to go: at first where they were, and then the shortest way.
   */
  private void guide(Moves failed) {
    Set<String> needy = new TreeSet<>();
    for (String net : failed.failing()) {
      int failures = guided.addToValue(net, 1);
      NetRoute earlier = trials.earlier(net);
      boolean drawn =
          earlier != null
              && earlier.paths().notEmpty()
              && earlier.paths().allSatisfy(path -> path.size() > 1);
      if (failures == 1 && !nets.contains(net)) {
        wires.select(wire -> wire.net().equals(net)).each(wire -> guideBy(wire.shape()));
      } else if (failures == 1 && earlier != null && drawn) {
        guideBy(trials.shape(earlier));
      } else if (nets.contains(net) && failures == (drawn ? 2 : 1)) {
        needy.add(net);
      }
    }
    if (!needy.isEmpty()) {
      Moves ideal = brief(all, needy, window(needy));
      ideal = ideal.open().isEmpty() ? ideal : thorough(all, needy, share(4));
      hopeless.addAll(ideal.open());
      ideal
          .report()
          .nets()
          .select(net -> net.paths().notEmpty())
          .each(net -> guideBy(trials.shape(net)));
    }
  }

  private void guideBy(Geometry way) {
    IndexedFacetDistance index = new IndexedFacetDistance(way);
    double near = MARGIN * trials.pitch();
    wires.forEachWithIndex(
        (wire, i) -> {
          double rough = way.getEnvelopeInternal().distance(wire.shape().getEnvelopeInternal());
          distances[i] =
              Math.min(
                  distances[i],
                  rough >= Math.min(near, distances[i]) ? rough : index.distance(wire.shape()));
        });
  }

  /** The nets of a pair or group that is not met go too. */
  private BitSet widened(Moves failed, double reach) {
    BitSet lifted = (BitSet) failed.lifted().clone();
    Set<String> unmet = failed.open().isEmpty() ? failed.failing().toSet() : Set.of();
    wires.forEachWithIndex(
        (wire, i) -> {
          if (unmet.contains(wire.net())
              || ((unmet.isEmpty() || reach > 0) && distances[i] < trials.clearance() + reach)) {
            lifted.set(i);
          }
        });
    return lifted;
  }

  private Moves fewest(Moves complete) {
    Moves best = needed(complete);
    int[] nearest =
        IntStream.range(0, wires.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> distances[i]))
            .limit(SINGLES)
            .mapToInt(i -> i)
            .toArray();
    for (int i = 0; i < nearest.length && spare > SINGLES && best.lifted().cardinality() > 1; i++) {
      BitSet single = new BitSet();
      single.set(nearest[i]);
      best = orFewer(best, single);
    }
    for (Integer far :
        Lists.mutable
            .fromStream(best.lifted().stream().boxed())
            .sortThisByDouble(i -> -distances[i])) {
      BitSet others = (BitSet) best.lifted().clone();
      others.clear(far);
      best = best.lifted().get(far) ? orFewer(best, others) : best;
    }
    return best;
  }

  private Moves orFewer(Moves best, BitSet lifted) {
    if (spare == 0 || tried.contains(lifted) || lifted.isEmpty() || budget.overForSearch()) {
      return best;
    }
    spare--;
    Moves other = attempt(lifted, nets);
    return other.isComplete() ? needed(other) : best;
  }

  /** Puts back the wires of each net whose old place no new wire that is needed has taken. */
  private Moves needed(Moves moves) {
    Map<String, NetRoute> routes = moves.report().nets().toMap(NetRoute::name, net -> net);
    MutableList<String> queue = Lists.mutable.withAll(new TreeSet<>(nets));
    Set<String> moving = new HashSet<>(nets);
    ImmutableList<ImmutableList<String>> bound =
        moves
            .report()
            .pairs()
            .collect(Report.Pair::nets)
            .newWithAll(moves.report().matches().collect(Report.Match::nets));
    for (int next = 0; next < queue.size(); next++) {
      NetRoute route = routes.get(queue.get(next));
      Geometry shape = route == null || route.paths().isEmpty() ? null : trials.shape(route);
      bound
          .select(group -> route != null && group.contains(route.name()))
          .flatCollect(group -> group)
          .select(moving::add, queue);
      for (int i : shape == null ? new int[0] : moves.lifted().stream().toArray()) {
        Wire wire = wires.get(i);
        if (!moving.contains(wire.net()) && isNear(wire.shape(), shape)) {
          moving.add(wire.net());
          queue.add(wire.net());
        }
      }
    }
    BitSet lifted = new BitSet();
    moves.lifted().stream().filter(i -> moving.contains(wires.get(i).net())).forEach(lifted::set);
    ImmutableList<NetRoute> fewer =
        moves.report().nets().select(net -> moving.contains(net.name()));
    return !lifted.equals(moves.lifted()) && trials.holds(lifted, fewer)
        ? new Moves(lifted, moves.report().withNets(fewer))
        : moves;
  }

  private boolean isNear(@Nullable Geometry one, @Nullable Geometry other) {
    return one != null
        && other != null
        && one.getEnvelopeInternal().distance(other.getEnvelopeInternal()) < trials.clearance()
        && IndexedFacetDistance.distance(one, other) < trials.clearance();
  }
}
