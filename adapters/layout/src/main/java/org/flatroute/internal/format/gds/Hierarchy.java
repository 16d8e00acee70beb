package org.flatroute.internal.format.gds;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.format.gds.GdsLibrary.Cell;
import org.flatroute.internal.format.gds.GdsLibrary.Content;
import org.flatroute.internal.format.gds.GdsLibrary.Elements;
import org.flatroute.internal.io.Words;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.AffineTransformation;

/** A top cell and all below it. A layer is counted against the limit before it is expanded. */
final class Hierarchy {
  /** The most levels of cells. */
  static final int MAX_DEPTH = 200;

  /** An element, and its outline in the top cell, in whole database units. */
  record Placed(Element element, double[] outline) {}

  private final GdsLibrary library;
  final Cell top;

  /** Each cell comes after all that it places. */
  private final MutableList<Cell> bottomUp = Lists.mutable.empty();

  private final Map<Cell, Integer> heights = new IdentityHashMap<>();

  Hierarchy(GdsLibrary library, Cell top) {
    this.library = library;
    this.top = top;
    visit(top, Lists.mutable.empty());
  }

  /** Returns the levels of the cell and of those below it. */
  private int visit(Cell cell, MutableList<String> above) {
    int height = 1;
    above.add(cell.name());
    for (Element placement : cell.placements()) {
      Cell child = library.cells.get(placement.placed);
      if (child == null) {
        throw library.fault(
            GdsFault.UNDEFINED,
            placement,
            "the file lacks cell " + Words.quote(placement.placed) + ", so its metal is unknown");
      }
      Integer below = heights.get(child);
      if (below == null && above.contains(child.name())) {
        throw library.fault(
            GdsFault.CYCLE,
            placement,
            ("cell " + Words.quote(child.name()) + " places itself: ")
                + above.drop(above.indexOf(child.name())).with(child.name()).makeString(" > "));
      }
      if (above.size() + (below == null ? 1 : below) > MAX_DEPTH) {
        throw library.fault(
            GdsFault.LIMIT,
            placement,
            "cells are nested past the limit of " + MAX_DEPTH + " levels");
      }
      height = Math.max(height, 1 + (below == null ? visit(child, above) : below));
    }
    above.remove(above.size() - 1);
    heights.put(cell, height);
    bottomUp.add(cell);
    return height;
  }

  private Cell placedBy(Element placement) {
    return Objects.requireNonNull(library.cells.get(placement.placed));
  }

  /** The layers that have shapes, or texts, in order. */
  MutableList<GdsLayer> layers(boolean texts) {
    return bottomUp
        .flatCollect(cell -> cell.contents().keySet())
        .collectIf(content -> content.texts() == texts, Content::layer)
        .distinct()
        .sortThis();
  }

  /** Every copy of the content, in the order of the file. */
  MutableList<Placed> expand(Content content) {
    Map<Cell, Long> weights = new IdentityHashMap<>();
    Map<Cell, MutableList<Element>> wanted = new IdentityHashMap<>();
    String tooMany =
        ("layer " + content.layer() + " would expand past the limit of " + Fault.MAX_SHAPES)
            + (content.texts() ? " texts" : " shapes, where each four corners count as one");
    for (Cell cell : bottomUp) {
      Elements own = cell.contents().getOrDefault(content, new Elements());
      long weight = own.weight;
      if (weight > Fault.MAX_SHAPES) {
        throw library.fault(GdsFault.LIMIT, library.element(cell, own.offsets.getLast()), tooMany);
      }
      MutableList<Element> elements = own.offsets.collect(offset -> library.element(cell, offset));
      for (Element placement : cell.placements()) {
        long each = weights.getOrDefault(placedBy(placement), 0L);
        weight += each * placement.columns * placement.rows;
        if (weight > Fault.MAX_SHAPES) {
          throw library.fault(
              GdsFault.LIMIT,
              placement,
              ("with " + placement.columns + " by " + placement.rows + " of cell ")
                  + (Words.quote(placement.placed) + ", " + tooMany));
        }
        if (each > 0) {
          elements.add(placement);
        }
      }
      weights.put(cell, weight);
      wanted.put(cell, elements);
    }
    MutableList<Placed> found = Lists.mutable.empty();
    walk(top, new AffineTransformation(), wanted, found::add);
    return found;
  }

