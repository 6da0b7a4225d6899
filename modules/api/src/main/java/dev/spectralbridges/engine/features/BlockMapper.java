package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.features.FeatureMap.BlockConsumer;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.serving.features.Globe;
import dev.spectralbridges.serving.features.SparseProjection;
import dev.spectralbridges.serving.features.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's way of mapping the blocks of a matrix. */
final class BlockMapper {
  private final BlockConsumer consumer;
  private final Matrix matrix;
  private final FeatureMap map;
  private final int blockRows;
  private final RowCursor sparse = new RowCursor();
  private final boolean sameFrame;

  /** The first step, if it can take the rows of this matrix without their being made dense. */
  private final @Nullable SparseProjection shortcut;

  private final Step[] remaining;
  private final float[] rows;
  private final float[] spare;

  BlockMapper(FeatureMap map, Matrix matrix, BlockConsumer consumer) {
    this.map = map;
    blockRows = map.blockRows();
    this.consumer = consumer;
    this.matrix = matrix;
    sameFrame = map.narrowsLike(matrix);
    Step[] steps = map.steps;
    shortcut =
        sameFrame && matrix.isSparse() && steps[0] instanceof SparseProjection first ? first : null;
    remaining = Arrays.copyOfRange(steps, shortcut == null ? 0 : 1, steps.length);
    rows =
        shortcut == null
            ? map.newBuffer(blockRows)
            : new float[Math.multiplyExact(blockRows, map.room)];
    spare = new float[rows.length];
  }

  void map(int block) {
    int first = block * blockRows;
    int count = Math.min(blockRows, matrix.rows() - first);
    if (shortcut == null) {
      loadDense(first, count);
    } else {
      for (int r = 0; r < count; r++) {
        sparse.load(matrix, first + r);
        shortcut.apply(sparse.columns, sparse.values, sparse.count, rows, r * shortcut.outputs());
      }
    }
    float[] mapped = apply(remaining, rows, first, count, spare);
    consumer.accept(map.plain().full(mapped, rows, spare), mapped, first, count);
  }

  private void loadDense(int first, int count) {
    int d = map.inputs();
    if (matrix.isSparse()) {
      Arrays.fill(rows, 0, count * d, 0);
      for (int r = 0; r < count; r++) {
        sparse.load(matrix, first + r).scatter(rows, r * d);
      }
    } else {
      loadChecked(map, matrix, first, count, rows);
    }
    if (!sameFrame) {
      map.narrow(matrix, rows, count);
    }
  }

  /**
   * Loads stored rows of a dense matrix, and refuses infinity, and NaN unless the map fills gaps.
   */
  static void loadChecked(FeatureMap map, Matrix matrix, int first, int count, float[] rows) {
    matrix.copyStored(first, count, rows, 0);
    int d = matrix.columns();
    if (!map.plain().fillsGaps()) {
      Moments.requireFinite(rows, count, d, first);
      return;
    }
    for (int at = 0; at < count * d; at++) {
      Checks.finite(Float.isNaN(rows[at]) ? 0 : rows[at], first + at / d, at % d);
    }
  }

  /** Applies steps to the rows from {@code first} on, and names the row that one refuses. */
  static float[] apply(Step[] steps, float[] rows, int first, int count, float[] spare) {
    try {
      return Step.applyAll(steps, rows, count, spare);
    } catch (Globe.OffGlobe e) {
      throw new IllegalArgumentException(
          "row " + (first + e.row) + " (counted from 0): " + e.getMessage(), e);
    }
  }
}
