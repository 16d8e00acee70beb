package org.flatroute.internal.route.search;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.flatroute.engine.Triangulation;
import org.flatroute.internal.route.connect.Watch;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.tinfour.common.IConstraint;
import org.tinfour.common.IQuadEdge;
import org.tinfour.common.LinearConstraint;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/**
 * The constrained Delaunay triangulation of the room between walls.
 *
 * @param walls by side of the triangulation: its wall, or null
 */
record Mesh(Triangulation room, @Nullable Wall[] walls) {
  /** Tinfour merges points closer than this divided by 100,000; ours are a sixteenth apart. */
  private static final double NOMINAL_SPACING = 2048;

  static Mesh of(MutableList<Wall> walls, Watch watch) {
    Map<Coordinate, Vertex> byPlace = new HashMap<>();
    MutableList<Vertex> vertices = Lists.mutable.empty();
    LongObjectHashMap<Wall> byEnds = new LongObjectHashMap<>();

    for (Wall wall : walls) {
      watch.tick();
      Vertex from = vertex(wall.x1(), wall.y1(), byPlace, vertices);
      Vertex to = vertex(wall.x2(), wall.y2(), byPlace, vertices);
      byEnds.put(key(from.getIndex(), to.getIndex()), wall);
    }
    double[] xs = vertices.collectDouble(Vertex::getX).toArray();
    double[] ys = vertices.collectDouble(Vertex::getY).toArray();
    int[] corners =
        walls.isEmpty() ? new int[0] : inside(triangulate(vertices, byEnds, watch), byEnds, watch);
    Triangulation room = new Triangulation(xs, ys, corners);
    @Nullable Wall[] bySide = new Wall[corners.length];
    for (int side = 0; side < corners.length; side++) {
      if (room.twin(side) < 0) {
        bySide[side] = byEnds.get(key(corners[side], corners[Triangulation.next(side)]));
      }
    }
    return new Mesh(room, bySide);
  }

  private static Vertex vertex(
      long x, long y, Map<Coordinate, Vertex> byPlace, MutableList<Vertex> vertices) {
    return byPlace.computeIfAbsent(
        new Coordinate((double) x / Walls.PARTS, (double) y / Walls.PARTS),
        at -> vertices.with(new Vertex(at.x, at.y, 0, vertices.size())).getLast());
  }

  private static long key(int from, int to) {
    return (long) from << Integer.SIZE | to;
  }

  private static IncrementalTin triangulate(
      MutableList<Vertex> vertices, LongObjectHashMap<Wall> walls, Watch watch) {
    IncrementalTin tin = new IncrementalTin(NOMINAL_SPACING);
    MutableList<Vertex> sorted = vertices.toList();
    new HilbertSort().sort(sorted);
    // The sort uses the indices for its keys.
    vertices.forEachWithIndex(Vertex::setIndex);
    for (Vertex vertex : sorted) {
      watch.tick();
      tin.add(vertex);
    }
    // Most walls are edges already, and Tinfour would walk to each anew.
    LongHashSet missing = LongHashSet.newSet(walls.keySet());
    for (IQuadEdge edge : tin.edges()) {
      if (missing.remove(key(edge)) || missing.remove(key(edge.getDual()))) {
        edge.setConstrained(0);
      }
    }
    MutableList<IConstraint> constraints = Lists.mutable.empty();
    for (long ends : missing.toSortedArray()) {
      constraints.add(
          constraint(vertices.get((int) (ends >> Integer.SIZE)), vertices.get((int) ends), watch));
    }
    tin.addConstraints(constraints, false);
    return tin;
  }

  /**
   * Tinfour takes all constraints in one call, and asks each for its vertices as it comes to it.
   */
  private static IConstraint constraint(Vertex from, Vertex to, Watch watch) {
    return new LinearConstraint(from, to) {
      @Override
      public List<Vertex> getVertices() {
        watch.tick();
        return super.getVertices();
      }
    };
  }

  private static long key(IQuadEdge edge) {
    return key(edge.getA().getIndex(), edge.getB().getIndex());
  }

  /** The corners of the triangles that lie left of the walls, in the order of the edges. */
  private static int[] inside(IncrementalTin tin, LongObjectHashMap<Wall> walls, Watch watch) {
    boolean[] taken = new boolean[tin.getMaximumEdgeAllocationIndex() + 2];
    IntArrayList corners = new IntArrayList();
    ArrayDeque<IQuadEdge> waiting = new ArrayDeque<>();
    for (IQuadEdge edge : tin.edges()) {
      if (edge.isConstrained()) {
        waiting.add(isWall(edge, walls) ? edge : edge.getDual());
      }
      while (!waiting.isEmpty()) {
        watch.tick();
        IQuadEdge side = waiting.remove();
        for (; !taken[side.getIndex()]; side = side.getForward()) {
          taken[side.getIndex()] = true;
          corners.add(side.getA().getIndex());
          if (!side.isConstrained()) {
            waiting.add(side.getDual());
          }
        }
      }
    }
    return corners.toArray();
  }

  private static boolean isWall(IQuadEdge edge, LongObjectHashMap<Wall> walls) {
    return walls.containsKey(key(edge));
  }
}
