package org.flatroute.engine.internal.sketch;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.engine.Negotiation;
import org.flatroute.engine.Outcome;
import org.flatroute.engine.Sketch;
import org.flatroute.engine.SketchProblem;
import org.flatroute.engine.SolveOptions;
import org.flatroute.engine.Stage;
import org.flatroute.engine.internal.run.Run;
import org.flatroute.engine.internal.run.Stopped;
import org.flatroute.engine.internal.sketch.WalkSearch.Terms;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Negotiates congestion in rounds. Each reroutes the wires on overfull cuts and a few others, and
 * then moves the prices. A wire may rip up others that are in its way, the more dearly the more
 * often they were lately ripped up.
 */
public final class Negotiator implements Negotiation {
  private static final Logger LOG = LoggerFactory.getLogger(Negotiator.class);
  private static final String STAGE = "sketch";

  private final Run run;
  private final int nets;
  private final int few;
  private final Rerouter rerouter;
  private final StrandOrder order;
  private final Prices prices;
  private final NextConnection connection;
  private final CutScan scan;
  private final Detours detours;
  private final LastNets lastNets;
  private final Random random;
  private final ArrayDeque<Integer> waiting = new ArrayDeque<>();
  private final boolean[] queued;
  private final int[] turns;

  /** By net: whether it was on an overfull cut or ripped up in the last few rounds. */
  private final boolean[] troubled;

  private final double[] ripUp;
  private final MutableList<Walk> avoiding = Lists.mutable.empty();
  private @Nullable Fitted settled;
  private @Nullable Fitted shown;
  private int patience = SketchTuning.FIRST_PATIENCE;

  private int shortenings;
  private boolean paused;
  private int listing;
  private int nextListing;
  private long listedAt;
  private int rounds;
  private long ripUps;

  /** Starts the clock, but no search. */
  public Negotiator(SketchProblem problem, SolveOptions options) {
    nets = problem.nets().size();
    few = 2 + nets / SketchTuning.FEW_DIVISOR;
    run = new Run(options, nets);
    rerouter = new Rerouter(problem, run);
    order = rerouter.order;
    prices = rerouter.prices;
    connection = rerouter.connection;
    scan = new CutScan(order, rerouter.ports, prices);
    detours = new Detours(rerouter, run, nets);
    lastNets = new LastNets(rerouter, scan, run, nets);
    random = new Random(options.seed());
    queued = new boolean[nets];
    turns = new int[nets];
    troubled = new boolean[nets];
    ripUp = new double[nets];
    Arrays.fill(ripUp, SketchTuning.RIP_UP_COST * prices.unit);
  }

  @Override
  public Sketch advance() {
    return search(Long.MAX_VALUE);
  }

  @Override
  public Sketch probe() {
    return search(SketchTuning.PROBE_STEPS + SketchTuning.PROBE_STEPS_PER_NET * nets);
  }

  private Sketch search(long fruitless) {
    Outcome.Limit limit = null;
    settled = null;
    prices.dearest += paused ? 0 : order.span() / 2 + 2 * SketchTuning.RIP_UP_COST * prices.unit;
    paused = false;
    try {
      run.time(STAGE, () -> negotiate(fruitless));
    } catch (Stopped stopped) {
      limit = stopped.limit();
    }
    patience += paused ? 0 : patience / 2;
    run.count(STAGE, "searches", rerouter.takeSearches());
    Fitted now = Fitted.of(rerouter, scan, nets);
    // Shortening may overfill a cut that was not known, with no time left to mend that.
    shown = settled != null && settled.missing() < now.missing() ? settled : now;
    run.routed(shown.complete());
    boolean finished =
        limit == null && waiting.isEmpty() && shown.congestion().isEmpty() && shown.missing() > 0;
    return new Sketch(
        shown.courses(),
        shown.missing(),
        shown.congestion(),
        finished ? Outcome.Limit.SOLVER : limit,
        paused);
  }

