package org.flatroute.engine.internal.sketch;

import java.util.List;

/**
 * The values that tune the negotiation of a sketch. They trade time against the quality of the
 * result, and none decides whether a sketch fits.
 */
final class SketchTuning {
  private SketchTuning() {}

  // ---- Prices of congestion. A unit is Prices.unit

  // A unit is at least the mean edge divided by this, so that prices tell in open space.
  static final double UNITS_PER_EDGE = 3;
  // With a unit of more pitches than this, the wires of a flow are the first sketch.
  static final double OPEN_SPACE = 3;

  // Each round multiplies an overfull cut's price, so that a stubborn one soon outweighs a detour.
  static final double PRICE_GROWTH = 1.08;
  // It also adds these units times the root of the overflow, to lift a price off zero.
  static final double PRICE_RISE = 0.3;
  // The factor for a cut with room for another wire, so that wires come back to it.
  static final double PRICE_FALL = 0.92;
  // The units for overfilling a cut at first: few, so that early wires go where they like.
  static final double FIRST_PRESSURE = 0.3;
  // Their factor each round: near 1, so that prices have time to sort the wires.
  static final double PRESSURE_GROWTH = 1.03;
  // Their limit, so that a wire can still enter a full cut and drive another out.
  static final double MOST_PRESSURE = 3;
  // The first toll, in units, where a wire could not be drawn; it doubles each time.
  static final double AVOIDANCE = 2;

  // ---- Ripping up

  // The units for ripping up a wire that was left alone lately; a short detour is cheaper.
  static final double RIP_UP_COST = 10;
  // Each rip-up raises a net's cost by at least this share, so that two nets stop taking turns.
  static final double RIP_UP_GROWTH = 0.3;
  // The share of that rise that is left after a round, so that old fights are forgotten.
  static final double RIP_UP_DECAY = 0.7;
  // The share of reroutes that rip up no other wire; those search far less of the die.
  static final double WITHOUT_RIP_UP = 0.6;
  // How often in a round a ripped-up net is routed again, so that every round ends.
  static final int TURNS = 4;

  // ---- Rounds

  // The share of the wires on no overfull cut that a round reroutes, since they may hold the room.
  static final double UNCONGESTED_SHARE = 0.2;
  // The rounds without progress after which the first call ends, and the caller may try otherwise.
  static final int FIRST_PATIENCE = 60;
  // The rounds without progress after which the nets in trouble start afresh, all at once.
  static final int RESTART_ROUNDS = 10;
  // A probe pauses after so many steps without progress, so that a proof can be sought.
  static final long PROBE_STEPS = 10_000_000;
  // It has these more for each net, since a round of a large design takes longer.
  static final long PROBE_STEPS_PER_NET = 8_000;
  // For a probe, progress is a fall of the trouble to this share; less is only noise.
  static final double PROBE_PROGRESS = 0.8;

  // ---- The last nets

  // Their patterns are listed only with so few wires too many; more need the prices.
  static final int LAST_TROUBLE = 3;
  // The rounds without progress before that, and between two listings.
  static final int LAST_PATIENCE = 25;
  // The most steps for one listing.
  static final long LAST_EFFORT = 4_000_000;
  // They are shared among at least so many ever wider sets of nets.
  static final int LAST_LEAST_SETS = 8;
  // The widest set, since the patterns multiply.
  static final int LAST_MOST_NETS = 12;
  // The most patterns of one connection, for one choice of those before it.
  static final int LAST_PATTERNS = 6;

  // ---- Cuts that are no edges

  // They are sought each round once only one net in so many is in trouble; before that, edges do.
  static final int FEW_DIVISOR = 20;
  // Until then they are sought every so many rounds, since a scan is dear.
  static final int SCAN_PERIOD = 8;
  // The most triangles that one may cross, which bounds the work at each corner.
  static final int SCAN_DEPTH = 96;
  // A line with this many pitches to spare at an edge is not followed beyond it.
  static final double SCAN_SPARE = 2;

  // ---- The search for one wire

  // It steers towards only this many of the nearest goals, since each node measures to all.
  static final int AIMS = 6;
  // Goals are ranked from about this many sources, so that a large tree is not quadratic.
  static final int SOURCE_SAMPLE = 16;
  // Among many choices it ranks only so many round the last one, where the next mostly is.
  static final int NEAR_CHOICES = 96;
  // The share of its length that a wire pays along its own net, whose metal it may share.
  static final double ALONG_OWN = 0.6;
  // The factor on A*'s estimate: a walk may cost that much more, and is found much sooner.
  static final double ESTIMATE_WEIGHT = 1.05;
  // Until there is congestion, a walk may cost only so many pitches more than the cheapest.
  static final double CAREFUL_SLACK = 2;
  // The steps that a node counts for, so that effort means about the same in every stage.
  static final int STEPS_PER_NODE = 14;

  // ---- Shortening a sketch that fits

  // How often it is done, since it may overfill a cut that was not yet known.
  static final int SHORTENINGS = 2;
  // The most passes over the wires; each frees room for the next.
  static final int SHORTEN_PASSES = 4;
  // A pass that gains less than this share of the length is the last.
  static final double SHORTEN_LEAST_GAIN = 0.0005;
  // The most wires that may move for one, since a longer chain seldom gains.
  static final int SHORTEN_MOST_RIPPED = 6;
  // What a rip-up is reckoned to cost, as shares of the detour to save, in the order tried.
  static final List<Double> SHORTEN_RIP_UP_SHARES = List.of(0.3, 0.05);
  // The steps for one shortening, which must not outlast the search.
  static final long SHORTEN_EFFORT = 15_000_000;
  // It has these more for each wire, so that a large design gets its passes too.
  static final long SHORTEN_EFFORT_PER_WIRE = 10_000;
}
