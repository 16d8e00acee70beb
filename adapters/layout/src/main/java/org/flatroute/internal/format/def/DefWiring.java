package org.flatroute.internal.format.def;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.ImmutableMap;
import org.flatroute.Point;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Library.NetRule;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.NetPath.PlacedVia;
import org.flatroute.internal.design.NetPath.Wire;
import org.flatroute.internal.design.Repeat;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.format.def.DefDraft.NetDraft;
import org.flatroute.internal.format.def.DefText.Span;
import org.flatroute.internal.format.lef.Definitions;
import org.flatroute.internal.format.syntax.Lexer;
import org.flatroute.internal.format.syntax.Orientations;
import org.flatroute.internal.format.syntax.Points;
import org.flatroute.internal.geometry.Outlines;
import org.flatroute.internal.geometry.Placement;
import org.flatroute.internal.geometry.Strokes;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Reads regular and special wiring into the paths of a net, and records where they stand. */
final class DefWiring {
  private static final int MAX_STYLE_CORNERS = 64;
  private static final Set<String> RAILS = Set.of("RING", "PADRING", "BLOCKRING", "STRIPE");

  private final Lexer in;
  private final Definitions library;
  private final Map<Integer, double[]> styles = new HashMap<>();

  DefWiring(Lexer in, Definitions library) {
    this.in = in;
    this.library = library;
  }

  /** Whether a SHAPE marks wiring that feeds a supply to whatever ends on it. */
  static boolean isRail(String shape) {
    return RAILS.contains(shape.toUpperCase(Locale.ROOT));
  }

  /** An entry of STYLES. */
  void style() {
    in.expect("STYLE");
    int number = in.integer("a style number", 0);
    double[] pen = Points.list(in, 3);
    if (pen.length > 2 * MAX_STYLE_CORNERS) {
      throw in.error(
          Fault.LIMIT, "a style has more than the limit of " + MAX_STYLE_CORNERS + " corners");
    }
    styles.put(number, pen);
  }

  /** The name of a non-default rule; DEFAULT stands for the layers' own. */
  ImmutableMap<String, NetRule> rule() {
    return library.rules.find(in.peek()) == null && in.take("DEFAULT")
        ? Maps.immutable.empty()
        : library.rule(in);
  }

  /** The rest of a special RECT or POLYGON. Here and below, the statement begins at the start. */
  void shape(NetDraft net, boolean polygon, boolean fixed, boolean rail, int start) {
    int line = in.line();
    Layer on = library.layer(in);
    if (in.takeOption("MASK")) {
      in.number("a mask number");
    }
    Wire wire = new Wire(on.name(), polygon ? Points.polygon(in) : Points.rectangle(in), 0, line);
    single(
        net,
        new NetPath(
            net.paths.size(), Lists.immutable.with(wire), Lists.immutable.empty(), fixed, rail),
        start);
  }

  /** The rest of a special VIA. */
  void vias(NetDraft net, boolean fixed, int start) {
    int line = in.line();
    Library.Via via = library.via(in);
    if (in.takeOption("MASK")) {
      in.number("a mask number");
    }
    Placement turn = Orientations.optional(in);
    double[] at = Points.list(in, 1);
    MutableList<PlacedVia> vias = Lists.mutable.empty();
    for (int i = 0; i < at.length; i += 2) {
      vias.add(new PlacedVia(via, turn.at(at[i], at[i + 1]), Repeat.ONCE, line));
    }
    single(
        net,
        new NetPath(net.paths.size(), Lists.immutable.empty(), vias.toImmutable(), fixed, false),
        start);
  }

  private void single(NetDraft net, NetPath path, int start) {
    Span text = new Span(start, in.previousEnd());
    net.paths.add(path);
    net.text.statements.add(
        new DefText.Statement(
            start, List.of(new DefText.PathText(path.id(), text, text, List.of()))));
  }

  /** Paths joined by NEW. */
  void paths(
      NetDraft net, boolean special, ImmutableMap<String, NetRule> rule, boolean fixed, int start) {
    MutableList<DefText.PathText> paths = Lists.mutable.empty();
    do {
      paths.add(new Path(net, special, rule).read(fixed));
    } while (in.take("NEW"));
    if (!fixed) {
      net.text.statements.add(new DefText.Statement(start, paths));
    }
  }

