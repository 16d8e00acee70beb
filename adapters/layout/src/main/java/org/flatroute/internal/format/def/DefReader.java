package org.flatroute.internal.format.def;

import java.util.HashSet;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.flatroute.InputException;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.design.Layer;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.Library.Macro;
import org.flatroute.internal.design.Library.NetRule;
import org.flatroute.internal.design.Shape;
import org.flatroute.internal.format.def.DefDraft.NetDraft;
import org.flatroute.internal.format.def.DefText.Span;
import org.flatroute.internal.format.lef.Definitions;
import org.flatroute.internal.format.lef.GeneratedVia;
import org.flatroute.internal.format.lef.LefReader;
import org.flatroute.internal.format.syntax.Lexer;
import org.flatroute.internal.format.syntax.Orientations;
import org.flatroute.internal.format.syntax.Points;
import org.flatroute.internal.format.syntax.SourceText;
import org.flatroute.internal.geometry.Outlines;
import org.flatroute.internal.geometry.Placement;

/** Reads a DEF file. Sections may repeat and their counts may be wrong. */
final class DefReader {
  private static final int MAX_UNITS = 1_000_000;
  private static final double CASE_SENSITIVE_SINCE = 5.6;
  private static final Set<String> SKIPPED_STATEMENTS =
      Set.of(
          "DIVIDERCHAR",
          "BUSBITCHARS",
          "TECHNOLOGY",
          "UNITS",
          "ROW",
          "TRACKS",
          "GCELLGRID",
          "COMPONENTMASKSHIFT",
          "ARRAY",
          "FLOORPLAN",
          "SITE",
          "CANPLACE",
          "CANNOTOCCUPY");
  private static final Set<String> SKIPPED_SECTIONS =
      Set.of(
          "PROPERTYDEFINITIONS",
          "REGIONS",
          "SLOTS",
          "SCANCHAINS",
          "GROUPS",
          "IOTIMINGS",
          "CONSTRAINTS",
          "ASSERTIONS",
          "FLOORPLANCONSTRAINTS",
          "TIMINGDISABLES",
          "PARTITIONS",
          "DEFAULTCAP");
  private static final Set<String> SECTIONS =
      Set.of(
          "VIAS",
          "STYLES",
          "NONDEFAULTRULES",
          "COMPONENTS",
          "PINS",
          "PINPROPERTIES",
          "BLOCKAGES",
          "FILLS",
          "SPECIALNETS",
          "NETS");

  private static final Set<String> AFTER_SPECIAL_NETS = Set.of("NETS", "SCANCHAINS", "GROUPS");

  private static final Set<String> AFTER_COMPONENTS =
      Set.of(
          "PINS",
          "PINPROPERTIES",
          "BLOCKAGES",
          "SLOTS",
          "FILLS",
          "SPECIALNETS",
          "NETS",
          "SCANCHAINS",
          "GROUPS");

  private final Lexer in;
  private final Definitions library;
  private final DefDraft design = new DefDraft();
  private final DefShapes shapes;
  private final DefWiring wiring;
  private final DefNets nets;

  private DefReader(Lexer in, Definitions library) {
    this.in = in;
    this.library = library;
    this.shapes = new DefShapes(in, design, library);
    this.wiring = new DefWiring(in, library);
    this.nets = new DefNets(in, design, library, wiring);
  }

  /** The database units in a micron, which the LEF files are read in. */
  static int units(Lexer in) {
    while (!in.atEnd()) {
      if (in.take("UNITS") && in.take("DISTANCE")) {
        in.expect("MICRONS");
        int line = in.line();
        int units = in.integer("a positive whole number of units", 1);
        if (units > MAX_UNITS) {
          throw in.error(
              Fault.LIMIT, line, "more units in a micron than the limit of " + MAX_UNITS);
        }
        return units;
      }
      if (!skipFreeText(in)) {
        in.skip();
      }
    }
    throw in.error(Fault.MISSING, "expected \"UNITS DISTANCE MICRONS n ;\" in a DEF file");
  }

  private static boolean skipFreeText(Lexer in) {
    boolean history = in.is("HISTORY");
    if (history || in.is("BEGINEXT")) {
      in.skipText(history ? ";" : "ENDEXT");
      return true;
    }
    return false;
  }

