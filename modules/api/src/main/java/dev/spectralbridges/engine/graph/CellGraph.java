package dev.spectralbridges.engine.graph;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells as a graph with weights W = exp(γ·a). W itself can overflow or lose whole rows, so only
 * a and γ are kept, and every exponent is taken relative to the largest of its row.
 */
public final class CellGraph {
  /** Beside a term of exp(0), one of exp(this) is lost in a double. */
  static final double NEGLIGIBLE = -40;

  /**
   * In a consensus, the most that γ·a may be for a typical cell's strongest bridge. Fine cells in
   * few columns would go far beyond, and the graph would fall into pieces wherever chance has it.
   */
  private static final double STEEPEST = 36;

  private static final int BAND = 16;

  private final double[][] affinity;
  private final double[][] strength;
  private final double[] factors;
  private final double gamma;

  /** With masses, each weight is also multiplied by the geometric mean of those of its cells. */
  public CellGraph(
      double[][] affinity,
      Centres centres,
      double @Nullable [] masses,
      AffinityScale scale,
      Workers workers) {
    factors = new double[affinity.length];
    Arrays.setAll(factors, cell -> masses == null ? 1 : Math.sqrt(masses[cell]));
    this.affinity = affinity;
    strength = largest(rowMaxima(affinity)) > 0 ? affinity : closeness(centres);
    double wanted = scale.gamma(strength, workers);
    double[] strongest = rowMaxima(strength);
    double typical = OrderStatistics.kthSmallest(strongest, strongest.length / 2);
    gamma = masses == null || wanted * typical <= STEEPEST ? wanted : STEEPEST / typical;
  }

  /**
   * When every cell is a single point there are no bridges. Give each cell the same slight spread
   * and the affinity is proportional to one over the distance, so that stands in for it.
   */
  private static double[][] closeness(Centres centres) {
    double[][] closeness = new double[centres.count()][centres.count()];
    for (int k = 0; k < closeness.length; k++) {
      for (int l = 0; l < k; l++) {
        closeness[k][l] =
            1 / Math.sqrt(centres.distance(centres.values(), k * centres.columns(), l));
        closeness[l][k] = closeness[k][l];
      }
    }
    return closeness;
  }

  public int cells() {
    return affinity.length;
  }

  /** Returns the raw affinity, not to be changed. */
  public double[][] affinity() {
    return affinity;
  }

  /** Returns W over its largest entry. */
  public double[][] scaledAffinity() {
    double top = largest(rowMaxima(strength));
    double[][] scaled = new double[cells()][cells()];
    for (int k = 0; k < cells(); k++) {
      for (int l = 0; l < cells(); l++) {
        scaled[k][l] = factors[k] * factors[l] * Math.exp(gamma * (strength[k][l] - top));
      }
    }
    double largest = largest(rowMaxima(scaled));
    for (double[] row : scaled) {
      Arrays.setAll(row, l -> row[l] / largest);
    }
    return scaled;
  }

  /** Returns I − D^(−1/2) W D^(−1/2), with the diagonal of W taken as zero. */
  public double[][] laplacian(Workers workers) {
    int m = cells();
    double[][] laplacian = new double[m][];
    // Row k of D^(−1) W. The geometric mean of that matrix and its transpose is the one wanted.
    workers.forEach(
        Math.ceilDiv(m, BAND),
        band -> {
          for (int k = band * BAND; k < Math.min(m, (band + 1) * BAND); k++) {
            laplacian[k] = transitions(k, 4 * NEGLIGIBLE);
          }
        });
    workers.forEach(
        Math.ceilDiv(m, BAND),
        band -> {
          for (int k = band * BAND; k < Math.min(m, (band + 1) * BAND); k++) {
            symmetrize(laplacian, k);
          }
        });
    return laplacian;
  }

  private static void symmetrize(double[][] matrix, int k) {
    double[] row = matrix[k];
    row[k] = matrix.length > 1 ? 1 : 0;
    for (int l = k + 1; l < row.length; l++) {
      double product = row[l] * matrix[l][k];
      // Denormal numbers would slow LAPACK a hundredfold.
      row[l] = product < 1e-60 ? 0 : -Math.sqrt(product);
      matrix[l][k] = row[l];
    }
  }

  /** Returns the chance of each step of a random walk from cell k; none if it is the only cell. */
  public double[] transitions(int k) {
    return transitions(k, NEGLIGIBLE / 2);
  }

  /** Steps whose exponent is this far below the largest count as impossible. */
  private double[] transitions(int k, double cutoff) {
    double[] row = strength[k];
    double top = largest(row);
    double[] chances = new double[row.length];
    double sum = 0;
    for (int l = 0; l < row.length; l++) {
      double exponent = gamma * (row[l] - top);
      chances[l] = l == k || exponent < cutoff ? 0 : factors[l] * Math.exp(exponent);
      sum += chances[l];
    }
    double inverse = sum > 0 ? 1 / sum : 0;
    for (int l = 0; l < row.length; l++) {
      chances[l] *= inverse;
    }
    return chances;
  }

  static double[] rowMaxima(double[][] matrix) {
    double[] maxima = new double[matrix.length];
    for (int k = 0; k < matrix.length; k++) {
      maxima[k] = largest(matrix[k]);
    }
    return maxima;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = value > largest ? value : largest;
    }
    return largest;
  }
}
