package org.flatroute.internal.flatten;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.set.ImmutableSet;
import org.flatroute.LayoutOptions;
import org.flatroute.engine.Problem;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Design.Use;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.design.Netlist;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.DieEdge;
import org.flatroute.internal.model.Finish;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Basis;
import org.flatroute.internal.model.Floorplan.Exact;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.model.OtherLayer;
import org.flatroute.internal.model.SwapList;
import org.flatroute.internal.model.Technology;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Makes the floorplan of one design, once. */
final class Flattener {
  private final LayoutOptions options;
  private final Layer layer;

  /** Null; or the design's wiring is taken as it is, and these nets are to be routed too. */
  private final @Nullable Set<String> further;

  /** Whether the wiring is only to be judged. */
  private final boolean asWired;

  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, OtherLayer> layers = new HashMap<>();
  private Design design;
  private Netlist netlist;
  private NetTerminals pins;

  Flattener(Design design, LayoutOptions options, boolean asWired, @Nullable Set<String> further) {
    this.further = further;
    String named = options.layer();
    this.layer =
        named != null
            ? LayerChoice.named(design.library(), named)
            : LayerChoice.implied(design, options);
    this.options = options;
    this.asWired = asWired;
    MutableList<Net> rerouted =
        design
            .nets()
            .values()
            .select(net -> further == null && matchesAny(options.reroute(), net.name()));
    use(design, rerouted);
    MutableList<Net> spared =
        rerouted.select(net -> pins.of(this.design.net(net.name())).size() < 2);
    spared.removeIf(net -> net.paths().equals(this.design.net(net.name()).paths()));
    if (spared.notEmpty()) {
      use(design, rerouted.withoutAll(spared));
    }
    noteAll(
        "--reroute leaves the wiring of nets that have no two pins to join",
        spared.collect(Net::name));
  }

  /** Only a via that the router can place again goes; any other leads to wiring that stays. */
  private void use(Design whole, MutableList<Net> rerouted) {
    Set<String> names = rerouted.collect(Net::name).toSet();
    design =
        rerouted.isEmpty()
            ? whole
            : whole.withoutWiring(
                net -> names.contains(net.name()),
                layer,
                via -> via.name().equals(options.bumpVia()) || via.name().equals(options.padVia()));
    netlist = new Netlist(design);
    pins = new NetTerminals(design, netlist, layer, this::beyond, options);
  }

  private OtherLayer beyond(Layer other) {
    return layers.computeIfAbsent(
        other.name(),
        absent ->
            new OtherLayer(
                other,
                () ->
                    new LayerMetal(
                            design, netlist, new MergedShapes(design), other, new HashSet<>())
                        .metal.toImmutable()));
  }

