package dev.spectralbridges.kernels.rows;

import java.util.function.UnaryOperator;

/**
 * Approximates a leading principal subspace by subspace iteration: multiply a basis by the scatter
 * matrix, make it orthonormal, and repeat. In a basis, {@code basis[j][v]} is entry j of vector v.
 */
public final class Subspace {
  /** A vector is noise if less than this share of its squared length is new. */
  private static final double FLOAT_NOISE = 1e-10;

  private static final double DOUBLE_NOISE = 1e-20;

  private Subspace() {}

  /**
   * Returns the basis after this many iterations.
   *
   * @param scatter multiplies a basis by the scatter matrix, as {@link RowScatter#times} does
   * @param tolerance ends the iteration early once the variance in the subspace changes by less
   *     than this share; 0 never does
   */
  public static double[][] iterate(
      double[][] basis,
      UnaryOperator<double[][]> scatter,
      UnaryOperator<double[][]> orthonormal,
      int iterations,
      double tolerance) {
    double before = 0;
    for (int iteration = 0; iteration < iterations; iteration++) {
      double[][] product = scatter.apply(basis);
      double captured = 0;
      for (int j = 0; tolerance > 0 && j < basis.length; j++) {
        captured += dot(basis[j], product[j]);
      }
      basis = orthonormal.apply(product);
      if (iteration > 2 && Math.abs(captured - before) < tolerance * captured) {
        break;
      }
      before = captured;
    }
    return basis;
  }

  /**
   * Returns {@code size} orthogonal vectors, each zero or of unit length, for the scatter of dense
   * rows about the origin. Weights are ignored. The rows are held on the heap twice, and the
   * products run in floats on the SIMD kernel.
   */
  public static LinearMap of(Points sample, int size, int iterations, Workers workers) {
    int n = sample.count();
    int d = sample.columns();
    float[] rows = sample.toArray();
    float[] start = new float[size * d];
    for (int v = 0; v < size; v++) {
      System.arraycopy(rows, v * n / size * d, start, v * d, d);
    }
    return from(start, rows, d, iterations, workers);
  }

  /** As {@link #of}, for row-major rows and from given row-major vectors. */
  public static LinearMap from(
      float[] start, float[] rows, int d, int iterations, Workers workers) {
    int n = rows.length / d;
    int size = start.length / d;
    Points byRow = Points.of(rows, d);
    Points byColumn = Points.of(LinearMap.transpose(rows, n, d), n);
    double[][] vectors = new double[size][d];
    LinearMap basis = orthonormal(start, d, 1, vectors);
    for (int iteration = 0; iteration < iterations; iteration++) {
      workers.checkpoint();
      float[] scores = LinearMap.transpose(basis.applyToAll(byRow, workers), n, size);
      basis = orthonormal(new LinearMap(scores, n).applyToAll(byColumn, workers), 1, size, vectors);
    }
    return basis;
  }

  /** Entry j of vector v is at {@code v * across + j * along}. The doubles are working space. */
  private static LinearMap orthonormal(float[] values, int across, int along, double[][] vectors) {
    int d = vectors[0].length;
    float[] unit = new float[values.length];
    for (int v = 0; v < vectors.length; v++) {
      double[] vector = vectors[v];
      for (int j = 0; j < d; j++) {
        vector[j] = values[v * across + j * along];
      }
      orthonormalise(vectors, v, FLOAT_NOISE);
      for (int j = 0; j < d; j++) {
        unit[v * d + j] = (float) vector[j];
      }
    }
    return new LinearMap(unit, d);
  }

  /** Modified Gram-Schmidt, in place. A vector that adds only noise becomes zero. */
  public static double[][] orthonormal(double[][] basis) {
    double[][] done = new double[basis[0].length][basis.length];
    for (int v = 0; v < done.length; v++) {
      for (int j = 0; j < basis.length; j++) {
        done[v][j] = basis[j][v];
      }
      orthonormalise(done, v, DOUBLE_NOISE);
      for (int j = 0; j < basis.length; j++) {
        basis[j][v] = done[v][j];
      }
    }
    return basis;
  }

  /** Makes one vector orthogonal to those before it, and of unit length or else zero. */
  private static void orthonormalise(double[][] vectors, int v, double noise) {
    double[] vector = vectors[v];
    double before = dot(vector, vector);
    for (int u = 0; u < v; u++) {
      add(vector, -dot(vector, vectors[u]), vectors[u]);
    }
    double after = dot(vector, vector);
    double scale = after > noise * before ? 1 / Math.sqrt(after) : 0;
    for (int j = 0; j < vector.length; j++) {
      vector[j] *= scale;
    }
  }

  /** Adds a multiple of a vector to a sum. */
  public static void add(double[] sum, double times, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += times * vector[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int j = 0;
    for (; j + 3 < a.length; j += 4) {
      s0 += a[j] * b[j];
      s1 += a[j + 1] * b[j + 1];
      s2 += a[j + 2] * b[j + 2];
      s3 += a[j + 3] * b[j + 3];
    }
    for (; j < a.length; j++) {
      s0 += a[j] * b[j];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
