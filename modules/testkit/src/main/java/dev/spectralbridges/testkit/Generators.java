package dev.spectralbridges.testkit;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded rows with known classes. With k classes, row i is always of class i mod k. */
public final class Generators {
  private Generators() {}

  /** Returns the classes of n generated rows. */
  public static int[] classes(int n, int k) {
    return IntStream.range(0, n).map(i -> i % k).toArray();
  }

  /**
   * Returns n rows of d columns from k round Gaussians of deviation 1.
   *
   * @param spread the deviation of the Gaussians' centres, in each column
   */
  public static double[][] blobs(int n, int d, int k, double spread, long seed) {
    Random random = new Random(seed);
    double[][] centres = new double[k][d];
    for (double[] centre : centres) {
      Arrays.setAll(centre, j -> spread * random.nextGaussian());
    }
    double[][] rows = new double[n][d];
    for (int i = 0; i < n; i++) {
      double[] centre = centres[i % k];
      Arrays.setAll(rows[i], j -> centre[j] + random.nextGaussian());
    }
    return rows;
  }

  /**
   * Returns n rows like text embeddings: blobs of d columns, with each row at unit length.
   *
   * @param noise the deviation within a topic, over that of the topics' centres; 0.6 is clear
   */
  public static double[][] topics(int n, int d, int k, double noise, long seed) {
    if (!(noise > 0)) {
      throw new IllegalArgumentException("noise is " + noise + "; it must be above 0");
    }
    double[][] rows = blobs(n, d, k, 1 / noise, seed);
    for (double[] row : rows) {
      double length = Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
      Arrays.setAll(row, j -> row[j] / length);
    }
    return rows;
  }

  /** Returns n rows on two interleaved half circles. */
  public static double[][] moons(int n, long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      double angle = Math.PI * random.nextDouble();
      double x = Math.cos(angle) + 0.04 * random.nextGaussian();
      double y = Math.sin(angle) + 0.04 * random.nextGaussian();
      rows[i] = i % 2 == 0 ? new double[] {x, y} : new double[] {1 - x, 0.5 - y};
    }
    return rows;
  }

  /** Returns n rows on k rings around the origin, of the radii 1 to k. */
  public static double[][] rings(int n, int k, long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      double angle = 2 * Math.PI * random.nextDouble();
      double radius = 1 + i % k + 0.04 * random.nextGaussian();
      rows[i] = new double[] {radius * Math.cos(angle), radius * Math.sin(angle)};
    }
    return rows;
  }
}