  /** One path. A piece is drawn when the next is known, since a corner lengthens both. */
  private final class Path {
    private final NetDraft net;
    private final boolean special;
    private final int start = in.offset();
    private final MutableList<Wire> wires = Lists.mutable.empty();
    private final MutableList<PlacedVia> vias = Lists.mutable.empty();
    private ImmutableMap<String, NetRule> rule;
    private Layer on;
    private double specialWidth;
    private double @Nullable [] pen;
    private double x;
    private double y;
    private double extension;
    private boolean rail;
    private boolean pending;
    private double fromX;
    private double fromY;
    private double fromExtension;
    private int line;

    private boolean fromStated;

    Path(NetDraft net, boolean special, ImmutableMap<String, NetRule> rule) {
      this.net = net;
      this.special = special;
      this.rule = rule;
      this.on = library.layer(in);
    }

    /** Gives the net the path. */
    DefText.PathText read(boolean fixed) {
      int headerStart = in.previousEnd();
      header();
      Span header = new Span(headerStart, in.previousEnd());
      MutableList<DefText.Run> runs = Lists.mutable.empty();
      int runStart = header.end();
      boolean wired = false;
      in.expect("(");
      x = Points.coordinate(in);
      y = Points.coordinate(in);
      extension = extensionAndBracket();
      while (!in.is("NEW") && !in.is("+") && !in.is(";") && !startsSubnetWiring()) {
        int before = in.previousEnd();
        if (in.take("MASK")) {
          in.number("a mask number");
        }
        if (in.is("(")) {
          point(true);
        } else if (in.take("VIRTUAL")) {
          point(false);
        } else if (in.take("RECT")) {
          patch();
        } else if (in.is("-") || in.is("END") || in.atEnd()) {
          throw in.expected("\";\"");
        } else {
          if (wired) {
            runs.add(
                new DefText.Run(
                    on.name(), new Span(runStart, before), new Coordinate(x, y), vias.isEmpty()));
          }
          via();
          runStart = in.previousEnd();
          wired = false;
          continue;
        }
        wired = true;
      }
      draw(endExtension());
      if (wired && vias.notEmpty()) {
        runs.add(new DefText.Run(on.name(), new Span(runStart, in.previousEnd()), null, false));
      }
      int id = net.paths.size();
      net.paths.add(new NetPath(id, wires.toImmutable(), vias.toImmutable(), fixed, rail));
      return new DefText.PathText(
          id, new Span(start, in.previousEnd()), header, runs.toImmutable().castToList());
    }

    private NetRule ruleHere() {
      return rule.getIfAbsentValue(on.name(), NetRule.NONE);
    }

    private Wire wire(double[] outline, double width) {
      return new Wire(on.name(), outline, width, line);
    }

    private boolean startsSubnetWiring() {
      return in.is("ROUTED") || in.is("FIXED") || in.is("COVER") || in.is("NOSHIELD");
    }

    private void header() {
      if (special) {
        specialWidth = in.size("a wire width", 1);
      }
      while (!in.is("(")) {
        in.take("+");
        if (in.take("STYLE")) {
          int styleLine = in.line();
          int number = in.integer("a style number", 0);
          pen = styles.get(number);
          if (pen == null) {
            throw in.error(
                Fault.UNDEFINED, styleLine, "there is no STYLE " + number + " in STYLES");
          }
        } else if (in.take("SHAPE")) {
          rail = isRail(in.name("a value"));
        } else if (in.take("MASK")) {
          in.name("a value");
        } else if (in.take("TAPERRULE")) {
          rule = rule();
        } else if (in.take("TAPER")) {
          rule = Maps.immutable.empty();
        } else {
          throw in.expected("\"(\" to start the wire's points");
        }
      }
    }

    private double extensionAndBracket() {
      double value = in.isNumber() ? in.size("an extension", 1) : Shape.UNSTATED;
      in.expect(")");
      return value;
    }

    private double width() {
      if (special) {
        return specialWidth;
      }
      return ruleHere().width() > 0 ? ruleHere().width() : on.widths().usual();
    }

    private double endExtension() {
      if (extension != Shape.UNSTATED) {
        return extension;
      }
      return special ? 0 : width() / 2;
    }

    /** A regular wire's width may depend on its direction; its extension does not. */
    private double drawnWidth() {
      if (special) {
        return specialWidth;
      }
      if (fromX == x || fromY == y) {
        return fromX == x && fromY == y ? width() : on.widths().drawn(width(), fromY == y);
      }
      double diagonal =
          ruleHere().width() > 0 ? ruleHere().diagonalWidth() : on.widths().diagonal();
      return diagonal > 0 ? diagonal : width();
    }

