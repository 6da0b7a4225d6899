package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.features.Curves;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Draws the training rows from which a model fills gaps. */
final class Donors {
  private static final int MOST = 512;
  private static final int FEWEST = 32;
  private static final int VALUES = 1 << 16;

  private Donors() {}

  /** Returns mapped rows, whose own gaps are filled from the nearest of them that has a value. */
  static float[] of(Matrix points, int[] sample, Curves unfilled) {
    int h = unfilled.outputs();
    int count = Math.min(sample.length, Math.clamp(VALUES / h, FEWEST, MOST));
    int[] rows =
        count == sample.length
            ? sample
            : Arrays.stream(Points.stratified(sample.length, count, new SplittableRandom(0)))
                .map(at -> sample[at])
                .toArray();
    float[] mapped =
        unfilled.apply(Points.of(points).select(rows).toArray(), count, new float[count * h]);
    float[] filled = mapped.clone();
    for (int at = 0; at < mapped.length; at += h) {
      int row = at;
      if (IntStream.range(at, at + h).anyMatch(i -> Float.isNaN(mapped[i]))) {
        int[] nearest =
            OrderStatistics.order(
                IntStream.range(0, count)
                    .mapToDouble(other -> distance(mapped, row, other * h, h))
                    .toArray());
        for (int j = 0; j < h; j++) {
          for (int rank = 0; Float.isNaN(filled[at + j]); rank++) {
            filled[at + j] = rank < count ? mapped[nearest[rank] * h + j] : 0;
          }
        }
      }
    }
    return filled;
  }

  /** Returns the mean squared difference in the values that both rows have. */
  private static double distance(float[] rows, int one, int other, int h) {
    double sum = 0;
    int shared = 0;
    for (int j = 0; j < h; j++) {
      double offset = rows[one + j] - rows[other + j];
      sum += Double.isNaN(offset) ? 0 : offset * offset;
      shared += Double.isNaN(offset) ? 0 : 1;
    }
    return shared == 0 ? Double.MAX_VALUE : sum / shared;
  }
}
