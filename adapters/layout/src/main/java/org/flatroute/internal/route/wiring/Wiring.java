package org.flatroute.internal.route.wiring;

import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.Point;
import org.flatroute.engine.internal.primitives.DisjointSets;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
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

  /** The scene's space, or in a trial a copy of it. */
  public final Space space;

  private final WireTable table;
  private final BitSet locked;
  private final Set<String> timed;

  /** The subnets whose wires were the best there are when drawn, with no room freed since. */
  private final BitSet settled = new BitSet(0);

  private Penalties penalties;

  /** The number of the next wire, and what it grows by; no trial shares a number with another. */
  private long number;

  private final long stride;

  /** No wires yet. */
  public Wiring(Scene scene) {
    this.scene = scene;
    space = scene.space;
    table = new WireTable(scene);
    locked = new BitSet();
    timed = scene.plan.groups().flatCollect(group -> group).toSet();
    stretches = new Stretches(scene.plan.technology().layer().edges());
    penalties = new Penalties(this, Penalties.Level.LENGTH);
    stride = 1;
  }

  private Wiring(Wiring base) {
    scene = base.scene;
    table = new WireTable(base.table);
    space = table.space;
    locked = base.locked;
    timed = base.timed;
    stretches = base.stretches;
    penalties = new Penalties(this, base.penalties.level);
    number = base.number++;
    stride = 1L << Integer.SIZE;
  }

  /**
   * A copy in which one thread can change a few wires. Many can work at once, while this wiring
   * stands still.
   */
  public Wiring trial() {
    return new Wiring(this);
  }

  /** Makes a trial's changes here, unless others have come in their way since it began. */
  public boolean adopt(Wiring trial) {
    if (!table.fits(trial.table, penalties::margin)) {
      return false;
    }
    for (int subnet : trial.table.changed()) {
      set(subnet, trial.traces(subnet));
    }
    return true;
  }

  /** Notes that drawing the subnet's wires again would gain nothing, until any wire is taken up. */
  public void settle(int subnet) {
    settled.set(subnet);
  }

  /** The subnets of which that holds now. */
  public BitSet settled() {
    return (BitSet) settled.clone();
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
    number += stride;
    return new Trace(
        number - stride, "a wire of " + netName(subnet), Trace.cornersOf(points), first, last);
  }

  public ImmutableList<Trace> traces(int subnet) {
    return table.traces(subnet);
  }

  public void add(int subnet, Trace trace) {
    table.set(subnet, traces(subnet).newWith(trace));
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
    ImmutableList<Trace> old = traces(subnet);
    if (table.set(subnet, traces)) {
      settled.clear();
    }
    return old;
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
        && table.ends(pins.group()) == 1
        && scene.groups.get(pins.group()).terminals.isEmpty();
  }

  /** How many wires are in place. */
  public int wireCount() {
    return table.wireCount();
  }

  /** How many straight stretches the wires have. */
  int stretchCount() {
    return table.stretchCount();
  }

  /** Whether a wire ends on the group. */
  public boolean wired(PinGroup group) {
    return table.ends(group.id) > 0;
  }

  /** Whether a bump that should have its pad to itself may not end on this one. */
  public boolean taken(PinGroup pad) {
    return wired(pad) && !pad.isRail();
  }

  /** The subnet of a new wire that is in place, or -1 for anything else. */
  public int subnetOf(Owner owner) {
    return table.subnetOf(owner);
  }

  /** The wire in place that is this owner. */
  public Trace traceOf(Owner wire) {
    return table.traceOf(wire);
  }

  /** The subnets that have a wire too near to the area, ascending. */
  public int[] subnetsNear(Octagon area, WireRule rule) {
    IntHashSet found =
        space.near(area, rule).collectInt(piece -> subnetOf(piece.owner), new IntHashSet());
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
    ImmutableList<PinGroup> groups = scene.subnets.get(subnet).groups();
    ImmutableList<Trace> traces = traces(subnet);
    // Most subnets are two pins, with one wire between them or none.
    if (groups.size() == 2
        && !scene.subnets.get(subnet).flexible()
        && (traces.isEmpty() || traces.get(0).joins(groups.get(0).owner, groups.get(1).owner))) {
      return traces.isEmpty() ? 1 : 0;
    }
    return open(subnet, parts(subnet)).size();
  }

  /** How many connections the design lacks. */
  public int missing() {
    int missing = 0;
    for (int subnet = 0; subnet < scene.subnets.size(); subnet++) {
      missing += missing(subnet);
    }
    return missing;
  }

  /** How many nets lack no connection. */
  public int completeNets() {
    return scene.plan.nets().size()
        - (int)
            IntStream.range(0, scene.subnets.size())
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
    return scene.subnets.collectWithIndex((subnet, index) -> traces(index)).toImmutable();
  }

  public void restore(ImmutableList<ImmutableList<Trace>> snapshot) {
    snapshot.forEachWithIndex((traces, subnet) -> set(subnet, traces));
  }
}
