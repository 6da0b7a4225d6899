package dev.spectralbridges.methods.space;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.kernels.neighbours.NearestScan;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.centres.EuclideanSites;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import dev.spectralbridges.serving.model.EuclideanFinder;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** The space of dense rows. */
public record DenseSpace(EuclideanSites sites, NeighbourIndex index) implements Space {
  static final int TAG = 1;

  /** A point is held this near the origin, so that its squared distances are finite. */
  private static final float FARTHEST = 0x1p50f;

  @Override
  public int rows() {
    return index.count();
  }

  @Override
  public Probe probe(double[] point) {
    return new Point().load(sites.map().map(point), 0);
  }

  @Override
  public void probeAll(Matrix points, int threads, ObjIntConsumer<Probe> consumer) {
    sites
        .map()
        .mapAll(
            points,
            threads,
            () -> {
              Point point = new Point();
              return (rows, first, count) -> {
                for (int r = 0; r < count; r++) {
                  consumer.accept(point.load(rows, r * index.columns()), first + r);
                }
              };
            });
  }

  private final class Point implements Probe {
    private final float[] values = new float[index.columns()];
    private final float[] distances = sites.locator().centres().newDistances();
    private @Nullable NearestScan search;

    Point load(float[] rows, int offset) {
      for (int j = 0; j < values.length; j++) {
        float value = rows[offset + j];
        values[j] = Float.isNaN(value) ? FARTHEST : Math.clamp(value, -FARTHEST, FARTHEST);
      }
      return this;
    }

    /** Rounds as the fit did, so that ties fall alike. */
    @Override
    public double[] toModes() {
      sites.locator().centres().distances(values, 0, distances, 0);
      double[] wide = new double[sites.count()];
      Arrays.setAll(wide, c -> Math.min(Float.MAX_VALUE, distances[c]));
      return wide;
    }

    @Override
    public double[] toRows() {
      double[] all = new double[rows()];
      index
          .newSearch(Double.POSITIVE_INFINITY, (_, row, distance) -> all[row] = distance)
          .run(values, 0);
      return all;
    }

    @Override
    public Neighbours nearest(int k) {
      if (search == null) {
        search = index.newSearch(k);
      }
      return search.find(values, 0);
    }
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(TAG);
    sites.finder().write(out);
    out.writeInt(rows());
    out.writeFloats(index.toArray());
  }

  /** Reads what follows the tag. */
  static DenseSpace read(ModelInput in) throws IOException {
    Locator locator = new Locator(EuclideanFinder.read(in));
    int width = locator.map().outputs();
    float[] rows = in.readFloats("the rows", (long) in.readCount("the number of rows") * width);
    try (Workers workers = new Workers(1, null)) {
      return new DenseSpace(new EuclideanSites(locator), new NeighbourIndex(rows, width, workers));
    }
  }
}
