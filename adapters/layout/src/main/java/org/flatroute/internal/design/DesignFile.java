package org.flatroute.internal.design;

import java.io.IOException;
import java.io.OutputStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;

/** A design, and the way to write it again once it is edited. */
public interface DesignFile {
  /** The design as it was read or built. */
  Design design();

  /** Writes a design that was edited from that one, and leaves the stream open. */
  void write(Design edited, OutputStream out) throws IOException;

  /** The same for only the wiring that the edits have added. */
  void writeAdded(Design edited, OutputStream out) throws IOException;

  /** What the user should know about how the file was read. */
  default ImmutableList<String> notes() {
    return Lists.immutable.empty();
  }

  /** The text of a library that the written file needs and the user does not have, or nothing. */
  default String companion() {
    return "";
  }
}
