/**
 * Routes a late change round wires that are already there: those of an earlier report, or a
 * design's old ones. {@link org.flatroute.internal.change.FewestMoves} finds which of them must
 * move, by trials that route a part of the design.
 *
 * <p>A proof comes only from a trial without any wire that may move. What is returned as complete
 * has passed the check together with the wires that stay.
 */
@NullMarked
package org.flatroute.internal.change;

import org.jspecify.annotations.NullMarked;
