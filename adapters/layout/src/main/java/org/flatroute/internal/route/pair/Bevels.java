package org.flatroute.internal.route.pair;

import java.util.List;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/** Cuts the right angles of a pair's wires, where wires may be slanted and there is room. */
final class Bevels {
  private final Wiring wiring;
  private final Trace[] wires;

  private Bevels(Wiring wiring, List<Trace> wires) {
    this.wiring = wiring;
    this.wires = wires.stream().map(this::slantable).toArray(Trace[]::new);
  }

  /** The two wires, which are not placed, with their corners cut. */
  static List<Trace> of(Wiring wiring, List<Trace> wires) {
    Bevels bevels = new Bevels(wiring, wires);
    // The wire on the outside of a corner can follow only once the inner one has made way.
    for (int turn = 0; turn < 4; turn++) {
      for (int corner = bevels.wires[turn % 2].corners.size() - 2; corner > 0; corner--) {
        bevels.cut(turn % 2, corner);
      }
    }
    return List.of(bevels.wires);
  }

  private Trace slantable(Trace wire) {
    int subnet = PairRouter.subnetOf(wiring, wire.from);
    WireRule rule = wiring.scene.subnets.get(subnet).rule();
    return wiring.trace(subnet, wire.corners, wire.first.under(rule), wire.last.under(rule));
  }

  private void cut(int index, int corner) {
    Trace wire = wires[index];
    Trace mate = wires[1 - index];
    WireRule rule = wire.rule;
    int in = wire.heading(corner - 1);
    int out = wire.heading(corner);
    if (Heading.turn(in, out) != 2) {
      return;
    }
    Point at = wire.corners.get(corner);
    long apart = rule.inPair(mate.rule, in);
    Point inside =
        Heading.point(
            in,
            Heading.along(in, at) - apart,
            Heading.offset(in, at) + Heading.bend(in, out) / 2 * apart);
    if (mate.corners.anySatisfy(
        other -> Math.hypot(other.x() - inside.x(), other.y() - inside.y()) < rule.half() / 4.0)) {
      return;
    }
    long least = wiring.stretches.cut(rule, in);
    boolean outer =
        mate.pieces.anySatisfy(piece -> piece.shape.within(rule.brush().movedTo(inside), 0));
    long beside = rule.down(in, (long) ((double) apart * (2 - Math.sqrt(2))), 0) - 2L * rule.grid();
    for (long cut :
        outer ? new long[] {rule.down(in, least + beside, 0), least} : new long[] {least}) {
      MutableList<Point> points = wire.corners.toList();
      points.set(corner, Heading.point(out, Heading.along(out, at) + cut, Heading.offset(out, at)));
      points.add(corner, Heading.point(in, Heading.along(in, at) - cut, Heading.offset(in, at)));
      double rest =
          Math.min(wire.length(corner - 1), wire.length(corner)) - Heading.length(in, cut);
      if (rest >= wiring.stretches.neat(rule, 1, in, 1)
          && fits(wire.through(points), corner, mate)) {
        wires[index] = wire.through(points);
        return;
      }
    }
  }

  private boolean fits(Trace wire, int slant, Trace mate) {
    return !wire.hasNotch()
        && !wire.blocks(mate)
        && wiring.space.near(wire.pieces.get(slant).shape, wire.rule).isEmpty();
  }
}
