package dev.spectralbridges.engine.graph;

import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The low end of the spectrum of a cell graph. It serves every k up to the one it was made for. */
public final class Embedding {

  /** Eigenvalues lie in [0, 2] and are accurate to about this. */
  private static final double ZERO = 1e-13;

  private final Eigenpairs pairs;
  private final int extra;

  /** Prepares to cluster on k eigenvectors and this many extra. */
  public Embedding(CellGraph graph, int mostClusters, int extra, Workers workers) {
    this.extra = extra;
    double[][] laplacian = graph.laplacian(workers);
    pairs =
        SymmetricEigen.smallest(
            laplacian, Math.min(mostClusters + Math.max(1, extra), graph.cells()));
  }

  /** Returns the k + 1 smallest eigenvalues, or all if there are fewer cells. */
  public double[] eigenvalues(int k) {
    double[] values = new double[Math.min(k + 1, pairs.count())];
    Arrays.setAll(values, i -> Math.max(0, pairs.value(i)));
    return values;
  }

  /** Returns (λ[k+1] − λ[k]) / λ[k+1], counting from 1; or 0 if λ[k+1] is zero or missing. */
  public double eigengap(int k) {
    return eigengap(eigenvalues(k), k);
  }

  static double eigengap(double[] values, int k) {
    return values.length <= k || values[k] < ZERO ? 0 : (values[k] - values[k - 1]) / values[k];
  }

  /**
   * Returns the cluster of each cell: k-means on the rows of k eigenvectors, at unit length.
   *
   * <p>Without a gap after λ[k], chance decides which vectors come first. So an extra vector j
   * joins in with the factor λ[k] / λ[j], which vanishes where the gap is clear.
   */
  public int[] cluster(int k, int starts, SplittableRandom random, Workers workers) {
    int m = pairs.vector(0).length;
    int d = Math.min(pairs.count(), k + extra);
    double[] scale = new double[d];
    Arrays.setAll(
        scale,
        j -> j < k || pairs.value(j) < ZERO ? 1 : Math.max(0, pairs.value(k - 1)) / pairs.value(j));
    float[] rows = new float[m * d];
    double[] row = new double[d];
    for (int cell = 0; cell < m; cell++) {
      for (int j = 0; j < d; j++) {
        row[j] = scale[j] * pairs.vector(j)[cell];
      }
      storeUnit(row, rows, cell * d);
    }
    return Tessellator.bestOf(starts, Points.of(rows, d), k, random, workers).cellOfPoint();
  }

  /** Stores a row at unit length. It can be zero, in a graph of more than k components. */
  public static void storeUnit(double[] row, float[] rows, int at) {
    double squares = 0;
    for (double value : row) {
      squares += value * value;
    }
    double scale = squares > 0 ? 1 / Math.sqrt(squares) : 0;
    for (int j = 0; j < row.length; j++) {
      double value = row[j] * scale;
      // Squares of smaller values would be denormal floats, which are slow.
      rows[at + j] = Math.abs(value) < 1e-9 ? 0 : (float) value;
    }
  }
}
