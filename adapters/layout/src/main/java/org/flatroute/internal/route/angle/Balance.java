package org.flatroute.internal.route.angle;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.route.angle.Neighbours.Contact;
import org.jspecify.annotations.Nullable;

/**
 * The forces across one wire, and the moves of its nodes at which they balance. Tension pulls it
 * straight, stiffness smooths its bends, and each gap that is narrower than its two sides want
 * pushes, in inverse proportion to its width.
 */
final class Balance {
  /** How hard a gap pushes, against the tension. */
  private static final double PUSH = 0.6;

  /** How hard a bend resists, over about as long a stretch as the wire has room. */
  private static final double BENDING = 2;

  /** How firmly a node is held where it is, so that no step goes far beyond what was looked at. */
  private static final double HOLD = 0.01;

  /**
   * A gap counts as this share of a pitch wider, so that a closed one does not push without end.
   */
  static final double FLOOR = 0.2;

  /**
   * A gap pushes until it is so much wider than is wanted, since tension takes some of that back.
   */
  private static final double OVERSHOOT = 1.25;

  /** No step is meant to close a gap to less than this share. */
  private static final double CLOSING = 0.4;

  /**
   * A piece gets a spring of its own for metal that it passes at less than this share of its nodes'
   * slack.
   */
  private static final double CLOSER = 0.6;

  /** Each sweep goes so far past the balance, which lets a wide bundle settle sooner. */
  private static final double OVERRELAXATION = 1.4;

  /**
   * A spring across a gap, which is lengthened by the moves of a piece and of the other's piece.
   */
  private static final class Gap {
    int piece;
    double first;
    double second;
    double[] otherMoves = new double[2];
    int otherPiece;
    double otherFirst;
    double otherSecond;
    double width;
    double wanted;
    double weight;
    double force;
    double stiffness;

    double openedByOther() {
      return otherFirst * otherMoves[otherPiece] + otherSecond * otherMoves[otherPiece + 1];
    }
  }

  final FreeWire wire;
  final List<Node> start;

  /** By node: how far it should move along its normal. */
  final double[] moves;

  /** By piece: a place on it that needs a node, or 0. */
  final double[] pinches;

  /** By node: the normal to the left, or nothing if it is held. */
  private final double[] nx;

  private final double[] ny;

  /** By node and side. */
  private final @Nullable Contact[][] beside;

  /** By piece and side: what it passes more closely than its nodes do. */
  private final @Nullable Contact[][] passed;

  private final double[] loads;
  private final double[] work;
  private final BandMatrix matrix;
  private final int last;
  private Gap[] gaps = {};

  /** Looks at what lies beside the wire. */
  Balance(FreeWire wire, EdgeGrid grid) {
    this.wire = wire;
    start = wire.nodes;
    last = start.size() - 1;
    moves = new double[last + 1];
    pinches = new double[last];
    nx = new double[last + 1];
    ny = new double[last + 1];
    loads = new double[last + 3];
    work = new double[last + 3];
    matrix = new BandMatrix(last + 1);
    beside = new Contact[last + 1][2];
    passed = new Contact[last][];
    Neighbours neighbours = new Neighbours(grid, wire);
    Clearance clearance = new Clearance(wire, grid, Clearance.SHARPEST);
    double reach = 1.5 * OVERSHOOT * wire.room() + wire.pitch();
    for (int i = 1; i < last; i++) {
      Node at = start.get(i);
      double tx =
          (at.x - start.get(i - 1).x) / length(i - 1) + (start.get(i + 1).x - at.x) / length(i);
      double ty =
          (at.y - start.get(i - 1).y) / length(i - 1) + (start.get(i + 1).y - at.y) / length(i);
      double norm = Math.sqrt(tx * tx + ty * ty);
      boolean held =
          at.pinned
              || (i == 1 && clearance.aim(0, at) == null)
              || (i == last - 1 && clearance.aim(1, at) == null);
      nx[i] = held ? 0 : -ty / norm;
      ny[i] = held ? 0 : tx / norm;
      beside[i] = neighbours.ofNode(at, tx / norm, ty / norm, reach);
    }
    for (int i = 0; i < last; i++) {
      double left = CLOSER * Math.min(slack(beside[i][0], reach), slack(beside[i + 1][0], reach));
      double right = CLOSER * Math.min(slack(beside[i][1], reach), slack(beside[i + 1][1], reach));
      passed[i] = neighbours.ofPiece(start, i, left, right);
    }
  }