  private void negotiate(long fruitless) {
    if (rounds == 0 && waiting.isEmpty() && order.changes == 0) {
      MutableList<WalkSearch.Found> ways = connection.chooseByFlow(run);
      // In open space, wires that are sought one by one wall each other's choices in.

      if (prices.unit > SketchTuning.OPEN_SPACE * order.metrics.pitch) {
        ways.each(rerouter::insert);
      }
      queueShortestFirst(IntStream.range(0, nets).toArray(), connection::span);
    }
    reroute(avoiding);
    avoiding.clear();
    while (settle(fruitless) && shortenings < SketchTuning.SHORTENINGS) {
      shortenings++;
      settled = Fitted.of(rerouter, scan, nets);
      detours.shorten();
      if (findCuts() == 0) {
        shortenings = SketchTuning.SHORTENINGS;
      }
    }
  }

  /**
   * Runs rounds until everything fits, or they stop helping. It pauses if so many steps pass with
   * much trouble and little progress.
   */
  private boolean settle(long fruitless) {
    int best = Integer.MAX_VALUE;
    int milestone = Integer.MAX_VALUE;
    long since = run.spent();
    long rippedBefore = ripUps;
    for (int stalled = 0; stalled < patience; stalled++) {
      MutableList<Walk> congested = Lists.mutable.empty();
      int trouble = overflow(congested);
      if ((trouble <= few || (rounds + 1) % SketchTuning.SCAN_PERIOD == 0) && findCuts() > 0) {
        congested.clear();
        trouble = overflow(congested);
      }
      trouble += waiting.size();
      LOG.debug(
          "round {}: {} wires too many or waiting, after {} steps", rounds, trouble, run.spent());
      run.routed(Math.max(0, nets - trouble));
      if (trouble == 0) {
        return true;
      }
      if (trouble < best) {
        best = trouble;
        stalled = 0;
      }
      if (best <= few || best < SketchTuning.PROBE_PROGRESS * milestone) {
        milestone = best;
        since = run.spent();
      } else if (run.spent() - since > fruitless) {
        paused = true;
        return false;
      }
      if (trouble <= SketchTuning.LAST_TROUBLE
          && rounds >= nextListing
          && stalled >= SketchTuning.LAST_PATIENCE
          && fitLastNets(congested)) {
        return true;
      }
      congested.each(walk -> troubled[walk.net] = true);
      if (stalled % SketchTuning.RESTART_ROUNDS == 0) {
        // Where hardly any wire is ripped up, rising prices are still at work, and need their time.
        if (stalled > 0 && ripUps - rippedBefore > SketchTuning.RESTART_ROUNDS) {
          restartTroubled();
        }
        rippedBefore = ripUps;
        Arrays.fill(troubled, false);
      }
      round(congested);
    }
    return false;
  }

  /**
   * Rips up at once all the nets that have lately been in trouble, and queues them in a new order.
   * One at a time, each would only find its way round the others' mistakes. Nets with choices stay,
   * since their pairing is dear to find again.
   */
  private void restartTroubled() {
    int[] restarted =
        IntStream.range(0, nets).filter(net -> troubled[net] && !connection.chooses(net)).toArray();
    for (int net : restarted) {
      while (order.walks(net).notEmpty()) {
        rerouter.ripUp(order.walks(net).getLast());
      }
      ripUp[net] = SketchTuning.RIP_UP_COST * prices.unit;
    }
    queueShortestFirst(restarted, net -> connection.span(net) * (1 + random.nextDouble()));
    run.count(STAGE, "knots", 1);
  }

  /** Whether the few nets in trouble now fit. If not, the rounds go on for a while. */
  private boolean fitLastNets(MutableList<Walk> congested) {
    nextListing = rounds + SketchTuning.LAST_PATIENCE;
    IntArrayList stuck = congested.collectInt(walk -> walk.net, new IntArrayList());
    waiting.forEach(stuck::add);
    // A listing gets as many steps as the rounds have had since the last one.
    boolean fit = lastNets.fit(stuck, Math.min(SketchTuning.LAST_EFFORT, run.spent() - listedAt));
    listedAt = run.spent();
    LOG.debug("the patterns of {} nets were listed; they fit: {}", stuck.size(), fit);
    if (fit) {
      waiting.clear();
      Arrays.fill(queued, false);
    }
    return fit;
  }

