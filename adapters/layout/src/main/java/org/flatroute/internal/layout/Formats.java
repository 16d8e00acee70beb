package org.flatroute.internal.layout;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.Format;
import org.flatroute.LayoutOptions;
import org.flatroute.Output;

/** The formats that need no plug-in. */
public final class Formats {
  private Formats() {}

  /** In the order in which they are asked. */
  public static ImmutableList<Format> builtIn() {
    return Lists.immutable.with(new DefFormat(), new GdsFormat(), new GridFormat());
  }

  /** The format of a file whose name marks none. */
  public static Format guessed(LayoutOptions options) {
    if (options.lefs().notEmpty()) {
      return new DefFormat();
    }
    return Output.forDesign(options) == Output.GDS ? new GdsFormat() : new GridFormat();
  }
}
