package dev.spectralbridges.testkit;

import dev.spectralbridges.BridgeFit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The bridges between the cells of a fit, straight from the paper and in double precision. */
final class BridgeDefinition {
  /** A fit keeps rows and centres as floats, and rounds a few more times on the way to α. */
  private static final double ROUNDING = 8 * 0x1p-24;

  private static final double SUMMING = 1e-5;

  final double[][] centres;
  private final double[][] rows;
  private final int[][] members;
  private final double[] radii;

  /** How far rounding may move a row or centre. Rows are centred first, so offsets add little. */
  private final double blur;

  BridgeDefinition(double[][] rows, BridgeFit fit) {
    this.rows = rows;
    centres = fit.cellCentres();
    int[] cellOfRow = fit.cellOfRow();
    members = new int[centres.length][];
    Arrays.setAll(
        members, k -> IntStream.range(0, rows.length).filter(i -> cellOfRow[i] == k).toArray());
    radii = new double[centres.length];
    Arrays.setAll(
        radii,
        k ->
            Arrays.stream(members[k])
                .mapToDouble(i -> Math.sqrt(square(minus(rows[i], centres[k]))))
                .max()
                .orElseThrow());
    blur =
        Math.sqrt(square(IntStream.range(0, rows[0].length).mapToDouble(this::blurOf).toArray()));
  }

  private double blurOf(int column) {
    DoubleSummaryStatistics values =
        Arrays.stream(rows).mapToDouble(row -> row[column]).summaryStatistics();
    return ROUNDING * (values.getMax() - values.getMin()) + 2 * Math.ulp(values.getMax());
  }

  int cells() {
    return centres.length;
  }

  int[] members(int cell) {
    return members[cell];
  }

  /** Returns the squared length of the bridge. */
  double squaredLength(int k, int l) {
    return square(minus(centres[l], centres[k]));
  }

  /** Returns how far a row of cell k lies on the way to centre l: 0 at its own, ½ at the border. */
  double alpha(int row, int k, int l) {
    double[] bridge = minus(centres[l], centres[k]);
    return Math.max(0, dot(minus(rows[row], centres[k]), bridge) / square(bridge));
  }

  /** Returns α for the rows of both cells. */
  DoubleStream alphas(int k, int l) {
    return DoubleStream.concat(
        Arrays.stream(members[k]).mapToDouble(row -> alpha(row, k, l)),
        Arrays.stream(members[l]).mapToDouble(row -> alpha(row, l, k)));
  }

  double affinity(int k, int l, double power) {
    return power == Double.POSITIVE_INFINITY
        ? alphas(k, l).max().orElseThrow()
        : Math.pow(alphas(k, l).map(x -> Math.pow(x, power)).average().orElseThrow(), 1 / power);
  }

  /** Returns what rounding can add to an α, and so to its mean for a power of 1 or more. */
  double tolerance(int k, int l) {
    double squared = squaredLength(k, l);
    return SUMMING + blur * (Math.sqrt(squared) + Math.max(radii[k], radii[l])) / squared;
  }

  /** Returns the squared distances of both cells' rows to their own centres, added up. */
  double inertiaOfBalls(int k, int l) {
    return IntStream.of(k, l)
        .mapToDouble(
            cell ->
                Arrays.stream(members[cell])
                    .mapToDouble(row -> square(minus(rows[row], centres[cell])))
                    .sum())
        .sum();
  }

  /** Returns their squared distances to the segment between the two centres, added up. */
  double inertiaOfBridge(int k, int l) {
    double[] bridge = minus(centres[l], centres[k]);
    return IntStream.concat(Arrays.stream(members[k]), Arrays.stream(members[l]))
        .mapToDouble(
            row -> {
              double[] x = minus(rows[row], centres[k]);
              double along = Math.clamp(dot(x, bridge) / square(bridge), 0.0, 1.0);
              return square(minus(x, Arrays.stream(bridge).map(b -> along * b).toArray()));
            })
        .sum();
  }

  private static double[] minus(double[] a, double[] b) {
    double[] difference = new double[a.length];
    Arrays.setAll(difference, j -> a[j] - b[j]);
    return difference;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  private static double square(double[] a) {
    return dot(a, a);
  }
}
