package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.model.CellModel;

/**
 * Copies rows as a model's preprocessing leaves them, so that they can be scored where the model
 * clustered them.
 */
public final class ModelSpace {
  private final FeatureMap map;
  private final double step;

  /**
   * Takes what saves a model of Spectral Bridges. The shortening of wide rows only saves time, and
   * is left out.
   */
  public ModelSpace(ModelFile.Writer model) {
    DensePointMap plain = CellModel.of(model).finder().denseMap();
    map = new FeatureMap(plain.withSketch(null));
    step = plain.inputs().provenance().step();
  }

  /**
   * Tells whether the copy is in the units of the preprocessed rows. Older model files do not keep
   * those, and it is then a multiple.
   */
  public boolean hasUnits() {
    return step > 0;
  }

  /** Returns the copy, which the caller closes. */
  public Matrix copy(Matrix points) {
    double[] row = new double[map.outputs()];
    double unit = hasUnits() ? step : 1;
    try (MatrixBuilder builder = Matrix.builder(row.length, points.rows())) {
      map.mapAll(
          points,
          1,
          () ->
              (rows, _, count) -> {
                for (int at = 0; at < count * row.length; ) {
                  for (int j = 0; j < row.length; j++) {
                    row[j] = unit * rows[at++];
                  }
                  builder.add(row);
                }
              });
      return builder.build();
    }
  }
}
