package org.flatroute.internal.layout;

import java.nio.file.Path;
import org.flatroute.Format;
import org.flatroute.InputException;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.format.grid.GridNetlist;
import org.flatroute.internal.format.grid.GridReader;
import org.flatroute.internal.io.FileNames;

/** Grid netlists, contest problems and drawn grids. */
public final class GridFormat implements Format {
  @Override
  public String name() {
    return "grid";
  }

  @Override
  public boolean accepts(Path file) {
    String extension = FileNames.extension(file);
    return extension.equals("grid") || extension.equals("txt");
  }

  @Override
  public Layout read(Path file, LayoutOptions options) {
    GridNetlist board = GridReader.read(file, options.encoding());
    String foreign =
        ForeignOptions.given(options)
            .withoutAll(ForeignOptions.given(applicable(options)))
            .getFirstOptional()
            .orElse("");
    if (!foreign.isEmpty()) {
      String format = ForeignOptions.FOR_DEF.reasons().containsKey(foreign) ? "GDSII" : "LEF/DEF";
      throw new InputException(
          file.toString(),
          0,
          "GRID-016",
          foreign + " applies to " + format + ", and this is a grid");
    }
    return new GridLayout(FileNames.stem(file), board.problem(options.nets()), options);
  }

  @Override
  public LayoutOptions applicable(LayoutOptions options) {
    return LayoutOptions.defaults()
        .withNets(options.nets().toArray(new String[0]))
        .withFixed(options.fixed())
        .withEncoding(options.encoding());
  }

  @Override
  public Layout readRouted(Path file, LayoutOptions options) {
    throw new InputException(
        file.toString(),
        0,
        "GRID-017",
        "a grid holds no wires; to check a routing, give its report too");
  }
}
