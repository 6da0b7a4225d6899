package dev.spectralbridges.io.array;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Reads archives that NumPy and SciPy wrote, with the script that lies beside them, and rows of
 * vectors.
 */
class NpzTest {
  private static final double[][] POINTS = {{1.5, 0, -2}, {0, 0, 0}, {0, 4.25, 6}};
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"dense", "csr", "csc", "coo"})
  void readsEveryLayout(String name) throws IOException {
    assertReads(POINTS, file(name));
  }

  @Test
  void takesOtherArraysAsColumns() throws IOException {
    try (Table table = Tables.read(file("dense"), Fixtures.selecting("error", "y", "ids"))) {
      assertArrayEquals(new int[] {1, 0, 1}, table.classes());
      assertEquals("bb", table.inputRows().carried().getFirst().get(1));
      assertArrayEquals(POINTS, Fixtures.rows(table.matrix()));
    }
  }

  @Test
  void asksWhichOfTwoTablesToRead() throws IOException {
    assertRefused("\"train\", \"test\"; choose one with --entry", file("two"));
    assertReads(POINTS, "", DataFile.reader().option("entry", "train"), file("two"));
    assertRefused("save matrix.tocsr()", file("bsr"));
  }

  @Test
  void keepsWideRowsSparseAndAddsUpRepeatedEntries() throws IOException {
    try (Matrix matrix = Tables.readMatrix(file("wide"))) {
      assertTrue(matrix.isSparse());
      assertEquals(
          List.of(2.0, 3.0, 0.0), List.of(matrix.get(0, 7), matrix.get(0, 4999), matrix.get(1, 7)));
    }
  }

  @Test
  void tellsFloatsIntegersAndBytesApartInRowsOfVectors() throws IOException {
    ByteBuffer floats =
        ByteBuffer.allocate(24)
            .order(LITTLE_ENDIAN)
            .putInt(2)
            .putFloat(1)
            .putFloat(2)
            .putInt(2)
            .putFloat(3)
            .putFloat(4);
    ByteBuffer integers =
        ByteBuffer.allocate(24)
            .order(LITTLE_ENDIAN)
            .putInt(2)
            .putInt(1)
            .putInt(2)
            .putInt(2)
            .putInt(3)
            .putInt(4);
    for (byte[] bytes :
        List.of(
            floats.array(), integers.array(), new byte[] {2, 0, 0, 0, 1, 2, 2, 0, 0, 0, 3, 4})) {
      assertReads(new double[][] {{1, 2}, {3, 4}}, Fixtures.write(folder, bytes));
      assertRefused(
          "cut short inside row 1", Fixtures.write(folder, Arrays.copyOf(bytes, bytes.length - 1)));
    }
    assertRefused(
        "row 2 (counted from 0) states 3 values",
        Fixtures.write(folder, Fixtures.join(floats.array(), new byte[] {3, 0, 0, 0})));
  }

  private Path file(String name) throws IOException {
    return Fixtures.write(folder, Fixtures.resource("/numpy/" + name + ".npz"));
  }
}
