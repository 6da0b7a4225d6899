package dev.spectralbridges.methods.centres;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.features.SparseMap;
import dev.spectralbridges.format.ModelInput;
import dev.spectralbridges.format.ModelOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Dense sites for sparse rows. A row costs its entries times the sites, whatever its width. */
public final class SparseSites implements Sites {
  static final int TAG = 2;

  private final SparseMap map;

  /** Column by column, that value of every site. */
  private final float[] values;

  private final double[] norms;

  /** Takes mapped sites, with value j of site c at {@code j * count + c}. */
  public SparseSites(SparseMap map, float[] values) {
    this.map = map;
    this.values = values;
    norms = new double[values.length / map.columns()];
    for (int at = 0; at < values.length; at += norms.length) {
      for (int site = 0; site < norms.length; site++) {
        norms[site] += (double) values[at + site] * values[at + site];
      }
    }
  }

  public SparseMap map() {
    return map;
  }

  /** Sets the squared distances of a row to all sites, and returns the first nearest. */
  public int distances(SparseMap.Row row, double[] out) {
    int k = norms.length;
    Arrays.fill(out, 0, k, 0);
    for (int i = 0; i < row.count; i++) {
      double value = row.values[i];
      int at = row.columns[i] * k;
      for (int site = 0; site < k; site++) {
        out[site] += value * values[at + site];
      }
    }
    int nearest = 0;
    for (int site = 0; site < k; site++) {
      out[site] = Math.max(0, row.squaredNorm + norms[site] - 2 * out[site]);
      nearest = out[site] < out[nearest] ? site : nearest;
    }
    return nearest;
  }

  /** Returns a site with the scaling of the columns undone. */
  public double[] restore(int site) {
    double[] restored = new double[columns()];
    Arrays.setAll(restored, j -> map.restore(values[j * count() + site], j));
    return restored;
  }

  @Override
  public int count() {
    return norms.length;
  }

  @Override
  public int columns() {
    return map.columns();
  }

  @Override
  public List<String> columnNames() {
    return map.columnNames();
  }

  @Override
  public int nearest(double[] point) {
    return distances(map.new Row().load(point), new double[count()]);
  }

  @Override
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

  @Override
  public void write(ModelOutput out) {
    out.writeInt(TAG);
    map.write(out);
    out.writeInt(count());
    out.writeFloats(values);
  }

  /** Reads what follows the tag. */
  static SparseSites read(ModelInput in) throws IOException {
    SparseMap map = SparseMap.read(in);
    long count = in.readCount("the number of centres");
    return new SparseSites(map, in.readFloats("the centres", count * map.columns()));
  }
}
