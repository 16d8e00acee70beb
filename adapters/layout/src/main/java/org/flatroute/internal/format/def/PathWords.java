package org.flatroute.internal.format.def;

import java.math.BigDecimal;
import java.util.List;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.Point;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.design.NetPath.Wire;
import org.flatroute.internal.geometry.Polygons;
import org.flatroute.internal.geometry.Strokes;

/** Words added paths as special wiring. */
final class PathWords {
  private PathWords() {}

  /** Each entry starts a line. A via is placed from the layer of its first shape. */
  static String of(ImmutableList<NetPath> paths, String newline) {
    StringBuilder text = new StringBuilder();
    // Whether the last entry is a path, which NEW may follow.
    boolean open = false;
    for (NetPath path : paths.select(each -> each.id() == NetPath.ADDED)) {
      String lead = path.fixed() ? "+ FIXED " : "+ ROUTED ";
      for (Wire wire : path.wires()) {
        Strokes.Stroke stroke = wire.stroke();
        open = stroke != null;
        if (stroke == null) {
          text.append(
              newline
                  + "      "
                  + lead
                  + "+ SHAPE IOWIRE + POLYGON "
                  + wire.layer()
                  + corners(wire.outline(), 2));
          continue;
        }
        text.append(newline)
            .append("      ")
            .append(lead)
            .append(wire.layer())
            .append(' ')
            .append((long) wire.width())
            .append(" + SHAPE IOWIRE");
        for (Point end : List.of(stroke.from(), stroke.to())) {
          text.append(" ( ").append(end.x()).append(' ').append(end.y()).append(" )");
        }
        lead = "NEW ";
      }
      for (PlacedVia placed : path.vias()) {
        String from = placed.via().shapes().getFirst().layer();
        text.append(newline + "      " + (open ? "NEW " : lead) + from + " 0 + SHAPE IOWIRE");
        text.append(point(placed.first().dx(), placed.first().dy()) + " " + placed.via().name());
        open = true;
      }
    }
    return text.toString();
  }

  /** Two corners of a rectangle, or all those of any other outline. */
  static String outline(double[] corners) {
    return corners(corners, isBox(corners) ? 4 : 2);
  }

  private static String corners(double[] corners, int step) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < corners.length; i += step) {
      text.append(point(corners[i], corners[i + 1]));
    }
    return text.toString();
  }

  static boolean isBox(double[] corners) {
    return corners.length == 8 && Polygons.of(corners).isRectangle();
  }

  static String point(double x, double y) {
    return " ( " + plain(x) + " " + plain(y) + " )";
  }

  private static String plain(double coordinate) {
    return coordinate == Math.rint(coordinate)
        ? Long.toString((long) coordinate)
        : BigDecimal.valueOf(coordinate).toPlainString();
  }
}
