package org.flatroute.internal.flatten;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.PlanNet;

/** Finds the nets that an option asks to run side by side. */
final class NetPairs {
  private static final String OPTION = "--pair";

  private NetPairs() {}

  static ImmutableList<Floorplan.Pair> of(
      LayoutOptions options,
      ListIterable<PlanNet> nets,
      WireRules rules,
      StandingLines old,
      Set<String> notes) {
    if (options.pairs().isEmpty() && (options.pairGap() != null || options.pairSkew() != null)) {
      notes.add("--pair-gap and --pair-skew have no effect without " + OPTION);
    }
    Set<String> taken = new HashSet<>();
    return options
        .pairs()
        .collect(
            pair ->
                Lists.immutable
                    .with(pair.first(), pair.second())
                    .collect(name -> member(name, nets, old, taken)))
        .collect(
            both ->
                new Floorplan.Pair(
                    both.collect(PlanNet::name),
                    rules.pairGap(both.collectInt(PlanNet::width).max()),
                    rules.pairSkew(),
                    old.of(OPTION, both)));
  }

  private static PlanNet member(
      String pattern, ListIterable<PlanNet> nets, StandingLines old, Set<String> taken) {
    ListIterable<PlanNet> named = nets.select(net -> Names.matches(pattern, net.name()));
    if (named.size() != 1) {
      throw Fault.NO_MATCH.at(
          OPTION,
          0,
          Words.quote(pattern) + " names " + named.size() + " of the nets to route, not one");
    }
    PlanNet net = named.getOnly();
    old.requireOnLayer(OPTION, net);
    String fault = "";
    if (!taken.add(net.name())) {
      fault = "is named twice; a net can be in one pair only";
    } else if (net.terminals().size() != 2) {
      fault =
          "has " + net.terminals().size() + " pins on the layer; a net of a pair needs exactly two";
    }
    if (!fault.isEmpty()) {
      throw Fault.CONFLICT.at(OPTION, 0, "net " + net.name() + " " + fault);
    }
    return net;
  }
}
