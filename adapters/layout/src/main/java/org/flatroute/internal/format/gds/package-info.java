/**
 * Reads GDSII into a design, and writes routed designs as GDSII.
 *
 * <p>Each connected piece of metal on the routing layer becomes a component with one pin, and the
 * polygons that an earlier run added become wiring. Where the format leaves a shape open, as at the
 * bend of a path, it is the shape that KLayout draws. Bad input ends in an {@code InputException}
 * that names the byte, the record and the cell.
 *
 * <p>The writer copies the input's bytes and adds one cell. It merges outlines only where that is
 * exact, so the file holds the very metal that was checked.
 */
@NullMarked
package org.flatroute.internal.format.gds;

import org.jspecify.annotations.NullMarked;
