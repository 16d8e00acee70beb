package org.flatroute.engine.internal.sketch;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.list.primitive.ImmutableIntList;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.flatroute.engine.SketchProblem;
import org.flatroute.engine.SketchProblem.Tree;
import org.flatroute.engine.internal.primitives.DisjointSets;
import org.flatroute.engine.internal.run.Run;
import org.flatroute.engine.internal.sketch.WalkSearch.Found;
import org.jspecify.annotations.Nullable;

/**
 * The next connection that a net lacks: from the terminals of its smallest part to any other part.
 * A part is a set of terminals that the net's walks join; all its choices are one part.
 */
final class NextConnection {
  /** What a terminal is to the connection. */
  enum Role {
    NONE,
    GOAL,
    RELAY
  }

  final IntArrayList sources = new IntArrayList();

  /** The goals to steer towards, nearest first. */
  final int[] aims = new int[SketchTuning.AIMS];

  int aimCount;
  int net;

  /** By terminal: what it costs to end on it as a choice. */
  final double[] bids;

  private final ImmutableList<Tree> nets;
  private final StrandOrder order;
  private final Ports ports;
  private final double[] aimDistances = new double[SketchTuning.AIMS];

  /** The part of the choices, as one more terminal. */
  private final int root;

  private final DisjointSets parts;
  private final int[] size;
  private final int[] stamp;
  private final Role[] roles;

  /** By terminal: the first choice of the list that it is in, or -1. */
  private final int[] pool;

  private final @Nullable Walk[] holder;
  private final int[] lastChoice;
  private final IntObjectHashMap<IntList> neighbours = new IntObjectHashMap<>();
  private final boolean[] rail;

  /** By terminal: how many of its net's are with it where walls shut them in; 0 if unknown. */
  private final int[] stranded;

  /** By net: the only choice for its next connection, or a negative number. */
  private final int[] likely;

  private int now;
  private int ownPool;
  private int onlyChoice;

  NextConnection(SketchProblem problem, StrandOrder order, Ports ports) {
    nets = problem.nets();
    this.order = order;
    this.ports = ports;
    root = ports.walls.length;
    parts = new DisjointSets(root + 1);
    size = new int[root + 1];
    stamp = new int[root + 1];
    roles = new Role[root + 1];
    bids = new double[root];
    holder = new Walk[root];
    lastChoice = new int[nets.size()];
    Arrays.fill(lastChoice, -1);
    rail = new boolean[root];
    problem.rails().forEach(terminal -> rail[terminal] = true);
    stranded = new int[root];
    likely = nets.collectInt(Tree::likely).toArray();
    pool = new int[root];
    Arrays.fill(pool, -1);
    for (Tree tree : nets) {
      if (tree.choices().notEmpty() && pool[tree.choices().get(0)] < 0) {
        tree.choices().forEach(choice -> pool[choice] = tree.choices().get(0));
      }
    }
  }

  /**
   * Finds the first choices of the nets that leave them to a flow. If that is every net, it returns
   * the flow's own wires, which cross nowhere, to be inserted in order.
   */
  MutableList<Found> chooseByFlow(Run run) {
    MutableList<Found> ways = Lists.mutable.empty();
    int[] asking =
        IntStream.range(0, likely.length)
            .filter(
                index ->
                    likely[index] == Tree.BY_FLOW
                        && nets.get(index).terminals().notEmpty()
                        && nets.get(index).choices().notEmpty())
            .toArray();
    if (asking.length > 0) {
      ImmutableIntList choices = nets.get(asking[0]).choices();
      int[] alike =
          Arrays.stream(asking)
              .filter(index -> nets.get(index).choices().getFirst() == choices.getFirst())
              .toArray();
      ChoiceFlow flow = new ChoiceFlow(order, ports, asking[0], choices);
      Arrays.stream(alike).forEach(index -> flow.send(nets.get(index).terminals().getFirst(), run));
      for (int index : alike) {
        Found way = flow.wayOf(index, nets.get(index).terminals().getFirst());
        likely[index] = way == null ? -1 : way.walks().getOnly().to;
        if (way != null && alike.length == nets.size()) {
          ways.add(way);
        }
      }
      choices.forEach(terminal -> bids[terminal] = flow.worth(terminal));
      chooseByFlow(run);
    }
    return ways;
  }

  boolean chooses(int index) {
    return nets.get(index).choices().notEmpty();
  }

  /** About how far the net reaches. */
  double span(int index) {
    ImmutableIntList terminals = nets.get(index).terminals();
    return terminals.isEmpty()
        ? 0
        : ports.distance(
            terminals.getFirst(),
            likely[index] >= 0 ? likely[index] : terminals.getLast(),
            order.metrics);
  }

  /** How many connections the net lacks. */
  int missing(int index) {
    Tree tree = group(index);
    int lacking = tree.choices().isEmpty() ? -1 : 0;
    for (int i = 0; i < tree.terminals().size(); i++) {
      int part = find(tree.terminals().get(i));
      lacking += size[part]++ == 0 && part != root ? 1 : 0;
    }
    return Math.max(0, lacking);
  }

  private Tree group(int index) {
    net = index;
    now++;
    Tree tree = nets.get(index);
    ownPool = tree.choices().isEmpty() ? -2 : tree.choices().get(0);
    MutableList<Walk> walks = order.walks(index);
    for (int i = 0; i < walks.size(); i++) {
      int one = find(walks.get(i).from);
      int other = find(walks.get(i).to);
      parts.joinInto(Math.min(one, other), Math.max(one, other));
    }
    return tree;
  }

