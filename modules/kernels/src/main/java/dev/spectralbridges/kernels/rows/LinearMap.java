package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;

/** Dot products with fixed vectors. A block and a single row round alike. Immutable. */
public final class LinearMap {
  private static final Kernel KERNEL = TieredKernel.INSTANCE;

  private final Panels panels;

  /** Takes row-major vectors, which the caller must not change afterwards. */
  public LinearMap(float[] vectors, int inputs) {
    panels = new Panels(KERNEL, vectors, vectors.length / inputs, inputs);
  }

  public int inputs() {
    return panels.columns;
  }

  public int outputs() {
    return panels.count;
  }

  /** Returns the row-major vectors, not to be changed. */
  public float[] vectors() {
    return panels.rows;
  }

  /** Returns the room that the output needs for each row, at least {@link #outputs}. */
  public int room() {
    return panels.padded;
  }

  /**
   * Maps {@code count} rows to rows of {@link #outputs} values. Unless there is just one, both
   * arrays have room for the count rounded up to a multiple of 6.
   */
  public void apply(float[] rows, int count, float[] out) {
    if (count == 1) {
      KERNEL.dotsOfOne(rows, panels, out);
      return;
    }
    KERNEL.dots(rows, 0, count, panels, out);
    for (int r = 1; r < count && panels.padded > panels.count; r++) {
      System.arraycopy(out, r * panels.padded, out, r * panels.count, panels.count);
    }
  }

  /** Writes a row's squared distances to the vectors, and up to 63 values of no meaning after. */
  public void distances(float[] rows, int offset, float[] out, int at) {
    KERNEL.distances(rows, offset, panels, out, at);
  }

  /** Maps all the points into one row-major array. */
  public float[] applyToAll(Points points, Workers workers) {
    float[] all = new float[Math.multiplyExact(points.count(), outputs())];
    workers.forEach(
        points.blocks(),
        () -> new float[][] {points.newBlock(), new float[points.blockRows() * room()]},
        (buffers, block) -> {
          int count = points.loadBlock(block, buffers[0]);
          apply(buffers[0], count, buffers[1]);
          int at = block * points.blockRows() * outputs();
          System.arraycopy(buffers[1], 0, all, at, count * outputs());
        });
    return all;
  }

  /** Returns the first rows of a row-major matrix, each as an array. */
  public static float[][] split(float[] values, int rows, int columns) {
    float[][] split = new float[rows][];
    for (int row = 0; row < rows; row++) {
      split[row] = Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
    }
    return split;
  }

  /** Returns the transpose of the first {@code rows} rows of a row-major matrix. */
  public static float[] transpose(float[] values, int rows, int columns) {
    float[] transposed = new float[rows * columns];
    for (int first = 0; first < rows; first += 16) {
      int end = Math.min(rows, first + 16);
      for (int j = 0; j < columns; j++) {
        for (int r = first; r < end; r++) {
          transposed[j * rows + r] = values[r * columns + j];
        }
      }
    }
    return transposed;
  }
}
