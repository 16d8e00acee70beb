package org.flatroute.internal.format.gds;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Words;
import org.locationtech.jts.geom.Polygon;

/**
 * Writes a design that did not come from GDSII. Its pins, old wiring and fills are flat in a top
 * cell, so that no cell clashes with the real one of a macro; the new metal has a cell of its own.
 */
public final class PrintedGds {
  private final Design design;
  private final Map<String, GdsLayer> layers = new LinkedHashMap<>();

  /**
   * Takes the layer and datatype for each of the design's layers that is to be written.
   *
   * @throws org.flatroute.InputException if one is malformed, or the design has no such layer
   */
  public PrintedGds(Design design, Map<String, String> numbers) {
    this.design = design;
    Names<Layer> known = design.library().layers();
    new TreeMap<>(numbers)
        .forEach(
            (name, number) -> {
              Layer layer = known.find(name);
              if (layer == null) {
                throw GdsFault.OPTION.of("--gds-layer", known.missing("layer", name));
              }
              layers.put(layer.name(), GdsLayer.parse("--gds-layer", number));
            });
  }

  /**
   * Refuses to go on unless each of these layers has a number.
   *
   * @throws org.flatroute.InputException if one has none
   */
  public void require(MutableList<String> needed) {
    MutableList<String> lacking = needed.distinct().reject(layers::containsKey);
    if (lacking.notEmpty()) {
      throw GdsFault.OPTION.of(
          "--gds-layer",
          ("GDSII needs a number for " + Words.list(lacking, Integer.MAX_VALUE))
              + (", as in --gds-layer " + lacking.getFirst() + "=10/0"));
    }
  }

  /** Writes the design, or only its new metal, and leaves the stream open. */
  public void write(boolean onlyAdded, OutputStream stream) throws IOException {
    require(
        NewCell.shapes(
                design.nets().values().flatCollect(Design.Net::paths).select(NewCell::isAdded))
            .collect(Shape::layer));
    NewCell cell = new NewCell(design, layers, design.name()::equals);
    RecordWriter out = new RecordWriter(stream);
    out.startLibrary(design.name(), design.library().units());
    cell.write(out, 1);
    if (!onlyAdded) {
      out.startCell(design.name());
      MutableList<Shape> old = old();
      for (Map.Entry<String, GdsLayer> layer : layers.entrySet()) {
        MutableList<Polygon> metal = pins(layer.getKey()).withAll(NewCell.on(layer.getKey(), old));
        for (Polygon polygon : metal.flatCollect(Boundaries::whole)) {
          out.boundary(layer.getValue(), polygon, 1);
        }
      }
      out.place(cell.name);
      out.mark(Tag.ENDSTR);
    }
    out.mark(Tag.ENDLIB);
    out.flush();
  }

  private MutableList<Shape> old() {
    MutableList<Shape> shapes =
        NewCell.shapes(
            design.nets().values().flatCollect(Design.Net::paths).reject(NewCell::isAdded));
    design.ports().values().flatCollect(Design.Port::shapes, shapes);
    design.limits().obstacles().collectIf(Design.Obstacle::fill, Design.Obstacle::shape, shapes);
    design.limits().fillVias().flatCollect(NewCell::shapes, shapes);
    return shapes;
  }

  private MutableList<Polygon> pins(String layer) {
    MutableList<Polygon> pins = Lists.mutable.empty();
    for (Design.Component component : design.components().values()) {
      Library.Macro macro = component.macro();
      Placement placement = component.placement();
      if (macro != null && placement != null) {
        NewCell.on(layer, macro.pins().values().flatCollect(Library.Pin::shapes))
            .flatCollect(shape -> Polygons.parts(macro.placed(shape, placement)), pins);
      }
    }
    return pins;
  }
}
