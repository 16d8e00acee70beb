package org.flatroute.internal.format.gds;

import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.format.gds.GdsLibrary.Content;
import org.flatroute.internal.format.gds.Hierarchy.Placed;
import org.flatroute.internal.geometry.Outlines;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Words;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What the top cell holds on the layers that the options name, in the design's units. */
final class FlatLayers {
  /** A shape that has an area, and the element that draws it. */
  record Drawn(Element element, Geometry shape) {}

  private static final int LISTED = 40;

  final GdsLibrary library;
  final Hierarchy hierarchy;
  final Scale scale;

  FlatLayers(GdsLibrary library, GdsLibrary.Cell top) {
    this.library = library;
    hierarchy = new Hierarchy(library, top);
    scale = Scale.of(library);
  }

  /** The shapes of a layer, which may not be empty. */
  MutableList<Drawn> shapes(String option, String layer) {
    Content content = new Content(GdsLayer.parse(option, layer), false);
    return required(
        option,
        content,
        hierarchy
            .expand(content)
            .collect(each -> new Drawn(each.element(), Polygons.filled(scaled(each))))
            .reject(each -> each.shape.isEmpty()));
  }

  /** The same, merged. */
  MutableList<Geometry> pieces(String option, String layer) {
    return Pieces.merged(shapes(option, layer).collect(Drawn::shape));
  }

  /** The texts of a layer, each as the net that it names. */
  MutableList<NetMark> labels(String layer, Charset encoding) {
    Content content = new Content(GdsLayer.parse("--labels", layer), true);
    return required(
        "--labels",
        content,
        hierarchy
            .expand(content)
            .collect(each -> label(each, encoding))
            .reject(mark -> mark.net().isBlank()));
  }

  private NetMark label(Placed text, Charset encoding) {
    double[] at = scaled(text);
    Element element = text.element();
    try {
      return new NetMark(
          encoding.newDecoder().decode(element.text.duplicate()).toString(),
          new Coordinate(at[0], at[1]),
          "label",
          (kind, problem) -> library.fault(kind, element, problem));
    } catch (CharacterCodingException e) {
      throw library.fault(
          GdsFault.SYNTAX,
          element,
          "the label is not " + encoding + "; name its code page, as in --encoding windows-1252");
    }
  }

  private <T> MutableList<T> required(String option, Content content, MutableList<T> found) {
    if (found.isEmpty()) {
      throw GdsFault.EMPTY_LAYER.of(
          library.source,
          (option + " " + content.layer() + ": cell " + Words.quote(hierarchy.top.name()))
              + (" has no " + (content.texts() ? "texts" : "shapes") + " on that layer; ")
              + inventory());
    }
    return found;
  }

  /** Which layers are not empty. */
  String inventory() {
    return "it has shapes on " + layers(false) + ", and texts on " + layers(true);
  }

  private String layers(boolean texts) {
    MutableList<String> layers = hierarchy.layers(texts).collect(GdsLayer::toString);
    return layers.isEmpty() ? "no layer" : Words.list(layers, LISTED);
  }

  private double[] scaled(Placed placed) {
    double[] outline = Arrays.stream(placed.outline()).map(at -> at * scale.step()).toArray();
    if (!isWithinLimit(outline)) {
      throw library.fault(GdsFault.LIMIT, placed.element(), "it lies " + pastLimit());
    }
    return outline;
  }

  private static boolean isWithinLimit(double[] outline) {
    return Arrays.stream(outline).allMatch(at -> Math.abs(at) <= Fault.MAX_COORDINATE);
  }

  private String pastLimit() {
    return "past the limit of " + scale.microns().um(Fault.MAX_COORDINATE) + " from the origin";
  }

  /** The outline of the box round every layer. */
  double[] bounds() {
    Envelope box = hierarchy.bounds();
    double step = scale.step();
    double[] outline =
        Outlines.box(
            box.getMinX() * step, box.getMinY() * step, box.getMaxX() * step, box.getMaxY() * step);
    if (!isWithinLimit(outline)) {
      throw GdsFault.LIMIT.of(
          library.source, "the top cell reaches " + pastLimit() + "; give the outline with --die");
    }
    return outline;
  }
}
