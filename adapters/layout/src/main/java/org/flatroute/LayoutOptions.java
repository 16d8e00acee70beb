package org.flatroute;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.map.ImmutableMap;
import org.jspecify.annotations.Nullable;

/** The options that describe an input. Each {@code with} method returns a changed copy. */
public final class LayoutOptions {
  /** A bump pin and the pad pin that it must reach, each as instance/pin. */
  public record Assignment(String bump, String pad) {}

  /** The width and spacing, in microns, of the nets that match one of the patterns. */
  public record Rule(ImmutableList<String> nets, BigDecimal width, BigDecimal spacing) {}

  /** The nets that match one of the patterns differ in length by at most so many microns. */
  public record Match(ImmutableList<String> nets, BigDecimal tolerance) {}

  /** Two nets that run side by side, by name. */
  public record Pair(String first, String second) {}

  /** The nets that match one of the patterns grow to so many microns where there is room. */
  public record Widening(ImmutableList<String> nets, BigDecimal width) {}

  static final double TURN_PENALTY = 2;

  private static final class Values implements Cloneable {
    private ImmutableList<Path> lefs = Lists.immutable.empty();
    private @Nullable String layer;
    private @Nullable BigDecimal width;
    private @Nullable BigDecimal spacing;
    private ImmutableList<String> nets = Lists.immutable.empty();
    private boolean allow45;
    private boolean anyAngle;
    private double turnPenalty = TURN_PENALTY;
    private boolean fixed;
    private boolean wiresOnly;
    private @Nullable String bumpVia;
    private @Nullable String padVia;
    private ImmutableList<Assignment> assignments = Lists.immutable.empty();
    private ImmutableList<String> dontRoute = Lists.immutable.empty();
    private ImmutableList<Rule> rules = Lists.immutable.empty();
    private ImmutableList<Match> matches = Lists.immutable.empty();
    private ImmutableList<Pair> pairs = Lists.immutable.empty();
    private @Nullable BigDecimal pairGap;
    private @Nullable BigDecimal pairSkew;
    private @Nullable BigDecimal neck;
    private @Nullable BigDecimal spread;
    private @Nullable BigDecimal meanderGap;
    private ImmutableList<Widening> widenings = Lists.immutable.empty();
    private @Nullable Charset encoding;
    private BigDecimal edgeClearance = BigDecimal.ZERO;
    private ImmutableList<String> reroute = Lists.immutable.empty();
    private ImmutableList<ImmutableList<String>> swaps = Lists.immutable.empty();
    private boolean makeWay;
    private @Nullable String labels;
    private @Nullable Path netlist;
    private ImmutableList<String> fanOut = Lists.immutable.empty();
    private ImmutableList<String> keepOuts = Lists.immutable.empty();
    private @Nullable String die;
    private @Nullable String cell;
    private @Nullable BigDecimal manufacturingGrid;
    private ImmutableMap<String, String> gdsLayers = Maps.immutable.empty();

    private Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Values values;

  private LayoutOptions(Values values) {
    this.values = values;
  }

  /** The options of an input that says nothing. */
  public static LayoutOptions defaults() {
    return new LayoutOptions(new Values());
  }

  private LayoutOptions with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new LayoutOptions(copy);
  }

  /** The LEF files, in reading order. */
  public ImmutableList<Path> lefs() {
    return values.lefs;
  }

  /** Sets {@link #lefs()}. */
  public LayoutOptions withLefs(Path... value) {
    return with(copy -> copy.lefs = Lists.immutable.with(value));
  }

  /** The layer to route on. */
  public @Nullable String layer() {
    return values.layer;
  }

  /** Sets {@link #layer()}. */
  public LayoutOptions withLayer(@Nullable String value) {
    return with(copy -> copy.layer = value);
  }

  /** The wire width in microns; by default the layer's. */
  public @Nullable BigDecimal width() {
    return values.width;
  }

