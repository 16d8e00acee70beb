package org.flatroute.internal.format.gds;

import java.util.Comparator;
import java.util.function.IntPredicate;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.threads.Parallel;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/** Shapes by number, and which of them lie at a place. */
final class Pieces {
  private static final Comparator<Geometry> BY_PLACE =
      Comparator.comparing(Geometry::getEnvelopeInternal);

  final MutableList<Geometry> shapes;
  private final STRtree index = new STRtree();

  Pieces(MutableList<Geometry> shapes) {
    this.shapes = shapes;
    shapes.forEachWithIndex((shape, i) -> index.insert(shape.getEnvelopeInternal(), i));
  }

  /**
   * The connected polygons that the shapes make, from left to right. A shared corner joins nothing.
   * Only shapes that meet are overlaid.
   */
  static MutableList<Geometry> merged(MutableList<Geometry> drawn) {
    MutableList<Geometry> shapes = drawn.distinct();
    Pieces all = new Pieces(shapes);
    boolean[] taken = new boolean[shapes.size()];
    MutableList<MutableList<Geometry>> groups = Lists.mutable.empty();
    for (int first = 0; first < taken.length; first++) {
      if (!taken[first]) {
        taken[first] = true;
        IntArrayList group = IntArrayList.newListWith(first);
        for (int i = 0; i < group.size(); i++) {
          IntArrayList more = all.meeting(shapes.get(group.get(i)), other -> !taken[other]);
          more.each(other -> taken[other] = true);
          group.addAll(more);
        }
        groups.add(group.collect(shapes::get));
      }
    }
    return Parallel.map(groups, Polygons::roundedUnion)
        .flatCollect(merged -> Lists.mutable.<Geometry>withAll(Polygons.parts(merged)))
        .sortThis(BY_PLACE);
  }

  /** Those of the wanted shapes that have a point in common with this one, in order. */
  IntArrayList meeting(Geometry shape, IntPredicate wanted) {
    RelateNG prepared = RelateNG.prepare(shape);
    return near(shape.getEnvelopeInternal())
        .select(
            i ->
                wanted.test(i)
                    && ((shape.isRectangle() && shapes.get(i).isRectangle())
                        || prepared.evaluate(shapes.get(i), RelatePredicate.intersects())));
  }

  /** Those that have an area in common with it. */
  IntArrayList under(Geometry shape) {
    RelateNG prepared = RelateNG.prepare(shape);
    return near(shape.getEnvelopeInternal())
        .select(i -> prepared.evaluate(shapes.get(i), "T********"));
  }

  /** Those that hold the point, on their edge or inside it. */
  IntArrayList at(Coordinate point) {
    return near(new Envelope(point)).select(i -> Polygons.covers(shapes.get(i), point));
  }

  private IntArrayList near(Envelope box) {
    IntArrayList found = new IntArrayList();
    index.query(box, i -> found.add((Integer) i));
    return found.sortThis();
  }
}
