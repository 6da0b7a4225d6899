package dev.spectralbridges;

import dev.spectralbridges.engine.features.Placements;
import java.util.Arrays;

/** What a model says about the rows of a matrix. Every array returned is new. */
public final class Predictions {
  private final Placements rows;

  Predictions(Placements rows) {
    this.rows = rows;
  }

  /** Returns everything about one row. */
  public Prediction get(int row) {
    return new Prediction(rows.get(row));
  }

  /** Returns each row's {@link Prediction#cluster()}. */
  public int[] labels() {
    return rows.labels();
  }

  /** Returns each row's {@link Prediction#cluster(int) group} at a level. */
  public int[] labels(int level) {
    int[] labels = new int[rows.cells().length];
    Arrays.setAll(labels, row -> rows.get(row).label(level));
    return labels;
  }

  /** Returns each row's {@link Prediction#confidence}. */
  public float[] confidences() {
    return rows.confidences();
  }

  /** Returns each row's {@link Prediction#remoteness}. */
  public float[] remoteness() {
    return rows.remoteness().clone();
  }

  /** Returns each row's {@link Prediction#novelty}. */
  public float[] novelty() {
    float[] novelty = new float[rows.cells().length];
    for (int row = 0; row < novelty.length; row++) {
      novelty[row] = rows.get(row).novelty();
    }
    return novelty;
  }
}