  FlatDesign flatten() {
    Library library = design.library();
    Geometry die = Polygons.of(design.die().outline());
    if (die.isEmpty()) {
      throw Fault.SYNTAX.at(
          design.source(), design.die().line(), "expected a DIEAREA that has an area");
    }
    design.limits().halos().each(this::refuse);
    if (options.wiresOnly() && (options.reroute().notEmpty() || options.makeWay())) {
      throw Fault.UNSUPPORTED.at(
          "--wires-only",
          0,
          "a file of new wires cannot take away the old ones that "
              + (options.makeWay() ? "--make-way" : "--reroute")
              + " replaces; delete those in your tool and write the design again, or leave --wires-only out");
    }
    if (options.wiresOnly() && options.swaps().notEmpty()) {
      notes.add(
          "the DEF has only wires, so give the nets their new bumps first, as --bump-tcl does");
    }
    Lists.immutable
        .with("layer " + layer.name(), "via " + options.bumpVia(), "via " + options.padVia())
        .collectIf(library.rivals()::containsKey, library.rivals()::get, notes);
    boolean slanted = options.allow45() || options.anyAngle();
    WireRules rules =
        new WireRules(
            library, layer, options.withAllow45(slanted), notes, asWired ? new HashSet<>() : notes);
    OtherLayerJoints elsewhere = new OtherLayerJoints(design, netlist, layer);
    MutableList<PlanNet> nets = nets(rules, elsewhere);
    LayerMetal fixed = new LayerMetal(design, netlist, pins.merged, layer, notes);
    layers.put(layer.name(), new OtherLayer(layer, fixed.metal::toImmutable));
    ImmutableSet<String> power =
        design.nets().values().collectIf(net -> net.use() == Use.POWER, Net::name).toImmutableSet();
    int closest = nets.collectInt(PlanNet::leastSpacing).minIfEmpty(Integer.MAX_VALUE);
    MutableList<Metal> shapes = fixed.metal.toList();
    if (!nets.allSatisfy(net -> power.contains(net.name()))) {
      fixed.signalBlocks.collect(block -> block.asKeepOut(block.shape()), shapes);
    }
    shapes.addAll(new WideMetal(library, layer).of(fixed.metal, closest));
    shapes.addAll(LineEndKeepOuts.of(layer, fixed.metal, closest));
    shapes.addAllIterable(DieEdge.obstacles(die, rules.edgeClearance()));
    shapes.addAll(elsewhere.jumpers);
    MutableList<PlanNet> asked = nets.select(net -> isSelected(design.net(net.name())));
    StandingLines old = new StandingLines(design, layer, elsewhere.nets, asWired);
    Floorplan plan =
        new Floorplan(
            design.name(),
            layer.name(),
            library.units(),
            library.grid(layer),
            die,
            shapes.toImmutable(),
            nets.toImmutable(),
            slanted,
            options.turnPenalty(),
            options
                .matches()
                .collect(
                    match ->
                        MatchGroups.of(
                            match,
                            asked,
                            design,
                            name -> matchesAny(match.nets(), name),
                            old,
                            notes)),
            NetPairs.of(options, asked, rules, old, notes),
            finish(rules, nets),
            new Technology(
                layer, library.maxXy(), power, fixed.signalBlocks.toImmutable(), feet(nets)));
    ImmutableList<SwapList> swaps = Lists.immutable.empty();
    ImmutableList<ImmutableList<String>> lists =
        options.fanOut().isEmpty() ? options.swaps() : Lists.immutable.of(Lists.immutable.of("*"));
    if (lists.notEmpty() && !asWired && further == null) {
      options.swaps().each(list -> requireMatch("--swap", list));
      swaps = new SwapLists(design, plan, netlist, this::beyond).of(lists, pins, notes);
    }
    return new FlatDesign(design, options, plan, swaps, Lists.immutable.withAll(notes), asWired);
  }

  private Finish finish(WireRules rules, MutableList<PlanNet> nets) {
    MutableMap<String, Integer> widest = Maps.mutable.empty();
    for (LayoutOptions.Widening asked : options.widenings().toReversed()) {
      requireMatch("--widen", asked.nets());
      int width = rules.widened(asked.width());
      nets.select(net -> matchesAny(asked.nets(), net.name()))
          .each(net -> widest.put(net.name(), width));
    }
    noteAll(
        "--widen leaves the wires of a pair at their width, and so at their gap",
        options
            .pairs()
            .flatCollect(pair -> List.of(pair.first(), pair.second()))
            .select(widest::containsKey)
            .toList());
    if (options.meanderGap() != null && options.matches().isEmpty() && options.pairs().isEmpty()) {
      notes.add("--meander-gap has no effect without --match or --pair");
    }
    return new Finish(rules.spread(), rules.meanderGap(), widest.toImmutable(), options.anyAngle());
  }

  private void refuse(Design.Halo halo) {
    if (halo.lowest() <= layer.index() && layer.index() <= halo.highest()) {
      throw Fault.UNSUPPORTED.at(
          design.source(),
          halo.line(),
          "the ROUTEHALO of "
              + halo.component()
              + " covers "
              + layer.name()
              + " and is not supported; remove it or use a blockage");
    }
  }

  private ImmutableList<Technology.Foot> feet(MutableList<PlanNet> nets) {
    MergedShapes merged = new MergedShapes(design);
    MutableList<Technology.Foot> feet = Lists.mutable.empty();
    for (Net net : nets.collect(each -> design.net(each.name()))) {
      net.paths()
          .forEachWithIndex(
              (path, i) -> {
                for (PlacedVia vias : path.vias()) {
                  Layer other = design.library().otherLayer(vias.via(), layer);
                  if (other != null) {
                    String label = LayerMetal.label("via", net, i, vias.line());
                    Exact exact = new Exact(0, Basis.WIDTH, path.stays());
                    merged
                        .placed(vias, other)
                        .collect(
                            shape ->
                                new Technology.Foot(
                                    new Metal(
                                        shape, Source.VIA, net.name(), label, 0, false, exact),
                                    beyond(other)),
                            feet);
                  }
                }
              });
    }
    return feet.toImmutable();
  }

