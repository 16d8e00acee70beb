package org.flatroute.internal.layout;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.Advice;
import org.flatroute.Explanation;
import org.flatroute.Inspection;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.NetRoute;
import org.flatroute.Picture;
import org.flatroute.Report;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Verdict;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.check.Violation;
import org.flatroute.internal.check.WiringCheck;
import org.flatroute.internal.check.proof.ProofCheck;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.DesignFile;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.LayerRouter;
import org.flatroute.internal.route.wiring.KnownWire;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A geometric layout. No report is returned or written until its wires have passed the design
 * check.
 */
public final class GeometricLayout implements Layout, DesignCheck.Artwork {
  private static final int SHOWN = 5;

  private final DesignFile file;
  private final FlatDesign input;
  private final Floorplan plan;
  private final Resistance resistance;

  /** The last report that passed, so that writing it need not check it again. */
  private volatile @Nullable Report passed;

  /** The layout that the options make of a design. */
  public static Layout of(DesignFile file, LayoutOptions options) {
    FlatDesign input = FlatDesign.of(file.design(), options);
    return input.swaps().isEmpty()
        ? new GeometricLayout(file, input)
        : new SwappingLayout(file, input);
  }

  GeometricLayout(DesignFile file, FlatDesign input) {
    this.file = file;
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
    Floorplan opened = plan;
    SolveOptions limits = options;
    if (SupplyCorridors.areNeeded(plan)) {
      long started = System.nanoTime();
      SolveOptions half = options.withTimeLimit(options.timeLimit().dividedBy(2));
      opened =
          SupplyCorridors.cut(plan, supplies -> LayerRouter.route(supplies, this, service, half));
      limits = after(started, options);
    }
    Report found = LayerRouter.route(opened, this, service, limits, known);
    WiringWords old = oldWiring(found);
    Report report =
        resistance
            .addTo(found)
            .withNotes(
                input
                    .notes()
                    .newWithAll(found.notes())
                    .newWithAll(gridNotes(found))
                    .newWithAll(old.faultNotes())
                    .newWithAll(old.notes()));

    passed = report;
    return report;
  }

  /** A DEF has only the centre line of a slanted wire, and each tool draws its corners. */
  private ImmutableList<String> gridNotes(Report report) {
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
    FlatDesign wired = input.asWired() ? input : FlatDesign.asWired(file.design(), input.options());
    WiringWords found =
        new WiringWords(WiringCheck.finished(wired.plan(), wired.options().nets().isEmpty()));
    return new Inspection(
        wired.plan().nets().collect(PlanNet::name),
        found.findings(),
        wired.notes().newWithAll(found.notes()),
        Pictures.of(wired.plan()));
  }

  /** The options with the time that is left since a moment. */
  private static SolveOptions after(long started, SolveOptions options) {
    Duration left = options.timeLimit().minusNanos(System.nanoTime() - started);
    return options.withTimeLimit(left.isNegative() ? Duration.ZERO : left);
  }

  @Override
  public Advice advise(Report report, RoutingService service, SolveOptions options) {
    return new Advisor(
            input, options, (thinner, limits) -> LayerRouter.route(thinner, this, service, limits))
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
      return ProofCheck.check(plan, proof);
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
    Design routed = routed(report);
    if (input.options().wiresOnly()) {
      file.writeAdded(routed, out);
    } else {
      file.write(routed, out);
    }
  }

  @Override
  public void writeGds(Report report, OutputStream out) throws IOException {
    GdsOutput.write(file, input, routed(report), out);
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
    return file.companion();
  }

  @Override
  public LayoutOptions options() {
    return input.options();
  }

  @Override
  public List<Geometry> wires(NetRoute route, int width) {
    return input
        .wires(route, width)
        .flatCollect(NetPath::wires)
        .collect(wire -> Polygons.of(wire.outline()))
        .castToList();
  }

  @Override
  public int unitsPerMicron() {
    return plan.unitsPerMicron();
  }

  @Override
  public Picture picture() {
    return Pictures.of(plan);
  }
}
