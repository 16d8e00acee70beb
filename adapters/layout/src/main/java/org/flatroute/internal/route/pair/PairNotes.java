package org.flatroute.internal.route.pair;

import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.internal.io.Microns;
import org.flatroute.internal.model.Floorplan;

/** Says in a report how well each pair keeps together. */
public final class PairNotes {
  private PairNotes() {}

  /** The report with its pairs, and a note on each that is routed and yet not met. */
  public static Report addTo(Report report, Floorplan plan) {
    ImmutableList<NetRoute> timed = plan.timed(report.nets());
    ImmutableList<Report.Pair> pairs =
        plan.pairs().collect(pair -> Coupling.of(plan, pair, members(timed, pair.nets())));
    MutableList<String> notes = report.notes().toList();
    Microns microns = new Microns(plan.unitsPerMicron());
    for (Report.Pair pair : pairs.reject(Report.Pair::met)) {
      ImmutableList<NetRoute> nets = members(timed, pair.nets());
      long longer = nets.collectLong(NetRoute::length).max();
      if (nets.allSatisfy(NetRoute::routed)) {
        notes.add(
            ("the pair "
                    + pair.nets().makeString(", ")
                    + " is not met: "
                    + cause(pair.nets().select(plan.standing()::containsKey))
                    + "; they are together for ")
                + (microns.of((double) pair.together())
                    + " of "
                    + microns.of((double) longer)
                    + " um, with a skew of "
                    + microns.of((double) pair.skew())
                    + " um"));
      }
    }
    return report.withNotes(notes.toImmutable()).withPairs(pairs);
  }

  private static ImmutableList<NetRoute> members(
      ImmutableList<NetRoute> nets, ImmutableList<String> names) {
    return nets.select(net -> names.contains(net.name()));
  }

  private static String cause(ImmutableList<String> standing) {
    String remedy = ", which --reroute " + standing.makeString(",") + " would replace";
    return switch (standing.size()) {
      case 0 -> "no room was found for both wires side by side at equal lengths";
      case 1 -> "no wire of equal length was found beside the old one" + remedy;
      default -> "both keep their old wires" + remedy;
    };
  }
}
