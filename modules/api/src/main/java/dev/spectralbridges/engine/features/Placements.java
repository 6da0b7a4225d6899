package dev.spectralbridges.engine.features;

import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Placement;

/**
 * Where many rows lie among the cells of a model.
 *
 * @param remoteness empty, like the scores, where no row's answers depend on it
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Placements(CellTable table, int[] cells, float[] remoteness, float[] scores) {
  public Placement get(int row) {
    return new Placement(
        table,
        cells[row],
        remoteness.length == 0 ? 0 : remoteness[row],
        scores.length == 0 ? 0 : scores[row]);
  }

  public int[] labels() {
    int[] labels = new int[cells.length];
    boolean noise = table.marksNoise();
    for (int row = 0; row < labels.length; row++) {
      labels[row] = noise ? get(row).label() : table.cluster(cells[row]);
    }
    return labels;
  }

  public float[] confidences() {
    float[] confidences = new float[cells.length];
    for (int row = 0; row < cells.length; row++) {
      confidences[row] = get(row).confidence();
    }
    return confidences;
  }
}
