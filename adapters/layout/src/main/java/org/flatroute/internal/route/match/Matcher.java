package org.flatroute.internal.route.match;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.NetRoute;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Brings the short nets of each group up to its longest, the shortest first. A net takes the first
 * of these that is enough: a meander or two as the wires lie; the same once its neighbours have
 * made way; as many as fit; those also outside the box round all pins; meanders on a wire between
 * other sides of its pins; and meanders in room that the search reserves.
 *
 * <p>A neighbour that makes way may become the longest of a group, so there are several rounds.
 */
public final class Matcher {
  private static final Logger LOG = LoggerFactory.getLogger(Matcher.class);

  private final Wiring wiring;
  private final Scene scene;
  private Style style = Style.TIGHT;
  private Reserver reserver;
  private final IntHashSet bareNets = new IntHashSet();
  private final BooleanSupplier stopped;
  private final MutableList<IntArrayList> subnetsOf;
  private final MutableList<Group> groups;
  private final Octagon pinField;

  /** The wires that each subnet with meanders had before them. */
  private final IntObjectHashMap<ImmutableList<Trace>> plain = new IntObjectHashMap<>();

  /** The length that a group's longest net will have after this round, if that is more. */
  private final Map<Group, Double> tops = new IdentityHashMap<>();

  private final MatchedLength measure;
  private final Map<Trace, Double> measured = new WeakHashMap<>();

  /** By net: what its matched length has beyond its wires' centre lines, such as necks. */
  private final double[] extra;

  /** For each net of a pair that has been laid, the other. */
  private final IntIntHashMap partners = new IntIntHashMap();

  /** The nets for which no room was found. */
  private final IntHashSet stuck = new IntHashSet();

  /** A matched group, by the indices of its nets. */
  private record Group(ImmutableIntList nets, long tolerance) {}

  /**
   * How far matching went.
   *
   * @param lengthened how many subnets have meanders
   * @param bare how many nets have bare ones
   * @param unmatched how many groups of routed nets are still not matched
   */
  public record Result(int lengthened, int bare, int unmatched) {}

  /** The wires after one way of lengthening a net, what it still lacks, and what others paid. */
  private record Outcome(ImmutableList<ImmutableList<Trace>> wires, double lack, double cost) {}

  private Matcher(Wiring wiring, Runnable search, BooleanSupplier stopped) {
    this.wiring = wiring;
    reserver = new Reserver(wiring, search, this::yields, style, stopped);
    this.stopped = stopped;
    scene = wiring.scene;
    measure = new MatchedLength(scene.plan);
    ImmutableList<String> names = scene.plan.nets().collect(PlanNet::name);
    ObjectIntHashMap<String> indices = new ObjectIntHashMap<>();
    names.forEachWithIndex(indices::put);
    extra = new double[names.size()];
    subnetsOf = Lists.mutable.withNValues(names.size(), IntArrayList::new);
    scene.subnets.forEachWithIndex((subnet, index) -> subnetsOf.get(subnet.first().net).add(index));
    for (Floorplan.Pair pair : scene.plan.pairs()) {
      int a = names.indexOf(pair.nets().getFirst());
      int b = names.indexOf(pair.nets().getLast());
      if (pair.standing().notEmpty()) {
        // A wire that follows an old one cannot grow.
        subnetsOf.get(a).removeIf(wiring::locked);
        subnetsOf.get(b).removeIf(wiring::locked);
      } else if (subnetsOf.get(a).anySatisfy(wiring::locked)) {
        partners.put(a, b);
        partners.put(b, a);
      }
    }
    groups =
        scene
            .plan
            .matches()
            .toList()
            .collect(
                group -> new Group(group.nets().collectInt(indices::getOrThrow), group.tolerance()))
            .select(
                group ->
                    group.nets.allSatisfy(
                        net ->
                            subnetsOf.get(net).allSatisfy(subnet -> wiring.missing(subnet) == 0)));
    pinField =
        scene
            .groups
            .collect(group -> group.bounds)
            .reduce(Octagon::hull)
            .orElse(scene.extent)
            .bounds();
  }

