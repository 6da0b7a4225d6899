package dev.spectralbridges.engine.novelty;

import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.serving.cells.Region;
import dev.spectralbridges.serving.features.Vectors;
import java.util.Arrays;

/**
 * The prototypes of one region, and how far each of its rows is from them. A row is judged as if
 * the next nearest had taken its place wherever it has a part, so it scores as a fresh row would.
 */
public final class Prototypes {
  /** The share of its rows' variance that a prototype adds to a squared distance. */
  private static final double SPREAD = 0.5;

  /** A prototype is the mean of so many rows, or of more if noise is to be told from them. */
  public static final int NEIGHBOURS = 8;

  /** The rows that shape the prototypes are at most so many for each. */
  static final int ROWS_EACH = 4;

  public final Region region;

  /** Of each row; NaN for the only row of a region. */
  public final double[] distances;

  /**
   * The rows that are seeds come first. They lack their own prototype, and so score a little high.
   */
  public final int seeds;

  /** Takes row-major rows in a random order. */
  public Prototypes(float[] rows, int d, int most, int neighbours) {
    int n = rows.length / d;
    seeds = Math.min(most, Math.ceilDiv(n, 2));
    int shaping = Math.min(n, ROWS_EACH * most + NEIGHBOURS);
    int q =
        Math.clamp(Math.clamp(shaping / 6, NEIGHBOURS, neighbours), 1, Math.max(1, shaping - 1));
    region = new Region(new float[seeds * d], new float[seeds], 1, 0);
    distances = new double[n];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    double[] squares = new double[shaping];
    double[] own = new double[n];
    for (int seed = 0; seed < seeds; seed++) {
      int at = seed * d;
      Arrays.setAll(squares, row -> Vectors.squaredDistance(rows, row * d, rows, at, d));
      int[] nearest = nearest(squares, Math.min(q + 1, shaping));
      place(rows, d, seed, nearest, q, own);
      for (int row = 0; row < n; row++) {
        distances[row] =
            row == seed && seeds > 1 ? distances[row] : Math.min(distances[row], own[row]);
      }
    }
    Arrays.setAll(distances, row -> n == 1 ? Double.NaN : Math.sqrt(distances[row]));
  }

  private static int[] nearest(double[] squares, int count) {
    int[] nearest = new int[count];
    for (int row = 0; row < squares.length; row++) {
      int at = Math.min(row, count);
      for (; at > 0 && squares[row] < squares[nearest[at - 1]]; at--) {
        if (at < count) {
          nearest[at] = nearest[at - 1];
        }
      }
      if (at < count) {
        nearest[at] = row;
      }
    }
    return nearest;
  }

  /** Sets a prototype from the first q of some rows, and writes each row's square by way of it. */
  private void place(float[] rows, int d, int seed, int[] nearest, int q, double[] squares) {
    double[] sum = new double[d];
    for (int i = 0; i < q; i++) {
      for (int j = 0, at = nearest[i] * d; j < d; j++) {
        sum[j] += rows[at + j];
      }
    }
    float[] centres = region.centres();
    for (int j = 0; j < d; j++) {
      centres[seed * d + j] = (float) (sum[j] / q);
    }
    Arrays.setAll(squares, row -> Vectors.squaredDistance(rows, row * d, centres, seed * d, d));
    double variance = Arrays.stream(nearest, 0, q).mapToDouble(row -> squares[row]).sum() / q;
    region.spreads()[seed] = (float) (SPREAD * variance);
    int next = nearest[nearest.length - 1];
    double[] swapped = new double[q];
    for (int i = 0; i < q; i++) {
      double own = squares[nearest[i]];
      double apart = Vectors.squaredDistance(rows, nearest[i] * d, rows, next * d, d);
      double toMean = own + (own + apart - squares[next]) / q + apart / q / q;
      swapped[i] =
          Math.max(0, toMean + SPREAD * (variance + (squares[next] - own) / q - apart / q / q));
    }
    Arrays.setAll(squares, row -> squares[row] + region.spreads()[seed]);
    for (int i = 0; i < q; i++) {
      squares[nearest[i]] = swapped[i];
    }
  }

  /** Returns the distances that calibrate: those of the rows that are no seeds. */
  public double[] fresh() {
    return Arrays.copyOfRange(distances, seeds, distances.length);
  }

  /** Returns a quantile of the distances, which is 0 for a single row. */
  public double quantile(double share) {
    return distances.length == 1 ? 0 : OrderStatistics.quantile(distances.clone(), share);
  }

  /** Returns how many prototypes each of k regions may have, so that size and time stay bounded. */
  public static int most(int regions, int columns) {
    int inAll = Math.min(4096, (1 << 20) / columns);
    return Math.clamp(inAll / regions, 2, Math.clamp(16_384 / columns, 24, 512));
  }
}
