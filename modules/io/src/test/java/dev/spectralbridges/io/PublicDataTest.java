package dev.spectralbridges.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PublicDataTest {
  @Test
  void readsMnist() throws IOException {
    try (Matrix images = Tables.readMatrix(data("real/mnist-images-idx3-ubyte.gz"))) {
      assertEquals(60_000, images.rows());
      assertEquals(784, images.columns());
    }
    int[] digits = Tables.readClasses(data("real/mnist-labels-idx1-ubyte.gz"), null);
    assertEquals(60_000, digits.length);
    assertEquals(9, Arrays.stream(digits).max().orElseThrow());
  }

  @Test
  void readsWhatNumpyWrote() throws IOException {
    try (Matrix points = Tables.readMatrix(data("real/mnist-pca32.npy"))) {
      assertEquals(32, points.columns());
      assertEquals(
          points.rows(), Tables.readClasses(data("real/mnist-sample-labels.npy"), null).length);
    }
  }

  @Test
  void readsImpossible() throws IOException {
    Path file = data("paper/impossible.csv");
    try (Matrix points = Tables.readMatrix(file, "label")) {
      assertEquals(3595, points.rows());
      assertArrayEquals(new double[] {-5.5538, 0.561013}, points.row(0), 1e-6);
    }
    assertEquals(7, Arrays.stream(Tables.readClasses(file, "label")).distinct().count());
  }

  @Test
  void readsTdt2() throws IOException {
    try (Table table =
        Tables.read(data("real/tdt2.svm.gz"), Fixtures.selecting("error", "label"))) {
      assertEquals(9394, table.matrix().rows());
      assertEquals(36_771, table.matrix().columns());
      assertEquals(30, table.labels().names().size());
    }
  }

  private static Path data(String name) {
    Path file = Path.of(System.getProperty("bridges.data", "")).resolve(name);
    assumeTrue(Files.exists(file), "the public data are missing; set bridges.data to their folder");
    return file;
  }
}
