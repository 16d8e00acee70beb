package org.flatroute.internal.route.wiring;

import static org.flatroute.internal.testing.Shapes.path;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.eclipse.collections.api.factory.Lists;
import org.flatroute.Point;
import org.flatroute.internal.geometry.Heading;
import org.flatroute.internal.geometry.Octagon;
import org.flatroute.internal.route.access.Port;
import org.flatroute.internal.testing.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WiringTest {
  private final Wiring wiring =
      new Field(false)
          .net("a", Field.pin(100, 500), Field.pin(500, 500), Field.pin(900, 500))
          .wiring();
  private final Trace left = Field.trace(wiring, 0, 120, 500, 480, 500);
  private final Trace right = Field.trace(wiring, 0, 520, 500, 880, 500);

  private int[] subnetsAt(int x, int y) {
    return wiring.subnetsNear(Octagon.at(new Point(x, y)), left.rule);
  }

  @Test
  void eachWireMakesOneConnection() {
    assertEquals(2, wiring.missing());
    wiring.add(0, left);
    assertEquals(1, wiring.missing());
    assertEquals("a/2", wiring.open(0, wiring.parts(0)).getOnly().groups.getOnly().name());
    wiring.add(0, right);
    assertEquals(0, wiring.missing());
  }

  @Test
  void theSpaceFollowsARestoredSnapshot() {
    wiring.add(0, left);
    var snapshot = wiring.snapshot();
    wiring.set(0, Lists.immutable.with(right));
    assertArrayEquals(new int[0], subnetsAt(300, 500));
    assertArrayEquals(new int[] {0}, subnetsAt(700, 500));
    wiring.restore(snapshot);
    assertArrayEquals(new int[] {0}, subnetsAt(300, 500));
    assertArrayEquals(new int[0], subnetsAt(700, 500));
    assertFalse(wiring.wired(wiring.scene.groups.getLast()));
  }

  @Test
  void aBranchIsRippedUpWithItsTrunk() {
    Trace trunk = Field.trace(wiring, 0, 100, 520, 100, 700, 900, 700, 900, 520);
    Port side = trunk.landings().get(1).ports().detect(port -> port.heading() == Heading.SOUTH);
    Trace branch =
        wiring.trace(
            0,
            path(500, 700, 500, 520),
            side,
            Field.port(wiring.scene.groups.get(1), Heading.NORTH));
    wiring.set(0, Lists.immutable.with(trunk, branch));
    assertEquals(0, wiring.missing());
    assertEquals(Lists.mutable.with(trunk, branch), wiring.ripUp(0, trunk));
    assertEquals(2, wiring.missing());
  }

  @Test
  void onlyEndsAndBendsAreCorners() {
    assertEquals(
        path(0, 0, 9, 0, 12, 3), Trace.cornersOf(path(0, 0, 0, 0, 4, 0, 9, 0, 10, 1, 12, 3)));
  }

  @Test
  void theCostIsTheLengthOutsideThePinsAndTheBends() {
    Trace arch = Field.trace(wiring, 0, 100, 520, 100, 700, 500, 700, 500, 505);
    assertEquals(180 + 400 + 195, arch.length());
    assertEquals(170 + 400 + 170 + 2 * 7, arch.cost(7));
  }

  @ParameterizedTest
  @CsvSource({"39,true", "40,false"})
  void aLoopThatIsNarrowerThanAPitchIsANotch(int across, boolean notch) {
    Trace loop =
        Field.trace(
            wiring,
            0,
            120,
            500,
            300,
            500,
            300,
            700,
            300 + across,
            700,
            300 + across,
            500,
            480,
            500);
    assertEquals(notch, loop.hasNotch());
  }

  @Test
  void aTrialChangesNothingUntilItIsAdopted() {
    wiring.add(0, left);
    Wiring trial = wiring.trial();
    trial.set(0, Lists.immutable.with(Field.trace(trial, 0, 520, 500, 880, 500)));
    assertArrayEquals(new int[0], trial.subnetsNear(Octagon.at(new Point(300, 500)), left.rule));
    assertArrayEquals(new int[] {0}, subnetsAt(300, 500));
    assertFalse(wiring.wired(wiring.scene.groups.getLast()));
    assertTrue(wiring.adopt(trial));
    assertArrayEquals(new int[0], subnetsAt(300, 500));
    assertArrayEquals(new int[] {0}, subnetsAt(700, 500));
  }

  @Test
  void ofTwoTrialsOnOneSubnetOnlyTheFirstIsAdopted() {
    Wiring first = wiring.trial();
    Wiring second = wiring.trial();
    first.add(0, Field.trace(first, 0, 120, 500, 480, 500));
    second.add(0, Field.trace(second, 0, 900, 520, 900, 700, 500, 700, 500, 520));
    assertTrue(wiring.adopt(first));
    assertFalse(wiring.adopt(second));
    assertEquals(first.traces(0), wiring.traces(0));
  }

  @ParameterizedTest
  @CsvSource({"539,false", "540,true"})
  void aTrialIsRefusedIfItsRoomHasBeenTaken(int y, boolean fits) {
    Wiring two =
        new Field(false)
            .net("a", Field.pin(100, 300), Field.pin(900, 300))
            .net("b", Field.pin(100, 700), Field.pin(900, 700))
            .wiring();
    Wiring first = two.trial();
    Wiring second = two.trial();
    first.add(0, Field.trace(first, 0, 100, 320, 100, 500, 900, 500, 900, 320));
    second.add(1, Field.trace(second, 1, 100, 680, 100, y, 900, y, 900, 680));
    assertTrue(two.adopt(first));
    assertEquals(fits, two.adopt(second));
    assertEquals(fits ? 0 : 1, two.missing());
  }

  @Test
  void theTollsAtManyPlacesAreThoseAtEach() {
    Crowd.Toll toll =
        new Crowd.Toll(
            new int[] {0, 1, 2}, new long[] {10, 50, -20, 30, 70, 80}, new double[] {1, 0.5, 2});
    long[] places = {-30, 0, 10, 10, 40, 75, 200};
    assertArrayEquals(
        new double[] {0, 10, 15, 15, 55, 75, 85},
        Arrays.copyOf(toll.upTo(places), places.length),
        1e-9);
    assertEquals(65, toll.between(75, 0));
  }
}
