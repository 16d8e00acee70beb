/**
 * Frees legal 45-degree wires to run at any angle: {@link
 * org.flatroute.internal.route.angle.AnyAngle} pulls them taut, spreads them and widens them.
 *
 * <p>A wire changes only where its new pieces keep clear of all other metal as that lies, with room
 * for rounding, so the work may stop at any time. The caller must still check the result.
 */
@NullMarked
package org.flatroute.internal.route.angle;

import org.jspecify.annotations.NullMarked;
