package org.flatroute.internal.route.tuning;

import java.util.List;

/**
 * The values that tune the layout router, by stage. They trade time against the quality of the
 * result, and none decides whether a wire is legal or a proof holds. Tolerances for rounding stay
 * with the geometry that they guard.
 */
public final class Tuning {
  private Tuning() {}

  // ---- The run

  // One part in so many of the time limit is kept from the searches, for finishing the wires.
  public static final int RESERVE_DIVISOR = 6;
  // The nanoseconds kept back from all stages for checking a stretch of wire, and a fixed shape.
  public static final long CHECK_PER_STRETCH = 35_000;
  public static final long CHECK_PER_SHAPE = 8_000;
  // And for measuring a net of a matched group, for the check and for the report.
  public static final long CHECK_PER_MATCHED_NET = 600_000;
  // Those hold where taking in a shape takes this long; a slower or busier machine gets more.
  public static final long SCENE_PER_SHAPE = 7_000;
  // That is measured as if there were so many more shapes, since a JVM starts slowly.
  public static final long SCENE_START_SHAPES = 40_000;
  // How many attempts in a row may stall before the design is left undecided.
  public static final int MOST_STALLS = 10;
  // With no more connections open than these, a design is worth a closer look at its room.
  public static final int FEW_OPEN = 8;
  // How often in one attempt the search is sent back because its sketch could not be drawn.
  public static final int SKETCH_REDRAWS = 12;
  // The steps for mending after each drawing: few, since the search may do better next time.
  public static final long DRAWING_MENDING_EFFORT = 5_000_000;
  // The steps for the last mending, or for letting bumps share pads.
  public static final long MENDING_EFFORT = 50_000_000;
  // The same once there is a proof, when only a fuller partial routing is to be gained.
  public static final long REFUTED_MENDING_EFFORT = 15_000_000;
  // How often wires that fail the design check are redrawn before they are left out.
  public static final int SIGN_OFF_REDRAWS = 6;
  // The steps for each such round.
  public static final long SIGN_OFF_EFFORT = 20_000_000;

  // ---- Large designs

  // From so many connections on, wires are first drawn directly; below, a sketch is cheap.
  public static final int DIRECT_LEAST = 500;
  // That is given up once so many connections have failed, and one more for so many tried.
  public static final int DIRECT_FAILURES = 4;
  public static final int DIRECT_PER_FAILURE = 100;
  // A direct wire may have so many bends, or a detour that costs as much.
  public static final int DIRECT_BENDS = 4;
  // A net with more pins than this is first routed as trees of about so many.
  public static final int WHOLE_PINS = 256;
  public static final int SPLIT_PINS = 24;
  // So many stretches of a sketch are placed even after the time limit.
  public static final int LATE_STRETCHES = 4_000;
  // Once time has run out, only so many open connections are examined for a pin with no access.
  public static final int LATE_DIAGNOSES = 200;

  // Wires are drawn side by side in at least so many batches, so that most see each other's moves.
  public static final int BATCHES_LEAST = 16;
  // The first batch has so many. Each next one has twice as many, up to the most.
  public static final int BATCH_FIRST = 8;
  public static final int BATCH_MOST = 1024;
  // They shrink after one that took more steps than these, since effort is judged between batches.
  public static final long BATCH_STEPS = 4_000_000;
  // And after one in which more than one wire in so many met another's, and was drawn twice.
  public static final int BATCH_PER_MISFIT = 8;

  // ---- Choosing the bumps

  // A list is offered its own bumps, and the nearest idle ones up to this many for each net.
  public static final double IDLE_PER_NET = 1.5;
  // A short list is offered this many even so.
  public static final int LEAST_IDLE = 32;
  // How many attempts may stall: fewer than in routing, which follows.
  public static final int SWAP_STALLS = 4;
  // The steps for the given map once the chosen one is routed, when it can only prove shorter.
  public static final long GIVEN_MAP_EFFORT = 20_000_000;
  public static final long GIVEN_MAP_EFFORT_PER_NET = 20_000;
  // With more nets than this in the lists, choosing is so dear that the given map goes first.
  public static final int GIVEN_MAP_FIRST = 2_000;

  // ---- Fixed shapes and pins

  // The bins of the spatial index for each fixed shape, so that few pieces share one.
  public static final int BINS_PER_SHAPE = 2;
  // It has these more, since a die with few shapes still gets wires.
  public static final int LEAST_BINS = 64;
  // It has up to so many while a quarter of the shapes lie in bins with more than the next.
  public static final int MOST_HUDDLED_BINS = 30_000;
  public static final int HUDDLE = 12;

