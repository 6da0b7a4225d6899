package dev.spectralbridges.benchmarks.accuracy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;

/** Rows with their reference classes, where −1 marks a row that takes no part in scoring. */
final class Sample {
  private final double[][] rows;
  private final int[] classes;

  Sample(double[][] rows, int[] classes) {
    if (rows.length != classes.length) {
      throw new IllegalArgumentException(
          "there are %d labels for %d rows".formatted(classes.length, rows.length));
    }
    this.rows = rows;
    this.classes = classes;
  }

  double[][] rows() {
    return rows;
  }

  int[] classes() {
    return classes;
  }

  int classCount() {
    return (int) Arrays.stream(classes).filter(label -> label >= 0).distinct().count();
  }

  /** Returns these rows and more of no class, drawn uniformly over their bounding box. */
  Sample withUniformNoise(int points, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] all = Arrays.copyOf(rows, rows.length + points);
    Arrays.setAll(all, row -> row < rows.length ? rows[row] : new double[rows[0].length]);
    for (int column = 0; column < rows[0].length; column++) {
      DoubleSummaryStatistics span = new DoubleSummaryStatistics();
      for (double[] row : rows) {
        span.accept(row[column]);
      }
      for (int row = rows.length; row < all.length; row++) {
        all[row][column] = span.getMin() + random.nextDouble() * (span.getMax() - span.getMin());
      }
    }
    int[] labels = Arrays.copyOf(classes, all.length);
    Arrays.fill(labels, rows.length, all.length, -1);
    return new Sample(all, labels);
  }

  /** Returns these rows with a normal deviate added to each value. */
  Sample withGaussianNoise(double sigma, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] moved = new double[rows.length][];
    Arrays.setAll(
        moved, row -> Arrays.stream(rows[row]).map(x -> random.nextGaussian(x, sigma)).toArray());
    return new Sample(moved, classes);
  }

  /** Returns these rows over and over, until there are so many. */
  Sample repeatedTo(int count) {
    double[][] all = new double[count][];
    int[] labels = new int[count];
    Arrays.setAll(all, row -> rows[row % rows.length]);
    Arrays.setAll(labels, row -> classes[row % rows.length]);
    return new Sample(all, labels);
  }
}
