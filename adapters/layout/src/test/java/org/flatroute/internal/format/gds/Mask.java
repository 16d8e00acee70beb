package org.flatroute.internal.format.gds;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.flatroute.LayoutOptions;

/** Builds a GDSII file for a test, with no code of the product. Lengths are database units. */
final class Mask {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  /** A file whose unit is a micron. */
  Mask() {
    this(1);
  }

  Mask(double micronsPerUnit) {
    shorts(0x00, 600).shorts(0x01, new int[12]).text(0x02, "LIB");
    reals(0x03, micronsPerUnit, micronsPerUnit * 1e-6);
  }

  /** Layer 1/0 at a width and spacing of 10, and then these words. */
  static LayoutOptions options(String words, Path folder) {
    return LayoutOptions.defaults()
        .withWords(List.of("--layer=1/0", "--width=10", "--spacing=10"), folder)
        .withWords(words.isEmpty() ? List.of() : List.of(words.split(" ")), folder);
  }

  Mask record(int type, int dataType, byte[] data) {
    out.writeBytes(ByteBuffer.allocate(2).putShort((short) (data.length + 4)).array());
    out.write(type);
    out.write(dataType);
    out.writeBytes(data);
    return this;
  }

  Mask mark(int type) {
    return record(type, 0, new byte[0]);
  }

  Mask shorts(int type, int... values) {
    ByteBuffer data = ByteBuffer.allocate(2 * values.length);
    Arrays.stream(values).forEach(value -> data.putShort((short) value));
    return record(type, type == 0x1A ? 1 : 2, data.array());
  }

  Mask ints(int type, int... values) {
    ByteBuffer data = ByteBuffer.allocate(4 * values.length);
    data.asIntBuffer().put(values);
    return record(type, 3, data.array());
  }

  Mask reals(int type, double... values) {
    ByteBuffer data = ByteBuffer.allocate(8 * values.length);
    for (double value : values) {
      long power = 64;
      double fraction = value;
      for (; fraction >= 1; fraction /= 16) {
        power++;
      }
      for (; fraction > 0 && fraction < 1 / 16.0; fraction *= 16) {
        power--;
      }
      data.putLong(power << 56 | (long) (fraction * 0x1p56));
    }
    return record(type, 5, data.array());
  }

  Mask text(int type, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return record(type, 6, Arrays.copyOf(bytes, bytes.length + bytes.length % 2));
  }

  Mask cell(String name) {
    return shorts(0x05, new int[12]).text(0x06, name);
  }

  Mask end() {
    return mark(0x07);
  }

  Mask polygon(int layer, int... points) {
    int[] closed = Arrays.copyOf(points, points.length + 2);
    System.arraycopy(points, 0, closed, points.length, 2);
    return mark(0x08).shorts(0x0D, layer).shorts(0x0E, 0).ints(0x10, closed).mark(0x11);
  }

  Mask box(int layer, int x1, int y1, int x2, int y2) {
    return polygon(layer, x1, y1, x2, y1, x2, y2, x1, y2);
  }

  /** Of type 4, it runs on by 3 at its start and by 7 at its end. */
  Mask path(int type, int width, int... points) {
    mark(0x09).shorts(0x0D, 1).shorts(0x0E, 0).shorts(0x21, type).ints(0x0F, width);
    return (type == 4 ? ints(0x30, 3).ints(0x31, 7) : this).ints(0x10, points).mark(0x11);
  }

  /** A text on layer 1/10. */
  Mask label(String net, int x, int y) {
    return mark(0x0C).shorts(0x0D, 1).shorts(0x16, 10).ints(0x10, x, y).text(0x19, net).mark(0x11);
  }

  /** A square of 40 on layer 1/0 with a label at its centre. */
  Mask pin(String net, int x, int y) {
    return box(1, x - 20, y - 20, x + 20, y + 20).label(net, x, y);
  }

  /** The same with a mark on another layer in place of the label. */
  Mask marked(int layer, int x, int y) {
    return box(1, x - 20, y - 20, x + 20, y + 20).box(layer, x - 5, y - 5, x + 5, y + 5);
  }

  Mask place(String cell, int x, int y) {
    return mark(0x0A).text(0x12, cell).ints(0x10, x, y).mark(0x11);
  }

  Mask place(String cell, int flags, double magnification, double degrees, int x, int y) {
    mark(0x0A).text(0x12, cell).shorts(0x1A, flags).reals(0x1B, magnification).reals(0x1C, degrees);
    return ints(0x10, x, y).mark(0x11);
  }

  Mask array(String cell, int columns, int rows, int... points) {
    return mark(0x0B).text(0x12, cell).shorts(0x13, columns, rows).ints(0x10, points).mark(0x11);
  }

  /** The bytes so far, which is the offset of the next record. */
  int size() {
    return out.size();
  }

  /** The file, with its last cell and its library closed. */
  byte[] bytes() {
    return ByteBuffer.allocate(out.size() + 8)
        .put(out.toByteArray())
        .putInt(0x00040700)
        .putInt(0x00040400)
        .array();
  }

  Path save(Path folder) {
    try {
      return Files.write(folder.resolve("chip.gds"), bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
