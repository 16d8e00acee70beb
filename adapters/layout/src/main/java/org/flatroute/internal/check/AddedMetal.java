package org.flatroute.internal.check;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.Multimap;
import org.eclipse.collections.api.multimap.MutableMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.flatroute.NetRoute;
import org.flatroute.internal.check.Violation.Kind;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Ribbon;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.AccessVia;
import org.flatroute.internal.model.Floorplan.Basis;
import org.flatroute.internal.model.Floorplan.Exact;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.model.Technology;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The metal of one net's wires, necks and vias in a report, as they are written. */
final class AddedMetal {
  private static final Multimap<Integer, Metal> NO_VIAS = Multimaps.immutable.list.empty();
  private static final Exact BY_WIDTH = new Exact(0, Basis.WIDTH, false);

  private final Floorplan plan;

  private final PlanNet net;
  private final Findings findings;
  private final MutableList<Patch> parts = Lists.mutable.empty();
  private final MutableList<Technology.Foot> feet = Lists.mutable.empty();
  private Multimap<Integer, Metal> landings = NO_VIAS;

  /** Draws a route, on any thread. The findings get what cannot be drawn. */
  AddedMetal(
      Floorplan plan, DesignCheck.Artwork artwork, PlanNet net, NetRoute route, Findings findings) {
    this.plan = plan;
    this.net = net;
    this.findings = findings;
    if (route.width() != 0 && route.width() != net.width()) {
      findings.add(
          Kind.WIDTH,
          "net " + net.name() + " has wires of " + findings.shortfall(route.width(), net.width()));
    }
    if (new CentreLines(plan, findings).check(route) && hasWidths(route)) {
      String wire = "a wire of " + net.name();
      artwork.wires(route, net.width()).forEach(piece -> add(metal(piece, Source.WIRING, wire)));
      new NeckCheck(net, route, findings)
          .run(plan.grid())
          .each(neck -> add(metal(neck, Source.WIRING, "a neck of " + net.name())));
      if (route.vias().notEmpty()) {
        MutableMultimap<Integer, Metal> vias = Multimaps.mutable.list.empty();
        route.vias().each(via -> addVia(via, vias));
        landings = vias;
      }
    }
  }

  private void add(Metal metal) {
    parts.addAll(Patch.of(metal, true));
  }

  /**
   * Gives a check the metal, and the findings what was wrong. Returns the vias, by the terminal
   * that each stands on.
   */
  Multimap<Integer, Metal> addTo(MetalCheck check, Findings all) {
    all.addAll(findings);
    check.add(parts);
    feet.each(foot -> check.add(foot, true));
    return landings;
  }

  /** Whether each piece has a width, if any has. A wider wire is legal up to the layer's limit. */
  private boolean hasWidths(NetRoute route) {
    if (route.widths().isEmpty()) {
      return true;
    }
    String name = "net " + net.name();
    if (!route
        .widths()
        .corresponds(
            route.paths(),
            (widths, path) ->
                widths.size() == path.size() - 1
                    || (plan.finish().anyAngle() && Ribbon.is(path, widths)))) {
      findings.add(Kind.REPORT, name + " does not have one width for each piece of its paths");
      return false;
    }
    double most = plan.technology().layer().widths().most();
    double limit = most > 0 ? most : plan.die().getEnvelopeInternal().maxExtent();
    for (int width :
        route.widths().flatCollect(each -> each.collect(Integer::valueOf)).distinct()) {
      if (width < net.width() || width > limit || width % (2 * plan.grid()) != 0) {
        findings.add(
            Kind.WIDTH, name + " may not have a wire " + findings.microns.um(width) + " wide");
        return false;
      }
    }
    return true;
  }

  private Metal metal(Geometry shape, Source source, String label) {
    return new Metal(shape, source, net.name(), label, 0, false, BY_WIDTH);
  }

  private void addVia(NetRoute.Via placed, MutableMultimap<Integer, Metal> vias) {
    AffineTransformation shift =
        AffineTransformation.translationInstance(placed.at().x(), placed.at().y());
    Metal top = null;
    for (int t = 0; t < net.terminals().size(); t++) {
      Terminal terminal = net.terminals().get(t);
      AccessVia via = terminal.via();
      if (via == null || !via.name().equals(placed.name())) {
        continue;
      }
      Geometry foot = shift.transform(via.onPinLayer());
      boolean within = terminal.shape().covers(foot);
      if (within || standsOn(foot, terminal.shape())) {
        if (top == null) {
          top = metal(shift.transform(via.onLayer()), Source.VIA, "a via of " + net.name());
          add(top);
        }
        vias.put(t, top);
        if (!within) {
          feet.add(
              new Technology.Foot(
                  metal(foot, Source.VIA, "a via of " + net.name()), via.pinLayer()));
        }
      }
    }
    if (top == null) {
      String message =
          "via " + placed.name() + " of net " + net.name() + " is on no pin that takes it";
      findings.add(Kind.REPORT, message, placed.at().x(), placed.at().y());
    }
  }

  /** Whether the two overlap for the whole width of the thinner. */
  private static boolean standsOn(Geometry foot, Geometry pin) {
    return foot.getEnvelopeInternal().intersects(pin.getEnvelopeInternal())
        && Polygons.parts(pin)
            .anySatisfy(
                part ->
                    Connections.across(foot, part).getLength()
                        >= Math.min(
                                new MinimumDiameter(foot).getLength(),
                                new MinimumDiameter(part).getLength())
                            - Patch.ON);
  }
}
