package dev.spectralbridges.testing;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.Matrix.Element;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Rows laid out as a caller might hold them, and the copy that such a view must equal. */
public final class Views {
  private Views() {}

  /** Views rows on or off the heap, at any address, with gaps that read as NaN or −1. */
  public static Matrix view(double[][] rows, Element element, SplittableRandom random) {
    int size =
        switch (element) {
          case INT8 -> 1;
          case FLOAT16 -> 2;
          case FLOAT32 -> 4;
          case FLOAT64 -> 8;
        };
    int d = rows[0].length;
    int rowBytes = size * d + (random.nextBoolean() ? 0 : random.nextInt(20));
    int bytes = rows.length * rowBytes + 8;
    MemorySegment all =
        random.nextBoolean()
            ? MemorySegment.ofArray(new byte[bytes])
            : Arena.ofAuto().allocate(bytes);
    MemorySegment segment = all.fill((byte) -1).asSlice(random.nextInt(8));
    for (int row = 0; row < rows.length; row++) {
      for (int j = 0; j < d; j++) {
        long at = (long) row * rowBytes + (long) j * size;
        double value = rows[row][j];
        switch (element) {
          case INT8 -> segment.set(JAVA_BYTE, at, (byte) value);
          case FLOAT16 ->
              segment.set(JAVA_SHORT_UNALIGNED, at, Float.floatToFloat16((float) value));
          case FLOAT32 -> segment.set(JAVA_FLOAT_UNALIGNED, at, (float) value);
          case FLOAT64 -> segment.set(JAVA_DOUBLE_UNALIGNED, at, value);
        }
      }
    }
    return Matrix.wrap(segment, rows.length, d, element, rowBytes);
  }

  /** Copies the values that the element makes of the rows. */
  public static Matrix copy(double[][] rows, Element element) {
    return switch (element) {
      case INT8 -> floats(Samples.map(rows, value -> (byte) value));
      case FLOAT16 ->
          floats(Samples.map(rows, v -> Float.float16ToFloat(Float.floatToFloat16((float) v))));
      case FLOAT32 -> floats(rows);
      case FLOAT64 -> Matrix.copyOf(rows);
    };
  }

  private static Matrix floats(double[][] rows) {
    return Matrix.copyOf(
        Arrays.stream(rows).map(row -> Samples.flat(new double[][] {row})).toArray(float[][]::new));
  }
}
