package dev.spectralbridges.serving.features;

import static dev.spectralbridges.serving.features.Fused.multiplyAdd;

import java.util.Arrays;

/**
 * Fixed vectors, with plain loops. Each column is an array, over which C2 vectorises. Immutable.
 */
public final class Vectors implements Products {
  private final float[] values;
  private final float[][] columns;

  /** Takes row-major vectors, which the caller must not change afterwards. */
  public Vectors(float[] values, int width) {
    this.values = values;
    columns = new float[width][];
    for (int j = 0; j < width; j++) {
      columns[j] = column(values, width, j);
    }
  }

  /** Returns one column of row-major values. */
  public static float[] column(float[] values, int width, int j) {
    float[] column = new float[values.length / width];
    for (int row = 0; row < column.length; row++) {
      column[row] = values[row * width + j];
    }
    return column;
  }

  /** Returns the row-major vectors, not to be changed. */
  public float[] values() {
    return values;
  }

  public int width() {
    return columns.length;
  }

  public int count() {
    return columns[0].length;
  }

  @Override
  public int room() {
    return count();
  }

  /**
   * A loop is vectorised only if all its arrays start at 0, so each row is made there and moved.
   */
  @Override
  public void dots(float[] rows, int count, float[] out) {
    int d = width();
    for (int r = count - 1; r >= 0; r--) {
      Arrays.fill(out, 0, count(), 0);
      int j = 0;
      for (; j + 3 < d; j += 4) {
        addFour(rows, r * d + j, j, out);
      }
      for (; j < d; j++) {
        float x = rows[r * d + j];
        float[] column = columns[j];
        for (int l = 0; l < column.length; l++) {
          out[l] = multiplyAdd(x, column[l], out[l]);
        }
      }
      System.arraycopy(out, 0, out, r * count(), count());
    }
  }

  private void addFour(float[] rows, int at, int j, float[] out) {
    float x0 = rows[at], x1 = rows[at + 1], x2 = rows[at + 2], x3 = rows[at + 3];
    float[] c0 = columns[j], c1 = columns[j + 1], c2 = columns[j + 2], c3 = columns[j + 3];
    for (int l = 0; l < c0.length; l++) {
      out[l] =
          multiplyAdd(
              x3,
              c3[l],
              multiplyAdd(x2, c2[l], multiplyAdd(x1, c1[l], multiplyAdd(x0, c0[l], out[l]))));
    }
  }

  @Override
  public void distances(float[] rows, int count, float[] out) {
    for (int r = count - 1; r >= 0; r--) {
      Arrays.fill(out, 0, count(), 0);
      for (int j = 0; j < width(); j++) {
        float x = rows[r * width() + j];
        float[] column = columns[j];
        for (int l = 0; l < column.length; l++) {
          float difference = x - column[l];
          out[l] = multiplyAdd(difference, difference, out[l]);
        }
      }
      System.arraycopy(out, 0, out, r * count(), count());
    }
  }

  /** Returns the squared distance between two runs of d values, in double precision. */
  public static double squaredDistance(float[] rows, int offset, float[] sites, int at, int d) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int j = 0;
    for (; j + 3 < d; j += 4) {
      double e0 = (double) rows[offset + j] - sites[at + j];
      double e1 = (double) rows[offset + j + 1] - sites[at + j + 1];
      double e2 = (double) rows[offset + j + 2] - sites[at + j + 2];
      double e3 = (double) rows[offset + j + 3] - sites[at + j + 3];
      s0 += e0 * e0;
      s1 += e1 * e1;
      s2 += e2 * e2;
      s3 += e3 * e3;
    }
    for (; j < d; j++) {
      double e = (double) rows[offset + j] - sites[at + j];
      s0 += e * e;
    }
    return (s0 + s1) + (s2 + s3);
  }
}
