package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.EstimatorBuilder;
import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.fitting.SharedOptions;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The options that all methods share. Lengths in a method's other options and results are in the
 * units of the preprocessed rows.
 *
 * @param <B> the method's own builder
 */
public abstract class MethodBuilder<B extends MethodBuilder<B>> implements EstimatorBuilder<B> {
  private final SharedOptions shared = new SharedOptions();

  MethodBuilder() {}

  @Override
  public final B seed(long seed) {
    return shared.seed(self(), seed);
  }

  @Override
  public final B threads(int n) {
    return shared.threads(self(), n);
  }

  @Override
  public final B executor(Executor executor) {
    return shared.executor(self(), executor);
  }

  @Override
  public final B standardize(boolean on) {
    return shared.standardize(self(), on);
  }

  @Override
  public final B prepare(boolean on) {
    return shared.prepare(self(), on);
  }

  @Override
  public final B columnWeight(String column, double weight) {
    return shared.columnWeight(self(), column, weight);
  }

  @Override
  public final B geo(boolean on) {
    return shared.geo(self(), on);
  }

  @Override
  public final B normalize(boolean on) {
    return shared.normalize(self(), on);
  }

  @Override
  public final B pca(int components) {
    return shared.pca(self(), components);
  }

  @Override
  public final B progress(ProgressListener listener) {
    return shared.progress(self(), listener);
  }

  /**
   * Returns the estimator.
   *
   * @throws IllegalArgumentException naming an option, its value and what is allowed
   */
  public abstract Clusterer build();

  final Settings settings() {
    return describe(shared.settings());
  }

  /**
   * Adds what a model of the method keeps of how it was made. A method without a model adds
   * nothing.
   */
  Settings describe(Settings settings) {
    return settings;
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
