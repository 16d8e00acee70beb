package org.flatroute.internal.route.finish;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.check.Violation;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.angle.AnyAngle;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.Wiring;

/**
 * Finishes wires at any angle. A net that then fails the check loses its widening; or the work is
 * done again with that net held at 45 degrees; and in the end all are.
 */
final class Freeing {
  private static final int TRIES = 6;

  private Freeing() {}

  static SignOff run(Wiring wiring, PlainWires plain, DesignCheck.Artwork artwork, Budget budget) {
    Floorplan plan = wiring.scene.plan;
    Set<String> timed = plan.groups().flatCollect(group -> group).toSet();
    Set<String> held = new HashSet<>(timed);
    // The 45-degree wires are nearly always legal, so they are checked only once something fails.
    SignOff base =
        new SignOff(
            Corners.drawn(wiring, budget.cutShort(), trace -> true, budget::over),
            Lists.immutable.empty());
    for (int attempt = 0; attempt < TRIES && !budget.over(); attempt++) {
      AnyAngle free =
          new AnyAngle(
              plan,
              base.nets(),
              held,
              net -> artwork.wires(net, net.width()),
              net -> widest(wiring, net));
      free.run(budget);
      Set<String> narrowed = new HashSet<>();
      for (boolean again = true; again; ) {
        ImmutableList<Violation> faults = SignOff.faults(plan, free.nets(), artwork, budget);
        if (faults.isEmpty()) {
          return new SignOff(
              free.nets(),
              base.notes().newWithAll(notes(narrowed.size(), held.size() - timed.size())));
        }
        Map<String, Point> blamed = blamed(plan, faults);
        MutableList<String> wide =
            Lists.mutable
                .withAll(blamed.keySet())
                .select(
                    net ->
                        !budget.over()
                            && free.narrow(net, Objects.requireNonNull(blamed.get(net))));
        narrowed.addAll(wide);
        again = wide.notEmpty();
        held.addAll(again ? Set.of() : blamed.keySet());
      }
      base = attempt == 0 ? SignOff.run(wiring, plain, artwork, budget) : base;
    }
    SignOff checked = SignOff.run(wiring, plain, artwork, budget);
    return budget.over()
        ? checked
        : new SignOff(
            checked.nets(),
            checked
                .notes()
                .newWith(
                    "the wires keep to 45 degrees, since they failed the design check at other angles"));
  }

  private static WireRule widest(Wiring wiring, PlanNet net) {
    Floorplan plan = wiring.scene.plan;
    WireRule rule = new WireRule(net.width(), net.spacing(), plan.grid(), true);
    int width = plan.finish().widest().getIfAbsentValue(net.name(), 0);
    return width > rule.width() ? wiring.scene.widened(rule, width) : rule;
  }

  /** The nets that have wires at the faults, each with one of those. */
  private static Map<String, Point> blamed(Floorplan plan, ImmutableList<Violation> faults) {
    Set<String> names = plan.nets().collect(PlanNet::name).toSet();
    Map<String, Point> blamed = new LinkedHashMap<>();
    for (Violation fault : faults.select(each -> each.at() != null)) {
      fault
          .metal()
          .select(
              metal ->
                  names.contains(metal.net())
                      && (metal.source().isWiring() || fault.metal().size() == 1))
          .each(metal -> blamed.putIfAbsent(metal.net(), fault.at()));
    }
    return blamed;
  }

  private static List<String> notes(int narrowed, int held) {
    MutableList<String> notes = Lists.mutable.empty();
    if (narrowed > 0) {
      notes.add(
          "finishing left "
              + Words.count(narrowed, "net")
              + " narrow in places, since the wider form failed the design check");
    }
    if (held > 0) {
      notes.add(
          "finishing left "
              + Words.count(held, "net")
              + " at 45 degrees, since the free form failed the design check");
    }
    return notes;
  }
}
