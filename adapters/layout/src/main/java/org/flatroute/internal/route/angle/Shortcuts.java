package org.flatroute.internal.route.angle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import org.eclipse.collections.api.multimap.set.MutableSetMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.jspecify.annotations.Nullable;

/**
 * Pulls wires taut. A bend is taken out, or slides to where two tangents to the metal inside it
 * meet, or is cut in two. A wire that others hold back lets those go first, so that a whole bundle
 * straightens in one pass.
 */
final class Shortcuts {
  /** The cosine of the sharpest bend that counts as smooth. */
  static final double SMOOTH = Math.cos(Math.toRadians(24));

  /** The same for one that is hardly a bend. */
  static final double SLIGHT = Math.cos(Math.toRadians(3));

  /**
   * How often a wire is pulled, on average and at most; and how often it is gone over in one pull.
   */
  private static final int PULLS = 30;

  private static final int ROUNDS = 3;
  private static final int MOST_REMEMBERED = 4;
  private static final int DEEPEST = 400;

  /**
   * Bends count as one if the pieces between them are so many times shorter than those beside them.
   */
  private static final double CLUSTER = 3;

  /** A wire is taut to within its pitch divided by this; less nearly, if it will be spread. */
  private static final double PRECISION = 8;

  /** The most nodes that an end's new aim may pass by. */
  private static final int MOST_SKIPPED = 6;

  /**
   * New nodes for those between two places of the wire. Counted from the first place, the pieces
   * between the other two are new.
   */
  private record Change(int first, int last, List<Node> nodes, int firstNew, int lastNew) {}

  private final FreeWire wire;
  private final Clearance clearance;
  private final EdgeGrid grid;

  private final double step;
  private final Set<FreeWire> blockers = new LinkedHashSet<>();

  Shortcuts(FreeWire wire, EdgeGrid grid) {
    this.wire = wire;
    this.grid = grid;
    clearance = new Clearance(wire, grid, Clearance.OCTILINEAR);
    step =
        Math.max(
            Math.min(wire.pitch(), wire.pitch() / PRECISION + wire.room()), 4 * clearance.margin);
  }

  static void run(List<FreeWire> wires, EdgeGrid grid, BooleanSupplier stopped) {

    Set<FreeWire> seen = new HashSet<>();
    Set<FreeWire> waiting = new LinkedHashSet<>();
    wires.forEach(wire -> order(wire, grid, seen, waiting, 0));
    MutableSetMultimap<FreeWire, FreeWire> holding = Multimaps.mutable.set.empty();
    for (long left = (long) PULLS * wires.size();
        left > 0 && !waiting.isEmpty() && !stopped.getAsBoolean();
        left--) {
      FreeWire wire = waiting.iterator().next();
      waiting.remove(wire);
      Shortcuts shortcuts = new Shortcuts(wire, grid);
      boolean moved = shortcuts.pull();
      shortcuts.blockers.forEach(other -> holding.put(other, wire));
      if (moved) {
        waiting.addAll(holding.removeAll(wire).toSortedListBy(held -> held.number));
      }
    }
  }

  /** Lists a wire after those that lie inside its bends. */
  private static void order(
      FreeWire wire, EdgeGrid grid, Set<FreeWire> seen, Set<FreeWire> into, int depth) {
    if (depth <= DEEPEST && seen.add(wire)) {
      Shortcuts shortcuts = new Shortcuts(wire, grid);
      shortcuts.findBlockers();
      shortcuts.blockers.forEach(other -> order(other, grid, seen, into, depth + 1));
      into.add(wire);
    }
  }

  /** The nearest wire inside each bend. */
  private void findBlockers() {
    for (int i = 1; i + 1 < wire.nodes.size(); i++) {
      clearance.blockers.clear();
      int place = i;
      if (!wire.nodes.get(i).pinned && depth(i) > wire.pitch()) {
        furthest(share -> cut(place, place, share), step / depth(i));
        clearance.blame(blockers);
      }
    }
  }

  private double depth(int place) {
    return wire.nodes.get(place).offLine(wire.nodes.get(place - 1), wire.nodes.get(place + 1));
  }

