package org.flatroute.internal.change;

import java.util.BitSet;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.internal.change.OldWires.OldWire;
import org.flatroute.internal.change.Trials.Wire;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.io.Microns;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.wiring.Budget;
import org.locationtech.jts.geom.Envelope;

/** Routes a design, and reroutes as few of its old wires as it can. */
public final class MakeWay extends LayerTrials {
  /** The trials that may be spent on finding fewer wires to move. */
  private static final int SPARE_TRIALS = 64;

  private static final int MOST_NAMED = 12;

  private final OldWires old;

  public MakeWay(OldWires old, RoutingService service) {
    super(old.input, service);
    this.old = old;
  }

  @Override
  public ImmutableList<Wire> wires() {
    return old.wires;
  }

  @Override
  Design design(BitSet lifted, Envelope window) {
    return old.design(lifted);
  }

  @Override
  public boolean holds(BitSet lifted, ImmutableList<NetRoute> routes) {
    Set<String> names = routes.collect(NetRoute::name).toSet();
    Floorplan part = part(lifted, names, plan.die().getEnvelopeInternal());
    return DesignCheck.wires(
            part.withNets(part.nets().select(net -> names.contains(net.name()))), routes, artwork())
        .isEmpty();
  }

  /** Routes the design. The report lacks its pairs and groups, and the nets that need no wire. */
  public Report route(Budget budget) {
    Set<String> standing = plan.standing().keySet();
    Set<String> needy =
        old.asked.plan().nets().collect(PlanNet::name).reject(standing::contains).toSet();
    budget.routed(0, old.asked.plan().nets().size());
    SolveOptions third = budget.rest().withTimeLimit(budget.options().timeLimit().dividedBy(3));
    Moves first = new Moves(new BitSet(), route(new BitSet(), needy, third));
    first.report().stages().each(budget::add);
    budget.reached(first.report().cutShort());
    ImmutableList<NetRoute> idle =
        first
            .report()
            .nets()
            .select(net -> net.routed() && net.paths().isEmpty() && net.vias().isEmpty());
    needy.removeAll(idle.collect(NetRoute::name).toSet());
    Moves best =
        first.isComplete()
            ? first
            : new FewestMoves(this, needy, SPARE_TRIALS, budget).run(first, true);
    ImmutableList<OldWire> moved =
        Lists.immutable.fromStream(best.lifted().stream().mapToObj(old.movable::get));
    return best.report()
        .withMoved(moved.collect(OldWire::name))
        .withNotes(best.report().notes().newWithAll(notes(moved, best.report())));
  }

  private MutableList<String> notes(ImmutableList<OldWire> moved, Report report) {
    Microns microns = new Microns(plan.unitsPerMicron());
    MutableList<String> notes = Lists.mutable.empty();
    if (moved.notEmpty()) {
      notes.add(
          "--make-way has rerouted "
              + Words.count(moved.size(), "old wire")
              + ": "
              + Words.list(
                  moved.collect(wire -> wire.name().net() + " at " + microns.at(wire.name().at())),
                  MOST_NAMED));
    }
    for (OldWire wire : moved) {
      double width =
          wire.paths().flatCollect(NetPath::wires).collectDouble(NetPath.Wire::width).maxIfEmpty(0);
      report
          .net(wire.name().net())
          .filter(net -> net.widths().isEmpty() && net.width() < width)
          .ifPresent(
              net ->
                  notes.add(
                      "a rerouted wire of "
                          + net.name()
                          + " was "
                          + microns.um(width)
                          + " wide, and is now "
                          + microns.um(net.width())
                          + "; --rule or --widen would keep its width"));
    }
    return notes.distinct();
  }
}
