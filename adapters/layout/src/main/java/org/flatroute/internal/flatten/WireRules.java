package org.flatroute.internal.flatten;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.InputException;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Library.NetRule;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.model.Finish;
import org.jspecify.annotations.Nullable;

/**
 * The width and spacing of each net: the first rule of the options that matches it; or else the
 * options' values, or the layer's, raised to the net's non-default rule.
 */
final class WireRules {
  /**
   * A width, which puts both edges of a wire on the manufacturing grid, and a spacing that keeps
   * every rule; then the width and spacing that are needed in any case.
   */
  record Size(int width, int spacing, int leastWidth, int leastSpacing) {}

  private final Library library;
  private final Layer layer;
  private final LayoutOptions options;
  private final Set<String> notes;
  private final Set<String> drawing;
  private final int grid;

  /** The sizes of the nets that no rule of the options matches. */
  private final Map<NetRule, Size> usual = new HashMap<>();

  /** The last set gets the notes on how new wires are drawn. */
  WireRules(
      Library library, Layer layer, LayoutOptions options, Set<String> notes, Set<String> drawing) {
    this.drawing = drawing;
    this.library = library;
    this.layer = layer;
    this.options = options;
    this.notes = notes;
    this.grid = library.grid(layer);
  }

  Size of(Net net) {
    for (LayoutOptions.Rule rule : options.rules()) {
      for (String pattern : rule.nets()) {
        if (Names.matches(pattern, net.name())) {
          return size(NetRule.NONE, "--rule", rule.width(), "--rule", rule.spacing());
        }
      }
    }
    return usual.computeIfAbsent(
        net.ruleOn(layer),
        own -> size(own, "--width", options.width(), "--spacing", options.spacing()));
  }

  /** Whether a rule could ask for this width and spacing, and would get them unchanged. */
  boolean allows(int width, int spacing) {
    BigDecimal units = BigDecimal.valueOf(library.units());
    try {
      Size size =
          size(
              NetRule.NONE,
              "--rule",
              BigDecimal.valueOf(width).divide(units, MathContext.DECIMAL64),
              "--rule",
              BigDecimal.valueOf(spacing).divide(units, MathContext.DECIMAL64));
      return size.width == width && size.spacing == spacing;
    } catch (InputException refused) {
      return false;
    }
  }

  private Size size(
      NetRule own,
      String widthOption,
      @Nullable BigDecimal askedWidth,
      String spacingOption,
      @Nullable BigDecimal askedSpacing) {
    Layer.WidthRules widths = layer.widths();
    double anyWay = Math.max(leastWidth(), options.allow45() ? widths.diagonal() : 0);
    double asked =
        askedWidth == null
            ? Math.max(widths.usual(), widths.least())
            : atLeast(widthOption, "width", askedWidth, anyWay, "");
    asked = Math.max(asked, own.width());
    double width = Math.max(Math.max(asked, anyWay), options.allow45() ? own.diagonalWidth() : 0);
    if (width <= 0) {
      throw Fault.RULE.at(
          layer.source(), 0, "layer " + layer.name() + " has no WIDTH; give --width");
    }
    double drawn = drawn(width);
    if (drawn != width) {
      drawing.add(
          "wires of "
              + library.microns(width)
              + " are drawn "
              + library.microns(drawn)
              + " wide, so that both edges lie on the manufacturing grid");
    }
    if (layer.widths().most() > 0 && drawn > layer.widths().most()) {
      throw Fault.RULE.at(
          widthOption,
          0,
          "width "
              + library.microns(drawn)
              + " is more than the "
              + library.microns(layer.widths().most())
              + " that the LEF allows on "
              + layer.name());
    }
    double needed = layer.spacing().least(asked);
    if (askedSpacing != null) {
      needed =
          atLeast(
              spacingOption,
              "spacing",
              askedSpacing,
              needed,
              " for wires " + library.microns(asked) + " wide");
    }
    needed = Math.ceil(Math.max(needed, own.spacing()));
    double spacing = enough(drawn, needed, askedSpacing != null);
    vetUnmodelled(Math.min(drawn, spacing));
    return new Size(
        (int) drawn, (int) spacing, (int) Math.max(1, Math.ceil(asked)), (int) Math.max(1, needed));
  }

  /** The spacing at which wires keep the rules with conditions too, wherever they run. */
  private double enough(double width, double needed, boolean wasAsked) {
    double most =
        Math.max(layer.spacing().most(width), options.allow45() ? layer.spacing().diagonal() : 0);
    double spacing = Math.ceil(Math.max(needed, most));
    String rule = "the LEF's rules on run length, width, direction and notches hold everywhere";
    boolean atCorners = most * library.diagonalClearance() > spacing;
    if (atCorners) {
      spacing = Math.ceil(most * library.diagonalClearance() / grid) * grid;
      rule = "CLEARANCEMEASURE MAXXY holds at corners";
    }
    if (spacing <= 0) {
      throw Fault.RULE.at(
          layer.source(), 0, "layer " + layer.name() + " has no SPACING; give --spacing");
    }
    if (spacing > needed && (wasAsked || atCorners)) {
      drawing.add("the spacing is raised to " + library.microns(spacing) + ", so that " + rule);
    }
    return spacing;
  }