  /** Sets {@link #width()}. */
  public LayoutOptions withWidth(@Nullable BigDecimal value) {
    return with(copy -> copy.width = value);
  }

  /** The spacing in microns; by default the layer's. */
  public @Nullable BigDecimal spacing() {
    return values.spacing;
  }

  /** Sets {@link #spacing()}. */
  public LayoutOptions withSpacing(@Nullable BigDecimal value) {
    return with(copy -> copy.spacing = value);
  }

  /** Patterns of the nets to route, with {@code *} as the only wildcard; empty for all. */
  public ImmutableList<String> nets() {
    return values.nets;
  }

  /** Sets {@link #nets()}. */
  public LayoutOptions withNets(String... value) {
    return with(copy -> copy.nets = Lists.immutable.with(value));
  }

  /** Whether wires may run at 45 degrees. */
  public boolean allow45() {
    return values.allow45;
  }

  /** Sets {@link #allow45()}. */
  public LayoutOptions withAllow45(boolean value) {
    return with(copy -> copy.allow45 = value);
  }

  /** Whether wires may run at any angle. */
  public boolean anyAngle() {
    return values.anyAngle;
  }

  /** Sets {@link #anyAngle()}. */
  public LayoutOptions withAnyAngle(boolean value) {
    return with(copy -> copy.anyAngle = value);
  }

  /** The cost of a bend, in pitches of wire. Default 2. */
  public double turnPenalty() {
    return values.turnPenalty;
  }

  /** Sets {@link #turnPenalty()}. */
  public LayoutOptions withTurnPenalty(double value) {
    return with(copy -> copy.turnPenalty = value);
  }

  /** Whether new wiring is written as FIXED and not ROUTED. */
  public boolean fixed() {
    return values.fixed;
  }

  /** Sets {@link #fixed()}. */
  public LayoutOptions withFixed(boolean value) {
    return with(copy -> copy.fixed = value);
  }

  /** Whether the DEF that is written holds only the new wiring, to be added to an open design. */
  public boolean wiresOnly() {
    return values.wiresOnly;
  }

  /** Sets {@link #wiresOnly()}. */
  public LayoutOptions withWiresOnly(boolean value) {
    return with(copy -> copy.wiresOnly = value);
  }

  /** The via that reaches bumps on its other layer. */
  public @Nullable String bumpVia() {
    return values.bumpVia;
  }

  /** Sets {@link #bumpVia()}. */
  public LayoutOptions withBumpVia(@Nullable String value) {
    return with(copy -> copy.bumpVia = value);
  }

  /** The via that reaches pads on its other layer. */
  public @Nullable String padVia() {
    return values.padVia;
  }

  /** Sets {@link #padVia()}. */
  public LayoutOptions withPadVia(@Nullable String value) {
    return with(copy -> copy.padVia = value);
  }

  /** The bumps that must reach one particular pad. */
  public ImmutableList<Assignment> assignments() {
    return values.assignments;
  }

  /** Sets {@link #assignments()}. */
  public LayoutOptions withAssignments(Assignment... value) {
    return with(copy -> copy.assignments = Lists.immutable.with(value));
  }

  /** Patterns of the pins, as instance/pin, that need no connection. */
  public ImmutableList<String> dontRoute() {
    return values.dontRoute;
  }

  /** Sets {@link #dontRoute()}. */
  public LayoutOptions withDontRoute(String... value) {
    return with(copy -> copy.dontRoute = Lists.immutable.with(value));
  }

  /** Other widths and spacings for some nets; the first match holds. */
  public ImmutableList<Rule> rules() {
    return values.rules;
  }

  /** Sets {@link #rules()}. */
  public LayoutOptions withRules(Rule... value) {
    return with(copy -> copy.rules = Lists.immutable.with(value));
  }

  /** The differential pairs. */
  public ImmutableList<Pair> pairs() {
    return values.pairs;
  }