  /**
   * Matches the groups whose nets are all routed.
   *
   * @param drawn gives the nets as they would be written
   * @param search adds the connections that the wiring lacks, with its wires as obstacles
   * @param neat whether bare meanders are only for the nets that neat ones leave short
   */
  public static Result run(
      Wiring wiring,
      Supplier<ImmutableList<NetRoute>> drawn,
      Runnable search,
      boolean neat,
      BooleanSupplier stopped) {
    Matcher matcher = new Matcher(wiring, search, stopped);
    for (Style next : neat ? List.of(Style.TIGHT, Style.BARE) : List.of(Style.BARE)) {
      matcher.style = next;
      matcher.reserver = new Reserver(wiring, search, matcher::yields, next, stopped);
      matcher.stuck.clear();
      for (int round = 0;
          round < Tuning.MATCH_ROUNDS && matcher.round(wiring.scene.plan.timed(drawn.get()));
          round++) {
        LOG.debug("{} subnets have meanders after round {}", matcher.plain.size(), round);
      }
      if (matcher.unmatched() == 0) {
        break;
      }
    }
    return new Result(matcher.plain.size(), matcher.bareNets.size(), matcher.unmatched());
  }

  private int unmatched() {
    return groups.count(
        group -> {
          double longest = longest(group);
          return group.nets.anySatisfy(net -> isShort(net, group, longest));
        });
  }

  /** Returns whether any net has grown. */
  private boolean round(ImmutableList<NetRoute> routes) {
    IntArrayList members = new IntArrayList();
    groups.each(group -> members.addAll(group.nets));
    for (int net : members.toArray()) {
      if (stopped.getAsBoolean()) {
        return false;
      }
      extra[net] += (double) measure.of(routes.get(net)) - length(net);
    }
    groups.each(this::raiseTop);
    boolean grown = false;
    for (int net : members.distinct().collect(Integer::valueOf).sortThisByDouble(this::length)) {
      double before = length(net);
      if (!stopped.getAsBoolean()
          && !stuck.contains(net)
          && subnetsOf.get(net).notEmpty()
          && Math.round(before) < Math.round(goal(net, 1))) {
        lengthen(net);
        if (length(net) > before + 0.5) {
          grown = true;
          if (style == Style.BARE) {
            bareNets.add(net);
          }
        }
      }
    }
    return grown;
  }

  private boolean isShort(int net, Group group, double top) {
    return Math.round(length(net)) + group.tolerance < Math.round(top);
  }

  /** No meander is small enough for a net that is only just too short, so the others must grow. */
  private void raiseTop(Group group) {
    double longest = longest(group);
    double top = longest;
    for (int net : group.nets.collect(Integer::valueOf).toSortedListBy(each -> length(each))) {
      if (isShort(net, group, top)
          && subnetsOf.get(net).notEmpty()
          && !stuck.contains(net)
          && growing(net).noneSatisfy(plain::containsKey)) {
        top =
            Math.max(
                top,
                length(net) + new Lengthener(wiring, growing(net), style, stopped).leastGain());
      }
    }
    tops.put(group, top > longest ? top : 0);
  }

  private double length(int net) {
    double[] length = {extra[net]};
    subnetsOf
        .get(net)
        .forEach(
            subnet -> length[0] += wiring.traces(subnet).sumOfDouble(trace -> length(net, trace)));
    return length[0];
  }

  private double length(int net, Trace trace) {
    return measured.computeIfAbsent(
        trace,
        key ->
            measure.of(
                scene.plan.nets().get(net).name(),
                trace.cutOff(corner -> wiring.stretches.trims(trace.rule))));
  }

  private double longest(Group group) {
    return group.nets.injectInto(0.0, (most, net) -> Math.max(most, length(net)));
  }

  private MutableList<Group> groupsOf(int net) {
    return groups.select(group -> group.nets.contains(net));
  }

  /** The length that is within this share of the tolerance in each of the net's groups. */
  private double goal(int net, double share) {
    int partner = partners.getIfAbsent(net, net);
    // A longer partner in the same group grows too, and must not become the longest.
    double skew = length(partner) - length(net);
    return groupsOf(net)
        .collectDouble(
            group ->
                Math.max(longest(group), tops.getOrDefault(group, 0.0))
                    - Math.max(
                        share * (double) group.tolerance, group.nets.contains(partner) ? skew : 0))
        .max();
  }

