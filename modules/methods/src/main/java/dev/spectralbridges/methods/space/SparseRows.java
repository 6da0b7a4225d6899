package dev.spectralbridges.methods.space;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.SparseMap;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.neighbours.SparseIndex;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.centres.SparseSites;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Rows that stay sparse. Only the modes are dense. */
final class SparseRows implements TrainingRows {
  private static final int BLOCK_ROWS = 512;

  private final SparseMap map;
  private final SparseIndex index;

  SparseRows(Matrix matrix, SparseMap map, Workers workers) {
    this.map = map;
    int n = matrix.rows();
    long entries = IntStream.range(0, n).mapToLong(matrix::entries).sum();
    Memory.requireHeap(16.0 * entries + 56.0 * n, "K-modes on " + entries + " sparse values");
    Checks.option(entries < Integer.MAX_VALUE - 8, "the number of values", entries, "below 2³¹");
    int[][] columns = new int[n][];
    float[][] values = new float[n][];
    map.mapAll(
        matrix,
        workers,
        () ->
            row -> {
              columns[row.index] = Arrays.copyOf(row.columns, row.count);
              values[row.index] = Arrays.copyOf(row.values, row.count);
            });
    index = new SparseIndex(columns, values, map.outputs());
  }

  @Override
  public int count() {
    return index.count();
  }

  @Override
  public int width() {
    return map.outputs();
  }

  @Override
  public double step() {
    return map.step();
  }

  @Override
  public void distances(float[] modes, double[] out, Workers workers) {
    SparseSites sites = SparseSites.of(map, modes);
    int k = sites.count();
    workers.forEach(
        Math.ceilDiv(count(), BLOCK_ROWS),
        block -> {
          int end = (int) Math.min(count(), (block + 1L) * BLOCK_ROWS);
          RowCursor row = new RowCursor();
          double[] toModes = new double[k];
          for (int r = block * BLOCK_ROWS; r < end; r++) {
            row.columns = index.columns(r);
            row.values = index.values(r);
            row.count = row.columns.length;
            sites.distances(row, toModes);
            System.arraycopy(toModes, 0, out, r * k, k);
          }
        });
  }

  @Override
  public void add(int row, double weight, double[] sum) {
    int[] columns = index.columns(row);
    float[] values = index.values(row);
    for (int i = 0; i < columns.length; i++) {
      sum[columns[i]] += weight * values[i];
    }
  }

  @Override
  public Neighbours nearest(int k, Workers workers) {
    return index.nearest(k, workers);
  }

  @Override
  public double reach(int row, int k) {
    double[] distances = new double[count()];
    index.distances(index.columns(row), index.values(row), index.values(row).length, distances);
    return SparseIndex.nearest(distances, k + 1).squaredDistance(0, k);
  }

  @Override
  public double[][] restore(float[] modes) {
    return map.restore(modes);
  }

  @Override
  public Space space(float[] modes) {
    return new SparseSpace(SparseSites.of(map, modes), index);
  }
}
