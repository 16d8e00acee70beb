package org.flatroute.internal.route.wiring;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.Point;
import org.flatroute.engine.internal.primitives.DisjointSets;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.connect.Subnet;

/**
 * The wires of each subnet, kept in step with the scene's space. A wire that ends on another comes
 * after it in its subnet's list.
 */
public final class Wiring {
  public final Scene scene;
  public final Stretches stretches;

  private final MutableList<ImmutableList<Trace>> bySubnet;

  /** For each group, how many wires end on it. */
  private final int[] ends;

  /** By the number of each wire that is in place. */
  private final IntIntHashMap subnetOf = new IntIntHashMap();

  private final IntObjectHashMap<Trace> placed = new IntObjectHashMap<>();
  private final BitSet locked = new BitSet();
  private final Set<String> timed;
  private Penalties penalties;

  private int numbers;
  private int stretchCount;

  /** No wires yet. */
  public Wiring(Scene scene) {
    this.scene = scene;
    timed = scene.plan.groups().flatCollect(group -> group).toSet();
    bySubnet = Lists.mutable.withNValues(scene.subnets.size(), Lists.immutable::empty);
    ends = new int[scene.groups.size()];
    stretches = new Stretches(scene.plan.technology().layer().edges());
    penalties = new Penalties(this, Penalties.Level.LENGTH);
  }

  /** What the wires that are drawn from now on pay for. */
  public Penalties penalties() {
    return penalties;
  }

  public void mind(Penalties.Level level) {
    penalties = new Penalties(this, level);
  }

  /** The gap that wires with this rule keep where they can. */
  public long spread(WireRule rule) {
    return scene.plan.finish().spreadAt(rule.spacing());
  }

  /** The rule of the subnet's wires where they have all the room that they want. */
  public WireRule widest(int subnet) {
    WireRule rule = scene.subnets.get(subnet).rule();
    int width = scene.plan.finish().widest().getIfAbsentValue(netName(subnet), 0);
    return width > rule.width() && !locked(subnet) && !isFreed(subnet)
        ? scene.widened(rule, width)
        : rule;
  }

  /** Whether the subnet's wires will be drawn anew at any angle, and widened then. */
  public boolean isFreed(int subnet) {
    return scene.plan.finish().anyAngle() && !timed.contains(netName(subnet));
  }

  /** Whether the piece is another net's or an obstacle, which a wire may not even touch. */
  public boolean isForeign(Piece piece, int net, WireRule rule) {
    if (piece.owner instanceof Owner.Pins pins) {
      return scene.groups.get(pins.group()).net != net;
    } else if (piece.owner instanceof Owner.Fixed fixed) {
      return !scene.plan.nets().get(net).name().equals(fixed.net())
          && piece.clearance(rule) >= rule.spacing();
    }
    int subnet = subnetOf(piece.owner);
    return subnet >= 0 && netOf(subnet) != net;
  }

  public String netName(int subnet) {
    return scene.subnets.get(subnet).first().netName;
  }

  /** The index in the floorplan of the subnet's net. */
  public int netOf(int subnet) {
    return scene.subnets.get(subnet).first().net;
  }

  /** A wire along these points between two ports; it is not yet in place. */
  public Trace trace(int subnet, ListIterable<Point> points, Port first, Port last) {
    return new Trace(numbers++, netName(subnet), Trace.cornersOf(points), first, last);
  }

  public ImmutableList<Trace> traces(int subnet) {
    return bySubnet.get(subnet);
  }

  public void add(int subnet, Trace trace) {
    bySubnet.set(subnet, bySubnet.get(subnet).newWith(trace));
    put(subnet, trace);
  }

  /** Asks later stages to leave the subnet's wires as they are. */
  public void lock(int subnet) {
    locked.set(subnet);
  }

  public void unlock(int subnet) {
    locked.clear(subnet);
  }

  public boolean locked(int subnet) {
    return locked.get(subnet);
  }

  /** Replaces the subnet's wires and returns the old ones. */
  public ImmutableList<Trace> set(int subnet, ImmutableList<Trace> traces) {
    ImmutableList<Trace> old = bySubnet.set(subnet, traces);
    Set<Trace> kept = traces.toSet();
    for (Trace trace : old) {
      if (!kept.contains(trace)) {
        trace.pieces.each(scene.space::remove);
        subnetOf.remove(number(trace));
        placed.remove(number(trace));
        count(trace, -1);
      }
    }
    for (Trace trace : traces) {
      if (!subnetOf.containsKey(number(trace))) {
        put(subnet, trace);
      }
    }
    return old;
  }

  private static int number(Trace trace) {
    return ((Owner.Wire) trace.self).number();
  }

  private void put(int subnet, Trace trace) {
    trace.pieces.each(scene.space::add);
    subnetOf.put(number(trace), subnet);
    placed.put(number(trace), trace);
    count(trace, 1);
  }

  /** Takes up all the subnet's wires, and returns them. */
  public ImmutableList<Trace> ripUp(int subnet) {
    return set(subnet, Lists.immutable.empty());
  }

  /** Takes up a wire and those that branch from it or from its branches, and returns them. */
  public MutableList<Trace> ripUp(int subnet, Trace trunk) {
    MutableList<Trace> lifted = Lists.mutable.with(trunk);
    for (Trace trace : traces(subnet)) {
      if (lifted.anySatisfy(trace::endsOn)) {
        lifted.add(trace);
      }
    }
    set(subnet, traces(subnet).reject(lifted::contains));
    return lifted;
  }

