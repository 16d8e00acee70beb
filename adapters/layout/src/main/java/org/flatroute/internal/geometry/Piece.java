package org.flatroute.internal.geometry;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.jspecify.annotations.Nullable;

/** A convex part of something that wires must keep clear of. */
public final class Piece {
  /** Where a stretch of new wire leaves a group of pins that is at least as wide as it. */
  public record Exit(Owner pins, int heading) {}

  public final Octagon shape;
  public final Owner owner;
  public final String label;

  /** The pins on which this stretch of wire ends. */
  public final ImmutableList<Exit> exits;

  final int spacing;
  private final boolean waiver;

  /** Its net, where that may matter to a wire of a pair. */
  private @Nullable String net;

  /** Whether its spacing is only that of its net's wires, which a pair's gap overrides. */
  private boolean ruled;

  /** The box round it, which spares most queries a look at its shape. */
  final long minX;

  final long maxX;
  final long minY;
  final long maxY;

  /** Its number among those in its {@link Bins}. */
  int slot;

  private Piece(
      Octagon shape,
      int spacing,
      boolean waiver,
      Owner owner,
      String label,
      ImmutableList<Exit> exits) {
    this.shape = shape;
    this.spacing = spacing;
    this.waiver = waiver;
    this.owner = owner;
    this.label = label;
    this.exits = exits;
    minX = shape.minX();
    maxX = shape.maxX();
    minY = shape.minY();
    maxY = shape.maxY();
  }

  /** A part of fixed metal; with a waiver, its own spacing holds even where a wire's is larger. */
  public static Piece fixed(Octagon shape, int spacing, boolean waiver, Owner owner, String label) {
    return new Piece(shape, spacing, waiver, owner, label, Lists.immutable.empty());
  }

  /** Something that wires may touch, but not overlap. */
  public static Piece touchable(Octagon shape, Owner owner, String label) {
    return new Piece(shape, 0, true, owner, label, Lists.immutable.empty());
  }

  /** New metal. */
  public static Piece of(
      Octagon shape, WireRule rule, Owner owner, String label, ImmutableList<Exit> exits) {
    Piece piece = new Piece(shape, rule.spacing(), false, owner, label, exits);
    piece.net = rule.mate() == null ? null : rule.mate().own();
    piece.ruled = true;
    return piece;
  }

  /** Names the net of fixed metal, and returns the piece. */
  public Piece on(@Nullable String itsNet) {
    net = itsNet;
    return this;
  }

  /** How far the metal of a wire must stay away. */
  public long clearance(WireRule rule) {
    long usual = waiver ? spacing : Math.max(spacing, rule.spacing());
    WireRule.Mate mate = rule.mate();
    return mate == null || !mate.other().equals(net)
        ? usual
        : Math.min(usual, Math.max(mate.gap(), ruled ? 0 : spacing));
  }

  /** Where the centre of the brush may not be; its boundary is allowed. */
  public Octagon keepOut(WireRule rule, Octagon brush) {
    return shape.plus(brush, clearance(rule));
  }

  /** Whether a wire's metal would be too near if it filled the area. */
  public boolean blocks(Octagon metal, WireRule rule) {
    return shape.within(metal, clearance(rule));
  }
}
