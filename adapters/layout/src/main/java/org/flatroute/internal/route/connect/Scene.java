package org.flatroute.internal.route.connect;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.multimap.list.ImmutableListMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.flatroute.NetRoute;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.Piece;
import org.flatroute.internal.geometry.Space;
import org.flatroute.internal.geometry.Strokes;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.route.access.NeckHead;
import org.flatroute.internal.route.access.ViaSites;
import org.flatroute.internal.route.tuning.Tuning;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A floorplan as the router sees it: pieces, groups of pins and subnets. One thread changes it;
 * while none does, many may search in trials of it.
 */
public final class Scene {
  /** How far beyond the die pieces mark its outside; past any coordinate. */
  private static final long FRAME = 1L << 33;

  public final Floorplan plan;

  /** The box round the die. */
  public final Octagon extent;

  /** The box round all pins. */
  public final Octagon pinField;

  /** The fixed pieces, and those of the new wires. */
  public final Space space;

  public final MutableList<PinGroup> groups = Lists.mutable.empty();
  public final MutableList<Subnet> subnets = Lists.mutable.empty();

  /** By net: its loose metal. */
  public final MutableList<ImmutableList<PinGroup>> loose = Lists.mutable.empty();

  /** The least width and the least spacing of any net that needs a wire. */
  public final WireRule finest;

  /** By the name of their net: the necks, each of which counts as a part of its pin. */
  public final ImmutableListMultimap<String, NeckHead> necks;

  /** For the work on this scene. */
  public final Watch watch;

  private final Covers covers;
  private @Nullable ViaSites viaSites;
  private @Nullable MutableList<Subnet> paired;

  /** Flattens the floorplan, sites its vias, and decides what to join. */
  public Scene(Floorplan plan, PadSharing sharing) {
    this(plan, sharing, Multimaps.immutable.list.empty());
  }

  /** The same, with necks on some pins. */
  public Scene(Floorplan plan, PadSharing sharing, ImmutableListMultimap<String, NeckHead> necks) {
    this(plan, sharing, necks, new Watch(() -> false));
  }

  /** The same, unless the watch ends it. */
  public Scene(
      Floorplan plan,
      PadSharing sharing,
      ImmutableListMultimap<String, NeckHead> necks,
      Watch watch) {
    this(plan, sharing, necks, watch, true);
  }

  /** The same; coarse covers of oblique shapes take some of the room in wide gaps. */
  public Scene(
      Floorplan plan,
      PadSharing sharing,
      ImmutableListMultimap<String, NeckHead> necks,
      Watch watch,
      boolean coarse) {
    this.watch = watch;
    this.plan = plan;
    this.necks = necks;
    extent = Octagon.around(plan.die().getEnvelopeInternal());
    covers =
        new Covers(plan, plan.nets().collectLong(net -> ruleOf(net).pitch()).minIfEmpty(1), coarse);
    space = emptyDie();
    MutableMap<String, MutableList<Metal>> metalOf = Maps.mutable.empty();
    plan.nets().each(net -> metalOf.put(net.name(), Lists.mutable.empty()));
    for (Metal metal : plan.metal()) {
      MutableList<Metal> own = metal.net() == null ? null : metalOf.get(metal.net());
      if (own != null && metal.source() != Source.OBSTACLE) {
        own.add(metal);
      } else {
        add(space, metal, ownerOf(metal));
      }
    }
    ImmutableList<MutableList<PinGroup>> byNet =
        plan.nets()
            .collectWithIndex(
                (net, i) -> addNet(i, metalOf.getIfAbsent(net.name(), Lists.mutable::empty)));
    for (MutableList<PinGroup> own : byNet.select(each -> each.size() > 1)) {
      subnets.addAll(
          Subnets.of(plan.nets().get(own.getFirst().net), own, sharing, this::reachable));
    }
    pinField = groups.collect(group -> group.bounds).reduce(Octagon::hull).orElse(extent);
    finest =
        new WireRule(
            subnets.collectInt(subnet -> subnet.rule().width()).minIfEmpty(1),
            subnets.collectInt(subnet -> subnet.rule().spacing()).minIfEmpty(1),
            plan.grid(),
            plan.allow45());
  }

  /** Whether a scene with fine covers would have more room. */
  public boolean coarse() {
    return covers.coarsened();
  }

  private WireRule ruleOf(PlanNet net) {
    Floorplan.Pair pair =
        plan.pairs().detect(each -> each.gap() > 0 && each.nets().contains(net.name()));
    WireRule.Mate mate =
        pair == null
            ? null
            : new WireRule.Mate(
                net.name(), pair.nets().newWithout(net.name()).getOnly(), pair.gap());
    return new WireRule(net.width(), Math.max(1, net.spacing()), plan.grid(), plan.allow45(), mate);
  }

  /** Whether a wire can enter the group, or another group of its net is close enough to bridge. */
  private boolean reachable(PinGroup group) {
    return group.accessible(space) || neighbours(group).notEmpty();
  }

  /** The other groups of its net that are so close that no wire could bend between them. */
  public MutableList<PinGroup> neighbours(PinGroup group) {
    MutableList<PinGroup> found = Lists.mutable.empty();
    for (Piece piece : space.near(group.bounds.grown(group.rule.pitch()), group.rule)) {
      if (piece.owner instanceof Owner.Pins pins) {
        PinGroup other = groups.get(pins.group());
        long passable = group.rule.pitch() + group.rule.spacing();
        if (other != group
            && other.net == group.net
            && !found.contains(other)
            && group.landings().anySatisfy(landing -> landing.hull.within(piece.shape, passable))) {
          found.add(other);
        }
      }
    }
    return found;
  }

