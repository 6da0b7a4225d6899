package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.rows.DistinctRows;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Distinct, weighted rows on the heap. */
public final class Sample {
  /** Row-major. */
  public final float[] values;

  public final Points points;

  /**
   * How many ordinary rows were seen at each place. Unlike a weight, sampling does not raise it.
   */
  public final double[] copies;

  Sample(float[] values, int columns, double[] weights, double[] copies) {
    this.values = values;
    this.copies = copies;
    boolean alike = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
    points = Points.of(values, columns).weighted(alike ? null : weights);
  }

  /** Returns the distinct ones of some rows. Each gets the sum of their weights and copies. */
  static Sample of(DistinctRows rows, IntToDoubleFunction weights, IntToDoubleFunction copies) {
    int columns = rows.values().length / rows.count();
    return new Sample(rows.values(), columns, rows.sums(weights), rows.sums(copies));
  }

  public int count() {
    return points.count();
  }

  public int columns() {
    return points.columns();
  }

  public double[] weights() {
    return IntStream.range(0, count()).mapToDouble(points::weight).toArray();
  }

  public double usualCopies() {
    return OrderStatistics.quantile(copies.clone(), 0.49);
  }

  /** Returns the copies of each row where a usual row counts as one. */
  public double[] relativeCopies() {
    double usual = usualCopies();
    return Arrays.stream(copies).map(own -> Math.max(1, own / usual)).toArray();
  }

  public Sample select(int[] rows) {
    return new Sample(
        points.select(rows).toArray(),
        columns(),
        Arrays.stream(rows).mapToDouble(points::weight).toArray(),
        Arrays.stream(rows).mapToDouble(row -> copies[row]).toArray());
  }

  /**
   * Returns the rows from the middle outwards. That order depends neither on the one in which they
   * came nor on how they are turned, so no later step can.
   */
  Sample inOwnOrder(Workers workers) {
    double[] middle = Moments.means(points, workers);
    double[] squares = new double[count()];
    for (int row = 0, at = 0; row < squares.length; row++) {
      for (double mean : middle) {
        double offset = values[at++] - mean;
        squares[row] += offset * offset;
      }
    }
    return select(OrderStatistics.order(squares));
  }
}