  private double leastWidth() {
    return Math.max(layer.widths().least(), layer.widths().leastAcross());
  }

  private double drawn(double width) {
    return Math.ceil(width / (2.0 * grid)) * 2.0 * grid;
  }

  /** The least width of a neck in wires of this size, or 0 if they may not narrow. */
  int neck(Size size) {
    BigDecimal asked = options.neck();
    double neck = asked == null ? 0 : drawn(atLeast("--neck", "width", asked, leastWidth(), ""));
    if (neck == 0 || neck >= size.width()) {
      return 0;
    }
    vetUnmodelled(neck);
    return (int) neck;
  }

  /** The gap within a pair whose wider wire has this width, or 0 if none is asked for. */
  int pairGap(int width) {
    BigDecimal asked = options.pairGap();
    if (asked == null) {
      return 0;
    }
    double least = layer.spacing().least(width);
    double gap = enough(width, Math.ceil(atLeast("--pair-gap", "gap", asked, least, "")), true);
    vetUnmodelled(gap);
    return (int) gap;
  }

  /** The most by which the lengths of a pair may differ, or -1 if that is not asked for. */
  long pairSkew() {
    BigDecimal asked = options.pairSkew();
    if (asked == null) {
      return -1;
    }
    return asked.signum() == 0 ? 0 : (long) atLeast("--pair-skew", "skew", asked, 0, "");
  }

  private double atLeast(
      String option, String what, BigDecimal microns, double least, String wires) {
    double value = microns.multiply(BigDecimal.valueOf(library.units())).doubleValue();
    if (value <= 0 || value > Fault.MAX_COORDINATE / 10.0) {
      throw Fault.RULE.at(
          option,
          0,
          "expected a "
              + what
              + " above 0 and up to "
              + library.microns(Fault.MAX_COORDINATE / 10.0)
              + ", found "
              + microns);
    }
    if (value < least) {
      throw Fault.RULE.at(
          option,
          0,
          what
              + " "
              + library.microns(value)
              + " is less than the "
              + library.microns(least)
              + " that the LEF requires on "
              + layer.name()
              + wires);
    }
    return value;
  }

  int spread() {
    BigDecimal asked = options.spread();
    if (asked == null) {
      return Finish.USUAL;
    }
    return asked.signum() == 0 ? 0 : (int) Math.ceil(atLeast("--spread", "gap", asked, 0, ""));
  }

  int meanderGap() {
    BigDecimal asked = options.meanderGap();
    double least = layer.spacing().plain();
    return asked == null
        ? Finish.USUAL
        : (int) Math.ceil(atLeast("--meander-gap", "gap", asked, least, ""));
  }

  /** The greatest width up to this one that the layer allows, with both edges on the grid. */
  int widened(BigDecimal asked) {
    double width = atLeast("--widen", "width", asked, leastWidth(), "");
    double most = layer.widths().most();
    if (most > 0 && width > most) {
      drawing.add(
          "--widen stops at " + library.microns(most) + ", the MAXWIDTH of " + layer.name());
      width = most;
    }
    return (int) (width / (2.0 * grid)) * 2 * grid;
  }

  /** The distance that new metal keeps from the edge of the die. */
  int edgeClearance() {
    BigDecimal asked = options.edgeClearance();
    return asked.signum() == 0
        ? 0
        : (int) Math.ceil(atLeast("--edge-clearance", "clearance", asked, 0, ""));
  }

  /**
   * A rule whose figures are all finer than our wires and gaps is named. Of any others the one that
   * reaches furthest is refused, so that the advice passes them all.
   */
  private void vetUnmodelled(double finest) {
    ImmutableList<Layer.Unmodelled> binding =
        layer.unmodelled().select(rule -> options.allow45() || !rule.diagonal());
    Layer.Unmodelled worst = binding.maxByOptional(Layer.Unmodelled::reach).orElse(null);
    if (worst != null && worst.reach() > finest + 1e-5) {
      boolean passable =
          Double.isFinite(worst.reach())
              && (layer.widths().most() == 0 || worst.reach() <= layer.widths().most());
      String way =
          passable
              ? "use a width and spacing of at least " + library.microns(worst.reach()) + ", or "
              : "";
      throw Fault.UNSUPPORTED.in(
          "LEF",
          layer.source(),
          worst.line(),
          describe(worst)
              + " is not supported; "
              + way
              + "route with a copy of the LEF that leaves it out");
    }
    for (Layer.Unmodelled rule : binding) {
      notes.add(
          describe(rule)
              + " is not checked; its lengths are all within the wires' width and spacing");
    }
  }

  private String describe(Layer.Unmodelled rule) {
    return "rule " + rule.name() + " of layer " + layer.name();
  }
}
