package org.flatroute.internal.flatten;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Design.Component;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Library.Macro;
import org.flatroute.internal.design.Library.Pin;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.design.NetPath.Wire;
import org.flatroute.internal.design.Netlist;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.flatten.ShapeSpacing.Bounds;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.Source;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The fixed shapes of a design on one layer. */
final class LayerMetal {
  /** A pin or obstruction of a macro, before the shift by the macro's origin. */
  private record Part(
      @Nullable Pin pin, Geometry shape, Bounds spacing, @Nullable Shape obstruction) {}

  /** Everything but the obstacles that power and ground may cross. */
  final MutableList<Metal> metal = Lists.mutable.empty();

  final MutableList<Metal> signalBlocks = Lists.mutable.empty();

  private final Design design;
  private final Netlist netlist;
  private final Layer layer;
  private final Set<String> notes;
  private final MergedShapes merged;
  private final ShapeSpacing spacing;
  private final Map<Macro, List<Part>> parts = new IdentityHashMap<>();
  private final Map<Library.Via, Bounds> viaSpacings = new IdentityHashMap<>();
  private long weight;

  LayerMetal(Design design, Netlist netlist, MergedShapes merged, Layer layer, Set<String> notes) {
    this.design = design;
    this.netlist = netlist;
    this.layer = layer;
    this.notes = notes;
    this.merged = merged;
    spacing = new ShapeSpacing(design.library(), layer);
    reserveAll();
    design.components().values().each(this::addComponent);
    design.ports().values().each(this::addPort);
    design.nets().values().each(this::addWiring);
    design.limits().obstacles().each(this::addObstacle);
    for (PlacedVia fill : design.limits().fillVias()) {
      Geometry shape =
          Polygons.placed(Shape.union(fill.via().allShapes(), layer.name()), fill.first());
      addFill(shape, fill.line());
    }
  }

  /** Counts shapes against the limit before they are made. */
  private void reserveAll() {
    for (Net net : design.nets().values()) {
      net.viasOn(layer).each(this::reserve);
      for (NetPath path : net.paths()) {
        path.wires()
            .select(this::isHere)
            .each(wire -> reserve(wire.outline().length / 16, wire.line()));
      }
    }
    design
        .limits()
        .fillVias()
        .select(fill -> fill.via().hasMetalOn(layer.name()))
        .each(this::reserve);
    for (Component component : design.components().values()) {
      if (component.macro() != null && component.placement() != null) {
        parts(component.macro()).forEach(part -> reserve(part.shape.getNumPoints() / 5, 0));
      }
    }
  }

  private void reserve(PlacedVia vias) {
    reserve(
        Shape.weight(vias.via().allShapes(), layer.name()) * vias.repeat().count(), vias.line());
  }

  private void reserve(long more, int line) {
    weight += Math.max(1, more);
    if (weight > Fault.MAX_SHAPES) {
      throw Fault.LIMIT.at(
          design.source(),
          line,
          "the layer has more than the limit of " + Fault.MAX_SHAPES + " shapes");
    }
  }

  private boolean isHere(Wire wire) {
    return wire.layer().equals(layer.name());
  }

  private void addComponent(Component component) {
    Macro macro = component.macro();
    Placement placement = component.placement();
    if (macro == null || placement == null) {
      return;
    }
    for (Part part : parts(macro)) {
      Geometry shape = merged.placed(component, part.shape);
      Pin pin = part.pin;
      if (part.obstruction != null) {
        addObstruction(shape, part.obstruction, "obstruction of " + component.name(), part.spacing);
      } else if (pin != null) {
        Net net = netlist.netOf(component, pin);
        String label = "pin " + component.name() + "/" + pin.name();
        ImmutableList<Shape> access = net == null ? pin.shapes() : netlist.access(net, macro, pin);
        if (access != pin.shapes()) {
          shape =
              withoutOtherPorts(
                  shape, macro.placed(merged.of(access, layer), placement), label, part.spacing);
        }
        add(shape, Source.PIN, net == null ? null : net.name(), label, part.spacing, false);
      }
    }
  }

  /** The wire from a bump must end on a bump port, so the pin's other ports are only in its way. */
  private Geometry withoutOtherPorts(
      Geometry pin, Geometry bumpPorts, String label, Bounds bounds) {
    MutableList<Geometry> own = Lists.mutable.empty();
    for (Geometry piece : Polygons.parts(pin)) {
      if (piece.equalsExact(bumpPorts) || piece.intersects(bumpPorts)) {
        own.add(piece);
      } else {
        add(piece, Source.OBSTACLE, null, "the core port of " + label, bounds, false);
      }
    }
    return own.size() == pin.getNumGeometries() ? pin : Polygons.union(own);
  }

  /** Nothing on the layer joins the separate shapes of a top-level pin. */
  private void addPort(Design.Port port) {
    ImmutableList<Shape> shapes = port.shapes();
    Geometry shape = merged.of(shapes, layer);
    Net net = netlist.netOf(port);
    for (Geometry part : Polygons.parts(shape)) {
      add(
          part,
          Source.PORT,
          net == null ? port.net() : net.name(),
          "top-level pin " + port.name(),
          spacing.ofMerged(shapes, part),
          false);
    }
  }

