package org.flatroute.internal.format.gds;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.flatroute.InputException;
import org.flatroute.internal.io.Words;

/** A cursor on the records of a file. It checks each length before anything is read by it. */
final class Records {
  /** The bytes of a record's length, type and type of data. */
  static final int HEAD = 4;

  private final String source;
  private final ByteBuffer bytes;

  /** The cell that the records belong to, for messages; empty outside any. */
  String cell;

  private int offset;
  private int end;
  private Tag tag = Tag.OTHER;

  /** A cursor just before the record at this offset. */
  Records(String source, byte[] bytes, int offset, String cell) {
    this.source = source;
    this.bytes = ByteBuffer.wrap(bytes);
    this.offset = offset;
    this.end = offset;
    this.cell = cell;
  }

  /** The start of a message about a record. */
  static String place(int offset, String record, String cell) {
    return ("at byte " + offset + (record.isEmpty() ? "" : ", record " + record))
        + (cell.isEmpty() ? "" : " in cell " + Words.quote(cell))
        + ": ";
  }

  Tag next() {
    offset = end;
    int left = bytes.limit() - offset;
    if (left < HEAD) {
      String last = tag == Tag.OTHER ? "" : " after a record " + tag;
      throw GdsFault.CUT_OFF.of(
          source, place(offset, "", cell) + "the file is cut off" + last + ", and has no ENDLIB");
    }
    int length = bytes.getChar(offset);
    int code = Byte.toUnsignedInt(bytes.get(offset + 2));
    Tag found = Tag.of(code);
    tag = found == null ? Tag.OTHER : found;
    if (found == null) {
      throw fault(GdsFault.SYNTAX, "GDSII has no such record, so the file is damaged");
    }
    if (length < HEAD || length % 2 != 0) {
      throw fault(GdsFault.SYNTAX, "expected an even length of 4 bytes or more, found " + length);
    }
    if (length > left) {
      throw fault(
          GdsFault.CUT_OFF,
          "the file is cut off after " + left + " of the record's " + length + " bytes");
    }
    end = offset + length;
    return tag;
  }

  /** Where the record starts. */
  int offset() {
    return offset;
  }

  /** Where the next one does. */
  int end() {
    return end;
  }

  InputException fault(GdsFault kind, String problem) {
    String record = tag == Tag.OTHER ? String.format("0x%02X", bytes.get(offset + 2)) : tag.name();
    return kind.of(source, place(offset, record, cell) + problem);
  }

  InputException expected(String what) {
    return fault(GdsFault.SYNTAX, "expected " + what + " here");
  }

  /** The place of one of the record's values, which have this size. */
  private int value(int index, int size) {
    int at = offset + HEAD + index * size;
    if (at + size > end || bytes.get(offset + 3) != tag.data) {
      throw fault(GdsFault.SYNTAX, "its data is too short, or of the wrong type");
    }
    return at;
  }

  int unsigned(int index) {
    return bytes.getChar(value(index, Character.BYTES));
  }

  int integer() {
    return bytes.getInt(value(0, Integer.BYTES));
  }

  /** A sign, a power of 16 plus 64 in seven bits, and a fraction in 56. */
  double real(int index) {
    long bits = bytes.getLong(value(index, Long.BYTES));
    int power = (int) (bits >>> 56 & 0x7F) - 64;
    double size = Math.scalb((double) (bits & (1L << 56) - 1), 4 * power - 56);
    return bits < 0 ? -size : size;
  }

  /** The x and y of each point in turn. */
  int[] points() {
    int length = end - offset - HEAD;
    if (length % (2 * Integer.BYTES) != 0) {
      throw fault(GdsFault.SYNTAX, "expected 8 bytes for each point, found " + length + " in all");
    }
    int[] points = new int[length / Integer.BYTES];
    bytes.slice(value(0, 0), length).asIntBuffer().get(points);
    return points;
  }

  /** The bytes of a text, without their padding. */
  ByteBuffer text() {
    int start = value(0, 0);
    int length = 0;
    while (start + length < end && bytes.get(start + length) != 0) {
      length++;
    }
    return bytes.slice(start, length);
  }

  /** A cell's name. One that is not UTF-8 is taken byte by byte, so that it stays distinct. */
  String name() {
    String name = StandardCharsets.UTF_8.decode(text()).toString();
    return name.indexOf('\uFFFD') < 0
        ? name
        : StandardCharsets.ISO_8859_1.decode(text()).toString();
  }
}
