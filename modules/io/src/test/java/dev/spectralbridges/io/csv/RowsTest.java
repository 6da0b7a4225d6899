package dev.spectralbridges.io.csv;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No row is lost or gained, so that labels line up with the input. */
class RowsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n,\n1,2\n,\n",
        ",\n1,2\n,\n",
        "x\ty\n\t\n1\t2\n\t",
        "NA,NA\n1,2\nNA,NA\n",
        "a,,\nb,1,2\nc,,\n",
        "a,NA,NA\nb,1,2\nc,NA,NA\n",
        "x\n\"\"\n1\n\"\"\n",
        "Title\nx,y\n,\n1,2\n,\n\n"
      })
  void keepsAFirstAndALastRowOfMissingValues(String text) throws IOException {
    try (Table table =
        Tables.read(Fixtures.write(folder, text), Fixtures.selecting("skip", null))) {
      assertEquals(
          List.of(3, 1), List.of(table.inputRows().count(), table.inputRows().inputRow(0)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1\n8,7\n9,5\n",
        "0\n8\n9\n",
        "2019,2020\n8,7\n9,5\n",
        "400,450,500,550\n3,1,2,1\n2,1,2,1\n3,1,2,1\n5,1,2,1\n3,1,2,1\n"
      })
  void tellsOfAFirstLineThatMayBeAHeader(String text) throws IOException {
    try (DataFile file = DataFile.read(Fixtures.write(folder, text))) {
      assertTrue(file.notices().toString().contains("--header yes"));
    }
  }

  @Test
  void takesNumbersForNamesIfTheyCannotBeDataOrAModelHasThem() throws IOException {
    try (Matrix wide =
            Tables.readMatrix(Fixtures.write(folder, "0,1,2,3\n" + "7,1,5,2\n".repeat(6)));
        Matrix series = Tables.readMatrix(Fixtures.write(folder, "0\n" + "0.5\n".repeat(6)));
        Table few =
            Tables.read(Fixtures.write(folder, "0,1\n8,7\n"), Fixtures.forModel(2, "0", "1"))) {
      assertEquals(List.of(6, 6, 1), List.of(wide.rows(), series.rows(), few.matrix().rows()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40_000})
  void readsStrayQuotesAndEscapedOnesWhereverTheyStart(int above) throws IOException {
    try (DataFile stray =
            DataFile.reader()
                .carry("t")
                .read(
                    Fixtures.write(
                        folder,
                        "t\tx\n"
                            + "a\t1\n".repeat(above)
                            + "\"Heroes\t2\nb\t3\nSingle 12\"\t4\n"));
        DataFile escaped =
            DataFile.reader()
                .carry("t")
                .read(
                    Fixtures.write(
                        folder,
                        "t,x\n"
                            + "a,1\n".repeat(above)
                            + "\"say \\\"hi\\\", \\\\\",2\nb,3\nc,4\n"))) {
      assertEquals(
          List.of(above + 3, above + 3), List.of(stray.matrix().rows(), escaped.matrix().rows()));
      assertEquals(
          List.of("\"Heroes", "say \"hi\", \\"),
          List.of(stray.text("t", above), escaped.text("t", above)));
    }
  }

  @Test
  void asksBeforeAQuoteAmongCommasTakesInRows() throws IOException {
    Path file = Fixtures.write(folder, "t,x\na,1\n\"Heroes,2\nb,3\nSingle 12\",4\n");
    assertRefused("--quotes none", file);
    assertReads(
        new double[][] {{1}, {2}, {3}, {4}}, "", DataFile.reader().option("quotes", "none"), file);
    assertReads(new double[][] {{1}, {4}}, "", DataFile.reader().option("quotes", "double"), file);
    assertReads(new double[][] {{1}}, Fixtures.write(folder, "t,x\n\"one, two\nthree\",1\n"));
  }

  @Test
  void findsANameThatHoldsAComma() throws IOException {
    assertReads(
        new double[][] {{1, 3}},
        "",
        DataFile.reader().columns("Income", " net", "z"),
        Fixtures.write(folder, "\"Income, net\",y,z\n1,2,3\n"));
  }

  @Test
  void readsAmountsAsAccountsShowThem() throws IOException {
    Fixtures.assertReads(
        new double[][] {{60, 0.25, -91}, {1200, -0.5, -2.5}},
        "\"$60\" as 60",
        DataFile.reader(),
        Fixtures.write(folder, "a,b,c\n$60,25%,(91.0)\n\"$1,200\",-50 %,2.5-\n"));
    Fixtures.assertReads(
        new double[][] {{1.5}, {1200}}, Fixtures.write(folder, "id;a\nu;1,50 €\nv;1.200,00 €\n"));
    Fixtures.assertRefused("\"€5\" is not in $", Fixtures.write(folder, "a\n$4\n€5\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ID#", "ID.", "Cust#", "Order No."})
  void distinctWholeNumbersUnderASerialNameAreAnId(String name) throws IOException {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(i -> i * 37 % 101 + "," + i % 3 + "\n")
            .collect(Collectors.joining());
    try (DataFile file = DataFile.read(Fixtures.write(folder, name + ",Kids#\n" + rows))) {
      assertEquals(List.of("Kids#"), file.matrix().columnNames());
    }
  }
}
