package org.flatroute.internal.format.gds;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.flatroute.internal.geometry.Outlines;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.util.AffineTransformation;

/** A shape, a text or a placement of a cell, as its records state it. */
final class Element {
  private static final int MIRRORED = 0x8000;
  private static final int ABSOLUTE_SIZE = 4;
  private static final int ABSOLUTE_ANGLE = 2;
  private static final Set<Tag> STRUCTURE =
      EnumSet.of(
          Tag.HEADER, Tag.BGNLIB, Tag.UNITS, Tag.ENDLIB, Tag.BGNSTR, Tag.STRNAME, Tag.ENDSTR);

  final Tag kind;
  final String cell;

  /** Where its first record starts, and where its last one ends. */
  final int offset;

  final int end;

  /** The x and y of each point in turn. */
  final int[] points;

  /** The cell that it places. */
  String placed = "";

  ByteBuffer text = ByteBuffer.allocate(0);
  int columns = 1;
  int rows = 1;

  private int number;
  private int datatype;
  private int pathType;
  private int width;
  private int before;
  private int after;
  private int flags;
  private double magnification = 1;
  private double degrees;
  private final Set<Tag> seen = EnumSet.noneOf(Tag.class);

  /** Reads on from the record that starts the element, up to its ENDEL. */
  Element(Tag kind, Records in) {
    this.kind = kind;
    cell = in.cell;
    offset = in.offset();
    IntArrayList all = new IntArrayList(0);
    for (Tag tag = in.next(); tag != Tag.ENDEL; tag = in.next()) {
      if (tag.startsElement() || STRUCTURE.contains(tag)) {
        throw in.expected("the ENDEL of the " + kind + " at byte " + offset);
      }
      seen.add(tag);
      if (tag == Tag.XY) {
        // Some tools spread a large shape over several records.
        all.addAll(in.points());
      } else {
        read(tag, in);
      }
    }
    end = in.end();
    points = all.toArray();
    for (Tag needed : needs()) {
      if (!seen.contains(needed)) {
        throw in.fault(GdsFault.SYNTAX, "the " + kind + " at byte " + offset + " has no " + needed);
      }
    }
    int least = kind == Tag.AREF ? 3 : kind == Tag.SREF || kind == Tag.TEXT ? 1 : 0;
    if (points.length < 2 * least) {
      throw in.fault(GdsFault.SYNTAX, "the " + kind + " at byte " + offset + " has too few points");
    }
  }

  private void read(Tag tag, Records in) {
    switch (tag) {
      case LAYER -> number = in.unsigned(0);
      case DATATYPE, TEXTTYPE, BOXTYPE -> datatype = in.unsigned(0);
      case PATHTYPE -> pathType = in.unsigned(0);
      case WIDTH -> width = in.integer();
      case BGNEXTN -> before = in.integer();
      case ENDEXTN -> after = in.integer();
      case SNAME -> placed = in.name();
      case STRING -> text = in.text();
      case STRANS -> flags = in.unsigned(0);
      case ANGLE -> degrees = in.real(0);
      case MAG -> {
        magnification = in.real(0);
        if (magnification <= 0 && places()) {
          throw in.expected("a magnification above 0");
        }
      }
      case COLROW -> {
        columns = kind == Tag.AREF ? Math.max(1, in.unsigned(0)) : 1;
        rows = kind == Tag.AREF ? Math.max(1, in.unsigned(1)) : 1;
      }
      default -> {}
    }
  }

  private Set<Tag> needs() {
    return switch (kind) {
      case SREF -> EnumSet.of(Tag.SNAME, Tag.XY);
      case AREF -> EnumSet.of(Tag.SNAME, Tag.COLROW, Tag.XY);
      case TEXT -> EnumSet.of(Tag.LAYER, Tag.TEXTTYPE, Tag.XY, Tag.STRING);
      case BOX -> EnumSet.of(Tag.LAYER, Tag.BOXTYPE, Tag.XY);
      case NODE -> EnumSet.noneOf(Tag.class);
      default -> EnumSet.of(Tag.LAYER, Tag.DATATYPE, Tag.XY);
    };
  }

  boolean places() {
    return kind == Tag.SREF || kind == Tag.AREF;
  }

  GdsLayer layer() {
    return new GdsLayer(number, datatype);
  }

  /** The start of a message about it. */
  String place() {
    return Records.place(offset, kind.name(), cell);
  }

  /** The corners of a shape, or the point of a text, in its cell. */
  double[] outline() {
    if (kind == Tag.PATH) {
      double wide = Math.abs((double) width);
      double half = pathType == 1 || pathType == 2 ? Math.floor(wide / 2) : 0;
      return new PathOutline(wide, pathType == 1)
          .around(
              points,
              seen.contains(Tag.BGNEXTN) ? before : half,
              seen.contains(Tag.ENDEXTN) ? after : half);
    }
    if (kind == Tag.BOX && points.length > 0) {
      Envelope box = new Envelope();
      for (int i = 0; i < points.length; i += 2) {
        box.expandToInclude(points[i], points[i + 1]);
      }
      return Outlines.box(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
    }
    return Arrays.stream(points).asDoubleStream().toArray();
  }

  /** From the placed cell to this one, for one copy of an array. */
  AffineTransformation placement(int column, int row) {
    double turn = degrees % 360 / 90;
    boolean square = Math.abs(turn - Math.rint(turn)) < 1e-9;
    double cos = Math.cos(turn * Math.PI / 2);
    double sin = Math.sin(turn * Math.PI / 2);
    cos = magnification * (square ? Math.rint(cos) : cos);
    sin = magnification * (square ? Math.rint(sin) : sin);
    int flip = (flags & MIRRORED) == 0 ? 1 : -1;
    return new AffineTransformation(
        cos, -sin * flip, origin(0, column, row), sin, cos * flip, origin(1, column, row));
  }

  private double origin(int axis, int column, int row) {
    double first = points[axis];
    return kind == Tag.SREF
        ? first
        : first
            + PathOutline.whole(
                (points[2 + axis] - first) * column / columns
                    + (points[4 + axis] - first) * row / rows);
  }

  /** Whether it asks not to be magnified or turned with its cell, which is so placed. */
  boolean defies(AffineTransformation placed) {
    double[] matrix = placed.getMatrixEntries();
    boolean magnified = Math.abs(Math.abs(placed.getDeterminant()) - 1) > 1e-9;
    boolean turned = matrix[1] != 0 || matrix[0] < 0 || matrix[4] < 0;
    return places()
        ? ((flags & ABSOLUTE_SIZE) != 0 && magnified) || ((flags & ABSOLUTE_ANGLE) != 0 && turned)
        : kind == Tag.PATH && width < 0 && magnified;
  }
}