  /** Returns whether the wire has moved enough to make room for others. */
  private boolean pull() {
    List<Node> start = wire.nodes;
    for (int round = 0; round < ROUNDS; round++) {
      List<Node> before = wire.nodes;
      for (int end = 0; end < 2; end++) {
        int which = end;
        unlessSettled(end * (wire.nodes.size() - 1), () -> aim(which));
      }
      for (int i = 1; i + 1 < wire.nodes.size(); i++) {
        int place = i;
        int size = wire.nodes.size();
        unlessSettled(
            i,
            () -> {
              bridge(place);
              if (!removeAmongKnown(place) && !wire.nodes.get(place).pinned) {
                ease(place);
              }
            });
        i += Integer.signum(wire.nodes.size() - size);
      }
      if (wire.nodes == before) {
        break;
      } else if (round + 1 == ROUNDS) {
        blockers.add(wire);
      }
    }
    wire.publish(wire.nodes);
    return wire.nodes != start;
  }

  /**
   * Does some work on a node, unless that has failed before and all that stood in its way still
   * does.
   */
  private void unlessSettled(int place, Runnable work) {
    List<Node> line = wire.nodes;
    Node at = line.get(place);
    List<Node> around = line.subList(Math.max(0, place - 2), Math.min(line.size(), place + 3));
    if (!around.equals(at.settledAmong)
        || Arrays.stream(at.heldBy).anyMatch(edge -> grid.bodies[edge] == null)) {
      // What stood in the way of one change is likely to stand in the way of the next.
      clearance.blockers.clear();
      Arrays.stream(at.heldBy)
          .filter(edge -> grid.bodies[edge] != null)
          .limit(MOST_REMEMBERED)
          .forEach(clearance.blockers::add);
      work.run();
      at.settledAmong = wire.nodes == line ? List.copyOf(around) : List.of();
      at.heldBy = clearance.blockers.toReversed().toArray();
    }
    for (int edge : at.heldBy) {
      if (grid.bodies[edge] instanceof FreeWire other) {
        blockers.add(other);
      }
    }
  }

  /** Rounds off the sharp bends, and moves the wire by little. */
  void round() {
    for (int i = 1; i + 1 < wire.nodes.size(); i++) {
      Node at = wire.nodes.get(i);
      Node before = wire.nodes.get(i - 1);
      Node after = wire.nodes.get(i + 1);
      boolean sharp = !at.pinned && at.straightness(before, after) < SMOOTH;
      for (double cut =
              Math.min(
                  wire.pitch() + wire.growth(),
                  Math.min(at.distance(before), at.distance(after)) / 3);
          sharp && cut > wire.half / 4;
          cut /= 2) {
        clearance.blockers.clear();
        sharp =
            !take(
                legal(
                    new Change(
                        i - 1,
                        i + 1,
                        List.of(
                            at.towards(before, cut / at.distance(before)),
                            at.towards(after, cut / at.distance(after))),
                        1,
                        2)));
        i -= sharp ? 0 : 1;
      }
    }
  }

  /** Takes out a node, if that is legal. */
  boolean remove(int place) {
    clearance.blockers.clear();
    return removeAmongKnown(place);
  }

  private boolean removeAmongKnown(int place) {
    List<Node> nodes = wire.nodes;
    Node at = nodes.get(place);
    if (at.pinned) {
      return false;
    }
    if (at.offLine(nodes.get(place - 1), nodes.get(place + 1)) < 1e-6
        && at.straightness(nodes.get(place - 1), nodes.get(place + 1)) > 0) {
      wire.nodes = changed(new Change(place - 1, place + 1, List.of(), 0, 0));
      return true;
    }
    return take(legal(new Change(place - 1, place + 1, List.of(), 0, 1)));
  }

  private void ease(int place) {
    // A bend beside a pin is worth moving however slight it is, as the end then takes a new aim.
    double shift =
        Math.min(
            step / depth(place), place == 1 || place + 2 == wire.nodes.size() ? 1 / PRECISION : 1);
    take(furthest(share -> slide(place, share, true), shift));
    take(furthest(share -> slide(place, share, false), shift));
    List<Node> nodes = wire.nodes;
    boolean sharp =
        nodes.get(place).straightness(nodes.get(place - 1), nodes.get(place + 1)) < SMOOTH;
    double least = (sharp ? wire.half / 8 : 2 * step) / depth(place);
    take(furthest(share -> cut(place, place, share), least));
  }

  /** The bend moves along the piece after it, or before it. */
  private Change slide(int place, double share, boolean forward) {
    Node moved =
        wire.nodes.get(place).towards(wire.nodes.get(forward ? place + 1 : place - 1), share);
    return new Change(place - 1, place + 1, List.of(moved), forward ? 0 : 1, forward ? 1 : 2);
  }

