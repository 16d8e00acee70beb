package org.flatroute.internal.format.grid;

import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.api.list.primitive.MutableIntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.InputException;
import org.flatroute.Point;
import org.flatroute.engine.GridProblem;
import org.flatroute.engine.GridProblem.Block;
import org.flatroute.engine.Net;
import org.flatroute.engine.Problem;
import org.flatroute.internal.io.Wildcard;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Cells;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** A grid netlist as it is collected. Each fault is named with the line that brought it. */
public final class GridNetlist {
  static final int MAX_BLOCKS = 1_000_000;
  static final int MAX_TERMINALS = 1_000_000;

  private final String source;
  private final int width;
  private final int height;
  private final MutableList<Block> blocks = Lists.mutable.empty();
  private final IntArrayList blockLines = new IntArrayList();
  private final MutableList<Net> nets = Lists.mutable.empty();
  private final IntArrayList netLines = new IntArrayList();
  private final ObjectIntHashMap<String> netByName = new ObjectIntHashMap<>();
  private final IntIntHashMap netByCell = new IntIntHashMap();

  /** Starts an empty grid. Here and below, the line is 0 for a grid that is built in code. */
  public GridNetlist(String source, int line, int width, int height) {
    this.source = source;
    this.width = width;
    this.height = height;
    if (width < 1 || height < 1) {
      throw error(
          line,
          "GRID-004",
          "expected a positive width and height, found " + width + " x " + height);
    }
    if ((long) width * height > GridProblem.MAX_CELLS) {
      throw tooMany(source, line, GridProblem.MAX_CELLS, "cells");
    }
  }

  /** Starts with the blocks and nets of a grid. */
  public GridNetlist(String source, GridProblem grid) {
    this(source, 0, grid.width(), grid.height());
    grid.blocks().each(block -> block(0, block.x1(), block.y1(), block.x2(), block.y2()));
    grid.nets().each(net -> net(0, net.name(), coordinates(net.terminals())));
  }

  private int[] coordinates(IntList cells) {
    return IntStream.range(0, 2 * cells.size())
        .map(i -> i % 2 == 0 ? cells.get(i / 2) % width : cells.get(i / 2) / width)
        .toArray();
  }

  static InputException tooMany(String source, int line, long limit, String what) {
    return new InputException(
        source, line, "GRID-011", "more than the limit of " + limit + " " + what);
  }

