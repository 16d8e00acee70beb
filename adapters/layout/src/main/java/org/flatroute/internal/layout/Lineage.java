package org.flatroute.internal.layout;

import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.change.Checked;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.DesignFile;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.format.def.PrintedDef;
import org.jspecify.annotations.Nullable;

/**
 * A design, as it was read or built and as it is now.
 *
 * @param checked the last wires that passed the check in this design or in one of its other edits
 */
record Lineage(DesignFile file, Design design, AtomicReference<@Nullable Checked> checked) {

  Lineage(DesignFile file) {
    this(file, file.design(), new AtomicReference<>());
  }

  Lineage edited(Design other) {
    return new Lineage(file, other, checked);
  }

  /** The text of a LEF for the shapes that were made in code. */
  String companion() {
    if (file instanceof PrintedDef) {
      return new PrintedDef(design).companion();
    }
    MutableList<Library.Macro> added =
        design
            .library()
            .macros()
            .values()
            .select(macro -> file.design().library().macros().exactly(macro.name()) == null);
    return added.isEmpty() ? file.companion() : new PrintedDef(design).companion(added);
  }
}
