package org.flatroute.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.testing.Shapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceTest {
  private static final WireRule RULE = new WireRule(4, 6, 1, true);
  private static final Owner OWNER = new Owner.Fixed(null, false);

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 5000})
  void theBinsFindWhatAScanFindsEvenBeyondTheirExtent(int bins) {
    Random random = new Random(bins);
    Space space = new Space(Octagon.box(100, 100, 900, 900), bins);
    MutableList<Piece> pieces = Lists.mutable.empty();
    int found = 0;
    for (int step = 0; step < 1500; step++) {
      if (random.nextInt(3) > 0 || pieces.isEmpty()) {
        pieces.add(
            Piece.fixed(
                Shapes.octagon(random, 1000, 120),
                random.nextInt(30),
                random.nextBoolean(),
                OWNER,
                ""));
        space.add(pieces.getLast());
      } else {
        space.remove(pieces.remove(random.nextInt(pieces.size())));
      }
      Octagon area = Shapes.octagon(random, 1000, 200);
      MutableList<Piece> near = space.near(area, RULE);
      assertEquals(
          pieces.select(piece -> piece.blocks(area, RULE)).toBag(), near.toBag(), "step " + step);
      assertEquals(near.isEmpty(), space.isFree(area, RULE, new Owner.Outside()));
      assertTrue(space.isFree(area, RULE, OWNER));
      found += near.size();
    }
    assertTrue(found > 1500);
  }

  @ParameterizedTest
  @CsvSource({"0,false,6", "9,false,9", "2,true,2", "0,true,0"})
  void theLargerSpacingHoldsUnlessThePieceWaivesIt(int spacing, boolean waiver, int clearance) {
    Piece piece = Piece.fixed(Octagon.box(0, 0, 10, 10), spacing, waiver, OWNER, "");
    assertFalse(piece.blocks(Octagon.box(10 + clearance, 0, 30, 10), RULE));
    assertTrue(piece.blocks(Octagon.box(9 + clearance, 0, 30, 10), RULE));
  }

  @Test
  void aTrialHidesAndAddsPiecesWhileItsSpaceStaysAsItWas() {
    Space space = new Space(Octagon.box(0, 0, 100, 100), 50);
    Piece kept = Piece.fixed(Octagon.box(0, 0, 90, 10), 0, false, OWNER, "kept");
    Piece lifted = Piece.fixed(Octagon.box(0, 20, 90, 30), 0, false, OWNER, "lifted");
    Piece added = Piece.fixed(Octagon.box(0, 40, 90, 50), 0, false, OWNER, "added");
    space.add(kept);
    space.add(lifted);
    Space trial = space.trial();
    trial.remove(lifted);
    trial.add(added);
    Octagon all = Octagon.box(0, 0, 100, 100);
    assertEquals(List.of(kept, added), trial.near(all, RULE));
    assertEquals(List.of(kept, lifted), space.near(all, RULE));
    trial.remove(added);
    trial.add(lifted);
    assertEquals(List.of(kept, lifted), trial.near(all, RULE));
  }
}
