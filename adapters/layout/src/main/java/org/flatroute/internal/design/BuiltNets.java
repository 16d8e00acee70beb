package org.flatroute.internal.design;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design.Connection;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.io.Words;
import org.jspecify.annotations.Nullable;

/**
 * The nets of a design that is being built or edited in code. A pin is called instance/pin, or
 * PIN/name at the top level; the only pin of a cell also goes by the cell's name.
 */
public final class BuiltNets {
  private static final String TOP = "PIN";

  private final Names.Open<Net> nets;
  private final Names<Design.Component> cells;
  private final Names.Open<Design.Port> ports;
  private final BuildFaults faults;
  private final boolean ignoreCase;

  /** The net of each pin that has one, by its cell and its own name. */
  private final Map<String, Map<String, String>> owners = new HashMap<>();

  BuiltNets(
      Design base,
      Names<Design.Component> cells,
      Names.Open<Design.Port> ports,
      BuildFaults faults) {
    this.cells = cells;
    this.ports = ports;
    this.faults = faults;
    nets = base.nets().opened();
    ignoreCase = base.ignoreCase();
    Netlist netlist = new Netlist(base);
    for (Net net : nets.values()) {
      netlist
          .members(net)
          .each(pin -> pinsOf(pin.component().name()).put(pin.pin().name(), net.name()));
      netlist.ports(net).each(port -> pinsOf(TOP).put(port.name(), net.name()));
    }
  }

  private Map<String, String> pinsOf(String cell) {
    return owners.computeIfAbsent(cell, absent -> new LinkedHashMap<>());
  }

  Names<Net> table() {
    return nets;
  }

  @Nullable Net find(String name) {
    return nets.find(Design.key(name, ignoreCase));
  }

  private Net require(String name) {
    Net net = find(name);
    if (net == null) {
      throw faults.naming(nets.missing("net", name));
    }
    return net;
  }

  private void put(Net net) {
    nets.replace(Design.key(net.name(), ignoreCase), net);
  }

  /** The top-level pin that is called so, if any. */
  Design.@Nullable Port port(String name) {
    return name.startsWith(TOP + "/") ? ports.find(name.substring(TOP.length() + 1)) : null;
  }

  MutableList<String> netsOf(Design.Component cell) {
    return Lists.mutable.withAll(pinsOf(cell.name()).values());
  }

  /** The top-level pins of the cell's nets. */
  MutableList<Design.Port> portsOf(Design.Component cell) {
    MutableList<String> own = netsOf(cell);
    return ports.values().select(port -> own.contains(pinsOf(TOP).get(port.name())));
  }

  /** Adds a net. */
  public void add(String name, boolean supply, String[] pins) {
    if (nets.exactly(Design.key(faults.name("net", name), ignoreCase)) != null) {
      throw faults.naming("two nets are called " + name);
    }
    ImmutableList<Connection> free = Lists.immutable.with(pins).collect(pin -> free(name, pin));
    join(
        new Net(
            name,
            supply ? Design.Use.POWER : Design.Use.SIGNAL,
            Lists.immutable.empty(),
            Lists.immutable.empty(),
            Maps.immutable.empty()),
        free);
  }

  /** Puts a pin that has no net on one. */
  public void connect(String name, String pin) {
    Net net = require(name);
    join(net, Lists.immutable.with(free(net.name(), pin)));
  }

  private void join(Net net, ImmutableList<Connection> pins) {
    for (Connection pin : pins) {
      pinsOf(pin.component()).put(pin.pin(), net.name());
      rename(pin, net.name());
    }
    put(net.withConnections(net.connections().newWithAll(pins)));
  }

  /** A top-level pin names its own net. */
  private void rename(Connection pin, String net) {
    Design.Port port = pin.component().equals(TOP) ? ports.exactly(pin.pin()) : null;
    if (port != null) {
      ports.replace(port.name(), new Design.Port(port.name(), net, port.places(), port.power()));
    }
  }

  private Connection free(String net, String name) {
    Connection pin = pin("net " + net + ": ", name);
    String owner = pinsOf(pin.component()).get(pin.pin());
    if (owner != null) {
      throw faults.naming(name + " is on both net " + owner + " and net " + net);
    }
    return pin;
  }

  /** Both an instance's name and a pin's may hold slashes, so each is tried as the divider. */
  private Connection pin(String context, String name) {
    Design.Port port = port(name);
    for (int slash = name.length(); slash > 0; slash = name.lastIndexOf('/', slash - 1)) {
      Design.Component cell = cells.find(name.substring(0, slash));
      Library.Macro macro = cell == null ? null : cell.macro();
      if (cell != null && macro != null) {
        Library.Pin pin =
            slash < name.length()
                ? macro.pins().find(name.substring(slash + 1))
                : macro.pins().size() == 1 ? macro.pins().values().getOnly() : null;
        if (pin != null) {
          return new Connection(cell.name(), pin.name(), 0);
        }
      }
    }
    if (port == null) {
      throw faults.naming(context + "there is no pin or bump " + Words.quote(name));
    }
    return new Connection(TOP, port.name(), 0);
  }

  /** Takes a pin off its net. */
  public void disconnect(String name) {
    Connection pin = pin("", name);
    String owner = pinsOf(pin.component()).get(pin.pin());
    if (owner == null) {
      throw faults.naming(name + " is on no net");
    }
    Net net = require(owner);
    if (!pin.component().equals(TOP)
        && net.connections()
            .anySatisfy(
                each ->
                    each.component().contains("*")
                        && each.pin().equals(pin.pin())
                        && Names.matches(each.component(), pin.component()))) {
      throw faults.naming(
          "net " + owner + " takes " + name + " by a pattern, so it cannot leave that net");
    }
    release(pin, net);
  }

  private void release(Connection pin, Net net) {
    pinsOf(pin.component()).remove(pin.pin());
    String own = pin.pin();
    while (find(own) != null) {
      own += "_open";
    }
    rename(pin, own);
    put(net.withConnections(net.connections().reject(each -> isSame(each, pin))));
  }

  private boolean isSame(Connection stated, Connection pin) {
    if (pin.component().equals(TOP)) {
      return stated.component().equals(TOP) && ports.find(stated.pin()) == ports.exactly(pin.pin());
    }
    Design.Component cell = cells.find(stated.component());
    Library.Macro macro = cell != null && cell.name().equals(pin.component()) ? cell.macro() : null;
    return macro != null
        && macro.pins().find(stated.pin().replaceFirst("\\.extra\\d+", ""))
            == macro.pins().exactly(pin.pin());
  }

  /** Takes a cell that is about to go off its nets. */
  void forget(Design.Component cell) {
    for (Net net : nets.values()) {
      if (net.connections().anySatisfy(each -> cells.find(each.component()) == cell)) {
        put(
            net.withConnections(
                net.connections().reject(each -> cells.find(each.component()) == cell)));
      }
    }
    owners.remove(cell.name());
  }

  void forget(Design.Port port) {
    String owner = pinsOf(TOP).get(port.name());
    if (owner != null) {
      release(new Connection(TOP, port.name(), 0), require(owner));
    }
  }

  Net remove(String name) {
    Net net = require(name);
    ports
        .values()
        .select(port -> net.name().equals(pinsOf(TOP).get(port.name())))
        .each(this::forget);
    owners.values().forEach(pins -> pins.values().removeIf(net.name()::equals));
    nets.remove(Design.key(net.name(), ignoreCase));
    return net;
  }
}