  /** Blocks the rectangle between two opposite corners. */
  public void block(int line, int x1, int y1, int x2, int y2) {
    requireInside(line, "the block's corner", x1, y1);
    requireInside(line, "the block's corner", x2, y2);
    if (blocks.size() == MAX_BLOCKS) {
      throw tooMany(source, line, MAX_BLOCKS, "blocks");
    }
    blocks.add(new Block(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)));
    blockLines.add(line);
  }

  /** Frees the rectangle between two opposite corners. */
  public void unblock(int x1, int y1, int x2, int y2) {
    requireInside(0, "the corner", x1, y1);
    requireInside(0, "the corner", x2, y2);
    Block hole = new Block(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    MutableList<Block> left = blocks.flatCollect(block -> without(block, hole));
    blocks.clear();
    blockLines.clear();
    left.each(block -> block(0, block.x1(), block.y1(), block.x2(), block.y2()));
  }

  private static List<Block> without(Block block, Block hole) {
    int low = Math.max(block.y1(), hole.y1());
    int high = Math.min(block.y2(), hole.y2());
    if (low > high || hole.x1() > block.x2() || hole.x2() < block.x1()) {
      return List.of(block);
    }
    int[][] rest = {
      {block.x1(), block.y1(), block.x2(), low - 1},
      {block.x1(), high + 1, block.x2(), block.y2()},
      {block.x1(), low, hole.x1() - 1, high},
      {hole.x2() + 1, low, block.x2(), high}
    };
    return Lists.mutable
        .with(rest)
        .collectIf(
            box -> box[0] <= box[2] && box[1] <= box[3],
            box -> new Block(box[0], box[1], box[2], box[3]));
  }

  /** Puts a terminal on another cell, or with none takes it away. */
  public void move(Point from, @Nullable Point to) {
    requireInside(0, "the terminal", from.x(), from.y());
    int cell = from.y() * width + from.x();
    if (!netByCell.containsKey(cell)) {
      throw error(0, "GRID-018", "there is no terminal at " + Cells.text(from));
    }
    int net = netByCell.get(cell);
    MutableIntList cells = nets.get(net).terminals().toList();
    if (to == null) {
      cells.remove(cell);
    } else if (!to.equals(from)) {
      cells.set(cells.indexOf(cell), freeCell(nets.get(net).name(), to));
    }
    replace(net, cells);
  }

  /** Gives a net one more terminal. */
  public void connect(String name, Point terminal) {
    int net = indexOf(name);
    replace(net, nets.get(net).terminals().newWith(freeCell(name, terminal)));
  }

  /** Takes away a net and its terminals. */
  public void removeNet(String name) {
    int gone = indexOf(name);
    nets.remove(gone);
    netLines.removeAtIndex(gone);
    netByName.clear();
    netByCell.clear();
    nets.forEachWithIndex(
        (net, i) -> {
          netByName.put(net.name(), i);
          net.terminals().forEach(cell -> netByCell.put(cell, i));
        });
  }

  private int indexOf(String name) {
    if (!netByName.containsKey(name)) {
      throw error(0, "GRID-018", "there is no net " + Words.quote(name));
    }
    return netByName.get(name);
  }

  private int freeCell(String net, Point at) {
    requireInside(0, "net " + net + ": terminal", at.x(), at.y());
    int cell = at.y() * width + at.x();
    if (netByCell.containsKey(cell)) {
      throw error(
          0,
          "GRID-007",
          terminal(net, cell) + " also belongs to net " + nets.get(netByCell.get(cell)).name());
    }
    return cell;
  }

  private void replace(int index, IntList cells) {
    Net old = nets.get(index);
    if (cells.size() < 2) {
      throw error(0, "GRID-009", "net " + old.name() + " needs two or more terminals");
    }
    if (cells.size() > Net.MAX_TERMINALS) {
      throw tooMany(source, 0, Net.MAX_TERMINALS, "terminals in a net");
    }
    old.terminals().forEach(netByCell::remove);
    cells.forEach(cell -> netByCell.put(cell, index));
    nets.set(index, Net.of(old.name(), cells.toArray()));
  }

  /** Adds a net with the terminals x, y, x, y and so on. */
  public void net(int line, String name, int[] coordinates) {
    requireRoom(line, coordinates.length / 2);
    if (name.isEmpty() || name.contains(" ") || !Words.printable(name).equals(name)) {
      throw error(
          line, "GRID-010", "expected a name of visible characters, found " + Words.quote(name));
    }
    if (netByName.containsKey(name)) {
      String first = on(netLines.get(netByName.get(name)));
      throw error(line, "GRID-006", "net " + name + " is already defined" + first);
    }
    if (coordinates.length < 4) {
      throw error(line, "GRID-009", "net " + name + " needs two or more terminals");
    }
    int[] cells = new int[coordinates.length / 2];
    IntHashSet own = new IntHashSet();
    for (int i = 0; i < cells.length; i++) {
      int x = coordinates[2 * i];
      int y = coordinates[2 * i + 1];
      requireInside(line, "net " + name + ": terminal", x, y);
      cells[i] = y * width + x;
      int other = netByCell.getIfAbsent(cells[i], -1);
      if (other >= 0 || !own.add(cells[i])) {
        String clash =
            other < 0
                ? " is listed twice"
                : " also belongs to net " + nets.get(other).name() + on(netLines.get(other));
        throw error(line, "GRID-007", terminal(name, cells[i]) + clash);
      }
    }
    for (int cell : cells) {
      netByCell.put(cell, nets.size());
    }
    netByName.put(name, nets.size());
    nets.add(Net.of(name, cells));
    netLines.add(line);
  }

  /**
   * The grid with the nets that the patterns select, or all; the terminals of the rest become
   * blocks.
   */
  public GridProblem problem(ImmutableList<String> patterns) {
    GridProblem whole;
    try {
      whole = new GridProblem(width, height, blocks.toImmutable(), nets.toImmutable());
    } catch (IllegalArgumentException e) {
      throw blockedTerminal(e);
    }
    return select(whole, patterns);
  }

  private GridProblem select(GridProblem whole, ImmutableList<String> patterns) {
    if (patterns.isEmpty()) {
      return whole;
    }
    for (String pattern : patterns) {
      if (nets.noneSatisfy(net -> Wildcard.matches(pattern, net.name()))) {
        throw error(0, "GRID-015", "no net matches " + Words.quote(pattern));
      }
    }
    MutableList<Block> closed = blocks.toList();
    MutableList<Net> chosen = Lists.mutable.empty();
    for (Net net : nets) {
      if (patterns.anySatisfy(pattern -> Wildcard.matches(pattern, net.name()))) {
        chosen.add(net);
      } else {
        net.terminals()
            .forEach(at -> closed.add(new Block(at % width, at / width, at % width, at / width)));
      }
    }
    return new GridProblem(width, height, closed.toImmutable(), chosen.toImmutable());
  }

  /** Finds the lines behind the one fault that only the whole grid can show. */
  private RuntimeException blockedTerminal(IllegalArgumentException refusal) {
    STRtree index = new STRtree();
    blocks.forEachWithIndex(
        (block, i) ->
            index.insert(new Envelope(block.x1(), block.x2(), block.y1(), block.y2()), i));
    for (int net = 0; net < nets.size(); net++) {
      for (int cell : nets.get(net).terminals().toArray()) {
        List<?> hits =
            index.query(new Envelope(cell % width, cell % width, cell / width, cell / width));
        if (!hits.isEmpty()) {
          int first = hits.stream().mapToInt(Integer.class::cast).min().orElseThrow();
          String fault = terminal(nets.get(net).name(), cell) + " is inside the block";
          return error(netLines.get(net), "GRID-008", fault + on(blockLines.get(first)));
        }
      }
    }
    return refusal;
  }

  private void requireRoom(int line, int terminals) {
    if (nets.size() == Problem.MAX_NETS) {
      throw tooMany(source, line, Problem.MAX_NETS, "nets");
    }
    if (terminals > Net.MAX_TERMINALS) {
      throw tooMany(source, line, Net.MAX_TERMINALS, "terminals in a net");
    }
    if (netByCell.size() + terminals > MAX_TERMINALS) {
      throw tooMany(source, line, MAX_TERMINALS, "terminals");
    }
  }

  private void requireInside(int line, String what, int x, int y) {
    if (x < 0 || y < 0 || x >= width || y >= height) {
      String range = "whose cells run from (0, 0) to " + Cells.text(width - 1, height - 1);
      throw error(
          line, "GRID-005", what + " " + Cells.text(x, y) + " is outside the grid, " + range);
    }
  }

  private String terminal(String net, int cell) {
    return "net " + net + ": terminal " + Cells.text(cell % width, cell / width);
  }

  private static String on(int line) {
    return line > 0 ? " on line " + line : "";
  }

  private InputException error(int line, String id, String problem) {
    return new InputException(source, line, id, problem);
  }
}