  /** The subnets, with each bump that should have a pad to itself tied to a likely one. */
  public MutableList<Subnet> paired() {
    if (paired == null) {
      paired = Pairing.fix(subnets, watch);
    }
    return paired;
  }

  /** The rule at a greater width, with the spacing that such metal needs. */
  public WireRule widened(WireRule rule, int width) {
    double spacing = plan.technology().layer().spacing().most(width);
    spacing *= plan.technology().maxXy() ? Math.sqrt(2) : 1;
    return new WireRule(
        width, (int) Math.max(rule.spacing(), Math.ceil(spacing)), rule.grid(), rule.allow45());
  }

  /** What a bend of 90 degrees costs a wire with this rule. */
  public double bendCost(WireRule rule) {
    return Math.max(plan.turnPenalty() * (double) rule.pitch(), 4.0 * rule.grid());
  }

  private static Owner ownerOf(Metal metal) {
    return new Owner.Fixed(metal.net(), metal.source() == Source.PORT);
  }

  private void add(Space into, Metal metal, Owner owner) {
    watch.tick();
    for (Octagon shape : covers.of(metal)) {
      into.add(
          Piece.fixed(shape, metal.spacing(), metal.waiver(), owner, metal.label())
              .on(metal.net()));
    }
  }

  private ViaSites viaSites() {
    if (viaSites == null) {
      Space all = emptyDie();
      plan.metal().each(metal -> add(all, metal, ownerOf(metal)));
      viaSites = new ViaSites(all);
    }
    return viaSites;
  }

  /**
   * Where most shapes huddle in a small part of the die, the bins are as many as that part needs.
   */
  private int bins() {
    int bins = Tuning.LEAST_BINS + Tuning.BINS_PER_SHAPE * plan.metal().size();
    for (; bins < Tuning.MOST_HUDDLED_BINS; bins *= 4) {
      double size = Math.max(1, Math.sqrt(extent.area() / bins));
      LongIntHashMap counts = new LongIntHashMap();
      for (Metal metal : plan.metal()) {
        Envelope box = metal.shape().getEnvelopeInternal();
        counts.addToValue(
            ((long) Math.floor(box.getMinX() / size) << Integer.SIZE)
                + (long) Math.floor(box.getMinY() / size),
            1);
      }
      if (counts.select(count -> count > Tuning.HUDDLE).sum() < plan.metal().size() / 4.0) {
        break;
      }
    }
    return bins;
  }

  private Space emptyDie() {
    Space die =
        new Space(extent, bins(), plan.metal().sumOfDouble(metal -> metal.shape().getArea()));
    for (Octagon outside : covers.outside(extent.grown(FRAME))) {
      die.add(Piece.touchable(outside, new Owner.Outside(), "the edge of the die"));
    }
    return die;
  }

  /** Returns the net's groups that hold a terminal. */
  private MutableList<PinGroup> addNet(int index, MutableList<Metal> metal) {
    PlanNet net = plan.nets().get(index);
    WireRule rule = ruleOf(net);
    MutableList<Metal> conductors =
        metal.reject(each -> each.source() == Source.PORT || each.source() == Source.KEEP_OUT);
    int firstNeck = conductors.size();
    for (NetRoute.Neck neck : necks.get(net.name()).collect(NeckHead::neck)) {
      Geometry shape =
          Strokes.metal(Lists.immutable.of(neck.path()), neck.width(), rule.grid()).get(0);
      conductors.add(
          new Metal(shape, Source.WIRING, net.name(), "the neck on " + neck.pin(), rule.spacing()));
    }
    MutableList<Metal> ports =
        metal.select(each -> each.source() == Source.PORT && !hidden(each, conductors));
    ports.each(port -> add(space, port, ownerOf(port)));
    watch.tick(conductors.size());
    PinGroups grouping = new PinGroups(net, rule, conductors, this::viaSites);
    int first = groups.size();
    grouping.addTo(groups, index, ports.isEmpty());
    conductors.forEachWithIndex((conductor, i) -> add(space, conductor, grouping.holding(i).owner));
    necks
        .get(net.name())
        .forEachWithIndex((head, i) -> grouping.holding(firstNeck + i).leaveBy(head, space));
    for (Metal keepOut : metal.select(each -> each.source() == Source.KEEP_OUT)) {
      int beside = conductors.detectIndex(each -> each.shape().intersects(keepOut.shape()));
      add(space, keepOut, beside < 0 ? ownerOf(keepOut) : grouping.holding(beside).owner);
    }
    MutableList<PinGroup> own = Lists.mutable.withAll(groups.subList(first, groups.size()));
    for (PinGroup group : own) {
      for (ViaSites.Site via : group.vias.select(site -> site.blockers().isEmpty())) {
        String label = "the via on " + group.name();
        add(
            space,
            new Metal(via.metal(), Source.WIRING, net.name(), label, rule.spacing()),
            group.owner);
      }
      for (Terminal pin : group.terminals.select(Terminal::port)) {
        // A top-level pin that is a terminal is no conductor, but is in the way like one.
        add(
            space,
            new Metal(pin.shape(), Source.PORT, net.name(), "pin " + pin.name(), 0),
            group.owner);
      }
    }
    loose.add(own.select(group -> group.terminals.isEmpty()).toImmutable());
    return own.reject(group -> group.terminals.isEmpty());
  }

  /** Whether a top-level pin only labels metal that is there anyway, as one on a bump does. */
  private static boolean hidden(Metal port, MutableList<Metal> conductors) {
    Envelope box = port.shape().getEnvelopeInternal();
    return conductors.anySatisfy(
        metal ->
            metal.shape().getEnvelopeInternal().covers(box)
                && metal.spacing() >= port.spacing()
                && (metal.shape().isRectangle() || metal.shape().covers(port.shape())));
  }
}
