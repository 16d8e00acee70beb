package org.flatroute.internal.layout;

import java.nio.file.Path;
import java.util.Set;
import org.flatroute.Format;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.flatten.FlatDesign;
import org.flatroute.internal.format.gds.GdsFile;
import org.flatroute.internal.io.FileNames;

/**
 * GDSII, plain or gzipped. It takes the names of OASIS files too, to say what is wrong with them.
 */
final class GdsFormat implements Format {
  private static final Set<String> EXTENSIONS = Set.of("gds", "gds2", "gdsii", "oas", "oasis");

  @Override
  public String name() {
    return "GDSII";
  }

  @Override
  public boolean accepts(Path file) {
    return EXTENSIONS.contains(FileNames.extension(file));
  }

  @Override
  public Layout read(Path file, LayoutOptions options) {
    ForeignOptions.FOR_GDS.refuse(file, options);
    return GeometricLayout.of(new GdsFile(file, options, false), options);
  }

  @Override
  public Layout readRouted(Path file, LayoutOptions options) {
    ForeignOptions.FOR_GDS.refuse(file, options);
    GdsFile gds = new GdsFile(file, options, true);
    return new GeometricLayout(gds, FlatDesign.asWired(gds.design(), options));
  }

  @Override
  public LayoutOptions applicable(LayoutOptions options) {
    return ForeignOptions.FOR_GDS.dropFrom(options);
  }
}