  /** Sets {@link #pairs()}. */
  public LayoutOptions withPairs(Pair... value) {
    return with(copy -> copy.pairs = Lists.immutable.with(value));
  }

  /** The gap within each pair in microns; by default its spacing. */
  public @Nullable BigDecimal pairGap() {
    return values.pairGap;
  }

  /** Sets {@link #pairGap()}. */
  public LayoutOptions withPairGap(@Nullable BigDecimal value) {
    return with(copy -> copy.pairGap = value);
  }

  /** The most microns by which the lengths of a pair differ; by default 1% of the longer. */
  public @Nullable BigDecimal pairSkew() {
    return values.pairSkew;
  }

  /** Sets {@link #pairSkew()}. */
  public LayoutOptions withPairSkew(@Nullable BigDecimal value) {
    return with(copy -> copy.pairSkew = value);
  }

  /** The groups of nets whose lengths are matched. */
  public ImmutableList<Match> matches() {
    return values.matches;
  }

  /** Sets {@link #matches()}. */
  public LayoutOptions withMatches(Match... value) {
    return with(copy -> copy.matches = Lists.immutable.with(value));
  }

  /** The width in microns to which a wire may narrow at a pin that it could not enter otherwise. */
  public @Nullable BigDecimal neck() {
    return values.neck;
  }

  /** Sets {@link #neck()}. */
  public LayoutOptions withNeck(@Nullable BigDecimal value) {
    return with(copy -> copy.neck = value);
  }

  /**
   * The gap in microns that wires keep wherever there is room; by default twice their spacing. At 0
   * they are as short as they can be, and do not aim at the middle of their pins.
   */
  public @Nullable BigDecimal spread() {
    return values.spread;
  }

  /** Sets {@link #spread()}. */
  public LayoutOptions withSpread(@Nullable BigDecimal value) {
    return with(copy -> copy.spread = value);
  }

  /** The gap in microns between a meander's legs; by default twice the spacing, where that fits. */
  public @Nullable BigDecimal meanderGap() {
    return values.meanderGap;
  }

  /** Sets {@link #meanderGap()}. */
  public LayoutOptions withMeanderGap(@Nullable BigDecimal value) {
    return with(copy -> copy.meanderGap = value);
  }

  /** The nets whose wires grow into the room that is left; the first match holds. */
  public ImmutableList<Widening> widenings() {
    return values.widenings;
  }

  /** Sets {@link #widenings()}. */
  public LayoutOptions withWidenings(Widening... value) {
    return with(copy -> copy.widenings = Lists.immutable.with(value));
  }

  /** How far new metal stays from the edge of the die, in microns. Default 0. */
  public BigDecimal edgeClearance() {
    return values.edgeClearance;
  }

  /** Sets {@link #edgeClearance()}. */
  public LayoutOptions withEdgeClearance(BigDecimal value) {
    return with(copy -> copy.edgeClearance = value);
  }

  /** Patterns of the nets whose old wiring on the layer is replaced, unless FIXED or COVER. */
  public ImmutableList<String> reroute() {
    return values.reroute;
  }

  /** Sets {@link #reroute()}. */
  public LayoutOptions withReroute(String... value) {
    return with(copy -> copy.reroute = Lists.immutable.with(value));
  }

  /** Lists of patterns. The two-pin nets of one list may trade bumps, or take bumps of no net. */
  public ImmutableList<ImmutableList<String>> swaps() {
    return values.swaps;
  }

  /** Adds a list to {@link #swaps()}. */
  public LayoutOptions withSwap(String... patterns) {
    return with(copy -> copy.swaps = copy.swaps.newWith(Lists.immutable.with(patterns)));
  }

  /** Whether old wires are rerouted where they block a connection, unless FIXED or COVER. */
  public boolean makeWay() {
    return values.makeWay;
  }

