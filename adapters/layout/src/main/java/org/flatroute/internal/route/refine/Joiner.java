package org.flatroute.internal.route.refine;

import java.util.Objects;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.primitive.IntLists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.geometry.Owner;
import org.flatroute.internal.geometry.WireRule;
import org.flatroute.internal.route.access.Landing;
import org.flatroute.internal.route.connect.Scene;
import org.flatroute.internal.route.wiring.Part;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/** Adds single wires by {@link LineSearch}, and counts the work. */
public final class Joiner {
  /** The margins, in pitches, of the windows that are searched in turn for a wire with no guide. */
  static final ImmutableIntList MARGINS = IntLists.immutable.with(8, 48);

  final Wiring wiring;
  final Scene scene;
  long steps;

  Joiner(Wiring wiring) {
    this.wiring = wiring;
    scene = wiring.scene;
  }

  /**
   * The cheapest wire with this rule between the landings, or null if none costs less than the
   * bound. It is not placed.
   */
  public static @Nullable Trace find(
      Wiring wiring,
      int subnet,
      ListIterable<Landing> sources,
      ListIterable<Landing> targets,
      WireRule rule,
      double bound) {
    if (sources.isEmpty() || targets.isEmpty()) {
      return null;
    }
    return scopes(sources, targets, rule)
        .take(Double.isFinite(bound) ? 1 : MARGINS.size())
        .asLazy()
        .collect(
            scope ->
                LineSearch.run(
                        wiring,
                        subnet,
                        rule,
                        sources,
                        targets,
                        new LineSearch.Scope(scope.window(), scope.guides(), true, bound))
                    .wire())
        .detect(Objects::nonNull);
  }

  /** Ever wider scopes round the straight way between the nearest two landings. */
  static ImmutableList<LineSearch.Scope> scopes(
      ListIterable<Landing> sources, ListIterable<Landing> targets, WireRule rule) {
    Octagon to =
        targets.minBy(target -> sources.collectDouble(each -> each.hull.gap(target.hull)).min())
            .hull;
    Octagon from = sources.minBy(each -> each.hull.gap(to)).hull;
    ImmutableList<Point> direct = Lists.immutable.with(from.centre(), to.centre()).distinct();
    return MARGINS.collect(
        margin -> around(Lists.immutable.with(direct), from.hull(to), rule, margin));
  }

  /** Adds the cheapest wire from the part to one of the targets; null if there is none. */
  @Nullable Trace join(
      int subnet, Part source, MutableList<Landing> targets, LineSearch.Scope scope) {
    WireRule rule = scene.subnets.get(subnet).rule();
    MutableList<Landing> from =
        source.landings().select(landing -> landing.hull.within(scope.window(), 0));
    MutableList<Landing> to =
        targets.select(
            landing ->
                landing.hull.within(scope.window(), 0)
                    && reaches(from, landing, rule, scope.bound()));
    if (to.isEmpty()) {
      return null;
    }
    LineSearch.Found search =
        LineSearch.run(
            wiring,
            subnet,
            rule,
            from.select(landing -> reaches(to, landing, rule, scope.bound())),
            to,
            scope);
    Trace trace = search.wire();
    steps += search.steps();
    if (trace != null) {
      wiring.add(subnet, trace);
    }
    return trace;
  }

  private static boolean reaches(
      MutableList<Landing> some, Landing other, WireRule rule, double bound) {
    return some.anySatisfy(landing -> landing.hull.distance(other.hull, rule) < bound);
  }

  /**
   * The scope of a search for any wire near the guides, within so many pitches of the box round
   * them.
   */
  static LineSearch.Scope around(
      ListIterable<ImmutableList<Point>> guides, Octagon box, WireRule rule, int pitches) {
    Octagon window = box(guides).hull(box).bounds().grown(pitches * rule.pitch());
    return new LineSearch.Scope(window, guides, true, Double.POSITIVE_INFINITY);
  }

  static Octagon box(ListIterable<ImmutableList<Point>> guides) {
    return guides
        .asLazy()
        .flatCollect(guide -> guide)
        .collect(Octagon::at)
        .reduce(Octagon::hull)
        .orElseThrow()
        .bounds();
  }

  /** The box round a group of pins, or the point at which a wire meets another. */
  Octagon box(Owner end, Point at) {
    if (end instanceof Owner.Pins pins) {
      Octagon nearest = scene.groups.get(pins.group()).bounds;
      return scene.groups.get(pins.group()).terminals.size() == 1
              && !scene.groups.get(pins.group()).isRail()
          ? nearest
          : Octagon.at(at);
    }
    return Octagon.at(at);
  }
}
