package org.flatroute;

import java.math.BigDecimal;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.LayoutOptions.Match;
import org.flatroute.LayoutOptions.Rule;
import org.flatroute.LayoutOptions.Widening;
import org.jspecify.annotations.Nullable;

/** Spells options as the command line does. Stored reports hold the words, so their order stays. */
final class OptionSpelling {
  private OptionSpelling() {}

  static ImmutableList<String> of(LayoutOptions options) {
    MutableList<String> words = Lists.mutable.empty();
    spell(words, "--layer", options.layer());
    spell(words, "--width", plain(options.width()));
    spell(words, "--spacing", plain(options.spacing()));
    spell(words, "--nets", options.nets().isEmpty() ? null : options.nets().makeString(","));
    for (Rule rule : options.rules()) {
      String size = plain(rule.width()) + "/" + plain(rule.spacing());
      spell(words, "--rule", rule.nets().makeString(",") + "=" + size);
    }
    options.pairs().forEach(pair -> spell(words, "--pair", pair.first() + "," + pair.second()));
    spell(words, "--pair-gap", plain(options.pairGap()));
    spell(words, "--pair-skew", plain(options.pairSkew()));
    for (Match match : options.matches()) {
      spell(words, "--match", match.nets().makeString(",") + "=" + plain(match.tolerance()));
    }
    spell(words, "--meander-gap", plain(options.meanderGap()));
    spell(words, "--neck", plain(options.neck()));
    spell(words, "--spread", plain(options.spread()));
    for (Widening each : options.widenings()) {
      spell(words, "--widen", each.nets().makeString(",") + "=" + plain(each.width()));
    }
    if (options.allow45()) {
      words.add("--allow45");
    }
    if (options.turnPenalty() != LayoutOptions.TURN_PENALTY) {
      spell(
          words,
          "--turn-penalty",
          Double.toString(options.turnPenalty()).replaceFirst("\\.0$", ""));
    }
    if (options.fixed()) {
      words.add("--fixed");
    }
    if (options.wiresOnly()) {
      words.add("--wires-only");
    }
    spell(words, "--bump-via", options.bumpVia());
    spell(words, "--pad-via", options.padVia());
    options.assignments().forEach(pair -> spell(words, "--assign", pair.bump() + "=" + pair.pad()));
    options.dontRoute().forEach(pattern -> spell(words, "--dont-route", pattern));
    spell(
        words,
        "--edge-clearance",
        options.edgeClearance().signum() == 0 ? null : plain(options.edgeClearance()));
    spell(
        words, "--reroute", options.reroute().isEmpty() ? null : options.reroute().makeString(","));
    options.swaps().forEach(list -> spell(words, "--swap", list.makeString(",")));
    if (options.anyAngle()) {
      words.add("--any-angle");
    }
    if (options.makeWay()) {
      words.add("--make-way");
    }
    spell(words, "--labels", options.labels());
    spell(words, "--fan-out", options.fanOut().isEmpty() ? null : options.fanOut().makeString("="));
    spell(
        words,
        "--keep-out",
        options.keepOuts().isEmpty() ? null : options.keepOuts().makeString(","));
    spell(words, "--die", options.die());
    spell(words, "--cell", options.cell());
    spell(words, "--manufacturing-grid", plain(options.manufacturingGrid()));
    for (String name : options.gdsLayers().keysView().toSortedList()) {
      spell(words, "--gds-layer", name + "=" + options.gdsLayers().get(name));
    }
    return words.toImmutable();
  }

  private static void spell(MutableList<String> words, String option, @Nullable String value) {
    if (value != null) {
      words.add(option + "=" + value);
    }
  }

  private static @Nullable String plain(@Nullable BigDecimal number) {
    return number == null ? null : number.stripTrailingZeros().toPlainString();
  }
}
