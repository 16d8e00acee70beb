package org.flatroute.internal.layout;

import java.nio.file.Path;
import java.util.Map;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.LayoutOptions;
import org.flatroute.internal.format.gds.GdsFault;

/**
 * The options that one format does not take.
 *
 * @param reasons by option: why not
 */
record ForeignOptions(Map<String, String> reasons) {
  private static final String LEF = "--lef";
  private static final String NETLIST = "--netlist";
  private static final String NO_VIAS = "applies to LEF/DEF; GDSII defines no vias";
  private static final String GDS_ONLY = "applies to GDSII, and this is a DEF";

  static final ForeignOptions FOR_GDS =
      new ForeignOptions(
          Map.of(
              LEF,
              "applies to a DEF; GDSII holds its own cells",
              "--bump-via",
              NO_VIAS,
              "--pad-via",
              NO_VIAS,
              "--fixed",
              "applies to a DEF; GDSII has no such mark for a wire",
              "--assign",
              "applies to a DEF; here, give the two pieces the same net",
              "--swap",
              "applies to a DEF; here, --fan-out lets the router choose the pads",
              "--gds-layer",
              "applies to a DEF; here, the wires go on the layer of --layer"));

  static final ForeignOptions FOR_DEF =
      new ForeignOptions(
          Map.of(
              "--labels",
              GDS_ONLY,
              NETLIST,
              GDS_ONLY,
              "--fan-out",
              GDS_ONLY + "; --swap lets the router choose the bumps",
              "--keep-out",
              GDS_ONLY,
              "--die",
              GDS_ONLY,
              "--cell",
              GDS_ONLY,
              "--manufacturing-grid",
              GDS_ONLY + ", whose LEF gives the grid"));

  /** The names of the options that are given, with those that name files. */
  static MutableList<String> given(LayoutOptions options) {
    MutableList<String> names = options.words().toList().collect(ForeignOptions::name);
    if (options.netlist() != null) {
      names.add(0, NETLIST);
    }
    if (options.lefs().notEmpty()) {
      names.add(0, LEF);
    }
    return names;
  }

  private static String name(String word) {
    return word.replaceFirst("(?s)=.*", "");
  }

  void refuse(Path file, LayoutOptions options) {
    String foreign = given(options).detect(reasons::containsKey);
    if (foreign != null) {
      throw GdsFault.OPTION.of(file.toString(), foreign + " " + reasons.get(foreign));
    }
  }

  LayoutOptions dropFrom(LayoutOptions options) {
    if (given(options).noneSatisfy(reasons::containsKey)) {
      return options;
    }
    LayoutOptions kept =
        LayoutOptions.defaults()
            .withWords(
                options.words().reject(word -> reasons.containsKey(name(word))).castToList(),
                Path.of(""))
            .withEncoding(options.encoding());
    return reasons.containsKey(LEF)
        ? kept.withNetlist(options.netlist())
        : kept.withLefs(options.lefs().toArray(new Path[0]));
  }
}
