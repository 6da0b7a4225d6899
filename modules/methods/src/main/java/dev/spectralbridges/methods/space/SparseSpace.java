package dev.spectralbridges.methods.space;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.neighbours.SparseIndex;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.methods.centres.SparseSites;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import dev.spectralbridges.serving.model.Finder;
import dev.spectralbridges.serving.model.SparseFinder;
import java.io.IOException;
import java.util.function.ObjIntConsumer;

/** The space of rows that stay sparse. */
public record SparseSpace(SparseSites sites, SparseIndex index) implements Space {
  static final int TAG = 2;

  @Override
  public int rows() {
    return index.count();
  }

  @Override
  public Probe probe(double[] point) {
    return new Point(sites.map().load(point, new RowCursor()));
  }

  @Override
  public void probeAll(Matrix points, int threads, ObjIntConsumer<Probe> consumer) {
    sites.map().mapAll(points, threads, () -> row -> consumer.accept(new Point(row), row.index));
  }

  private final class Point implements Probe {
    private final RowCursor row;

    /** A value that overflowed when it was scaled is held at the largest float. */
    Point(RowCursor row) {
      this.row = row;
      for (int i = 0; i < row.count; i++) {
        row.values[i] = Math.clamp(row.values[i], -Float.MAX_VALUE, Float.MAX_VALUE);
      }
    }

    @Override
    public double[] toModes() {
      double[] distances = new double[sites.count()];
      sites.distances(row, distances);
      return distances;
    }

    @Override
    public double[] toRows() {
      double[] distances = new double[rows()];
      index.distances(row.columns, row.values, row.count, distances);
      return distances;
    }

    @Override
    public Neighbours nearest(int k) {
      return SparseIndex.nearest(toRows(), k);
    }
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(TAG);
    sites.finder().writeTagged(out);
    out.writeInt(rows());
    for (int row = 0; row < rows(); row++) {
      out.writeInt(index.columns(row).length);
      out.writeInts(index.columns(row));
      out.writeFloats(index.values(row));
    }
  }

  /** Reads what follows the tag. */
  static SparseSpace read(ModelInput in) throws IOException {
    if (!(Finder.readTagged(in) instanceof SparseFinder finder)) {
      throw in.invalid("the modes are not those of sparse rows");
    }
    SparseSites sites = new SparseSites(finder);
    int width = sites.map().outputs();
    int[][] columns = new int[in.readCount("the number of rows")][];
    float[][] values = new float[columns.length][];
    for (int row = 0; row < columns.length; row++) {
      int count = in.readInt("the number of entries", 0, width);
      columns[row] = in.readInts("the columns of a row", count, 0, width - 1);
      values[row] = in.readFloats("the values of a row", count);
    }
    return new SparseSpace(sites, new SparseIndex(columns, values, width));
  }
}
