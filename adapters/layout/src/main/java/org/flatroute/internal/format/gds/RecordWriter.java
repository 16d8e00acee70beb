package org.flatroute.internal.format.gds;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;

/** Writes records. Dates are fixed, so that the same routing gives the same bytes. */
final class RecordWriter {
  private static final int VERSION = 600;
  private static final int[] DATES = {2000, 1, 1, 0, 0, 0, 2000, 1, 1, 0, 0, 0};

  private final DataOutputStream out;

  RecordWriter(OutputStream out) {
    this.out = new DataOutputStream(new BufferedOutputStream(out));
  }

  void copy(byte[] bytes, int from, int to) throws IOException {
    out.write(bytes, from, to - from);
  }

  void startLibrary(String name, int unitsPerMicron) throws IOException {
    shorts(Tag.HEADER, VERSION);
    shorts(Tag.BGNLIB, DATES);
    text(Tag.LIBNAME, name);
    head(Tag.UNITS, 2 * Long.BYTES);
    real(1.0 / unitsPerMicron);
    real(1 / (unitsPerMicron * 1e6));
  }

  void startCell(String name) throws IOException {
    shorts(Tag.BGNSTR, DATES);
    text(Tag.STRNAME, name);
  }

  /** A polygon with no holes; each unit of the file is so many of its own. */
  void boundary(GdsLayer layer, Polygon polygon, int step) throws IOException {
    head(Tag.BOUNDARY, 0);
    shorts(Tag.LAYER, layer.number());
    shorts(Tag.DATATYPE, layer.datatype());
    Coordinate[] corners = polygon.getCoordinates();
    head(Tag.XY, corners.length * 2 * Integer.BYTES);
    for (Coordinate corner : corners) {
      if (corner.x % step != 0 || corner.y % step != 0) {
        throw new IllegalArgumentException("a wire has a corner between the file's database units");
      }
      out.writeInt((int) (corner.x / step));
      out.writeInt((int) (corner.y / step));
    }
    head(Tag.ENDEL, 0);
  }

  /** Places a cell at the origin. */
  void place(String cell) throws IOException {
    head(Tag.SREF, 0);
    text(Tag.SNAME, cell);
    head(Tag.XY, 2 * Integer.BYTES);
    out.writeLong(0);
    head(Tag.ENDEL, 0);
  }

  /** A record with no data. */
  void mark(Tag tag) throws IOException {
    head(tag, 0);
  }

  /** Passes all on, and leaves the stream open. */
  void flush() throws IOException {
    out.flush();
  }

  private void head(Tag tag, int length) throws IOException {
    out.writeShort(Records.HEAD + length);
    out.writeByte(tag.code);
    out.writeByte(tag.data);
  }

  private void shorts(Tag tag, int... values) throws IOException {
    head(tag, values.length * Short.BYTES);
    for (int value : values) {
      out.writeShort(value);
    }
  }

  private void text(Tag tag, String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    int length = bytes.length + bytes.length % 2;
    head(tag, length);
    out.write(Arrays.copyOf(bytes, length));
  }

  /** A number above 0, as {@link Records#real} reads it. */
  private void real(double value) throws IOException {
    int power = Math.floorDiv(Math.getExponent(value), 4) + 1;
    out.writeLong((long) (power + 64) << 56 | (long) Math.scalb(value, 56 - 4 * power));
  }
}
