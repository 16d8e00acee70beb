package org.flatroute.internal.change;

import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.ListIterable;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.NetRoute;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Polylines;

/** Takes a net's new wiring apart, and puts it together again. Each part is a route of its own. */
final class RouteParts {
  private RouteParts() {}

  /** Each path, neck and via. */
  static MutableList<NetRoute> of(NetRoute net, int width) {
    NetRoute none = empty(net.name(), width);
    MutableList<NetRoute> parts = Lists.mutable.empty();
    net.paths()
        .forEachWithIndex(
            (path, i) ->
                parts.add(
                    with(
                        none,
                        Lists.immutable.with(path),
                        net.widths().isEmpty()
                            ? none.widths()
                            : Lists.immutable.with(net.widths().get(i)),
                        none.necks(),
                        none.vias())));
    net.necks()
        .collect(
            neck ->
                with(none, none.paths(), none.widths(), Lists.immutable.with(neck), none.vias()),
            parts);
    return net.vias()
        .collect(
            via -> with(none, none.paths(), none.widths(), none.necks(), Lists.immutable.with(via)),
            parts);
  }

  /** A complete net with no wire. */
  static NetRoute empty(String net, int width) {
    return new NetRoute(
        net,
        true,
        0,
        width,
        Lists.immutable.empty(),
        Lists.immutable.empty(),
        Lists.immutable.empty());
  }

  /** The wiring of all the parts, and what the first argument says of the net. */
  static NetRoute joined(NetRoute state, ListIterable<NetRoute> parts) {
    ImmutableList<NetRoute> all = Lists.immutable.withAll(parts);
    ImmutableList<ImmutableIntList> widths =
        all.allSatisfy(part -> part.widths().isEmpty())
            ? Lists.immutable.empty()
            : all.flatCollect(
                part ->
                    part.widths().notEmpty()
                        ? part.widths()
                        : part.paths()
                            .collect(
                                path ->
                                    IntArrayList.newWithNValues(path.size() - 1, state.width())
                                        .toImmutable()));
    return with(
        state,
        all.flatCollect(NetRoute::paths),
        widths,
        all.flatCollect(NetRoute::necks),
        all.flatCollect(NetRoute::vias));
  }

  private static NetRoute with(
      NetRoute state,
      ImmutableList<ImmutableList<Point>> paths,
      ImmutableList<ImmutableIntList> widths,
      ImmutableList<NetRoute.Neck> necks,
      ImmutableList<NetRoute.Via> vias) {
    long length =
        Math.round(paths.sumOfDouble(path -> Polylines.of(path).getLength()))
            + necks.sumOfLong(NetRoute.Neck::length);
    return new NetRoute(
        state.name(),
        state.routed(),
        length,
        state.width(),
        paths,
        vias,
        state.opens(),
        null,
        necks,
        null,
        widths,
        Lists.immutable.empty());
  }
}
