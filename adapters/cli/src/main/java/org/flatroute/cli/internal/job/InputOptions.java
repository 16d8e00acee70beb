package org.flatroute.cli.internal.job;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.LayoutOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The options that describe an input. The fields serve the parser and the help; {@link
 * LayoutOptions#withWords} reads their values.
 */
public final class InputOptions {
  /** Their heading in the help. */
  public static final String HEADING = "The design";

  /** Starts the description of an option that a grid does not take. */
  public static final String DEF_ONLY = "DEF: ";

  /** The same for one that only GDSII takes. */
  public static final String GDS_ONLY = "GDSII: ";

  private static final String FILE = "--options";

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = FILE,
      paramLabel = "FILE",
      description = "A file of options that describe the design, one to a line. Repeatable.")
  private List<Path> optionFiles = List.of();

  @Option(
      names = "--nets",
      paramLabel = "PATTERN",
      description =
          "The nets to route; * is the only wildcard. Default: all that have two or more pins on the layer.")
  private List<String> nets = List.of();

  @Option(names = "--fixed", description = "Write the new wires as FIXED, not ROUTED.")
  private @Nullable Boolean fixed;

  @Option(
      names = "--wires-only",
      description =
          "DEF: write only the new wiring, to add to a design that is open in another tool.")
  private @Nullable Boolean wiresOnly;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of input that is not UTF-8 or UTF-16, such as windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--lef",
      paramLabel = "FILE",
      description = "DEF: a LEF file. Repeat it, in reading order.")
  private List<String> lefs = List.of();

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "DEF: the layer to route on; in GDSII, L/D.")
  private @Nullable String layer;

  @Option(
      names = "--width",
      paramLabel = "UM",
      description = "DEF: the wire width. Default: the layer's.")
  private @Nullable String width;

  @Option(
      names = "--spacing",
      paramLabel = "UM",
      description = "DEF: the spacing. Default: the layer's.")
  private @Nullable String spacing;

  @Option(
      names = "--rule",
      paramLabel = "PATTERN,...=WIDTH/SPACING",
      description = "DEF: other rules for some nets. Repeatable.")
  private List<String> rules = List.of();

  @Option(
      names = "--neck",
      paramLabel = "UM",
      description = "DEF: a wire may narrow to this width to enter a small or crowded pin.")
  private @Nullable String neck;

  @Option(
      names = "--pair",
      paramLabel = "A,B",
      description = "DEF: two nets that run side by side. Repeatable.")
  private List<String> pairs = List.of();

  @Option(
      names = "--pair-gap",
      paramLabel = "UM",
      description = "DEF: the gap within a pair. Default: its spacing.")
  private @Nullable String pairGap;

  @Option(
      names = "--pair-skew",
      paramLabel = "UM",
      description = "DEF: the most by which a pair's lengths differ. Default: 1 percent.")
  private @Nullable String pairSkew;

  @Option(
      names = "--match",
      paramLabel = "PATTERN,...=UM",
      description = "DEF: nets whose lengths may differ by at most UM. Repeatable.")
  private List<String> matches = List.of();

  @Option(
      names = "--meander-gap",
      paramLabel = "UM",
      description =
          "DEF: the gap between a meander's legs. Default: twice the spacing, if it fits.")
  private @Nullable String meanderGap;

  @Option(
      names = "--spread",
      paramLabel = "UM",
      description =
          "DEF: the gap that wires keep where there is room; 0 for the shortest wires."
              + " Default: twice the spacing.")
  private @Nullable String spread;

  @Option(
      names = "--widen",
      paramLabel = "[PATTERN,...=]UM",
      description = "DEF: wires grow to this width where there is room. Repeatable.")
  private List<String> widenings = List.of();

  @Option(names = "--allow45", description = "DEF: let wires run at 45 degrees.")
  private @Nullable Boolean allow45;

  @Option(
      names = "--any-angle",
      description = "DEF: let wires run at any angle, with smooth bends and tapers.")
  private @Nullable Boolean anyAngle;

  @Option(
      names = "--turn-penalty",
      paramLabel = "X",
      description = "DEF: the cost of a bend, in pitches of wire. Default: 2.")
  private @Nullable String turnPenalty;

  @Option(
      names = "--bump-via",
      paramLabel = "NAME",
      description = "DEF: the via that reaches bumps on its other layer.")
  private @Nullable String bumpVia;

  @Option(
      names = "--pad-via",
      paramLabel = "NAME",
      description = "DEF: the via that reaches pads on its other layer.")
  private @Nullable String padVia;

  @Option(
      names = "--assign",
      paramLabel = "BUMP/PIN=PAD/PIN",
      description = "DEF: the pad that a bump must reach. Repeatable.")
  private List<String> assignments = List.of();

  @Option(
      names = "--dont-route",
      paramLabel = "PATTERN",
      description = "DEF: pins, as INSTANCE/PIN, to leave alone. Repeatable.")
  private List<String> dontRoute = List.of();

  @Option(
      names = "--edge-clearance",
      paramLabel = "UM",
      description = "DEF: how far new metal stays from the die's edge. Default: 0.")
  private @Nullable String edgeClearance;

  @Option(
      names = "--reroute",
      paramLabel = "PATTERN",
      description =
          "DEF: nets whose old wiring on the layer is replaced, unless it is FIXED or COVER.")
  private List<String> reroute = List.of();

  @Option(
      names = "--swap",
      paramLabel = "PATTERN,...",
      description = "DEF: two-pin nets that may trade bumps, or take bumps of no net. Repeatable.")
  private List<String> swaps = List.of();

  @Option(
      names = "--make-way",
      description =
          "DEF: reroute the fewest old wires that block a connection, unless FIXED or COVER.")
  private @Nullable Boolean makeWay;

  @Option(
      names = "--gds-layer",
      paramLabel = "NAME=L/D",
      description = "DEF: the GDSII layer of a LEF layer, to write the wires as GDSII. Repeatable.")
  private List<String> gdsLayers = List.of();

  @Option(
      names = "--labels",
      paramLabel = "L/D",
      description = "GDSII: metal under the same text on this layer is one net.")
  private @Nullable String labels;

  @Option(
      names = "--netlist",
      paramLabel = "FILE.csv",
      description = "GDSII: the columns net, x and y put the metal at each place on a net.")
  private @Nullable String netlist;

  @Option(
      names = "--fan-out",
      paramLabel = "L/D=L/D",
      description =
          "GDSII: the metal under each shape of the first layer goes to metal of its own under the second.")
  private @Nullable String fanOut;

  @Option(
      names = "--keep-out",
      paramLabel = "L/D,...",
      description = "GDSII: layers of further obstacles.")
  private List<String> keepOuts = List.of();

  @Option(
      names = "--die",
      paramLabel = "L/D",
      description = "GDSII: the layer of the outline. Default: the box round the top cell.")
  private @Nullable String die;

  @Option(
      names = "--cell",
      paramLabel = "NAME",
      description = "GDSII: the top cell, if there are several.")
  private @Nullable String cell;

  @Option(
      names = "--manufacturing-grid",
      paramLabel = "UM",
      description = "GDSII: the manufacturing grid. Default: the database unit.")
  private @Nullable String manufacturingGrid;

  /** The files that {@code --options} names. */
  public List<Path> optionFiles() {
    return optionFiles;
  }

  /** The options of one file, whose paths start at its own folder. */
  public static LayoutOptions read(Path file, @Nullable Charset encoding) {
    return added(LayoutOptions.defaults(), file, encoding);
  }

  /** Adds the files' options to others, and then those given; paths start at the folder. */
  public LayoutOptions applyTo(LayoutOptions base, Path folder) {
    Charset charset =
        encoding == null
            ? base.encoding()
            : base.withWords(List.of("--encoding=" + encoding), folder).encoding();
    LayoutOptions options = base;
    for (Path file : optionFiles) {
      options = added(options, folder.resolve(file), charset);
    }
    MutableList<String> words = Lists.mutable.empty();
    for (OptionSpec option : spec.options()) {
      Object value = option.longestName().equals(FILE) ? null : option.getValue();
      if (value != null) {
        (value instanceof List<?> many ? many : List.of(value))
            .forEach(each -> words.add(option.longestName() + "=" + each));
      }
    }
    return options.withWords(words, folder);
  }

  private static LayoutOptions added(LayoutOptions base, Path file, @Nullable Charset encoding) {
    return (encoding == null ? base : base.withEncoding(encoding)).withFile(file);
  }
}