  /** The subnets that grow when the net does. */
  private IntArrayList growing(int net) {
    IntArrayList own = subnetsOf.get(net);
    return partners.containsKey(net)
        ? IntArrayList.newList(own).withAll(subnetsOf.get(partners.get(net)))
        : own;
  }

  private void lengthen(int net) {
    IntArrayList subnets = growing(net);
    Lengthener lengthener = new Lengthener(wiring, subnets, style, stopped);
    ImmutableList<ImmutableList<Trace>> asIs = wiring.snapshot();
    double least = goal(net, 1);
    double aim = goal(net, 0.5);
    boolean tuned = subnets.anySatisfy(plain::containsKey);
    Outcome best = outcome(net, least);
    subnets.forEach(subnet -> wiring.set(subnet, withoutMeanders(subnet)));
    ImmutableList<ImmutableList<Trace>> bare = wiring.snapshot();
    double wanted = aim - length(net);
    if (style == Style.TIGHT) {
      new Lengthener(wiring, subnets, Style.ROOMY, stopped)
          .grow(wanted, Room.free(pinField), Tuning.ROOMY_MEANDERS);
      Outcome roomy = outcome(net, least);
      best = roomy.lack == 0 ? better(best, roomy) : best;
    }
    if (best.lack > 0) {
      wiring.restore(bare);
      lengthener.grow(wanted, Room.free(pinField), Tuning.FEW_MEANDERS);
      best = better(best, outcome(net, least));
    }
    if (tuned && best.lack > 0) {
      wiring.restore(asIs);
      lengthener.grow(aim - length(net), Room.free(pinField), Tuning.FEW_MEANDERS);
      best = better(best, outcome(net, least));
    }
    if (best.lack > 0
        && groupsOf(net)
            .allSatisfy(group -> group.nets.count(stuck::contains) < Tuning.MATCH_MOST_STUCK)) {
      best = better(best, crowded(net, bare, asIs));
      if (best.lack > 0) {
        best = better(best, detoured(net, bare, asIs));
      }
      if (best.lack > 0) {
        best = better(best, reserved(net, bare, asIs));
      }
      double before = Double.POSITIVE_INFINITY;
      for (int again = 0;
          again < Tuning.MATCH_SHOVES && best.lack > 0 && best.lack < before;
          again++) {
        before = best.lack;
        best = better(best, crowded(net, best.wires, best.wires));
      }
      if (best.lack > 0) {
        best = better(best, reserved(net, best.wires, best.wires));
      }
    }
    if (best.lack > 0) {
      stuck.add(net);
    }
    wiring.restore(best.wires);
    subnets
        .select(subnet -> wiring.traces(subnet).equals(plain.get(subnet)))
        .forEach(plain::remove);
    LOG.debug(
        "{} wanted {} more and lacks {}", scene.plan.nets().get(net).name(), wanted, best.lack);
  }

  /** The best that a net can do with its neighbours' help, or with many meanders. */
  private Outcome crowded(
      int net, ImmutableList<ImmutableList<Trace>> bare, ImmutableList<ImmutableList<Trace>> asIs) {
    Lengthener lengthener = new Lengthener(wiring, growing(net), style, stopped);
    wiring.restore(asIs);
    double least = goal(net, 1);
    double aim = goal(net, 0.5);
    double ceiling = ceiling(net);
    Outcome best = outcome(net, least);
    MutableList<ImmutableList<ImmutableList<Trace>>> starts = Lists.mutable.empty();
    starts.with(bare).with(asIs);
    for (int depth : Tuning.SHOVE_DEPTHS) {
      for (int lanes : Tuning.SHOVE_LANES) {
        wiring.restore(bare);
        if (lengthener.shove(
                    aim - length(net),
                    new Room(pinField, depth, this::yields, new Lanes.Fixed(lanes)))
                > 0
            && groups.sumOfDouble(this::longest) <= ceiling) {
          starts.add(wiring.snapshot());
          lengthener.grow(aim - length(net), Room.free(pinField), Tuning.FEW_MEANDERS - 1);
          best = better(best, outcome(net, least));
        }
      }
    }
    for (Octagon field : new Octagon[] {pinField, scene.extent}) {
      for (ImmutableList<ImmutableList<Trace>> start :
          best.lack > 0 ? starts.distinct() : starts.take(0)) {
        wiring.restore(start);
        lengthener.grow(aim - length(net), Room.free(field), Tuning.MANY_MEANDERS);
        best = better(best, outcome(net, least));
      }
    }
    return best;
  }

