package org.flatroute.internal.route.refine;

import java.util.function.BooleanSupplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.connect.PinGroup;
import org.flatroute.internal.route.connect.Subnet;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Draft;
import org.flatroute.internal.route.wiring.Part;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns drafts into wires. One that is legal as it is stays so. One that only runs into its own net
 * holds its room until the others are in, and is then redrawn with a proper junction.
 */
public final class Placer {
  private static final Logger LOG = LoggerFactory.getLogger(Placer.class);

  /**
   * A draft for which no legal wire was found.
   *
   * @param draft its index
   * @param at where it went wrong
   */
  public record FailedDraft(int draft, Point at) {}

  private record Trouble(Point at, boolean own) {}

  private final Wiring wiring;
  private final Space space;
  private final Joiner joiner;
  private final ListIterable<Draft> drafts;
  private final IntObjectHashMap<ImmutableList<Piece>> held = new IntObjectHashMap<>();
  private final MutableList<FailedDraft> failed = Lists.mutable.empty();

  private Placer(Wiring wiring, ListIterable<Draft> drafts) {
    this.wiring = wiring;
    this.drafts = drafts;
    space = wiring.space;
    joiner = new Joiner(wiring);
  }

  /** Places what it can, and returns the rest. */
  public static MutableList<FailedDraft> place(
      Wiring wiring, ListIterable<Draft> drafts, BooleanSupplier stopped) {
    Placer placer = new Placer(wiring, drafts);
    int stretches = 0;
    for (int i = 0; i < drafts.size(); i++) {
      // A few drafts are placed even when time is up, as the search is lost otherwise.
      stretches += drafts.get(i).corners().size();
      if (stretches > Tuning.LATE_STRETCHES && stopped.getAsBoolean()) {
        break;
      }
      placer.offer(i);
    }
    MutableList<FailedDraft> later = Lists.mutable.empty();
    MutableList<FailedDraft> holders =
        placer.failed.select(misfit -> placer.held.containsKey(misfit.draft));
    MutableListMultimap<Integer, FailedDraft> siblings =
        holders.groupBy(each -> drafts.get(each.draft).subnet());
    for (FailedDraft holder : holders) {
      siblings
          .removeAll(drafts.get(holder.draft).subnet())
          .each(each -> placer.release(each.draft));
      if (stopped.getAsBoolean() || !placer.redraw(drafts.get(holder.draft))) {
        later.add(holder);
      }
    }
    later.addAll(placer.failed.reject(holders.toSet()::contains));

    MutableList<FailedDraft> failures =
        later.reject(misfit -> !stopped.getAsBoolean() && placer.redraw(drafts.get(misfit.draft)));
    if (failures.size() <= Tuning.PLACE_MOST_PUSHES) {
      failures.removeIf(misfit -> !stopped.getAsBoolean() && placer.push(drafts.get(misfit.draft)));
    }
    placer.failed.each(misfit -> wiring.prune(drafts.get(misfit.draft).subnet()));
    return failures;
  }

  private void release(int draft) {
    ImmutableList<Piece> pieces = held.remove(draft);
    if (pieces != null) {
      pieces.each(space::remove);
    }
  }

  private void offer(int index) {
    Draft draft = drafts.get(index);
    ImmutableList<Point> corners = draft.corners();
    if (corners.size() < 2) {
      failed.add(new FailedDraft(index, corners.getFirst()));
      return;
    }
    Subnet subnet = wiring.scene.subnets.get(draft.subnet());
    WireRule rule = subnet.rule();
    ImmutableList<Octagon> metal = Trace.metal(corners, rule);
    Trouble trouble = trouble(draft, metal);
    if (trouble != null && !trouble.own) {
      failed.add(new FailedDraft(index, trouble.at));
      return;
    }
    Trace trace = trouble == null ? trace(draft) : null;
    if (trace != null && !trace.hasNotch()) {
      wiring.add(draft.subnet(), trace);
      return;
    }
    Owner owner = new Owner.Reserved(draft.subnet());
    held.put(
        index,
        metal.collect(shape -> Piece.of(shape, rule, owner, "a draft", Lists.immutable.empty())));
    held.get(index).each(space::add);
    failed.add(new FailedDraft(index, trouble == null ? corners.getFirst() : trouble.at));
  }

  /** Where the draft comes too near to other metal, or else to its own net's; null if nowhere. */
  private @Nullable Trouble trouble(Draft draft, ImmutableList<Octagon> metal) {
    Subnet subnet = wiring.scene.subnets.get(draft.subnet());
    Trouble trouble = null;
    for (int i = 0; i < metal.size(); i++) {
      for (Piece piece : space.near(metal.get(i), subnet.rule())) {
        if ((i == 0 && excuses(draft.first(), piece))
            || (i == metal.size() - 1 && excuses(draft.last(), piece))) {
          continue;
        }
        Point at = piece.shape.nearest(draft.corners().get(i), draft.corners().get(i + 1));
        trouble = new Trouble(at, isOwn(piece, draft.subnet()));
        if (!trouble.own) {
          LOG.debug("the draft of {} meets {} at {}", subnet.first().netName, piece.label, at);
          return trouble;
        }
      }
    }
    return trouble;
  }

