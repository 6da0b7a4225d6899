package dev.spectralbridges.methods.graph;

import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Rows among which a distance can be compared with a radius. Values with few decimals make many
 * distances equal the radius, and floats would put some of those just beyond it. So such values are
 * restated as whole numbers of their last decimal, whose distances are exact. Each value is judged
 * by its own size, so that a stray one changes no other.
 *
 * @param step a power of two: a step of 1 among the values is step · 10^power in the caller's units
 */
@SuppressWarnings("ArrayRecordComponent") // The values are never changed or compared.
public record ExactRows(float[] values, int columns, double step, int power) {
  /** A value errs by at most this share of its size and that of its column's usual value. */
  private static final double ROUNDING = 0x1p-21;

  private static final int SAMPLE_VALUES = 1 << 16;
  private static final int FEWEST_SAMPLE_ROWS = 64;

  /** By chance, at most a quarter of the values seem to have a given number of decimals. */
  private static final double MOST = 0.75;

  /** Takes points that are centred on one value of each column. */
  public static ExactRows of(Points points, double step) {
    int d = points.columns();
    float[] values = NeighbourIndex.rowsOf(points);
    float[] sample = points.evenlySpaced(Math.max(FEWEST_SAMPLE_ROWS, SAMPLE_VALUES / d)).toArray();
    double[] usual = new double[d];
    Arrays.setAll(
        usual,
        j ->
            median(
                IntStream.range(0, sample.length / d)
                    .mapToDouble(r -> Math.abs(sample[r * d + j]))));
    OptionalInt power = lastDecimal(sample, usual, step);
    if (power.isEmpty()) {
      return new ExactRows(values, d, step, 0);
    }
    double spacing = StrictMath.pow(10, power.getAsInt()) / step;
    int exponent = Math.getExponent(spacing);
    for (int at = 0; at < values.length; at++) {
      double steps = values[at] / spacing;
      values[at] =
          (float)
              Math.scalb(
                  isWhole(values[at], usual[at % d], spacing) ? Math.rint(steps) : steps, exponent);
    }
    return new ExactRows(values, d, Math.scalb(1.0, -exponent), power.getAsInt());
  }

  /** Returns the power of ten on which most values plainly end, if there is one. */
  private static OptionalInt lastDecimal(float[] sample, double[] usual, double step) {
    int[] varying = IntStream.range(0, sample.length).filter(at -> sample[at] != 0).toArray();
    double size = median(Arrays.stream(varying).mapToDouble(at -> Math.abs(sample[at])));
    OptionalInt best = OptionalInt.empty();
    double most = MOST * varying.length;
    if (!(size > 0)) {
      return best;
    }
    for (int power = (int) Math.ceil(StrictMath.log10(size * step)); ; power--) {
      double spacing = StrictMath.pow(10, power) / step;
      if (!(spacing > ROUNDING * size)) {
        break;
      }
      long whole =
          Arrays.stream(varying)
              .filter(at -> isWhole(sample[at], usual[at % usual.length], spacing))
              .count();
      if (whole > most) {
        most = (double) whole;
        best = OptionalInt.of(power);
      }
    }
    return best;
  }

  private static boolean isWhole(float value, double usual, double spacing) {
    double error = ROUNDING * (Math.abs(value) + usual);
    return 8 * error < spacing && Math.abs(value - Math.rint(value / spacing) * spacing) <= error;
  }

  private static double median(DoubleStream values) {
    double[] all = values.toArray();
    return all.length == 0 ? 0 : OrderStatistics.kthSmallest(all, (all.length - 1) / 2);
  }

  public Points points() {
    return Points.of(values, columns);
  }

  /** Returns the squared radius that takes in the pairs at most {@code eps} apart. */
  public double squaredRadius(double eps) {
    double radius = Math.min(shifted(eps, -power) / step, 0x1p60);
    return radius * radius;
  }

  /** Returns the least radius, in the caller's units, that takes in a length among the values. */
  public double radius(double length) {
    double eps = shifted(length * step, power);
    while (squaredRadius(eps) < length * length) {
      eps = Math.nextUp(eps);
    }
    return eps;
  }

  /** Moves the point of a number as it would be written. */
  private static double shifted(double value, int places) {
    return BigDecimal.valueOf(Math.min(value, Double.MAX_VALUE))
        .scaleByPowerOfTen(places)
        .doubleValue();
  }
}
