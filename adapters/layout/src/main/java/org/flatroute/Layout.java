package org.flatroute;

import java.io.IOException;
import java.io.OutputStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.engine.RoutingService;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Verdict;

/** A design that is ready to route. Immutable and thread-safe. */
public interface Layout {
  /** Routes the design; the wires in the report have been checked. */
  Report route(RoutingService service, SolveOptions options);

  /**
   * The same, but keeps what it can of the wires in a report of this design before an edit. A
   * layout that cannot do that routes it anew.
   */
  default Report route(RoutingService service, SolveOptions options, Report previous) {
    return route(service, options);
  }

  /** Whether the report's wires, lengths, status and proof hold for this design. */
  Verdict check(Report report, RoutingService service, SolveOptions options);

  /** For a report that is not routed, the rules that would route; a layout may have none. */
  default Advice advise(Report report, RoutingService service, SolveOptions options) {
    return new Advice(
        Lists.immutable.empty(),
        Lists.immutable.empty(),
        "no width or spacing can be advised for this kind of design");
  }

  /**
   * Judges the wiring that the design already has.
   *
   * @throws UnsupportedOperationException if this kind of design holds no wiring, as a grid does
   *     not
   */
  default Inspection inspect() {
    throw new UnsupportedOperationException(
        "this kind of design holds no wiring; check a report of it");
  }

  /** The scale of the design's points, or 0 on a grid. */
  default int unitsPerMicron() {
    return picture().unitsPerMicron();
  }

  /** The obstacles and pins. */
  Picture picture();

  /** The obstacles and pins as the report leaves them, which may have given nets other bumps. */
  default Picture picture(Report report) {
    return picture();
  }

  /**
   * The new metal of one net of a report on the layer, merged into outlines as in {@link Picture}.
   *
   * @throws UnsupportedOperationException if this kind of design cannot draw its wires
   */
  default ImmutableList<Picture.Shape> metal(NetRoute net) {
    throw new UnsupportedOperationException("this kind of design cannot draw its wires");
  }

  /** Writes the design as DEF with the report's wires, and leaves the stream open. */
  void writeDef(Report report, OutputStream out) throws IOException;

  /**
   * Writes the report's wires as GDSII, with the design if it came as GDSII, and leaves the stream
   * open.
   *
   * @throws UnsupportedOperationException if this kind of design has no metal, as a grid has none
   */
  default void writeGds(Report report, OutputStream out) throws IOException {
    throw new UnsupportedOperationException("this kind of design cannot be written as GDSII");
  }

  /** The text of a LEF that the written DEF needs and the user does not have; usually empty. */
  default String companionLef() {
    return "";
  }

  /** The options that the design was read with. */
  default LayoutOptions options() {
    return LayoutOptions.defaults();
  }
}
