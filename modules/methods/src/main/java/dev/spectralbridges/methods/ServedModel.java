package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Labeller;
import dev.spectralbridges.methods.centres.SparseSites;
import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.model.RowModel;
import dev.spectralbridges.serving.model.SparseFinder;
import dev.spectralbridges.serving.model.StoredModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model of centres or of HDBSCAN, as the serving module applies it, with a search for matrices.
 */
final class ServedModel implements ClusterModel {
  private final StoredModel stored;

  /** Made for the first matrix. A race only makes two. */
  private volatile @Nullable Labeller labeller;

  ServedModel(StoredModel stored) {
    this.stored = stored;
  }

  private Inputs inputs() {
    return stored.finder().map().inputs();
  }

  @Override
  public void save(OutputStream out) throws IOException {
    stored.save(out);
  }

  @Override
  public int clusters() {
    return stored.clusters();
  }

  @Override
  public int columns() {
    return inputs().count();
  }

  @Override
  public List<String> columnNames() {
    return inputs().names();
  }

  @Override
  public double[] columnMeans() {
    return inputs().means().clone();
  }

  @Override
  public Map<String, String> settings() {
    return inputs().provenance().settings();
  }

  @Override
  public double[] columnMedians() {
    return inputs().medians().clone();
  }

  @Override
  public int predict(double[] point) {
    return stored.predict(point);
  }

  @Override
  public int predict(float[] point) {
    return stored.predict(point);
  }

  @Override
  public int[] predict(Matrix points, int threads) {
    Objects.requireNonNull(points, "points");
    if (stored.finder() instanceof SparseFinder finder) {
      int[] labels = new SparseSites(finder).nearest(points, threads);
      Arrays.setAll(labels, row -> stored.label(labels[row], 0));
      return labels;
    }
    Labeller known = labeller;
    if (known == null) {
      known = Labeller.of(stored);
      labeller = known;
    }
    return known.labels(points, threads);
  }

  @Override
  public String toString() {
    return "%s[clusters=%d, columns=%d]"
        .formatted(
            stored instanceof RowModel ? "HdbscanModel" : "CentreModel", clusters(), columns());
  }
}
