package org.flatroute.internal.route.draw;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.flatroute.Point;
import org.flatroute.engine.Sketch;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.search.Channels;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.wiring.Draft;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.threads.Parallel;

/** Turns each course of a sketch into a centre line with allowed slopes. */
public final class SketchDrawer {
  private final Channels channels;
  private final Scene scene;
  private final Sketch sketch;
  private final EscapePoints escapes;
  private final Strands strands;

  private SketchDrawer(Scene scene, Channels channels, Sketch sketch) {
    this.scene = scene;
    this.channels = channels;
    this.sketch = sketch;
    escapes = new EscapePoints(channels, scene.finest);
    strands = new Strands(channels, sketch);
  }

  /** A draft for each course, in order. The scene's space must hold none of them yet. */
  public static MutableList<Draft> draw(Scene scene, Channels channels, Sketch sketch) {
    SketchDrawer drawer = new SketchDrawer(scene, channels, sketch);
    MutableList<TautWire> wires = drawer.pull(false);
    for (int pass = 0;
        pass < Tuning.ESCAPE_PASSES && (drawer.aimEscapes(wires, pass == 0) || pass == 0);
        pass++) {
      wires = drawer.pull(true);
    }
    return Parallel.mapWithIndex(wires, drawer::draft);
  }

  private MutableList<TautWire> pull(boolean settled) {
    return Parallel.mapWithIndex(
        Rays.cast(scene, channels, strands, escapes, settled),
        (corners, i) -> {
          scene.watch.tick(1 + corners.size());
          ImmutableIntList sides = sketch.courses().get(i).sides();
          return new TautWire(
              corners,
              channels.problem.slant(),
              escapes.escape(sides.getFirst()),
              escapes.escape(sides.getLast()));
        });
  }

  /** At first each escape point turns to where its wire goes; later it only gives way. */
  private boolean aimEscapes(MutableList<TautWire> wires, boolean fresh) {
    boolean moved = false;
    wires.each(wire -> escapes.notePinches(wire.corners));
    for (int i = 0; i < wires.size(); i++) {
      TautWire wire = wires.get(i);
      int first = sketch.courses().get(i).sides().getFirst();
      int last = sketch.courses().get(i).sides().getLast();
      MutableList<GrownCorner> contacts = fresh ? wire.contacts : Lists.mutable.empty();
      moved |=
          escapes.aim(
              first,
              contacts.isEmpty()
                  ? escapes.point(fresh ? last : first)
                  : contacts.getFirst().point(),
              wire.corners);
      moved |=
          escapes.aim(
              last,
              contacts.isEmpty() ? escapes.point(fresh ? first : last) : contacts.getLast().point(),
              wire.corners.toReversed());
    }
    return moved;
  }

  private Draft draft(TautWire wire, int index) {
    scene.watch.tick(1 + wire.all.size());
    Sketch.Course course = sketch.courses().get(index);
    int first = course.sides().getFirst();
    int last = course.sides().getLast();
    Stub start = escapes.stub(first);
    Stub finish = escapes.stub(last);

    Point head = start.end(scene.space);
    Point tail = finish.end(scene.space);
    MutableList<Point> points =
        Lists.mutable.with(head == null ? escapes.point(first) : head, escapes.point(first));
    MutableList<Point> taut = wire.contacts.collect(GrownCorner::point).with(escapes.point(last));
    for (int i = 0; i < taut.size(); i++) {
      // Wires side by side sink alike only if none keeps a contact at which it does not turn.
      if (i + 1 == taut.size() || !inLine(points.getLast(), taut.get(i), taut.get(i + 1))) {
        sink(points, taut.get(i), wire.all);
      }
    }
    points.add(tail == null ? escapes.point(last) : tail);
    return new Draft(
        channels.subnetOf.get(course.net()),
        eased(eased(Trace.cornersOf(points)).toReversed()).toReversed(),
        start.port().landing().owner,
        finish.port().landing().owner,
        head == null ? null : start.port(),
        tail == null ? null : finish.port());
  }

  /**
   * An escape point that the grid lifted off its wall steps back down later, not at once by an
   * acute turn.
   */
  private static ImmutableList<Point> eased(ImmutableList<Point> corners) {
    if (corners.size() < 5
        || Heading.turn(
                Heading.of(corners.get(0), corners.get(1)),
                Heading.of(corners.get(1), corners.get(2)))
            <= 2) {
      return corners;
    }
    MutableList<Point> points = corners.toList();
    Point escape = corners.get(1);
    points.set(
        2,
        new Point(
            escape.x() + corners.get(3).x() - corners.get(2).x(),
            escape.y() + corners.get(3).y() - corners.get(2).y()));
    return Trace.cornersOf(points);
  }

  private static boolean inLine(Point a, Point b, Point c) {
    return ((long) b.x() - a.x()) * ((long) c.y() - b.y())
        == ((long) b.y() - a.y()) * ((long) c.x() - b.x());
  }

  /**
   * Goes on to a point by the lowest staircase, in the two allowed headings next to its direction,
   * that stays above the grown corners. All wires sink alike, and so keep their spacing.
   */
  private void sink(MutableList<Point> points, Point to, MutableList<GrownCorner> corners) {
    Point from = points.getLast();
    long dx = (long) to.x() - from.x();
    long dy = (long) to.y() - from.y();
    int step = scene.finest.step();
    if (dx == 0 || dy == 0 || (step == 1 && Math.abs(dx) == Math.abs(dy))) {
      points.add(to);
      return;
    }
    int sector = 0;
    while (Heading.along(sector + 2, dx, dy) < 0 || Heading.along(sector + step + 2, dx, dy) > 0) {
      sector += step;
    }
    int below = dx > 0 ? -1 : 1;
    int low = (dx > 0 ? sector : sector + step) & 7;
    int high = (dx > 0 ? sector + step : sector) & 7;
    // A point is so many steps along the lower heading, and so many along the higher.
    long run = below * Heading.along(high + 2, dx, dy);
    long rise = -below * Heading.along(low + 2, dx, dy);
    MutableList<long[]> treads = Lists.mutable.with(new long[] {run, rise});
    for (GrownCorner corner : corners) {
      if (corner.hand == below && corner.sector == ((sector - 2 * below) & 7)) {
        long x = Math.round(corner.x) - from.x();
        long y = Math.round(corner.y) - from.y();
        long u = below * Heading.along(high + 2, x, y);
        long v = -below * Heading.along(low + 2, x, y);
        if (v > 0
            && u < run
            && (double) v * (double) run <= (double) (u + 1) * (double) rise
            && u >= 0) {
          treads.add(new long[] {u, v});
        }
      }
    }
    long height = 0;
    for (long[] tread : treads.sortThisByLong(each -> each[0])) {
      if (tread[1] > height) {
        points.add(moved(moved(from, low, tread[0]), high, height));
        height = tread[1];
        points.add(moved(moved(from, low, tread[0]), high, height));
      }
    }
    points.add(to);
  }

  private static Point moved(Point from, int heading, long steps) {
    return new Point(
        (int) (from.x() + steps * Heading.along(heading, 1, 0)),
        (int) (from.y() + steps * Heading.along(heading, 0, 1)));
  }
}
