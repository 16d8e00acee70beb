package org.flatroute.cli.internal.job;

import java.math.BigDecimal;
import org.flatroute.InputException;
import org.flatroute.Messages;
import org.jspecify.annotations.Nullable;

/** Parses the values of the options of a command or a search; an error names the option. */
public final class Values {
  private static final int MOST_DIGITS = 30;

  private Values() {}

  /** The error for an option's value. */
  public static InputException bad(String option, String expected, String found) {
    return new InputException(
        option, 0, "CLI-001", "expected " + expected + ", found " + Messages.quote(found));
  }

  /** A whole number in a range, which may be written as 1e9. */
  public static long whole(String option, String text, long least, long most) {
    BigDecimal value = parse(text);
    if (value == null
        || value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(least)) < 0
        || value.compareTo(BigDecimal.valueOf(most)) > 0) {
      String range =
          (least == Long.MIN_VALUE ? "" : " from " + least)
              + (most == Long.MAX_VALUE ? " that fits 64 bits" : " to " + most);
      throw bad(option, "a whole number" + range, text);
    }
    return value.longValue();
  }

  static BigDecimal decimal(String option, String text) {
    BigDecimal value = parse(text);
    if (value == null || value.signum() < 0) {
      throw bad(option, "a number that is not negative, such as 2.5", text);
    }
    return value;
  }

  private static @Nullable BigDecimal parse(String text) {
    try {
      BigDecimal value = new BigDecimal(text);
      return Math.abs((long) value.scale()) > MOST_DIGITS ? null : value;
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
