package org.flatroute.internal.route.connect;

import java.util.function.IntPredicate;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.primitive.IntSets;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.engine.internal.primitives.DisjointSets;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.route.tuning.Tuning;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Joins the shapes of one net that meet at full width: what they share must be as wide as a wire,
 * or as the thinner of them. Several narrow contacts side by side can add up to that.
 */
final class Joints {
  private record Contact(int a, int b, Geometry shared, double due) {}

  private final MutableList<Geometry> shapes;
  private final double width;
  private final DisjointSets joined;
  private final MutableList<Contact> narrow = Lists.mutable.empty();

  private Joints(MutableList<Geometry> shapes, double width, DisjointSets joined) {
    this.shapes = shapes;
    this.width = width;
    this.joined = joined;
  }

  static void join(
      MutableList<Geometry> shapes, IntPredicate exists, double width, DisjointSets joined) {
    Joints joints = new Joints(shapes, width, joined);
    IntArrayList existing = new IntArrayList(shapes.size());
    for (int i = 0; i < shapes.size(); i++) {
      if (exists.test(i)) {
        existing.add(i);
      }
    }
    int[] all = existing.toArray();
    if (all.length <= Tuning.FEW_SHAPES) {
      for (int i = 0; i < all.length; i++) {
        for (int j = i + 1; j < all.length; j++) {
          joints.meet(all[i], all[j]);
        }
      }
    } else {
      STRtree index = new STRtree();
      for (int i : all) {
        index.insert(shapes.get(i).getEnvelopeInternal(), i);
      }
      for (int i : all) {
        index.query(shapes.get(i).getEnvelopeInternal(), j -> joints.meet(i, (Integer) j));
      }
    }
    boolean changed = true;
    while (changed && joints.narrow.notEmpty()) {
      changed = joints.addUp();
    }
  }

  private void meet(int i, int j) {
    Geometry a = shapes.get(i);
    Geometry b = shapes.get(j);
    if (i >= j
        || joined.root(i) == joined.root(j)
        || !a.getEnvelopeInternal().intersects(b.getEnvelopeInternal())) {
      return;
    }
    if (a.equalsExact(b)) {
      joined.join(i, j);
      return;
    }
    Geometry shared =
        a.isRectangle() && b.isRectangle()
            ? a.getFactory()
                .toGeometry(a.getEnvelopeInternal().intersection(b.getEnvelopeInternal()))
            : OverlayNGRobust.overlay(a, b, OverlayNG.INTERSECTION);
    double span = span(shared);
    double due = span >= width ? width : Math.min(width, Math.min(thickness(a), thickness(b)));
    if (span >= due) {
      joined.join(i, j);
    } else if (span > 0) {
      narrow.add(new Contact(i, j, shared, due));
    }
  }

  /** Joins the groups whose narrow contacts are wide enough together. Returns whether any were. */
  private boolean addUp() {
    narrow.removeIf(contact -> joined.root(contact.a) == joined.root(contact.b));
    boolean any = false;
    for (RichIterable<Contact> between :
        narrow
            .groupBy(
                contact -> IntSets.immutable.with(joined.root(contact.a), joined.root(contact.b)))
            .multiValuesView()) {
      if (between.size() > 1
          && span(
                  OverlayNGRobust.union(
                      between.collect(contact -> contact.shared.buffer(0.25, 1)).toList()))
              >= between.collectDouble(Contact::due).min()) {
        joined.join(between.getAny().a, between.getAny().b);
        any = true;
      }
    }
    return any;
  }

  /** The greatest distance within one part of the shape. */
  private static double span(Geometry shape) {
    double widest = 0;
    for (int part = 0; part < shape.getNumGeometries(); part++) {
      Coordinate[] corners = shape.getGeometryN(part).getCoordinates();
      for (int i = 0; i < corners.length; i++) {
        for (int j = 0; j < i; j++) {
          widest = Math.max(widest, corners[i].distance(corners[j]));
        }
      }
    }
    return widest;
  }

  private static double thickness(Geometry shape) {
    return Polygons.parts(shape).collectDouble(part -> new MinimumDiameter(part).getLength()).min();
  }
}
