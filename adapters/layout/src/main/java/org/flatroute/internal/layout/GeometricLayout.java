package org.flatroute.internal.layout;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.Advice;
import org.flatroute.Explanation;
import org.flatroute.Inspection;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Output;
import org.flatroute.Picture;
import org.flatroute.Report;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Verdict;
import org.flatroute.internal.change.Checked;
import org.flatroute.internal.change.EarlierWires;
import org.flatroute.internal.change.MakeWay;
import org.flatroute.internal.change.OldWires;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.check.Violation;
import org.flatroute.internal.check.WiringCheck;
import org.flatroute.internal.check.proof.ProofCheck;
import org.flatroute.internal.design.BuiltDesign;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.DesignFile;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.io.Microns;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.LayerRouter;
import org.flatroute.internal.route.SupplyCorridors;
import org.flatroute.internal.route.explain.Notes;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.KnownWire;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A geometric layout. No report is returned or written until its wires have passed the design
 * check.
 */
public final class GeometricLayout implements EditableLayout, DesignCheck.Artwork {
  private static final int SHOWN = 5;

  private final Lineage lineage;
  private final FlatDesign input;
  private final Floorplan plan;
  private final Resistance resistance;

  /** The last report that passed, so that writing it need not check it again. */
  private volatile @Nullable Report passed;

  private @Nullable OldWires oldWires;

  /** The layout that the options make of a design. */
  public static Layout of(DesignFile file, LayoutOptions options) {
    return of(new Lineage(file), options);
  }

  static Layout of(Lineage lineage, LayoutOptions options) {
    FlatDesign input = FlatDesign.of(lineage.design(), options);
    return input.swaps().isEmpty()
        ? new GeometricLayout(lineage, input)
        : new SwappingLayout(lineage, input);
  }

  GeometricLayout(DesignFile file, FlatDesign input) {
    this(new Lineage(file), input);
  }

  GeometricLayout(Lineage lineage, FlatDesign input) {
    this.lineage = lineage;
    this.input = input;
    this.plan = input.plan();
    this.resistance = new Resistance(plan);
  }

  @Override
  public Report route(RoutingService service, SolveOptions options) {
    return route(service, options, Lists.immutable.empty());
  }

  /** Routes the design, with these wires to start from. */
  Report route(RoutingService service, SolveOptions options, ImmutableList<KnownWire> known) {
    if (input.options().makeWay() && oldWires().any()) {
      return makeWay(service, options);
    }
    Report found =
        SupplyCorridors.route(
            plan,
            this,
            service,
            options,
            (opened, limits) -> LayerRouter.route(opened, this, service, limits, known));
    Report report = completed(resistance.addTo(found));
    passed = report;
    return report;
  }

  private Report makeWay(RoutingService service, SolveOptions options) {
    Budget budget = new Budget(options);
    Report found = new MakeWay(oldWires(), service).route(budget);
    GeometricLayout layout = without(found.moved());
    Map<String, NetRoute> routed = found.nets().toMap(NetRoute::name, net -> net);
    ImmutableList<NetRoute> nets =
        layout
            .plan
            .nets()
            .collect(
                net ->
                    routed.getOrDefault(
                        net.name(),
                        new NetRoute(
                            net.name(),
                            true,
                            0,
                            net.width(),
                            Lists.immutable.empty(),
                            Lists.immutable.empty(),
                            Lists.immutable.empty())));
    return layout.assembled(layout.resistance.addTo(found.withNets(nets)), budget);
  }

  @Override
  public Report route(RoutingService service, SolveOptions options, Report previous) {
    Budget budget = new Budget(options);
    budget.routed(0, plan.nets().size());
    ImmutableList<Report.MovedWire> moved =
        movedFault(previous).isEmpty() ? previous.moved() : Lists.immutable.empty();
    GeometricLayout layout = without(moved);
    Report found =
        new EarlierWires(layout.input, previous.nets(), lineage.checked().get(), service)
            .route(budget);
    if (found.status() != Report.Status.ROUTED && input.options().makeWay() && oldWires().any()) {
      return route(service, budget.rest());
    }
    return layout.assembled(layout.resistance.addToNew(found).withMoved(moved), budget);
  }

