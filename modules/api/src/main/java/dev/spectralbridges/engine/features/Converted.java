package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.engine.conversion.Conversion;
import dev.spectralbridges.serving.features.FirstStep;
import dev.spectralbridges.serving.features.Globe;
import dev.spectralbridges.serving.features.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix for showing: as a conversion makes a fit see it, and as it was read but without gaps.
 */
public final class Converted implements AutoCloseable {
  public final Matrix seen;
  public final Matrix filled;
  private final @Nullable FirstStep step;

  /** Without a conversion, both are the matrix itself. */
  public Converted(Matrix points, @Nullable Conversion conversion) {
    step = conversion == null ? null : conversion.fit(points, _ -> {});
    if (step == null) {
      seen = points;
      filled = points;
      return;
    }
    float[] stored = new float[points.columns()];
    float[] mapped = new float[step.outputs()];
    double[] wide = new double[mapped.length];
    try (MatrixBuilder seenRows = Matrix.builder(mapped.length, points.rows());
        MatrixBuilder filledRows = Matrix.builder(stored.length, points.rows())) {
      for (int r = 0; r < points.rows(); r++) {
        points.copyStored(r, 1, stored, 0);
        seenRows.add(BlockMapper.apply(new Step[] {step}, stored, r, 1, mapped));
        double[] row = points.row(r);
        if (Arrays.stream(row).anyMatch(Double::isNaN)) {
          Arrays.setAll(wide, j -> mapped[j]);
          double[] restored = step.restore(wide);
          Arrays.setAll(row, j -> Double.isNaN(row[j]) ? restored[j] : row[j]);
        }
        filledRows.add(row);
      }
      seen = seenRows.build();
      filled =
          points.columnNames().isEmpty()
              ? filledRows.build()
              : filledRows.build().withColumnNames(points.columnNames());
    }
  }

  /**
   * Returns the means of the clusters in the caller's units, with the rows that are seen nearest to
   * them.
   */
  public ClusterMeans means(
      int[] labels, double @Nullable [] weights, boolean standardize, boolean normalize) {
    ClusterMeans means = new ClusterMeans(seen, labels, weights, standardize, normalize);
    if (step instanceof Globe globe) {
      means.replaceMeans(cluster -> globe.restore(means.mean(cluster)));
    } else if (step != null) {
      means.replaceMeans(new ClusterMeans(filled, labels, weights, false, false)::mean);
    }
    return means;
  }

  @Override
  public void close() {
    if (step != null) {
      seen.close();
      filled.close();
    }
  }
}
