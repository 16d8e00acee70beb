package org.flatroute.internal.route.connect;

import java.util.Arrays;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.access.NeckHead;
import org.flatroute.internal.route.access.PinShape;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.access.ViaSites;
import org.jspecify.annotations.Nullable;

/**
 * Terminals of one net and the fixed metal that already joins them, so that one wire reaches them
 * all. A group with no terminal is loose metal of the net, which wires may use.
 */
public final class PinGroup {
  /** Counts the groups of the design from 0. */
  public final int id;

  /** The net's index in the floorplan. */
  public final int net;

  public final String netName;
  public final WireRule rule;
  public final ImmutableList<Terminal> terminals;
  public final ImmutableList<ViaSites.Site> vias;
  public final Octagon bounds;
  public final Owner owner;

  private final String name;
  private final PinShape shape;
  private final boolean rail;
  private @Nullable NeckHead neck;
  private volatile @Nullable ImmutableList<Landing> landings;

  PinGroup(
      int id,
      int net,
      String netName,
      String name,
      WireRule rule,
      ImmutableList<Terminal> terminals,
      PinShape shape,
      ImmutableList<ViaSites.Site> vias) {
    this.id = id;
    this.net = net;
    this.netName = netName;
    this.name = name;
    this.rule = rule;
    this.terminals = terminals;
    this.shape = shape;
    this.vias = vias;
    rail = terminals.anySatisfy(Terminal::rail);
    bounds = shape.bounds;
    owner = new Owner.Pins(id);
  }

  /** What messages call it. */
  public String name() {
    return name;
  }

  public boolean hasBump() {
    return terminals.anySatisfy(Terminal::bump);
  }

  public boolean hasPad() {
    return !terminals.allSatisfy(Terminal::bump);
  }

  /** Whether it is a ring or stripe, on which any number of bumps may end. */
  public boolean isRail() {
    return rail;
  }

  public Point centre() {
    return bounds.centre();
  }

  /**
   * The Manhattan distance between the centres, or from a centre to the nearest piece of a rail.
   */
  public long distance(PinGroup other) {
    if (isRail() != other.isRail()) {
      Octagon from = Octagon.at((isRail() ? other : this).centre());
      return (long)
          (isRail() ? this : other)
              .terminals
              .collectDouble(
                  piece -> Octagon.around(piece.shape().getEnvelopeInternal()).distance(from, rule))
              .min();
    }
    Point a = centre();
    Point b = other.centre();
    return Math.abs((long) a.x() - b.x()) + Math.abs((long) a.y() - b.y());
  }

  /** What leaves its via no legal place. */
  public ImmutableList<Piece> viaBlockers() {
    return vias.flatCollect(ViaSites.Site::blockers);
  }

  /** Where wires may end on it; nowhere if its via has no place. */
  public ImmutableList<Landing> landings() {
    if (landings == null) {
      landings = viaBlockers().isEmpty() ? shape.landings(rule) : Lists.immutable.empty();
    }
    return landings;
  }

  /** Makes the head of a neck its only landing, and takes the room for that. */
  void leaveBy(NeckHead head, Space space) {
    neck = head;
    landings = Lists.immutable.with(head.landing(owner, rule));
    space.add(
        Piece.of(
            head.square(),
            rule,
            owner,
            "the neck on " + head.neck().pin(),
            Lists.immutable.empty()));
  }

  public boolean isNecked() {
    return neck != null;
  }

  /** What its neck adds to the length of a wire. */
  public long neckLength() {
    return neck == null ? 0 : neck.neck().length() + rule.up(rule.half());
  }

  /** Where a wire with another rule might end on it. */
  public ImmutableList<Landing> landings(WireRule other) {
    return neck == null ? shape.landings(other) : Lists.immutable.with(neck.landing(owner, other));
  }

  /** The ports of all its landings. */
  public MutableList<Port> ports() {
    return landings().flatCollect(Landing::ports, Lists.mutable.empty());
  }

  /** Whether a wire could leave it, with only what is in the space in the way. */
  public boolean accessible(Space space) {
    MutableList<Port> ports = ports();
    return ports.anySatisfy(port -> Stub.at(port, port.middle(), space).end(space) != null)
        || ports.anySatisfy(
            port ->
                Arrays.stream(Stub.offsets(port, space))
                    .anyMatch(offset -> Stub.at(port, offset, space).end(space) != null));
  }
}
