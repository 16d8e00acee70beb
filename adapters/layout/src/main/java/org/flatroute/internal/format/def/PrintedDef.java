package org.flatroute.internal.format.def;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.primitive.DoubleLists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.DesignFile;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Library.Macro;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.io.Microns;

/** A design that was built in code. It is written as a DEF, with a LEF of its own. */
public record PrintedDef(Design design) implements DesignFile {
  private static final String HEAD = "VERSION 5.8 ;\nBUSBITCHARS \"[]\" ;\nDIVIDERCHAR \"/\" ;\n";

  @Override
  public void writeAdded(Design edited, OutputStream out) throws IOException {
    out.write((HEAD + added(edited, "\n")).getBytes(StandardCharsets.UTF_8));
  }

  /**
   * All of a DEF but its head. A tool would add old wiring twice, and lose that of a net in NETS.
   */
  static String added(Design edited, String newline) {
    MutableList<String> entries =
        edited
            .nets()
            .values()
            .collectIf(
                net -> net.paths().anySatisfy(path -> path.id() == NetPath.ADDED),
                net -> "    - " + net.name() + PathWords.of(net.paths(), newline) + " ;" + newline,
                Lists.mutable.empty());
    return ("DESIGN " + edited.name() + " ;" + newline)
        + ("UNITS DISTANCE MICRONS " + edited.library().units() + " ;" + newline)
        + ("SPECIALNETS " + entries.size() + " ;" + newline)
        + (entries.makeString("") + "END SPECIALNETS" + newline + "END DESIGN" + newline);
  }

  @Override
  public void write(Design edited, OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder(HEAD);
    text.append("DESIGN " + edited.name() + " ;\n");
    text.append(
        "UNITS DISTANCE MICRONS "
            + edited.library().units()
            + " ;\nDIEAREA"
            + PathWords.outline(edited.die().outline()));
    text.append(" ;\nCOMPONENTS " + edited.components().size() + " ;\n");
    for (Design.Component cell : edited.components().values()) {
      text.append("  - " + component(cell) + " ;\n");
    }
    text.append("END COMPONENTS\nSPECIALNETS " + edited.nets().size() + " ;\n");
    for (Design.Net net : edited.nets().values()) {
      text.append("  - " + net(net, "\n") + " ;\n");
    }
    out.write(
        text.append("END SPECIALNETS\nEND DESIGN\n").toString().getBytes(StandardCharsets.UTF_8));
  }

  /** The entry of a cell that was added in code. */
  static String component(Design.Component cell) {
    Placement at = Objects.requireNonNull(cell.placement());
    return cell.name()
        + " "
        + Objects.requireNonNull(cell.macro()).name()
        + " + FIXED"
        + PathWords.point(at.dx(), at.dy())
        + " N";
  }

  /** The same for a net. */
  static String net(Design.Net net, String newline) {
    return net.name()
        + connections(net.connections())
        + (net.use() == Design.Use.POWER ? " + USE POWER" : " + USE SIGNAL")
        + PathWords.of(net.paths(), newline);
  }

  static String connections(ListIterable<Design.Connection> pins) {
    return pins.collect(pin -> " ( " + pin.component() + " " + pin.pin() + " )").makeString("");
  }

  @Override
  public String companion() {
    Library library = design.library();
    StringBuilder text = new StringBuilder(HEAD);
    text.append("UNITS\n  DATABASE MICRONS " + library.units() + " ;\nEND UNITS\n");
    text.append("MANUFACTURINGGRID " + microns(library.manufacturingGrid()) + " ;\n");
    for (Layer layer : library.layers().values()) {
      double width = layer.widths().usual();
      double spacing = layer.spacing().plain();
      text.append("LAYER " + layer.name() + "\n  TYPE ROUTING ;\n  DIRECTION HORIZONTAL ;\n");
      text.append("  PITCH " + microns(width + spacing) + " ;\n  WIDTH " + microns(width) + " ;\n");
      text.append("  SPACING " + microns(spacing) + " ;\nEND " + layer.name() + "\n");
    }
    return text + macros(library.macros().values());
  }

  /** A LEF of only these macros of the design, to be read after those that it came with. */
  public String companion(ListIterable<Macro> some) {
    return HEAD + macros(some);
  }

  private String macros(ListIterable<Macro> some) {
    StringBuilder text = new StringBuilder();
    for (Macro macro : some) {
      text.append("MACRO " + macro.name() + "\n  CLASS " + macro.kind() + " ;\n");
      text.append(
          "  SIZE "
              + microns(macro.frame().width())
              + " BY "
              + microns(macro.frame().height())
              + " ;\n");
      for (Library.Pin pin : macro.pins().values()) {
        text.append("  PIN " + pin.name() + "\n    DIRECTION INOUT ;\n    PORT\n");
        text.append(polygons(pin.shapes()) + "    END\n  END " + pin.name() + "\n");
      }
      if (macro.obstructions().notEmpty()) {
        text.append("  OBS\n" + polygons(macro.obstructions()) + "  END\n");
      }
      text.append("END " + macro.name() + "\n");
    }
    return text.append("END LIBRARY\n").toString();
  }

  private String polygons(ImmutableList<Shape> shapes) {
    return shapes
        .collect(
            shape ->
                "      LAYER "
                    + shape.layer()
                    + " ;\n      POLYGON "
                    + DoubleLists.immutable
                        .with(shape.outline())
                        .collect(this::microns)
                        .makeString(" ")
                    + " ;\n")
        .makeString("");
  }

  private String microns(double length) {
    return new Microns(design.library().units()).of(length);
  }
}
