package org.flatroute.internal.design;

import java.util.regex.Pattern;
import org.flatroute.InputException;
import org.flatroute.Point;
import org.flatroute.internal.io.Words;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Vets the names and shapes of a design that is built in code, and words its faults. */
record BuildFaults(String design) {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  /** Half the readers' limit, so that the size of a shape is within it too. */
  private static final int LIMIT = Fault.MAX_COORDINATE / 2;

  /** A word that DEF reads as a name and as nothing else. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?!(?i:PIN|VPIN|MUSTJOIN|END|UNITS|[-+])$)[^\\p{C}\\p{Z}\\\\\"#;()*\uFFFD]{1,1024}");

  String name(String kind, String name) {
    if (!NAME.matcher(name).matches()) {
      throw naming(
          "the "
              + kind
              + " "
              + Words.quote(name)
              + " needs a name that DEF can hold: no keyword, space or any of \\ \" # ; ( ) *");
    }
    return name;
  }

  int length(String what, int length) {
    if (length < 1 || length > LIMIT / 10) {
      throw geometry(what + " must be from 1 to " + LIMIT / 10 + " units, and is " + length);
    }
    return length;
  }

  void shift(String what, int dx, int dy) {
    corners("the move of " + what, new Point[] {new Point(dx, dy)});
  }

  /** The simple polygon with these corners, or the rectangle between two. */
  Polygon polygon(String what, Point[] outline) {
    CoordinateList corners = corners(what, outline);
    if (outline.length == 2) {
      Point a = outline[0];
      Point b = outline[1];
      corners = corners(what, new Point[] {a, new Point(b.x(), a.y()), b, new Point(a.x(), b.y())});
    }
    corners.closeRing();
    Polygon polygon =
        corners.size() < 4
            ? FACTORY.createPolygon()
            : FACTORY.createPolygon(corners.toCoordinateArray());
    if (polygon.convexHull().getArea() == 0) {
      throw geometry(what + " has no area");
    }
    TopologyValidationError fault = new IsValidOp(polygon).getValidationError();
    if (fault != null) {
      throw geometry(what + " crosses or touches itself at " + place(fault.getCoordinate()));
    }
    return polygon;
  }

  void centreLine(String what, int width, Point[] line) {
    length("the width of " + what, width);
    Coordinate[] corners = corners(what, line).toCoordinateArray();
    if (corners.length < 2) {
      throw geometry(what + " has no length");
    }
    for (int i = 1; i < corners.length; i++) {
      double dx = Math.abs(corners[i].x - corners[i - 1].x);
      double dy = Math.abs(corners[i].y - corners[i - 1].y);
      if (dx != 0 && dy != 0 && dx != dy) {
        throw geometry(
            what + " is not horizontal, vertical or at 45 degrees from " + place(corners[i - 1]));
      }
    }
  }

  private CoordinateList corners(String what, Point[] points) {
    if (points.length > Fault.MAX_CORNERS) {
      throw geometry(what + " has more than the limit of " + Fault.MAX_CORNERS + " points");
    }
    CoordinateList corners = new CoordinateList();
    for (Point point : points) {
      if (Math.max(Math.abs((long) point.x()), Math.abs((long) point.y())) > LIMIT) {
        throw geometry(what + " lies past the limit of " + LIMIT + " units");
      }
      corners.add(new Coordinate(point.x(), point.y()), false);
    }
    return corners;
  }

  private static String place(Coordinate at) {
    return "(" + Math.round(at.x) + ", " + Math.round(at.y) + ")";
  }

  InputException geometry(String problem) {
    return error("BUILD-001", problem);
  }

  InputException naming(String problem) {
    return error("BUILD-002", problem);
  }

  InputException missing(String part) {
    return error("BUILD-003", "the layout has no " + part);
  }

  private InputException error(String id, String problem) {
    return new InputException(Words.printable(design), 0, id, Words.printable(problem));
  }
}
