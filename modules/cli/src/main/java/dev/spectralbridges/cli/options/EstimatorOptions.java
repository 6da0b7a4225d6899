package dev.spectralbridges.cli.options;

import dev.spectralbridges.EstimatorBuilder;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.conversion.Conversion;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.validation.Validator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The options that every builder of the library takes: seed, threads and preprocessing. */
public final class EstimatorOptions {
  private final Value<Long> seed;
  private final Value<Integer> threads;
  private final Value<Boolean> prepare;
  private final Value<List<String>> columnWeights;
  private final Value<List<String>> geo;
  private final Value<Boolean> standardize;
  private final Value<Boolean> normalize;
  private final Value<Integer> pca;

  /** The caller declares the seed and the threads, in the order of its help. */
  public EstimatorOptions(Options options, Value<Long> seed, Value<Integer> threads) {
    this.seed = seed;
    this.threads = threads;
    prepare =
        options.flag(
            "--prepare", "Choose how each column of a mixed table counts, and fill its gaps.");
    columnWeights =
        options.list(
            "--column-weights",
            "A=W,B=W",
            String.class,
            "With --prepare: how much these columns count; 1 is as much as an amount.");
    geo =
        options.list(
            "--geo",
            "LAT,LON",
            String.class,
            "Cluster these degrees by distance on the globe; radii are in metres.");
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

  public boolean prepares() {
    return prepare.get();
  }

  /** Returns the columns of the latitude and the longitude, or none. */
  public List<String> geo() {
    List<String> columns = geo.given().orElse(List.of());
    Checks.option(
        columns.isEmpty() || columns.size() == 2,
        "--geo",
        String.join(",", columns),
        "two columns: LAT,LON");
    return columns;
  }

  private Map<String, Double> columnWeights() {
    columnWeights.needs(prepares(), "--prepare");
    Map<String, Double> weights = new HashMap<>();
    for (String pair : columnWeights.given().orElse(List.of())) {
      Checks.option(
          pair.matches(".+=[0-9]*\\.?[0-9]+"),
          "--column-weights",
          pair,
          "a column and a number, as in income=2");
      weights.put(
          pair.substring(0, pair.lastIndexOf('=')),
          Double.valueOf(pair.substring(pair.lastIndexOf('=') + 1)));
    }
    return weights;
  }

  /** Returns the preprocessing before any projection. */
  public Preprocessing preprocessing() {
    return new Preprocessing(
        Conversion.of(prepares(), columnWeights(), !geo().isEmpty()),
        standardizes(),
        normalizes(),
        0,
        0,
        0,
        0);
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
      columnWeights().forEach(builder.prepare(prepares()).geo(!geo().isEmpty())::columnWeight);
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
