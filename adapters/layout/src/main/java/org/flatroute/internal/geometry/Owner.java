package org.flatroute.internal.geometry;

import org.jspecify.annotations.Nullable;

/** What a {@link Piece} is a part of. */
public sealed interface Owner {
  /** What lies beyond the die's edge. */
  record Outside() implements Owner {}

  /**
   * Fixed metal on which no wire may end.
   *
   * @param port whether it is a top-level pin, which its own net's wires may come near
   */
  record Fixed(@Nullable String net, boolean port) implements Owner {}

  /** Fixed metal of a net to route, by the index of its group of pins. */
  record Pins(int group) implements Owner {}

  /** A new wire, by its number. */
  record Wire(long number) implements Owner {}

  /** Room that is held for something still to come, by an index that its holder chooses. */
  record Reserved(int index) implements Owner {}
}
