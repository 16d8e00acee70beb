package org.flatroute.prelink;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrelinkTest {
  private static final String FOLDER = "org/flatroute/prelink";

  @Test
  void aRewrittenJarGivesTheSameResultsAndLinksNoLambda(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("sample.jar");
    try (FileSystem jar = FileSystems.newFileSystem(file, Map.of("create", true))) {
      Files.createDirectories(jar.getPath(FOLDER));
      for (Class<?> type : Sample.class.getNestMembers()) {
        String name = type.getName().replace('.', '/') + ".class";
        try (InputStream in = Sample.class.getResourceAsStream("/" + name)) {
          Files.copy(in, jar.getPath(name));
        }
      }
    }
    Prelink.main(new String[] {file.toString(), FOLDER});
    try (URLClassLoader loader = new URLClassLoader(new URL[] {file.toUri().toURL()}, null);
        InputStream in = loader.getResourceAsStream(FOLDER + "/Sample.class")) {
      Supplier<?> rewritten =
          (Supplier<?>) loader.loadClass(Sample.class.getName()).getConstructor().newInstance();
      assertEquals(new Sample().get(), rewritten.get());
      byte[] bytes = in.readAllBytes();
      assertFalse(new String(bytes, StandardCharsets.ISO_8859_1).contains("LambdaMetafactory"));
      assertTrue(Prelink.rewrite(bytes).isEmpty());
    }
  }
}
