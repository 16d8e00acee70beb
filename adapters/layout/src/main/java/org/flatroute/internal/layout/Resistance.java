package org.flatroute.internal.layout;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Objects;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.api.multimap.list.ListMultimap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.primitive.IntInterval;
import org.flatroute.NetRoute;
import org.flatroute.NetRoute.Connection;
import org.flatroute.Report;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.model.Floorplan.Metal;
import org.flatroute.internal.model.Floorplan.PlanNet;
import org.flatroute.internal.model.Floorplan.Terminal;
import org.flatroute.internal.threads.Parallel;
import org.jspecify.annotations.Nullable;

/** Measures each net's connections, and the resistance from all its bumps to all its pads. */
final class Resistance {
  private static final MathContext DIGITS = new MathContext(6);

  /** Allows for a report that was written with fewer digits. */
  private static final double TOLERANCE = 1e-4;

  private final Floorplan plan;

  /** 0 if the layer states none. */
  private final double perSquare;

  private final Map<String, PlanNet> nets;
  private final ListMultimap<String, Metal> wiring;

  Resistance(Floorplan plan) {
    this.plan = plan;
    perSquare = plan.technology().layer().sheetResistance();
    nets = plan.nets().toMap(PlanNet::name, net -> net);
    wiring =
        plan.metal()
            .select(metal -> metal.net() != null && metal.source().isWiring())
            .groupBy(Metal::net);
  }

  /** The report with the connections of each net, and its ohms if they are known. */
  Report addTo(Report report) {
    return report.withNets(Parallel.map(report.nets(), this::measured).toImmutable());
  }

  /** The same, but a net that lists its connections keeps them. */
  Report addToNew(Report report) {
    return report.withNets(
        report.nets().collect(net -> net.connections().isEmpty() ? measured(net) : net));
  }

  /** What is wrong with the figures that a report states, or empty. Its wires must be right. */
  String fault(Report report) {
    for (NetRoute net : report.nets()) {
      Double stated = net.ohms();
      if (stated != null && perSquare <= 0) {
        return "net " + net.name() + " has ohms, and the LEF gives " + plan.layer() + " no RPERSQ";
      }
      NetRoute own = measured(net);
      boolean older = net.connections().isEmpty() && isNear(stated, inSeries(net));
      if (stated != null && !older && !isNear(stated, own.ohms())) {
        return "net " + net.name() + " has " + own.ohms() + " ohms, not " + stated;
      }
      if (net.connections().notEmpty()
          && !net.connections().corresponds(own.connections(), Resistance::isSame)) {
        return "net " + net.name() + " does not have the connections that the report lists";
      }
    }
    return "";
  }

  private static boolean isSame(Connection one, Connection other) {
    return one.from().equals(other.from())
        && one.to().equals(other.to())
        && Math.abs(one.length() - other.length()) <= 1
        && isNear(one.squares(), other.squares())
        && isNear(one.ohms(), other.ohms());
  }

  private static boolean isNear(@Nullable Double one, @Nullable Double other) {
    return one == null || other == null
        ? Objects.equals(one, other)
        : Math.abs(one - other) <= TOLERANCE * other;
  }

  /** What release 0.2.0 gave, whose reports list no connections: all wires in series. */
  private double inSeries(NetRoute net) {
    double wires = (double) (net.length() - net.necks().sumOfLong(NetRoute.Neck::length));
    return perSquare
        * (wires / Objects.requireNonNull(nets.get(net.name())).width()
            + net.necks().sumOfDouble(neck -> (double) neck.length() / neck.width()));
  }

  private NetRoute measured(NetRoute route) {
    PlanNet net = Objects.requireNonNull(nets.get(route.name()));
    if (route.paths().isEmpty()) {
      return route.withConnections(Lists.immutable.empty()).withOhms(ohms(0));
    }
    ImmutableList<Terminal> pins = net.terminals();
    Network network = new NetCircuit(net, wiring.get(net.name()), route).network;
    IntList all = IntInterval.zeroTo(pins.size() - 1);
    IntList bumps = all.select(pin -> pins.get(pin).bump());
    IntList pads = all.reject(pin -> pins.get(pin).bump());
    IntList goals =
        net.needsOnePadOnly()
            ? pads
            : IntArrayList.newListWith(pads.isEmpty() ? 0 : pads.getFirst());
    Network.@Nullable Way[] ways = network.waysTo(goals);
    MutableList<Connection> connections = Lists.mutable.empty();
    for (int pin : (net.needsOnePadOnly() ? bumps : all).toArray()) {
      Network.Way way = ways[pin];
      if (way != null && way.to() != pin) {
        connections.add(
            new Connection(
                pins.get(pin).name(),
                pins.get(way.to()).name(),
                Math.round(way.length()),
                rounded(way.squares()),
                ohms(way.squares())));
      }
    }
    double squares =
        bumps.isEmpty() || pads.isEmpty() || pins.size() == 2
            ? connections.collectDouble(Connection::squares).maxIfEmpty(Double.POSITIVE_INFINITY)
            : network.between(bumps, pads);
    return route.withConnections(connections.toImmutable()).withOhms(ohms(squares));
  }

  private @Nullable Double ohms(double squares) {
    return perSquare > 0 && Double.isFinite(squares) ? rounded(perSquare * squares) : null;
  }

  private static double rounded(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }
}
