package dev.spectralbridges.validation.indices;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.rows.Points;
import java.util.function.ObjIntConsumer;

/** Hands points of a session's features to a clusterer, which takes only a matrix. */
public record Refit(Session session, Preprocessing preprocessing) {
  /** Copies points into a matrix in the units of the preprocessed rows. The caller closes it. */
  public Matrix matrix(Points points) {
    return matrix(points.count(), (row, point) -> points.load(point, row, 0));
  }

  /** As above, for points that {@code fill} writes, in order and on this thread. */
  public Matrix matrix(int count, ObjIntConsumer<float[]> fill) {
    Features features = session.features();
    float[] row = new float[features.points().columns()];
    // Standardised rows keep no trace of the caller's origin.
    double[] origin =
        preprocessing.standardize() ? new double[row.length] : features.unscale(row)[0];
    double[] values = new double[row.length];
    try (MatrixBuilder builder = Matrix.builder(row.length, count)) {
      for (int point = 0; point < count; point++) {
        session.workers().checkpoint();
        fill.accept(row, point);
        for (int j = 0; j < row.length; j++) {
          values[j] = origin[j] + features.step() * row[j];
        }
        builder.add(values);
      }
      return builder.build();
    }
  }
}
