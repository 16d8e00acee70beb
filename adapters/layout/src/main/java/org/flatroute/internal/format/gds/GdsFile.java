package org.flatroute.internal.format.gds;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.design.Design;
import org.flatroute.internal.design.DesignFile;
import org.flatroute.internal.design.Library;
import org.flatroute.internal.design.NetPath;

/** A GDSII file that was read. It is written again byte for byte, with one more cell. */
public final class GdsFile implements DesignFile {
  private final GdsLibrary library;
  private final GdsLibrary.Cell top;
  private final GdsLayer layer;
  private final int step;
  private final Design design;
  private final Map<Integer, Element> removable;
  private final ImmutableList<String> notes;

  /**
   * Reads the file.
   *
   * @param routed whether it is only to be judged, so that shorts are no error
   * @throws org.flatroute.InputException if the file or the options cannot be used
   */
  public GdsFile(Path file, LayoutOptions options, boolean routed) {
    library = GdsLibrary.read(file);
    top = library.top(options.cell());
    FlatLayers flat = new FlatLayers(library, top);
    String named = options.layer();
    if (named == null) {
      throw GdsFault.OPTION.of(library.source, "name the metal with --layer; " + flat.inventory());
    }
    if (options.width() == null || options.spacing() == null) {
      throw GdsFault.OPTION.of(library.source, "GDSII holds no rules; give --width and --spacing");
    }
    layer = GdsLayer.parse("--layer", named);
    step = flat.scale.step();
    GdsDesign built = new GdsDesign(flat, options, layer, routed);
    design = built.build();
    removable = built.removable;
    notes = built.notes.toImmutable();
  }

  /** The cells of earlier runs: those with such a name that the top cell alone places, and once. */
  static Set<String> addedCells(GdsLibrary library, GdsLibrary.Cell top) {
    Set<String> once =
        library
            .layout()
            .flatCollect(GdsLibrary.Cell::placements)
            .countBy(placement -> placement.placed)
            .selectUnique();
    return top.placements()
        .collectIf(placement -> placement.kind == Tag.SREF, placement -> placement.placed)
        .select(name -> NewCell.isName(name) && once.contains(name))
        .toSet();
  }

  @Override
  public Design design() {
    return design;
  }

  @Override
  public ImmutableList<String> notes() {
    return notes;
  }

  @Override
  public void write(Design edited, OutputStream out) {
    throw GdsFault.UNSUPPORTED.of(library.source, "a GDSII layout is written as GDSII, not as DEF");
  }

  @Override
  public void writeAdded(Design edited, OutputStream out) {
    write(edited, out);
  }

  /** Writes the edited design, or only its new metal, and leaves the stream open. */
  public void writeGds(Design edited, boolean onlyAdded, OutputStream stream) throws IOException {
    RecordWriter out = new RecordWriter(stream);
    if (onlyAdded) {
      out.copy(library.bytes, 0, library.headEnd);
      newCell(edited).write(out, step);
      out.mark(Tag.ENDLIB);
    } else {
      writeWhole(edited, out);
    }
    out.flush();
  }

  private void writeWhole(Design edited, RecordWriter out) throws IOException {
    requireOnlyWiresChanged(edited);
    NewCell cell = newCell(edited);
    // By offset: where copying goes on, after a wire that is taken out or a record that is put in.
    Map<Integer, Integer> breaks = new TreeMap<>();
    Set<Integer> kept =
        edited.nets().values().flatCollect(Design.Net::paths).collect(NetPath::id).toSet();
    removable.forEach((id, wire) -> breaks.put(id, kept.contains(id) ? id : wire.end));
    breaks.put(top.start(), top.start());
    breaks.put(top.end(), top.end());
    int from = 0;
    for (Map.Entry<Integer, Integer> next : breaks.entrySet()) {
      out.copy(library.bytes, from, next.getKey());
      from = next.getValue();
      if (next.getKey() == top.start() && !cell.isEmpty()) {
        cell.write(out, step);
      } else if (next.getKey() == top.end() && !cell.isEmpty()) {
        out.place(cell.name);
      }
    }
    out.copy(library.bytes, from, library.bytes.length);
  }

  private NewCell newCell(Design edited) {
    Set<String> placed =
        library
            .layout()
            .flatCollect(GdsLibrary.Cell::placements)
            .collect(each -> each.placed)
            .toSet();
    return new NewCell(
        edited,
        Map.of(layer.toString(), layer),
        name -> library.cells.containsKey(name) || placed.contains(name));
  }

  private void requireOnlyWiresChanged(Design edited) {
    boolean shapes =
        edited.components().values().equals(design.components().values())
            && edited.ports().size() == 0
            && edited.limits().equals(design.limits())
            && edited.die().equals(design.die());
    if (!shapes || !fixedPins(edited).equals(fixedPins(design))) {
      throw GdsFault.EDITED.of(
          library.source,
          ("the layout's " + (shapes ? "nets" : "shapes") + " were edited, and the file's own")
              + " records would no longer fit the wires; write only the wires, with --wires-only");
    }
  }

  /** Each net with its pins, but the pad that the router may choose. */
  private Map<String, Set<Design.Connection>> fixedPins(Design some) {
    return some.nets()
        .values()
        .toMap(Design.Net::name, net -> net.connections().reject(this::isFreePad).toSet());
  }

  private boolean isFreePad(Design.Connection pin) {
    Library.Macro macro = design.library().macros().exactly(pin.component());
    return macro != null && macro.cover();
  }
}
