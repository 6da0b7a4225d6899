package dev.spectralbridges.engine.fitting;

import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.engine.features.Preprocessing;
import java.util.Map;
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
  /** Makes the settings of work that gives no model. */
  public Settings(
      Preprocessing preprocessing,
      long seed,
      int threads,
      @Nullable Executor executor,
      ProgressListener progress) {
    this(preprocessing, seed, threads, executor, progress, Map.of());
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
