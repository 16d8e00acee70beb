package org.flatroute.internal.format.def;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.Design.Net;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.NetPath;
import org.flatroute.internal.design.NetPath.Wire;
import org.flatroute.internal.format.def.DefText.Span;
import org.flatroute.internal.format.syntax.Lexer;
import org.flatroute.internal.format.syntax.SourceText;
import org.flatroute.internal.format.syntax.SourceText.Edit;
import org.flatroute.internal.geometry.Placement;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The changes to a DEF's text that turn its design into an edited one. New wiring goes at the end
 * of the net's entry in SPECIALNETS. A net that is only in NETS stays there and gains an entry, and
 * a file without the section gains one.
 */
final class DefEdits {
  private final Design original;
  private final DefText text;
  private final Lexer words;
  private final String newline;
  private final MutableList<Edit> edits = Lists.mutable.empty();
  private final MutableList<String> entries = Lists.mutable.empty();

  /** By section: how many entries it gains. */
  private final Map<DefText.Section, Integer> gains = new HashMap<>();

  DefEdits(SourceText source, Design original, DefText text) {
    this.original = original;
    this.text = text;
    this.words = source.lexer("DEF");
    this.newline = source.newline();
  }

  /** In the order of the text. */
  MutableList<Edit> toward(Design edited) {
    if (!Arrays.equals(edited.die().outline(), original.die().outline())) {
      replace(text.die, PathWords.outline(edited.die().outline()));
    }
    components(edited);
    for (Design.Port before : original.ports().values()) {
      Design.Port port = edited.ports().exactly(before.name());
      if (port == null) {
        text.ports.get(before.name()).each(this::removeEntry);
      } else {
        port(before, port);
      }
    }
    obstacles(edited);
    original
        .nets()
        .values()
        .reject(net -> goesOn(net, edited.findNet(net.name())))
        .flatCollect(net -> text.netEntries.get(net.name()))
        .each(this::removeEntry);
    for (Net net : edited.nets().values()) {
      Net before = original.findNet(net.name());
      if (before != null && goesOn(before, net)) {
        net(before, net);
      } else {
        entries.add(PrintedDef.net(net, newline));
      }
    }
    add("SPECIALNETS", entries, text.specialNetsPlace);
    gains.forEach(
        (section, gain) -> replace(section.count(), Integer.toString(section.entries() + gain)));
    return edits.sortThis(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
  }

  /** Whether the net is the same one, and not another that has taken its name. */
  private static boolean goesOn(Net before, @Nullable Net net) {
    return net != null
        && net.use() == before.use()
        && (before.paths() == net.paths()
            || before.paths().isEmpty()
            || net.paths().toSet().containsAllIterable(before.paths().select(NetPath::stays)));
  }

  private void add(String keyword, MutableList<String> added, int place) {
    DefText.Section section = text.last.get(keyword);
    String lines = added.collect(entry -> "    - " + entry + " ;" + newline).makeString("");
    if (added.notEmpty() && section != null) {
      gains.merge(section, added.size(), Integer::sum);
      insert(section.end(), lines);
    } else if (added.notEmpty()) {
      insert(
          place,
          keyword + " " + added.size() + " ;" + newline + lines + "END " + keyword + newline);
    }
  }

  private void removeEntry(int first) {
    DefText.Entry entry = text.entries.get(first);
    gains.merge(text.sections.get(entry.section()), -1, Integer::sum);
    replace(entry.text(), "");
  }

  private void components(Design edited) {
    if (edited.components() == original.components()) {
      return;
    }
    MutableList<String> added = Lists.mutable.empty();
    for (Design.Component before : original.components().values()) {
      if (!goesOn(before, edited.components().exactly(before.name()))) {
        text.components.get(before.name()).each(this::removeEntry);
      }
    }
    for (Design.Component cell : edited.components().values()) {
      Design.Component before = original.components().exactly(cell.name());
      if (before == null || !goesOn(before, cell)) {
        added.add(PrintedDef.component(cell));
      } else if (!Objects.equals(before.placement(), cell.placement())) {
        move(cell);
      }
    }
    add("COMPONENTS", added, text.componentsPlace);
  }

  private static boolean goesOn(Design.Component before, Design.@Nullable Component cell) {
    if (cell == null || cell.macro() != before.macro()) {
      return false;
    }
    Placement old = before.placement();
    Placement now = cell.placement();
    return old == null || now == null ? old == now : old.at(now.dx(), now.dy()).equals(now);
  }

  /** A DEF gives the lower left corner of the turned cell. */
  private void move(Design.Component cell) {
    Placement at = Objects.requireNonNull(cell.placement());
    Library.Frame frame = Objects.requireNonNull(cell.macro()).frame();
    Placement corner = at.at(0, 0).ofBox(frame.width(), frame.height());
    replace(
        Objects.requireNonNull(text.placements.get(cell.name())),
        PathWords.point(at.dx() - corner.dx(), at.dy() - corner.dy()).trim());
  }

  /** The obstacles of one line move or go together. */
  private void obstacles(Design edited) {
    MutableListMultimap<String, Design.Obstacle> left =
        edited.limits().obstacles().toList().groupBy(Design.Obstacle::label);
    MutableList<DefText.ShapeText> gone = Lists.mutable.empty();
    IntHashSet lasting = new IntHashSet();
    ObjectIntHashMap<String> seen = new ObjectIntHashMap<>();
    original
        .limits()
        .obstacles()
        .forEachWithIndex(
            (before, i) -> {
              DefText.ShapeText place = text.obstacles.get(i);
              MutableList<Design.Obstacle> line = left.get(before.label());
              if (line.isEmpty()) {
                gone.add(place);
                return;
              }
              lasting.add(place.entry());
              double[] outline = line.get(seen.addToValue(before.label(), 1) - 1).shape().outline();
              if (!Arrays.equals(outline, before.shape().outline())) {
                replace(
                    place.text(),
                    (PathWords.isBox(outline) ? " RECT" : " POLYGON") + PathWords.outline(outline));
              }
            });
    gone.select(shape -> lasting.contains(shape.entry())).each(shape -> replace(shape.text(), ""));
    gone.collect(DefText.ShapeText::entry)
        .distinct()
        .reject(lasting::contains)
        .each(this::removeEntry);
  }

  private void port(Design.Port old, Design.Port port) {
    if (!port.net().equals(old.net())) {
      text.portNets.get(port.name()).each(name -> replace(name, port.net()));
    }
    ImmutableList<Design.Place> before = old.places();
    port.places()
        .forEachWithIndex(
            (place, i) -> {
              if (place.x() != before.get(i).x() || place.y() != before.get(i).y()) {
                replace(
                    text.places.get(port.name()).get(i),
                    PathWords.point((double) place.x(), (double) place.y()).trim());
              }
            });
  }

  private void net(Net before, Net net) {
    DefText.NetText entry = Objects.requireNonNull(text.nets.get(net.name()));
    String added = "";
    if (net.connections().size() == before.connections().size()) {
      net.connections()
          .forEachWithIndex(
              (pin, i) -> {
                if (!pin.equals(before.connections().get(i))) {
                  replace(entry.connections.get(i), pin.component() + " " + pin.pin());
                }
              });
    } else {
      Set<Design.Connection> kept = net.connections().toSet();
      before
          .connections()
          .forEachWithIndex(
              (pin, i) -> {
                if (!kept.contains(pin)) {
                  replace(entry.brackets.get(i), "");
                }
              });
      added =
          PrintedDef.connections(net.connections().reject(before.connections().toSet()::contains));
    }
    if (!added.isEmpty() && entry.nameEnd >= 0) {
      insert(entry.nameEnd, added);
      added = "";
    }
    if (entry.statements.notEmpty()) {
      Map<Integer, NetPath> old = before.paths().toMap(NetPath::id, path -> path);
      Map<Integer, NetPath> left = net.paths().toMap(NetPath::id, path -> path);
      entry.statements.each(statement -> statement(statement, old, left));
    }
    String wiring = PathWords.of(net.paths(), newline);
    if (!wiring.isEmpty() && entry.specialEnd >= 0) {
      insert(entry.specialEnd, wiring);
    } else if (!added.isEmpty()) {
      entries.add(PrintedDef.net(net, newline));
    } else if (!wiring.isEmpty()) {
      entries.add(net.name() + wiring);
    }
  }

  /** A path that is gone leaves the text, and so does its NEW; with the last goes the keyword. */
  private void statement(
      DefText.Statement statement, Map<Integer, NetPath> old, Map<Integer, NetPath> left) {
    int first = statement.paths().get(0).text().start();
    int previous = first;
    boolean anyStays = false;
    for (DefText.PathText path : statement.paths()) {
      NetPath stays = left.get(path.id());
      if (stays == null && anyStays) {
        replace(new Span(previous, path.text().end()), "");
      } else if (stays != null && !anyStays && path.text().start() > first) {
        replace(new Span(first, path.text().start()), "");
      }
      if (stays != null && stays != old.get(path.id())) {
        runs(
            path,
            Objects.requireNonNull(old.get(path.id()))
                .wires()
                .collect(Wire::layer)
                .newWithoutAll(stays.wires().collect(Wire::layer)));
      }
      anyStays |= stays != null;
      previous = path.text().end();
    }
    if (!anyStays) {
      replace(new Span(statement.start(), previous), "");
    }
  }

  /** Where a run that is gone led to a via, the path starts anew at that via. */
  private void runs(DefText.PathText path, ImmutableList<String> goneFrom) {
    for (DefText.Run run : path.runs()) {
      Coordinate via = run.via();
      if (goneFrom.contains(run.layer())) {
        String header =
            run.first()
                ? ""
                : " NEW " + run.layer() + words.text(path.header().start(), path.header().end());
        replace(run.text(), via == null ? "" : header + PathWords.point(via.x, via.y));
      }
    }
  }

  private void insert(int at, String added) {
    edits.add(new Edit(at, at, added));
  }

  private void replace(Span span, String with) {
    edits.add(new Edit(span.start(), span.end(), with));
  }
}
