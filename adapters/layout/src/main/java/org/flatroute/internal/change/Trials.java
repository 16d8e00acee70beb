package org.flatroute.internal.change;

import java.util.BitSet;
import java.util.Set;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.NetRoute;
import org.flatroute.Report;
import org.flatroute.engine.SolveOptions;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A design, with wires that stay unless they are lifted. */
interface Trials {
  /** A wire that may be lifted. */
  record Wire(String net, Geometry shape) {}

  ImmutableList<Wire> wires();

  /** The widest pitch of the design's nets. */
  double pitch();

  /** The box round the net's pins. */
  Envelope pins(String net);

  /** The same kind of shape for new wires. */
  Geometry shape(NetRoute net);

  /** The net before the change, if it had wires then. */
  default @Nullable NetRoute earlier(String net) {
    return null;
  }

  /** The gap that is surely enough between two such shapes. */
  double clearance();

  /** Soon gives up. Its wires are finished and checked only if they are complete. */
  Report attempt(BitSet lifted, Set<String> nets, Envelope window, SolveOptions options);

  /** Routes some nets on the whole die, or proves that the wires which stay leave them no way. */
  Report route(BitSet lifted, Set<String> nets, SolveOptions options);

  /** Whether these new wires are legal beside those that stay. */
  boolean holds(BitSet lifted, ImmutableList<NetRoute> nets);
}
