package org.flatroute;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.flatroute.internal.io.FileNames;
import org.flatroute.internal.io.TextInput;
import org.flatroute.internal.io.WordLines;
import org.jspecify.annotations.Nullable;

/**
 * Opens and names files as the built-in formats do; for a {@link Format} or a host's own reader.
 */
public final class InputFiles {
  /** The most bytes that an input may have once unzipped. */
  public static final long MAX_BYTES = TextInput.MAX_BYTES;

  private InputFiles() {}

  /**
   * Opens a text, plain or gzipped. A byte-order mark overrides {@code encoding}, whose default is
   * UTF-8. A byte that the encoding does not explain is kept, for {@link #requireDecoded} to find.
   */
  public static Reader open(Path file, @Nullable Charset encoding) throws IOException {
    return TextInput.reader(file, encoding);
  }

  /**
   * Returns a word that was read from this line of the file.
   *
   * @throws InputException if it holds a byte that the file's encoding does not explain
   */
  public static String requireDecoded(String word, Path file, int line) {
    return TextInput.requireDecoded(word, file.toString(), line);
  }

  /** The error to throw when reading a file fails. */
  public static InputException unreadable(Path file, IOException cause) {
    return TextInput.unreadable(file, cause);
  }

  /** The name without its folder, its extension and a final .gz. */
  public static String stem(Path file) {
    return FileNames.stem(file);
  }

  /** The extension before any final .gz, in lower case and without its dot; it may be empty. */
  public static String extension(Path file) {
    return FileNames.extension(file);
  }

  /**
   * Visits each line of a file of options, or of one like it, that is more than a comment.
   *
   * @param visitor gets the line's text and its number, from 1
   */
  public static void forEachLine(
      Path file, @Nullable Charset encoding, ObjIntConsumer<String> visitor) {
    WordLines.forEach(file, encoding, visitor);
  }

  /** The words of such a line. Quotes keep spaces in a word, and # starts a comment. */
  public static List<String> words(String text, Path file, int line) {
    return WordLines.words(text, file, line);
  }
}
