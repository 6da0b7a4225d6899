package dev.spectralbridges.io.libsvm;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest {
  private static final double[][] ROWS = {{0, 0, 0}, {1.5, 0, -2}, {0, 4, 0}};
  private static final String CLEAN = "3\n-1 1:1.5 3:-2\n+1 2:4\n";

  @TempDir Path folder;

  static List<String> spellings() {
    return List.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", " \r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.replace(' ', '\t'),
        "\ufeff# made: today\n\n" + CLEAN.replace("\n", " # 9:9\n"),
        "3\n-1 qid:1 1:1.5 3:-2\n+1 qid:2 2:4\n",
        "3\n-1 3:-2e0 1:1.5\n+1 2:4\n",
        "3\n-1 0:1.5 2:-2\n+1 1:4\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void readsEverySpelling(String text) throws IOException {
    Path file = Fixtures.write(folder, Fixtures.gzip(text.getBytes(UTF_8)));
    try (Table table = Tables.read(file, Fixtures.selecting("error", "label"))) {

      assertArrayEquals(ROWS, Fixtures.rows(table.matrix()));
      assertArrayEquals(new int[] {2, 0, 1}, table.classes());
    }
    assertArrayEquals(new int[] {2, 0, 1}, Tables.readClasses(file, null));
  }

  @Test
  void shiftsEarlierRowsWhenIndexZeroComesLate() throws IOException {
    assertReads(new double[][] {{0, 5}, {7, 0}}, Fixtures.write(folder, "1 1:5\n1 0:7\n"));
  }

  @Test
  void countsAsTheModelDid() throws IOException {
    Path file = Fixtures.write(folder, "1 1:5 9:1\n");
    try (Table fromOne = Tables.read(file, Fixtures.forModel(3));
        Table fromZero = Tables.read(file, Fixtures.forModel(3, "0", "1", "2"))) {
      assertArrayEquals(new double[] {5, 0, 0}, fromOne.matrix().row(0));
      assertArrayEquals(new double[] {0, 5, 0}, fromZero.matrix().row(0));
      assertTrue(fromOne.notices().toString().contains("beyond the model's 3 columns"));
    }
    assertRefused(
        "count from 1", () -> Tables.read(Fixtures.write(folder, "1 0:5\n"), Fixtures.forModel(3)));
  }

  @Test
  void skipsRowsWithMissingValues() throws IOException {
    Path file = Fixtures.write(folder, "1 1:nan\n2 1:5\n");
    try (Table table = Tables.read(file, Fixtures.selecting("skip", null))) {
      assertArrayEquals(new double[][] {{5}}, Fixtures.rows(table.matrix()));
      assertTrue(table.inputRows().isSkipped(0));
    }
  }

  static List<Arguments> faults() {
    return List.of(
        arguments("1 1:2\r\n1 2:3 oops\n", "line 2: \"oops\" is not of the form index:value"),
        arguments("1 1:2\n1 -2:3\n", "line 2: \"-2:3\""),
        arguments("1 1:2 1:3\n", "line 1: the index 1 comes twice"),
        arguments("1 1:2\n1 4:1e39\n", "line 2, index 4: \"1e39\" is not a finite"),
        arguments("1 1:2\n1 4:\n", "line 2, index 4: the value is missing"),
        arguments("1 99999999999:1\n", "above 16777216, the limit"),
        arguments("1 16000000:1\n", "too large for a file of 1 entries"),
        arguments("1 1:" + "1".repeat(2000), "longer than 1024"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void namesThePlaceAndTheCause(String text, String message) throws IOException {
    assertRefused(message, Fixtures.write(folder, text));
  }

  @Test
  void refusesAChoiceOfColumns() {
    assertRefused("all indices", () -> Tables.readMatrix(Fixtures.write(folder, CLEAN), "2"));
  }

  @Test
  void readsRowsWithSeveralLabelsOrNone() throws IOException {
    assertReads(
        new double[][] {{1.5, 2}, {0, 3}}, Fixtures.write(folder, "0, 7 1:1.5 2:2\n1,2 2:3\n"));
    assertReads(
        new double[][] {{0.5, 0}, {0, 0.25}, {1, 2}},
        Fixtures.write(folder, "1:0.5\n2:0.25\n1:1 2:2\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5\t0:00\n2\t0:01\n",
        "0.5 9:30\n2 10:45\n",
        "0.5, 9:30\n2, 9:45\n",
        "0.5\t9:30\t17:05\n2\t8:15\t16:40\n"
      })
  void takesNoTimeForAnEntry(String text) throws IOException {
    assertReads(new double[][] {{0.5}, {2}}, Fixtures.write(folder, text));
  }

  @Test
  void keepsTheDigitsOfLargeValues() throws IOException {
    assertReads(
        new double[][] {{1700000007.5}, {1700000009.75}},
        Fixtures.write(folder, "1 1:1700000007.5\n1 1:1700000009.75\n"));
  }

  @Test
  void keepsWideRowsSparseAndTellsIfDigitsAreLost() throws IOException {
    try (Table table =
        Tables.read(
            Fixtures.write(folder, "1 1:1700000007.5 5000:1\n1 1:1700000009.75\n"),
            Fixtures.selecting("error", null))) {
      assertTrue(table.matrix().isSparse());
      assertEquals(1, table.matrix().get(0, 4999));
      assertTrue(table.notices().toString().contains("too few for feature 1"));
    }
  }
}
