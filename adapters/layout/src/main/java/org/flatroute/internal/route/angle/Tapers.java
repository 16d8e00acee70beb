package org.flatroute.internal.route.angle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.Point;
import org.flatroute.internal.route.wiring.WrittenWire;

/**
 * Gives a wire a width at each point. It owns half the slack towards a wire that grows too, and all
 * of that towards any other metal, so no wire needs to know another's width.
 */
final class Tapers {
  /** The most that a side flares, as a slope. */
  private static final double FLARE = 0.15;

  /**
   * A wide part is at least so many times as long as it is wide, so that the sides do not ripple.
   */
  private static final double SLENDER = 10;

  /** A point goes if the wire loses no more than this share of its width there. */
  private static final double LOSS = 0.06;

  /** Points are at least a pitch apart, and further by this factor from one to the next. */
  private static final double GRADING = 2;

  /** A piece is halved if some of it has so much more room than the rest. */
  private static final double UNEVEN = 1.2;

  /** A wire is not widened at all once it has failed the check more often than this. */
  private static final int MOST_FAULTS = 2;

  private final FreeWire wire;
  private final EdgeGrid grid;
  private final Clearance clearance;
  private final List<Node> line = new ArrayList<>();

  /** By piece: how far from it the metal may reach. */
  private final DoubleArrayList rooms = new DoubleArrayList();

  private final double[] halves;

  private Tapers(FreeWire wire, EdgeGrid grid, boolean widening) {
    this.wire = wire;
    this.grid = grid;
    clearance = new Clearance(wire, grid, Clearance.SHARPEST);
    List<Node> nodes = widening ? Stations.graded(wire.nodes, wire.pitch(), GRADING) : wire.nodes;
    line.add(nodes.get(0));
    int first = run(nodes, 0);
    int last = nodes.size() - run(nodes, 1);
    for (int i = 1; i < nodes.size(); i++) {
      if (widening) {
        add(nodes.get(i - 1), nodes.get(i), i <= first || i >= last);
      } else {
        line.add(nodes.get(i));
      }
    }
    halves = new double[line.size()];
    Arrays.fill(halves, wire.half);
  }

  /** Adds a piece, in halves if a narrow place would keep a long stretch narrow. */
  private void add(Node a, Node b, boolean entering) {
    double room = room(a, b, entering);
    Node middle = a.towards(b, 0.5);
    if (room < wire.widest.width() / 2.0
        && a.distance(b) > SLENDER * (room + wire.pitch())
        && Stream.of(a, middle, b).anyMatch(at -> room(at, at, entering) > UNEVEN * room)) {
      add(a, middle, entering);
      add(middle, b, entering);
    } else {
      line.add(b);
      rooms.add(room);
    }
  }

  /** The wire on the grid, with a width for each point. */
  static WrittenWire of(FreeWire wire, EdgeGrid grid) {
    boolean grows = wire.growth() > 0 && wire.faults.size() <= MOST_FAULTS;
    Tapers tapers = new Tapers(wire, grid, grows);
    if (grows) {
      tapers.grow();
    }
    return tapers.written();
  }

  private void grow() {
    int last = halves.length - 1;
    Arrays.fill(halves, wire.widest.width() / 2.0);
    for (int i = 0; i < last; i++) {
      limit(i, rooms.get(i));
      limit(i + 1, rooms.get(i));
    }
    limitFlare();
    level();
    enter(0);
    enter(1);
    do {
      limitFlare();
    } while (unfold());
  }

  /** How many pieces the straight way into a pin has, at the start (0) or the end (1). */
  private static int run(List<Node> line, int end) {
    int last = line.size() - 1;
    int pieces = 1;
    Node tip = line.get(end * last);
    Node next = line.get(end == 0 ? 1 : last - 1);
    while (pieces < last
        && line.get(end == 0 ? pieces + 1 : last - pieces - 1).offLine(tip, next) < 1e-3) {
      pieces++;
    }
    return pieces;
  }

