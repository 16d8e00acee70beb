package org.flatroute.internal.route.match;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.internal.io.Microns;
import org.flatroute.internal.model.Floorplan;

/** Says in a report how well the lengths of each group are matched. */
public final class Spreads {
  private Spreads() {}

  /** The report with its groups, and a note on each that is routed and yet not met. */
  public static Report addTo(Report report, Floorplan plan, boolean stopped) {
    if (plan.matches().isEmpty()) {
      return report;
    }
    MutableMap<String, NetRoute> byName =
        plan.timed(report.nets()).toMap(NetRoute::name, net -> net);
    MutableList<Report.Match> matches = Lists.mutable.empty();
    MutableList<String> notes = report.notes().toList();
    Microns microns = new Microns(plan.unitsPerMicron());
    MatchedLength measure = new MatchedLength(plan);
    for (Floorplan.MatchGroup group : plan.matches()) {
      MutableList<NetRoute> routed =
          group.nets().collect(byName::get).select(NetRoute::routed).toSortedListBy(measure::of);
      long spread =
          routed.isEmpty() ? 0 : measure.of(routed.getLast()) - measure.of(routed.getFirst());
      boolean complete = routed.size() == group.nets().size();
      matches.add(
          new Report.Match(
              group.nets(), group.tolerance(), spread, complete && spread <= group.tolerance()));
      if (complete && spread > group.tolerance()) {
        NetRoute shortest = routed.getFirst();
        long least = measure.of(routed.getLast()) - group.tolerance();
        int more = routed.count(net -> measure.of(net) < least) - 1;
        notes.add(
            ("lengths are not matched within " + microns.of((double) group.tolerance()) + " um: ")
                + (shortest.name() + " is " + microns.of((double) spread) + " um shorter than ")
                + (routed.getLast().name() + ", and ")
                + cause(plan, shortest, routed.getLast(), stopped)
                + (more == 0
                    ? ""
                    : "; "
                        + more
                        + " more of the group "
                        + (more == 1 ? "is" : "are")
                        + " too short"));
      }
    }
    return report.withNotes(notes.toImmutable()).withMatches(matches.toImmutable());
  }

  private static String cause(
      Floorplan plan, NetRoute shortest, NetRoute longest, boolean stopped) {
    if (plan.standing().containsKey(shortest.name())) {
      return "keeps its old wire; --reroute " + shortest.name() + " would lengthen it";
    }
    if (shortest.paths().isEmpty()) {
      return "has no wire to lengthen";
    }
    if (plan.pairs()
        .anySatisfy(pair -> pair.nets().containsAllArguments(shortest.name(), longest.name()))) {
      return "the wires of a pair grow only together";
    }
    return stopped ? "the run was stopped or out of time" : "no room was found for its meanders";
  }
}