  /** The report of wires that were found in parts. */
  private Report assembled(Report found, Budget budget) {
    Report plain =
        new Report(found.status(), found.nets(), found.proof(), found.notes(), budget.stages())
            .withCongestion(found.congestion())
            .withMoved(found.moved())
            .withCutShort(found.cutShort());
    return completed(Notes.cutShort(LayerRouter.measured(plain, plan, false), budget.cutShort()));
  }

  /** The report with the notes on the design and on its old wiring. */
  private Report completed(Report found) {
    WiringWords old = oldWiring(found);
    lineage.checked().set(new Checked(input, found.nets()));
    return found.withNotes(
        lineage
            .file()
            .notes()
            .newWithAll(input.notes())
            .newWithAll(found.notes())
            .newWithAll(gridNotes(found))
            .newWithAll(old.faultNotes())
            .newWithAll(old.notes())
            .distinct());
  }

  private synchronized OldWires oldWires() {
    if (oldWires == null) {
      oldWires = new OldWires(input);
    }
    return oldWires;
  }

  private GeometricLayout without(ImmutableList<Report.MovedWire> moved) {
    return moved.isEmpty() ? this : new GeometricLayout(lineage, oldWires().without(moved));
  }

  /** What is wrong with the old wires that a report says it has moved; empty if nothing is. */
  private String movedFault(Report report) {
    if (report.moved().isEmpty()) {
      return "";
    }
    Report.MovedWire stranger =
        input.options().makeWay() ? oldWires().stranger(report.moved()) : report.moved().getFirst();
    return stranger == null
        ? ""
        : "net "
            + stranger.net()
            + " has no old wire that may move at "
            + new Microns(plan.unitsPerMicron()).at(stranger.at());
  }

  /** The layout without the old wires that a report has moved. */
  private GeometricLayout after(Report report) {
    String fault = movedFault(report);
    if (!fault.isEmpty()) {
      throw new IllegalArgumentException("the report does not fit the design: " + fault);
    }
    return without(report.moved());
  }

  /** The design of which a proof must hold. */
  private FlatDesign bare() {
    return input.options().makeWay() ? oldWires().bare() : input;
  }

  @Override
  public BuiltDesign edit() {
    return new BuiltDesign(lineage.design(), plan.layer());
  }

  @Override
  public Layout edited(Design design, LayoutOptions options) {
    return of(lineage.edited(design), options);
  }

  /** A DEF has only the centre line of a slanted wire, and each tool draws its corners. */
  private ImmutableList<String> gridNotes(Report report) {
    if (report
            .nets()
            .anySatisfy(
                net ->
                    net.paths()
                        .zip(net.widths())
                        .anySatisfy(wire -> Ribbon.is(wire.getOne(), wire.getTwo())))
        && Output.forDesign(input.options()) == Output.DEF) {
      return Lists.immutable.with(
          "a DEF holds wires at any angle as polygons, which OpenROAD will not read; --gds-layer writes them as GDSII");
    }
    boolean off =
        plan.allow45()
            && plan.grid() > 1
            && report
                .nets()
                .anySatisfy(
                    net ->
                        input
                            .wires(net, net.width())
                            .flatCollect(NetPath::wires)
                            .anySatisfy(
                                wire ->
                                    Arrays.stream(wire.outline())
                                        .anyMatch(at -> at % plan.grid() != 0)));
    return off
        ? Lists.immutable.with(
            "the centre lines of 45-degree wires are on the manufacturing grid, but the corners that"
                + " tools draw from a DEF are off the grid; snap them when you make the mask")
        : Lists.immutable.empty();
  }

  private WiringWords oldWiring(Report report) {
    return new WiringWords(WiringCheck.before(plan, report.nets(), this));
  }

  @Override
  public Inspection inspect() {
    FlatDesign wired =
        input.asWired() ? input : FlatDesign.asWired(lineage.design(), input.options());
    WiringWords found =
        new WiringWords(WiringCheck.finished(wired.plan(), wired.options().nets().isEmpty()));
    return new Inspection(
        wired.plan().nets().collect(PlanNet::name),
        found.findings(),
        lineage.file().notes().newWithAll(wired.notes()).newWithAll(found.notes()),
        Pictures.of(wired.plan()));
  }

