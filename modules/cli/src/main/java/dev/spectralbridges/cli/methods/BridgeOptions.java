package dev.spectralbridges.cli.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.cli.input.ModelOption;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.data.internal.Checks;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options that only Spectral Bridges has. */
public final class BridgeOptions {
  private final Value<Integer> cells;
  private final Value<Integer> tessellations;
  private final Value<Double> power;
  private final Value<Double> contrast;
  private final Value<Double> perplexity;
  private final KernelOptions kernel;
  private final Value<Path> previous;

  /** Read once, since the file may be a pipe. */
  private @Nullable ClusterModel previousModel;

  private final Value<Integer> minClusters;
  private final Value<Integer> maxClusters;
  private final Value<Double> timeBudget;
  private final Value<Boolean> noise;
  private final Value<Boolean> levels;

  BridgeOptions(Options options) {
    cells = options.optional("--cells", "M", Integer.class, "Cells in a tessellation.");
    tessellations =
        options.optional(
            "--tessellations", "T", Integer.class, "Tessellations; 1 is the published algorithm.");
    power =
        options.converted(
            "--power",
            "P",
            Double.class,
            Options::numberOrInfinity,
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
    kernel = new KernelOptions(options);
    previous =
        options.optional(
            "--previous",
            "MODEL",
            Path.class,
            "Keep the numbers that the clusters have in this model.");
    minClusters =
        options.optional(
            "--min-clusters", "K", Integer.class, "The fewest clusters to choose without -k.");
    maxClusters =
        options.optional(
            "--max-clusters", "K", Integer.class, "The most clusters to choose without -k.");
    timeBudget =
        options.optional(
            "--time-budget",
            "SECONDS",
            Double.class,
            "Give the best answer that the fit has after about this time.");
    noise = options.flag("--noise", "Give rows outside every cluster the label -1.");
    levels =
        options.flag("--levels", "Add nested clusterings, coarse to fine: level_0, level_1, ...");
  }

  /** Returns the file of the previous model, if one is given. */
  public Optional<Path> previousFile() {
    return previous.given();
  }

  boolean setsCells() {
    return cells.given().isPresent();
  }

  public boolean asksForOneTessellation() {
    return tessellations.given().filter(count -> count == 1).isPresent();
  }

  boolean asksForSeveralTessellations() {
    return tessellations.given().filter(count -> count > 1).isPresent();
  }

  private static Duration duration(double seconds) {
    Checks.option(seconds > 0, "--time-budget", seconds, "above 0");
    return Duration.ofNanos((long) Math.ceil(1e9 * seconds));
  }

  SpectralBridges.Builder builder() {
    SpectralBridges.Builder builder =
        SpectralBridges.builder().noise(noise.get()).levels(levels.get());
    minClusters.given().ifPresent(k -> builder.minClusters(Checks.atLeast(1, "--min-clusters", k)));
    maxClusters
        .given()
        .ifPresent(
            k ->
                builder.maxClusters(
                    Checks.atLeast(minClusters.given().orElse(1), "--max-clusters", k)));
    timeBudget.given().map(BridgeOptions::duration).ifPresent(builder::timeBudget);
    cells.given().ifPresent(builder::cells);
    tessellations.given().ifPresent(builder::tessellations);
    power.given().ifPresent(builder::power);
    contrast.given().ifPresent(builder::contrast);
    perplexity.given().ifPresent(builder::perplexity);
    kernel.map().ifPresent(builder::kernelMap);
    if (previous.given().isPresent()) {
      previousModel = previousModel == null ? ModelOption.load(previous.get()) : previousModel;
      builder.previous(previousModel);
    }
    return builder;
  }
}
