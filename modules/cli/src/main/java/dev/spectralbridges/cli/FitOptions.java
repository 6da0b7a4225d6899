package dev.spectralbridges.cli;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.cli.Options.Value;
import dev.spectralbridges.methods.MethodBuilder;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.validation.Validator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options of a fit. Defaults and ranges are the library's: only given values reach it. */
final class FitOptions {
  private final Invocation invocation;
  private final Value<String> method;
  private final Value<Integer> iterations;
  private final Value<Long> seed;
  private final Value<Integer> threads;
  private final Value<Boolean> standardize;
  private final Value<Boolean> normalize;
  private final Value<Integer> pca;
  private final Value<String> weights;
  private final BridgeOptions bridgeOptions;
  private final MethodOptions others;

  FitOptions(Options options) {
    invocation = new Invocation(options.spec());
    weights =
        options.optional(
            "--weights", "COLUMN", String.class, "Weights of the rows: not a feature.");
    method =
        options.optional(
            "--method",
            "NAME",
            String.class,
            "One of " + Method.words(any -> true) + "; the first by default.");
    iterations =
        options.optional(
            "--iterations", "N", Integer.class, "Most iterations; for bridges, of the cells.");
    seed = options.optional("--seed", "S", Long.class, "Random seed; the default is fixed.");
    threads = declareThreads(options);
    standardize = options.flag("--standardize", "Scale each column to unit variance.");
    normalize = options.flag("--normalize", "Scale each row to unit length (cosine).");
    pca = options.optional("--pca", "H", Integer.class, "Project on the first H principal axes.");
    bridgeOptions = new BridgeOptions(options);
    others = new MethodOptions(options);
  }

  static Value<Integer> declareThreads(Options options) {
    return options.optional("--threads", "N", Integer.class, "Threads; the default is every core.");
  }

  /** Returns the method, and refuses the options that it does not take. */
  Method method() {
    Method chosen = method.given().map(Method::named).orElse(Method.BRIDGES);
    chosen.check(invocation.options());
    return chosen;
  }

  @Nullable String weightColumn() {
    return weights.given().orElse(null);
  }

  /** Tells whether columns of unlike scales would skew the distances. */
  boolean takesScalesAsGiven() {
    return !standardize.get() && others.metric() != Metric.PRECOMPUTED;
  }

  boolean projects() {
    return pca.given().isPresent();
  }

  int threads() {
    return threads.given().orElse(Runtime.getRuntime().availableProcessors());
  }

  Optional<Integer> iterations() {
    return iterations.given();
  }

  BridgeOptions bridgeOptions() {
    return bridgeOptions;
  }

  MethodOptions others() {
    return others;
  }

  /** Returns a validator in the space that the method works in. */
  Validator.Builder validator() {
    Validator.Builder builder = ValidatorOptions.of(invocation.command());
    return others.metric() == Metric.COSINE ? builder.normalize(true) : builder;
  }

  /**
   * Returns the method.
   *
   * @param raw whether it gets the rows as they were read, and not already preprocessed
   */
  Clusterer clusterer(Optional<Integer> k, boolean raw, ProgressListener progress) {
    if (method() == Method.BRIDGES) {
      SpectralBridges.Builder builder = bridges(raw).progress(progress);
      k.ifPresent(builder::clusters);
      return builder.build();
    }
    MethodBuilder<?> builder = others.builder(method(), k, iterations.given(), raw);
    share(builder, raw);
    return builder.progress(progress).build();
  }

  SpectralBridges.Builder bridges(boolean raw) {
    SpectralBridges.Builder builder = bridgeOptions.builder();
    iterations.given().ifPresent(builder::iterations);
    seed.given().ifPresent(builder::seed);
    threads.given().ifPresent(builder::threads);
    if (raw) {
      pca.given().ifPresent(builder.standardize(standardize.get()).normalize(normalize.get())::pca);
    }
    return builder;
  }

  /** Sets the options that all methods share. */
  void share(MethodBuilder<?> builder, boolean raw) {
    seed.given().ifPresent(builder::seed);
    threads.given().ifPresent(builder::threads);
    if (raw) {
      pca.given().ifPresent(builder.standardize(standardize.get()).normalize(normalize.get())::pca);
    }
  }
}