  private double length(int piece) {
    return start.get(piece).distance(start.get(piece + 1));
  }

  private static double slack(@Nullable Contact contact, double none) {
    return contact == null ? none : Math.max(0, contact.slack());
  }

  /** How far the nearest metal is from a node, up to the room that the wire wants. */
  double slack(int node) {
    return Math.min(
        wire.room(),
        Math.min(slack(beside[node][0], wire.room()), slack(beside[node][1], wire.room())));
  }

  /** Whether a node should move into its bend, and past the line between its neighbours. */
  boolean isInward(int node) {
    return node > 0
        && node < last
        && moves[node]
                * (nx[node] * (start.get(node + 1).x - start.get(node).x)
                    + ny[node] * (start.get(node + 1).y - start.get(node).y))
            > 0
        && Math.abs(moves[node])
            > Math.max(
                wire.pitch() / 4,
                start.get(node).offLine(start.get(node - 1), start.get(node + 1)));
  }

  /** Where a node is after this share of its move. */
  Node moved(int node, double share) {
    return new Node(
        start.get(node).x + share * moves[node] * nx[node],
        start.get(node).y + share * moves[node] * ny[node]);
  }

  /** Sets up the springs, given the balances of all wires by their numbers. */
  void connect(List<Balance> all) {
    MutableList<Gap> found = Lists.mutable.empty();
    for (int i = 0; i < last; i++) {
      addTension(i);
      for (int side = 0; side < 2; side++) {
        Contact near = beside[i][side];
        if (near != null) {
          found.add(gap(i, 0, near, (length(i) + length(i - 1)) / 2, all));
        }
        Contact pinch = passed[i][side];
        if (pinch != null) {
          found.add(
              gap(
                  i,
                  pinch.along(),
                  pinch,
                  Math.min(length(i) / 2, wire.pitch() + 2 * slack(pinch, 0)),
                  all));
          boolean apart =
              Math.min(pinch.along(), 1 - pinch.along()) * length(i)
                  > Relaxation.SHORTEST * wire.pitch() + pinch.slack();
          pinches[i] = apart && pinch.slack() < wanted(pinch.other()) ? pinch.along() : pinches[i];
        }
      }
      if (i > 0) {
        addBending(i);
      }
    }
    gaps = found.toArray(new Gap[0]);
    found.each(gap -> matrix.addSpring(gap.piece, gap.stiffness, gap.first, gap.second, 0));
    matrix.factor();
  }

  private void addTension(int piece) {
    double length = length(piece);
    double ux = (start.get(piece + 1).x - start.get(piece).x) / length;
    double uy = (start.get(piece + 1).y - start.get(piece).y) / length;
    matrix.addSpring(
        piece,
        1 / length,
        uy * nx[piece] - ux * ny[piece],
        ux * ny[piece + 1] - uy * nx[piece + 1],
        0);
    loads[piece] += ux * nx[piece] + uy * ny[piece];
    loads[piece + 1] -= ux * nx[piece + 1] + uy * ny[piece + 1];
    double reach = wire.room() + wire.pitch();
    double hold = HOLD * Math.min(length, reach) / (reach * reach);
    matrix.addSpring(piece, hold, 1, 0, 0);
    matrix.addSpring(piece + 1, hold, 1, 0, 0);
  }