  /** Takes up the wires that join nothing which the subnet needs to anything else. */
  public void prune(int subnet) {
    for (boolean again = scene.loose.get(scene.subnets.get(subnet).first().net).notEmpty();
        again; ) {
      ImmutableList<Trace> traces = traces(subnet);
      Trace idle =
          traces.detect(
              trace ->
                  (leadsNowhere(trace.from) || leadsNowhere(trace.to))
                      && traces.noneSatisfy(other -> other.endsOn(trace)));
      again = idle != null;
      set(subnet, again ? traces.newWithout(idle) : traces);
    }
  }

  private boolean leadsNowhere(Owner end) {
    return end instanceof Owner.Pins pins
        && ends[pins.group()] == 1
        && scene.groups.get(pins.group()).terminals.isEmpty();
  }

  private void count(Trace trace, int change) {
    stretchCount += change * trace.pieces.size();
    if (trace.from instanceof Owner.Pins pins) {
      ends[pins.group()] += change;
    }
    if (trace.to instanceof Owner.Pins pins) {
      ends[pins.group()] += change;
    }
  }

  /** How many straight stretches the wires have. */
  int stretchCount() {
    return stretchCount;
  }

  /** Whether a wire ends on the group. */
  public boolean wired(PinGroup group) {
    return ends[group.id] > 0;
  }

  /** Whether a bump that should have its pad to itself may not end on this one. */
  public boolean taken(PinGroup pad) {
    return wired(pad) && !pad.isRail();
  }

  /** The subnet of a new wire that is in place, or -1 for anything else. */
  public int subnetOf(Owner owner) {
    return owner instanceof Owner.Wire wire ? subnetOf.getIfAbsent(wire.number(), -1) : -1;
  }

  /** The wire in place that is this owner. */
  public Trace traceOf(Owner wire) {
    return placed.get(((Owner.Wire) wire).number());
  }

  /** The subnets that have a wire too near to the area, ascending. */
  public int[] subnetsNear(Octagon area, WireRule rule) {
    IntHashSet found =
        scene.space.near(area, rule).collectInt(piece -> subnetOf(piece.owner), new IntHashSet());
    return found.without(-1).toSortedArray();
  }

  /** What the subnet's wires join, in the order of its groups. */
  public MutableList<Part> parts(int index) {
    Subnet subnet = scene.subnets.get(index);
    ImmutableList<Trace> traces = traces(index);
    ObjectIntHashMap<Owner> nodes = new ObjectIntHashMap<>();
    MutableList<PinGroup> groups = subnet.groups().toList();
    groups.forEachWithIndex((group, i) -> nodes.put(group.owner, traces.size() + i));
    DisjointSets joined = new DisjointSets(groups.size() + 3 * traces.size());
    for (int i = 0; i < traces.size(); i++) {
      nodes.put(traces.get(i).self, i);
      for (Owner end : new Owner[] {traces.get(i).from, traces.get(i).to}) {
        if (end instanceof Owner.Pins pins && !nodes.containsKey(end)) {
          nodes.put(end, traces.size() + groups.size());
          groups.add(scene.groups.get(pins.group()));
        }
        joined.join(i, nodes.getOrThrow(end));
      }
    }
    IntObjectHashMap<Part> byRoot = new IntObjectHashMap<>();
    MutableList<Part> parts = Lists.mutable.empty();
    for (int i = 0; i < groups.size(); i++) {
      Part part = byRoot.getIfAbsentPut(joined.root(traces.size() + i), Part::new);
      if (part.groups.isEmpty()) {
        parts.add(part);
      }
      PinGroup group = groups.get(i);
      boolean own = i < subnet.groups().size();
      part.groups.add(group);
      part.needed += own ? 1 : 0;
      // A wire ends on a terminal outside its subnet only if that is a pad, or reaches one.
      part.fed |= subnet.flexible() && (own ? group.hasPad() : group.terminals.notEmpty());
    }
    traces.forEachWithIndex((trace, i) -> byRoot.get(joined.root(i)).traces.add(trace));
    return parts;
  }

  /** The parts that still need a wire: those with no pad, or all but the largest. */
  public MutableList<Part> open(int subnet, MutableList<Part> parts) {
    MutableList<Part> needed = parts.select(Part::needed);
    return scene.subnets.get(subnet).flexible()
        ? needed.reject(Part::fed)
        : needed.without(needed.maxBy(part -> part.needed));
  }

  /** How many connections the subnet lacks. */
  public int missing(int subnet) {
    return open(subnet, parts(subnet)).size();
  }

  /** How many connections the design lacks. */
  public int missing() {
    int missing = 0;
    for (int subnet = 0; subnet < bySubnet.size(); subnet++) {
      missing += missing(subnet);
    }
    return missing;
  }

  /** How many nets lack no connection. */
  public int completeNets() {
    return scene.plan.nets().size()
        - (int)
            IntStream.range(0, bySubnet.size())
                .filter(subnet -> missing(subnet) > 0)
                .map(this::netOf)
                .distinct()
                .count();
  }

  /** Where a wire from one of the parts may end: on the others, or on a pad that it may take. */
  public MutableList<Landing> targets(int index, MutableList<Part> parts, Part source) {
    Subnet subnet = scene.subnets.get(index);
    MutableList<Landing> targets =
        parts
            .select(
                part -> part != source && (part.needed() || part.fed) && !(part.fed && source.fed))
            .flatCollect(Part::landings);
    for (PinGroup pad : source.fed ? subnet.choices().take(0) : subnet.choices()) {
      if (!subnet.exclusive() || !taken(pad)) {
        targets.addAllIterable(pad.landings());
      }
    }
    return targets;
  }

  public ImmutableList<ImmutableList<Trace>> snapshot() {
    return bySubnet.toImmutable();
  }

  public void restore(ImmutableList<ImmutableList<Trace>> snapshot) {
    snapshot.forEachWithIndex((traces, subnet) -> set(subnet, traces));
  }
}
