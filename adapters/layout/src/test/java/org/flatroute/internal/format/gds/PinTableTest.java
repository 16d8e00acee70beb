package org.flatroute.internal.format.gds;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.flatroute.InputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PinTableTest {
  @TempDir Path folder;

  private String read(String text) throws IOException {
    return PinTable.read(
            Files.writeString(folder.resolve("nets.csv"), text), null, new Scale(1000, 1))
        .collect(mark -> mark.net() + " " + (int) mark.at().x + " " + (int) mark.at().y)
        .makeString("; ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "net,x,y\na,1.5,-2\nb,1.125,30",
        "\uFEFFNet,X (um),Y [µm]\r\n\"a\", 1.5 ,-2.0\r\n,,\r\n\r\nb,1.125,3E+01\r\n",
        "sep=;\nnet;x;y\na;1,5;-2\nb;1,125;30\n",
        "The electrodes,,\n\nnet,x,y\na,\"1,5\",\u22122\nb,\"1,125\",30\n",
        "y\tnote\tnet name\tx_um\n-2\t\"two\nlines\"\ta\t1.5\n30\t\tb\t1.125\n"
      })
  void takesWhatSpreadsheetsSave(String text) throws IOException {
    assertEquals("a 1500 -2000; b 1125 30000", read(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,1,2                          | :1: GDS-013 expected a header with the columns net, x and y",
        "net,x,y                        | has a header and no rows",
        "net,x (mm),y (mm)/a,1,2        | column x is in mm",
        "net,x,x,y/a,1,2,3              | two columns are called x",
        "net,x,y/a,1,2//b,,2            | :4: GDS-013 expected x in microns",
        "net,x,y/a,\"1,250\",2          | found \"1,250\"",
        "net;x;y/a;1,250;2              | found \"1,250\"",
        "net;x;y/a;1,5;2/b;1.250;2      | found \"1.250\"",
        "net,x,y/a,1,5,2,5              | :2: GDS-013 the row has more cells than the header",
        "net,x,y/,1,2                   | the row names no net",
        "net,x,y/a,1,2/\"b,1,2          | :3: GDS-013 a quotation mark",
        "net,x,y/a,1e99,2               | beyond any die"
      })
  void refusesWhatIsWrongOrAmbiguous(String lines, String message) {
    String said =
        assertThrows(InputException.class, () -> read(lines.replace('/', '\n'))).getMessage();
    assertTrue(said.contains(message), said);
  }
}
