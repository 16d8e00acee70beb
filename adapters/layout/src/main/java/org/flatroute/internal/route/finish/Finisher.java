package org.flatroute.internal.route.finish;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.NetRoute;
import org.flatroute.internal.check.DesignCheck;
import org.flatroute.internal.io.Words;
import org.flatroute.internal.model.Floorplan;
import org.flatroute.internal.route.match.Matcher;
import org.flatroute.internal.route.pair.Pairs;
import org.flatroute.internal.route.refine.Bridges;
import org.flatroute.internal.route.refine.Mender;
import org.flatroute.internal.route.refine.Tightener;
import org.flatroute.internal.route.tuning.Tuning;
import org.flatroute.internal.route.widen.Widener;
import org.flatroute.internal.route.wiring.Budget;
import org.flatroute.internal.route.wiring.Penalties;
import org.flatroute.internal.route.wiring.Trace;
import org.flatroute.internal.route.wiring.Wiring;

/** Turns the wires that the search found into those that are written. */
public final class Finisher {
  /** The search, for the connections that are ripped up to make room. Wires in place stay. */
  public interface Rerouting {
    /** Whether the design is proved unroutable. */
    boolean refuted();

    /** Adds what it can of the connections that the wiring lacks. */
    void complete(Wiring wiring);

    /** The same within so many steps, and with no more pads shared. */
    void completeBriefly(Wiring wiring, long effort);
  }

  private final Wiring wiring;
  private final Budget budget;
  private final Rerouting search;
  private final Set<String> matched;
  private final MutableList<String> notes = Lists.mutable.empty();

  private Finisher(Wiring wiring, Budget budget, Rerouting search) {
    this.wiring = wiring;
    this.budget = budget;
    this.search = search;
    matched = wiring.scene.plan.matches().flatCollect(Floorplan.MatchGroup::nets).toSet();
  }

  /**
   * Finishes the wiring in place.
   *
   * @param tight whether its wires have been tightened already
   */
  public static SignOff run(
      Wiring wiring, boolean tight, Budget budget, Rerouting search, DesignCheck.Artwork artwork) {
    Finisher finisher = new Finisher(wiring, budget, search);
    if (!tight && (wiring.missing() > 0 || wiring.scene.plan.pairs().notEmpty())) {
      finisher.tighten();
    }
    finisher.pair();
    PlainWires plain = new PlainWires(wiring, finisher::isFree);
    Floorplan plan = wiring.scene.plan;
    if (plan.finish().anyAngle() && plan.groups().isEmpty()) {
      Polisher.tighten(wiring, subnet -> true, budget);
    } else {
      Polisher.run(wiring, subnet -> !wiring.locked(subnet), budget);
    }
    finisher.match(plain);
    Widener.prepare(wiring);
    SignOff checked =
        plan.finish().anyAngle()
            ? Freeing.run(wiring, plain, artwork, budget)
            : SignOff.run(wiring, plain, artwork, budget);
    return new SignOff(checked.nets(), checked.notes().newWithAll(finisher.notes));
  }

  /** Only tightens the wires and cuts off their corners; the caller must check them. */
  public static ImmutableList<NetRoute> unchecked(Wiring wiring, Budget budget, Rerouting search) {
    new Finisher(wiring, budget, search).tighten();
    return Corners.drawn(wiring, budget.cutShort());
  }

  /** The wires as the search left them, to tell which nets are open. */
  public static ImmutableList<NetRoute> asFound(Wiring wiring, Budget budget) {
    return Corners.drawn(wiring, budget.cutShort());
  }

  /** Tight wires may leave room for a connection that is still open. */
  private void tighten() {
    long since = budget.begin("tighten");
    budget.count("tighten", "redrawn", Tightener.run(wiring, budget::over), since);
    if (wiring.missing() > 0 && !budget.onTracks()) {
      since = budget.begin("mend");
      budget.count(
          "mend", "connections", Mender.last(wiring, budget, search.refuted()).mend(), since);
    }
  }

