package dev.spectralbridges.data;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import dev.spectralbridges.data.internal.Checks;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The origins and units from which columns of doubles are narrowed to floats. Copies and views both
 * find theirs here, so they store the same floats.
 */
final class Centring {
  private static final int ROWS_FOR_ORIGIN = 255;

  /** The first rows wait on the heap, so very wide ones are fewer: about this many values. */
  private static final int VALUES_FOR_ORIGIN = 1 << 21;

  private static final int FEWEST_FOR_ORIGIN = 15;
  private static final float LARGEST_STORED = 0x1p100f;
  private static final float SMALLEST_FIRST_STORED = 0x1p-60f;

  /** The first {@code rows} values of a column are still to be scaled by 2 to this power. */
  private record Rescaling(int column, int rows, int power) {}

  boolean allowsGaps;
  final double[] origin;
  final double[] unit;
  private final double[] inverseUnit;

  /** The largest size that a column stores without a look at its unit: 0 until it has varied. */
  private final double[] usualSize;

  private final List<Rescaling> rescalings = new ArrayList<>();

  /** Starts with the origin 0 and the unit 1, which leave floats as they are. */
  Centring(int columns) {
    origin = new double[columns];
    unit = new double[columns];
    Arrays.fill(unit, 1);
    inverseUnit = unit.clone();
    usualSize = new double[columns];
  }

  void requireFinite(double[] values, int row) {
    for (int column = 0; column < values.length; column++) {
      requireFinite(values[column], row, column);
    }
  }

  void requireFinite(double value, int row, int column) {
    if (!(allowsGaps && Double.isNaN(value))) {
      Checks.finite(value, row, column);
    }
  }

  /** Returns the number of first rows that decide the origins. */
  int rowsForOrigin() {
    return Math.clamp((VALUES_FOR_ORIGIN / origin.length) | 1, FEWEST_FOR_ORIGIN, ROWS_FOR_ORIGIN);
  }

  /** Takes the medians of the first rows, less their gaps, as the origins. */
  void fixOrigin(List<double[]> first) {
    double[] values = new double[first.size()];
    for (int column = 0; column < origin.length; column++) {
      for (int row = 0; row < values.length; row++) {
        values[row] = first.get(row)[column];
      }
      Arrays.sort(values);
      int present = values.length;
      while (present > 0 && Double.isNaN(values[present - 1])) {
        present--;
      }
      origin[column] = present == 0 ? 0 : values[present / 2];
    }
  }

  /** Checks the next row, changes the units that do not suit it, and narrows it. */
  void admit(double[] values, int row, float[] narrowed) {
    if (narrow(values, narrowed)) {
      return;
    }
    requireFinite(values, row);
    for (int column = 0; column < values.length; column++) {
      double deviation = values[column] - origin[column];
      double size = Math.abs(deviation * inverseUnit[column]);
      if (size > usualSize[column]) {
        if (size > LARGEST_STORED || size < SMALLEST_FIRST_STORED) {
          changeUnit(row, column, deviation);
        }
        usualSize[column] = LARGEST_STORED;
      }
    }
    narrow(values, narrowed);
  }

  float narrow(double value, int column) {
    return (float) ((value - origin[column]) * inverseUnit[column]);
  }

  /** Narrows a row, and tells whether all its values are finite and of the usual size. */
  private boolean narrow(double[] values, float[] narrowed) {
    boolean usual = true;
    for (int column = 0; column < values.length; column++) {
      double value = (values[column] - origin[column]) * inverseUnit[column];
      narrowed[column] = (float) value;
      usual &= Math.abs(value) <= usualSize[column];
    }
    return usual;
  }

  /** Picks the unit in which this deviation is about 1, and notes how to restate earlier rows. */
  private void changeUnit(int row, int column, double deviation) {
    if (Double.isInfinite(deviation)) {
      throw new IllegalArgumentException(
          "row %d, column %d: the values of this column differ by more than a double can hold"
              .formatted(row, column));
    }
    int exponent = Math.clamp(Math.getExponent(deviation), -1000, 1000);
    rescalings.add(new Rescaling(column, row, Math.getExponent(unit[column]) - exponent));
    unit[column] = Math.scalb(1.0, exponent);
    inverseUnit[column] = 1 / unit[column];
  }

  /** Restates packed rows, each as {@link #admit} narrowed it, in the last units. */
  void rescale(MemorySegment storage) {
    for (Rescaling rescaling : rescalings) {
      long end = (long) rescaling.rows * origin.length;
      for (long i = rescaling.column; i < end; i += origin.length) {
        float value = storage.getAtIndex(JAVA_FLOAT, i);
        storage.setAtIndex(JAVA_FLOAT, i, Math.scalb(value, rescaling.power));
      }
    }
  }
}
