package dev.spectralbridges.cli;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.cli.Options.Value;
import dev.spectralbridges.data.internal.Checks;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** The options of a fit. Defaults and ranges are the library's: only given values reach it. */
final class FitOptions {
  private static final String BRIDGES = "bridges";

  private final Value<String> method;
  private final Value<Integer> cells;
  private final Value<Integer> tessellations;
  private final Value<Integer> iterations;
  private final Value<Double> power;
  private final Value<Double> contrast;
  private final Value<Double> perplexity;
  private final Value<Long> seed;
  private final Value<Integer> threads;
  private final Value<Boolean> standardize;
  private final Value<Boolean> normalize;
  private final Value<Integer> pca;
  private final KernelOptions kernel;
  private final Value<String> weights;

  FitOptions(Options options) {
    weights =
        options.optional(
            "--weights", "COLUMN", String.class, "Weights of the rows: not a feature.");
    method = options.optional("--method", "NAME", String.class, "The method: bridges (default).");
    cells = options.optional("--cells", "M", Integer.class, "Cells in a tessellation.");
    tessellations =
        options.optional(
            "--tessellations", "T", Integer.class, "Tessellations; 1 is the published algorithm.");
    iterations =
        options.optional(
            "--iterations", "N", Integer.class, "Most k-means iterations for the cells.");
    power =
        options.converted(
            "--power",
            "P",
            Double.class,
            FitOptions::power,
            "Exponent of the bridge affinity, or inf.");
    contrast =
        options.optional(
            "--contrast",
            "RATIO",
            Double.class,
            "Ratio of strong to weak affinities after scaling.");
    perplexity =
        options.optional(
            "--perplexity",
            "P",
            Double.class,
            "Scale the affinities to P effective neighbours, in place of --contrast.");
    seed = options.optional("--seed", "S", Long.class, "Random seed; the default is fixed.");
    threads = declareThreads(options);
    standardize = options.flag("--standardize", "Scale each column to unit variance.");
    normalize = options.flag("--normalize", "Scale each row to unit length (cosine).");
    pca = options.optional("--pca", "H", Integer.class, "Project on the first H principal axes.");
    kernel = new KernelOptions(options);
  }

  static Value<Integer> declareThreads(Options options) {
    return options.optional("--threads", "N", Integer.class, "Threads; the default is every core.");
  }

  @Nullable String weightColumn() {
    return weights.given().orElse(null);
  }

  boolean standardizes() {
    return standardize.get();
  }

  boolean projects() {
    return pca.given().isPresent();
  }

  boolean setsCells() {
    return cells.given().isPresent();
  }

  boolean asksForOneTessellation() {
    return tessellations.given().filter(count -> count == 1).isPresent();
  }

  boolean asksForSeveralTessellations() {
    return tessellations.given().filter(count -> count > 1).isPresent();
  }

  String method() {
    return method.given().orElse(BRIDGES);
  }

  SpectralBridges.Builder builder() {
    Checks.option(method().equals(BRIDGES), "--method", method(), BRIDGES);
    SpectralBridges.Builder builder = SpectralBridges.builder();
    cells.given().ifPresent(builder::cells);
    tessellations.given().ifPresent(builder::tessellations);
    iterations.given().ifPresent(builder::iterations);
    power.given().ifPresent(builder::power);
    contrast.given().ifPresent(builder::contrast);
    perplexity.given().ifPresent(builder::perplexity);
    kernel.map().ifPresent(builder::kernelMap);
    seed.given().ifPresent(builder::seed);
    threads.given().ifPresent(builder::threads);
    pca.given().ifPresent(builder::pca);
    if (standardize.get()) {
      builder.standardize(true);
    }
    if (normalize.get()) {
      builder.normalize(true);
    }
    return builder;
  }

  private static Double power(String text) {
    try {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "inf", "infinity" -> Double.POSITIVE_INFINITY;
        default -> Double.parseDouble(text);
      };
    } catch (NumberFormatException e) {
      throw new TypeConversionException("'" + text + "' is neither a number nor inf");
    }
  }
}
