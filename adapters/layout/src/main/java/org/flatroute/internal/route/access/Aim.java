package org.flatroute.internal.route.access;

import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;

/**
 * The offsets at which a wire with one heading points at the middle of a pin. The middle of a long
 * pin is a line, and its core is what is left when 35% of its short side is taken off all round.
 *
 * @param size the pin's short side, as the wire that a way round it to its core is worth; or 0
 */
public record Aim(int heading, long right, long left, long coreRight, long coreLeft, double size) {
  /** A little more than 35%, for rounding. */
  private static final double RIM = 0.36;

  /** A pin is long if its long side is over so many times its short one. */
  private static final double LONG = 2.5;

  private static final Aim ANYWHERE =
      new Aim(0, Integer.MIN_VALUE * 4L, Integer.MAX_VALUE * 4L, Long.MIN_VALUE, Long.MAX_VALUE, 0);

  /** The middle and the core of a pin, and its short side. */
  record Target(Octagon middle, Octagon core, double size) {
    /** For metal that has no middle. */
    static final Target NONE = of(Octagon.box(0, 0, 0, 0));

    static Target of(Octagon pin) {
      double size = pin.thickness();
      boolean isLong =
          (double) Math.max(pin.maxX() - pin.minX(), pin.maxY() - pin.minY()) > LONG * size;
      Octagon middle = isLong ? pin.shrunk((long) (size / 2)) : Octagon.at(pin.centre());
      return new Target(middle, pin.shrunk((long) (size * RIM)), size);
    }

    Aim aim(int heading) {
      if (this == NONE) {
        return ANYWHERE;
      }
      long right = core.right(heading);
      long left = core.left(heading);
      long one = Math.max(right, Math.min(left, middle.right(heading)));
      long other = Math.max(right, Math.min(left, middle.left(heading)));
      return new Aim(heading, Math.min(one, other), Math.max(one, other), right, left, size);
    }
  }

  /** The offset nearest to this one that points at the middle. */
  public long nearest(long offset) {
    return Math.max(right, Math.min(left, offset));
  }

  /** By how far a wire at this offset misses the middle. */
  public double miss(long offset) {
    return Heading.length(heading, Math.abs(offset - nearest(offset)));
  }

  /** Whether a wire at this offset points at the core. */
  public boolean hits(long offset) {
    return coreRight <= offset && offset <= coreLeft;
  }
}
