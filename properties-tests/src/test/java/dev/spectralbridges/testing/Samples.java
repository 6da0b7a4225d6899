package dev.spectralbridges.testing;

import static dev.spectralbridges.testkit.Generators.blobs;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.validation.Agreement;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Short ways to change and fit rows. */
public final class Samples {
  private Samples() {}

  /** Returns wide rows that lie near a subspace of 12 dimensions. */
  public static double[][] lowRank(int n, int d, long seed) {
    double[][] scores = blobs(n, 12, 5, 2, seed);
    double[][] axes = blobs(d, 12, 1, 0, seed + 1);
    double[][] rows = blobs(n, d, 1, 0, seed + 2);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < d; j++) {
        rows[i][j] += dot(scores[i], axes[j]);
      }
    }
    return rows;
  }

  public static double[][] map(double[][] rows, DoubleUnaryOperator change) {
    return Arrays.stream(rows)
        .map(r -> Arrays.stream(r).map(change).toArray())
        .toArray(double[][]::new);
  }

  public static float[] flat(double[][] rows) {
    int d = rows[0].length;
    float[] values = new float[rows.length * d];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) rows[i / d][i % d];
    }
    return values;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  public static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] - b[j]).toArray();
  }

  public static double squaredDistance(double[] a, double[] b) {
    return dot(minus(a, b), minus(a, b));
  }

  public static SpectralBridges.Builder clusters(int k) {
    return SpectralBridges.builder().clusters(k);
  }

  public static BridgeFit fit(SpectralBridges.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return builder.build().fit(points);
    }
  }

  public static double ari(int[] truth, int[] labels) {
    return Agreement.between(truth, labels).adjustedRandIndex();
  }

  public static Matrix sparse(double[][] rows) {
    try (SparseBuilder builder = Matrix.sparseBuilder()) {
      for (double[] row : rows) {
        int[] columns = IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
        double[] values = Arrays.stream(row).filter(value -> value != 0).toArray();
        builder.add(columns, flat(new double[][] {values}), columns.length);
      }
      return builder.build(rows[0].length);
    }
  }

  /**
   * Returns all that decides a fit's answers. Unlike the model's bytes, it leaves out how the
   * options were given.
   */
  public static String cells(BridgeFit fit) {
    return Arrays.deepToString(fit.cellCentres())
        + Arrays.toString(fit.clusterOfCell())
        + Arrays.toString(fit.confidences());
  }
}
