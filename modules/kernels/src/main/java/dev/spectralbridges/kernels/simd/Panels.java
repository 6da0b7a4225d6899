package dev.spectralbridges.kernels.simd;

import java.util.Arrays;

/**
 * Points laid out for the vector lanes: panels of {@link Kernel#panelWidth} points, each stored
 * dimension by dimension, so that a kernel reads a panel as one forward stream.
 */
public final class Panels {
  public final int count;
  public final int columns;

  /** The points in a panel. */
  final int width;

  /** The count rounded up to whole panels. */
  public final int padded;

  /** The bits of a key that hold an index. */
  public final int indexMask;

  /** The same points, row-major. */
  public final float[] rows;

  /** The panels, the last one filled up with zeros. */
  public final float[] values;

  /** Squared norms, for an even number of panels; infinite in the padding, which never wins. */
  public final float[] norms;

  /** Zero for a point, infinite in the padding. */
  public final float[] penalty;

  /** Points of few columns, row-major and widened with zeros to {@link Kernel#NARROW}. */
  public final float[] narrow;

  public Panels(Kernel kernel, float[] rows, int count, int columns) {
    width = kernel.panelWidth();
    int room = roundUp(count, 2 * width);
    this.count = count;
    this.columns = columns;
    this.rows = rows;
    padded = roundUp(count, width);
    indexMask = 2 * Integer.highestOneBit(room - 1) - 1;
    values = new float[Math.multiplyExact(padded, columns)];
    norms = new float[room];
    penalty = new float[room];
    Arrays.fill(norms, count, room, Float.POSITIVE_INFINITY);
    Arrays.fill(penalty, count, room, Float.POSITIVE_INFINITY);
    narrow = new float[columns <= Kernel.NARROW ? count * Kernel.NARROW : 0];
    for (int point = 0; point < count; point++) {
      norms[point] = scatter(point * columns, start(point));
      if (columns <= Kernel.NARROW) {
        System.arraycopy(rows, point * columns, narrow, point * Kernel.NARROW, columns);
      }
    }
  }

  /** Returns the place of a point's first value. The others follow at steps of the width. */
  int start(int point) {
    int lane = point & (width - 1);
    return (point - lane) * columns + lane;
  }

  private float scatter(int from, int to) {
    double norm = 0;
    for (int j = 0; j < columns; j++) {
      float value = rows[from + j];
      values[to + j * width] = value;
      norm += (double) value * value;
    }
    return (float) norm;
  }

  public static int roundUp(int count, int multiple) {
    return Math.ceilDiv(count, multiple) * multiple;
  }
}