  // The steps that cover a slanted side may always stray from it by a pitch divided by this.
  public static final int COVER_PER_PITCH = 8;
  // They may also stray by the narrowest gap beside the shape divided by this, and lose little.
  public static final int COVER_PER_GAP = 48;
  // But not by more than its size divided by this, so that a lone shape keeps its form.
  public static final int COVER_PER_SIZE = 16;
  // At first they take more of a wide gap: all but so many pitches of it, divided by the next.
  public static final int COVER_KEPT_PITCHES = 8;
  public static final double COVER_PER_SPARE = 3;

  // A shape that fills this share of its convex hull has no gap of its own worth keeping.
  public static final double COVER_CONVEX = 0.99;

  // A shape that needs no more steps than these is not worth measuring.
  public static final int COVER_FEW_STEPS = 8;
  // Metal within so many pitches of an octagon may need the room in its corners.
  public static final int COVER_CLOSE = 2;
  // Up to this many shapes in a net, trying each pair is quicker than an index.
  public static final int FEW_SHAPES = 12;
  // The most shapes near a pin beside which a via is tried, since each adds places to test.
  public static final int VIA_NEIGHBOURS = 16;

  // ---- Pairing supply bumps with pads

  // Only this many of a bump's nearest pads are priced with their crossings, which is dear.
  public static final int NEAR_PADS = 24;
  // The others cost their distance times this, for the crossings that were not counted.
  public static final double FAR_PAD_FACTOR = 4;
  // How often each supply is paired in turn, since each must avoid the others' lines.
  public static final int PAIRING_ROUNDS = 3;

  // ---- The room for the search

  // The most steps that stand for a slanted side, since each adds triangles.
  public static final int WALL_MOST_STEPS = 64;
  // A shape that fills this share of its box, as a round pin does, loses little room to steps.
  public static final double WALL_COMPACT = 0.75;
  // So it gets only these.
  public static final int WALL_FEW_STEPS = 2;
  // On a second look, the steps round every corner are a pitch divided by this.
  public static final int WALL_CLOSE_STEPS = 4;
  // The longest wall, in mean distances between obstacles, so that triangles stay stout.
  public static final double WALL_LONGEST = 2;
  // The pitches that passing between a pad and the die's edge costs, as designers avoid it.
  public static final double BEHIND_PADS = 2;

  // ---- Tracks

  // The most crossings in a graph, to bound its memory. A larger die gets sparser tracks.
  public static final double MOST_CROSSINGS = 4_000_000;
  // A track that is blocked over this share of its length is worth half, so that free ones win.
  public static final double TRACK_HALVING_SHARE = 0.1;
  // What a track gains by meeting a pin, which then needs no jog.
  public static final double TRACK_PIN_BONUS = 0.05;
  // How many crossing tracks a spur may pass before it joins one; it blocks those that it passes.
  public static final int SPUR_REACH = 3;

  // ---- Drawing a sketch

  // How often escape points move out of each other's way; each pass pulls every wire again.
  public static final int ESCAPE_PASSES = 3;
  // Only this many grown corners next to an escape point can be close enough to push it.
  public static final int ESCAPE_CORNERS = 24;
  // A grown corner moves back past at most so many unordered ones, which keeps the sort fast.
  public static final int TAUT_NEIGHBOURHOOD = 10;
  // How often a wire is pulled again with its corners in a new order, which may never settle.
  public static final int TAUT_PASSES = 8;
  // How many pitches a redrawn wire may stray from the box round its draft; a small box is quick.
  public static final int PLACE_MARGIN = 4;

  // Up to so many drafts that do not fit may push others aside; more are left to the search.
  public static final int PLACE_MOST_PUSHES = 16;
  // A wire that leaves its pin within so many pitches of a failed draft may be the cause.
  public static final int BLAME_PITCHES = 2;

  // ---- The search for one wire in exact geometry

  // The cost of entering a pin off its middle, per unit; enough to break ties.
  public static final double PIN_OFF_CENTRE = 0.001;
  // A pin has a middle to aim at if it fills this share of the octagon round it.
  public static final double PIN_COMPACT = 0.7;
  // The estimate measures to at most this many boxes of goals, since every state needs it.
  public static final int LINE_MOST_GOALS = 12;
  // The least cost between each two ports is worked out for at most so many pairs.
  public static final int LINE_MOST_PORT_PAIRS = 1024;
  // A wire that costs less than this share of a bend above that is as good as any.
  public static final double LINE_CLOSE_ENOUGH = 0.02;
  // A search ends with its best wire after this many steps, so that none takes the whole run.
  public static final long LINE_STEPS = 3_000_000;
  // How often it is repeated with the lines of the obstacles that it ran into.
  public static final int LINE_ROUNDS = 3;
  // A wire that is redrawn over more pitches gets no repeat, which would bring hundreds of lines.
  public static final int LINE_FAR_PITCHES = 1000;

