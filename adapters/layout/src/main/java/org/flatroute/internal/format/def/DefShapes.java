package org.flatroute.internal.format.def;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.design.NetPath.Wire;
import org.flatroute.internal.design.Repeat;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.format.def.DefText.Span;
import org.flatroute.internal.format.lef.Definitions;
import org.flatroute.internal.format.syntax.Lexer;
import org.flatroute.internal.format.syntax.Orientations;
import org.flatroute.internal.format.syntax.Points;
import org.flatroute.internal.geometry.Placement;
import org.jspecify.annotations.Nullable;

/** Reads the entries of PINS, BLOCKAGES and FILLS, each up to its semicolon. */
final class DefShapes {
  private final Lexer in;
  private final DefDraft design;
  private final Definitions library;

  DefShapes(Lexer in, DefDraft design, Definitions library) {
    this.in = in;
    this.design = design;
    this.library = library;
  }

  void port() {
    int entryLine = in.line();
    int entry = in.offset();
    String name = in.name("the name of a pin");
    design.text.ports.put(name, entry);
    String net = name;
    boolean power = false;
    MutableList<Shape> pending = Lists.mutable.empty();
    MutableList<Design.Place> places = Lists.mutable.empty();
    Placement placement = null;
    Span point = null;
    while (in.take("+")) {
      int line = in.line();
      String keyword = in.keyword("an option of a pin");
      switch (keyword) {
        case "NET" -> {
          int start = in.offset();
          net = in.name("the name of a net");
          design.text.portNets.put(name, new Span(start, in.previousEnd()));
        }
        case "USE" -> {
          power = in.is("POWER") || in.is("GROUND");
          in.skipOption();
        }
        case "PORT" -> {
          place(name, pending, placement, point, places);
          placement = null;
        }
        case "LAYER", "POLYGON" -> pending.add(portShape(keyword.equals("POLYGON")));
        case "VIA" -> {
          Library.Via via = library.via(in);
          skipMask();
          double[] at = Points.one(in);
          for (Shape shape : via.allShapes()) {
            library.expand(in, shape.weight());
            pending.add(shape.placed(Placement.NORTH.at(at[0], at[1])));
          }
        }
        case "PLACED", "FIXED", "COVER" -> {
          point = pointAhead(in);
          placement = Orientations.placement(in);
        }
        case "SPECIAL",
            "DIRECTION",
            "NETEXPR",
            "SUPPLYSENSITIVITY",
            "GROUNDSENSITIVITY",
            "UNPLACED",
            "PROPERTY" ->
            in.skipOption();
        default -> {
          if (!keyword.startsWith("ANTENNA")) {
            throw in.unknown(line, keyword, "in pin " + name);
          }
          in.skipOption();
        }
      }
    }
    place(name, pending, placement, point, places);
    Design.Port first = design.ports.exactly(name);
    if (first == null) {
      design.ports.add(name, new Design.Port(name, net, places.toImmutable(), power));
    } else if (first.net().equals(net)) {
      design.ports.replace(
          name, new Design.Port(name, net, first.places().newWithAll(places), first.power()));
    } else {
      throw in.error(Fault.CONFLICT, entryLine, "pin " + name + " is defined for two nets");
    }
  }

  /** Where the next point stands. */
  static Span pointAhead(Lexer in) {
    Lexer.Mark before = in.mark();
    int start = in.offset();
    Points.one(in);
    Span point = new Span(start, in.previousEnd());
    in.reset(before);
    return point;
  }

  private void place(
      String port,
      MutableList<Shape> pending,
      @Nullable Placement at,
      @Nullable Span point,
      List<Design.Place> out) {
    if (at != null && point != null) {
      out.add(
          new Design.Place(
              (long) at.dx(),
              (long) at.dy(),
              pending.collect(shape -> shape.placed(at)).toImmutable()));
      design.text.places.put(port, point);
    }
    pending.clear();
  }

  private void skipMask() {
    if (in.take("MASK")) {
      in.number("a mask number");
    }
  }

  private Shape portShape(boolean polygon) {
    String on = library.layer(in).name();
    skipMask();
    double spacing = in.take("SPACING") ? in.size("a spacing", 1) : Shape.UNSTATED;
    double ruleWidth = in.take("DESIGNRULEWIDTH") ? in.size("a width", 1) : Shape.UNSTATED;
    return new Shape(
        on, polygon ? Points.polygon(in) : Points.rectangle(in), spacing, ruleWidth, false);
  }

  void blockage() {
    int entry = in.offset();
    if (in.take("PLACEMENT")) {
      while (!in.is(";")) {
        in.skip();
      }
      return;
    }
    in.expect("LAYER");
    obstacles("blockage", library.layer(in), entry);
  }

  void fill() {
    int entry = in.offset();
    if (in.take("LAYER")) {
      obstacles("fill", library.layer(in), entry);
      return;
    }
    in.expect("VIA");
    int line = in.line();
    Library.Via via = library.via(in);
    while (in.takeOption("OPC") || in.takeOption("MASK")) {
      if (in.isNumber()) {
        in.skip();
      }
    }
    double[] at = Points.list(in, 1);
    for (int i = 0; i < at.length; i += 2) {
      design.fillVias.add(
          new PlacedVia(via, Placement.NORTH.at(at[i], at[i + 1]), Repeat.ONCE, line));
    }
  }

  private void obstacles(String kind, Layer on, int entry) {
    MutableList<DefText.ShapeText> texts = Lists.mutable.empty();
    MutableList<Wire> outlines = Lists.mutable.empty();
    double spacing = Shape.UNSTATED;
    double ruleWidth = Shape.UNSTATED;
    boolean blocksWires = true;
    boolean signalsOnly = false;
    while (!in.is(";")) {
      int start = in.previousEnd();
      in.take("+");
      int line = in.line();
      String keyword = in.keyword("RECT, POLYGON or an option");
      switch (keyword) {
        case "RECT" -> outlines.add(new Wire(on.name(), Points.rectangle(in), 0, line));
        case "POLYGON" -> outlines.add(new Wire(on.name(), Points.polygon(in), 0, line));
        case "SPACING" -> spacing = in.size("a spacing", 1);
        case "DESIGNRULEWIDTH" -> ruleWidth = in.size("a width", 1);
        case "SLOTS", "FILLS" -> blocksWires = false;
        case "EXCEPTPGNET" -> signalsOnly = true;
        case "COMPONENT", "MASK" -> in.name("a value");
        default -> {
          if (!keyword.equals("PUSHDOWN") && !keyword.equals("OPC")) {
            throw in.unknown(line, keyword, "in a " + kind);
          }
        }
      }
      if (outlines.size() > texts.size()) {
        texts.add(new DefText.ShapeText(new Span(start, in.previousEnd()), entry));
      }
    }
    if (blocksWires) {
      design.text.obstacles.addAll(texts);
      for (Wire one : outlines) {
        Shape shape = new Shape(on.name(), one.outline(), spacing, ruleWidth, signalsOnly);
        design.obstacles.add(new Design.Obstacle(kind.equals("fill"), shape, one.line()));
      }
    }
  }
}
