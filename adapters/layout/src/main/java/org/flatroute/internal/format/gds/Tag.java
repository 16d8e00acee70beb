package org.flatroute.internal.format.gds;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The types of record that bear on the metal, each with its code and that of its data. */
enum Tag {
  HEADER(0x00, 2),
  BGNLIB(0x01, 2),
  LIBNAME(0x02, 6),
  UNITS(0x03, 5),
  ENDLIB(0x04, 0),
  BGNSTR(0x05, 2),
  STRNAME(0x06, 6),
  ENDSTR(0x07, 0),
  BOUNDARY(0x08, 0),
  PATH(0x09, 0),
  SREF(0x0A, 0),
  AREF(0x0B, 0),
  TEXT(0x0C, 0),
  LAYER(0x0D, 2),
  DATATYPE(0x0E, 2),
  WIDTH(0x0F, 3),
  XY(0x10, 3),
  ENDEL(0x11, 0),
  SNAME(0x12, 6),
  COLROW(0x13, 2),
  NODE(0x15, 0),
  TEXTTYPE(0x16, 2),
  STRING(0x19, 6),
  STRANS(0x1A, 1),
  MAG(0x1B, 5),
  ANGLE(0x1C, 5),
  PATHTYPE(0x21, 2),
  BOX(0x2D, 0),
  BOXTYPE(0x2E, 2),
  BGNEXTN(0x30, 3),
  ENDEXTN(0x31, 3),
  /** Any other, such as a property. It is kept, and not looked into. */
  OTHER(0x3B, 0);

  private static final @Nullable Tag[] BY_CODE = new Tag[OTHER.code + 1];

  static {
    Arrays.fill(BY_CODE, OTHER);
    for (Tag tag : values()) {
      BY_CODE[tag.code] = tag;
    }
  }

  final int code;
  final int data;

  Tag(int code, int data) {
    this.code = code;
    this.data = data;
  }

  /** The type with this code, or null if the format has none. */
  static @Nullable Tag of(int code) {
    return code < BY_CODE.length ? BY_CODE[code] : null;
  }

  boolean startsElement() {
    return switch (this) {
      case BOUNDARY, PATH, SREF, AREF, TEXT, NODE, BOX -> true;
      default -> false;
    };
  }
}