  private void addBending(int node) {
    Node before = start.get(node - 1);
    Node at = start.get(node);
    Node after = start.get(node + 1);
    double in = length(node - 1);
    double out = length(node);
    double room = wire.pitch() + slack(node);
    double stiffness = BENDING * room * room * 2 / (in + out);
    double turn =
        Math.atan2(
            (at.x - before.x) * (after.y - at.y) - (at.y - before.y) * (after.x - at.x),
            in * out * at.straightness(before, after));
    double[] levers = {1 / in, -1 / in - 1 / out, 1 / out};
    for (int i = 0; i < levers.length; i++) {
      levers[i] *= nx[node - 1 + i] == 0 && ny[node - 1 + i] == 0 ? 0 : 1;
      loads[node - 1 + i] -= stiffness * turn * levers[i];
    }
    matrix.addSpring(node - 1, stiffness, levers[0], levers[1], levers[2]);
  }

  /** The slack that the wire wants beside another body. */
  private double wanted(EdgeGrid.Body other) {
    if (other instanceof FreeWire mate) {
      return wire.growth() + mate.growth() + Math.max(wire.spread, mate.spread);
    }
    return other.net == wire.net
        ? 0
        : wire.growth() + (other.gap(wire.rule.spacing()) == 0 ? 0 : wire.spread);
  }

  private Gap gap(int piece, double along, Contact contact, double length, List<Balance> all) {
    Gap gap = new Gap();
    gap.piece = piece;
    gap.first = (1 - along) * lever(piece, contact);
    gap.second = along * lever(piece + 1, contact);
    if (contact.other() instanceof FreeWire mate) {
      Balance other = all.get(mate.number);
      gap.otherMoves = other.moves;
      gap.otherPiece = contact.place();
      gap.otherFirst = (contact.otherAlong() - 1) * other.lever(contact.place(), contact);
      gap.otherSecond = -contact.otherAlong() * other.lever(contact.place() + 1, contact);
    }
    gap.width = slack(contact, 0) + FLOOR * wire.pitch();
    gap.wanted = OVERSHOOT * wanted(contact.other()) + 2 * FLOOR * wire.pitch();
    gap.weight = PUSH * length;
    if (gap.width < gap.wanted) {
      gap.force = gap.weight * (1 / gap.width - 1 / gap.wanted);
      gap.stiffness = gap.weight / (gap.width * gap.width);
    }
    return gap;
  }

  private double lever(int node, Contact contact) {
    return contact.dx() * nx[node] + contact.dy() * ny[node];
  }

  /** Balances the wire among its neighbours' moves so far. */
  void sweep() {
    System.arraycopy(loads, 0, work, 0, work.length);
    for (Gap gap : gaps) {
      double force = gap.force - gap.stiffness * gap.openedByOther();
      work[gap.piece] += force * gap.first;
      work[gap.piece + 1] += force * gap.second;
    }
    matrix.solve(work);
    for (int i = 0; i <= last; i++) {
      moves[i] += OVERRELAXATION * (work[i] - moves[i]);
    }
  }

  /** Stiffens the springs of the gaps that the moves would close too far. */
  void guard() {
    for (Gap gap : gaps) {
      double width =
          gap.width
              + gap.first * moves[gap.piece]
              + gap.second * moves[gap.piece + 1]
              + gap.openedByOther();
      if (width < Math.min(gap.wanted, gap.stiffness == 0 ? gap.wanted : CLOSING * gap.width)) {
        double aim = Math.min(gap.wanted, Math.max(width, CLOSING * gap.width));
        double stiffness = gap.weight / (aim * aim);
        matrix.addSpring(gap.piece, stiffness - gap.stiffness, gap.first, gap.second, 0);
        gap.stiffness = stiffness;
        gap.force = gap.weight * (1 / aim - 1 / gap.wanted) + stiffness * (aim - gap.width);
      }
    }
    matrix.factor();
  }
}
