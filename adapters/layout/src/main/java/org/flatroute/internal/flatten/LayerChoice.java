package org.flatroute.internal.flatten;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.design.Netlist;
import org.flatroute.internal.design.Netlist.Member;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.io.Words;

/** Finds the layer to route on. */
public final class LayerChoice {
  private LayerChoice() {}

  /** The layer that the options name, or else the one that the design implies. */
  public static Layer of(Design design, LayoutOptions options) {
    String named = options.layer();
    return named != null ? named(design.library(), named) : implied(design, options);
  }

  static Layer named(Library library, String name) {
    // A GDSII layer may be written with blanks round it, or with leading zeros.
    Layer layer = library.layers().find(name.strip().replaceFirst("^0*(\\d+)/0*(\\d+)$", "$1/$2"));
    if (layer == null || !layer.isRouting()) {
      throw Fault.LAYER.at(
          "--layer",
          0,
          "there is no routing layer "
              + Words.quote(name)
              + " in the LEF; "
              + Names.choices(routing(library).collect(l -> l.name()), name));
    }
    return layer;
  }

  private static MutableList<Layer> routing(Library library) {
    return library.layers().values().select(Layer::isRouting);
  }

  /**
   * The only routing layer; or the one that the bumps are on, or that their via leads to; or, with
   * no bumps, the only one on which a net has two pins.
   */
  static Layer implied(Design design, LayoutOptions options) {
    Library library = design.library();
    MutableList<Layer> routing = routing(library);
    if (routing.size() == 1) {
      return routing.get(0);
    }
    Set<String> bumps = new HashSet<>();
    Set<String> paired = new HashSet<>();
    Netlist netlist = new Netlist(design);
    for (Net net : design.nets().values()) {
      Set<String> seen = new HashSet<>();
      for (Member member : netlist.members(net)) {
        if (member.component().placement() != null) {
          count(member.pin().shapes(), seen, paired);
          if (member.macro().cover()) {
            member.pin().shapes().forEach(shape -> bumps.add(shape.layer()));
          }
        }
      }
      netlist.ports(net).forEach(port -> count(port.shapes(), seen, paired));
    }
    MutableList<Layer> found =
        routing.select(l -> (bumps.isEmpty() ? paired : bumps).contains(l.name()));
    Library.Via via = options.bumpVia() == null ? null : library.vias().find(options.bumpVia());
    if (found.size() == 1) {
      Layer beyond = via == null ? null : library.otherLayer(via, found.get(0));
      return beyond != null && beyond.isRouting() ? beyond : found.get(0);
    }
    throw Fault.LAYER.at(
        design.source(),
        0,
        "name the routing layer with --layer; "
            + Names.choices((found.isEmpty() ? routing : found).collect(l -> l.name()), ""));
  }

  private static void count(ImmutableList<Shape> pin, Set<String> seen, Set<String> paired) {
    for (String layer : pin.collect(Shape::layer).distinct()) {
      if (!seen.add(layer)) {
        paired.add(layer);
      }
    }
  }
}