  private static boolean excuses(@Nullable Port port, Piece piece) {
    return port != null && port.excuses(piece);
  }

  private boolean isOwn(Piece piece, int subnet) {
    PinGroup first = wiring.scene.subnets.get(subnet).first();
    if (piece.owner instanceof Owner.Pins pins) {
      return wiring.scene.groups.get(pins.group()).net == first.net;
    }
    if (piece.owner instanceof Owner.Fixed fixed) {
      return first.netName.equals(fixed.net());
    }
    return wiring.subnetOf(piece.owner) == subnet || piece.owner.equals(new Owner.Reserved(subnet));
  }

  /** The draft as a wire, if it leaves by its ports and goes straight until it is clear of them. */
  private @Nullable Trace trace(Draft draft) {
    Port first = draft.first();
    Port last = draft.last();
    ImmutableList<Point> corners = draft.corners();
    return first != null
            && last != null
            && leaves(first, corners)
            && leaves(last, corners.toReversed())
        ? wiring.trace(draft.subnet(), corners, first, last)
        : null;
  }

  private boolean leaves(Port port, ImmutableList<Point> corners) {
    int heading = port.heading();
    long offset = Heading.offset(heading, corners.get(0));
    return Heading.of(corners.get(0), corners.get(1)) == heading
        && Heading.along(heading, corners.get(1)) >= Stub.at(port, offset, space).clear();
  }

  /**
   * Lays a draft in place of the wires in its way, and redraws those round it. If one of them finds
   * no way, nothing changes.
   */
  private boolean push(Draft draft) {
    if (draft.corners().size() < 2) {
      return false;
    }
    WireRule rule = wiring.scene.subnets.get(draft.subnet()).rule();
    ImmutableList<Octagon> metal = Trace.metal(draft.corners(), rule);
    ImmutableList<ImmutableList<Trace>> before = wiring.snapshot();
    for (boolean asDrafted : new boolean[] {true, false}) {
      MutableList<Draft> lifted = Lists.mutable.empty();
      // A wire that only presses the draft against something else is in its way too.
      long margin = asDrafted ? 0 : rule.half();
      for (Piece piece : metal.flatCollect(shape -> space.near(shape.grown(margin), rule))) {
        int other = wiring.subnetOf(piece.owner);
        if (other >= 0 && other != draft.subnet() && !wiring.locked(other)) {
          for (Trace wire : wiring.ripUp(other, wiring.traceOf(piece.owner))) {
            lifted.add(new Draft(other, wire.corners, wire.from, wire.to, null, null));
          }
        }
      }
      Trace wire = asDrafted && trouble(draft, metal) == null ? trace(draft) : null;
      if (wire != null && !wire.hasNotch()) {
        wiring.add(draft.subnet(), wire);
      }
      if (lifted.notEmpty() && redraw(draft) && lifted.allSatisfy(this::redraw)) {
        lifted.each(each -> wiring.prune(each.subnet()));
        return true;
      }
      wiring.restore(before);
    }
    return false;
  }

  /** Whether the ends of the draft are joined now. It may end on any part that it runs into. */
  private boolean redraw(Draft draft) {
    int subnet = draft.subnet();
    ImmutableList<Point> corners = draft.corners();
    Octagon ends =
        joiner
            .box(draft.from(), corners.getFirst())
            .hull(joiner.box(draft.to(), corners.getLast()));
    WireRule rule = wiring.scene.subnets.get(subnet).rule();
    while (true) {
      MutableList<Part> parts = wiring.parts(subnet);
      Part source = parts.detect(part -> part.holds(draft.from()));
      Part goal = parts.detect(part -> part.holds(draft.to()));
      if (wiring.open(subnet, parts).isEmpty()
          || (source != null
              && (source == goal || (source.fed() && (goal == null || goal.fed()))))) {
        return true;
      }
      Part from = source == null ? goal : source;
      if (from == null) {
        return false;
      }
      MutableList<Landing> targets =
          parts
              .reject(part -> part == from || (part.fed() && from.fed()))
              .flatCollect(Part::landings);
      // An end that is in no part is a free pad, or loose metal.
      if ((source == null || goal == null)
          && (source == null ? draft.from() : draft.to()) instanceof Owner.Pins pins) {
        targets.addAllIterable(wiring.scene.groups.get(pins.group()).landings());
      }
      if (joiner.join(
              subnet,
              from,
              targets,
              Joiner.around(Lists.immutable.with(corners), ends, rule, Tuning.PLACE_MARGIN))
          == null) {
        return false;
      }
    }
  }
}
