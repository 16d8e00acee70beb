package org.flatroute.internal.check;

import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.flatroute.internal.check.Violation.Kind;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Source;
import org.flatroute.internal.model.OtherLayer;
import org.flatroute.internal.model.Technology;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Judges the metal of a layer, with whatever a report adds to it. */
final class MetalCheck {
  private final Floorplan plan;
  private final Technology technology;
  private final Scope scope;
  private final Findings findings;
  private final Breaches breaches;
  private final Map<String, PlanNet> nets;
  private final Map<String, Floorplan.Pair> pairs = new HashMap<>();
  private final MutableList<Patch> parts = Lists.mutable.empty();
  private final MutableListMultimap<String, Patch> byNet = Multimaps.mutable.list.empty();
  private final Set<Metal> signalBlocks = Collections.newSetFromMap(new IdentityHashMap<>());
  private final MutableList<Patch> feet = Lists.mutable.empty();
  private final Map<Patch, OtherLayer> footLayers = new IdentityHashMap<>();

  /** The floorplan is one that asks only what every legal wire must keep. */
  MetalCheck(Floorplan least, Scope scope, Findings findings) {
    this.plan = least;
    this.technology = least.technology();
    this.scope = scope;
    this.findings = findings;
    this.breaches = new Breaches(findings);
    this.nets = least.nets().toMap(PlanNet::name, net -> net);
    least.pairs().each(pair -> pair.nets().each(net -> pairs.put(net, pair)));
    Parallel.map(
            least.metal().select(metal -> metal.source() != Source.WIDE),
            metal -> Patch.of(metal, false))
        .each(this::add);
    technology
        .signalBlocks()
        .collect(Metal::least, signalBlocks)
        .forEach(block -> parts.addAll(Patch.of(block, false)));
    technology.feet().each(foot -> add(foot, false));
  }

  void add(MutableList<Patch> more) {
    for (int i = 0; i < more.size(); i++) {
      Patch part = more.get(i);
      parts.add(part);
      if (part.metal.net() != null) {
        byNet.put(part.metal.net(), part);
      }
    }
  }

  void add(Technology.Foot foot, boolean added) {
    Patch.of(foot.metal(), added).tap(feet::add).each(part -> footLayers.put(part, foot.on()));
  }

  NetMetal metalOf(PlanNet net) {
    return new NetMetal(net, byNet.get(net.name()).toList());
  }

  /** The metal of each net, merged on all cores. */
  MutableList<NetMetal> merged(ImmutableList<PlanNet> some) {
    return Parallel.map(
        some,
        net -> {
          NetMetal own = metalOf(net);
          if (own.has(scope::isWiring)) {
            own.outline();
          }
          return own;
        });
  }

  /** The nets that have wiring of the kind that is judged. */
  MutableList<String> wiredNets() {
    return parts.select(scope::isWiring).collect(Patch::owner).distinct();
  }

  /** Width, notches, acute angles and short edges. */
  void outline(NetMetal own, Findings into) {
    if (own.has(scope::isWiring)) {
      Breaches found = new Breaches(into);
      new OutlineCheck(own, technology, plan.finish().anyAngle(), scope, found).run();
      new EdgeCheck(own, technology.layer().edges(), scope, found).run();
      found.report();
    }
  }

  /** Shorts and spacing, on the layer and under vias, and the edge of the die. */
  void clearances() {
    if (parts.anySatisfy(scope::isWiring)) {
      PatchIndex index = new PatchIndex(parts);
      ConditionalRules rules = new ConditionalRules(technology, index, scope, breaches);
      PreparedGeometry die = PreparedGeometryFactory.prepare(plan.die());
      double reach =
          Math.max(
              rules.reach(),
              parts
                  .collectDouble(
                      part ->
                          scope.isWiring(part) ? Math.max(spacing(part), part.metal.spacing()) : 0)
                  .max());
      // All cores look for the few parts that need a closer look.
      boolean[] plain = new boolean[parts.size()];
      Parallel.each(
          plain.length,
          i -> plain[i] = !scope.isWiring(parts.get(i)) || isPlain(i, index, reach, rules, die));
      for (int i = 0; i < parts.size() && !breaches.full(); i++) {
        Patch part = parts.get(i);
        if (!plain[i]) {
          if (scope.judges(part, part) && !die.covers(part.shape)) {
            Geometry outside =
                OverlayNGRobust.overlay(part.shape, plan.die(), OverlayNG.DIFFERENCE);
            findings.add(
                Kind.DIE,
                part.metal.label() + " leaves the die",
                (outside.isEmpty() ? part.shape : outside).getInteriorPoint().getCoordinate(),
                List.of(part));
          }
          for (int j : index.near(part.box, reach).toArray()) {
            if (j < i || !scope.isWiring(parts.get(j))) {
              keepApart(part, parts.get(j), rules);
            }
          }
        }
      }
    }
    feet();
    breaches.report();
  }

  /** Whether the part is in the die, and no other is near enough for any rule to apply. */
  private boolean isPlain(
      int place, PatchIndex index, double reach, ConditionalRules rules, PreparedGeometry die) {
    Patch part = parts.get(place);
    return die.covers(part.shape)
        && index
            .near(part.box, reach)
            .noneSatisfy(
                j ->
                    (j < place || !scope.isWiring(parts.get(j)))
                        && gap(part, parts.get(j), rules) != null);
  }

  /**
   * A net's own spacing binds its wires and vias, but not the rails that were planned before it.
   */
  private boolean isRuled(Patch part) {
    Source source = part.metal.source();
    return (source == Source.WIRING || source == Source.VIA) && nets.containsKey(part.metal.net());
  }