  private void walk(
      Cell cell,
      AffineTransformation toTop,
      Map<Cell, MutableList<Element>> wanted,
      Consumer<Placed> out) {
    for (Element element : Objects.requireNonNull(wanted.get(cell))) {
      if (element.defies(toTop)) {
        throw library.fault(
            GdsFault.UNSUPPORTED,
            element,
            "its width, magnification or angle is absolute, in a cell that is magnified or turned;"
                + " tools disagree on that, so flatten the cell");
      }
      if (element.places()) {
        for (int row = 0; row < element.rows; row++) {
          for (int column = 0; column < element.columns; column++) {
            walk(placedBy(element), element.placement(column, row).compose(toTop), wanted, out);
          }
        }
      } else {
        out.accept(new Placed(element, moved(element.outline(), toTop)));
      }
    }
  }

  private static double[] moved(double[] outline, AffineTransformation by) {
    Coordinate point = new Coordinate();
    for (int i = 0; i < outline.length; i += 2) {
      point.x = outline[i];
      point.y = outline[i + 1];
      by.transform(point, point);
      outline[i] = PathOutline.whole(point.x);
      outline[i + 1] = PathOutline.whole(point.y);
    }
    return outline;
  }

  /** The box round every layer. It is found from each cell's convex hull, with no expansion. */
  Envelope bounds() {
    Map<Cell, Coordinate[]> hulls = new IdentityHashMap<>();
    for (Cell cell : bottomUp) {
      MutableList<Coordinate> points = Lists.mutable.empty();
      for (Elements elements : cell.contents().values()) {
        for (int offset : elements.offsets.toArray()) {
          double[] outline = library.element(cell, offset).outline();
          for (int i = 0; i < outline.length; i += 2) {
            points.add(new Coordinate(outline[i], outline[i + 1]));
          }
          thin(points);
        }
      }
      for (Element placement : cell.placements()) {
        addCorners(placement, Objects.requireNonNull(hulls.get(placedBy(placement))), points);
      }
      hulls.put(cell, hull(points));
    }
    Envelope box = new Envelope();
    for (Coordinate point : Objects.requireNonNull(hulls.get(top))) {
      box.expandToInclude(PathOutline.whole(point.x), PathOutline.whole(point.y));
    }
    return box;
  }

  private void addCorners(Element placement, Coordinate[] hull, MutableList<Coordinate> points) {
    for (int corner = 0; corner < (placement.kind == Tag.AREF ? 4 : 1); corner++) {
      AffineTransformation move =
          placement.placement(
              corner % 2 * (placement.columns - 1), corner / 2 * (placement.rows - 1));
      for (Coordinate point : hull) {
        points.add(move.transform(point, new Coordinate()));
        if (Math.abs(points.getLast().x) + Math.abs(points.getLast().y) > Long.MAX_VALUE) {
          throw library.fault(GdsFault.LIMIT, placement, "the cell is magnified beyond any die");
        }
      }
      thin(points);
    }
  }

  /** Bounds the memory that a large flat cell takes. */
  private static void thin(MutableList<Coordinate> points) {
    if (points.size() > Fault.MAX_SHAPES) {
      Coordinate[] hull = hull(points);
      points.clear();
      points.addAll(Lists.fixedSize.with(hull));
    }
  }

  private static Coordinate[] hull(MutableList<Coordinate> points) {
    return new ConvexHull(points.toArray(new Coordinate[0]), new GeometryFactory())
        .getConvexHull()
        .getCoordinates();
  }
}
