package dev.spectralbridges.engine.fitting;

import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.conversion.Preparation;
import dev.spectralbridges.engine.features.Preprocessing;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The checked options that every method has.
 *
 * @param threads the most threads at work, or 0 for one for each processor
 * @param kept what a model keeps of how it was made: all that can change the result
 */
public record Settings(
    Preprocessing preprocessing,
    long seed,
    int threads,
    @Nullable Executor executor,
    ProgressListener progress,
    Map<String, String> kept) {
  /** A default fit of no more takes milliseconds, too few to start a thread for. */
  private static final int FEW_ROWS = 512;

  private static final int FEW_VALUES = 1 << 20;

  /** Makes the settings of work that gives no model. */
  public Settings(
      Preprocessing preprocessing,
      long seed,
      int threads,
      @Nullable Executor executor,
      ProgressListener progress) {
    this(preprocessing, seed, threads, executor, progress, Map.of());
  }

  /** Keeps a small default fit on the caller's thread, unless it was told which threads to use. */
  public Settings suiting(Matrix points) {
    boolean isSmall =
        Objects.requireNonNull(points, "points").rows() <= FEW_ROWS
            && (long) points.rows() * points.columns() <= FEW_VALUES;
    return isSmall && threads == 0 && executor == null
        ? new Settings(preprocessing, seed, 1, null, progress, kept)
        : this;
  }

  /** Returns these settings without their listener. */
  public Settings unheard() {
    return new Settings(preprocessing, seed, threads, executor, (_, _) -> {}, kept);
  }

  /**
   * Returns these settings with the kept options of a method, which gets the seed and the
   * preprocessing beside its own options.
   */
  public Settings of(String method, KeptOptions options) {
    options
        .put("method", method)
        .put("seed", seed)
        .put("standardize", preprocessing.standardize())
        .put("normalize", preprocessing.normalize())
        .putUnlessZero("pca", preprocessing.components());
    if (preprocessing.conversion() instanceof Preparation prepared) {
      options
          .put("prepare", true)
          .put("columnWeights", prepared.weights().isEmpty() ? null : prepared.weights());
    }
    options.put("geo", preprocessing.isGeo() ? true : null);
    if (preprocessing.landmarks() > 0) {
      options
          .put("kernel", preprocessing.degree() == 0 ? "rbf" : "polynomial")
          .put("landmarks", preprocessing.landmarks())
          .putUnlessZero("degree", preprocessing.degree())
          .putUnlessZero("gamma", preprocessing.gamma());
    }
    return new Settings(preprocessing, seed, threads, executor, progress, options.values());
  }
}
