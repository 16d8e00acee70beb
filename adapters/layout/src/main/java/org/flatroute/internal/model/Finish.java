package org.flatroute.internal.model;

import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.map.ImmutableMap;

/**
 * What is done with the room that legal wires leave.
 *
 * @param spread the gap that wires keep where they can; 0 for the shortest wires; or {@link #USUAL}
 * @param meanderGap the gap between a meander's legs, or {@link #USUAL}
 * @param widest for each net that may grow, by name: to what width
 * @param anyAngle whether wires may run at any angle
 */
public record Finish(
    int spread, int meanderGap, ImmutableMap<String, Integer> widest, boolean anyAngle) {
  /** Twice the spacing. */
  public static final int USUAL = -1;

  /** The shortest wires, at their least width. */
  public static final Finish PLAIN = new Finish(0, USUAL, Maps.immutable.empty(), false);

  /** The gap that a wire with this spacing keeps where it can. */
  public long spreadAt(int spacing) {
    return spread == USUAL ? 2L * spacing : Math.max(spread, spacing);
  }
}
