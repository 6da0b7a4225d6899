package dev.spectralbridges.spark;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.fitting.Session;
import dev.spectralbridges.fitting.Settings;
import java.util.List;
import java.util.function.Function;

/** The rows that the driver learns from, each with the weight of those that it stands for. */
record Sample(List<Census.Drawn> drawn, boolean sparse, boolean weighted) {
  /** Runs work on a session of these rows. */
  <T> T run(Settings settings, Function<Session, T> work) {
    try (Matrix matrix = sparse ? sparseMatrix() : denseMatrix()) {
      return Session.run(
          settings,
          matrix,
          weighted ? drawn.stream().mapToDouble(Census.Drawn::weight).toArray() : null,
          work);
    }
  }

  private int columns() {
    return drawn.getFirst().point().columns();
  }

  private Matrix denseMatrix() {
    try (MatrixBuilder builder = Matrix.builder(columns(), drawn.size())) {
      drawn.forEach(row -> builder.add(row.point().dense()));
      return builder.build();
    }
  }

  private Matrix sparseMatrix() {
    try (SparseBuilder builder = Matrix.sparseBuilder()) {
      for (Census.Drawn row : drawn) {
        double[] values = row.point().values();
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
          floats[i] = (float) values[i];
        }
        builder.add(row.point().places(), floats, floats.length);
      }
      return builder.build(columns());
    }
  }
}
