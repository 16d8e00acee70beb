package org.flatroute.cli.internal.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.flatroute.AtomicFile;
import org.flatroute.InputException;
import org.flatroute.InputFiles;
import org.flatroute.Layout;
import org.flatroute.LayoutOptions;
import org.flatroute.LayoutWriter;
import org.flatroute.Output;
import org.jspecify.annotations.Nullable;

/**
 * The files that one design is written to. All are drafted before any gets its name, and none may
 * replace an input or another output.
 */
public final class OutputFiles {
  /** Marks a LEF as ours: the user did not name this file, so no other LEF may be replaced. */
  private static final String LEF_MARK = "# Written by flatroute for the DEF of the same name.\n";

  /** Extensions that promise some format. Any other, such as .out or .tmp, promises nothing. */
  private static final Set<String> FORMATS =
      Set.of(
          "def lef json svg html lyrdb grid gds oas oasis dxf gbr odb png jpg jpeg gif bmp tif tiff webp pdf eps ps csv xlsx yaml yml zip bz2 xz zst"
              .split(" "));

  private final Map<Output, Path> files = new EnumMap<>(Output.class);
  private final ImmutableList<Path> inputs;

  /** Starts with no output. */
  public OutputFiles(ImmutableList<Path> inputs) {
    this.inputs = inputs;
  }

  /** Adds an output, unless the file is null. Refuses now what would fail after the search. */
  public OutputFiles add(Output output, @Nullable Path file) {
    if (file == null) {
      return this;
    }
    if (!isStandardOutput(file)) {
      requireWritable(file);
    }
    if (inputs.anySatisfy(input -> isSame(input, file))) {
      throw overwritesInput(file);
    }
    if (files.values().stream().anyMatch(other -> isSame(other, file))) {
      throw refusal(file, "two outputs have this name");
    }
    requireFittingName(output, file);
    files.put(output, file);
    return this;
  }

  /** The form of the routed design: the one that its name promises, or else that of the options. */
  public static Output formOfDesign(@Nullable Path file, LayoutOptions options) {
    String named = file == null ? "" : named(file);
    return named.equals("gds")
        ? Output.GDS
        : named.equals("def") ? Output.DEF : Output.forDesign(options);
  }

  /** The file's extension, in its usual spelling. */
  private static String named(Path file) {
    return InputFiles.extension(file)
        .replaceFirst("^htm$", "html")
        .replaceFirst("^gds(2|ii)$", "gds");
  }

  /** The error for an output that is also an input. */
  public static InputException overwritesInput(Path file) {
    return refusal(file, "this output would overwrite an input; choose another name");
  }

  /** Whether one of the outputs is standard output. */
  public boolean usesStandardOutput() {
    return files.values().stream().anyMatch(OutputFiles::isStandardOutput);
  }

  /** Writes the outputs and returns the files. */
  public ImmutableList<Path> write(
      Job.Result result, LayoutWriter writer, OutputStream standardOutput) {
    if (result.layout() == null) {
      files.keySet().retainAll(Set.of(Output.JSON, Output.TIMED_JSON));
    }
    return write(output -> content(output, result, writer), standardOutput);
  }

  /** Writes each output with its content, and returns the files. */
  public ImmutableList<Path> write(
      Function<Output, AtomicFile.Bytes> contents, OutputStream standardOutput) {
    Map<Path, AtomicFile> drafts = new LinkedHashMap<>();
    try {
      files.forEach(
          (output, file) -> {
            AtomicFile.Bytes content = contents.apply(output);
            if (isStandardOutput(file)) {
              writing(file, () -> content.writeTo(standardOutput));
            } else {
              writing(file, () -> drafts.put(file, AtomicFile.prepare(file, content)));
            }
          });
      drafts.forEach((file, draft) -> writing(file, draft::commit));
    } finally {
      drafts.forEach((file, draft) -> writing(file, draft::close));
    }
    return Lists.immutable.withAll(drafts.keySet());
  }

  /** Something that writes. */
  public interface Write {
    /** Does it. */
    void run() throws IOException;
  }

  /** Runs a write, and names the file if it fails. */
  public static void writing(Path file, Write write) {
    try {
      write.run();
    } catch (IOException e) {
      throw Failure.unwritable(file, e);
    }
  }