  // The same for a thorough search, which may have to find its way through a maze.
  public static final int LINE_THOROUGH_ROUNDS = 24;
  // Up to this many obstacles, a thorough search can afford the lines of all at once.
  public static final int LINE_MANY_OBSTACLES = 150;
  // Among more, it starts with those within so many pitches of a guide.
  public static final int LINE_NEAR_PITCHES = 4;

  // ---- Mending and tightening

  // The longest bridge between two pins, in pitches; a longer gap has room for a usual wire.
  public static final int BRIDGE_LONGEST = 2;
  // The most bent bridges between two pins that are judged, since each takes a polygon union.
  public static final int BRIDGE_MOST_JUDGED = 24;
  // A wire is improvised between only so many of the nearest landings, since each has many leads.
  public static final int IMPROVISED_LANDINGS = 12;
  // Pins within so many pitches may have no place between them that is clear of both.
  public static final int IMPROVISED_BRIDGE = 3;
  // The most such short wires that are judged, the cheapest first.
  public static final int IMPROVISED_JUDGED = 48;
  // How often the search between leads is repeated without those that made an unsound wire.
  public static final int IMPROVISED_SEARCHES = 8;
  // The steps that judging a straight joint counts for.
  public static final int STEPS_PER_JOINT = 1_000;
  // The same for judging a wire on the merged metal.
  public static final int STEPS_PER_UNION = 20_000;
  // The most subnets that move out of the way of one, since all must find a way again.
  public static final int MEND_MOST_RIPPED = 8;
  // How many pitches a wire may stray from the box round its old course; a small box is quick.
  public static final int TIGHTEN_MARGIN = 3;
  // The steps for tightening, which must not outlast the search.
  public static final long TIGHTEN_EFFORT = 30_000_000;
  // It has these more for each wire, so that each of a large design has its turn.
  public static final long TIGHTEN_EFFORT_PER_WIRE = 30_000;
  // A wire whose penalties are worth so many pitches runs in a long bundle. Drawing it again is
  // dear and gains little, so in one round all such wires share these steps.
  public static final double BUNDLED_PITCHES = 200;
  public static final long BUNDLED_EFFORT = 4_000_000;

  // A wire is redrawn only if that gains this share of a bend, so that the passes end.
  public static final double TIGHTEN_LEAST_GAIN = 0.05;

  // ---- Looks