  /** Sets {@link #makeWay()}. */
  public LayoutOptions withMakeWay(boolean value) {
    return with(copy -> copy.makeWay = value);
  }

  /** GDSII: the layer, as L/D, whose texts name the nets. */
  public @Nullable String labels() {
    return values.labels;
  }

  /** Sets {@link #labels()}. */
  public LayoutOptions withLabels(@Nullable String value) {
    return with(copy -> copy.labels = value);
  }

  /** GDSII: a table of the columns net, x and y, which puts the metal at each place on a net. */
  public @Nullable Path netlist() {
    return values.netlist;
  }

  /** Sets {@link #netlist()}. */
  public LayoutOptions withNetlist(@Nullable Path value) {
    return with(copy -> copy.netlist = value);
  }

  /** GDSII: empty, or the layers that mark the contacts and the pads that they may take. */
  public ImmutableList<String> fanOut() {
    return values.fanOut;
  }

  /** Sets {@link #fanOut()}. */
  public LayoutOptions withFanOut(String contacts, String pads) {
    return with(copy -> copy.fanOut = Lists.immutable.with(contacts, pads));
  }

  /** GDSII: the layers whose shapes are further obstacles. */
  public ImmutableList<String> keepOuts() {
    return values.keepOuts;
  }

  /** Sets {@link #keepOuts()}. */
  public LayoutOptions withKeepOuts(String... value) {
    return with(copy -> copy.keepOuts = Lists.immutable.with(value));
  }

  /** GDSII: the layer of the outline; by default that is the box round the top cell. */
  public @Nullable String die() {
    return values.die;
  }

  /** Sets {@link #die()}. */
  public LayoutOptions withDie(@Nullable String value) {
    return with(copy -> copy.die = value);
  }

  /** GDSII: the top cell, if there are several. */
  public @Nullable String cell() {
    return values.cell;
  }

  /** Sets {@link #cell()}. */
  public LayoutOptions withCell(@Nullable String value) {
    return with(copy -> copy.cell = value);
  }

  /** GDSII: the manufacturing grid in microns; by default the database unit. */
  public @Nullable BigDecimal manufacturingGrid() {
    return values.manufacturingGrid;
  }

  /** Sets {@link #manufacturingGrid()}. */
  public LayoutOptions withManufacturingGrid(@Nullable BigDecimal value) {
    return with(copy -> copy.manufacturingGrid = value);
  }

  /** The GDSII layer, as L/D, of each LEF layer, for writing a DEF's wires as GDSII. */
  public ImmutableMap<String, String> gdsLayers() {
    return values.gdsLayers;
  }

  /** Adds a layer to {@link #gdsLayers()}. */
  public LayoutOptions withGdsLayer(String name, String layer) {
    return with(copy -> copy.gdsLayers = copy.gdsLayers.newWithKeyValue(name, layer));
  }

  /**
   * Adds the options of a file, as {@code --options} does. Its paths start at its own folder.
   *
   * @throws InputException if the file cannot be used
   */
  public LayoutOptions withFile(Path file) {
    return OptionParser.read(this, file);
  }

  /**
   * Adds options as the command line spells them; paths start at the folder.
   *
   * @throws InputException if a word is no option of a design, or has a bad value
   */
  public LayoutOptions withWords(List<String> words, Path folder) {
    return OptionParser.parse(this, words, folder);
  }

  /** The encoding of a netlist that is not UTF-8 and has no byte-order mark. */
  public @Nullable Charset encoding() {
    return values.encoding;
  }

  /** Sets {@link #encoding()}. */
  public LayoutOptions withEncoding(@Nullable Charset value) {
    return with(copy -> copy.encoding = value);
  }

  /**
   * The options that differ from the defaults, as the command line spells them: {@code --allow45},
   * {@code --width=4}. The files and the encoding are left out, since they only say how to find the
   * design's text.
   */
  public ImmutableList<String> words() {
    return OptionSpelling.of(this);
  }
}