  /** The inner sides of a bend must not cross, and its mitre must stay in the room. */
  private void limit(int place, double room) {
    Node at = line.get(place);
    double most = room;
    if (place > 0 && place + 1 < halves.length) {
      double turn =
          Math.acos(Math.min(1, at.straightness(line.get(place - 1), line.get(place + 1)))) / 2;
      double shorter = Math.min(at.distance(line.get(place - 1)), at.distance(line.get(place + 1)));
      most = Math.min(room * Math.cos(turn + FLARE), shorter / Math.max(1e-9, 2 * Math.tan(turn)));
    }
    halves[place] =
        at.pinned || wire.faults.anySatisfy(fault -> fault.distance(at) < 2 * wire.widest.width())
            ? wire.half
            : Math.max(wire.half, Math.min(halves[place], most));
  }

  /** How far from a piece the wire's metal may reach. */
  private double room(Node a, Node b, boolean entering) {
    Approach approach = new Approach();
    approach.from(a, b);
    double spacing = wire.widest.spacing();
    double[] room = {Clearance.MITRE * Clearance.MITRE * wire.widest.width() / 2.0};
    for (double reach = Math.min(room[0], 2 * wire.pitch()), before = 0;
        before < room[0];
        before = reach, reach = Math.min(room[0], 3 * reach)) {
      grid.near(
          a.x,
          a.y,
          b.x,
          b.y,
          2 * (reach + clearance.margin) + spacing,
          edge -> {
            EdgeGrid.Body other = Objects.requireNonNull(grid.bodies[edge]);
            if (other != wire
                && !(entering && other.net == wire.net && other instanceof PinEntry)) {
              FreeWire mate = other instanceof FreeWire free ? free : null;
              double gap =
                  Math.max(other.gap(spacing), mate == null ? 0 : mate.widest.spacing())
                      + 2 * clearance.margin;
              double between =
                  approach.measure(grid.ends, edge, 2 * room[0] + gap + 2 * other.half) - gap;
              double theirs = Clearance.MITRE * other.half;
              double shared =
                  mate == null
                      ? 0
                      : Math.max(
                          Math.min((between + wire.half - other.half) / 2, between - theirs),
                          between - Clearance.MITRE * Clearance.MITRE * mate.widest.width() / 2);
              room[0] =
                  Math.min(room[0], mate == null || mate.growth() == 0 ? between - theirs : shared);
            }
            return true;
          });
    }
    return room[0];
  }

  /** Cuts each short bulge down to a width at which it is long enough, or runs to an end. */
  private void level() {
    double[] room = halves.clone();
    int last = room.length - 1;
    for (int i = 0; i <= last; i++) {
      int from = i;
      int to = i;
      for (double length = 0; from > 0 && to < last && length < 2 * SLENDER * halves[i]; ) {
        boolean back = room[from - 1] >= room[to + 1];
        int next = back ? --from : ++to;
        double step = line.get(next).distance(line.get(back ? next + 1 : next - 1));
        halves[i] = Math.min(halves[i], room[next]);
        length += step;
      }
    }
  }

  /** Narrows the pieces of which a side would run backwards. Returns whether there were any. */
  private boolean unfold() {
    double[] lost = new double[halves.length];
    for (int i = 1; i + 1 < halves.length; i++) {
      double turn =
          Math.acos(Math.min(1, line.get(i).straightness(line.get(i - 1), line.get(i + 1))));
      lost[i] = halves[i] * Math.tan((turn + Math.abs(flare(i) - flare(i - 1))) / 2);
    }
    boolean any = false;
    for (int i = 0; i + 1 < halves.length; i++) {
      double wider = Math.max(halves[i], halves[i + 1]);
      if (wider > wire.half
          && lost[i] + lost[i + 1] > 0.9 * line.get(i).distance(line.get(i + 1))) {
        halves[i] = Math.max(wire.half, Math.min(halves[i], 0.9 * wider));
        halves[i + 1] = Math.max(wire.half, Math.min(halves[i + 1], 0.9 * wider));
        any = true;
      }
    }
    return any;
  }

