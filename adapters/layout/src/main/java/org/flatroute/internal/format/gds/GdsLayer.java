package org.flatroute.internal.format.gds;

import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flatroute.internal.io.Words;

/** A layer's number and datatype. */
record GdsLayer(int number, int datatype) implements Comparable<GdsLayer> {
  private static final Pattern SPELLING = Pattern.compile("(\\d{1,5})/(\\d{1,5})");
  private static final int MOST = 0xFFFF;
  private static final Comparator<GdsLayer> ORDER =
      Comparator.comparingInt(GdsLayer::number).thenComparingInt(GdsLayer::datatype);

  /** Reads the value of an option. */
  static GdsLayer parse(String option, String text) {
    Matcher parts = SPELLING.matcher(text.strip());
    if (parts.matches()) {
      GdsLayer layer =
          new GdsLayer(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (layer.number <= MOST && layer.datatype <= MOST) {
        return layer;
      }
    }
    throw GdsFault.OPTION.of(
        option,
        "expected a layer and a datatype of up to "
            + MOST
            + ", as in 1/0, found "
            + Words.quote(text));
  }

  @Override
  public int compareTo(GdsLayer other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return number + "/" + datatype;
  }
}
