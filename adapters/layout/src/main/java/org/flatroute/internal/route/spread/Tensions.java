package org.flatroute.internal.route.spread;

import java.util.Map;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * States the gaps round some wires, and the lengths of their stretches, as {@link Springs}. A gap
 * is measured across the heading in which it is widest now. No corner moves further than a stride,
 * so metal that is further off cannot be hit.
 */
final class Tensions {
  private final Wiring wiring;
  private final Springs springs;
  private final Map<Owner, Slider> sliders;
  private final long stride;

  /** The most that any two wires want between them, so as to grow. */
  private final long widestGap;

  Tensions(Wiring wiring, Springs springs, Map<Owner, Slider> sliders, long stride) {
    this.wiring = wiring;
    this.springs = springs;
    this.sliders = sliders;
    this.stride = stride;
    widestGap =
        sliders.values().stream()
            .filter(wire -> wire.growth() > 0)
            .mapToLong(wire -> 2 * wire.growth() + wire.widest.spacing())
            .max()
            .orElse(0);
  }

  private Tensions(Tensions whole) {
    wiring = whole.wiring;
    springs = whole.springs.part();
    sliders = whole.sliders;
    stride = whole.stride;
    widestGap = whole.widestGap;
  }

  /** The lengths and gaps of some wires, as a part of the springs. Many threads may ask at once. */
  Springs of(RichIterable<Slider> wires) {
    Tensions part = new Tensions(this);
    wires.each(part::lengths);
    wires.each(part::gaps);
    return part.springs;
  }

  /**
   * The stretches at the ends hold the joints, so they only slide along a side, towards its middle.
   */
  void anchor(Slider wire) {
    anchor(wire, 0, wire.trace.first, 1);
    anchor(wire, wire.size() - 1, wire.trace.last, -1);
  }

  /** The sign turns a shift of the stretch into one in the frame of the port. */
  private void anchor(Slider wire, int stretch, Port port, int sign) {
    if (!port.isEven() || !wiring.penalties().aimed() || wiring.stretches.edge(1) > 0) {
      springs.freeze(wire.base + stretch);
      return;
    }
    long offset = Heading.offset(port.heading(), wire.corner(stretch));
    for (int side = -1; side <= 1; side += 2) {
      long beyond =
          side * (offset - port.nearest(side > 0 ? port.aim().right() : port.aim().left()));
      springs.term(wire.base + stretch, (long) side * sign);
      springs.spring(beyond, 0, 0, Tuning.SPREAD_AIM_STIFFNESS, !port.aim().hits(offset));
    }
  }

  private void lengths(Slider wire) {
    int last = wire.size() - 1;
    for (int i = 0; i <= last && last > 0; i++) {
      int heading = wire.heading(i);
      int before = i == 0 ? 0 : wire.turn(i - 1, i);
      int after = i == last ? 0 : wire.turn(i, i + 1);
      long least = Heading.units(heading, wiring.stretches.neat(wire.rule, before, heading, after));
      long now = wire.length(i);
      if (i == 0 || i == last) {
        Port port = i == 0 ? wire.trace.first : wire.trace.last;
        now = Heading.units(heading, port.outside(wire.corner(i == 0 ? 1 : last)));
      }
      if (now < least) {
        springs.lead(wire.base + i);
      }
      wire.cornerAlong(springs, i + 1, heading, 1);
      wire.cornerAlong(springs, i, heading, -1);
      long wanted = (long) ((double) least * Tuning.SPREAD_LENGTH_SPARE) + 2L * wire.rule.grid();
      double stiffness = Tuning.SPREAD_LENGTH_STIFFNESS / (Heading.diagonal(heading) ? 2 : 1);
      springs.spring(now, least, wanted, stiffness, now < least);
    }
    for (int corner = 1; corner <= last; corner++) {
      for (int heading = 0; heading < Heading.COUNT; heading += 2) {
        wire.cornerAlong(springs, corner, heading, -1);
        springs.atLeast(stride, 0);
      }
    }
  }

  /** Also notes the wires that lie near it. */
  private void gaps(Slider wire) {
    long reach = Math.max(2 * stride, Math.max(wiring.spread(wire.rule), widestGap));
    for (int piece = 0; piece < wire.trace.pieces.size(); piece++) {
      Octagon shape = wire.trace.pieces.get(piece).shape;
      MutableList<Piece> near = wiring.space.near(shape.grown(2 * stride), wire.rule);
      int enough = near.size() + Tuning.SPREAD_FAR_PIECES;
      for (long far = 2 * stride; far < reach && near.size() < enough; ) {
        far = Math.min(reach, 2 * far);
        near = wiring.space.near(shape.grown(far), wire.rule);
      }
      for (Piece other : near) {
        if (other.owner instanceof Owner.Wire) {
          wire.neighbours.add(other.owner);
        }
        for (int i = wire.stretchOf[piece]; i < wire.stretchOf[piece + 1]; i++) {
          keepFrom(wire, i, other);
        }
      }
    }
  }