    private void point(boolean wired) {
      int pointLine = in.line();
      in.expect("(");
      double toX = in.take("*") ? x : Points.coordinate(in);
      double toY = in.take("*") ? y : Points.coordinate(in);
      double toExtension = extensionAndBracket();
      boolean corner = wired && pending && (fromX == x || fromY == y) && (toX == x || toY == y);
      boolean straightOn = (fromX == x && toX == x) || (fromY == y && toY == y);
      double here = endExtension();
      if (wired && pending) {
        here = Math.max(extension, corner && !special ? width() / 2 : 0);
      }
      if (corner && special && !straightOn && pen == null && here < width() / 2) {
        specialCorner(toX, toY);
      }
      draw(here);
      pending = wired;
      fromX = x;
      fromY = y;
      fromExtension = here;
      fromStated = extension != Shape.UNSTATED;
      line = pointLine;
      x = toX;
      y = toY;
      extension = toExtension;
    }

    /**
     * Both pieces end flush at the corner of a special wire. The outer quarter of the corner is a
     * fringe, and the other three are one shape, which joins the pieces at their full width.
     */
    private void specialCorner(double toX, double toY) {
      double half = width() / 2;
      double outX = half * Math.signum(Math.signum(x - fromX) + Math.signum(x - toX));
      double outY = half * Math.signum(Math.signum(y - fromY) + Math.signum(y - toY));
      wires.add(
          new Wire(on.name(), Outlines.box(x, y, x + outX, y + outY), width(), line, true, null));
      double innerX = x - Math.signum(outX) * Math.min(half, Math.abs(fromX - toX));
      double innerY = y - Math.signum(outY) * Math.min(half, Math.abs(fromY - toY));
      double[] elbow = {
        x, y, x + outX, y, x + outX, innerY, innerX, innerY, innerX, y + outY, x, y + outY
      };
      wires.add(wire(elbow, width()));
    }

    private void draw(double toExtension) {
      if (pending && pen != null) {
        library.expand(in, pen.length / 16);
        wires.add(wire(Outlines.swept(pen, fromX, fromY, x, y), drawnWidth()));
      } else if (pending && drawnWidth() > 0) {
        double width = drawnWidth();
        double[] outline = Outlines.piece(fromX, fromY, x, y, width, fromExtension, toExtension);
        Strokes.Stroke stroke =
            new Strokes.Stroke(new Point((int) fromX, (int) fromY), new Point((int) x, (int) y));
        wires.add(new Wire(on.name(), outline, width, line, false, stroke));
        addViaEnds(width);
      }
      pending = false;
    }

    /** The layer's extension holds at a via, which another path of the net may place. */
    private void addViaEnds(double width) {
      double reach = ruleHere().extension() > 0 ? ruleHere().extension() : on.extension();
      if (special || reach <= width() / 2 || (fromX != x && fromY != y)) {
        return;
      }
      if (!fromStated) {
        addViaEnd(fromX, fromY, Outlines.piece(fromX, fromY, x, y, width, reach, 0), width);
      }
      if (extension == Shape.UNSTATED) {
        addViaEnd(x, y, Outlines.piece(fromX, fromY, x, y, width, 0, reach), width);
      }
    }

    private void addViaEnd(double atX, double atY, double[] outline, double width) {
      net.viaEnds.add(
          new DefDraft.ViaEnd(net.paths.size(), new Coordinate(atX, atY), wire(outline, width)));
    }

    private void patch() {
      int patchLine = in.line();
      in.expect("(");
      double[] outline =
          Outlines.box(
              x + Points.coordinate(in),
              y + Points.coordinate(in),
              x + Points.coordinate(in),
              y + Points.coordinate(in));
      in.expect(")");
      wires.add(new Wire(on.name(), outline, 0, patchLine));
    }

    /** The path goes on from a via on the via's other layer. */
    private void via() {
      draw(endExtension());
      int viaLine = in.line();
      Library.Via via = library.via(in);
      Placement placement = Orientations.optional(in).at(x, y);
      vias.add(new PlacedVia(via, placement, Points.repeat(in, 1), viaLine));
      Layer other = Library.otherLayer(library.layers, via, on);
      if (other != null) {
        on = other;
      } else if (in.is("(") && !via.hasMetalOn(on.name())) {
        throw in.error(
            Fault.CONFLICT, viaLine, "via " + via.name() + " does not lead on from " + on.name());
      }
      extension = Shape.UNSTATED;
    }
  }
}
