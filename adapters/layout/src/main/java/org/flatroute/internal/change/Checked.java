package org.flatroute.internal.change;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.set.MutableSet;
import org.flatroute.NetRoute;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Wires that have passed the check in a design. */
public record Checked(FlatDesign input, ImmutableList<NetRoute> nets) {
  /**
   * Which of an earlier report's nets need no second check in an edited design: those that are
   * among these, whose rules and pins are as they were, and near which no shape has changed.
   */
  Predicate<NetRoute> vouchesFor(FlatDesign edited, UnaryOperator<Envelope> reach) {
    Floorplan before = input.plan();
    Floorplan after = edited.plan();
    if (!input.options().words().equals(edited.options().words())
        || !before.die().equalsExact(after.die())
        || before.technology().layer() != after.technology().layer()) {
      return net -> false;
    }
    MutableList<Metal> changed = shapes(before).symmetricDifference(shapes(after)).toList();
    Set<String> touched = changed.collect(Metal::net).toSet();
    HPRtree index = new HPRtree();
    for (Metal metal : changed) {
      Envelope box = reach.apply(metal.shape().getEnvelopeInternal());
      box.expandBy(metal.spacing());
      index.insert(box, metal);
    }
    Map<String, PlanNet> was = before.nets().toMap(PlanNet::name, net -> net);
    Map<String, PlanNet> is = after.nets().toMap(PlanNet::name, net -> net);
    Map<String, NetRoute> legal = nets.toMap(NetRoute::name, net -> net);
    // A via has metal on another layer too, which the floorplan does not list.
    return net ->
        net.vias().isEmpty()
            && !touched.contains(net.name())
            && net.equals(legal.get(net.name()))
            && Objects.equals(was.get(net.name()), is.get(net.name()))
            && (changed.isEmpty() || index.query(box(net)).isEmpty());
  }

  private static MutableSet<Metal> shapes(Floorplan plan) {
    return plan.metal().toSet().withAll(plan.technology().signalBlocks());
  }

  /** A box round the net's wires and necks. */
  static Envelope box(NetRoute net) {
    Envelope box = new Envelope();
    net.paths()
        .newWithAll(net.necks().collect(NetRoute.Neck::path))
        .each(path -> path.each(at -> box.expandToInclude(at.x(), at.y())));
    net.vias().each(via -> box.expandToInclude(via.at().x(), via.at().y()));
    box.expandBy(net.widths().collectInt(widths -> widths.maxIfEmpty(0)).maxIfEmpty(net.width()));
    return box;
  }
}
