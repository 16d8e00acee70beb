package org.flatroute.internal.format.gds;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.flatroute.internal.design.Fault;
import org.flatroute.internal.io.TextInput;
import org.flatroute.internal.io.Words;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * Reads a table of nets and places as a spreadsheet saves it. The header is the first row with the
 * columns net, x and y, and the separator is the one that gives such a row.
 */
final class PinTable {
  private static final String SEPARATORS = ",;\t|";
  private static final List<String> COLUMNS = List.of("net", "x", "y");

  /** A column's name, and any unit after it. */
  private static final Pattern HEADING =
      Pattern.compile("(net|x|y)(?:[ _]?name|[ _/]*[(\\[]?([uµμmn]m|microns?|mils?|in)[)\\]]?)?");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");

  /** A number that has either three decimals or a mark between its thousands. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private record Row(int line, MutableList<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final String source;
  private final Scale scale;

  private final MutableList<Row> rows = Lists.mutable.empty();
  private int @Nullable [] columns;
  private int width;

  static MutableList<NetMark> read(Path file, @Nullable Charset encoding, Scale scale) {
    String text = TextInput.read(file, encoding).text();
    if (text.startsWith("PK\3\4")) {
      throw GdsFault.TABLE.of(file.toString(), "this is a workbook; save its sheet as CSV");
    }
    for (char separator : SEPARATORS.toCharArray()) {
      PinTable table = new PinTable(file.toString(), text, separator, scale);
      int[] columns = table.columns;
      if (columns != null) {
        return table.marks(columns);
      }
    }
    throw GdsFault.TABLE.at(
        file.toString(),
        1,
        "expected a header with the columns net, x and y, found "
            + Words.quote(text.lines().findFirst().orElse("")));
  }

  private PinTable(String source, String text, char separator, Scale scale) {
    this.source = source;
    this.scale = scale;

    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(false)
            .get();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        add(
            new Row(
                line,
                Lists.mutable
                    .with(record.values())
                    .collect(cell -> cell.replace('\u00A0', ' ').strip())));
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      if (columns != null) {
        throw GdsFault.TABLE.at(source, line, "a quotation mark in this row is not closed");
      }
    }
  }

  private void add(Row row) {
    if (columns == null) {
      columns = header(row);
      width = row.cells.size();
    } else if (!row.cells.allSatisfy(String::isEmpty) && header(row) == null) {
      if (!row.cells.drop(width).allSatisfy(String::isEmpty)) {
        throw GdsFault.TABLE.at(
            source,
            row.line,
            "the row has more cells than the header; a decimal comma needs quotes");
      }
      if (rows.size() == Fault.MAX_SHAPES) {
        throw GdsFault.LIMIT.at(
            source, row.line, "the table has more than the limit of " + rows.size() + " rows");
      }
      rows.add(row);
    }
  }

  /** The places of the three columns, or null if the row is no header. */
  private int @Nullable [] header(Row row) {
    MutableList<Matcher> cells =
        row.cells.collect(cell -> HEADING.matcher(cell.toLowerCase(Locale.ROOT)));
    MutableList<String> names = cells.collect(cell -> cell.matches() ? cell.group(1) : "");
    if (!names.containsAll(COLUMNS)) {
      return null;
    }
    for (String name : COLUMNS) {
      String unit = cells.get(names.indexOf(name)).group(2);
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw GdsFault.TABLE.at(source, row.line, "two columns are called " + name);
      }
      if (unit != null && !unit.matches("[uµμ]m|microns?")) {
        throw GdsFault.TABLE.at(
            source, row.line, "column " + name + " is in " + unit + "; give it in microns");
      }
    }
    return COLUMNS.stream().mapToInt(names::indexOf).toArray();
  }

  private MutableList<NetMark> marks(int[] at) {
    if (rows.isEmpty()) {
      throw GdsFault.TABLE.of(source, "the table has a header and no rows");
    }
    MutableList<String> plain =
        rows.flatCollect(row -> List.of(row.cell(at[1]), row.cell(at[2])))
            .select(cell -> NUMBER.matcher(cell).matches() && !AMBIGUOUS.matcher(cell).matches());
    boolean commas = plain.anySatisfy(cell -> cell.contains(","));

    // With nothing else to go by, a point is a decimal mark, and a comma is refused.
    char mark = commas ? ',' : '.';
    return rows.collect(
        row -> {
          String net = TextInput.requireDecoded(row.cell(at[0]), source, row.line);
          if (net.isEmpty()) {
            throw GdsFault.TABLE.at(source, row.line, "the row names no net");
          }
          return new NetMark(
              net,
              new Coordinate(length(row, "x", at[1], mark), length(row, "y", at[2], mark)),
              "net",
              (kind, problem) -> kind.at(source, row.line, problem));
        });
  }

  private double length(Row row, String name, int column, char decimalMark) {
    String cell = row.cell(column).replace('\u2212', '-');
    if (!NUMBER.matcher(cell).matches() || cell.indexOf(decimalMark == '.' ? ',' : '.') >= 0) {
      throw GdsFault.TABLE.at(
          source,
          row.line,
          ("expected " + name + " in microns, as in 1250" + decimalMark + "5 and with no mark")
              + (" between thousands, found " + Words.quote(cell)));
    }
    double length = Math.rint(Double.parseDouble(cell.replace(',', '.')) * scale.units());
    if (Math.abs(length) > Fault.MAX_COORDINATE) {
      throw GdsFault.TABLE.at(source, row.line, name + " is " + cell + " um, beyond any die");
    }
    return length;
  }
}
