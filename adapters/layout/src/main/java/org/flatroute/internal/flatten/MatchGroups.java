package org.flatroute.internal.flatten;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.engine.internal.primitives.DisjointSets;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Terminal;

/** Finds the nets whose lengths an option asks to match. */
final class MatchGroups {
  private static final String OPTION = "--match";

  private MatchGroups() {}

  /** The group of the nets to route that are named. */
  static Floorplan.MatchGroup of(
      LayoutOptions.Match match,
      ListIterable<PlanNet> nets,
      Design design,
      Predicate<String> named,
      StandingLines old,
      Set<String> notes) {
    ImmutableList<String> members =
        nets.collect(PlanNet::name).select(named::test).toList().toImmutable();
    String patterns = Words.quote(match.nets().makeString(","));
    if (members.size() < 2) {
      throw Fault.NO_MATCH.at(
          OPTION,
          0,
          "a group needs two or more nets to route, and "
              + patterns
              + " has "
              + (members.isEmpty() ? "none" : "only " + members.getFirst()));
    }
    Set<String> routed = members.toSet();
    MutableList<String> others = Lists.mutable.empty();
    for (Design.Net net : design.nets().values()) {

      if (named.test(net.name()) && !routed.contains(net.name())) {
        others.add(net.name());
      }
    }
    for (PlanNet net : nets.select(each -> routed.contains(each.name()))) {
      old.requireOnLayer(OPTION, net);
      int ends = ends(net.terminals());
      if (ends > 2) {
        throw Fault.CONFLICT.at(
            OPTION,
            0,
            "net "
                + net.name()
                + " has "
                + ends
                + " separate pins, so there is more than one way through it and no one length to match; take it out of "
                + patterns);
      }
    }
    if (others.notEmpty()) {
      notes.add(OPTION + " leaves out nets that are not to be routed: " + others.makeString(", "));
    }
    double tolerance =
        match.tolerance().multiply(BigDecimal.valueOf(design.library().units())).doubleValue();
    if (tolerance < 0 || tolerance > Fault.MAX_COORDINATE) {
      throw Fault.RULE.at(
          OPTION,
          0,
          "expected a tolerance from 0 to "
              + design.library().microns(Fault.MAX_COORDINATE)
              + ", found "
              + match.tolerance());
    }
    return new Floorplan.MatchGroup(
        members,
        (long) tolerance,
        old.of(OPTION, nets.select(each -> routed.contains(each.name()))));
  }

  /** Pins that touch, such as a bump and the top-level pin on it, are one end. */
  private static int ends(ImmutableList<Terminal> pins) {
    DisjointSets joined = new DisjointSets(pins.size());
    for (int i = 0; i < pins.size(); i++) {
      for (int j = 0; j < i; j++) {
        Terminal a = pins.get(i);
        Terminal b = pins.get(j);
        if (Objects.equals(a.via(), b.via()) && a.shape().intersects(b.shape())) {
          joined.join(i, j);
        }
      }
    }
    return (int) IntStream.range(0, pins.size()).filter(i -> joined.root(i) == i).count();
  }
}
