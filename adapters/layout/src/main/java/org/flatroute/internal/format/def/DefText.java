package org.flatroute.internal.format.def;

import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.factory.Maps;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.api.map.MutableMap;
import org.eclipse.collections.api.multimap.list.MutableListMultimap;
import org.eclipse.collections.impl.factory.Multimaps;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Where the parts of a design that can be edited stand in its DEF. Only the reader fills it. */
final class DefText {
  /** From one offset up to another. */
  record Span(int start, int end) {}

  /** A section: its count, and the offset after its last entry. */
  record Section(Span count, int entries, int end) {}

  /**
   * The wires of a path between two vias.
   *
   * @param via where the via after them stands, or null if there is none
   * @param first whether the path starts with them
   */
  record Run(String layer, Span text, @Nullable Coordinate via, boolean first) {}

  /** A path or shape, by its id; its header is its width and options. */
  record PathText(int id, Span text, Span header, List<Run> runs) {}

  /** Paths joined by NEW, or one shape; the statement's keyword stands after {@code start}. */
  record Statement(int start, List<PathText> paths) {}

  /** An entry of a section, from the end of the word before it to its semicolon. */
  record Entry(int section, Span text) {}

  /** The keyword and points of a blockage's or fill's shape, and the start of its entry. */
  record ShapeText(Span text, int entry) {}

  /** The entries of one net. */
  static final class NetText {
    /** The two names of each connection. */
    final MutableList<Span> connections = Lists.mutable.empty();

    /** The same with their brackets. */
    final MutableList<Span> brackets = Lists.mutable.empty();

    /** The offset after its name in its first entry, or -1 if it has none. */
    int nameEnd = -1;

    /** The wiring that is not marked to stay. */
    final MutableList<Statement> statements = Lists.mutable.empty();

    /** The offset after the last word before the semicolon of its special entry, or -1. */
    int specialEnd = -1;
  }

  final MutableMap<String, NetText> nets = Maps.mutable.empty();

  /** By top-level pin: the point of each of its places. */
  final MutableListMultimap<String, Span> places = Multimaps.mutable.list.empty();

  /** By component: the point at which it is placed. */
  final MutableMap<String, Span> placements = Maps.mutable.empty();

  /** By top-level pin: the name of its net. */
  final MutableListMultimap<String, Span> portNets = Multimaps.mutable.list.empty();

  /** For each of the design's obstacles. */
  final MutableList<ShapeText> obstacles = Lists.mutable.empty();

  /**
   * The entries of components, pins, nets, blockages and fills, by the offset of their first word.
   */
  final IntObjectHashMap<Entry> entries = new IntObjectHashMap<>();

  /** Those offsets by component, by top-level pin and by net. */
  final MutableListMultimap<String, Integer> components = Multimaps.mutable.list.empty();

  final MutableListMultimap<String, Integer> ports = Multimaps.mutable.list.empty();
  final MutableListMultimap<String, Integer> netEntries = Multimaps.mutable.list.empty();

  /** The sections by the offset of their count, and the last of each kind by its keyword. */
  final IntObjectHashMap<Section> sections = new IntObjectHashMap<>();

  final MutableMap<String, Section> last = Maps.mutable.empty();

  Span die = new Span(0, 0);

  /** The offset before which a new COMPONENTS section belongs. */
  int componentsPlace = -1;

  /** The offset before which a new SPECIALNETS section belongs. */
  int specialNetsPlace = -1;
}
