package org.flatroute.cli.internal.batch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.flatroute.InputException;
import org.flatroute.InputFiles;
import org.flatroute.Router;
import org.flatroute.cli.internal.job.Job;
import org.flatroute.cli.internal.job.Values;
import org.jspecify.annotations.Nullable;

/**
 * The designs of a batch, in the same order on every machine: inputs as given, folders by name,
 * then the manifest's lines. A walk holds the file names of the folders it is in, and a hash of
 * each design's name.
 *
 * @param lists the manifest and the files of options that the command line names
 * @param ownOptions whether a design takes the file of options beside it
 */
record Plan(
    Router router,
    ImmutableList<Path> inputs,
    @Nullable Path manifest,
    ImmutableList<Path> lists,
    boolean ownOptions,
    Sweep sweep,
    Settings settings,
    Path out) {
  /** Visits each design with its position. */
  void forEach(ObjLongConsumer<Design> visitor) {
    Walk walk = new Walk(visitor);
    for (Path input : inputs) {
      String name = Files.isDirectory(input) ? "" : InputFiles.stem(input);
      walk.named(new Design(name, input, settings, false, null));
    }
    if (manifest != null) {
      new Manifest(manifest, router, settings).forEach(walk::named);
    }
  }

  /** Visits the files that the batch reads, some of them many times. */
  void forEachFile(Consumer<Path> visitor) {
    lists.forEach(visitor);
    forEach(
        (design, position) ->
            Job.filesOf(design.settings().layout()).newWith(design.input()).forEach(visitor));
  }

  private final class Walk {
    private final ObjLongConsumer<Design> visitor;
    private final LongHashSet names = new LongHashSet();
    private long position;

    Walk(ObjLongConsumer<Design> visitor) {
      this.visitor = visitor;
    }

    void named(Design design) {
      if (design.refusal() == null && Files.isDirectory(design.input())) {
        folder(design, Lists.immutable.empty());
      } else {
        visit(design);
      }
    }

    private void folder(Design folder, ImmutableList<Path> above) {
      MutableList<String> entries = Lists.mutable.empty();
      Path real;
      try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder.input())) {
        real = folder.input().toRealPath();
        boolean isOut = Files.exists(out) && Files.isSameFile(real, out);
        if (isOut && above.isEmpty()) {
          throw Values.bad("--out", "a folder other than that of the inputs", out.toString());
        }
        if (isOut || above.contains(real) || (above.notEmpty() && Ledger.isIn(real))) {
          return;
        }
        listing.forEach(entry -> entries.add(String.valueOf(entry.getFileName())));
      } catch (IOException e) {
        visit(
            folder.refused(String.valueOf(InputFiles.unreadable(folder.input(), e).getMessage())));
        return;
      }
      entries.removeIf(entry -> entry.startsWith("."));
      String prefix = folder.name().isEmpty() ? "" : folder.name() + "/";
      for (String entry : entries.sortThis()) {
        Path path = folder.input().resolve(entry);
        if (Files.isDirectory(path)) {
          folder(
              new Design(prefix + entry, path, folder.settings(), false, null),
              above.newWith(real));
        } else if (router.accepts(path) && !isManifest(path)) {
          boolean guessed = InputFiles.extension(path).equals("txt");
          visit(new Design(prefix + InputFiles.stem(path), path, folder.settings(), guessed, null));
        }
      }
    }

    /** The manifest may lie among the designs that it adds to. */
    private boolean isManifest(Path path) {
      return manifest != null
          && path.toAbsolutePath().normalize().equals(manifest.toAbsolutePath().normalize());
    }

    private void visit(Design found) {
      sweep.forEach(withOwnOptions(found), router, this::number);
    }

    private Design withOwnOptions(Design design) {
      Path file = design.input().resolveSibling(InputFiles.stem(design.input()) + ".options");
      try {
        return ownOptions && design.refusal() == null && Files.exists(file)
            ? design.with(design.settings().over(file))
            : design;
      } catch (InputException e) {
        return design.refused(String.valueOf(e.getMessage()));
      }
    }

    private void number(Design found) {
      Design design = found.with(found.settings().forInput(router, found.input()));
      if (design.refusal() == null && !names.add(Fingerprints.ofText(design.name()))) {
        design =
            design.refused(
                design.input()
                    + (": CLI-004 an earlier design already writes " + design.name() + ".json;")
                    + " rename one, or give it a --name in a manifest");
      }
      visitor.accept(design, position++);
    }
  }
}