  /** Lays the pairs with an eye to their looks, or without if more of them then find room. */
  private void pair() {
    if (wiring.scene.plan.pairs().isEmpty() || search.refuted()) {
      return;
    }
    long since = budget.begin("pair");
    ImmutableList<ImmutableList<Trace>> before = wiring.snapshot();
    int crowded = layPairs(Penalties.Level.FINAL_SHAPE);
    if (crowded > 0 && !budget.over()) {
      ImmutableList<ImmutableList<Trace>> neat = wiring.snapshot();
      int[] laid = subnets().filter(wiring::locked).toArray();
      subnets().forEach(wiring::unlock);
      wiring.restore(before);
      int left = layPairs(Penalties.Level.LENGTH);
      if (left >= crowded) {
        subnets().forEach(wiring::unlock);
        wiring.restore(neat);
        Arrays.stream(laid).forEach(wiring::lock);
      }
      crowded = Math.min(crowded, left);
    }
    budget.count("pair", "crowded", crowded, since);
  }

  /**
   * Redraws the pairs where their nets ran. Those that find no room there go first, and the other
   * nets are routed anew. Returns how many are not laid.
   */
  private int layPairs(Penalties.Level level) {
    int crowded = layWhereTheyFit(level);
    if (crowded == 0 || budget.onTracks()) {
      return crowded;
    }
    ImmutableList<ImmutableList<Trace>> kept = wiring.snapshot();
    int missing = wiring.missing();
    int[] free = subnets().filter(subnet -> !wiring.locked(subnet)).toArray();
    Arrays.stream(free).forEach(wiring::ripUp);
    Bridges.build(wiring);
    int left = layWhereTheyFit(level);
    if (left < crowded) {
      search.complete(wiring);
      tighten();
    }
    if (left < crowded && wiring.missing() <= missing) {
      return left;
    }
    wiring.restore(kept);
    Arrays.stream(free).forEach(wiring::unlock);
    return crowded;
  }

  private int layWhereTheyFit(Penalties.Level level) {
    wiring.mind(level);
    int crowded = Pairs.run(wiring, budget::over);
    wiring.mind(Penalties.Level.LENGTH);
    return crowded;
  }

  private IntStream subnets() {
    return IntStream.range(0, wiring.scene.subnets.size());
  }

  /** Whether the subnet's wires may change without harm to a pair or a matched group. */
  private boolean isFree(int subnet) {
    return !wiring.locked(subnet) && !matched.contains(wiring.netName(subnet));
  }

  /** If good looks leave a group unmatched, it starts again from the plain wires. */
  private void match(PlainWires plain) {
    if (matched.isEmpty() || budget.over()) {
      return;
    }
    long since = budget.begin("match");
    Matcher.Result best = match(true);
    if (best.unmatched() > 0 && !budget.over()) {
      ImmutableList<ImmutableList<Trace>> neat = wiring.snapshot();
      plain.restoreAll();
      wiring.mind(Penalties.Level.LENGTH);
      Tightener.run(wiring, budget::over);
      Matcher.Result bare = match(false);
      if (bare.unmatched() < best.unmatched()) {
        best = bare;
      } else {
        wiring.restore(neat);
      }
    }
    if (best.bare() > 0) {
      notes.add(
          "the meanders of "
              + Words.count(best.bare(), "net")
              + " may be square, close or shallow, since there was no room for better ones");
    }
    budget.count("match", "lengthened", best.lengthened(), since);
    Polisher.run(wiring, this::isFree, budget);
  }

  private Matcher.Result match(boolean neat) {
    return Matcher.run(
        wiring,
        () -> Corners.drawn(wiring, budget.cutShort()),
        this::routeRoundMeander,
        neat,
        budget::over);
  }

  private void routeRoundMeander() {
    if (!budget.onTracks()) {
      Bridges.build(wiring);
      search.completeBriefly(wiring, Tuning.RESERVE_EFFORT);
    }
  }
}
