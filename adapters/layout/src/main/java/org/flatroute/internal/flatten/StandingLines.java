package org.flatroute.internal.flatten;

import java.util.Set;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.ImmutableMap;
import org.flatroute.Point;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Polylines;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.locationtech.jts.geom.Geometry;

/** The old wires of the nets whose lengths count. */
final class StandingLines {
  private final Design design;
  private final Layer layer;
  private final Set<String> joinedElsewhere;
  private final boolean asWired;

  /** A design that is only judged has its lengths read off its metal, and needs no lines. */
  StandingLines(Design design, Layer layer, Set<String> joinedElsewhere, boolean asWired) {
    this.design = design;
    this.layer = layer;
    this.joinedElsewhere = joinedElsewhere;
    this.asWired = asWired;
  }

  /** Refuses a net that runs on other layers, where its length is not measured. */
  void requireOnLayer(String option, PlanNet net) {
    if (joinedElsewhere.contains(net.name())) {
      throw Fault.CONFLICT.at(
          option,
          0,
          "net "
              + net.name()
              + " is joined on other layers than "
              + layer.name()
              + ", where its length is not measured; leave it out of "
              + option);
    }
  }

  /** By net: the centre line of each that has old wiring on the layer. Each has two ends. */
  ImmutableMap<String, ImmutableList<Point>> of(String option, ListIterable<PlanNet> nets) {
    return nets.select(net -> !asWired && design.net(net.name()).hasWiresOn(layer))
        .toImmutableMap(PlanNet::name, net -> line(option, net));
  }

  private ImmutableList<Point> line(String option, PlanNet net) {
    MutableList<Geometry> ends =
        Polylines.touching(net.terminals().select(pin -> pin.via() == null), Terminal::shape)
            .collect(pins -> Polygons.union(pins.collect(Terminal::shape)));
    ImmutableList<NetPath.Wire> wires =
        design
            .net(net.name())
            .paths()
            .flatCollect(NetPath::wires)
            .select(wire -> wire.layer().equals(layer.name()));
    ImmutableList<Point> line =
        ends.size() == 2
            ? StandingLine.between(ends.get(0), ends.get(1), wires, design.library().grid(layer))
            : null;
    if (line == null) {
      throw Fault.CONFLICT.at(
          option,
          0,
          "net "
              + net.name()
              + " has old wiring on the layer with no centre line from pin to pin, so its length is not known; replace it with --reroute "
              + net.name());
    }
    return line;
  }
}
