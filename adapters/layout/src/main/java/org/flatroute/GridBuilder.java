package org.flatroute;

import java.util.Arrays;
import org.eclipse.collections.api.factory.Lists;
import org.flatroute.internal.format.grid.GridNetlist;
import org.flatroute.internal.layout.GridLayout;

/**
 * Builds a grid layout in code. Cells count from 0 and have four neighbours. A fault, such as a
 * terminal outside the grid or on a block, is an {@link InputException}. Not thread-safe.
 */
public final class GridBuilder {
  private final String name;
  private final GridNetlist netlist;
  private final LayoutOptions options;

  /** Starts an empty grid; the name is used in messages, pictures and DEF. */
  public GridBuilder(String name, int width, int height) {
    this.name = name;
    netlist = new GridNetlist(name, 0, width, height);
    options = LayoutOptions.defaults();
  }

  private GridBuilder(GridLayout grid) {
    name = grid.title();
    netlist = new GridNetlist(name, grid.problem());
    options = grid.options();
  }

  /**
   * Starts with a grid that was read or built, which stays as it is. The terminals of nets that its
   * options left out are blocks.
   *
   * @throws IllegalArgumentException for any other layout; {@link LayoutBuilder#from} edits those
   */
  public static GridBuilder from(Layout layout) {
    if (layout instanceof GridLayout grid) {
      return new GridBuilder(grid);
    }
    throw new IllegalArgumentException(
        "only a grid can be edited here; a layout with shapes needs LayoutBuilder.from");
  }

  /** Blocks the rectangle between two opposite corners, both included. */
  public GridBuilder block(Point corner, Point opposite) {
    netlist.block(0, corner.x(), corner.y(), opposite.x(), opposite.y());
    return this;
  }

  /** Adds a net that joins two or more terminals as one tree. */
  public GridBuilder net(String netName, Point... terminals) {
    int[] coordinates = new int[2 * terminals.length];
    Arrays.setAll(coordinates, i -> i % 2 == 0 ? terminals[i / 2].x() : terminals[i / 2].y());
    netlist.net(0, netName, coordinates);
    return this;
  }

  /** Frees the rectangle between two opposite corners, both included, of all blocks. */
  public GridBuilder unblock(Point corner, Point opposite) {
    netlist.unblock(corner.x(), corner.y(), opposite.x(), opposite.y());
    return this;
  }

  /** Puts a terminal on another cell. */
  public GridBuilder move(Point terminal, Point to) {
    netlist.move(terminal, to);
    return this;
  }

  /** Takes a terminal off its net, which must keep two. */
  public GridBuilder remove(Point terminal) {
    netlist.move(terminal, null);
    return this;
  }

  /** Gives a net one more terminal. */
  public GridBuilder connect(String netName, Point terminal) {
    netlist.connect(netName, terminal);
    return this;
  }

  /** Takes away a net and its terminals. */
  public GridBuilder removeNet(String netName) {
    netlist.removeNet(netName);
    return this;
  }

  /** The layout so far; later calls on the builder do not change it. */
  public Layout build() {
    return new GridLayout(name, netlist.problem(Lists.immutable.empty()), options);
  }
}
