package org.flatroute.internal.format.gds;

import java.math.BigDecimal;
import java.math.MathContext;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.io.Microns;
import org.jspecify.annotations.Nullable;

/**
 * The design's units. They are the file's if a whole number of those make a micron; otherwise they
 * are finer, and the file's unit is a grid.
 *
 * @param units the design's units in a micron
 * @param step the design's units in one of the file's
 */
record Scale(int units, int step) {
  private static final int FINEST = 1_000_000;

  /** Some tools write the unit with the precision of a float. */
  private static final double TOLERANCE = 1e-7;

  static Scale of(GdsLibrary library) {
    for (int units = 1; units <= FINEST && library.unit <= FINEST; units++) {
      double step = units * library.unit;
      if (Math.abs(step - Math.rint(step)) < TOLERANCE * step) {
        return new Scale(units, (int) Math.rint(step));
      }
    }
    throw GdsFault.LIMIT.of(
        library.source,
        ("the database unit is " + new BigDecimal(library.unit, new MathContext(6)))
            + " um; the limits are 0.000001 um and 1 m");
  }

  /** The manufacturing grid, in the design's units. */
  int grid(@Nullable BigDecimal microns) {
    if (microns == null) {
      return step;
    }
    double grid = microns.doubleValue() * units;
    double steps = Math.rint(grid / step);
    if (steps < 1 || grid > Fault.MAX_COORDINATE / 1e3 || Math.abs(grid / step - steps) > 1e-6) {
      throw GdsFault.OPTION.of(
          "--manufacturing-grid",
          ("expected a multiple of the database unit, " + microns().um(step))
              + (", up to " + microns().um(Fault.MAX_COORDINATE / 1e3) + "; found " + microns));
    }
    return (int) steps * step;
  }

  Microns microns() {
    return new Microns(units);
  }
}