  /** Reads the design; its vias and rules join the library. */
  static DefFile read(SourceText source, Definitions library) {
    Lexer in = source.lexer("DEF");
    DefReader reader = new DefReader(in, library);
    while (!in.is("END")) {
      if (!skipFreeText(in) && !in.take(";")) {
        reader.statement();
      }
    }
    if (reader.design.text.specialNetsPlace < 0) {
      reader.design.text.specialNetsPlace = in.offset();
    }
    if (reader.design.text.componentsPlace < 0) {
      reader.design.text.componentsPlace = in.offset();
    }
    in.expect("END");
    in.expect("DESIGN");
    Design.Die die = reader.design.die;
    if (die == null) {
      throw in.error(Fault.MISSING, "expected a DIEAREA before END DESIGN");
    }
    reader.addNetsOfPorts();
    return new DefFile(
        source, reader.design.design(source.name(), library.library(), die), reader.design.text);
  }

  /** Top-level pins that name one net are joined, even if it has no entry. */
  private void addNetsOfPorts() {
    Set<String> named = new HashSet<>();
    for (Design.Port port : design.ports.values()) {
      String key = design.netKey(port.net());
      if (!named.add(key)) {
        design.nets.add(key, new NetDraft(port.net()));
      }
    }
    for (Design.Port port : design.ports.values()) {
      NetDraft net = design.nets.exactly(design.netKey(port.net()));
      if (net != null) {
        net.power |= port.power();
      }
    }
  }

  private void statement() {
    int line = in.line();
    int offset = in.offset();
    String keyword = in.keyword("a DEF statement or \"END DESIGN\"");
    switch (keyword) {
      case "DESIGN" -> {
        design.name = in.name("the design's name");
        in.expect(";");
      }
      case "NAMESCASESENSITIVE" -> {
        library.spelling.ignoreCase |= in.is("OFF");
        design.spelling.ignoreCase = in.is("OFF");
        in.skipStatement();
      }
      case "VERSION" -> {
        // From 5.6 on names keep their case, whatever an older LEF says.
        if (in.isNumber() && in.number("a version") < CASE_SENSITIVE_SINCE) {
          design.spelling.ignoreCase = library.spelling.ignoreCase;
        }
        in.skipStatement();
      }
      case "DIEAREA" -> {
        int start = in.previousEnd();
        double[] p = Points.list(in, 2);
        design.text.die = new Span(start, in.previousEnd());
        design.die =
            new Design.Die(
                p.length == 4 ? Outlines.box(p[0], p[1], p[2], p[3]) : Points.untangled(in, p),
                line);
        in.expect(";");
      }
      default -> {
        if (AFTER_SPECIAL_NETS.contains(keyword) && design.text.specialNetsPlace < 0) {
          design.text.specialNetsPlace = offset;
        }
        if (AFTER_COMPONENTS.contains(keyword) && design.text.componentsPlace < 0) {
          design.text.componentsPlace = offset;
        }
        if (SECTIONS.contains(keyword)) {
          section(keyword);
        } else if (SKIPPED_SECTIONS.contains(keyword)) {
          skipSection(keyword);
        } else if (SKIPPED_STATEMENTS.contains(keyword)) {
          in.skipStatement();
        } else {
          throw in.unknown(line, keyword, "at the top level");
        }
      }
    }
  }

  private void skipSection(String keyword) {
    int line = in.line();
    while (!in.atEnd()) {
      if (!in.take("END")) {
        in.skip();
      } else if (in.take(keyword)) {
        return;
      }
    }
    throw in.error(Fault.SYNTAX, line, "expected \"END " + keyword + "\" to close this section");
  }

  private void section(String keyword) {
    int countStart = in.offset();
    in.integer("the number of entries", 0);
    int countEnd = in.previousEnd();
    in.expect(";");
    int entries = 0;
    while (!in.is("END")) {
      if (skipFreeText(in) || in.take(";")) {
        continue;
      }
      int before = in.previousEnd();
      if (!in.take("-")) {
        throw in.expected("\"-\" or \"END " + keyword + "\"");
      }
      int first = in.offset();
      switch (keyword) {
        case "VIAS" -> via();
        case "STYLES" -> wiring.style();
        case "NONDEFAULTRULES" -> rule();
        case "COMPONENTS" -> component();
        case "PINS" -> shapes.port();
        case "PINPROPERTIES" -> pinProperties();
        case "BLOCKAGES" -> shapes.blockage();
        case "FILLS" -> shapes.fill();
        default -> nets.net(keyword.equals("SPECIALNETS"));
      }
      in.expect(";");
      design.text.entries.put(
          first, new DefText.Entry(countStart, new Span(before, in.previousEnd())));
      entries++;
    }
    DefText.Section section =
        new DefText.Section(new Span(countStart, countEnd), entries, in.offset());
    design.text.sections.put(countStart, section);
    design.text.last.put(keyword, section);
    in.expect("END");
    in.expect(keyword);
  }

