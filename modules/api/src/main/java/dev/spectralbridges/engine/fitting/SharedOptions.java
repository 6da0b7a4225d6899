package dev.spectralbridges.engine.fitting;

import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.conversion.Conversion;
import dev.spectralbridges.engine.features.Preprocessing;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Holds and checks the options that every builder has. The released builders each declare their
 * setters, with their own return type, so each setter hands in the builder and gets it back.
 */
public final class SharedOptions {
  /** The landmarks of a kernel map by default. */
  public static final int LANDMARKS = 128;

  private @Nullable Integer threads;
  private @Nullable Integer components;
  private @Nullable Executor executor;
  private long seed;
  private boolean standardize;
  private boolean normalize;
  private boolean prepare;
  private boolean geo;
  private final Map<String, Double> columnWeights = new HashMap<>();
  private ProgressListener progress = (stage, fraction) -> {};

  public <B> B seed(B builder, long value) {
    seed = value;
    return builder;
  }

  public <B> B threads(B builder, int value) {
    threads = value;
    return builder;
  }

  public <B> B executor(B builder, Executor value) {
    executor = Objects.requireNonNull(value, "executor");
    return builder;
  }

  public <B> B standardize(B builder, boolean on) {
    standardize = on;
    return builder;
  }

  public <B> B prepare(B builder, boolean on) {
    prepare = on;
    return builder;
  }

  public <B> B columnWeight(B builder, String column, double weight) {
    columnWeights.put(Objects.requireNonNull(column, "column"), weight);
    return builder;
  }

  public <B> B geo(B builder, boolean on) {
    geo = on;
    return builder;
  }

  public <B> B normalize(B builder, boolean on) {
    normalize = on;
    return builder;
  }

  public <B> B pca(B builder, int value) {
    components = value;
    return builder;
  }

  public <B> B progress(B builder, ProgressListener listener) {
    progress = Objects.requireNonNull(listener, "progress");
    return builder;
  }

  /** Returns the checked options. */
  public Settings settings() {
    return settings(0, 0, 0);
  }

  /** Returns the checked options with a kernel map, if it has any landmarks. */
  public Settings settings(int landmarks, int degree, double gamma) {
    int h = Checks.count("pca", components);
    return new Settings(
        new Preprocessing(
            Conversion.of(prepare, columnWeights, geo),
            standardize,
            normalize,
            h,
            landmarks,
            degree,
            gamma),
        seed,
        Checks.count("threads", threads),
        executor,
        progress);
  }
}
