package org.flatroute.internal.route.refine;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.Point;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.route.access.Stub;
import org.flatroute.internal.route.wiring.Penalties;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;
import org.flatroute.internal.testing.Field;
import org.flatroute.internal.testing.Shapes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;

class LeastCostsTest {
  /** Any wire will do, even one that is not legal, so long as it runs from port to port. */
  @ParameterizedTest
  @CsvSource({"false, LENGTH", "false, SHAPE", "true, LENGTH", "true, SHAPE"})
  void noWireCostsLess(boolean allow45, Penalties.Level level) {
    Random random = new Random(1);
    int wires = 0;
    int exact = 0;
    for (int round = 0; round < 100; round++) {
      Wiring wiring = new Field(allow45).net("a", pin(random, 100), pin(random, 600)).wiring();
      wiring.mind(level);
      MutableList<Port> exits = wiring.scene.groups.get(0).ports();
      MutableList<Port> arrivals = wiring.scene.groups.get(1).ports();
      LeastCosts floors = new LeastCosts(wiring, wiring.scene.finest, exits, arrivals);
      for (int attempt = 0; attempt < 200; attempt++) {
        int exit = random.nextInt(exits.size());
        Stub from = stub(random, exits.get(exit));
        Stub to = stub(random, arrivals.get(random.nextInt(arrivals.size())));
        Point bend = from.meet(to);
        if (bend != null && from.port().outside(bend) > 2 && to.port().outside(bend) > 2) {
          Trace wire =
              wiring.trace(
                  0, Lists.immutable.with(end(from), bend, end(to)), from.port(), to.port());
          double cost =
              wire.cost(wiring.scene.bendCost(wire.rule)) + wiring.penalties().of(0, wire);
          double floor = floors.through(exit, from.port(), from.offset());
          assertTrue(
              floors.least <= floor && floor <= cost + 2,
              "round " + round + ": " + floor + " for " + cost + " along " + wire.corners);
          wires++;
          exact += cost < floors.least + 2 ? 1 : 0;
        }
      }
    }
    assertTrue(wires > 1000, "only " + wires + " wires");
    // With one bend, a slanted wire is seldom the best.
    assertTrue(allow45 || exact > 10, "only " + exact + " wires cost the least");
  }

  private static Geometry pin(Random random, int left) {
    int x = left + random.nextInt(100);
    int y = 100 + random.nextInt(600);
    return Shapes.box(x, y, x + 30 + random.nextInt(150), y + 30 + random.nextInt(150));
  }

  private static Stub stub(Random random, Port port) {
    long[] offsets = {
      port.least(), port.most(), port.middle(), random.nextLong(port.least(), port.most() + 1)
    };
    return new Stub(port, offsets[random.nextInt(offsets.length)], 0);
  }

  private static Point end(Stub stub) {
    return stub.port().ends(stub.offset()).getFirst();
  }
}
