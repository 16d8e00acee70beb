package org.flatroute.internal.flatten;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Design.Use;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.design.Netlist;
import org.flatroute.internal.design.Netlist.Member;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan.AccessVia;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.model.OtherLayer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Decides which pins of a net take part in routing: those of placed components that have metal on
 * the layer, or beyond their access via, and are not marked to be left alone. Top-level pins take
 * part only in a net without bumps; in a net with bumps they merely label them.
 */
final class NetTerminals {

  private final Design design;
  private final Netlist netlist;
  private final Layer layer;
  final MergedShapes merged;
  private final Function<Layer, OtherLayer> beyond;
  private final LayoutOptions options;
  private final @Nullable AccessVia bumpAccess;
  private final @Nullable AccessVia padAccess;
  private final Map<String, Boolean> flags = new HashMap<>();
  private final Map<String, String> assigned = new HashMap<>();
  private final Map<Net, ImmutableList<PlacedVia>> viasOf = new IdentityHashMap<>();
  private final Set<String> usedPatterns = new HashSet<>();

  NetTerminals(
      Design design,
      Netlist netlist,
      Layer layer,
      Function<Layer, OtherLayer> beyond,
      LayoutOptions options) {
    this.design = design;
    this.netlist = netlist;
    this.layer = layer;
    this.merged = new MergedShapes(design);
    this.beyond = beyond;
    this.options = options;
    this.bumpAccess = access("--bump-via", options.bumpVia());
    this.padAccess = access("--pad-via", options.padVia());
    for (Design.RouteFlag flag : design.limits().routeFlags()) {
      flags.put(Names.unescaped(flag.pin().component() + "/" + flag.pin().pin()), flag.routed());
    }
    for (LayoutOptions.Assignment assignment : options.assignments()) {
      assign(assignment);
    }
  }

  private @Nullable AccessVia access(String option, @Nullable String name) {
    if (name == null) {
      return null;
    }
    Library library = design.library();
    Library.Via via = library.vias().find(name);
    Layer other = via == null ? null : library.otherLayer(via, layer);
    if (via == null || other == null) {
      MutableList<String> usable = Lists.mutable.empty();
      for (Library.Via candidate : library.vias().values()) {
        if (library.otherLayer(candidate, layer) != null) {
          usable.add(candidate.name());
        }
      }
      throw Fault.VIA.at(
          option,
          0,
          "there is no via "
              + Words.quote(name)
              + " that reaches "
              + layer.name()
              + "; "
              + Names.choices(usable, name));
    }
    if (via.rival().notEmpty()) {
      throw Fault.VIA.at(
          option,
          0,
          "the LEF and the DEF define via "
              + via.name()
              + " differently, and tools disagree on which holds; remove one");
    }
    Geometry onLayer = merged.of(via.shapes(), layer);
    Geometry onPinLayer = merged.of(via.shapes(), other);
    if (onLayer.isEmpty() || onPinLayer.isEmpty()) {
      throw Fault.VIA.at(option, 0, "the metal of via " + via.name() + " has no area");
    }
    return new AccessVia(via.name(), onLayer, onPinLayer, beyond.apply(other));
  }

  private void assign(LayoutOptions.Assignment assignment) {
    Member bump = member(assignment.bump());
    Member pad = member(assignment.pad());
    Net net = netlist.netOf(bump.component(), bump.pin());
    Net padNet = netlist.netOf(pad.component(), pad.pin());
    String problem = null;
    if (!bump.macro().cover()) {
      problem =
          bump.name() + " is not a bump: its macro " + bump.macro().name() + " is not CLASS COVER";
    } else if (net == null || net != padNet) {
      problem =
          bump.name()
              + " is on "
              + describe(net)
              + " and "
              + pad.name()
              + " on "
              + describe(padNet);
    } else if (bump.name().equals(pad.name())) {
      problem = bump.name() + " is assigned to itself";
    } else if (terminal(net, pad) == null && terminal(net, bump) != null) {
      problem =
          pad.name() + " is not placed, is not to be routed, or has no metal on " + layer.name();
    } else {
      String earlier = assigned.put(bump.name(), pad.name());
      if (earlier != null && !earlier.equals(pad.name())) {
        problem = bump.name() + " is assigned to both " + earlier + " and " + pad.name();
      }
    }
    if (problem != null) {
      throw Fault.ASSIGNMENT.at("--assign", 0, problem);
    }
  }

