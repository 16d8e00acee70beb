package org.flatroute.internal.check;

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

/** Gives a check the metal of a report's wires, necks and vias, as they are written. */
final class AddedMetal {
  private final Floorplan plan;
  private final DesignCheck.Artwork artwork;
  private final MetalCheck check;
  private final Findings findings;

  /** The findings get what cannot be drawn. */
  AddedMetal(Floorplan plan, DesignCheck.Artwork artwork, MetalCheck check, Findings findings) {
    this.plan = plan;
    this.artwork = artwork;
    this.check = check;
    this.findings = findings;
  }

  /** Returns the route's vias, by the terminal that each stands on. */
  Multimap<Integer, Metal> add(PlanNet net, NetRoute route) {
    MutableMultimap<Integer, Metal> landings = Multimaps.mutable.list.empty();
    if (route.width() != 0 && route.width() != net.width()) {
      findings.add(
          Kind.WIDTH,
          "net " + net.name() + " has wires of " + findings.shortfall(route.width(), net.width()));
    }
    if (new CentreLines(plan, findings).check(route) && hasWidths(net, route)) {
      artwork
          .wires(route, net.width())
          .forEach(piece -> check.add(metal(piece, Source.WIRING, "wire", net), true));
      new NeckCheck(net, route, findings)
          .run(plan.grid())
          .each(neck -> check.add(metal(neck, Source.WIRING, "neck", net), true));
      route.vias().each(via -> addVia(net, via, landings));
    }
    return landings;
  }

  /** Whether each piece has a width, if any has. A wider wire is legal up to the layer's limit. */
  private boolean hasWidths(PlanNet net, NetRoute route) {
    String name = "net " + net.name();
    if (route.widths().notEmpty()
        && !route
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

  private static Metal metal(Geometry shape, Source source, String kind, PlanNet net) {
    return new Metal(
        shape,
        source,
        net.name(),
        "a " + kind + " of " + net.name(),
        0,
        false,
        new Exact(0, Basis.WIDTH, false));
  }

  private void addVia(PlanNet net, NetRoute.Via placed, MutableMultimap<Integer, Metal> landings) {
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
          top = metal(shift.transform(via.onLayer()), Source.VIA, "via", net);
          check.add(top, true);
        }
        landings.put(t, top);
        if (!within) {
          check.add(new Technology.Foot(metal(foot, Source.VIA, "via", net), via.pinLayer()), true);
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
