package org.example;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.flatroute.GridBuilder;
import org.flatroute.InputException;
import org.flatroute.Layout;
import org.flatroute.LayoutBuilder;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.Router;
import org.flatroute.engine.SolveOptions;

/**
 * Moves one pin at a time of a routed design, as an editor would, and routes it again. Fails if a
 * report does not hold, or if a wire far from the pin changes. Prints the median times.
 */
public final class LateChange {
  private static final int EDITS = 20;

  private LateChange() {}

  /** Takes a grid and a step in cells, or a DEF, a step in database units and its options. */
  public static void main(String[] args) {
    Router router = Router.create();
    Layout layout =
        router.read(
            Path.of(args[0]),
            LayoutOptions.defaults().withWords(List.of(args).subList(2, args.length), Path.of("")));
    int step = Integer.parseInt(args[1]);
    Report report = router.route(layout);
    long[] full = new long[2];
    for (int i = 0; i < full.length; i++) {
      long since = System.nanoTime();
      report = router.route(layout);
      full[i] = System.nanoTime() - since;
    }
    Random random = new Random(1);
    List<Long> times = new ArrayList<>();
    int most = 0;
    // The first edits warm the JVM. Each starts from the last, as a user's would.
    while (times.size() < 2 * EDITS) {
      NetRoute net = report.nets().get(random.nextInt(report.nets().size()));
      int way = random.nextInt(4);
      int dx = way % 2 == 0 ? step * (way - 1) : 0;
      int dy = way % 2 == 1 ? step * (way - 2) : 0;
      long since = System.nanoTime();
      Layout edited = moved(layout, net, dx, dy);
      if (edited == null) {
        continue;
      }
      Report next = router.route(edited, report, SolveOptions.defaults());
      times.add(System.nanoTime() - since);
      if (next.status() != Report.Status.ROUTED
          || !router.check(edited, next, SolveOptions.defaults()).holds()) {
        throw new IllegalStateException("moving a pin of " + net.name() + " gave " + next.status());
      }
      most =
          Math.max(
              most,
              changedNear(net, report, next, layout.unitsPerMicron() == 0 ? 2 * step : 8 * step));
      layout = edited;
      report = next;
    }
    List<Long> warm = times.subList(EDITS, times.size()).stream().sorted().toList();
    System.out.printf(
        Locale.ROOT,
        "%d edits hold; at most %d nets changed; median %d ms, longest %d ms, a full run %d ms%n",
        times.size(),
        most,
        warm.get(EDITS / 2) / 1_000_000,
        warm.get(EDITS - 1) / 1_000_000,
        Math.min(full[0], full[1]) / 1_000_000);
  }

  /** Null if the cell is taken. */
  private static Layout moved(Layout layout, NetRoute net, int dx, int dy) {
    if (layout.unitsPerMicron() > 0) {
      String bump = net.connections().getFirst().from();
      return LayoutBuilder.from(layout)
          .move(bump.substring(0, bump.lastIndexOf('/')), dx, dy)
          .build();
    }
    Point at = net.paths().getFirst().getFirst();
    try {
      return GridBuilder.from(layout).move(at, new Point(at.x() + dx, at.y() + dy)).build();
    } catch (InputException taken) {
      return null;
    }
  }

  /**
   * How many nets have changed. The old wire of each must come near the box round the moved net.
   */
  private static int changedNear(NetRoute moved, Report before, Report after, int reach) {
    Box near = box(moved);
    var changed =
        before
            .nets()
            .reject(net -> net.paths().equals(after.net(net.name()).orElseThrow().paths()));
    NetRoute far = changed.detect(net -> box(net).gapTo(near) > reach);
    if (far != null) {
      throw new IllegalStateException("moving a pin of " + moved.name() + " changed " + far.name());
    }
    return changed.size();
  }

  private record Box(int left, int bottom, int right, int top) {
    int gapTo(Box other) {
      return Math.max(
          Math.max(left - other.right, other.left - right),
          Math.max(bottom - other.top, other.bottom - top));
    }
  }

  private static Box box(NetRoute net) {
    var corners = net.paths().flatCollect(path -> path);
    return new Box(
        corners.collectInt(Point::x).min(),
        corners.collectInt(Point::y).min(),
        corners.collectInt(Point::x).max(),
        corners.collectInt(Point::y).max());
  }
}
