package org.flatroute.internal.route.neck;

import java.util.Objects;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.ImmutableListMultimap;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.NetRoute;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.io.Microns;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.route.access.NeckHead;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.connect.PadSharing;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.connect.Subnet;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/** The necks that the pins of a design are given. One on which no wire ends is not drawn. */
public final class Necks {
  private static final int SHOWN = 5;

  /** A group that waits for its neck, and the lane that other necks leave to it meanwhile. */
  private record Waiting(PinGroup group, Piece lane) {}

  private final Floorplan plan;
  private final boolean allowed;
  private final MutableListMultimap<String, NeckHead> byNet = Multimaps.mutable.list.empty();

  /** Gives a neck to each pin that fixed metal leaves no access at full width. */
  public Necks(Floorplan plan) {
    this.plan = plan;
    allowed = plan.nets().anySatisfy(net -> net.neck() > 0);
    if (allowed) {
      Scene scene = new Scene(plan, PadSharing.NONE);
      IntHashSet nets = scene.subnets.collectInt(subnet -> subnet.first().net, new IntHashSet());
      place(
          scene,
          scene.groups.select(
              group ->
                  nets.contains(group.net)
                      && mayNarrow(group)
                      && !group.accessible(scene.space)
                      && scene.neighbours(group).isEmpty()));
    }
  }

  /** By the name of their net. */
  public ImmutableListMultimap<String, NeckHead> byNet() {
    return byNet.toImmutable();
  }

  /**
   * Gives a neck to each pin of an open subnet that is shut in, or crowded out by the pin access of
   * these wires. Returns whether there is a new one.
   */
  public boolean addForOpens(Wiring wiring) {
    if (!allowed) {
      return false;
    }
    Scene scene = new Scene(plan, PadSharing.NONE, byNet());
    MutableList<PinGroup> open = Lists.mutable.empty();
    for (int index = 0; index < wiring.scene.subnets.size(); index++) {
      for (Trace trace : wiring.traces(index)) {
        scene.space.add(Stub.held(trace.first, trace.corners.getFirst(), wiring.space));
        scene.space.add(Stub.held(trace.last, trace.corners.getLast(), wiring.space));
      }
      if (wiring.missing(index) > 0) {
        Subnet subnet = wiring.scene.subnets.get(index);
        subnet
            .groups()
            .newWithAll(subnet.choices())
            .reject(wiring::wired)
            .collect(group -> scene.groups.get(group.id), open);
      }
    }
    int before = byNet.size();
    place(
        scene,
        open.distinct()
            .select(group -> mayNarrow(group) && !new NeckSearch(scene, group).needless()));
    return byNet.size() > before;
  }

  private boolean mayNarrow(PinGroup group) {
    return plan.nets().get(group.net).neck() > 0
        && group.terminals.notEmpty()
        && group.viaBlockers().isEmpty()
        && byNet
            .get(group.netName)
            .noneSatisfy(
                head -> group.terminals.anySatisfy(pin -> pin.name().equals(head.neck().pin())));
  }

  /** In a row of such pins, the outer necks find room first, and the inner ones reach past them. */
  private void place(Scene scene, MutableList<PinGroup> groups) {
    MutableList<Waiting> waiting = Lists.mutable.empty();
    for (PinGroup group : groups) {
      NeckSearch.Fit alone = new NeckSearch(scene, group).best();
      if (alone != null) {
        long further = plan.nets().get(group.net).longestNeck() - alone.neck().length();
        waiting.add(new Waiting(group, held(alone.metal(further), group)));
      }
    }
    waiting.each(each -> scene.space.add(each.lane));
    for (int before = Integer.MAX_VALUE; waiting.size() < before; ) {
      before = waiting.size();
      // None may build on a neck of this pass, or the row would rise from one end only.
      MutableList<NeckSearch.@Nullable Fit> fits = waiting.collect(each -> beside(scene, each));
      MutableList<Waiting> left = Lists.mutable.empty();
      waiting.forEachWithIndex(
          (each, i) -> {
            NeckSearch.Fit fit = fits.get(i) == null ? null : beside(scene, each);
            if (fit != null && fit.head().equals(Objects.requireNonNull(fits.get(i)).head())) {
              scene.space.remove(each.lane);
              add(scene, each.group, fit);
            } else {
              left.add(each);
            }
          });
      waiting = left;
    }
    waiting.each(each -> scene.space.remove(each.lane));
    waiting.each(each -> add(scene, each.group, new NeckSearch(scene, each.group).best()));
  }

  /** The neck that fits beside the others' lanes. */
  private static NeckSearch.@Nullable Fit beside(Scene scene, Waiting waiting) {
    scene.space.remove(waiting.lane);
    NeckSearch.Fit fit = new NeckSearch(scene, waiting.group).best();
    scene.space.add(waiting.lane);
    return fit;
  }

  private void add(Scene scene, PinGroup group, NeckSearch.@Nullable Fit fit) {
    if (fit != null) {
      byNet.put(group.netName, fit.head());
      scene.space.add(held(fit.metal(0), group));
      scene.space.add(held(fit.exit(), group));
    }
  }

  private static Piece held(Octagon shape, PinGroup group) {
    return Piece.of(
        shape, group.rule, new Owner.Reserved(group.id), "a neck", Lists.immutable.empty());
  }

  /** The note that says where these nets narrow, if they do. */
  public ImmutableList<String> notes(ImmutableList<NetRoute> nets) {
    Microns microns = new Microns(plan.unitsPerMicron());
    ImmutableList<String> places =
        nets.flatCollect(
            net ->
                net.necks()
                    .collect(
                        neck ->
                            net.name()
                                + " to "
                                + microns.of(neck.width())
                                + " um at "
                                + neck.pin()
                                + " "
                                + microns.at(neck.from())));
    return places.isEmpty()
        ? places
        : Lists.immutable.with("neck-down: " + Words.list(places, SHOWN));
  }
}
