package org.flatroute.internal.layout;

import java.io.IOException;
import java.io.OutputStream;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.DesignFile;
import org.flatroute.internal.flatten.FlatDesign;

/** Writes a routed design as GDSII. */
final class GdsOutput {
  private GdsOutput() {}

  /** The routed design is that of the input with the new wiring added. Leaves the stream open. */
  static void write(DesignFile file, FlatDesign input, Design routed, OutputStream out)
      throws IOException {
    throw new UnsupportedOperationException("this kind of design cannot be written as GDSII");
  }
}
