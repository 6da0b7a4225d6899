package dev.spectralbridges.data;

import static dev.spectralbridges.data.Matrix.Element.FLOAT16;
import static dev.spectralbridges.data.Matrix.Element.FLOAT32;
import static dev.spectralbridges.data.Matrix.Element.FLOAT64;
import static dev.spectralbridges.data.Matrix.Element.INT8;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class ViewTest {
  @TempDir Path folder;

  @Test
  void aViewCopiesNothingAndNeedsNoGapAfterItsLastRow() {
    byte[] values = {1, -128, 99, 3, 4};
    Matrix view = Matrix.wrap(MemorySegment.ofArray(values), 2, 2, INT8, 3);
    values[4] = 127;
    assertArrayEquals(new double[] {1, -128}, view.row(0));
    assertArrayEquals(new double[] {3, 127}, view.row(1));
    assertTrue(view.segment().isReadOnly());
    assertThrows(IndexOutOfBoundsException.class, () -> view.get(0, 2));
    assertThrows(IndexOutOfBoundsException.class, () -> view.copyStored(1, 2, new float[4], 0));
    assertThrows(IndexOutOfBoundsException.class, () -> view.copyStored(0, 2, new float[4], 1));
    assertEquals(0, Matrix.wrap(MemorySegment.NULL, 0, 2, FLOAT64, 24).storage().byteSize());
  }

  @Test
  void aSegmentMayBeLongerThanItsRows() {
    MemorySegment five = MemorySegment.ofArray(new float[] {1, 2, 3, 4, Float.NaN});
    assertArrayEquals(new float[] {1, 2, 3, 4}, floats(Matrix.wrap(five, 2, 2)));
    assertArrayEquals(new float[] {1, 3}, floats(Matrix.wrap(five, 2, 1, FLOAT32, 8)));
  }

  @Test
  void doublesAreCentredBeforeTheyAreNarrowed() {
    double[] values = {1e9 + 0.125, 1e250, 1e9 + 0.25, 3e250, 1e9 + 0.5, 2e250};
    Matrix view = Matrix.wrap(MemorySegment.ofArray(values), 3, 2, FLOAT64, 16);
    for (int row = 0; row < 3; row++) {
      assertEquals(values[2 * row], view.get(row, 0));
      assertEquals(values[2 * row + 1], view.get(row, 1), 1e244);
    }
  }

  @Test
  void faultsNameTheirCauseAndPlace() {
    MemorySegment ten = MemorySegment.ofArray(new byte[10]);
    assertRefused(
        "2 rows of 2 FLOAT16 values at steps of 8 bytes need 12 bytes, but the segment has 10",
        () -> Matrix.wrap(ten, 2, 2, FLOAT16, 8));
    assertRefused(
        "rowBytes is 2; it counts bytes, and must be at least the 4 that 2 FLOAT16 values take",
        () -> Matrix.wrap(ten, 2, 2, FLOAT16, 2));
    assertRefused("rowBytes is -4", () -> Matrix.wrap(ten, 2, 2, INT8, -4));
    assertRefused("more bytes than a long", () -> Matrix.wrap(ten, 5, 2, INT8, 1L << 62));
    assertRefused("not -1 x 2", () -> Matrix.wrap(ten, -1, 2, INT8, 2));
    assertRefused("not 2 x 0", () -> Matrix.wrap(ten, 2, 0, INT8, 2));
    for (int row : new int[] {3, 700}) {
      assertRefused("row " + row + ", column 1 (counted from 0) is NaN", doubles(row, Double.NaN));
      assertRefused("column 1 (counted from 0) is -Inf", doubles(row, Double.NEGATIVE_INFINITY));
      assertRefused("row " + row + ", column 1: the values of this", doubles(row, -1e308));
    }
  }

  private static Executable doubles(int row, double odd) {
    double[] values = new double[2000];
    Arrays.fill(values, 1e308);
    values[2 * row + 1] = odd;
    return () -> Matrix.wrap(MemorySegment.ofArray(values), 1000, 2, FLOAT64, 16);
  }

  @Test
  void theStorageOfAMappedViewIsOneCopyThatClosingFrees() throws IOException {
    Path file = Files.write(folder.resolve("halves"), new byte[] {9, 0, 0x3c, 0, (byte) 0xc1});
    Matrix matrix = Matrix.map(file, 1, 1, 2, FLOAT16);
    MemorySegment storage = matrix.storage();
    assertArrayEquals(new float[] {1, -2.5f}, storage.toArray(JAVA_FLOAT));
    assertTrue(storage.isReadOnly() && matrix.segment().isMapped());
    assertSame(storage, matrix.withColumnNames(List.of("a", "b")).storage());
    matrix.close();
    assertThrows(IllegalStateException.class, () -> storage.get(JAVA_FLOAT, 0));
    assertThrows(IllegalStateException.class, () -> matrix.get(0, 0));
    assertThrows(IOException.class, () -> Matrix.map(file, 2, 1, 2, FLOAT16));
  }

  @Test
  void aViewMayHoldMoreValuesThanAnIntCounts() throws IOException {
    Path file = folder.resolve("large");
    int rows = 2_200_000;
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.seek(1000L * rows - 1);
      out.write(42);
    }
    try (Matrix matrix = Matrix.map(file, 0, rows, 1000, INT8)) {
      float[] lastTwo = new float[2000];
      matrix.copyStored(rows - 2, 2, lastTwo, 0);
      assertEquals(42, lastTwo[1999]);
      assertEquals(42, matrix.get(rows - 1, 999));
    }
  }

  private static float[] floats(Matrix matrix) {
    return matrix.storage().toArray(JAVA_FLOAT);
  }

  private static void assertRefused(String words, Executable action) {
    String message = assertThrows(IllegalArgumentException.class, action).toString();
    assertTrue(message.contains(words), message);
  }
}
