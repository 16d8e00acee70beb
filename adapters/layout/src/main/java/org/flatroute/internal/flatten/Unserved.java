package org.flatroute.internal.flatten;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Design.Use;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Netlist;
import org.flatroute.internal.design.Netlist.Member;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan.Terminal;

/** Tells of the nets that get less than they ask for: one note for each cause, with its nets. */
final class Unserved {
  private final Library library;
  private final Layer layer;
  private final Netlist netlist;
  private final NetTerminals pins;
  private final Map<String, MutableList<String>> netsByCause = new LinkedHashMap<>();

  Unserved(Library library, Layer layer, Netlist netlist, NetTerminals pins) {
    this.library = library;
    this.layer = layer;
    this.netlist = netlist;
    this.pins = pins;
  }

  /** Looks at a net that has bumps, is routed, or was asked for by name. */
  void review(Net net, MutableList<Terminal> terminals) {
    boolean whole =
        terminals.count(pin -> !pin.port() && !pin.rail()) == netlist.members(net).size();
    MutableList<Member> lost = whole ? Lists.mutable.empty() : pins.outOfReach(net);
    boolean bumped = netlist.hasBump(net);
    if (bumped && (terminals.isEmpty() || terminals.anySatisfy(pin -> !pin.bump()))) {
      // A net goes on to core cells on other layers, and a supply's bumps need one pad only.
      boolean everyPad = net.use() == Use.SIGNAL && terminals.notEmpty();
      lost.removeIf(
          member ->
              !member.macro().cover() && !(everyPad && member.macro().kind().startsWith("PAD")));
    }
    // The pad cell is a likelier goal than a core cell on the same net.
    Member missed =
        lost.detectIfNone(
            member -> member.macro().cover(),
            () -> lost.maxByOptional(member -> topLayer(net, member)).orElse(null));
    if (missed != null) {
      String effect =
          terminals.size() < 2
              ? "no wire"
              : bumped && terminals.allSatisfy(Terminal::bump) && !missed.macro().cover()
                  ? "bumps reach no pad"
                  : "some pins are left out";
      add(effect + ", since " + cause(net, missed), net.name() + " (" + missed.name() + ")");
    } else if (terminals.size() < 2) {
      add("no wire, since there are fewer than two pins to join on " + layer.name(), net.name());
    }
  }

  private void add(String cause, String net) {
    netsByCause.computeIfAbsent(cause, absent -> Lists.mutable.empty()).add(net);
  }

  /** The index of the highest layer on which the pin has metal, or -1. */
  private int topLayer(Net net, Member member) {
    return layers(net, member).collectInt(on -> on.index()).maxIfEmpty(-1);
  }

  private MutableList<Layer> layers(Net net, Member member) {
    MutableList<Layer> layers = Lists.mutable.empty();
    for (Shape shape : netlist.access(net, member.macro(), member.pin())) {
      Layer on = library.layers().find(shape.layer());
      if (on != null && on.isRouting() && on != layer) {
        layers.add(on);
      }
    }
    return layers;
  }

  private String cause(Net net, Member member) {
    String kind = member.macro().cover() ? "bump" : "pad";
    if (member.component().placement() == null) {
      return "a " + kind + " is not placed";
    }
    Layer nearest =
        layers(net, member).minByOptional(on -> Math.abs(on.index() - layer.index())).orElse(null);
    if (nearest == null) {
      return "a " + kind + " has no metal";
    }
    String via =
        library
            .vias()
            .values()
            .detectOptional(candidate -> library.otherLayer(candidate, layer) == nearest)
            .map(found -> " " + found.name())
            .orElse(" with a via between the two, which the LEF lacks");
    return "a "
        + kind
        + " is on "
        + nearest.name()
        + ", not "
        + layer.name()
        + "; give --"
        + kind
        + "-via"
        + via;
  }

  MutableList<String> notes() {
    MutableList<String> notes = Lists.mutable.empty();
    netsByCause.forEach(
        (cause, nets) ->
            notes.add(
                cause + ". " + Words.count(nets.size(), "net") + ": " + nets.makeString(", ")));
    return notes;
  }
}
