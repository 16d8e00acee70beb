package org.flatroute.internal.layout;

import java.nio.file.Path;
import org.flatroute.Format;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.format.def.DefFile;
import org.flatroute.internal.io.FileNames;

/** A DEF design, plain or gzipped, with the LEF files that the options name. */
public final class DefFormat implements Format {
  @Override
  public String name() {
    return "DEF";
  }

  @Override
  public boolean accepts(Path file) {
    return FileNames.extension(file).equals("def");
  }

  @Override
  public Layout read(Path file, LayoutOptions options) {
    DefFile def = open(file, options);
    if (options.gdsLayers().notEmpty()) {
      // A layer that lacks its number is refused now, and not after the search.
      GdsOutput.printer(def.design(), options);
    }
    return GeometricLayout.of(def, options);
  }

  @Override
  public Layout readRouted(Path file, LayoutOptions options) {
    DefFile def = open(file, options);
    return new GeometricLayout(def, FlatDesign.asWired(def.design(), options));
  }

  @Override
  public LayoutOptions applicable(LayoutOptions options) {
    return ForeignOptions.FOR_DEF.dropFrom(options);
  }

  private static DefFile open(Path file, LayoutOptions options) {
    ForeignOptions.FOR_DEF.refuse(file, options);
    return DefFile.read(file, options.lefs(), options.encoding());
  }
}
