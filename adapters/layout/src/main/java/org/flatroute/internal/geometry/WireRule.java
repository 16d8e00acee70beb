package org.flatroute.internal.geometry;

import org.jspecify.annotations.Nullable;

/**
 * The rules of a wire, in database units.
 *
 * @param grid the manufacturing grid, on which centre lines lie
 * @param allow45 whether it may run at 45 degrees
 * @param mate the one net that it may come nearer to, if any
 */
public record WireRule(int width, int spacing, int grid, boolean allow45, @Nullable Mate mate) {
  /** The wire's own net, and the other of its pair, between which a gap is enough. */
  public record Mate(String own, String other, int gap) {}

  public WireRule(int width, int spacing, int grid, boolean allow45) {
    this(width, spacing, grid, allow45, null);
  }

  /** Room for tools to round the outline of a slanted wire, in the units of a diagonal frame. */
  private static final int ROUNDING = 2;

  /** Half the width, rounded up. */
  public long half() {
    return (width + 1L) / 2;
  }

  /** Half the width in the units of the heading's frame. */
  public long half(int heading) {
    if (!Heading.diagonal(heading)) {
      return half();
    }
    // In GDSII the edges are on the grid, and a routing is the same whichever format it goes to.
    long slant = Octagon.slant(half());
    // An even number, so that the corners of a slanted end are whole points.
    return Math.min((Math.max(slant + ROUNDING, up(slant)) + 1) & ~1, 2 * half());
  }

  /** Half the width in the units of the heading's frame, however a tool rounds the outline. */
  public long leastHalf(int heading) {
    return Heading.diagonal(heading) ? (long) ((double) (width / 2) * Math.sqrt(2)) : width / 2;
  }

  /** The least distance between the centre lines of two wires. */
  public long pitch() {
    return up(2 * half() + spacing);
  }

  /** The distance on the grid from the centre line of a wire beside it, in the heading's frame. */
  public long distance(WireRule other, int heading) {
    return distance(other, heading, Math.max(spacing, other.spacing));
  }

  /** The same for the two wires of a pair. */
  public long inPair(WireRule other, int heading) {
    return mate == null ? distance(other, heading) : distance(other, heading, mate.gap);
  }

  private long distance(WireRule other, int heading, long gap) {
    return Heading.diagonal(heading)
        ? up(half(1) + other.half(1) + Octagon.slant(gap))
        : up(half()) + up(other.half()) + up(gap);
  }

  /** How much further than a finer wire it keeps from an obstacle, in the heading's frame. */
  public long margin(WireRule finer, int heading) {
    return Heading.diagonal(heading)
        ? up(half(1) - finer.half(1) + Octagon.slant(spacing) - Octagon.slant(finer.spacing))
        : up(half()) - up(finer.half()) + up(spacing) - up(finer.spacing);
  }

  /** The difference between one allowed heading and the next. */
  public int step() {
    return allow45 ? 1 : 2;
  }

  /** The metal round a bend at the origin. Where wires may be slanted, a corner can be cut off. */
  public Octagon brush() {
    return Octagon.centred(half(), allow45 ? half(1) : 2 * half());
  }

  /** The metal round a right-angled bend at the origin. */
  public Octagon square() {
    return Octagon.box(-half(), -half(), half(), half());
  }

  /** The flush end, at the origin, of a wire with this heading. */
  public Octagon end(int heading) {
    long side = half(heading);
    return Octagon.at(Heading.point(heading, 0, side))
        .hull(Octagon.at(Heading.point(heading, 0, -side)));
  }

  public long up(long value) {
    return -down(-value);
  }

  public long down(long value) {
    return Math.floorDiv(value, grid) * grid;
  }

  /** The last position, up to {@code along}, at which the line passes through a grid point. */
  public long down(int heading, long along, long offset) {
    long step = (long) grid << (heading & 1);
    return offset + Math.floorDiv(along - offset, step) * step;
  }

  /** The first position, from {@code along}, at which the line passes through a grid point. */
  public long up(int heading, long along, long offset) {
    return -down(heading, -along, -offset);
  }
}