  private static String describe(@Nullable Net net) {
    return net == null ? "no net" : "net " + net.name();
  }

  /** Both an instance's name and a pin's may hold slashes, so each is tried as the divider. */
  private Member member(String path) {
    int last = path.lastIndexOf('/');
    String problem = "expected instance/pin, found " + Words.quote(path);
    for (int slash = last; slash > 0; slash = path.lastIndexOf('/', slash - 1)) {
      Design.Component component = design.components().find(path.substring(0, slash));
      Library.Macro macro = component == null ? null : component.macro();
      if (component != null && macro != null) {
        String pinName = path.substring(slash + 1);
        Library.Pin pin = macro.pins().find(pinName);
        if (pin != null) {
          return new Member(component, macro, pin);
        }
        problem = "in " + component.name() + " " + macro.pins().missing("pin", pinName);
      } else if (slash == last) {
        problem = design.components().missing("component", path.substring(0, slash));
      }
    }
    throw Fault.ASSIGNMENT.at("--assign", 0, problem);
  }

  /** The net's terminals; none if it has bumps and none of them takes part. */
  MutableList<Terminal> of(Net net) {
    MutableList<Terminal> terminals = Lists.mutable.empty();
    boolean hasBumps = false;
    boolean bumpTakesPart = false;
    for (Member member : netlist.members(net)) {
      hasBumps |= member.macro().cover();
      Terminal terminal = terminal(net, member);
      if (terminal != null) {
        terminals.add(terminal);
        bumpTakesPart |= terminal.bump();
      }
    }
    if (hasBumps) {
      return bumpTakesPart
          ? withTies(terminals).withAll(rails(net, terminals))
          : Lists.mutable.empty();
    }
    for (Design.Port port : netlist.ports(net)) {
      String name = "PIN/" + port.name();
      Geometry shape = merged.of(port.shapes(), layer);
      if (!shape.isEmpty() && isWanted(name, true)) {
        terminals.add(Terminal.port(name, shape));
      }
    }
    return terminals;
  }

  /**
   * Among bumps and pads only bumps are bound to reach something. So a pad that MUSTJOIN ties to
   * another takes the part of a bump that is assigned to it.
   */
  private MutableList<Terminal> withTies(MutableList<Terminal> terminals) {
    return terminals.collect(
        pin -> {
          String goal = netlist.ties.getOrDefault(pin.name(), pin.name());
          return goal.equals(pin.name())
                  || pin.bump()
                  || terminals.noneSatisfy(other -> other.name().equals(goal))
              ? pin
              : new Terminal(pin.name(), true, pin.shape(), pin.via(), goal);
        });
  }

  /** Whether the pin is one to join if it is on this net. */
  boolean takesPart(Net net, Member member) {
    return terminal(net, member) != null;
  }

  /**
   * The pins of the net that should take part and cannot: unplaced, or out of the layer's reach.
   */
  MutableList<Member> outOfReach(Net net) {
    return netlist
        .members(net)
        .select(
            member -> !takesPart(net, member) && isWanted(member.name(), member.pin().routed()));
  }

  /** Whether a pattern of the pins not to route has matched one. */
  boolean hasUsed(String pattern) {
    return usedPatterns.contains(pattern);
  }

  private boolean isWanted(String name, boolean byLibrary) {
    boolean wanted =
        flags.isEmpty() ? byLibrary : flags.getOrDefault(Names.unescaped(name), byLibrary);
    for (String pattern : options.dontRoute()) {
      if (Names.matches(pattern, name)) {
        usedPatterns.add(pattern);
        wanted = false;
      }
    }
    return wanted;
  }

