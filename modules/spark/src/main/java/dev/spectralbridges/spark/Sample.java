package dev.spectralbridges.spark;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows that the driver learns from, each with the weight of those that it stands for. */
record Sample(List<Census.Drawn> drawn, boolean sparse, boolean weighted) {
  /** Runs work on a session of these rows. */
  <T> T run(Settings settings, Function<Session, T> work) {
    return use((rows, weights) -> Session.run(settings, rows, weights, work));
  }

  /** Runs work on these rows and their weights, if they have any. */
  <T> T use(BiFunction<Matrix, double @Nullable [], T> work) {
    try (Matrix matrix = sparse ? sparseMatrix() : denseMatrix()) {
      return work.apply(
          matrix, weighted ? drawn.stream().mapToDouble(Census.Drawn::weight).toArray() : null);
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
