package org.flatroute;

import org.eclipse.collections.api.list.ImmutableList;

/** Says how the options of a check differ from those that its report records. */
final class OptionDifference {
  private static final int SHOWN = 4;

  private OptionDifference() {}

  /** Empty if they agree in all that a check depends on, or if the report records none. */
  static String between(Report report, LayoutOptions options) {
    ImmutableList<String> recorded = report.options();
    if (recorded == null) {
      return "";
    }
    ImmutableList<String> made = recorded.select(OptionDifference::matters);
    ImmutableList<String> given = options.words().select(OptionDifference::matters);
    if (made.equals(given)) {
      return "";
    }
    ImmutableList<String> lacking = made.reject(given.toSet()::contains);
    ImmutableList<String> extra = given.reject(made.toSet()::contains);
    if (lacking.isEmpty() && extra.isEmpty()) {
      return "the report was made with these options in another order";
    }
    if (lacking.isEmpty()) {
      return "the report was made without " + list(extra);
    }
    return "the report was made with "
        + list(lacking)
        + (extra.isEmpty() ? ", which this check lacks" : ", and this check has " + list(extra));
  }

  private static boolean matters(String word) {
    return !word.matches(
        "--fixed|--wires-only|--(turn-penalty|spread|widen|meander-gap|gds-layer)=.*");
  }

  private static String list(ImmutableList<String> words) {
    return words.take(SHOWN).makeString(" ")
        + (words.size() > SHOWN ? " and " + (words.size() - SHOWN) + " more" : "");
  }
}
