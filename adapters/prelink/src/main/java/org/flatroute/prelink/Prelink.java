package org.flatroute.prelink;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/** Rewrites the classes of a jar in place. */
public final class Prelink {
  private Prelink() {}

  /** Takes the jar, and then the folders in it whose classes are to be rewritten. */
  public static void main(String[] args) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(args[0]))) {
      for (String folder : List.of(args).subList(1, args.length)) {
        for (Path file : classes(jar.getPath(folder))) {
          FileTime built = Files.getLastModifiedTime(file);
          for (Map.Entry<String, byte[]> made : rewrite(Files.readAllBytes(file)).entrySet()) {
            Files.setLastModifiedTime(
                Files.write(jar.getPath(made.getKey() + ".class"), made.getValue()), built);
          }
        }
      }
    }
  }

  private static List<Path> classes(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".class")).sorted().toList();
    }
  }

  /** By internal name, the classes that take the place of one; none if it needs no change. */
  static Map<String, byte[]> rewrite(byte[] original) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    CallSites sites = new CallSites(writer);
    ClassReader reader = new ClassReader(original);
    reader.accept(sites, 0);
    Map<String, byte[]> made = new LinkedHashMap<>(sites.lambdas);
    if (sites.replaced > 0) {
      made.put(reader.getClassName(), writer.toByteArray());
    }
    return made;
  }
}
