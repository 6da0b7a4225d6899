package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Column statistics. Sums run over fixed stripes of rows, so threads do not change them. */
public final class Moments {
  private static final int STRIPES = 16;

  /** The weighted mean of each column of sparse rows, and the mean of its squares. */
  @SuppressWarnings("ArrayRecordComponent") // It only carries the arrays to their reader.
  public record OfSparse(double[] means, double[] squares) {
    /** Returns a column's variance, or 0 if that is lost in the rounding. */
    public double variance(int column) {
      double variance = squares[column] - means[column] * means[column];
      return variance > 1e-12 * squares[column] ? variance : 0;
    }
  }

  private Moments() {}

  /** Sums over the entries of a sparse matrix, whose rows may first be scaled to unit length. */
  public static OfSparse ofSparse(
      Matrix matrix, double @Nullable [] weights, boolean normalize, Workers workers) {
    double total = weights == null ? matrix.rows() : Arrays.stream(weights).sum();
    double[] means = new double[matrix.columns()];
    double[] squares = new double[means.length];
    RowCursor row = new RowCursor();
    for (int r = 0; r < matrix.rows(); r++) {
      workers.checkpoint();
      row.load(matrix, r);
      double scale = normalize ? row.inverseLength() : 1;
      double share = (weights == null ? 1 : weights[r]) / total;
      for (int i = 0; i < row.count; i++) {
        double value = scale * row.values[i];
        means[row.columns[i]] += share * value;
        squares[row.columns[i]] += share * value * value;
      }
    }
    return new OfSparse(means, squares);
  }

  /** Returns each column's largest distance from {@code centre}; refuses NaN and infinity. */
  public static float[] reach(Points points, float[] centre, Workers workers) {
    int d = points.columns();
    float[] ones = new float[d];
    Arrays.fill(ones, 1);
    Points deviations = points.through(new Affine(centre, ones));
    int stripes = Math.min(STRIPES, points.blocks());
    int[][] largest = new int[stripes][];
    workers.forEach(
        stripes,
        points::newBlock,
        (rows, stripe) -> {
          // As integers, magnitudes keep their order and NaN is the largest.
          int[] bits = new int[rows.length];
          for (int block = stripe; block < points.blocks(); block += stripes) {
            workers.checkpoint();
            keepLargest(rows, deviations.loadBlock(block, rows) * d, bits);
          }
          largest[stripe] = new int[d];
          for (int at = 0; at < bits.length; at += d) {
            for (int j = 0; j < d; j++) {
              largest[stripe][j] = Math.max(largest[stripe][j], bits[at + j]);
            }
          }
        });
    float[] reach = new float[d];
    for (int j = 0; j < d; j++) {
      for (int[] bits : largest) {
        reach[j] = Math.max(reach[j], Float.intBitsToFloat(bits[j]));
      }
      if (!Float.isFinite(reach[j])) {
        requireFinite(points, workers);
        throw new IllegalArgumentException(
            "column " + j + " (counted from 0) spans more than a float can hold");
      }
    }
    return reach;
  }

  private static void keepLargest(float[] values, int length, int[] bits) {
    for (int i = 0; i < length; i++) {
      bits[i] = Math.max(bits[i], Float.floatToRawIntBits(values[i]) & Integer.MAX_VALUE);
    }
  }

  private static void requireFinite(Points points, Workers workers) {
    float[] rows = points.newBlock();
    for (int block = 0; block < points.blocks(); block++) {
      workers.checkpoint();
      requireFinite(
          rows, points.loadBlock(block, rows), points.columns(), block * points.blockRows());
    }
  }

  /** Refuses NaN and infinity in a block whose first row has this number. */
  public static void requireFinite(float[] rows, int count, int columns, int firstRow) {
    int largest = 0;
    for (int i = 0; i < count * columns; i++) {
      largest = Math.max(largest, Float.floatToRawIntBits(rows[i]) & Integer.MAX_VALUE);
    }
    if (!Float.isFinite(Float.intBitsToFloat(largest))) {
      for (int i = 0; i < count * columns; i++) {
        Checks.finite(rows[i], firstRow + i / columns, i % columns);
      }
    }
  }

  /** Returns the weighted mean of each column. */
  public static double[] means(Points points, Workers workers) {
    return average(points, new double[points.columns()], false, workers);
  }

  /** Returns the weighted variance of each column. */
  public static double[] variances(Points points, Workers workers) {
    return variances(points, means(points, workers), workers);
  }

  /** Returns the weighted mean square of each column's deviation from its mean. */
  public static double[] variances(Points points, double[] means, Workers workers) {
    return average(points, means, true, workers);
  }

  private static double[] average(Points points, double[] about, boolean square, Workers workers) {
    int d = points.columns();
    double[][] sums = new double[Math.min(STRIPES, points.blocks())][d + 1];
    workers.forEach(
        sums.length,
        points::newBlock,
        (rows, stripe) -> {
          double[] sum = sums[stripe];
          for (int block = stripe; block < points.blocks(); block += STRIPES) {
            workers.checkpoint();
            int count = points.loadBlock(block, rows);
            for (int r = 0; r < count; r++) {
              double weight = points.weight(block * points.blockRows() + r);
              for (int j = 0; j < d; j++) {
                double deviation = rows[r * d + j] - about[j];
                sum[j] += weight * (square ? deviation * deviation : deviation);
              }
              sum[d] += weight;
            }
          }
        });
    double[] total = new double[d + 1];
    for (double[] sum : sums) {
      Arrays.setAll(total, j -> total[j] + sum[j]);
    }
    double[] average = new double[d];
    Arrays.setAll(average, j -> total[j] / total[d]);
    return average;
  }

  /** Returns Σ weight · (x − mean)(x − mean)ᵀ. Products are floats, added up in doubles. */
  public static double[][] scatter(Points points, double[] means, Workers workers) {
    int d = points.columns();
    int batch = Math.min(512, points.count());
    int band = 8 * Kernel.TILE_ROWS;
    double[][] scatter = new double[d][d];
    float[] rows = new float[Math.multiplyExact(batch, d)];
    float[] columns = new float[Panels.roundUp(d, band) * batch];
    for (int first = 0; first < points.count(); first += batch) {
      int count = Math.min(batch, points.count() - first);
      for (int r = 0; r < count; r++) {
        points.load(first + r, rows, r);
        double root = Math.sqrt(points.weight(first + r));
        for (int j = 0; j < d; j++) {
          rows[r * d + j] = (float) (root * (rows[r * d + j] - means[j]));
        }
      }
      System.arraycopy(LinearMap.transpose(rows, count, d), 0, columns, 0, count * d);
      Panels panels = new Panels(TieredKernel.INSTANCE, columns, d, count);
      workers.forEach(
          Math.ceilDiv(d, band),
          () -> new float[band * panels.padded],
          (dots, b) -> {
            int length = Math.min(band, d - b * band);
            TieredKernel.INSTANCE.dots(columns, b * band, length, panels, dots);
            for (int i = 0; i < length; i++) {
              double[] row = scatter[b * band + i];
              for (int j = 0; j < d; j++) {
                row[j] += dots[i * panels.padded + j];
              }
            }
          });
    }
    return scatter;
  }
}
