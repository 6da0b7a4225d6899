package dev.spectralbridges.benchmarks.jmh;

import dev.spectralbridges.data.Matrix;
import java.util.stream.IntStream;

/** Up to 4096 evenly spaced rows, over and over: too many for a branch predictor to learn. */
final class RowCycle {
  private final double[][] rows;
  private int at;

  RowCycle(Matrix matrix) {
    int count = Math.min(Timed.ROWS, matrix.rows());
    rows =
        IntStream.range(0, count)
            .mapToObj(i -> matrix.row((int) ((long) i * matrix.rows() / count)))
            .toArray(double[][]::new);
  }

  double[] next() {
    at = at + 1 == rows.length ? 0 : at + 1;
    return rows[at];
  }
}
