package org.flatroute;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.flatroute.internal.format.report.BumpMapWriter;
import org.flatroute.internal.format.report.ConnectionWriter;
import org.flatroute.internal.format.report.ReportWriter;
import org.flatroute.internal.view.HtmlWriter;
import org.flatroute.internal.view.MarkerWriter;
import org.flatroute.internal.view.SvgWriter;

/** The forms in which a routed layout can be written. */
public enum Output {
  /** The design with its new wires. */
  DEF,
  /** The LEF that a grid's DEF needs; empty for a design that came with its own. */
  LEF,
  /** The report; the same report gives the same bytes. */
  JSON,
  /** The report with the seconds of each stage. */
  TIMED_JSON,
  /** A picture of the obstacles, pins, wires and proof. */
  SVG,
  /** A self-contained page to explore that picture. */
  HTML,
  /** The open connections and the proof as a KLayout marker database. */
  LYRDB,
  /** The bump of each net that may swap its own, as a table. */
  CSV,
  /** The same as {@code assign_io_bump} commands for OpenROAD. */
  TCL,
  /** The pins, length and resistance of each connection, as a table; a grid has none. */
  CONNECTIONS,
  /** The design with its new wires as GDSII; a DEF needs {@link LayoutOptions#gdsLayers()}. */
  GDS;

  /**
   * The form of the routed design under these options: {@link #GDS} if they name the nets of a
   * GDSII file or number its layers, and otherwise {@link #DEF}.
   */
  public static Output forDesign(LayoutOptions options) {
    boolean gds =
        options.labels() != null
            || options.netlist() != null
            || options.fanOut().notEmpty()
            || options.gdsLayers().notEmpty();
    return gds ? GDS : DEF;
  }

  /** Writes a file, gzipped if its name ends in .gz. It appears whole or not at all. */
  public void write(Layout layout, Report report, Path file) throws IOException {
    AtomicFile.write(file, content(layout, report));
  }

  /** Writes to a stream, and leaves it open. */
  public void write(Layout layout, Report report, OutputStream out) throws IOException {
    content(layout, report).writeTo(out);
  }

  private AtomicFile.Bytes content(Layout layout, Report report) {
    return switch (this) {
      case DEF -> out -> layout.writeDef(report, out);
      case GDS -> out -> layout.writeGds(report, out);
      case LEF -> AtomicFile.utf8(out -> out.write(layout.companionLef()));
      case JSON, TIMED_JSON -> out -> ReportWriter.write(report, this == TIMED_JSON, out);
      case SVG -> AtomicFile.utf8(out -> SvgWriter.write(layout.picture(report), report, out));
      case HTML -> AtomicFile.utf8(out -> HtmlWriter.write(layout.picture(report), report, out));
      case CSV -> AtomicFile.utf8(out -> BumpMapWriter.csv(report, out));
      case CONNECTIONS ->
          AtomicFile.utf8(out -> ConnectionWriter.csv(report, layout.unitsPerMicron(), out));
      case TCL -> AtomicFile.utf8(out -> BumpMapWriter.tcl(report, out));
      case LYRDB -> AtomicFile.utf8(out -> MarkerWriter.write(layout.picture(report), report, out));
    };
  }
}
