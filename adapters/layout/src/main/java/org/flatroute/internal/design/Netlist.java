package org.flatroute.internal.design;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design.Component;
import org.flatroute.internal.design.Design.Connection;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Design.Port;
import org.flatroute.internal.design.Library.Macro;
import org.flatroute.internal.design.Library.Pin;
import org.jspecify.annotations.Nullable;

/** Which pins are on which net. A pin that a net names outright is not taken by a pattern. */
public final class Netlist {
  /** A pin of a component. */
  public record Member(Component component, Macro macro, Pin pin) {
    public String name() {
      return component.name() + "/" + pin.name();
    }
  }

  /** A pin that the patterns of two nets take. */
  public record Clash(Member member, Net first, Net second, int line) {}

  /** The top-level pins that nets name and PINS lacks; they have no metal. */
  public final MutableList<String> absentPorts = Lists.mutable.empty();

  public final MutableList<Clash> clashes = Lists.mutable.empty();

  /** For each pin of a MUSTJOIN set, the pin that it must reach; the first names itself. */
  public final Map<String, String> ties = new HashMap<>();

  private final Set<String> namedOutright = new HashSet<>();
  private final Set<Macro> tiedMacros = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Pin, List<Pin>> tiedPins = new IdentityHashMap<>();
  private final Set<Net> withBumps = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Design design;
  private final Map<Pin, Map<Component, Net>> owners = new IdentityHashMap<>();
  private final Map<Net, MutableList<Member>> members = new IdentityHashMap<>();
  private final Map<Net, MutableList<Port>> ports = new IdentityHashMap<>();
  private final Map<Port, Net> portOwners = new IdentityHashMap<>();

  public Netlist(Design design) {
    this.design = design;
    for (Net net : design.nets().values()) {
      members.put(net, Lists.mutable.empty());
      for (Connection connection : net.connections()) {
        if (connection.component().equals("PIN")) {
          connectPort(net, connection);
        } else if (!isPattern(connection)) {
          connectNamed(net, connection);
        }
      }
    }
    connectPatterns();
    design.nets().values().forEach(this::connectTied);
    for (Port port : design.ports().values()) {
      // A pin belongs to the net that it names; failing that, to the one that names it.
      Net named = design.findNet(port.net());
      Net net = named != null ? named : portOwners.get(port);
      if (net != null) {
        portOwners.put(port, net);
        MutableList<Port> list = ports.getOrDefault(net, Lists.mutable.empty());
        ports.put(net, list.with(port));
      }
    }
  }

  public MutableList<Member> members(Net net) {
    return members.getOrDefault(net, Lists.mutable.empty());
  }

  public MutableList<Port> ports(Net net) {
    return ports.getOrDefault(net, Lists.mutable.empty());
  }

  public @Nullable Net netOf(Port port) {
    return portOwners.get(port);
  }

  public @Nullable Net netOf(Component component, Pin pin) {
    return owners.getOrDefault(pin, Map.of()).get(component);
  }

  private boolean isPattern(Connection connection) {
    return connection.component().indexOf('*') >= 0
        && design.components().find(connection.component()) == null;
  }

  private void connectPort(Net net, Connection connection) {
    Port port = design.ports().find(connection.pin());
    if (port == null) {
      absentPorts.add(connection.pin());
    } else {
      portOwners.putIfAbsent(port, net);
    }
  }

  /** Puts on the net each pin that MUSTJOIN ties, in either direction, to one of its pins. */
  private void connectTied(Net net) {
    List<Member> all = members(net);
    for (int i = 0; i < all.size(); i++) {
      Member member = all.get(i);
      for (Pin other : tiedTo(member.macro, member.pin)) {
        Member tied = new Member(member.component, member.macro, other);
        Net owner = connect(net, tied);
        if (owner != net) {
          throw Fault.CONFLICT.at(
              design.source(),
              0,
              ("MUSTJOIN ties " + member.name() + " on net " + net.name())
                  + (" to " + tied.name() + " on net " + owner.name()));
        }
        ties.putIfAbsent(member.name(), member.name());
        ties.putIfAbsent(tied.name(), member.name());
      }
    }
  }