  // The wire that it is worth to come nearer to a pin's middle by one unit.
  public static final double PRICE_OF_MISS = 1.5;
  // The pitches of wire, beyond the pin's own size, that it is worth to point at its core.
  public static final double PRICE_OFF_CORE = 8;
  // The same, to avoid a right angle, and a sliver or a shallow jog, which spreading may yet mend.
  public static final double PRICE_OF_RIGHT_ANGLE = 1;
  public static final double PRICE_OF_FLAW = 2;
  // The same, to avoid any of those that spreading has left, and an edge that the LEF forbids.
  public static final double PRICE_OF_LASTING_FLAW = 20;
  public static final double PRICE_OF_BREACH = 100;
  // The wire that it is worth to free a unit of one side from metal at the least spacing.
  public static final double PRICE_OF_CROWDING = 1.2;
  // The same if the user has named the spread; then a slight shortfall counts in proportion too.
  public static final double PRICE_OF_ASKED_SPREAD = 3;
  // A wire is drawn again only for a spread of up to so many pitches beyond its spacing.
  public static final int CROWD_REACH = 2;
  // A spread wire is drawn again if its penalties are worth more pitches than this.
  public static final double PRICE_WORTH_REDRAWING = 0.5;
  // The new wire must save this share of them, and one that could not is tried again only once
  // they have changed by as much.
  public static final double PRICE_LEAST_SAVING = 0.15;
  // The most wires that are drawn again together with one whose pin they stand before.
  public static final int MOST_MAKING_WAY = 3;
  // How often wires are drawn again and then spread again.
  public static final int POLISH_ROUNDS = 2;
  // The most rounds of spreading, and how often in one a distance may be looked at on average.
  public static final int SPREAD_ROUNDS = 16;
  public static final int SPREAD_SWEEPS = 100;
  // One thread looks round so many wires at a time.
  public static final int SPREAD_PORTION = 32;
  // In one round a corner moves by a pitch, or by up to so many if the spread is large.
  public static final int SPREAD_LONGEST_STRIDE = 4;
  // Beyond that, a stretch looks only until it has found so many more pieces.
  public static final int SPREAD_FAR_PIECES = 16;
  // No move is finer than one part in so many of the rule; after so many of those, wires go on.
  public static final int SPREAD_FINENESS = 250;
  public static final int SPREAD_AT_REST = 40;
  // After so many rounds, only those go on that have moved by half a stride.
  public static final int SPREAD_EARLY_ROUNDS = 2;
  // Springs aim this much beyond a gap or a length, since they never quite arrive.
  public static final double SPREAD_SPARE = 1.06;
  public static final double SPREAD_LENGTH_SPARE = 1.15;
  // A wire feels another within so many spacings, however small the spread is.
  public static final double SPREAD_LEAST = 1.25;
  // A gap pushes by the pitches that it runs for, within these bounds.
  public static final double SPREAD_LIGHTEST = 2.5;
  public static final double SPREAD_HEAVIEST = 16;
  // How hard, in those terms, a stretch pushes that is too short.
  public static final double SPREAD_LENGTH_STIFFNESS = 300;
  // The same for an entry that misses the middle of its pin.
  public static final double SPREAD_AIM_STIFFNESS = 20;
  // The most widths that a wire takes above its own, and the shortest wide part, in its widths.
  public static final int WIDEN_STEPS = 4;
  public static final double WIDEN_SHORTEST = 3;
  // How many units of wire are worth one unit less of neck, which has more resistance.
  public static final int NECK_COST = 4;

  // ---- Differential pairs

  // How many pitches beyond the pins a course may start, so that the wires soon run together.
  public static final int PAIR_LEEWAY = 4;
  // How many places for the wires to part are tried at each end; each takes two searches.
  public static final int PAIR_PARTINGS = 6;
  // How often the step between two such places is halved to even out the lengths.
  public static final int PAIR_HALVINGS = 7;
  // How often the course is sought again with its ends shifted against the skew.
  public static final int PAIR_SHIFTS = 3;
  // The most lanes that the ends of a course leave free, where the wires do not fit otherwise.
  public static final int PAIR_LANES = 2;
  // No course is wanted that costs so many times the cheapest, which bounds the later searches.
  public static final double PAIR_LONGEST = 1.5;
  // What running apart costs, as a share of that length of wire, since coupling is lost there.
  public static final double PAIR_APART = 0.5;
  // A fan-out may cost the direct way and so many bends; a dearer one is a detour.
  public static final int PAIR_FAN_BENDS = 6;
  // The skew that is aimed at, as a share of what is allowed, so that a margin is left.
  public static final double PAIR_SKEW_AIM = 0.5;

  // Skew that is left is taken out within so many pitches of the pins, the fewest first.
  public static final List<Integer> PAIR_MEANDER_REACHES = List.of(2, 4, 8);
  // The most meanders for that, at the two ends in turn.
  public static final int PAIR_MEANDERS = 6;

  // ---- Matching lengths

