package dev.spectralbridges.benchmarks;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import java.util.SplittableRandom;

/** An endless, seeded stream of rows from ten Gaussian clusters, taken in turn. */
public final class Generated {
  public static final int CLUSTERS = 10;

  private final SplittableRandom random = new SplittableRandom(1);
  private final float[][] centres;
  private int next;

  public Generated(int columns) {
    this(columns, 2);
  }

  private Generated(int columns, double spread) {
    centres = new float[CLUSTERS][columns];
    for (float[] centre : centres) {
      for (int j = 0; j < columns; j++) {
        centre[j] = (float) (spread * random.nextGaussian());
      }
    }
  }

  public static Matrix matrix(int rows, int columns) {
    return new Generated(columns).next(rows);
  }

  /** Returns groups whose centres lie about 6 deviations apart, however many the columns are. */
  public static Matrix overlapping(int rows, int columns) {
    return new Generated(columns, 6 / Math.sqrt(2.0 * columns)).next(rows);
  }

  private Matrix next(int rows) {
    try (MatrixBuilder builder = Matrix.builder(centres[0].length, rows)) {
      for (int i = 0; i < rows; i++) {
        builder.add(row());
      }
      return builder.build();
    }
  }

  public float[] row() {
    float[] row = centres[next].clone();
    next = (next + 1) % CLUSTERS;
    for (int j = 0; j < row.length; j++) {
      row[j] += (float) random.nextGaussian();
    }
    return row;
  }
}