  private List<Pin> tiedTo(Macro macro, Pin pin) {
    if (tiedMacros.add(macro)) {
      for (Pin one : macro.pins().values()) {
        for (String name : one.mustJoin()) {
          Pin other = macro.pins().find(name);
          if (other == null) {
            throw Fault.UNDEFINED.at(
                design.source(),
                0,
                "for the MUSTJOIN in macro "
                    + macro.name()
                    + " "
                    + macro.pins().missing("pin", name));
          }
          tiedPins.computeIfAbsent(one, absent -> Lists.mutable.empty()).add(other);
          tiedPins.computeIfAbsent(other, absent -> Lists.mutable.empty()).add(one);
        }
      }
    }
    return tiedPins.getOrDefault(pin, List.of());
  }

  private void connectNamed(Net net, Connection connection) {
    Component component = design.components().find(connection.component());
    if (component == null) {
      throw Fault.UNDEFINED.at(
          design.source(),
          connection.line(),
          design.components().missing("component", connection.component()));
    }
    Macro macro = component.macro();
    if (macro == null) {
      return;
    }
    Pin pin = macro.pins().find(connection.pin());
    if (pin == null) {
      // A further connection to one pin is written as pin.extraN.
      pin = macro.pins().find(connection.pin().replaceFirst("\\.extra\\d+", ""));
    }
    if (pin == null) {
      throw Fault.UNDEFINED.at(
          design.source(),
          connection.line(),
          "in macro " + macro.name() + " " + macro.pins().missing("pin", connection.pin()));
    }
    Member member = new Member(component, macro, pin);
    Net owner = connect(net, member);
    if (owner != net) {
      throw Fault.CONFLICT.at(
          design.source(),
          connection.line(),
          "pin " + member.name() + " is on both net " + owner.name() + " and net " + net.name());
    }
  }

  private void connectPatterns() {
    if (design.nets().values().noneSatisfy(net -> net.connections().anySatisfy(this::isPattern))) {
      return;
    }
    members.values().forEach(named -> named.collect(Member::name, namedOutright));
    // By macro, so that a pattern looks only at the components that have its pin.
    Map<Macro, MutableList<Component>> instances = new IdentityHashMap<>();
    MutableList<Macro> used = Lists.mutable.empty();
    for (Component component : design.components().values()) {
      Macro macro = component.macro();
      if (macro != null) {
        MutableList<Component> list = instances.get(macro);
        if (list == null) {
          list = Lists.mutable.empty();
          instances.put(macro, list);
          used.add(macro);
        }
        list.add(component);
      }
    }
    for (Net net : design.nets().values()) {
      for (Connection connection : net.connections()) {
        if (isPattern(connection)) {
          for (Macro macro : used) {
            connectAll(
                net, connection, macro, instances.getOrDefault(macro, Lists.mutable.empty()));
          }
        }
      }
    }
  }

  private void connectAll(Net net, Connection pattern, Macro macro, List<Component> components) {
    Pin pin = macro.pins().find(pattern.pin());
    if (pin == null) {
      return;
    }
    boolean all = pattern.component().equals("*");
    for (Component component : components) {
      if (all || Names.matches(pattern.component(), component.name())) {
        Member member = new Member(component, macro, pin);
        Net owner = connect(net, member);
        if (owner != net && !namedOutright.contains(member.name())) {
          clashes.add(new Clash(member, owner, net, pattern.line()));
        }
      }
    }
  }

  /** Puts the pin on the net unless it has one; returns the net that it is on. */
  private Net connect(Net net, Member member) {
    Map<Component, Net> byComponent = owners.get(member.pin);
    if (byComponent == null) {
      byComponent = new IdentityHashMap<>();
      owners.put(member.pin, byComponent);
    }
    Net owner = byComponent.putIfAbsent(member.component, net);
    if (owner != null) {
      return owner;
    }
    members(net).add(member);
    if (member.macro.cover()) {
      withBumps.add(net);
    }
    return net;
  }

  /** Whether a bump is among the net's pins. */
  public boolean hasBump(Net net) {
    return withBumps.contains(net);
  }

  /** The shapes of the pin that the net's wires may end on. */
  public ImmutableList<Shape> access(Net net, Macro macro, Pin pin) {
    return hasBump(net) && !macro.cover() && !pin.bumpPorts().isEmpty()
        ? pin.bumpPorts()
        : pin.shapes();
  }
}
