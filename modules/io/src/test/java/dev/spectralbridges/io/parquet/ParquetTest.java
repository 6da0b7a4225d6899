package dev.spectralbridges.io.parquet;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.LeftOut;
import dev.spectralbridges.io.table.LeftOut.Reason;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads files that pyarrow wrote, with the script that lies beside them. */
class ParquetTest {
  private static final double[][] POINTS = {{1.5, -2}, {3, 4.25}, {5, 6}};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "brotli", "lz4"})
  void readsEveryCodec(String codec) throws IOException {
    try (Table table = Tables.read(file(codec), Fixtures.selecting("error", "kind", "id"))) {
      assertArrayEquals(POINTS, Fixtures.rows(table.matrix()));
      assertEquals(List.of("x", "y"), table.matrix().columnNames());
      assertArrayEquals(new int[] {1, -1, 0}, table.classes());
      assertEquals("4", table.inputRows().carried().getFirst().get(2));
      assertEquals(
          List.of(new LeftOut("id", Reason.ID), new LeftOut("kind", Reason.CLASSES)),
          table.leftOut());
    }
  }

  @Test
  void aLargeFileKeepsEveryValueInItsRow() throws IOException {
    try (Table table = Tables.read(file("large"), Fixtures.selecting("skip", null))) {
      assertEquals(1_100_000 - 50_001, table.matrix().rows());
      double[] expected = new double[10];
      for (int row = 0; row < table.matrix().rows(); row++) {
        int step = row / 50_001 < 7 ? row / 50_001 : row / 50_001 + 1;
        Arrays.setAll(expected, j -> j < 9 ? step + j : step * 0.5);
        assertArrayEquals(expected, table.matrix().row(row));
      }
    }
  }

  @Test
  void readsAStreamAndLabels() throws IOException {
    assertReads(POINTS, Fixtures.write(folder, Fixtures.gzip(bytes("snappy"))));
    assertArrayEquals(new int[] {1, -1, 0}, Tables.readClasses(file("zstd"), "kind"));
  }

  @Test
  void readsEveryNumericType() throws IOException {
    try (Table table =
        Tables.read(file("types"), Fixtures.selecting("error", null, "day", "u32"))) {
      assertArrayEquals(
          new double[][] {{-1, 4294967295.0, 0.5, 1.25}, {2, 4294967293.0, -2, -3.5}},
          Fixtures.rows(table.matrix()));
      assertEquals(
          List.of("flag", "day", "nested", "__index_level_0__"),
          table.leftOut().stream().map(LeftOut::column).toList());
      assertEquals(
          List.of("2024-01-31", "4294967295"),
          table.inputRows().carried().stream().map(column -> column.get(0)).toList());
    }
  }

  @Test
  void readsEmbeddingsForAFitAndForAModel() throws IOException {
    assertReads(POINTS, file("embeddings"));
    try (Table table = Tables.read(file("embeddings"), Fixtures.forModel(2, "v[0]", "v[1]"))) {
      assertEquals(List.of("v[0]", "v[1]"), table.matrix().columnNames());
    }
  }

  @Test
  void treatsNullsAndNaNAsMissing() throws IOException {
    Path gaps = file("gaps");
    assertRefused(
        "row 1 (counted from 1), column \"v[0]\": the value is missing",
        () -> Tables.readMatrix(gaps, "ragged"));
    Selection skipping =
        new Selection(
            List.of("v", "x"),
            List.of(),
            null,
            null,
            List.of(),
            Missing.parse("skip"),
            List.of(),
            0);
    try (Table table = Tables.read(gaps, skipping)) {
      assertArrayEquals(new double[][] {{3, 4, 3}}, Fixtures.rows(table.matrix()));
    }
  }

  @Test
  void namesWhatItCannotUse() throws IOException {
    assertRefused("both hold lists", file("gaps"));
    assertRefused("the list has 2 values", () -> Tables.readMatrix(file("gaps"), "x", "v"));

    assertRefused(
        "\"kind\" does not hold numbers",
        () -> Tables.read(file("none"), Fixtures.forModel(1, "kind")));
  }

  @Test
  void refusesDamagedFiles() throws IOException {
    byte[] whole = bytes("snappy");
    for (int length = 10; length < whole.length; length += 97) {
      assertRefused("cut short", Fixtures.write(folder, Arrays.copyOf(whole, length)));
    }
    Arrays.fill(whole, 20, 400, (byte) -1);
    assertRefused("cannot be decoded", Fixtures.write(folder, whole));
  }

  @Test
  void tellsColumnsOfOneNameApart() throws IOException {
    assertReads(new double[][] {{1, 3}, {2, 4}}, file("same-names"));
    assertReads(
        new double[][] {{100, 3}, {100, 4}},
        "",
        DataFile.reader().columns("s.a", "a.1"),
        file("same-names"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"noted-s", "noted-us"})
  void heedsWhatPandasAndArrowNote(String name) throws IOException {
    assertReads(
        new double[][] {{1}, {2}},
        "id or index: column \"customer\"",
        DataFile.reader(),
        file(name));
    assertReads(
        new double[][] {{3}, {60}},
        "read as seconds",
        DataFile.reader().columns("wait"),
        file(name));
  }

  @Test
  void readsTheVectorsOfSpark() throws IOException {
    assertReads(new double[][] {{5, 0, 7}, {1, 2, 3}}, file("vectors"));
    try (Matrix wide = Tables.readMatrix(file("wide-vectors"))) {
      assertTrue(wide.isSparse());
      assertEquals(List.of(5000, 7.0), List.of(wide.columns(), wide.get(0, 2)));
    }
  }

  @Test
  void carriesWholeFloatsAsIdsAndLeavesOutAnEmptyColumn() throws IOException {
    try (DataFile data = DataFile.reader().carry("order_id").read(file("ids"))) {
      assertEquals(
          List.of("20240001", ""), List.of(data.text("order_id", 0), data.text("order_id", 1)));
      assertEquals(List.of("x"), data.matrix().columnNames());
    }
  }

  @Test
  void readsTheFilesOfAFolderInOrderWithTheirKeys() throws IOException {
    Path table = folder.resolve("table");
    for (String year : List.of("10", "9")) {
      Files.write(
          Files.createDirectories(table.resolve("year=" + year)).resolve("part-0.parquet"),
          bytes("ids"));
    }
    Files.writeString(table.resolve("_SUCCESS"), "");
    Files.writeString(table.resolve("year=9/.part-0.parquet.crc"), "x");
    assertReads(new double[][] {{1, 9}, {2, 9}, {1, 10}, {2, 10}}, table);
    assertReads(
        new double[][] {{1}, {2}, {1}, {2}},
        Fixtures.write(folder, Fixtures.zip("t/a", bytes("ids"), "t/b", bytes("ids"))));
    Path stray = Files.write(table.resolve("year=9/part-1.parquet"), bytes("snappy"));
    assertRefused("year=9/part-1.parquet: its columns are not those of the first part", table);
    Files.writeString(stray, "x\n1\n");
    assertRefused("which \"year=9/part-1.parquet\" is not", table);
    Files.writeString(Files.createDirectory(table.resolve("_delta_log")).resolve("0.json"), "{}");
    assertRefused("Delta Lake", table);
  }

  private Path file(String name) throws IOException {
    return Fixtures.write(folder, bytes(name));
  }

  private static byte[] bytes(String name) throws IOException {
    return Fixtures.resource("/parquet/" + name + ".parquet");
  }
}