  private void keepFrom(Slider wire, int stretch, Piece other) {
    Slider mate = sliders.get(other.owner);
    if (mate != wire && other.blocks(wire.shape(stretch), wire.rule)) {
      holdJoint(wire, stretch, other);
    } else if (mate == null) {
      int heading = wire.shape(stretch).facing(other.shape);
      wire.retreat(springs, stretch, heading);
      long wanted = wire.isHidden(stretch, heading) ? 0 : wanted(wire, other, null);
      gap(wire.shape(stretch), other.shape, other.clearance(wire.rule), wanted);
    } else if (mate.base >= wire.base) {
      int piece = mate.trace.pieces.indexOf(other);
      long wanted = wanted(wire, other, mate);
      for (int j = mate.stretchOf[piece]; j < mate.stretchOf[piece + 1]; j++) {
        if (mate != wire || (j > stretch && Math.abs(wire.turn(stretch, j)) > 2)) {
          int heading = wire.shape(stretch).facing(mate.shape(j));
          wire.retreat(springs, stretch, heading);
          mate.retreat(springs, j, heading + 4);
          // One gap has one spring, however many stretches end at it.
          boolean hidden = wire.isHidden(stretch, heading) || mate.isHidden(j, heading + 4);
          gap(wire.shape(stretch), mate.shape(j), other.clearance(wire.rule), hidden ? 0 : wanted);
        }
      }
    }
  }

  /** The gap that is wanted to a piece; 0 for none. */
  private long wanted(Slider wire, Piece other, @Nullable Slider mate) {
    if (wiring.isForeign(other, wiring.netOf(wire.subnet), wire.rule)) {
      long spread = Math.max(wiring.spread(wire.rule), mate == null ? 0 : wiring.spread(mate.rule));
      long growth = wire.growth() + (mate == null ? 0 : mate.growth());
      int spacing = Math.max(wire.widest.spacing(), mate == null ? 0 : mate.widest.spacing());
      return Math.max(spread, growth + spacing);
    }
    boolean apart =
        mate != null
            && mate != wire
            && !wire.trace.endsOn(mate.trace)
            && !mate.trace.endsOn(wire.trace);
    return apart ? wire.rule.spacing() : 0;
  }

  /** Ends the distance between two shapes. It has a spring unless nothing is wanted. */
  private void gap(Octagon one, Octagon other, long clearance, long wanted) {
    int heading = one.facing(other);
    long now = -one.reach(heading) - other.reach(heading + 4);
    long least = Heading.units(heading, (double) clearance);
    if (wanted == 0) {
      springs.atLeast(now, least);
      return;
    }
    // A long run side by side matters more than a corner that is passed.
    long beside =
        Math.min(one.sideLeft(heading), -other.sideRight(heading + 4))
            - Math.max(one.sideRight(heading), -other.sideLeft(heading + 4));
    // Even where no more than the spacing is asked for, a wire must feel one that pushes it.
    double aim =
        Math.max(Tuning.SPREAD_SPARE * (double) wanted, Tuning.SPREAD_LEAST * (double) clearance);
    springs.spring(
        now,
        least,
        Heading.units(heading, aim) + wiring.scene.finest.grid(),
        weight(Heading.length(heading, beside)) / (Heading.diagonal(heading) ? 2 : 1),
        now < Heading.units(heading, (double) wanted));
  }

  private double weight(double run) {
    return Math.max(
        Tuning.SPREAD_LIGHTEST, Math.min(Tuning.SPREAD_HEAVIEST, 1 + run / (double) stride));
  }

  /** A stretch that another wire branches from stays, and does not draw back from the branch. */
  private void holdJoint(Slider wire, int stretch, Piece other) {
    Trace trace = wire.trace;
    int last = wire.size() - 1;
    if ((stretch == 0 && trace.first.excuses(other))
        || (stretch == last && trace.last.excuses(other))) {
      if (other.owner instanceof Owner.Wire) {
        springs.hold(wire.base + stretch);
      }
      return;
    }
    springs.hold(wire.base + stretch);
    WireRule rule = wire.rule;
    for (int end = 0; end < 2; end++) {
      Octagon corner =
          rule.square().movedTo(wire.corner(stretch + end)).grown(stride + rule.half());
      if (other.blocks(corner, rule)) {
        springs.hold(wire.base + Math.max(0, Math.min(last, stretch - 1 + 2 * end)));
      }
    }
  }
}
