package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.features.Provenance;
import dev.spectralbridges.serving.features.SparsePointMap;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The fitted preprocessing of rows that stay sparse. Immutable. It scales and never centres, which
 * keeps the zeros and changes no distance.
 */
public final class SparseMap extends RowMap {
  private static final int BLOCK_ROWS = 256;

  final double[] factor;
  private final SparsePointMap plain;

  /** A map, with the mean of the mapped rows. */
  @SuppressWarnings("ArrayRecordComponent") // It only carries the array to its one reader.
  public record Fitted(SparseMap map, double[] means) {}

  public SparseMap(SparsePointMap plain) {
    this.plain = plain;
    factor = plain.factor();
  }

  @Override
  public SparsePointMap plain() {
    return plain;
  }

  public static Fitted fit(
      Matrix matrix,
      double @Nullable [] weights,
      Preprocessing options,
      Map<String, String> kept,
      Workers workers) {
    if (options.standardize() && options.normalize()) {
      throw new IllegalArgumentException(
          "sparse rows can be standardized or normalized, but not both");
    }
    int d = matrix.columns();
    Memory.requireHeap(24.0 * d, "scaling " + d + " sparse columns");
    double total = weights == null ? matrix.rows() : Arrays.stream(weights).sum();
    double[] means = new double[d];
    double[] squares = new double[d];
    RowCursor row = new RowCursor();
    for (int r = 0; r < matrix.rows(); r++) {
      workers.checkpoint();
      row.load(matrix, r);
      double scale = options.normalize() ? row.inverseLength() : 1;
      double share = (weights == null ? 1 : weights[r]) / total;
      for (int i = 0; i < row.count; i++) {
        double value = scale * row.values[i];
        means[row.columns[i]] += share * value;
        squares[row.columns[i]] += share * value * value;
      }
    }
    double largest = Math.sqrt(Arrays.stream(squares).max().orElse(0));
    boolean standardize = options.standardize();
    double step = standardize || largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    double[] factor = new double[d];
    for (int j = 0; j < d; j++) {
      double variance = squares[j] - means[j] * means[j];
      factor[j] = standardize && variance > 1e-12 * squares[j] ? 1 / Math.sqrt(variance) : 1 / step;
      means[j] *= factor[j];
    }
    return new Fitted(
        new SparseMap(
            new SparsePointMap(
                new Inputs(
                    d,
                    matrix.columnNames(),
                    new double[0],
                    new double[0],
                    new Provenance(kept, step)),
                options.normalize(),
                step,
                factor)),
        means);
  }

  /** Returns the length, in the units of the preprocessed rows, of a mapped step of 1. */
  public double step() {
    return plain.step();
  }

  /** Undoes the scaling of the columns on row-major centres. */
  public double[][] restore(float[] centres) {
    int d = factor.length;
    double[][] restored = new double[centres.length / d][d];
    for (int at = 0; at < centres.length; at++) {
      restored[at / d][at % d] = centres[at] / factor[at % d];
    }
    return restored;
  }

  /** Maps every row of a matrix of either kind, with one consumer for each thread that joins. */
  public void mapAll(Matrix matrix, Workers workers, Supplier<Consumer<RowCursor>> consumers) {
    record Own(RowCursor row, Consumer<RowCursor> consumer) {}
    workers.forEach(
        Math.ceilDiv(matrix.rows(), BLOCK_ROWS),
        () -> new Own(new RowCursor(), consumers.get()),
        (own, block) -> {
          int first = block * BLOCK_ROWS;
          for (int r = 0; r < Math.min(BLOCK_ROWS, matrix.rows() - first); r++) {
            own.consumer().accept(load(matrix, first + r, own.row()));
          }
        });
  }

  /** Checks a caller's matrix against the training columns, then maps it. */
  public void mapAll(Matrix matrix, int threads, Supplier<Consumer<RowCursor>> consumers) {
    try (Workers workers = Workers.reading(matrix, Checks.atLeast(1, "threads", threads), null)) {
      matching(matrix, rows -> mapAll(rows, workers, consumers));
    }
  }

  /** Maps a row into the cursor. It comes out the same whether it is stored sparse or dense. */
  public RowCursor load(Matrix matrix, int index, RowCursor row) {
    if (matrix.isSparse()) {
      return scale(row.load(matrix, index));
    }
    double[] point = matrix.row(index);
    for (int j = 0; j < point.length; j++) {
      Checks.finite(point[j], index, j);
    }
    row.index = index;
    return load(point, row);
  }

  /** Maps the values of a point that are not zero into the cursor. */
  public RowCursor load(double[] point, RowCursor row) {
    row.reserve(point.length);
    row.count = 0;
    plain.map(point, row.values, row.values);
    for (int j = 0; j < point.length; j++) {
      if (row.values[j] != 0) {
        row.columns[row.count] = j;
        row.values[row.count++] = row.values[j];
      }
    }
    return row;
  }

  private RowCursor scale(RowCursor row) {
    plain.scale(row.columns, row.values, row.count);
    return row;
  }
}