  private void addWiring(Net net) {
    double own = net.ruleOn(layer).spacing();
    net.paths()
        .forEachWithIndex(
            (path, i) -> {
              for (Wire wire : path.wires().select(this::isHere)) {
                Geometry shape = Polygons.of(wire.outline());
                Bounds bounds =
                    wire.width() > 0 ? spacing.ofWidth(wire.width()) : spacing.ofOutline(shape);
                Source source =
                    wire.fringe() ? Source.OBSTACLE : path.rail() ? Source.RAIL : Source.WIRING;
                add(
                    shape,
                    source,
                    net.name(),
                    label("wire", net, i, wire.line()),
                    bounds.atLeast(own),
                    path.stays());
              }
              for (PlacedVia vias :
                  path.vias().select(each -> each.via().hasMetalOn(layer.name()))) {
                addVias(vias, net.name(), label("via", net, i, vias.line()), own, path);
              }
            });
  }

  /** What a message calls a part of the net's path with this index. */
  static String label(String kind, Net net, int path, int line) {
    return line > 0
        ? kind + " of " + net.name() + " at line " + line
        : kind + " " + (path + 1) + " of " + net.name();
  }

  private void addVias(PlacedVia vias, String net, String label, double own, NetPath path) {
    Library.Via via = vias.via();
    boolean stays = path.stays();
    noteRival("via " + via.name());
    Bounds bounds =
        viaSpacings
            .computeIfAbsent(
                via, absent -> spacing.ofMerged(via.shapes(), merged.of(via.shapes(), layer)))
            .atLeast(own);
    merged
        .placed(vias, layer)
        .each(
            shape -> add(shape, path.rail() ? Source.RAIL : Source.VIA, net, label, bounds, stays));
    if (via.rival().notEmpty()) {
      Geometry fringe = merged.fringe(via, layer);
      Bounds wider = spacing.ofOutline(Shape.union(via.allShapes(), layer.name())).atLeast(own);
      vias.places()
          .each(
              place ->
                  add(Polygons.placed(fringe, place), Source.OBSTACLE, net, label, wider, stays));
    }
  }

  private void addObstacle(Design.Obstacle obstacle) {
    Shape stated = obstacle.shape();
    if (stated.layer().equals(layer.name())) {
      Geometry shape = Polygons.of(stated.outline());
      if (obstacle.fill()) {
        addFill(shape, obstacle.line());
      } else {
        addObstruction(shape, stated, obstacle.label(), spacing.ofObstruction(stated, shape));
      }
    }
  }

  private void addFill(Geometry shape, int line) {
    add(shape, Source.OBSTACLE, null, "fill at line " + line, spacing.ofOutline(shape), false);
  }

  private void addObstruction(Geometry shape, Shape stated, String label, Bounds bounds) {
    if (!shape.isEmpty()) {
      Metal plain =
          spacing.metal(bounded(shape, label), Source.OBSTACLE, null, label, bounds, false);
      (stated.signalsOnly() ? signalBlocks : metal)
          .add(
              new Metal(
                  shape,
                  Source.OBSTACLE,
                  null,
                  label,
                  plain.spacing(),
                  spacing.waives(stated),
                  plain.exact()));
    }
  }

  private void add(
      Geometry shape,
      Source source,
      @Nullable String net,
      String label,
      Bounds bounds,
      boolean stays) {
    if (!shape.isEmpty()) {
      metal.add(spacing.metal(bounded(shape, label), source, net, label, bounds, stays));
    }
  }

  private Geometry bounded(Geometry shape, String label) {
    if (Polygons.reach(shape) > Fault.MAX_COORDINATE) {
      throw Fault.LIMIT.at(
          design.source(),
          0,
          label + " lies past the limit of " + Fault.MAX_COORDINATE + " database units");
    }
    return shape;
  }

  private List<Part> parts(Macro macro) {
    return parts.computeIfAbsent(macro, this::split);
  }

  /** An obstruction stands for metal that the LEF leaves out, so the macro's pins cut into it. */
  private List<Part> split(Macro macro) {
    MutableList<Part> found = Lists.mutable.empty();
    for (Pin pin : macro.pins().values()) {
      vetLayers(macro, pin.shapes());
      Geometry shape = merged.of(pin.shapes(), layer);
      if (!shape.isEmpty()) {
        found.add(new Part(pin, shape, spacing.ofMerged(pin.shapes(), shape), null));
      }
    }
    MutableList<Geometry> pins = found.collect(Part::shape);
    vetLayers(macro, macro.obstructions());
    for (Shape obstruction :
        macro.obstructions().select(each -> each.layer().equals(layer.name()))) {
      Geometry shape = pins.injectInto(Polygons.of(obstruction.outline()), Polygons::minus);
      if (!shape.isEmpty()) {
        found.add(new Part(null, shape, spacing.ofObstruction(obstruction, shape), obstruction));
      }
    }
    noteRival("macro " + macro.name());
    if (found.notEmpty()) {
      macro
          .unapplied()
          .each(
              rule ->
                  notes.add("the rule " + rule + " of macro " + macro.name() + " is not applied"));
    }
    return found;
  }

  private void noteRival(String name) {
    String note = design.library().rivals().get(name);
    if (note != null) {
      notes.add(note);
    }
  }

  private void vetLayers(Macro macro, ImmutableList<Shape> shapes) {
    for (Shape shape : shapes) {
      if (!shape.layer().equals(layer.name()) && shape.layer().equalsIgnoreCase(layer.name())) {
        throw Fault.UNDEFINED.at(
            design.source(),
            0,
            "macro "
                + macro.name()
                + " spells layer "
                + layer.name()
                + " as "
                + Words.quote(shape.layer()));
      }
      if (design.library().layers().find(shape.layer()) == null) {
        notes.add("macros have shapes on layer " + shape.layer() + ", which no LEF defines");
      }
    }
  }
}
