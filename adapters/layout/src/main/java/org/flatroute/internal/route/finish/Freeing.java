package org.flatroute.internal.route.finish;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.route.angle.AnyAngle;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * Finishes wires at any angle. A net that then fails the check is narrowed at the fault. If that is
 * not enough, the work is done again with its ends as they were, then with the net held at 45
 * degrees; and in the end all are.
 */
final class Freeing {
  private static final int TRIES = 6;

  private final Wiring wiring;
  private final Floorplan plan;
  private final DesignCheck.Artwork artwork;
  private final Budget budget;

  /** The nets whose free form has failed once, and then also with its ends as they were. */
  private final Set<String> anchored = new HashSet<>();

  private final Set<String> held = new HashSet<>();

  private Freeing(Wiring wiring, DesignCheck.Artwork artwork, Budget budget) {
    this.wiring = wiring;
    this.artwork = artwork;
    this.budget = budget;
    plan = wiring.scene.plan;
  }

  static SignOff run(Wiring wiring, PlainWires plain, DesignCheck.Artwork artwork, Budget budget) {
    Freeing freeing = new Freeing(wiring, artwork, budget);
    // The 45-degree wires are nearly always legal, so they are checked only once something fails.
    ImmutableList<NetRoute> drawn =
        Corners.drawn(wiring, budget.cutShort(), trace -> true, budget::over);
    SignOff free =
        budget.over() ? null : freeing.attempt(new SignOff(drawn, Lists.immutable.empty()));
    if (free != null) {
      return free;
    }
    SignOff checked = SignOff.run(wiring, plain, artwork, budget);

    for (int tries = 1; tries < TRIES && free == null && !budget.over(); tries++) {
      free = freeing.attempt(checked);
    }
    if (free != null) {
      return free;
    }
    return budget.over()
        ? checked
        : new SignOff(
            checked.nets(),
            checked
                .notes()
                .newWith(
                    "the wires keep to 45 degrees, since they failed the design check at other angles"));
  }

  /** Null if the wires fail the check; the nets to blame are then held. */
  private @Nullable SignOff attempt(SignOff slanted) {
    AnyAngle free =
        new AnyAngle(
            plan,
            slanted.nets(),
            plan.groups().flatCollect(group -> group).toSet().withAll(held),
            anchored,
            net -> SignOff.metal(net, artwork),
            this::widest);
    free.run(budget);
    Set<String> narrowed = new HashSet<>();
    while (true) {
      ImmutableList<NetRoute> nets = free.nets();
      Map<String, Point> blamed = SignOff.blamed(plan, nets, artwork, budget);
      if (blamed == null) {
        return new SignOff(nets, slanted.notes().newWithAll(notes(narrowed.size(), held.size())));
      }

      MutableList<String> wide =
          Lists.mutable
              .withAll(blamed.keySet())
              .select(
                  net ->
                      !budget.over() && free.narrow(net, Objects.requireNonNull(blamed.get(net))));
      if (wide.isEmpty()) {
        blamed.keySet().stream().filter(net -> !anchored.add(net)).forEach(held::add);
        return null;
      }
      narrowed.addAll(wide);
    }
  }

  private WireRule widest(PlanNet net) {
    WireRule rule = new WireRule(net.width(), net.spacing(), plan.grid(), true);
    int width = plan.finish().widest().getIfAbsentValue(net.name(), 0);
    return width > rule.width() ? wiring.scene.widened(rule, width) : rule;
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