  private int find(int terminal) {
    int at = pool[terminal] == ownPool ? root : terminal;
    if (stamp[at] != now) {
      stamp[at] = now;
      parts.reset(at);
      size[at] = 0;
      roles[at] = Role.NONE;
    }
    return parts.root(at);
  }

  /** Takes up the net's next connection; false if it lacks none that could be made. */
  boolean next(int index) {
    if (missing(index) == 0) {
      return false;
    }
    Tree tree = nets.get(index);
    int smallest = -1;
    for (int i = 0; i < tree.terminals().size(); i++) {
      int terminal = tree.terminals().get(i);
      int part = find(terminal);
      if (stranded[terminal] != size[part]
          && part != root
          && (smallest < 0 || size[part] < size[smallest])) {
        smallest = part;
      }
    }
    if (smallest < 0) {
      return false;
    }
    sources.clear();
    IntArrayList goals = new IntArrayList();
    for (int i = 0; i < tree.terminals().size() + tree.relays().size(); i++) {
      boolean relay = i >= tree.terminals().size();
      int terminal =
          relay ? tree.relays().get(i - tree.terminals().size()) : tree.terminals().get(i);
      int part = find(terminal);
      if (part == smallest) {
        sources.add(terminal);
      } else if (size[part] == 0 && part != root) {
        roles[terminal] = Role.RELAY;
      } else {
        roles[terminal] = Role.GOAL;
        goals.add(terminal);
      }
    }
    onlyChoice = likely[index];
    likely[index] = Tree.SHARED;
    if (onlyChoice >= 0) {
      goals.add(onlyChoice);
    } else {
      goals.addAll(nearChoices(index));
    }
    aimCount = 0;
    goals.forEach(this::aim);
    return true;
  }

  /** Among many choices, only those round the one that the net last had are aimed at. */
  private IntList nearChoices(int index) {
    ImmutableIntList choices = nets.get(index).choices();
    if (choices.size() <= 2 * SketchTuning.NEAR_CHOICES
        || sources.size() > 1
        || lastChoice[index] < 0) {
      return choices;
    }
    int centre = lastChoice[index];
    return neighbours.getIfAbsentPut(
        centre,
        () -> {
          long[] keys = new long[choices.size()];
          Arrays.setAll(
              keys,
              i ->
                  (long)
                              Float.floatToRawIntBits(
                                  (float) ports.distance(centre, choices.get(i), order.metrics))
                          << Integer.SIZE
                      | choices.get(i));
          Arrays.sort(keys);
          return IntArrayList.newListWith(
              Arrays.stream(keys, 0, SketchTuning.NEAR_CHOICES)
                  .mapToInt(key -> (int) key)
                  .toArray());
        });
  }

  private void aim(int goal) {
    if (ports.walls[goal].length == 0) {
      return;
    }
    double distance = distance(goal) + bids[goal];
    // A choice that is taken must not crowd the free ones out of the aims.
    distance *= rival(goal) == null ? 1 : 2;
    if (aimCount == SketchTuning.AIMS && distance >= aimDistances[SketchTuning.AIMS - 1]) {
      return;
    }
    int at = aimCount < SketchTuning.AIMS ? aimCount++ : SketchTuning.AIMS - 1;
    for (; at > 0 && aimDistances[at - 1] > distance; at--) {
      aims[at] = aims[at - 1];
      aimDistances[at] = aimDistances[at - 1];
    }
    aims[at] = goal;
    aimDistances[at] = distance;
  }

  /** A lower bound on the length of the connection. */
  double nearest() {
    double least = Double.MAX_VALUE;
    for (int i = 0; i < aimCount; i++) {
      least = Math.min(least, distance(aims[i]));
    }
    return least;
  }

  private double distance(int goal) {
    double distance = Double.MAX_VALUE;
    for (int i = 0; i < sources.size(); i += 1 + sources.size() / SketchTuning.SOURCE_SAMPLE) {
      distance = Math.min(distance, ports.distance(sources.get(i), goal, order.metrics));
    }
    return distance;
  }

  /** Whether only the likely choice is tried this time. */
  boolean narrowed() {
    return onlyChoice >= 0;
  }

  Role role(int terminal) {
    if (pool[terminal] == ownPool) {
      return onlyChoice < 0 || terminal == onlyChoice ? Role.GOAL : Role.NONE;
    }
    return stamp[terminal] == now ? roles[terminal] : Role.NONE;
  }

  /** The walk that must give up this choice if the connection ends on it. */
  @Nullable Walk rival(int terminal) {
    Walk walk = holder[terminal];
    return walk != null && walk.present && walk.net != net && pool[terminal] == ownPool
        ? walk
        : null;
  }

  /** Notes that the walk is in the sketch. */
  void hold(Walk walk) {
    if (nets.get(walk.net).likely() != Tree.SHARED && pool[walk.to] >= 0 && !rail[walk.to]) {
      holder[walk.to] = walk;
      lastChoice[walk.net] = walk.to;
    }
  }

  /** Notes that walls shut the sources off from every goal. They are still joined to each other. */
  void giveUp() {
    sources.forEach(terminal -> stranded[terminal] = size[find(terminal)]);
  }

  /** The net's walks that end on a relay from which no other goes on. */
  MutableList<Walk> dangling(int index) {
    MutableList<Walk> found = Lists.mutable.empty();
    nets.get(index)
        .relays()
        .forEach(
            relay -> {
              var there = order.walks(index).select(walk -> walk.from == relay || walk.to == relay);
              if (there.size() == 1 && !found.contains(there.getOnly())) {
                found.add(there.getOnly());
              }
            });
    return found;
  }
}
