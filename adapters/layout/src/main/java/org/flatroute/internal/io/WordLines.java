package org.flatroute.internal.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A file whose lines are parts of command lines. Quotes keep spaces in a word, # starts a comment,
 * and nothing is expanded.
 */
public final class WordLines {
  private static final long MOST_BYTES = 64 << 20;

  private WordLines() {}

  /** Visits each line that has a word, with its number. */
  public static void forEach(
      Path file, @Nullable Charset encoding, ObjIntConsumer<String> visitor) {
    try (BufferedReader in = new BufferedReader(open(file, encoding))) {
      int number = 1;
      for (String text = in.readLine(); text != null; text = in.readLine(), number++) {
        String start = text.replace('\u00a0', ' ').strip();
        if (!start.isEmpty() && !start.startsWith("#")) {
          visitor.accept(text, number);
        }
      }
    } catch (IOException e) {
      throw TextInput.unreadable(file, e);
    }
  }

  private static Reader open(Path file, @Nullable Charset encoding) throws IOException {
    if (Files.size(file) > MOST_BYTES || !Files.isRegularFile(file)) {
      throw new IOException("it must be a regular file of at most " + (MOST_BYTES >> 20) + " MB");
    }
    return TextInput.reader(file, encoding);
  }

  /** The words of a line. */
  public static List<String> words(String text, Path file, int number) {
    MutableList<String> words = Lists.mutable.empty();
    StringBuilder word = new StringBuilder();
    char quote = 0;
    for (char next : (text + " ").toCharArray()) {
      if (quote == 0 && next == '#' && word.isEmpty()) {
        break;
      }
      if (quote == 0 && (Character.isWhitespace(next) || Character.isSpaceChar(next))) {
        words.add(TextInput.requireDecoded(word.toString(), file.toString(), number));
        word.setLength(0);
      } else if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
        quote = quote == 0 ? next : 0;
      } else {
        word.append(next);
      }
    }
    if (quote != 0) {
      throw new InputException(file.toString(), number, "CLI-005", "expected a closing " + quote);
    }
    return words.reject(String::isEmpty);
  }
}