  private static AtomicFile.Bytes content(Output output, Job.Result result, LayoutWriter writer) {
    Layout layout = result.layout();
    return out -> {
      if (layout == null) {
        result.report().write(out);
        return;
      }
      if (output == Output.LEF) {
        out.write(LEF_MARK.getBytes(StandardCharsets.US_ASCII));
      }
      writer.write(output, layout, result.report(), out);
    };
  }

  /** Refuses the forms that the design cannot take, and adds those that it needs. */
  void fit(Layout layout) {
    LayoutOptions options = layout.options();
    boolean gds = Output.forDesign(options) == Output.GDS;
    if (!gds) {
      refuseForm(
          Output.GDS,
          layout.unitsPerMicron() == 0
              ? "a grid has no metal to write as GDSII; write a DEF"
              : "GDSII needs a number for the layer, as in --gds-layer NAME=10/0");
    } else if (options.gdsLayers().isEmpty()) {
      refuseForm(Output.DEF, "a GDSII layout is written as GDSII, not as DEF");
      refuseForm(Output.TCL, "OpenROAD takes no GDSII; --bump-csv lists the pads that were chosen");
    }
    addCompanion(layout);
  }

  private void refuseForm(Output output, String problem) {
    Path file = files.get(output);
    if (file != null) {
      throw new InputException(file.toString(), 0, "CLI-008", problem);
    }
  }

  /** Adds a LEF beside the DEF, if the design needs one. */
  private void addCompanion(Layout layout) {
    Path def = files.get(Output.DEF);
    if (def == null || isStandardOutput(def) || isDevice(def) || layout.companionLef().isEmpty()) {
      return;
    }
    Path lef = def.resolveSibling(InputFiles.stem(def) + ".lef");
    if (Files.isRegularFile(lef) && !isCompanion(lef)) {
      throw refusal(lef, "the DEF's own LEF would overwrite this file; give the DEF another name");
    }
    add(Output.LEF, lef);
  }

  private static boolean isCompanion(Path lef) {
    try (InputStream in = Files.newInputStream(lef)) {
      String head = new String(in.readNBytes(LEF_MARK.length()), StandardCharsets.US_ASCII);
      return LEF_MARK.startsWith(head);
    } catch (IOException e) {
      throw Failure.unwritable(lef, e);
    }
  }

  /** The extension of an output's file. */
  public static String extension(Output output) {
    return switch (output) {
      case TIMED_JSON -> "json";
      case CONNECTIONS -> "connections.csv";
      default -> output.name().toLowerCase(Locale.ROOT);
    };
  }

  private static void requireFittingName(Output output, Path file) {
    String named = named(file);
    String own = extension(output == Output.CONNECTIONS ? Output.CSV : output);
    if (FORMATS.contains(named) && !own.equals(named)) {
      String advice =
          output == Output.GDS && named.startsWith("oas")
              ? ", and convert it with KLayout or your own flow"
              : "";
      throw new InputException(
          file.toString(),
          0,
          "CLI-008",
          ("this output is "
                  + own.toUpperCase(Locale.ROOT)
                  + ", not "
                  + named.toUpperCase(Locale.ROOT))
              + ("; name it " + InputFiles.stem(file) + "." + own + advice));
    }
  }

  private static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw Failure.unwritable(file, new IOException("it is a folder"));
    }
    if (!Files.isDirectory(folder)) {
      throw Failure.unwritable(file, new IOException("there is no folder " + folder));
    }
    if ((Files.exists(file) && !Files.isWritable(file))
        || !(isDevice(file) || Files.isWritable(folder))) {
      throw Failure.unwritable(file, new IOException("permission denied"));
    }
  }

  private static boolean isSame(Path a, Path b) {
    if (isStandardOutput(a) || isStandardOutput(b)) {
      return isStandardOutput(a) && isStandardOutput(b);
    }
    try {
      if (Files.exists(a) || Files.exists(b)) {
        return Files.isRegularFile(a) && Files.isRegularFile(b) && Files.isSameFile(a, b);
      }
      return Objects.equals(a.getFileName(), b.getFileName())
          && Files.isSameFile(a.toAbsolutePath().getParent(), b.toAbsolutePath().getParent());
    } catch (IOException noSuchFolder) {
      return false;
    }
  }

  private static boolean isStandardOutput(Path file) {
    return file.toString().equals("-") || file.toString().equals("/dev/stdout");
  }

  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private static InputException refusal(Path file, String problem) {
    return new InputException(file.toString(), 0, "CLI-002", problem);
  }
}