  private double spacing(Patch part) {
    return isRuled(part)
        ? Objects.requireNonNull(nets.get(part.metal.net())).spacing()
        : technology.layer().spacing().plain();
  }

  /**
   * Added wires keep the larger of their nets' spacings from each other, as the router does. Other
   * routers keep the smaller, so that is enough in a design's own wiring. Within a pair, its gap is
   * enough.
   */
  private double due(Patch wiring, Patch other) {
    double asked = spacing(wiring);
    if (scope.isWiring(other)) {
      boolean smaller = !scope.added() && isRuled(wiring) && isRuled(other);
      asked = smaller ? Math.min(asked, spacing(other)) : Math.max(asked, spacing(other));
    }
    Floorplan.Pair pair = pairs.get(wiring.metal.net());
    if (pair != null && pair.gap() > 0 && pair.nets().contains(other.metal.net())) {
      asked = Math.min(asked, pair.gap());
    }
    return other.metal.clearance((int) Math.ceil(Math.max(asked, wiring.metal.spacing())));
  }

  /**
   * The gap between the two if a rule may apply to it, or else null. Within a net it is not
   * measured.
   */
  private @Nullable LineSegment gap(Patch wiring, Patch other, ConditionalRules rules) {
    if (wiring.isOfNetWith(other)) {
      return technology.layer().spacing().lineEnds().notEmpty() && scope.judges(wiring, other)
          ? new LineSegment()
          : null;
    }
    boolean crosses =
        signalBlocks.contains(other.metal) && technology.power().contains(wiring.metal.net());
    return crosses || !scope.judges(wiring, other)
        ? null
        : wiring.gap(other, Math.max(Math.max(due(wiring, other), 1), rules.reach()));
  }

  private void keepApart(Patch wiring, Patch other, ConditionalRules rules) {
    LineSegment gap = gap(wiring, other, rules);
    if (gap != null
        && (wiring.isOfNetWith(other) || !breach(wiring, other, "", gap, due(wiring, other)))) {
      rules.judge(wiring, other, gap.getLength());
    }
  }

  /** Notes the gap if it is too small. Where no spacing is due, the two may touch. */
  private boolean breach(Patch a, Patch b, String where, LineSegment gap, double due) {
    if (gap.getLength() < Patch.EPSILON && (due > 0 || a.overlaps(b.shape))) {
      breaches.add(
          Kind.SHORT,
          a.metal.label() + " touches " + b.metal.label() + where,
          gap,
          Math.max(due, a.thickness()),
          a,
          b);
      return true;
    }
    if (gap.getLength() < due - scope.slack(!a.isBox && !b.isBox || MergedOutline.isSlanted(gap))) {
      breaches.add(
          Kind.SPACING,
          a.metal.label() + " clears " + b.metal.label() + where + " by",
          gap,
          due,
          a,
          b);
      return true;
    }
    return false;
  }

  /** A via that is not wholly on its pin adds metal to the pin's layer. */
  private void feet() {
    PatchIndex placed = new PatchIndex(feet);
    for (Patch foot : feet.select(scope::isWiring)) {
      OtherLayer below = Objects.requireNonNull(footLayers.get(foot));
      double due = Math.max(1, below.layer.spacing().least(foot.thickness()));
      MutableList<Patch> near =
          below.near(foot.box, due).flatCollect(metal -> Patch.of(metal.least(), false));
      if (near.anySatisfy(
          pin ->
              pin.metal.source().isPin()
                  && pin.isOfNetWith(foot)
                  && pin.shape.covers(foot.shape))) {
        continue;
      }
      near.addAll(
          placed
              .near(foot.box, due)
              .collect(feet::get)
              .select(other -> other.added && footLayers.get(other) == below));
      for (Patch other : near.select(each -> !each.isOfNetWith(foot) && scope.judges(foot, each))) {
        double between = other.metal.clearance((int) Math.ceil(due));
        LineSegment gap = foot.gap(other, Math.max(1, between));
        if (gap != null) {
          breach(foot, other, " on " + below.layer.name(), gap, between);
        }
      }
    }
  }

  /** Pins of two nets that overlap or abut. */
  void pinShorts() {
    PatchIndex pins =
        new PatchIndex(
            parts.select(part -> part.metal.source().isPin() && part.metal.net() != null));
    pins.parts.forEachWithIndex(
        (pin, i) -> {
          for (Patch other : pins.near(pin.box, 0).select(j -> j < i).collect(pins.parts::get)) {
            boolean counts =
                !pin.isOfNetWith(other)
                    && (scope.nets().test(pin.metal.net()) || scope.nets().test(other.metal.net()));
            LineSegment gap = counts ? pin.gap(other, Patch.ON) : null;
            if (gap != null) {
              breach(other, pin, "", gap, 1);
            }
          }
        });
    breaches.report();
  }

  /** Names what a net lacks. */
  static void opens(NetMetal own, MutableList<Connections.Missing> missing, Findings findings) {
    for (Connections.Missing open : missing) {
      Connections.Joint joint = open.joint();
      String start = "in net " + own.net.name() + ", " + open.from().name();
      List<Patch> parts = own.index.parts.take(1);
      if (joint == null) {
        findings.add(
            Kind.OPEN, start + " does not reach " + open.goal() + "; it is", open.at(), parts);
      } else {
        String size = findings.shortfall(joint.across().getLength(), joint.due());
        findings.add(
            Kind.WIDTH,
            start + " reaches " + open.goal() + " only by a joint of " + size,
            open.at(),
            parts);
      }
    }
  }
}
