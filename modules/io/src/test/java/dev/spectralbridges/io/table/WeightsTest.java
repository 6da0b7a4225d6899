package dev.spectralbridges.io.table;

import static dev.spectralbridges.io.Fixtures.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeightsTest {
  private static final double[] WEIGHTS = {1e9 + 0.1, 0, 1e-300};

  @TempDir Path folder;

  @Test
  void keepsEveryDigitAndLeavesTheColumnOut() throws IOException {
    for (byte[] file :
        List.of(
            "x,w\n1,1000000000.1\n2,0\n3,1e-300\n".getBytes(UTF_8),
            "x;w\n1;1000000000,1\n2;0\n\n3;1e-300\n".getBytes(UTF_8),
            idx(WEIGHTS))) {
      try (Table table = read(file)) {
        assertArrayEquals(WEIGHTS, table.weights());
        assertArrayEquals(new double[][] {{1}, {2}, {3}}, Fixtures.rows(table.matrix()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-2, -2.0 is negative",
    "'', the value is missing",
    "heavy, '\"heavy\" is not a number'",
    "inf, '\"inf\" is not a finite number'"
  })
  void namesTheLineOfABadWeight(String cell, String problem) {
    assertRefused(
        "line 3, column \"w\": " + problem + "; a weight must be",
        () -> read(("x,w\n1,1\n2," + cell + "\n").getBytes(UTF_8)).close());
  }

  @Test
  void namesTheRowOfABadWeightInAnArray() {
    assertRefused(
        "row 1, column 1 (counted from 0): the value is missing",
        () -> read(idx(1, Double.NaN)).close());
    assertRefused("column 2: every weight is 0", () -> read(idx(0, 0)).close());
  }

  @Test
  void findsTheHeaderByTheNameOfTheWeights() throws IOException {
    Path file = Fixtures.write(folder, "7,9,w\n1,2,3\n4,5,6\n".getBytes(UTF_8));
    try (Table table = Tables.read(file, weightsIn("w"))) {
      assertEquals(List.of("7", "9"), table.matrix().columnNames());
    }
  }

  private Table read(byte[] bytes) throws IOException {
    return Tables.read(Fixtures.write(folder, bytes), weightsIn("2"));
  }

  private static Selection weightsIn(String column) {
    return new Selection(
        List.of(), List.of(), null, column, List.of(), Missing.ERROR, List.of(), 0);
  }

  /** Returns an IDX file of doubles, with the columns 1, 2, 3, … and the weights. */
  private static byte[] idx(double... weights) {
    ByteBuffer bytes = ByteBuffer.allocate(12 + 16 * weights.length);
    bytes.putInt(0x0e02).putInt(weights.length).putInt(2);
    for (int row = 0; row < weights.length; row++) {
      bytes.putDouble(row + 1).putDouble(weights[row]);
    }
    return bytes.array();
  }
}