  // The most rounds over the groups, since making way changes the lengths of other nets.
  public static final int MATCH_ROUNDS = 8;
  // The meanders that a net tries first, since a few large ones have the fewest bends.
  public static final int FEW_MEANDERS = 2;
  // So many are tried first, with their legs further apart.
  public static final int ROOMY_MEANDERS = 4;
  // The most that it takes where the room is in scraps.
  public static final int MANY_MEANDERS = 48;
  // How often neighbours make way for one net while that helps; each time they are redrawn.
  public static final int MATCH_SHOVES = 4;
  // The depths in pitches for which they are asked to, the least disturbing first.
  public static final List<Integer> SHOVE_DEPTHS = List.of(1, 2, 4, 6, 12);
  // The lanes that are left for them in front of an obstacle, the fewest first.
  public static final List<Integer> SHOVE_LANES = List.of(1, 2, 4);
  // The steps for redrawing them once: few, since many depths and lanes are tried.
  public static final long SHOVE_EFFORT = 1_000_000;
  // By how many pitches that may lengthen the groups' longest nets, which the rest must follow.
  public static final int SHOVE_MOST_RISE = 2;
  // With so many nets stuck a group is hopeless, and the rest take only the room that is free.
  public static final int MATCH_MOST_STUCK = 3;
  // How often room is reserved for one net; each time the wires round it are routed again.
  public static final int MATCH_RESERVATIONS = 6;
  // How many pitches from a meander wires are routed again, so that a bundle can bulge.
  public static final int RESERVE_REACH = 20;
  // The depths in pitches to reserve, the deepest first since it gains most.
  public static final List<Integer> RESERVE_DEPTHS = List.of(16, 4);
  // How many wires must leave the gap for another, the fewest first.
  public static final List<Integer> RESERVE_DIVERTED = List.of(0, 1, 2);
  // The steps for routing the wires round one meander again.
  public static final long RESERVE_EFFORT = 10_000_000;
  // How many of those searches may fail in a run, since a failure takes its whole effort.
  public static final int RESERVE_FAILURES = 24;
  // How many pitches a loop may reach into free room, which bounds the area to look at.
  public static final int MEANDER_DEEPEST = 32;
  // The most loops in a meander, since every number of them is tried at every place.
  public static final int MEANDER_LOOPS = 128;
  // It may reach so many times as far as those loops would all have to.
  public static final int MEANDER_DEPTH_SPARE = 4;
  // The most places for a leg on one stretch, so that a fine rule costs no more than a coarse one.
  public static final int MEANDER_PLACES = 512;
  // Loops are lined up with so many keep-outs on each side; each is another search.
  public static final int MEANDER_GUIDES = 8;
  // What a pitch of depth costs, in loops; at 2 a free meander is about square.
  public static final double MEANDER_DEPTH_COST = 2;
  // What lying at the very end of its stretch costs; enough to break ties.
  public static final double MEANDER_OFF_CENTRE = 0.1;

  // ---- Proofs

  // The steps for all the searches for a proof together.
  public static final long PROOF_EFFORT = 2_000_000_000;
  // The steps for seeking a cut, which comes first as the plainest proof.
  public static final long PROOF_CUT_STEPS = 50_000_000;
  // The steps for seeking pins in an order that forces a crossing, which shows soon or never.
  public static final long PROOF_ORDER_STEPS = 10_000_000;
  // The steps for seeking prices: the most, since they converge slowly.
  public static final long PROOF_PRICE_STEPS = 240_000_000;
  // The steps for making a proof shorter, which only helps its reader.
  public static final long PROOF_PRUNING_STEPS = 20_000_000;
  // The steps between two looks at the limits, which cost far more than a step.
  public static final long PROOF_BATCH = 20_000;
  // With more rules than this, the rest are not tried on their own; each repeats the searches.
  public static final int PROOF_RULES = 4;
  // After this many candidates that fail the check, a search is on the wrong track.
  public static final int PROOF_REJECTIONS = 4;
  // The most maps of gaps, each drawn round what was busy on the last.
  public static final int PROOF_MAPS = 4;
  // A part so many times as large as most has many neighbours, and is sampled along its outline.
  public static final double LARGE_PART = 3;
  // This bounds the samples on a side as long as the die's.
  public static final int MOST_SAMPLES_ON_A_SIDE = 200;
  // In a pile of overlapping shapes, contacts beyond this many add nothing but crossings.
  public static final int MOST_CONTACTS = 12;
  // Parallel sides that face each other for this many times their distance make a channel.
  public static final double CHANNEL_LENGTH = 3;
  // A gap that is filled to less than this share is not worth a place of its own.
  public static final double BUSY_GAP = 0.7;
  // How often a round balances the nets among their known ways, which is cheaper than new ways.
  public static final int PRICE_SWEEPS = 6;
  // An overflow of fewer wires than this, anywhere, is taken for a layout that fits.
  public static final double LEAST_OVERFLOW = 2e-3;
  // A step through a full passage counts as this many times as long, so that ways spread out.
  public static final double FULL_PASSAGE_COST = 6;
  // The factor on A*'s estimate: large, since such a way need not be the shortest.
  public static final double WAY_ESTIMATE_WEIGHT = 5;
  // The shares of the top price from which gaps are tried as a plain cut, the fewest gaps first.
  public static final List<Double> CUT_THRESHOLDS = List.of(0.9, 0.7, 0.5, 0.3, 0.1, 0.01);
  // The top prices to which the others are rounded, the easiest to read first.
  public static final List<Integer> PRICE_SCALES = List.of(2, 4, 16, 128, 4096, 1 << 20);
  // The most congested gaps in a report, since each is measured on the true shapes.
  public static final int MOST_CONGESTED_GAPS = 100;
}
