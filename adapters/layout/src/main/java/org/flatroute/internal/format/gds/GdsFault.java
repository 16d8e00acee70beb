package org.flatroute.internal.format.gds;

import org.flatroute.InputException;
import org.flatroute.internal.io.Words;

/** The kinds of bad input. The numbers are the stable ids, after GDS-. */
public enum GdsFault {
  SYNTAX("001"),
  LIMIT("002"),
  UNSUPPORTED("003"),
  UNDEFINED("004"),
  CONFLICT("005"),
  CUT_OFF("006"),
  CYCLE("007"),
  TOP_CELL("008"),
  OASIS("009"),
  EMPTY_LAYER("010"),
  NO_METAL("011"),
  OPTION("012"),
  TABLE("013"),
  FEW_PADS("014"),
  EDITED("015");

  private final String id;

  GdsFault(String number) {
    id = "GDS-" + number;
  }

  /** The fault of a file, or of an option. */
  public InputException of(String source, String problem) {
    return at(source, 0, problem);
  }

  InputException at(String source, int line, String problem) {
    return new InputException(source, line, id, Words.printable(problem));
  }
}