  /** The best that a net can do from other sides of its pins. */
  private Outcome detoured(
      int net, ImmutableList<ImmutableList<Trace>> bare, ImmutableList<ImmutableList<Trace>> asIs) {
    Lengthener lengthener = new Lengthener(wiring, growing(net), style, stopped);
    wiring.restore(asIs);
    double least = goal(net, 1);
    double aim = goal(net, 0.5);
    double most = goal(net, 0);
    Outcome best = outcome(net, least);
    wiring.restore(bare);
    for (Trace detour : lengthener.detours()) {
      wiring.set(growing(net).getFirst(), Lists.immutable.with(detour));
      if (length(net) <= most) {
        lengthener.grow(aim - length(net), Room.free(scene.extent), Tuning.MANY_MEANDERS);
        Outcome outcome = outcome(net, least);
        // A detour that is not enough would only stand in the way of the later means.
        best = outcome.lack == 0 ? better(best, outcome) : best;
      }
    }
    return best;
  }

  /** The best that a net can do in room that the search reserves. */
  private Outcome reserved(
      int net, ImmutableList<ImmutableList<Trace>> bare, ImmutableList<ImmutableList<Trace>> asIs) {
    IntArrayList subnets = growing(net);
    wiring.restore(asIs);
    double least = goal(net, 1);
    double aim = goal(net, 0.5);
    double ceiling = ceiling(net);
    wiring.restore(bare);
    int left = wiring.missing() == 0 ? Tuning.MATCH_RESERVATIONS : 0;
    while (left-- > 0
        && length(net) < least
        && reserver.reserve(
            subnets, aim - length(net), () -> groups.sumOfDouble(this::longest) <= ceiling)) {
      LOG.debug("room is reserved for {}", scene.plan.nets().get(net).name());
    }
    new Lengthener(wiring, subnets, style, stopped)
        .grow(aim - length(net), Room.free(scene.extent), Tuning.MANY_MEANDERS);
    return outcome(net, least);
  }

  /** What the longest nets of the groups may add up to once others have made way for this one. */
  private double ceiling(int net) {
    double aim = goal(net, 0.5);
    return groups.sumOfDouble(group -> Math.max(longest(group), group.nets.contains(net) ? aim : 0))
        + (double)
            (Tuning.SHOVE_MOST_RISE
                * scene.subnets.get(subnetsOf.get(net).getFirst()).rule().pitch());
  }

  /** The subnet's wires as they were, unless another has taken their place or they are a pair's. */
  private ImmutableList<Trace> withoutMeanders(int subnet) {
    ImmutableList<Trace> old = plain.getIfAbsentPut(subnet, wiring.traces(subnet));
    boolean free =
        old.allSatisfy(
            trace ->
                trace.pieces.allSatisfy(
                    piece ->
                        Arrays.stream(wiring.subnetsNear(piece.shape, trace.rule))
                            .allMatch(other -> other == subnet)));
    return free && !wiring.locked(subnet) ? old : wiring.traces(subnet);
  }

  /** Wires with meanders stay where they are. */
  private boolean yields(Piece piece) {
    int subnet = wiring.subnetOf(piece.owner);
    return subnet >= 0 && !plain.containsKey(subnet) && !wiring.locked(subnet);
  }

  /** Its cost is all wire and bends, and the wire that the groups will need to catch up. */
  private Outcome outcome(int net, double least) {
    ImmutableList<ImmutableList<Trace>> wires = wiring.snapshot();
    double cost =
        wires.sumOfDouble(
                traces -> traces.sumOfDouble(trace -> trace.cost(scene.bendCost(trace.rule))))
            + groups.sumOfDouble(group -> group.nets.size() * longest(group));
    return new Outcome(wires, Math.max(0, Math.round(least) - Math.round(length(net))), cost);
  }

  private static Outcome better(Outcome one, Outcome other) {
    return other.lack < one.lack || (other.lack == one.lack && other.cost < one.cost) ? other : one;
  }
}