  /** Cuts across the bends that lie close together from this one on, as if they were one. */
  private void bridge(int first) {
    List<Node> nodes = wire.nodes;
    Node at = nodes.get(first);
    double leg = at.distance(nodes.get(first - 1));
    for (int last = first + 1;
        last + 1 < nodes.size()
            && !at.pinned
            && !nodes.get(last).pinned
            && CLUSTER * at.distance(nodes.get(last)) < leg;
        last++) {
      int end = last;
      double span = at.distance(nodes.get(last));
      double shorter = Math.min(leg, nodes.get(last).distance(nodes.get(last + 1)));
      if (CLUSTER * span < shorter) {
        take(furthest(share -> cut(first, end, share), Math.max(span, 2 * step) / shorter));
        return;
      }
    }
  }

  /**
   * Some bends give way to two. A small cut takes as much of each leg, and the largest all of both.
   */
  private Change cut(int first, int last, double share) {
    Node[] ends = {wire.nodes.get(first), wire.nodes.get(last)};
    Node[] legs = {wire.nodes.get(first - 1), wire.nodes.get(last + 1)};
    double shorter = Math.min(ends[0].distance(legs[0]), ends[1].distance(legs[1]));
    Arrays.setAll(
        ends,
        i ->
            ends[i].towards(
                legs[i], share * (share + (1 - share) * shorter / ends[i].distance(legs[i]))));
    return new Change(first - 1, last + 1, List.of(ends), 1, 2);
  }

  /**
   * The legal change with about the largest share below 1, and at least this; or null. It bisects
   * among the obstacles that it has met, and then asks whether there are more. Every other time it
   * only halves, since a bundle would show one more wire each time.
   */
  private @Nullable List<Node> furthest(DoubleFunction<Change> changes, double least) {
    double high = 1;
    for (int lesson = 0; high > least; lesson++) {
      clearance.hasty = true;
      // A small change may fail where a larger one does not, as it starts too near to a neighbour.
      double low = high / 2;
      for (; low >= least && legal(changes.apply(low)) == null; low /= 3) {
        high = low;
      }
      if (low < least) {
        break;
      }
      while (lesson % 2 == 0 && high - low > Math.max(least, low * (1 - low) / 16)) {
        double middle = (low + high) / 2;
        if (legal(changes.apply(middle)) != null) {
          low = middle;
        } else {
          high = middle;
        }
      }
      clearance.hasty = false;
      int known = clearance.blockers.size();
      List<Node> line = legal(changes.apply(low));
      if (line != null) {
        return line;
      }
      high = clearance.blockers.size() > known ? low : low / 2;
    }
    clearance.hasty = false;
    return null;
  }

  /** Points an end at its pin from as far along the wire as it can. */
  private void aim(int end) {
    int size = wire.nodes.size();
    for (int skipped = Math.min(size - 2, MOST_SKIPPED);
        skipped >= 0 && wire.entries[end] != null;
        skipped--) {
      int first = end == 0 ? 0 : size - 2 - skipped;
      int last = first + skipped + 1;
      Change change = new Change(first, last, List.of(), 0, 1);
      if (wire.nodes.subList(first + 1, last).stream().noneMatch(node -> node.pinned)
          && (skipped > 0 || isAskew(end))
          && take(legal(change))) {
        break;
      }
    }
  }

  private boolean isAskew(int end) {
    int last = wire.nodes.size() - 1;
    Node aimed = clearance.aim(end, wire.nodes.get(end == 0 ? 1 : last - 1));
    return aimed != null && aimed.distance(wire.nodes.get(end * last)) > step;
  }

  /**
   * The wire's nodes after a change, with its ends aimed anew if their pieces are new; null if it
   * is not legal.
   */
  private @Nullable List<Node> legal(Change change) {
    List<Node> line = changed(change);
    int first = change.first + change.firstNew;
    int last = change.first + change.lastNew;
    boolean start = first == 0;
    boolean end = last == line.size() - 1;
    // A single piece aims both ways in turn.
    for (int turn = start && end ? 3 : 1; turn > 0; turn--) {
      if ((start && !clearance.aim(line, 0)) || (end && !clearance.aim(line, 1))) {
        return null;
      }
    }
    return clearance.allows(line, first, last) ? line : null;
  }

  private List<Node> changed(Change change) {
    List<Node> line = new ArrayList<>(wire.nodes.size() + 1);
    line.addAll(wire.nodes.subList(0, change.first + 1));
    line.addAll(change.nodes);
    line.addAll(wire.nodes.subList(change.last, wire.nodes.size()));
    return line;
  }

  private boolean take(@Nullable List<Node> line) {
    if (line != null) {
      wire.nodes = line;
      wire.changed = true;
    }
    return line != null;
  }
}
