package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.Step;
import dev.spectralbridges.serving.format.ModelInput;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;

/** Takes the rows of a matrix through a {@link DensePointMap}, on the vector kernels. Immutable. */
public final class FeatureMap extends RowMap {
  private final DensePointMap plain;
  final Step[] steps;

  /** The most room that a step needs for a row. */
  final int room;

  public FeatureMap(DensePointMap plain) {
    this.plain = plain;
    steps = plain.steps().stream().map(FastProducts::accelerate).toArray(Step[]::new);
    room = Arrays.stream(steps).mapToInt(Step::room).max().orElse(0);
  }

  @Override
  public DensePointMap plain() {
    return plain;
  }

  /** Returns a buffer for this many rows at any step. */
  public float[] newBuffer(int rows) {
    return new float[Math.multiplyExact(rows, Math.max(inputs(), room))];
  }

  /** Maps one point, and returns the buffer that holds the result. */
  public float[] map(double[] point, float[] buffer, float[] spare) {
    return plain.map(point, buffer, spare);
  }

  /** Maps one point, and returns the buffer that holds the result. */
  public float[] map(float[] point, float[] buffer, float[] spare) {
    return plain.map(point, buffer, spare);
  }

  /**
   * Tells whether the stored floats of a matrix are already those that the map would narrow it to.
   */
  boolean narrowsLike(Matrix matrix) {
    for (int j = 0; j < matrix.columns(); j++) {
      if (!plain.narrowsBy(j, matrix.origin(j), matrix.unit(j))) {
        return false;
      }
    }
    return true;
  }

  /** Restates stored rows of a matrix in the origins and units of the map. */
  void narrow(Matrix matrix, float[] rows, int count) {
    int d = inputs();
    for (int at = 0; at < count * d; at += d) {
      for (int j = 0; j < d; j++) {
        rows[at + j] = plain.narrow(matrix.origin(j) + matrix.unit(j) * rows[at + j], j);
      }
    }
  }

  /**
   * Receives mapped rows {@code first} to before {@code first + count}, in a buffer of whole tiles.
   */
  @FunctionalInterface
  public interface BlockConsumer {
    void accept(float[] rows, int first, int count);

    /** Also gets the rows as they were before any shortening. */
    default void accept(float[] full, float[] rows, int first, int count) {
      accept(rows, first, count);
    }

    static BlockConsumer ofFullRows(FullConsumer consumer) {
      return new BlockConsumer() {
        @Override
        public void accept(float[] rows, int first, int count) {
          consumer.accept(rows, rows, first, count);
        }

        @Override
        public void accept(float[] full, float[] rows, int first, int count) {
          consumer.accept(full, rows, first, count);
        }
      };
    }
  }

  /** Receives rows before and after any shortening. */
  @FunctionalInterface
  public interface FullConsumer {
    void accept(float[] full, float[] rows, int first, int count);
  }

  /** Returns the most rows that {@link #mapAll} hands over at once. */
  public int blockRows() {
    return Points.blockRows(inputs());
  }

  /** Checks and maps the rows of a matrix, with one consumer for each thread that joins. */
  public void mapAll(Matrix matrix, int threads, Supplier<BlockConsumer> consumers) {
    try (Workers workers = Workers.reading(matrix, Checks.atLeast(1, "threads", threads), null)) {
      mapAll(matrix, workers, consumers);
    }
  }

  /** As above, on threads that are already at work. */
  public void mapAll(Matrix matrix, Workers workers, Supplier<BlockConsumer> consumers) {
    matching(
        matrix,
        rows ->
            workers.forEach(
                Math.ceilDiv(rows.rows(), blockRows()),
                () -> new BlockMapper(this, rows, consumers.get()),
                BlockMapper::map));
  }

  public static FeatureMap read(ModelInput in) throws IOException {
    return new FeatureMap(DensePointMap.read(in));
  }
}
