package org.flatroute.internal.layout;

import java.io.IOException;
import java.io.OutputStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.AtomicFile;
import org.flatroute.Explanation;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Picture;
import org.flatroute.Point;
import org.flatroute.Report;
import org.flatroute.engine.GridProblem;
import org.flatroute.engine.GridProblem.Block;
import org.flatroute.engine.Net;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.Solution;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Verdict;
import org.flatroute.engine.Wire;
import org.flatroute.internal.change.GridWires;
import org.flatroute.internal.check.grid.GridCheck;
import org.flatroute.internal.format.grid.GridDef;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.model.Cells;
import org.flatroute.internal.route.explain.Notes;
import org.flatroute.internal.route.wiring.Budget;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A grid netlist that is ready to route. */
public record GridLayout(String title, GridProblem problem, LayoutOptions options)
    implements Layout {
  @Override
  public Report route(RoutingService service, SolveOptions options) {
    Budget budget = new Budget(options);
    budget.routed(0, problem.nets().size());
    Solution solution = GridSketch.solve(problem, service, budget);
    budget.ended(solution);
    Outcome outcome = solution.outcome();
    Wire[] wires = new Wire[problem.nets().size()];
    outcome.linkage().wires().forEach(wire -> wires[wire.net()] = wire);
    Report.Status status = Report.Status.ROUTED;
    Explanation proof = null;
    ImmutableList<String> notes = Lists.immutable.empty();
    if (outcome instanceof Outcome.Unroutable refuted) {
      status = Report.Status.UNROUTABLE;
      proof = new GridProofs(problem).explain(refuted.proof());
    } else if (outcome instanceof Outcome.Undecided undecided) {
      status = Report.Status.UNKNOWN;
      notes = Lists.immutable.with(describe(undecided.reached(), options));
    }
    Explanation cause = proof;
    ImmutableList<NetRoute> nets =
        problem
            .nets()
            .collectWithIndex(
                (net, i) -> wires[i] == null ? open(net, reason(net, cause)) : made(net, wires[i]));
    Report report = new Report(status, nets, proof, notes, solution.stages());
    return status == Report.Status.UNKNOWN
        ? report.withCutShort(budget.cutShort())
        : Notes.cutShort(report, budget.cutShort());
  }

  /**
   * The earlier report is trusted in nothing: if what is made of it fails the check, the grid is
   * routed anew.
   */
  @Override
  public Report route(RoutingService service, SolveOptions options, Report previous) {
    Budget budget = new Budget(options);
    GridWires wires =
        new GridWires(
            problem,
            previous.nets(),
            (part, limits) -> new GridLayout(title, part, this.options).route(service, limits));
    Report found = wires.route(budget);
    Report report =
        Notes.cutShort(
            new Report(found.status(), found.nets(), found.proof(), found.notes(), budget.stages()),
            budget.cutShort());
    budget.begin("check");
    return wires.holds(
            report, (part, some) -> new GridCheck(part, service).check(some, budget.rest()).holds())
        ? report
        : route(service, budget.rest());
  }

  private static String reason(Net net, @Nullable Explanation proof) {
    if (proof == null) {
      return "no wire was found in the limit";
    }
    boolean alone = proof.nets().size() == 1 && proof.nets().contains(net.name());
    return alone ? proof.message() : "no room beside the others";
  }

  private static String describe(Outcome.Limit limit, SolveOptions options) {
    return switch (limit) {
      case TIME -> "the time limit passed with neither a routing nor a proof";
      case EFFORT -> "the effort budget was spent with neither a routing nor a proof";
      case CANCELLED -> "the run was cancelled";
      case SOLVER -> "the " + options.solver() + " solver has nothing left to try on this design";
    };
  }

  private NetRoute made(Net net, Wire wire) {
    return new NetRoute(
        net.name(),
        true,
        wire.paths().sumOfInt(path -> path.size() - 1),
        1,
        wire.paths().collect(new Cells(problem)::corners),
        Lists.immutable.empty(),
        Lists.immutable.empty());
  }

  private NetRoute open(Net net, String reason) {
    ImmutableList<Point> ends = net.terminals().collect(new Cells(problem)::point);
    return new NetRoute(
        net.name(),
        false,
        0,
        1,
        Lists.immutable.empty(),
        Lists.immutable.empty(),
        ends.drop(1).collect(end -> new NetRoute.Open(ends.get(0), end, reason)));
  }

  @Override
  public Verdict check(Report report, RoutingService service, SolveOptions options) {
    return new GridCheck(problem, service).check(report, options);
  }

  @Override
  public int unitsPerMicron() {
    return 0;
  }

  @Override
  public Picture picture() {
    MutableList<Picture.Shape> shapes = Lists.mutable.empty();
    for (Block block : problem.blocks()) {
      String label =
          "block "
              + Cells.text(block.x1(), block.y1())
              + " to "
              + Cells.text(block.x2(), block.y2());
      ImmutableList<Point> ring = outline(block.x1(), block.y1(), block.x2(), block.y2());
      shapes.add(new Picture.Shape(false, "", label, Lists.immutable.with(ring)));
    }
    for (Net net : problem.nets()) {
      for (Point at : net.terminals().collect(new Cells(problem)::point)) {
        ImmutableList<Point> ring = outline(at.x(), at.y(), at.x(), at.y());
        String label = "terminal " + Cells.text(at);
        shapes.add(new Picture.Shape(true, net.name(), label, Lists.immutable.with(ring)));
      }
    }
    ImmutableList<Point> die = outline(0, 0, problem.width() - 1, problem.height() - 1);
    return new Picture(title, 0, die, shapes.toImmutable());
  }

  @Override
  public ImmutableList<Picture.Shape> metal(NetRoute net) {
    return net.paths()
        .flatCollect(path -> path.zip(path.drop(1)))
        .collect(ends -> new Envelope(Polylines.at(ends.getOne()), Polylines.at(ends.getTwo())))
        .collect(
            row ->
                new Picture.Shape(
                    false,
                    net.name(),
                    "a wire of " + net.name(),
                    Lists.immutable.with(
                        outline(
                            (int) row.getMinX(),
                            (int) row.getMinY(),
                            (int) row.getMaxX(),
                            (int) row.getMaxY()))));
  }

  private static ImmutableList<Point> outline(int x1, int y1, int x2, int y2) {
    return Lists.immutable.with(
        new Point(x1, y1), new Point(x2, y1), new Point(x2, y2), new Point(x1, y2));
  }

  @Override
  public void writeDef(Report report, OutputStream out) throws IOException {
    AtomicFile.utf8(text -> new GridDef(title, problem, options.fixed()).write(report, text))
        .writeTo(out);
  }

  @Override
  public String companionLef() {
    return new GridDef(title, problem, options.fixed()).lef();
  }
}
