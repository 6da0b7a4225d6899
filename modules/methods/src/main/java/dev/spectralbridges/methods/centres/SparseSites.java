package dev.spectralbridges.methods.centres;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.SparseMap;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.serving.model.SparseFinder;

/** Dense sites for sparse rows. */
public record SparseSites(SparseMap map, SparseFinder finder) implements Sites {
  /** Takes mapped sites, row-major. */
  public SparseSites(SparseFinder finder) {
    this(new SparseMap(finder.sparseMap()), finder);
  }

  public static SparseSites of(SparseMap map, float[] rows) {
    return new SparseSites(
        map,
        new SparseFinder(
            map.plain(), LinearMap.transpose(rows, rows.length / map.outputs(), map.outputs())));
  }

  /** Sets the squared distances of a row to all sites, and returns the first nearest. */
  public int distances(RowCursor row, double[] out) {
    return finder.distances(row.columns, row.values, row.count, out);
  }

  public int[] nearest(Matrix points, int threads) {
    int[] nearest = new int[points.rows()];
    map.mapAll(
        points,
        threads,
        () -> {
          double[] distances = new double[count()];
          return row -> nearest[row.index] = distances(row, distances);
        });
    return nearest;
  }
}
