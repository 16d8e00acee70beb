package org.flatroute.internal.view;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.CongestedGap;
import org.flatroute.Explanation;
import org.flatroute.NetRoute;
import org.flatroute.Picture;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.geometry.Strokes;
import org.locationtech.jts.geom.Geometry;

/**
 * A picture and its report in page coordinates: whole numbers from the top left corner of the die,
 * with x and y in turn. A unit is a database unit, or half a cell so that a cell has a centre and
 * edges. A DEF's y runs up the page and a grid's runs down it, as the rows of a text do.
 */
final class Drawing {
  /** A filled shape. Outlines and holes wind in opposite ways, so shapes may share one path. */
  record Area(String label, List<long[]> rings) {}

  /**
   * A net with its pins, necks and wide parts; {@code blamed} if the proof names it or it crowds a
   * gap.
   */
  record Net(NetRoute route, int colour, boolean supply, boolean blamed, MutableList<Area> pins) {}

  final String title;
  final Report report;
  final boolean grid;
  final int unitsPerMicron;
  final long left;
  final long top;
  final long width;
  final long height;
  final Area die;
  final Marks marks;
  final MutableList<Area> obstacles = Lists.mutable.empty();
  final MutableList<Net> nets = Lists.mutable.empty();

  Drawing(Picture picture, Report report) {
    this.title = picture.title();
    this.report = report;
    this.unitsPerMicron = picture.unitsPerMicron();
    this.grid = unitsPerMicron == 0;
    LongSummaryStatistics xs = picture.die().summarizeLong(Point::x);
    LongSummaryStatistics ys = picture.die().summarizeLong(Point::y);
    left = xs.getMin();
    top = grid ? ys.getMin() : ys.getMax();
    width = grid ? 2 * (xs.getMax() - left + 1) : Math.max(1, xs.getMax() - left);
    height = grid ? 2 * (ys.getMax() - top + 1) : Math.max(1, top - ys.getMin());
    die =
        area(
            "",
            Lists.immutable
                .<ImmutableList<Point>>empty()
                .newWith(picture.die())
                .newWithAll(picture.holes()));
    Explanation proof = report.proof();
    marks = new Marks(picture, report);
    var blamed =
        (proof == null ? report.congestion().flatCollect(CongestedGap::nets) : proof.nets())
            .toSet();
    Map<String, Net> byName = new HashMap<>();
    int[] colours = Colours.of(picture, report.nets());
    for (NetRoute route : report.nets()) {
      boolean isBlamed = blamed.contains(route.name());
      boolean supply = picture.supplies().contains(route.name());
      nets.add(new Net(route, colours[nets.size()], supply, isBlamed, Lists.mutable.empty()));
      byName.put(route.name(), nets.getLast());
      route.necks().collect(this::area, nets.getLast().pins);
      addWideParts(nets.getLast());
    }
    for (Picture.Shape shape : picture.shapes()) {
      Net net = shape.pin() ? byName.get(shape.net()) : null;
      (net == null ? obstacles : net.pins).add(area(shape.label(), shape.rings()));
    }
  }

  private void addWideParts(Net net) {
    NetRoute route = net.route;
    for (int i = 0; i < Math.min(route.widths().size(), route.paths().size()); i++) {
      int place = i;
      if (route.widths().get(i).size() == route.paths().get(i).size() - 1) {
        Strokes.runs(route.paths().get(i), route.widths().get(i), 1)
            .collectIf(run -> run.width() > route.width(), this::area, net.pins);
      } else if (Ribbon.is(route.paths().get(i), route.widths().get(i))
          && route.widths().get(i).maxIfEmpty(0) > route.width()) {
        Polygons.parts(Polygons.of(Ribbon.outline(route.paths().get(i), route.widths().get(i), 1)))
            .collect(
                part ->
                    area(
                        "wire of up to " + length(route.widths().get(place).max()),
                        Polylines.rings(part)),
                net.pins);
      }
    }
  }

  private Area area(Strokes.Run run) {
    MutableList<long[]> rings = Lists.mutable.empty();
    for (Geometry piece : Strokes.metal(Lists.immutable.of(run.path()), run.width(), 1)) {
      ImmutableList<Point> ring =
          Lists.immutable
              .with(piece.getCoordinates())
              .collect(at -> new Point((int) at.x, (int) at.y));
      rings.add(isClockwise(line(ring)) ? line(ring) : line(ring.toReversed()));
    }
    return new Area("wire of " + length(run.width()), rings);
  }

