package org.flatroute.internal.layout;

import java.io.IOException;
import java.io.OutputStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.DesignFile;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.flatten.LayerChoice;
import org.flatroute.internal.format.gds.GdsFile;
import org.flatroute.internal.format.gds.PrintedGds;

/** Writes a routed design as GDSII. */
final class GdsOutput {
  private GdsOutput() {}

  /** The routed design is that of the input with the new wiring added. Leaves the stream open. */
  static void write(DesignFile file, FlatDesign input, Design routed, OutputStream out)
      throws IOException {
    LayoutOptions options = input.options();
    if (file instanceof GdsFile gds) {
      gds.writeGds(routed, options.wiresOnly(), out);
    } else {
      printer(routed, options).write(options.wiresOnly(), out);
    }
  }

  /** Refuses the options unless they give a number to each layer on which metal may be added. */
  static PrintedGds printer(Design design, LayoutOptions options) {
    PrintedGds printer = new PrintedGds(design, options.gdsLayers().castToMap());
    MutableList<String> needed = Lists.mutable.with(LayerChoice.of(design, options).name());
    for (String name : new String[] {options.bumpVia(), options.padVia()}) {
      Library.Via via = name == null ? null : design.library().vias().find(name);
      if (via != null) {
        via.shapes().collect(Shape::layer, needed);
      }
    }
    printer.require(needed);
    return printer;
  }
}
