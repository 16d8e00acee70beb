package org.flatroute.internal.format.gds;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.InputException;
import org.flatroute.internal.design.Names;
import org.flatroute.internal.io.ByteInput;
import org.flatroute.internal.io.TextInput;
import org.flatroute.internal.io.Words;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file, with an index of its cells. Every record has been checked; shapes are kept
 * only as offsets, and are read again if their layer is asked for.
 */
final class GdsLibrary {
  /** The shapes, or the texts, of one layer. */
  record Content(GdsLayer layer, boolean texts) {}

  /** The elements of one cell and content: where each starts, and their size in rectangles. */
  static final class Elements {
    final IntArrayList offsets = new IntArrayList(1);
    long weight;
  }

  /**
   * A cell.
   *
   * @param start where its BGNSTR starts
   * @param end where its ENDSTR starts
   */
  record Cell(
      String name,
      Map<Content, Elements> contents,
      MutableList<Element> placements,
      int start,
      int end) {}

  /** Where KLayout and gdsfactory keep data of their own. It is no part of the layout. */
  private static final String CONTEXT = "$$$CONTEXT_INFO$$$";

  private static final byte[] OASIS = "%SEMI-OASIS".getBytes(StandardCharsets.US_ASCII);

  final String source;
  final byte[] bytes;
  final Map<String, Cell> cells = new LinkedHashMap<>();

  /** The database unit, in microns. */
  final double unit;

  /** Where the records before the first cell end. */
  final int headEnd;

  static GdsLibrary read(Path file) {
    try (InputStream in = ByteInput.open(file)) {
      in.mark(OASIS.length);
      requireGds(file.toString(), in.readNBytes(OASIS.length));
      in.reset();
      return new GdsLibrary(file.toString(), in.readAllBytes());
    } catch (IOException e) {
      throw TextInput.unreadable(file, e);
    }
  }

  private static void requireGds(String source, byte[] start) {
    if (Arrays.equals(start, OASIS)) {
      throw GdsFault.OASIS.of(
          source,
          "this is OASIS, which is not read; in KLayout, choose File > Save As and the type GDS2");
    }
    if (start.length == 0) {
      throw GdsFault.CUT_OFF.of(source, "the file is empty");
    }
    if (start[0] != 0 || (start.length > 2 && start[2] != Tag.HEADER.code)) {
      throw GdsFault.SYNTAX.of(
          source,
          Records.place(0, "", "") + "this is not GDSII, which starts with a HEADER record");
    }
  }

  private GdsLibrary(String source, byte[] bytes) {
    this.source = source;
    this.bytes = bytes;
    Records in = new Records(source, bytes, 0, "");
    Tag tag = in.next();
    for (; tag != Tag.UNITS; tag = in.next()) {
      if (tag != Tag.HEADER && tag != Tag.BGNLIB && tag != Tag.LIBNAME && tag != Tag.OTHER) {
        throw in.expected("UNITS");
      }
    }
    unit = in.real(1) * 1e6;
    if (unit <= 0) {
      throw in.expected("a database unit above 0");
    }
    headEnd = in.end();
    for (tag = in.next(); tag != Tag.ENDLIB; tag = in.next()) {
      if (tag == Tag.BGNSTR) {
        readCell(in);
      } else if (tag != Tag.OTHER) {
        throw in.expected("BGNSTR or ENDLIB");
      }
    }
  }

  private void readCell(Records in) {
    int start = in.offset();
    if (in.next() != Tag.STRNAME) {
      throw in.expected("STRNAME");
    }
    in.cell = in.name();
    if (cells.containsKey(in.cell)) {
      throw in.fault(GdsFault.CONFLICT, "an earlier cell has this name too");
    }
    Map<Content, Elements> contents = new HashMap<>();
    MutableList<Element> placements = Lists.mutable.empty();
    for (Tag tag = in.next(); tag != Tag.ENDSTR; tag = in.next()) {
      if (tag.startsElement()) {
        Element element = new Element(tag, in);
        if (element.places()) {
          placements.add(element);
        } else if (tag != Tag.NODE) {
          Elements alike =
              contents.computeIfAbsent(
                  new Content(element.layer(), tag == Tag.TEXT), absent -> new Elements());
          alike.offsets.add(element.offset);
          alike.weight += Math.max(1, element.points.length / (tag == Tag.PATH ? 4 : 8));
        }
      } else if (tag != Tag.OTHER) {
        throw in.expected("an element or ENDSTR");
      }
    }
    cells.put(in.cell, new Cell(in.cell, contents, placements, start, in.offset()));
    in.cell = "";
  }

  Element element(Cell cell, int offset) {
    Records in = new Records(source, bytes, offset, cell.name);
    return new Element(in.next(), in);
  }

  InputException fault(GdsFault kind, Element at, String problem) {
    return kind.of(source, at.place() + problem);
  }

  /** The cells of the layout. */
  MutableList<Cell> layout() {
    return Lists.mutable.withAll(cells.values()).reject(cell -> cell.name.equals(CONTEXT));
  }

  /** The cell with this name, or else the only one that no other places. */
  Cell top(@Nullable String name) {
    MutableList<Cell> all = layout();
    if (name != null) {
      Cell named = all.detect(cell -> cell.name.equals(name));
      if (named == null) {
        throw GdsFault.TOP_CELL.of(
            "--cell",
            "there is no cell "
                + Words.quote(name)
                + "; "
                + Names.choices(all.collect(Cell::name), name));
      }
      return named;
    }
    Set<String> placed = all.flatCollect(Cell::placements).collect(each -> each.placed).toSet();
    MutableList<Cell> tops = all.reject(cell -> placed.contains(cell.name));
    if (tops.size() > 1) {
      throw GdsFault.TOP_CELL.of(
          source,
          "there are several top cells, so name one with --cell; "
              + Names.choices(tops.collect(Cell::name), ""));
    }
    if (tops.isEmpty()) {
      // Each cell is placed by another, so there is a cycle, which this names.
      all.each(cell -> new Hierarchy(this, cell));
      throw GdsFault.TOP_CELL.of(source, "the file holds no cell");
    }
    return tops.getOnly();
  }
}
