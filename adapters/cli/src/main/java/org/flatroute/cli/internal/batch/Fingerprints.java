package org.flatroute.cli.internal.batch;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.flatroute.InputFiles;
import org.flatroute.cli.internal.job.Job;

/**
 * SHA-256 of what decides a design's outputs: the program, contents and options, never paths or
 * dates.
 */
final class Fingerprints {
  private static final int MOST_REMEMBERED = 256;

  /** Designs share their LEFs, which are large. */
  private final Map<Path, String> lefs = new ConcurrentHashMap<>();

  String of(Design design) {
    if (lefs.size() > MOST_REMEMBERED) {
      lefs.clear();
    }
    String all =
        Build.DIGEST
            + ofFile(design.input())
            + Job.filesOf(design.settings().layout())
                .collect(lef -> lefs.computeIfAbsent(lef, Fingerprints::ofFile))
            + design.settings().describe();
    return HexFormat.of().formatHex(sha256().digest(all.getBytes(StandardCharsets.UTF_8)));
  }

  /** The first 64 bits of a text's digest. */
  static long ofText(String text) {
    return ByteBuffer.wrap(sha256().digest(text.getBytes(StandardCharsets.UTF_8))).getLong();
  }

  /** A file that cannot be used is left for its reader to explain. */
  private static String ofFile(Path file) {
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > InputFiles.MAX_BYTES) {
        return "unusable";
      }
      try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), sha256())) {
        in.transferTo(OutputStream.nullOutputStream());
        return HexFormat.of().formatHex(in.getMessageDigest().digest());
      }
    } catch (IOException e) {
      return "unusable";
    }
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }
}