  private void queueShortestFirst(int[] some, IntToDoubleFunction span) {
    double[] spans = Arrays.stream(some).mapToDouble(span).toArray();
    IntStream.range(0, some.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> spans[i]))
        .forEach(i -> queue(some[i]));
  }

  private int findCuts() {
    int found = scan.run();
    run.count(STAGE, "cuts", found);
    run.spend(scan.takeSteps());
    return found;
  }

  private int overflow(MutableList<Walk> congested) {
    int stamp = ++listing;
    return prices.overflow(
        walk -> {
          if (walk.seen != stamp) {
            walk.seen = stamp;
            congested.add(walk);
          }
        });
  }

  private void round(MutableList<Walk> congested) {
    rounds++;
    rerouter.search.hurry();
    run.count(STAGE, "rounds", 1);
    run.spend(order.twin.length / 2 + 10L * prices.cuts.size());
    prices.adjust();
    double base = SketchTuning.RIP_UP_COST * prices.unit;
    for (int net = 0; net < nets; net++) {
      ripUp[net] = base + (ripUp[net] - base) * SketchTuning.RIP_UP_DECAY;
    }
    MutableList<Walk> all = order.walks();
    double share =
        Math.min(
            SketchTuning.UNCONGESTED_SHARE, (double) congested.size() / Math.max(1, all.size()));
    for (Walk walk : all) {
      if (walk.seen != listing && random.nextDouble() < share) {
        congested.add(walk);
      }
    }
    reroute(congested.shuffleThis(random));
  }

  /** A wire that was listed as congested is spared if others have left its cuts since. */
  private void reroute(MutableList<Walk> walks) {
    Arrays.fill(turns, 0);
    serve();
    for (Walk walk : walks) {
      if (walk.present && (walk.seen != listing || prices.congested(walk))) {
        rerouter.ripUp(walk);
        if (random.nextDouble() < SketchTuning.WITHOUT_RIP_UP && connection.next(walk.net)) {
          rerouter.connect(new Terms(false, null, Double.POSITIVE_INFINITY), victim -> {});
        }
        complete(walk.net);
        serve();
      }
    }
  }

  /** Routes the waiting nets. One that has had its turns in this round waits for the next. */
  private void serve() {
    for (int passed = 0; passed < waiting.size(); ) {
      int net = waiting.remove();
      if (turns[net] < SketchTuning.TURNS) {
        turns[net]++;
        queued[net] = false;
        complete(net);
        passed = 0;
      } else {
        waiting.add(net);
        passed++;
      }
    }
  }

  private void complete(int net) {
    for (int left = connection.missing(net) + 1; connection.next(net); left--) {
      if (left == 0) {
        queue(net);
        return;
      }
      boolean[] ripped = {false};
      double growth =
          rerouter.connect(
              new Terms(false, ripUp, Double.POSITIVE_INFINITY),
              victim -> {
                ripped[0] = true;
                if (++ripUps > few) {
                  rerouter.search.hurry();
                }
                ripUp[victim.net] =
                    Math.min(
                        prices.dearest,
                        ripUp[victim.net]
                            + Math.max(
                                SketchTuning.RIP_UP_COST * prices.unit,
                                ripUp[victim.net] * SketchTuning.RIP_UP_GROWTH));
                if (connection.rival(victim.to) == victim) {
                  connection.bids[victim.to] += prices.unit;
                }
                troubled[victim.net] = true;
                queue(victim.net);
              });
      if (growth == Double.POSITIVE_INFINITY && !ripped[0] && !connection.narrowed()) {
        connection.giveUp();
        left++;
      }
    }
  }

  private void queue(int net) {
    if (!queued[net]) {
      queued[net] = true;
      waiting.add(net);
    }
  }

  @Override
  public void avoid(int course, double x, double y) {
    Walk walk = Objects.requireNonNull(shown, "there is no sketch yet").walks().get(course);
    int nearest = 0;
    double least = Double.MAX_VALUE;
    for (int side : walk.sides) {
      double share = Math.max(0, Math.min(1, order.nearest(side, x, y)));
      double distance = order.metrics.length(order.x(side, share) - x, order.y(side, share) - y);
      if (distance < least) {
        least = distance;
        nearest = order.edge(side);
      }
    }
    prices.toll[nearest] += Math.max(SketchTuning.AVOIDANCE * prices.unit, prices.toll[nearest]);
    walk.seen = -1;
    avoiding.add(walk);
  }

  @Override
  public ImmutableList<Stage> stages() {
    return run.stages();
  }
}