  private MutableList<PlanNet> nets(WireRules rules, OtherLayerJoints elsewhere) {
    requireMatch("--nets", options.nets());
    requireMatch("--reroute", options.reroute());
    for (LayoutOptions.Rule rule : options.rules()) {
      requireMatch("--rule", rule.nets());
    }
    options.matches().each(match -> requireMatch("--match", match.nets()));
    requireNoClash();
    MutableList<PlanNet> nets = Lists.mutable.empty();
    Unserved unserved = new Unserved(design.library(), layer, netlist, pins);
    for (Net net :
        design
            .nets()
            .values()
            .select(net -> isSelected(net) || (further != null && further.contains(net.name())))) {
      boolean named = matchesAny(options.nets(), net.name());
      MutableList<Terminal> terminals = pins.of(net);
      if (named || terminals.size() > 1) {
        requireWithinLimits(net, terminals, nets.size());
        WireRules.Size size = rules.of(net);
        nets.add(
            new PlanNet(
                net.name(),
                size.width(),
                size.spacing(),
                elsewhere.applyTo(net, terminals).toImmutable(),
                rules.neck(size),
                net.use() != Use.SIGNAL,
                size.leastWidth(),
                size.leastSpacing()));
      }
      if (named || terminals.size() > 1 || netlist.hasBump(net)) {
        unserved.review(net, terminals);
      }
    }
    notes.addAll(unserved.notes());
    noteAll(
        "pins that wiring on other layers joins are not wired again",
        Lists.mutable.withAll(elsewhere.nets));
    if (nets.isEmpty()) {
      notes.add("nothing to route: no net has two pins to join on " + layer.name());
    }
    noteAll("top-level pins that PINS lacks have no metal", netlist.absentPorts);
    noteAll(
        "--dont-route matches no pin of the nets to route",
        options.dontRoute().reject(pins::hasUsed));
    return nets;
  }

  private void requireWithinLimits(Net net, ListIterable<Terminal> terminals, int earlierNets) {
    int most = org.flatroute.engine.Net.MAX_TERMINALS;
    if (terminals.count(terminal -> !terminal.rail()) > most) {
      throw Fault.LIMIT.at(
          design.source(),
          0,
          "net " + net.name() + " has more than the limit of " + most + " terminals");
    }
    if (earlierNets == Problem.MAX_NETS) {
      throw Fault.LIMIT.at(
          design.source(),
          0,
          "there are more than the limit of " + Problem.MAX_NETS + " nets to route");
    }
  }

  private void noteAll(String note, ListIterable<String> names) {
    if (names.notEmpty()) {
      notes.add(note + ": " + names.makeString(", "));
    }
  }

  private boolean isSelected(Net net) {
    return options.nets().isEmpty()
        || matchesAny(options.nets(), net.name())
        || matchesAny(options.reroute(), net.name());
  }

  /**
   * Tools disagree on which of two patterns wins, so a pin that we would route may have only one.
   */
  private void requireNoClash() {
    for (Netlist.Clash clash : netlist.clashes) {
      if ((isSelected(clash.first()) || isSelected(clash.second()))
          && pins.takesPart(clash.first(), clash.member())) {
        throw Fault.CONFLICT.at(
            design.source(),
            clash.line(),
            ("the patterns of both net "
                    + clash.first().name()
                    + " and net "
                    + clash.second().name())
                + (" take pin " + clash.member().name() + "; name it outright in one of them"));
      }
    }
  }

  /** A list that matches nothing is a mistake; one idle pattern in a list that does may not be. */
  private void requireMatch(String option, ImmutableList<String> patterns) {
    MutableList<String> names = Lists.mutable.empty();
    for (Net net : design.nets().values()) {
      names.add(net.name());
    }
    int idle = 0;
    for (String pattern : patterns) {
      boolean found = false;
      for (int i = 0; i < names.size() && !found; i++) {
        found = Names.matches(pattern, names.get(i));
      }
      if (!found) {
        notes.add(option + " " + pattern + " matches no net");
        idle++;
      }
    }
    if (idle > 0 && idle == patterns.size()) {
      throw Fault.NO_MATCH.at(
          option,
          0,
          "no net matches "
              + Words.quote(patterns.makeString(","))
              + "; "
              + Names.choices(names, patterns.get(0)));
    }
  }

  private static boolean matchesAny(ImmutableList<String> patterns, String name) {
    for (String pattern : patterns) {
      if (Names.matches(pattern, name)) {
        return true;
      }
    }
    return false;
  }
}
