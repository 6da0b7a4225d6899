package dev.spectralbridges.methods.mixture;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.features.Labeller;
import dev.spectralbridges.kernels.gaussian.GaussianBatch;
import dev.spectralbridges.kernels.gaussian.Gaussians;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.model.MixtureFinder;
import dev.spectralbridges.serving.model.SiteModel;
import java.util.function.IntConsumer;

/**
 * A fitted mixture with its preprocessing, which scores whole matrices on the vector kernels.
 * Immutable.
 */
public final class Density {
  private final FeatureMap map;
  private final MixtureFinder finder;
  private final Gaussians gaussians;

  /** Hears of scored rows, on any thread. Row 0 of the batch is row {@code first} of the matrix. */
  @FunctionalInterface
  public interface Listener {
    void accept(GaussianBatch batch, int first, int count);
  }

  public Density(MixtureFinder finder) {
    this.finder = finder;
    map = new FeatureMap(finder.denseMap);
    gaussians = new Gaussians(finder.means, finder.whiteners, finder.diagonal, finder.peaks);
  }

  public MixtureFinder finder() {
    return finder;
  }

  public int components() {
    return finder.count();
  }

  public void score(Matrix points, int threads, Listener listener) {
    map.mapAll(
        points,
        threads,
        () -> {
          GaussianBatch batch = new GaussianBatch(map.blockRows(), map.outputs(), components());
          return (rows, first, count) -> {
            score(rows, count, batch);
            listener.accept(batch, first, count);
          };
        });
  }

  private void score(float[] rows, int count, GaussianBatch batch) {
    MixtureFinder.makeFinite(rows, 0, count * map.outputs());
    batch.score(gaussians, rows, 0, count);
  }

  /** Returns what labels each row by its most probable component, for a model of this finder. */
  public Labeller labeller(SiteModel model) {
    return new Labeller(
        model,
        map,
        () -> {
          GaussianBatch batch = new GaussianBatch(map.blockRows(), map.outputs(), components());
          return (_, rows, count, labels, first) -> {
            score(rows, count, batch);
            for (int r = 0; r < count; r++) {
              labels[first + r] = model.label(batch.best(r), 0);
            }
          };
        });
  }

  /** Returns the most probable component of each row that the map has already been applied to. */
  public int[] best(Points mapped, Workers workers) {
    int[] best = new int[mapped.count()];
    workers.forEach(
        mapped.blocks(),
        () -> {
          float[] rows = mapped.newBlock();
          GaussianBatch batch = new GaussianBatch(mapped.blockRows(), map.outputs(), components());
          return (IntConsumer)
              block -> {
                int count = mapped.loadBlock(block, rows);
                batch.score(gaussians, rows, 0, count);
                copyBest(batch, best, block * mapped.blockRows(), count);
              };
        },
        IntConsumer::accept);
    return best;
  }

  private static void copyBest(GaussianBatch batch, int[] best, int first, int count) {
    for (int r = 0; r < count; r++) {
      best[first + r] = batch.best(r);
    }
  }
}