  @Override
  public Advice advise(Report report, RoutingService service, SolveOptions options) {
    Budget budget = new Budget(options);

    Report way =
        !input.options().makeWay() && oldWires().any()
            ? makeWay(service, options.withTimeLimit(options.timeLimit().dividedBy(2)))
            : report;
    if (way.status() == Report.Status.ROUTED && way.moved().notEmpty()) {
      String nets = way.moved().collect(Report.MovedWire::net).distinct().makeString(",");
      return new Advice(
          Lists.immutable.empty(),
          Lists.immutable.empty(),
          "old wiring is in the way; it routes with --reroute "
              + nets
              + ", or with --make-way, which moves "
              + Words.count(way.moved().size(), "wire"));
    }
    return new Advisor(
            bare(),
            budget.rest(),
            (thinner, limits) -> LayerRouter.route(thinner, this, service, limits))
        .advise(report);
  }

  public ImmutableList<Violation> violations(Report report) {
    return DesignCheck.run(plan, report, this);
  }

  private static String describe(ImmutableList<Violation> violations) {
    return violations.take(SHOWN).makeString("; ")
        + (violations.size() > SHOWN ? "; and more" : "");
  }

  @Override
  public Verdict check(Report report, RoutingService service, SolveOptions options) {
    String fault = movedFault(report);
    return fault.isEmpty()
        ? after(report).check(report, () -> bare().plan())
        : new Verdict(Verdict.Status.WRONG, fault);
  }

  private Verdict check(Report report, Supplier<Floorplan> refuted) {
    ImmutableList<Violation> violations = violations(report);
    if (violations.notEmpty()) {
      return new Verdict(Verdict.Status.WRONG, describe(violations));
    }
    String ohms = resistance.fault(report);
    if (!ohms.isEmpty()) {
      return new Verdict(Verdict.Status.WRONG, ohms);
    }
    Explanation proof = report.proof();
    if (proof != null) {
      return ProofCheck.check(refuted.get(), proof);
    }
    String nets = report.nets().count(NetRoute::routed) + " of " + report.nets().size() + " nets";
    ImmutableList<String> old = oldWiring(report).faultNotes();
    return new Verdict(
        Verdict.Status.HOLDS,
        nets
            + " are complete, and the "
            + (old.isEmpty()
                ? "wires keep every rule"
                : "new wires keep every rule; but " + old.take(SHOWN).makeString("; ")));
  }

  @Override
  public void writeDef(Report report, OutputStream out) throws IOException {
    Design routed = after(report).routed(report);
    if (input.options().wiresOnly()) {
      lineage.file().writeAdded(routed, out);
    } else {
      lineage.file().write(routed, out);
    }
  }

  @Override
  public void writeGds(Report report, OutputStream out) throws IOException {
    GeometricLayout layout = after(report);
    GdsOutput.write(lineage.file(), layout.input, layout.routed(report), out);
  }

  /** The design with the report's wires, once they have passed the check. */
  private Design routed(Report report) {
    Report checked = passed;
    // A report that has the same wires and claims no more needs no second check.
    if (checked == null
        || !checked.nets().equals(report.nets())
        || (checked.status() != report.status() && report.status() != Report.Status.UNKNOWN)) {
      ImmutableList<Violation> violations = violations(report);
      if (violations.notEmpty()) {
        throw new IllegalArgumentException(
            "the report does not fit the design: " + describe(violations));
      }
    }
    return input.routed(report.nets());
  }

  @Override
  public String companionLef() {
    return lineage.companion();
  }

  @Override
  public LayoutOptions options() {
    return input.options();
  }

  @Override
  public List<Geometry> wires(NetRoute route, int width) {
    return input.outlines(route, width);
  }

  @Override
  public int unitsPerMicron() {
    return plan.unitsPerMicron();
  }

  @Override
  public Picture picture() {
    return Pictures.of(plan);
  }

  @Override
  public Picture picture(Report report) {
    return after(report).picture();
  }

  @Override
  public ImmutableList<Picture.Shape> metal(NetRoute net) {
    Geometry merged = Polygons.union(input.metal(net).castToList());
    return Polygons.parts(merged)
        .collect(
            part ->
                new Picture.Shape(
                    false, net.name(), "a wire of " + net.name(), Polylines.rings(part)))
        .toImmutable();
  }
}
