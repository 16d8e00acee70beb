package org.flatroute.internal.change;

import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.engine.GridProblem;
import org.flatroute.engine.GridProblem.Block;
import org.flatroute.engine.Net;
import org.flatroute.engine.SolveOptions;
import org.flatroute.internal.design.NetPath.Wire;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.model.Cells;
import org.flatroute.internal.route.wiring.Budget;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * The wires of an earlier report that are legal on an edited grid. A net stays or moves as a whole.
 */
public final class GridWires implements Trials {
  private static final int SPARE_TRIALS = 2;

  /** The steps of a trial, and more for each of its nets. */
  private static final long EFFORT = 2_000_000;

  private static final long EFFORT_PER_NET = 1_000_000;

  private final GridProblem grid;
  private final Cells cells;

  private final BiFunction<GridProblem, SolveOptions, Report> router;
  private final Map<String, Net> nets;
  private final Map<String, NetRoute> previous;
  private final MutableList<NetRoute> kept = Lists.mutable.empty();
  private final ImmutableList<Wire> wires;

  /** A straight row of cells, and the net that has it; none for a block. */
  private record Row(Envelope cells, String net) {}

  /** Takes a way to route any grid. */
  public GridWires(
      GridProblem grid,
      ImmutableList<NetRoute> earlier,
      BiFunction<GridProblem, SolveOptions, Report> router) {
    this.grid = grid;

    this.router = router;
    cells = new Cells(grid);
    nets = grid.nets().toMap(Net::name, net -> net);
    previous = earlier.toMap(NetRoute::name, net -> net);
    MutableList<NetRoute> fitting =
        grid.nets()
            .toList()
            .collect(net -> previous.get(net.name()))
            .select(net -> net != null && fits(net));
    HPRtree taken = new HPRtree();
    fixed().withAll(fitting.flatCollect(GridWires::rows)).each(row -> taken.insert(row.cells, row));
    fitting.select(net -> rows(net).allSatisfy(row -> isFree(row, taken)), kept);
    wires = kept.collect(net -> new Wire(net.name(), shape(net))).toImmutable();
  }

  /**
   * Whether it is a tree of straight rows on the grid, whose paths end at its terminals or on each
   * other, and reach all.
   */
  private boolean fits(NetRoute route) {
    if (!route.routed()
        || route.width() > 1
        || route.vias().notEmpty()
        || route.paths().isEmpty()
        || !route.paths().allSatisfy(path -> path.size() > 1 && path.allSatisfy(cells::contains))
        || rows(route).anySatisfy(row -> row.cells.getArea() > 0 || row.cells.maxExtent() == 0)) {
      return false;
    }
    ImmutableList<Point> terminals =
        Objects.requireNonNull(nets.get(route.name())).terminals().collect(cells::point);
    MutableList<Row> rows = rows(route);
    return route.length() == Math.round(rows.sumOfDouble(row -> row.cells.maxExtent()))
        && terminals.allSatisfy(at -> covering(rows, at) > 0)
        && route
            .paths()
            .flatCollect(path -> List.of(path.getFirst(), path.getLast()))
            .allSatisfy(end -> terminals.contains(end) || covering(rows, end) > 1)
        && route
            .paths()
            .collect(Polylines::of)
            .allSatisfy(line -> line.isSimple() && !line.isClosed());
  }

  private static int covering(MutableList<Row> rows, Point at) {
    return rows.count(row -> row.cells.covers(at.x(), at.y()));
  }

  private static boolean isFree(Row row, HPRtree taken) {
    boolean[] free = {true};
    taken.query(row.cells, other -> free[0] &= ((Row) other).net.equals(row.net));
    return free[0];
  }

  private static MutableList<Row> rows(NetRoute net) {
    MutableList<Row> rows = Lists.mutable.empty();
    for (ImmutableList<Point> path : net.paths()) {
      for (int i = 1; i < path.size(); i++) {
        rows.add(
            new Row(
                new Envelope(Polylines.at(path.get(i - 1)), Polylines.at(path.get(i))),
                net.name()));
      }
    }
    return rows;
  }

  private MutableList<Row> fixed() {
    MutableList<Row> rows =
        grid.blocks()
            .toList()
            .collect(
                block -> new Row(new Envelope(block.x1(), block.x2(), block.y1(), block.y2()), ""));
    grid.nets()
        .each(
            net ->
                net.terminals()
                    .forEach(
                        cell ->
                            rows.add(
                                new Row(
                                    new Envelope(Polylines.at(cells.point(cell))), net.name()))));
    return rows;
  }

  @Override
  public @Nullable NetRoute earlier(String net) {
    return previous.get(net);
  }

  @Override
  public ImmutableList<Wire> wires() {
    return wires;
  }

  @Override
  public double pitch() {
    return 1;
  }

  @Override
  public double clearance() {
    return 1;
  }

  @Override
  public Envelope pins(String net) {
    Envelope box = new Envelope();
    Objects.requireNonNull(nets.get(net))
        .terminals()
        .forEach(cell -> box.expandToInclude(Polylines.at(cells.point(cell))));
    return box;
  }