  private double flare(int piece) {
    return (halves[piece + 1] - halves[piece]) / line.get(piece).distance(line.get(piece + 1));
  }

  private void limitFlare() {
    for (int i = 1; i < halves.length; i++) {
      halves[i] =
          Math.min(halves[i], halves[i - 1] + FLARE * line.get(i).distance(line.get(i - 1)));
    }
    for (int i = halves.length - 2; i >= 0; i--) {
      halves[i] =
          Math.min(halves[i], halves[i + 1] + FLARE * line.get(i).distance(line.get(i + 1)));
    }
  }

  /**
   * Runs the widest end into the pin that it hides. The wire keeps that width for as long as the
   * pin is near, so that it makes no narrower wedge with it.
   */
  private void enter(int end) {
    int last = line.size() - 1;
    int tip = end * last;
    int way = end == 0 ? 1 : -1;
    int pieces = run(line, end);
    Node far = line.get(tip + way * pieces);
    PinEntry pin = wire.entries[end];
    double half = Math.min(halves[tip], halves[tip + way]);
    Node hidden = null;
    for (;
        pin != null && hidden == null && half > wire.half;
        half = hidden == null ? half / 1.15 : half) {
      hidden = pin.hidden(far, line.get(tip), half, clearance.margin);
      boolean fits =
          hidden != null
              && clearance.enters(hidden, far, half, half)
              && room(hidden, line.get(tip + way), true) >= half;
      hidden = fits ? hidden : null;
    }
    half = hidden == null ? wire.half : half;
    Node mouth = line.get(tip);
    if (hidden != null && hidden.distance(far) > mouth.distance(far)) {
      line.set(tip, hidden);
    }
    halves[tip] = half;
    for (int i = 0; i < pieces; i++) {
      int inner = tip + way * i;
      int outer = inner + way;
      while (halves[outer] > halves[inner]
          && !clearance.enters(
              line.get(inner),
              line.get(outer),
              halves[inner],
              Math.min(
                  halves[outer],
                  halves[inner] + FLARE * line.get(inner).distance(line.get(outer))))) {
        halves[outer] =
            halves[outer] < 1.1 * halves[inner]
                ? halves[inner]
                : (halves[inner] + halves[outer]) / 2;
      }
    }
    halves[tip + way] = Math.min(halves[tip + way], half);
  }

  private WrittenWire written() {
    int step = wire.rule.grid();
    MutableList<Point> path = Lists.mutable.empty();
    IntArrayList widths = new IntArrayList();
    int last = halves.length - 1;
    for (int i = 0; i <= last; i = i == last ? i + 1 : next(i)) {
      Point at =
          new Point(
              (int) (Math.rint(line.get(i).x / step) * step),
              (int) (Math.rint(line.get(i).y / step) * step));
      if (path.isEmpty() || !at.equals(path.getLast())) {
        path.add(at);
        widths.add(Math.max(wire.rule.width(), 2 * step * (int) (halves[i] / step + 1e-9)));
      }
    }
    return new WrittenWire(path.toImmutable(), widths.toImmutable());
  }

  /**
   * The furthest point to which one piece can lead from this one, within the metal of those
   * between.
   */
  private int next(int from) {
    int to = from + 1;
    while (to + 1 < halves.length && spans(from, to + 1)) {
      to++;
    }
    return to;
  }

  private boolean spans(int from, int to) {
    Node a = line.get(from);
    Node b = line.get(to);
    for (int i = from + 1; i < to; i++) {
      Node at = line.get(i);
      double half =
          halves[from]
              + (halves[to] - halves[from]) * a.distance(at) / (a.distance(at) + at.distance(b));
      if (at.offLine(a, b) > 1e-3 || half > halves[i] + 1e-3 || half < (1 - LOSS) * halves[i]) {
        return false;
      }
    }
    return true;
  }
}
