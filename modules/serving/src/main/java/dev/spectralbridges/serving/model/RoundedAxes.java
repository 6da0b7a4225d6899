package dev.spectralbridges.serving.model;

import dev.spectralbridges.serving.features.Sketch;
import dev.spectralbridges.serving.features.Vectors;

/**
 * Shortens a wide row nearly as its {@link Sketch} does, and says how nearly. C2 vectorises a sum
 * of ints but not one of floats, and a loop over all the columns is long enough to pay.
 */
final class RoundedAxes {

  /** The length of a rounded row, and the most of a rounded axis. Their product fits an int. */
  private static final double LENGTH = 45_000;

  /** With more columns, rounding could lengthen both too much. */
  static final int MOST_COLUMNS = 1 << 16;

  final int d;
  private final int h;

  /** Each int holds a value of two axes. */
  private final int[][] pairs;

  private final double scale;

  /** The coordinates err by at most this share of a row's length. */
  private final double error;

  RoundedAxes(Vectors axes) {
    d = axes.width();
    h = axes.count();
    float[] values = axes.values();
    double longest = Double.MIN_NORMAL;
    double largest = Double.MIN_NORMAL;
    double chains = 0;
    for (int axis = 0; axis < h; axis++) {
      longest = Math.max(longest, Sketch.squares(values, axis * d, d));
    }
    for (int at = 0; at < values.length; at++) {
      largest = Math.max(largest, Math.abs(values[at]));
      // The sketch itself rounds each product once for every column from its own on.
      double rounded = 0x1.1p-24 * (d - at % d) * values[at];
      chains += rounded * rounded;
    }
    scale = Math.min(LENGTH / Math.sqrt(longest), 32_000 / largest);
    pairs = new int[(h + 3) / 4 * 2][d];
    float[] errors = new float[values.length];
    for (int at = 0; at < values.length; at++) {
      double rounded = Math.rint(scale * values[at]);
      pairs[at / d / 2][at % d] +=
          ((int) rounded + (at / d % 2 == 0 ? 1 << 15 : 0)) << (at / d % 2 * 16);
      errors[at] = (float) (rounded / scale - values[at]);
    }
    double own = stretch(errors);
    error =
        Math.sqrt(chains) + own + (stretch(values) + own) * 0.51 * Math.sqrt(d) / LENGTH + 0x1p-22;
  }

  /** Returns a bound on how much some rows lengthen a vector, by Gershgorin's circles. */
  private double stretch(float[] rows) {
    float[] products = new float[h * h];
    new Vectors(rows, d).dots(rows, h, products);
    double most = 0;
    for (int row = 0; row < h; row++) {
      double sum = 0;
      for (int other = 0; other < h; other++) {
        sum += Math.abs(products[row * h + other]);
      }
      most = Math.max(most, sum);
    }
    return Math.sqrt(most * (1 + 0x1p-23 * d * h));
  }

  /** Writes the sketch, and returns how far its principal coordinates may be from the true ones. */
  double apply(float[] row, int[] rounded, float[] sketch) {
    double square = Sketch.squares(row, 0, d);
    double length = Math.sqrt(square);
    if (!(length > 0x1p-50 && length < 0x1p50)) {
      return Double.NaN;
    }
    float factor = (float) (LENGTH / length);
    int raised = round(row, factor, rounded);
    double unit = 1 / (scale * factor);
    for (int pair = 0; pair < pairs.length; pair += 2) {
      dots(rounded, pairs[pair], pairs[pair + 1], raised, unit, sketch, 2 * pair);
    }
    sketch[h] = Sketch.rest(square, Sketch.squares(sketch, 0, h));
    return error * length;
  }

  private static int round(float[] row, float factor, int[] rounded) {
    for (int j = 0; j < rounded.length; j++) {
      rounded[j] = (int) (row[j] * factor + 65_536.5f) - 65_536;
    }
    int raised = 0;
    for (int value : rounded) {
      raised += value << 15;
    }
    return raised;
  }

  /** The lower halves are raised by 2¹⁵, and their sums are what the upper halves leave. */
  private static void dots(
      int[] row, int[] first, int[] second, int raised, double unit, float[] out, int at) {
    int both0 = 0, upper0 = 0, both1 = 0, upper1 = 0;
    for (int j = 0; j < row.length; j++) {
      both0 += row[j] * first[j];
      upper0 += row[j] * (first[j] >> 16);
      both1 += row[j] * second[j];
      upper1 += row[j] * (second[j] >> 16);
    }
    out[at] = (float) (unit * (both0 - (upper0 << 16) - raised));
    out[at + 1] = (float) (unit * upper0);
    out[at + 2] = (float) (unit * (both1 - (upper1 << 16) - raised));
    out[at + 3] = (float) (unit * upper1);
  }
}