  /**
   * The supply's rings and stripes on the layer, on which its bumps may end as on a pad. One that
   * no via or pin feeds leads nowhere, unless it is the only thing that the bumps can reach.
   */
  private MutableList<Terminal> rails(Net net, MutableList<Terminal> pins) {
    if (net.use() == Use.SIGNAL) {
      return Lists.mutable.empty();
    }
    MutableList<Terminal> rails =
        wires(net.paths().select(NetPath::rail))
            .collectWithIndex(
                (shape, i) ->
                    Terminal.rail("ring or stripe " + (i + 1) + " of " + net.name(), shape));
    if (rails.isEmpty()) {
      return Lists.mutable.empty();
    }
    MutableList<Geometry> feeds = pins.reject(Terminal::bump).collect(Terminal::shape);
    netlist.ports(net).forEach(port -> feeds.add(merged.of(port.shapes(), layer)));
    net.viasOn(layer)
        .reject(vias -> vias.via().name().equals(options.bumpVia()))
        .flatCollect(vias -> merged.placed(vias, layer), feeds);
    MutableList<PreparedGeometry> pieces =
        Polygons.parts(Polygons.union(wires(net.paths())))
            .collect(PreparedGeometryFactory::prepare)
            .select(piece -> rails.anySatisfy(rail -> piece.intersects(rail.shape())));
    MutableList<PreparedGeometry> fed = pieces.select(piece -> feeds.anySatisfy(piece::intersects));
    if (fed.isEmpty() && pieces.size() == 1 && pins.allSatisfy(Terminal::bump)) {
      return rails;
    }
    return rails.select(rail -> fed.anySatisfy(piece -> piece.intersects(rail.shape())));
  }

  private MutableList<Geometry> wires(ImmutableList<NetPath> paths) {
    return paths
        .flatCollect(NetPath::wires)
        .toList()
        .collectIf(
            wire -> wire.layer().equals(layer.name()) && !wire.fringe(),
            wire -> Polygons.of(wire.outline()))
        .reject(Geometry::isEmpty);
  }

  /** The pin as a terminal, or null if it takes no part. */
  @Nullable Terminal terminal(Net net, Member member) {
    Placement placement = member.component().placement();
    String name = member.name();
    boolean bump = member.macro().cover();
    ImmutableList<Shape> shapes = netlist.access(net, member.macro(), member.pin());
    Geometry local = merged.of(shapes, layer);
    AccessVia access = local.isEmpty() ? (bump ? bumpAccess : padAccess) : null;
    if (access != null) {
      local = merged.of(shapes, access.pinLayer().layer);
    }
    if (placement == null || local.isEmpty() || !isWanted(name, member.pin().routed())) {
      return null;
    }
    Geometry shape = merged.placed(member.component(), local);
    String target = assigned.get(name);
    if (access == null) {
      return new Terminal(name, bump, shape, null, target);
    }
    Geometry landed = existingVias(net, shape, access.pinLayer().layer);
    return landed.isEmpty()
        ? new Terminal(name, bump, shape, access, target)
        : new Terminal(name, bump, landed, null, target);
  }

  /** The metal, on the routing layer, of the net's vias that already stand on the pin. */
  private Geometry existingVias(Net net, Geometry pin, Layer pinLayer) {
    MutableList<Geometry> found = Lists.mutable.empty();
    for (PlacedVia vias : viasOf.computeIfAbsent(net, absent -> net.viasOn(layer))) {
      Geometry local = merged.sure(vias.via(), pinLayer);
      Envelope reach = pin.getEnvelopeInternal();
      reach.expandBy(Polygons.reach(local));
      for (Placement place : vias.places().select(each -> reach.contains(each.dx(), each.dy()))) {
        if (standsOn(Polygons.placed(local, place), pin)) {
          found.add(Polygons.placed(merged.sure(vias.via(), layer), place));
        }
      }
    }
    return Polygons.union(found);
  }

  /** Whether they meet across the whole of the narrower. */
  static boolean standsOn(Geometry foot, Geometry pin) {
    Geometry shared = OverlayNGRobust.overlay(foot, pin, OverlayNG.INTERSECTION);
    return shared.getLength() > 0
        && shared.getEnvelopeInternal().getDiameter() >= Math.min(thickness(foot), thickness(pin));
  }

  private static double thickness(Geometry shape) {
    return Polygons.parts(shape).collectDouble(part -> new MinimumDiameter(part).getLength()).min();
  }
}
