package org.flatroute.internal.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.io.Microns;
import org.locationtech.jts.geom.Coordinate;

/** The violations so far, up to a limit. */
final class Findings {
  final Microns microns;
  private final MutableList<Violation> all = Lists.mutable.empty();
  private final Set<String> messages = new HashSet<>();
  private final int most;

  Findings(int units, int most) {
    this(new Microns(units), most);
  }

  private Findings(Microns microns, int most) {
    this.microns = microns;
    this.most = most;
  }

  ImmutableList<Violation> all() {
    return all.toImmutable();
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  boolean full() {
    return all.size() >= most;
  }

  void add(Violation.Kind kind, String message) {
    add(new Violation(kind, message, null, Lists.immutable.empty()));
  }

  void add(Violation.Kind kind, String message, double x, double y) {
    add(kind, message, new Coordinate(x, y), List.of());
  }

  void add(Violation.Kind kind, String message, Coordinate at, List<Patch> parts) {
    add(
        new Violation(
            kind,
            message + " at " + microns.at(at.x, at.y),
            new Point((int) Math.round(at.x), (int) Math.round(at.y)),
            Lists.immutable.withAll(parts).collect(part -> part.metal)));
  }

  /** Empty findings with the same units and limit, for a part of the work. */
  Findings part() {
    return new Findings(microns, most);
  }

  void addAll(Findings part) {
    part.all.each(this::add);
  }

  private void add(Violation violation) {
    if (!full() && messages.add(violation.message())) {
      all.add(violation);
    }
  }

  /** Such as "3.5 um where 4 um is due". */
  String shortfall(double found, double due) {
    // Rounded down, so that it never reads as enough.
    return microns.um(Math.floor(found + Patch.EPSILON)) + " where " + microns.um(due) + " is due";
  }
}