  @Override
  public Geometry shape(NetRoute net) {
    return Polylines.together(net.paths().collect(Polylines::of));
  }

  @Override
  public Report attempt(BitSet lifted, Set<String> some, Envelope window, SolveOptions options) {
    Envelope area =
        new Envelope(
                Math.floor(window.getMinX()),
                Math.ceil(window.getMaxX()),
                Math.floor(window.getMinY()),
                Math.ceil(window.getMaxY()))
            .intersection(whole());
    int x = (int) area.getMinX();
    int y = (int) area.getMinY();
    Report report =
        router.apply(
            part(lifted, some, area),
            options.withEffort(Math.min(options.effort(), EFFORT + EFFORT_PER_NET * some.size())));
    ImmutableList<NetRoute> shifted =
        report
            .nets()
            .collect(
                net ->
                    new NetRoute(
                        net.name(),
                        net.routed(),
                        net.length(),
                        1,
                        net.paths()
                            .collect(path -> path.collect(at -> new Point(at.x() + x, at.y() + y))),
                        net.vias(),
                        net.opens()));
    return new Report(
            report.status() == Report.Status.ROUTED ? report.status() : Report.Status.UNKNOWN,
            shifted,
            null,
            Lists.immutable.empty(),
            report.stages())
        .withCutShort(report.cutShort());
  }

  @Override
  public Report route(BitSet lifted, Set<String> some, SolveOptions options) {
    return router.apply(part(lifted, some, whole()), options);
  }

  private Envelope whole() {
    return new Envelope(0, grid.width() - 1, 0, grid.height() - 1);
  }

  /** The grid in an area, where all but some nets are blocks. */
  private GridProblem part(BitSet lifted, Set<String> some, Envelope area) {
    int x = (int) area.getMinX();
    int y = (int) area.getMinY();
    Cells local = new Cells((int) area.getWidth() + 1, (int) area.getHeight() + 1);
    MutableList<Row> rows = fixed();
    kept.forEachWithIndex((net, i) -> rows.addAll(lifted.get(i) ? List.of() : rows(net)));
    ImmutableList<Block> blocks =
        rows.collectIf(
                row -> !some.contains(row.net) && row.cells.intersects(area),
                row -> row.cells.intersection(area))
            .collect(
                box ->
                    new Block(
                        (int) box.getMinX() - x,
                        (int) box.getMinY() - y,
                        (int) box.getMaxX() - x,
                        (int) box.getMaxY() - y))
            .toImmutable();
    return new GridProblem(
        local.width(),
        local.height(),
        blocks,
        grid.nets()
            .collectIf(
                net -> some.contains(net.name()),
                net ->
                    Net.of(
                        net.name(),
                        net.terminals()
                            .collect(cells::point)
                            .collectInt(at -> local.cell(new Point(at.x() - x, at.y() - y)))
                            .toArray())));
  }

  @Override
  public boolean holds(BitSet lifted, ImmutableList<NetRoute> routes) {
    HPRtree taken = new HPRtree();
    kept.forEachWithIndex(
        (net, i) ->
            rows(net).select(row -> !lifted.get(i)).each(row -> taken.insert(row.cells, row)));
    return routes.flatCollect(GridWires::rows).allSatisfy(row -> isFree(row, taken));
  }

  /**
   * Whether a report that was made here holds. Kept wires of one path have been tested row by row,
   * and are only blocks to the check of the rest.
   */
  public boolean holds(Report report, BiPredicate<GridProblem, Report> check) {
    if (report.status() != Report.Status.ROUTED) {
      return check.test(grid, report);
    }
    Set<NetRoute> tested = Collections.newSetFromMap(new IdentityHashMap<>());
    kept.select(net -> net.paths().size() == 1, tested);
    ImmutableList<NetRoute> rest = report.nets().reject(tested::contains);
    return rest.isEmpty()
        || check.test(
            part(new BitSet(), rest.collect(NetRoute::name).toSet(), whole()),
            report.withNets(rest));
  }

  /** Routes the grid. */
  public Report route(Budget budget) {
    Map<String, NetRoute> all = kept.toMap(NetRoute::name, net -> net);
    Set<String> needy = grid.nets().collect(Net::name).reject(all::containsKey).toSet();
    budget.routed(kept.size(), grid.nets().size());
    Report report =
        new Report(
            Report.Status.ROUTED,
            Lists.immutable.empty(),
            null,
            Lists.immutable.empty(),
            Lists.immutable.empty());
    report =
        needy.isEmpty()
            ? report
            : new FewestMoves(this, needy, SPARE_TRIALS, budget).run().report();
    report.nets().each(net -> all.put(net.name(), net));
    ImmutableList<NetRoute> routes = grid.nets().collect(net -> all.get(net.name()));
    return report
        .withNets(routes)
        .withNotes(report.notes().newWith(EarlierWires.note(routes, previous)));
  }
}