  private void via() {
    String name = in.name("the name of a via");
    MutableList<Shape> metal = Lists.mutable.empty();
    GeneratedVia generated = new GeneratedVia(library, 1);
    while (in.take("+")) {
      int line = in.line();
      String keyword = in.keyword("an option of a via");
      if (keyword.equals("RECT") || keyword.equals("POLYGON")) {
        String on = library.layer(in).name();
        if (in.takeOption("MASK") || in.take("MASK")) {
          in.number("a mask number");
        }
        metal.add(
            new Shape(on, keyword.equals("RECT") ? Points.rectangle(in) : Points.polygon(in)));
      } else if (keyword.equals("PATTERNNAME")) {
        in.skipOption();
      } else if (!generated.read(keyword, in)) {
        throw in.unknown(line, keyword, "in via " + name);
      }
    }
    generated.addMetal(in, metal);
    library.redefineVia(in, name, metal);
  }

  private void rule() {
    String name = in.name("the name of a rule");
    MutableMap<String, NetRule> rule = Maps.mutable.empty();
    while (in.take("+")) {
      int line = in.line();
      String keyword = in.keyword("an option of a rule");
      switch (keyword) {
        case "LAYER" -> {
          Layer on = library.layer(in);
          in.expect("WIDTH");
          double width = in.size("a width", 1);
          double diagonal = in.take("DIAGWIDTH") ? in.size("a width", 1) : 0;
          double spacing = in.take("SPACING") ? in.size("a spacing", 1) : 0;
          double extension = in.take("WIREEXT") ? in.size("a length", 1) : 0;
          rule.put(on.name(), new NetRule(width, diagonal, spacing, extension));
        }
        case "HARDSPACING", "VIA", "VIARULE", "MINCUTS", "PROPERTY" -> in.skipOption();
        default -> throw in.unknown(line, keyword, "in rule " + name);
      }
    }
    library.rules.replace(name, rule.toImmutable());
  }

  private void component() {
    int entryLine = in.line();
    int first = in.offset();
    String name = in.name("the name of a component");
    design.text.components.put(name, first);
    String macroName = in.name("the name of a macro");
    // Before 5.6 the names of nets could follow.
    while (!in.is("+") && !in.is(";") && !in.is("-") && !in.is("(")) {
      in.skip();
    }
    Placement placement = null;
    while (in.take("+")) {
      int line = in.line();
      String keyword = in.keyword("an option of a component");
      switch (keyword) {
        case "PLACED", "FIXED", "COVER" -> {
          design.text.placements.put(name, DefShapes.pointAhead(in));
          placement = Orientations.placement(in);
        }
        case "ROUTEHALO" -> routeHalo(name, line);
        case "UNPLACED",
            "SOURCE",
            "EEQMASTER",
            "GENERATE",
            "FOREIGN",
            "WEIGHT",
            "REGION",
            "HALO",
            "MASKSHIFT",
            "PROPERTY" ->
            in.skipOption();
        default -> throw in.unknown(line, keyword, "in component " + name);
      }
    }
    Macro macro = library.macros.find(macroName);
    if (placement != null) {
      if (macro == null) {
        throw in.error(Fault.UNDEFINED, entryLine, library.macros.missing("macro", macroName));
      }
      InputException refusal = library.refusals.get(macro.name());
      if (refusal != null) {
        throw refusal;
      }
      Library.Frame frame = macro.frame();
      if (frame.width() + frame.height() == 0 && (placement.xx() != 1 || placement.yy() != 1)) {
        throw in.error(
            Fault.MISSING,
            entryLine,
            "macro " + macro.name() + " has no SIZE, so it cannot be turned");
      }
      placement = placement.ofBox(frame.width(), frame.height());
    }
    if (!design.components.add(name, new Design.Component(name, macro, placement))) {
      throw in.error(Fault.CONFLICT, entryLine, "component " + name + " is defined twice");
    }
  }

  private void routeHalo(String component, int line) {
    double distance = in.size("a distance", 1);
    int lowest = library.layer(in).index();
    int highest = library.layer(in).index();
    if (distance > 0) {
      design.halos.add(new Design.Halo(component, lowest, highest, line));
    }
  }

  private void pinProperties() {
    int line = in.line();
    Design.Connection pin =
        new Design.Connection(in.name("a component or PIN"), in.name("the name of a pin"), line);
    while (in.takeOption("PROPERTY")) {
      while (!in.is("+") && !in.is(";")) {
        boolean ours = in.keyword("a property's name").equals(LefReader.ROUTE_PROPERTY);
        String value = in.value("a property's value");
        if (ours) {
          design.routeFlags.add(new Design.RouteFlag(pin, LefReader.isTrue(in, line, value)));
        }
      }
    }
  }
}
