package org.flatroute.internal.design;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.map.ImmutableMap;
import org.eclipse.collections.api.map.MapIterable;
import org.flatroute.internal.design.Library.Macro;
import org.flatroute.internal.design.Library.NetRule;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Polygons;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A placed design with its nets and their wiring.
 *
 * @param source what messages call its file
 * @param nets by {@link #key}, in order of first mention
 * @param ignoreCase whether the design's own names ignore case
 */
public record Design(
    String name,
    String source,
    Library library,
    Die die,
    Names<Component> components,
    Names<Port> ports,
    Names<Net> nets,
    Limits limits,
    boolean ignoreCase) {
  /** The outline of the die. */
  public record Die(double[] outline, int line) {}

  /** An instance. One that is not placed has no placement, and need have no known macro. */
  public record Component(String name, @Nullable Macro macro, @Nullable Placement placement) {}

  /** A top-level pin. */
  public record Port(String name, String net, ImmutableList<Place> places, boolean power) {
    /** Its placed shapes on every layer. */
    public ImmutableList<Shape> shapes() {
      return places.flatCollect(Place::shapes);
    }

    /** The pin with some of its places shifted. */
    public Port moved(Predicate<Place> which, long dx, long dy) {
      Placement shift = Placement.NORTH.at((double) dx, (double) dy);
      return new Port(
          name,
          net,
          places.collect(
              place ->
                  which.test(place)
                      ? new Place(
                          place.x + dx,
                          place.y + dy,
                          place.shapes.collect(shape -> shape.placed(shift)))
                      : place),
          power);
    }
  }

  /** A point at which a top-level pin is placed, and the shapes that it has there. */
  public record Place(long x, long y, ImmutableList<Shape> shapes) {
    public boolean meets(Envelope box) {
      return shapes.anySatisfy(
          shape -> Polygons.of(shape.outline()).getEnvelopeInternal().intersects(box));
    }
  }

  /** A net's reference to a pin; the component may be PIN or a pattern. */
  public record Connection(String component, String pin, int line) {}

  /** The RDL_ROUTE property of a component's pin or a top-level pin. */
  public record RouteFlag(Connection pin, boolean routed) {}

  /** A blockage, or a fill, which is real metal. */
  public record Obstacle(boolean fill, Shape shape, int line) {
    /** What messages call it, and all others on its line. */
    public String label() {
      return (fill ? "fill" : "blockage") + " at line " + line;
    }
  }

  /** A routing halo round a component, on a range of layers by index. */
  public record Halo(String component, int lowest, int highest, int line) {}

  /** What else limits new wires. */
  public record Limits(
      ImmutableList<Obstacle> obstacles,
      ImmutableList<PlacedVia> fillVias,
      ImmutableList<Halo> halos,
      ImmutableList<RouteFlag> routeFlags) {
    public static final Limits NONE =
        new Limits(
            Lists.immutable.empty(),
            Lists.immutable.empty(),
            Lists.immutable.empty(),
            Lists.immutable.empty());
  }

  /** What a net is for. */
  public enum Use {
    SIGNAL,
    /** A special net that states no use, and is taken for a supply. */
    SPECIAL,
    /** Power or ground. */
    POWER
  }

  /** A net, with its own rules by layer. */
  public record Net(
      String name,
      Use use,
      ImmutableList<Connection> connections,
      ImmutableList<NetPath> paths,
      ImmutableMap<String, NetRule> rules) {
    public NetRule ruleOn(Layer layer) {
      return rules.getIfAbsentValue(layer.name(), NetRule.NONE);
    }

    public boolean hasWiresOn(Layer layer) {
      return paths.anySatisfy(
          path -> path.wires().anySatisfy(wire -> wire.layer().equals(layer.name())));
    }

    /** Its vias that have metal on the layer. */
    public ImmutableList<PlacedVia> viasOn(Layer layer) {
      return paths.flatCollect(
          path -> path.vias().select(each -> each.via().hasMetalOn(layer.name())));
    }

    public Net withConnections(ImmutableList<Connection> others) {
      return new Net(name, use, others, paths, rules);
    }

    /** The net with this asked of it too. */
    public Net withRule(Layer layer, NetRule rule) {
      return new Net(
          name,
          use,
          connections,
          paths,
          rules.newWithKeyValue(layer.name(), ruleOn(layer).and(rule)));
    }

    public Net withPaths(ImmutableList<NetPath> others) {
      return new Net(name, use, connections, others, rules);
    }
  }

  /** What tells nets apart. Escapes do, so names are otherwise exact. */
  public static String key(String net, boolean ignoreCase) {
    return ignoreCase ? net.toUpperCase(Locale.ROOT) : net;
  }

  public @Nullable Net findNet(String net) {
    return nets.exactly(key(net, ignoreCase));
  }

  /** The net of this name, which must exist. */
  public Net net(String net) {
    Net found = findNet(net);
    if (found == null) {
      throw new IllegalArgumentException("the design has no net " + net);
    }
    return found;
  }

  Design with(Names<Port> otherPorts, Names<Net> otherNets) {
    return new Design(
        name, source, library, die, components, otherPorts, otherNets, limits, ignoreCase);
  }

  /** The design without what rerouting these nets takes from a layer. */
  public Design withoutWiring(
      Predicate<Net> rerouted, Layer layer, Predicate<Library.Via> replaceable) {
    return with(
        ports,
        nets.collect(
            net ->
                rerouted.test(net)
                    ? net.withPaths(
                        net.paths
                            .collect(path -> path.without(layer.name(), replaceable))
                            .select(Objects::nonNull))
                    : net));
  }

  /** The design with each net changed. */
  public Design withNets(UnaryOperator<Net> change) {
    return with(ports, nets.collect(change));
  }

  /** The design with these paths added to the nets that they are listed under. */
  public Design withPaths(MapIterable<String, ImmutableList<NetPath>> added) {
    return with(
        ports,
        nets.collect(
            net ->
                added.containsKey(net.name)
                    ? net.withPaths(net.paths.newWithAll(added.get(net.name)))
                    : net));
  }

  /** The design with these nets on these bumps, each as instance/pin. */
  public Design withBumps(MapIterable<String, String> bumps) {
    return bumps.isEmpty() ? this : BumpMoves.apply(this, bumps);
  }
}
