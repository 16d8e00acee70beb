package org.flatroute.internal.model;

import java.util.Set;
import org.eclipse.collections.api.RichIterable;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.map.ImmutableMap;
import org.eclipse.collections.api.map.MutableMap;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Polylines;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The routing layer of a design. All geometry is polygonal, valid and in database units.
 *
 * @param design the design's name
 * @param layer the routing layer's name
 * @param unitsPerMicron database units in a micron
 * @param grid the manufacturing grid, at least 1
 * @param die where new metal may lie
 * @param metal everything on the layer that new wires must keep clear of unless it is their own
 *     net's: all pins (terminals too), obstructions, blockages, fills and existing wiring
 * @param nets the nets to route, in the order of the input; some may need no wire
 * @param allow45 whether wires may run at 45 degrees
 * @param turnPenalty the cost of a bend, in track pitches of wire
 * @param matches the groups of nets whose lengths are matched
 * @param pairs the nets that run side by side
 * @param finish what is done with the room that is left
 * @param technology the rules in full; the shapes and nets state what keeps them in any case
 */
public record Floorplan(
    String design,
    String layer,
    int unitsPerMicron,
    int grid,
    Geometry die,
    ImmutableList<Metal> metal,
    ImmutableList<PlanNet> nets,
    boolean allow45,
    double turnPenalty,
    ImmutableList<MatchGroup> matches,
    ImmutableList<Pair> pairs,
    Finish finish,
    Technology technology) {
  /** A floorplan that asks only for connections. */
  public Floorplan(
      String design,
      String layer,
      int unitsPerMicron,
      int grid,
      Geometry die,
      ImmutableList<Metal> metal,
      ImmutableList<PlanNet> nets,
      boolean allow45,
      double turnPenalty) {
    this(
        design,
        layer,
        unitsPerMicron,
        grid,
        die,
        metal,
        nets,
        allow45,
        turnPenalty,
        Lists.immutable.empty(),
        Lists.immutable.empty(),
        Finish.PLAIN,
        Technology.NONE);
  }

  /**
   * Two or more nets to route, by name, whose lengths may differ by at most the tolerance.
   *
   * @param standing the centre line of each that an old wire completes
   */
  public record MatchGroup(
      ImmutableList<String> nets,
      long tolerance,
      ImmutableMap<String, ImmutableList<Point>> standing) {}

  /**
   * Two nets to route, by name, of two terminals each, that run side by side.
   *
   * @param gap the gap between them, which is all that they need keep from each other; 0 for their
   *     spacing
   * @param skew the most by which their lengths may differ; -1 for a share of the longer
   * @param standing the centre line of each that an old wire completes
   */
  public record Pair(
      ImmutableList<String> nets,
      int gap,
      long skew,
      ImmutableMap<String, ImmutableList<Point>> standing) {
    private static final double SKEW = 0.01;

    public int gapAt(int spacing) {
      return gap > 0 ? gap : spacing;
    }

    public double mostSkew(double longer) {
      return skew < 0 ? SKEW * longer : (double) skew;
    }
  }

  /** The nets of each matched group and each pair. */
  public ImmutableList<ImmutableList<String>> groups() {
    return matches.collect(MatchGroup::nets).newWithAll(pairs.collect(Pair::nets));
  }

  /** The centre line of each net of a pair or group that an old wire completes. */
  public MutableMap<String, ImmutableList<Point>> standing() {
    MutableMap<String, ImmutableList<Point>> lines = Maps.mutable.empty();
    matches.each(group -> lines.putAllMapIterable(group.standing));
    pairs.each(pair -> lines.putAllMapIterable(pair.standing));
    return lines;
  }

  /**
   * The routes as pairs and groups measure them: a net's old wire is its path. One that has needed
   * new wire as well has no one length, and counts as open.
   */
  public ImmutableList<NetRoute> timed(ImmutableList<NetRoute> routes) {
    MutableMap<String, ImmutableList<Point>> lines = standing();
    return routes.collect(
        net -> {
          ImmutableList<Point> line = lines.get(net.name());
          return line == null
              ? net
              : new NetRoute(
                  net.name(),
                  net.routed() && net.paths().isEmpty(),
                  Math.round(Polylines.of(line).getLength()),
                  net.width(),
                  Lists.immutable.with(line),
                  net.vias(),
                  net.opens());
        });
  }

  /** The same layer with other nets to route. */
  public Floorplan withNets(ImmutableList<PlanNet> others) {
    return with(metal, others);
  }

  /** The same layer with other shapes and nets. */
  public Floorplan with(ImmutableList<Metal> otherMetal, ImmutableList<PlanNet> otherNets) {
    return new Floorplan(
        design,
        layer,
        unitsPerMicron,
        grid,
        die,
        otherMetal,
        otherNets,
        allow45,
        turnPenalty,
        matches,
        pairs,
        finish,
        technology);
  }

  /** A part of the layer, with its own nets and constraints. */
  public Floorplan part(
      Geometry area,
      ImmutableList<Metal> shapes,
      ImmutableList<PlanNet> some,
      ImmutableList<MatchGroup> groups,
      ImmutableList<Pair> paired) {
    return new Floorplan(
        design,
        layer,
        unitsPerMicron,
        grid,
        area,
        shapes,
        some,
        allow45,
        turnPenalty,
        groups,
        paired,
        finish,
        technology);
  }

  /** The same layer with only these nets to route, and no matched group, pair or finish. */
  public Floorplan only(ImmutableList<PlanNet> some) {
    return new Floorplan(
        design,
        layer,
        unitsPerMicron,
        grid,
        die,
        metal,
        some,
        allow45,
        turnPenalty,
        Lists.immutable.empty(),
        Lists.immutable.empty(),
        Finish.PLAIN,
        technology);
  }

  /**
   * The floorplan with only what every legal wire must keep. The router may be stricter than that,
   * but a proof and the check may not.
   */
  public Floorplan least() {
    return with(
        metal.reject(each -> each.source == Source.KEEP_OUT).collect(Metal::least),
        nets.collect(
            net ->
                net.width == net.leastWidth
                        && net.spacing == net.leastSpacing
                        && net.neck < net.width
                    ? net
                    : net.sized(net.leastWidth, net.leastSpacing)
                        .spaced(Math.min(net.spacing, net.leastSpacing))));
  }

  /**
   * The same for a proof about these nets. The obstacles for signals stop them unless one carries
   * power; and between two of them the smaller spacing is enough, so all get the smallest, or a
   * pair's gap.
   */
  public Floorplan leastFor(RichIterable<String> routed) {
    Set<String> names = routed.toSet();
    int spacing =
        nets.select(net -> names.contains(net.name))
            .collectInt(PlanNet::leastSpacing)
            .minIfEmpty(Integer.MAX_VALUE);
    int least =
        pairs
            .select(pair -> pair.nets.anySatisfy(names::contains))
            .collectInt(pair -> Math.min(spacing, pair.gapAt(spacing)))
            .minIfEmpty(spacing);
    return with(
            routed.anySatisfy(technology.power()::contains)
                ? metal
                : metal.newWithAll(technology.signalBlocks()),
            nets.collect(net -> net.spaced(Math.min(least, net.leastSpacing))))
        .least();
  }

  /**
   * A fixed shape.
   *
   * @param net its net, or null
   * @param label what messages call it, such as "pin BUMP_3/PAD" or "blockage at line 40"
   * @param spacing the clearance that the shape itself asks for, or 0; the larger of this and the
   *     wire's spacing holds
   * @param waiver whether its spacing holds even where the wire's is larger
   */
  public record Metal(
      Geometry shape,
      Source source,
      @Nullable String net,
      String label,
      int spacing,
      boolean waiver,
      Exact exact) {
    /** A shape whose spacing has no conditions. */
    public Metal(
        Geometry shape,
        Source source,
        @Nullable String net,
        String label,
        int spacing,
        boolean waiver) {
      this(shape, source, net, label, spacing, waiver, new Exact(spacing, Basis.STATED, false));
    }

    /** The same, if it waives no wire's spacing. */
    public Metal(Geometry shape, Source source, @Nullable String net, String label, int spacing) {
      this(shape, source, net, label, spacing, false);
    }

    /** How far a wire with this spacing must stay from the shape; at 0 it may touch it. */
    public int clearance(int wireSpacing) {
      return waiver ? spacing : Math.max(spacing, wireSpacing);
    }

    /** Whether it is wiring that rerouting its net takes away. */
    public boolean isReroutable() {
      return source.isWiring() && !exact.stays;
    }

    /** The shape with only the spacing that is needed in any case. */
    public Metal least() {
      return spacing == exact.spacing
          ? this
          : new Metal(shape, source, net, label, exact.spacing, waiver, exact);
    }

    /** This outline, which only the router keeps out of, in place of the shape. */
    public Metal asKeepOut(Geometry outline) {
      return new Metal(outline, Source.KEEP_OUT, net, label, spacing, waiver, exact);
    }
  }

  /**
   * What the check knows of a shape.
   *
   * @param spacing the clearance that it needs in any case
   * @param stays whether it is wiring that rerouting leaves alone
   */
  public record Exact(int spacing, Basis basis, boolean stays) {}

  /** Which of the layer's spacing rules hold for a shape. */
  public enum Basis {
    /** None: it states its own spacing. */
    STATED,
    /** Those of a narrow wire. */
    NARROW,
    /** All. */
    WIDTH
  }

  /** Where a shape comes from. */
  public enum Source {
    /** A pin of a component. */
    PIN,
    /** A top-level pin. */
    PORT,
    /** A wire. */
    WIRING,
    /** A ring or stripe, or a via of one. */
    RAIL,
    /** A via's metal. */
    VIA,
    /** A place within other shapes, where they are wider together than each alone. */
    WIDE,
    /** An obstruction, blockage or fill; with a net, metal of it that not every tool draws. */
    OBSTACLE,
    /** No metal, but a place that the router avoids; with a net, one that this net may enter by. */
    KEEP_OUT;

    /** Whether a router or a designer drew it. */
    public boolean isWiring() {
      return this == WIRING || this == RAIL || this == VIA;
    }

    public boolean isPin() {
      return this == PIN || this == PORT;
    }
  }

  /**
   * A net to route. All its terminals are joined as one tree, unless {@link #needsOnePadOnly}.
   * Terminals that the net's own metal already joins need no wire.
   *
   * @param neck the least width of a neck, which is a straight piece from a pin to a wire; 0 if the
   *     net may have none
   * @param supply whether it is power or ground, whose pads are joined on other layers
   * @param leastWidth the width that was asked for; the other is rounded up and keeps every rule
   * @param leastSpacing likewise
   */
  public record PlanNet(
      String name,
      int width,
      int spacing,
      ImmutableList<Terminal> terminals,
      int neck,
      boolean supply,
      int leastWidth,
      int leastSpacing) {
    private static final int NECK_PITCHES = 4;

    /** A net whose rules have no conditions. */
    public PlanNet(
        String name,
        int width,
        int spacing,
        ImmutableList<Terminal> terminals,
        int neck,
        boolean supply) {
      this(name, width, spacing, terminals, neck, supply, width, spacing);
    }

    /** A signal whose wires keep their width. */
    public PlanNet(String name, int width, int spacing, ImmutableList<Terminal> terminals) {
      this(name, width, spacing, terminals, 0, false);
    }

    /** The net with a width and spacing that are no larger. */
    public PlanNet sized(int otherWidth, int otherSpacing) {
      return new PlanNet(
          name,
          otherWidth,
          otherSpacing,
          terminals,
          neck < otherWidth ? neck : 0,
          supply,
          otherWidth > width ? otherWidth : Math.min(leastWidth, otherWidth),
          otherSpacing > spacing ? otherSpacing : Math.min(leastSpacing, otherSpacing));
    }

    private PlanNet spaced(int other) {
      return new PlanNet(name, width, other, terminals, neck, supply, leastWidth, leastSpacing);
    }

    /** Whether each bump need only reach its assigned pin, or else any pad. */
    public boolean needsOnePadOnly() {
      return supply
          && terminals.anySatisfy(Terminal::bump)
          && !terminals.allSatisfy(Terminal::bump);
    }

    /** The greatest length of a neck. */
    public long longestNeck() {
      return neck == 0 ? 0 : NECK_PITCHES * ((long) leastWidth + leastSpacing);
    }
  }

  /**
   * A pin that takes part in routing.
   *
   * @param name what messages call it, such as instance/pin
   * @param shape its metal, on the via's other layer if it has a via
   * @param via the via that must be placed on the shape to reach it, or null if it is on the layer
   * @param assignedTo the name of the terminal that this bump must reach, or null
   * @param port whether it is a top-level pin, whose separate shapes nothing joins
   * @param rail whether it is a piece of a ring or stripe, which is a pad for any number of bumps
   */
  public record Terminal(
      String name,
      boolean bump,
      Geometry shape,
      @Nullable AccessVia via,
      @Nullable String assignedTo,
      boolean port,
      boolean rail) {
    /** A piece of a ring or stripe. */
    public static Terminal rail(String name, Geometry shape) {
      return new Terminal(name, false, shape, null, null, false, true);
    }

    /** A top-level pin. */
    public static Terminal port(String name, Geometry shape) {
      return new Terminal(name, false, shape, null, null, true, false);
    }

    /** A pin of a component. */
    public Terminal(
        String name,
        boolean bump,
        Geometry shape,
        @Nullable AccessVia via,
        @Nullable String assignedTo) {
      this(name, bump, shape, via, assignedTo, false, false);
    }
  }

  /** A via, with its metal on the routing layer and on the pin's layer, relative to its origin. */
  public record AccessVia(String name, Geometry onLayer, Geometry onPinLayer, OtherLayer pinLayer) {
    /** A via to a layer that has only its pins. */
    public AccessVia(String name, Geometry onLayer, Geometry onPinLayer) {
      this(
          name,
          onLayer,
          onPinLayer,
          new OtherLayer(Technology.NONE.layer(), Lists.immutable::empty));
    }
  }
}
