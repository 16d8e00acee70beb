package org.flatroute.internal.format.gds;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.threads.Parallel;
import org.locationtech.jts.geom.Polygon;

/** The cell that holds the metal which one run adds, merged net by net. */
final class NewCell {
  private static final String NAME = "FLATROUTE";
  private static final Pattern NAMES = Pattern.compile(NAME + "(_\\d+)?");

  private record Boundary(GdsLayer layer, Polygon polygon) {}

  final String name;
  private final MutableList<Boundary> boundaries = Lists.mutable.empty();

  /** The layers are those to write, by their names in the design. */
  NewCell(Design design, Map<String, GdsLayer> layers, Predicate<String> taken) {
    String free = NAME;
    for (int run = 2; taken.test(free); run++) {
      free = NAME + "_" + run;
    }
    name = free;
    MutableList<MutableList<Shape>> nets =
        design.nets().values().collect(net -> shapes(net.paths().select(NewCell::isAdded)));
    for (Layer layer : design.library().layers().values()) {
      GdsLayer number = layers.get(layer.name());
      if (number != null) {
        int grid = design.library().grid(layer);
        List<MutableList<Polygon>> merged =
            Parallel.map(nets, net -> Boundaries.merged(on(layer.name(), net), grid));
        merged.forEach(net -> net.collect(polygon -> new Boundary(number, polygon), boundaries));
      }
    }
  }

  /** Whether a run may have given a cell this name. */
  static boolean isName(String cell) {
    return NAMES.matcher(cell).matches();
  }

  static boolean isAdded(NetPath path) {
    return path.id() == NetPath.ADDED;
  }

  /** The wires and vias of the paths. */
  static MutableList<Shape> shapes(ListIterable<NetPath> paths) {
    MutableList<Shape> shapes = Lists.mutable.empty();
    for (NetPath path : paths) {
      path.wires()
          .collectIf(
              wire -> !wire.fringe(), wire -> new Shape(wire.layer(), wire.outline()), shapes);
      path.vias().each(vias -> shapes.addAll(shapes(vias)));
    }
    return shapes;
  }

  static MutableList<Shape> shapes(NetPath.PlacedVia vias) {
    return vias.places().flatCollect(at -> vias.via().shapes().collect(shape -> shape.placed(at)));
  }

  static MutableList<Polygon> on(String layer, MutableList<Shape> shapes) {
    return shapes
        .select(shape -> shape.layer().equals(layer))
        .flatCollect(shape -> Polygons.parts(Polygons.of(shape.outline())));
  }

  boolean isEmpty() {
    return boundaries.isEmpty();
  }

  /** Each unit of the file is so many of the design's. */
  void write(RecordWriter out, int step) throws IOException {
    out.startCell(name);
    for (Boundary boundary : boundaries) {
      out.boundary(boundary.layer, boundary.polygon, step);
    }
    out.mark(Tag.ENDSTR);
  }
}
