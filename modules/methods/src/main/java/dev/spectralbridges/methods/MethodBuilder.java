package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.features.Preprocessing;
import dev.spectralbridges.fitting.Settings;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The options that all methods share. Lengths in a method's other options and results are in the
 * units of the preprocessed rows.
 *
 * @param <B> the method's own builder
 */
public abstract class MethodBuilder<B extends MethodBuilder<B>> {
  private @Nullable Integer threads;
  private @Nullable Integer components;
  private @Nullable Executor executor;
  private long seed;
  private boolean standardize;
  private boolean normalize;
  private ProgressListener progress = (stage, fraction) -> {};

  MethodBuilder() {}

  /** Sets the seed. The default is 0. */
  public final B seed(long seed) {
    this.seed = seed;
    return self();
  }

  /** Limits the threads at work, the caller's included. The default is one for each processor. */
  public final B threads(int n) {
    threads = n;
    return self();
  }

  /** Takes the helper threads from this executor instead of starting them. */
  public final B executor(Executor executor) {
    this.executor = Objects.requireNonNull(executor, "executor");
    return self();
  }

  /** Gives every column unit variance, before any other preprocessing. */
  public final B standardize(boolean on) {
    standardize = on;
    return self();
  }

  /** Scales every row to unit length, so that distance follows cosine similarity. */
  public final B normalize(boolean on) {
    normalize = on;
    return self();
  }

  /** Projects on this many principal components, after standardising and normalising. */
  public final B pca(int components) {
    this.components = components;
    return self();
  }

  /** Sets a listener for progress. */
  public final B progress(ProgressListener listener) {
    progress = Objects.requireNonNull(listener, "progress");
    return self();
  }

  /**
   * Returns the estimator.
   *
   * @throws IllegalArgumentException naming an option, its value and what is allowed
   */
  public abstract Clusterer build();

  final Settings settings() {
    return new Settings(
        new Preprocessing(standardize, normalize, Checks.count("pca", components), 0, 0, 0),
        seed,
        Checks.count("threads", threads),
        executor,
        progress);
  }

  /** Returns a count that has no default. */
  static int required(String name, @Nullable Integer value) {
    Checks.option(value != null, name, "not set", "at least 1");
    return Checks.count(name, value);
  }

  @SuppressWarnings("unchecked") // Each builder of this package names itself as B.
  private B self() {
    return (B) this;
  }
}
