package org.flatroute.internal.change;

import java.util.BitSet;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.Report;

/**
 * The outcome of a trial.
 *
 * @param lifted the wires that are gone
 * @param report has the new wires of the nets that were routed, and no other nets
 */
record Moves(BitSet lifted, Report report) {
  /** The nets that lack a connection, and those of the pairs and groups that are not met. */
  MutableList<String> failing() {
    MutableList<String> nets = open();
    report.pairs().reject(Report.Pair::met).flatCollect(Report.Pair::nets, nets);
    return report
        .matches()
        .reject(Report.Match::met)
        .flatCollect(Report.Match::nets, nets)
        .distinct();
  }

  MutableList<String> open() {
    return report.nets().collectIf(net -> !net.routed(), NetRoute::name, Lists.mutable.empty());
  }

  boolean isComplete() {
    return report.status() == Report.Status.ROUTED;
  }

  /** How many connections it lacks. */
  long lack() {
    return report.nets().sumOfInt(net -> net.routed() ? 0 : Math.max(1, net.opens().size()));
  }
}