  long x(Point point) {
    return grid ? 2 * (point.x() - left) + 1 : point.x() - left;
  }

  long y(Point point) {
    return grid ? 2 * (point.y() - top) + 1 : top - point.y();
  }

  long[] line(ImmutableList<Point> points) {
    long[] line = new long[2 * points.size()];
    for (int i = 0; i < points.size(); i++) {
      line[2 * i] = x(points.get(i));
      line[2 * i + 1] = y(points.get(i));
    }
    return line;
  }

  private Area area(NetRoute.Neck neck) {
    long[] line = line(neck.path());
    int across = line[0] == line[2] ? 0 : 1;
    line[across] -= neck.width() / 2;
    line[across + 2] += neck.width() / 2;
    return new Area("neck of " + length(neck.width()) + " on " + neck.pin(), List.of(box(line, 0)));
  }

  private Area area(String label, ImmutableList<ImmutableList<Point>> rings) {
    MutableList<long[]> out = Lists.mutable.empty();
    for (int r = 0; r < rings.size(); r++) {
      long[] ring = line(rings.get(r));
      if (ring.length == 0) {
        continue;
      }
      if (grid && r == 0 && isBox(ring)) {
        out.add(box(ring, 1));
        continue;
      }
      out.add(isClockwise(ring) == (r == 0) ? ring : line(rings.get(r).toReversed()));
      for (int i = 0; grid && i < ring.length; i += 2) {
        int next = (i + 2) % ring.length;
        out.add(box(new long[] {ring[i], ring[i + 1], ring[next], ring[next + 1]}, 1));
      }
    }
    return new Area(label, out);
  }

  private static boolean isBox(long[] ring) {
    return ring.length <= 4 || (ring.length == 8 && isRectilinear(ring));
  }

  private static boolean isRectilinear(long[] ring) {
    for (int i = 0; i < ring.length; i += 2) {
      if (ring[i] != ring[(i + 2) % ring.length] && ring[i + 1] != ring[(i + 3) % ring.length]) {
        return false;
      }
    }
    return true;
  }

  /** The clockwise ring round some points, with a margin; its first corner is the top left. */
  static long[] box(long[] points, long margin) {
    long x1 = Long.MAX_VALUE;
    long y1 = Long.MAX_VALUE;
    long x2 = Long.MIN_VALUE;
    long y2 = Long.MIN_VALUE;
    for (int i = 0; i < points.length; i += 2) {
      x1 = Math.min(x1, points[i] - margin);
      x2 = Math.max(x2, points[i] + margin);
      y1 = Math.min(y1, points[i + 1] - margin);
      y2 = Math.max(y2, points[i + 1] + margin);
    }
    return new long[] {x1, y1, x2, y1, x2, y2, x1, y2};
  }

  private static boolean isClockwise(long[] ring) {
    double twice = 0;
    for (int i = 0; i < ring.length; i += 2) {
      int next = (i + 2) % ring.length;
      twice += (double) (ring[i] - ring[next]) * (ring[i + 1] + ring[next + 1]);
    }
    return twice >= 0;
  }

  /** The drawn width of a net's wires; on a grid they leave a gap to the next cell's. */
  double wireWidth(NetRoute route) {
    return grid ? 0.8 : route.width();
  }

  String length(long length) {
    return grid
        ? String.format(Locale.ROOT, "%,d step%s", length, length == 1 ? "" : "s")
        : String.format(Locale.ROOT, "%,.1f \u00b5m", (double) length / unitsPerMicron);
  }

  String status() {
    return report.status().name().toLowerCase(Locale.ROOT);
  }

  /** Such as "3 of 4 nets, 120 steps". */
  String summary() {
    int all = report.nets().size();
    return String.format(
        Locale.ROOT,
        "%,d of %,d net%s, %s",
        report.nets().count(NetRoute::routed),
        all,
        all == 1 ? "" : "s",
        length(report.nets().sumOfLong(NetRoute::length)));
  }
}
