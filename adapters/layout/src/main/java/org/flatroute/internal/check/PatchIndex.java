package org.flatroute.internal.check;

import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Finds parts by place. */
final class PatchIndex {
  private static final int FEW = 24;

  final MutableList<Patch> parts;
  private final @Nullable HPRtree tree;

  PatchIndex(MutableList<Patch> parts) {
    this.parts = parts;
    tree = parts.size() > FEW ? new HPRtree() : null;
    for (int i = 0; tree != null && i < parts.size(); i++) {
      Envelope reach = new Envelope(parts.get(i).box);
      reach.expandBy(parts.get(i).metal.spacing());
      tree.insert(reach, i);
    }
    if (tree != null) {
      tree.build();
    }
  }

  /**
   * In order, the places of the parts that may be within the distance, or their own spacing, of the
   * box.
   */
  IntArrayList near(Envelope box, double distance) {
    Envelope reach = new Envelope(box);
    reach.expandBy(distance);
    IntArrayList found = new IntArrayList();
    if (tree != null) {
      tree.query(reach, place -> found.add((Integer) place));
      return found.sortThis();
    }
    for (int i = 0; i < parts.size(); i++) {
      Patch part = parts.get(i);
      if (reach.distance(part.box) <= 2.0 * part.metal.spacing()) {
        found.add(i);
      }
    }
    return found;
  }

  /** The parts that a line touches. */
  MutableList<Patch> touching(LineSegment line) {
    return within(line, Patch.ON);
  }

  MutableList<Patch> within(LineSegment line, double distance) {
    return near(new Envelope(line.p0, line.p1), distance)
        .collect(parts::get)
        .select(part -> part.isWithin(line, distance));
  }
}
