package dev.spectralbridges.engine.features;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.SparseProjection;
import dev.spectralbridges.serving.features.Step;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The training rows part of the way through preprocessing, and the steps that led there. They start
 * as the caller's matrix; each transformation replaces them by a copy, off the heap unless it is
 * small, which closing frees.
 */
final class StoredRows implements AutoCloseable {
  final List<Step> steps = new ArrayList<>();

  /** A stored value stands for {@code origin + unit * stored}. */
  double[] origin;

  double[] unit;

  /** Whether the columns have yet to be standardised. The first transformation does that. */
  boolean standardize;

  private final Workers workers;
  private final double @Nullable [] weights;
  private @Nullable Points points;
  private @Nullable Arena copy;

  StoredRows(Matrix matrix, double @Nullable [] weights, boolean standardize, Workers workers) {
    this.workers = workers;
    this.weights = weights;
    this.standardize = standardize;
    origin = new double[matrix.columns()];
    unit = new double[matrix.columns()];
    Arrays.setAll(origin, matrix::origin);
    Arrays.setAll(unit, matrix::unit);
    points = matrix.isSparse() ? null : Points.of(matrix).weighted(weights);
  }

  /** Returns the rows with their weights. Sparse rows must have been projected. */
  Points points() {
    return Objects.requireNonNull(points);
  }

  /** Adds the projection, and makes its output the stored rows. */
  void project(Matrix sparse, double newUnit, SparseProjection projection) {
    int h = projection.outputs();
    materialize(
        sparse.rows(),
        newUnit,
        List.of(projection),
        target -> {
          RowCursor row = new RowCursor();
          float[] projected = new float[h];
          for (int r = 0; r < sparse.rows(); r++) {
            workers.checkpoint();
            row.load(sparse, r);
            projection.apply(row.columns, row.values, row.count, projected, 0);
            MemorySegment.copy(projected, 0, target, JAVA_FLOAT, (long) r * h * Float.BYTES, h);
          }
        });
  }

  /** Adds steps, and makes their output the stored rows. */
  void transform(Points source, double newUnit, Step... plain) {
    Step[] added = Arrays.stream(plain).map(FastProducts::accelerate).toArray(Step[]::new);
    int d = added[added.length - 1].outputs();
    int room =
        Math.max(source.columns(), Arrays.stream(added).mapToInt(Step::room).max().orElse(0));
    materialize(
        source.count(),
        newUnit,
        List.of(plain),
        target ->
            workers.forEach(
                source.blocks(),
                () -> new float[2][source.blockRows() * room],
                (buffers, block) -> {
                  int count = source.loadBlock(block, buffers[0]);
                  float[] rows =
                      BlockMapper.apply(
                          added, buffers[0], block * source.blockRows(), count, buffers[1]);
                  long position = (long) block * source.blockRows() * d * Float.BYTES;
                  MemorySegment.copy(rows, 0, target, JAVA_FLOAT, position, count * d);
                }));
  }

  /** Replaces the copy by one that {@code fill} writes with the output of these steps. */
  @SuppressWarnings("MustBeClosedChecker") // This object owns the arena.
  private void materialize(
      int rows, double newUnit, List<Step> added, Consumer<MemorySegment> fill) {
    int d = added.getLast().outputs();
    long bytes = (long) rows * d * Float.BYTES;
    Memory.requireOffHeap((double) bytes, "preprocessing " + rows + " rows");
    steps.addAll(added);
    origin = new double[d];
    unit = new double[d];
    Arrays.fill(unit, newUnit);
    standardize = false;
    Arena previous = copy;
    copy = bytes <= Memory.SMALL ? null : Arena.ofShared();
    try (previous) {
      MemorySegment target =
          copy == null ? MemorySegment.ofArray(new float[rows * d]) : copy.allocate(bytes, 64);
      fill.accept(target);
      points = Points.of(Matrix.wrap(target, rows, d)).weighted(weights);
    }
  }

  @Override
  public void close() {
    if (copy != null) {
      copy.close();
      copy = null;
    }
  }
}
