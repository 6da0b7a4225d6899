package dev.spectralbridges.cli.options;

import dev.spectralbridges.EstimatorBuilder;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.validation.Validator;

/** The options that every builder of the library takes: seed, threads and preprocessing. */
public final class EstimatorOptions {
  private final Value<Long> seed;
  private final Value<Integer> threads;
  private final Value<Boolean> standardize;
  private final Value<Boolean> normalize;
  private final Value<Integer> pca;

  /** The caller declares the seed and the threads, in the order of its help. */
  public EstimatorOptions(Options options, Value<Long> seed, Value<Integer> threads) {
    this.seed = seed;
    this.threads = threads;
    standardize = options.flag("--standardize", "Scale each column to unit variance.");
    normalize = options.flag("--normalize", "Scale each row to unit length (cosine).");
    pca = options.optional("--pca", "H", Integer.class, "Project on the first H principal axes.");
  }

  public static Value<Long> declareSeed(Options options) {
    return options.optional("--seed", "S", Long.class, "Random seed; the default is fixed.");
  }

  public static Value<Integer> declareThreads(Options options) {
    return options.optional("--threads", "N", Integer.class, "Threads; the default is every core.");
  }

  public long seed() {
    return seed.given().orElse(0L);
  }

  public int threads() {
    return threads.given().orElse(Runtime.getRuntime().availableProcessors());
  }

  public boolean standardizes() {
    return standardize.get();
  }

  public boolean normalizes() {
    return normalize.get();
  }

  public boolean projects() {
    return pca.given().isPresent();
  }

  /** Passes the options on; those of preprocessing only if the builder will get raw rows. */
  public <B extends EstimatorBuilder<B>> B applyTo(B builder, boolean raw) {
    seed.given().ifPresent(builder::seed);
    threads.given().ifPresent(builder::threads);
    if (raw) {
      pca.given().ifPresent(builder.standardize(standardizes()).normalize(normalizes())::pca);
    }
    return builder;
  }

  public Validator.Builder validator() {
    return applyTo(Validator.builder(), true);
  }

  /** Refuses sparse rows that no option projects. */
  public void requireDense(Matrix points) {
    if (points.isSparse() && !projects()) {
      throw new IllegalArgumentException(
          "the rows are sparse and must be projected: add --pca H, such as --pca "
              + Math.min(50, points.columns()));
    }
  }
}
