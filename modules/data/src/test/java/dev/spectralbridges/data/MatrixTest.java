package dev.spectralbridges.data;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixTest {
  @Test
  void doublesKeepTheirDigitsAtAnyOffsetAndSize() {
    try (MatrixBuilder builder = Matrix.builder(4, 0)) {
      for (int i = 0; i < 100_000; i++) {
        builder.add(new double[] {1.7e12 + i, 1e-250 * i, 1e250 * i, i < 999 ? i : 1e35});
      }
      try (Matrix matrix = builder.build()) {
        assertEquals(100_000, matrix.rows());
        assertEquals(1.7e12 + 99_999, matrix.get(99_999, 0));
        assertEquals(5e-246, matrix.get(50_000, 1), 1e-252);
        assertEquals(5e254, matrix.get(50_000, 2), 1e248);
        assertEquals(998, matrix.get(998, 3));
        assertEquals(1e35, matrix.get(999, 3), 1e28);
      }
    }
  }

  @Test
  void badRowsAreNamed() {
    assertMessage("row 1, column 0", new double[][] {{1, 2}, {Double.NaN, 2}});
    assertMessage("row 1 has 1 values", new double[][] {{1, 2}, {3}});
    assertMessage("differ by more than", new double[][] {{-1e308}, {1e308}});
  }

  private static void assertMessage(String words, double[][] rows) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Matrix.copyOf(rows)).toString();
    assertTrue(message.contains(words), message);
  }

  @Test
  void wrappingCopiesNothingAndClosingFreesACopy() {
    float[] values = {1, 2, 3, 4};
    Matrix view = Matrix.wrap(MemorySegment.ofArray(values), 2, 2);
    values[3] = 9;
    assertArrayEquals(new double[] {3, 9}, view.row(1));
    assertThrows(
        IllegalArgumentException.class, () -> Matrix.wrap(MemorySegment.ofArray(values), 3, 2));

    Matrix copy = Matrix.copyOf(new float[][] {values});
    copy.close();
    copy.close();
    assertThrows(IllegalStateException.class, () -> copy.get(0, 0));
  }

  @Test
  void aMappedFileMayHoldMoreValuesThanAnIntCounts(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("large");
    int rows = 2_200_000;
    try (FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE, SPARSE)) {
      ByteBuffer last = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putFloat(0, 42);
      channel.write(last, 3 + 4000L * rows - 4);
    }
    try (Matrix matrix = Matrix.map(file, 3, rows, 1000)) {
      assertEquals(42, matrix.get(rows - 1, 999));
    }
    assertThrows(IOException.class, () -> Matrix.map(file, 4, rows, 1000));
  }
}
