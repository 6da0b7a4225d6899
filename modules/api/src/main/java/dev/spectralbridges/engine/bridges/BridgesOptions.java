package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.KeptOptions;
import dev.spectralbridges.engine.graph.AffinityScale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checked options of Spectral Bridges. A count or power of 0 stands for its default.
 *
 * @param areDefault whether none but k was given, so that the default fit runs
 */
public record BridgesOptions(
    int clusters,
    int cells,
    int tessellations,
    int iterations,
    double power,
    AffinityScale scale,
    @Nullable GivenCentres centres,
    boolean areDefault) {
  public static final AffinityScale DEFAULT_SCALE = new AffinityScale.Contrast(1e4);

  /** Returns what tells a user that these options, which are not the default, select the method. */
  public String notice() {
    return "An option of the bridges was given, so %s runs in place of the default fit."
        .formatted(
            tessellations == 1 || centres != null
                ? "the paper's algorithm"
                : "a consensus of tessellations");
  }

  /** Returns the options of the paper's algorithm, now that its cells are known. */
  BridgesOptions withCells(int count) {
    return new BridgesOptions(clusters, count, 1, iterations, power, scale, centres, false);
  }

  /** The options as they are given, by the builder or by Spark's params. */
  public static final class Draft {
    public @Nullable Integer clusters;
    public @Nullable Integer cells;
    public @Nullable Integer tessellations;
    public @Nullable Integer iterations;
    public @Nullable Double power;
    public @Nullable Double contrast;
    public @Nullable Double perplexity;
    public @Nullable GivenCentres centres;

    public BridgesOptions checked() {
      int k = Checks.count("clusters", clusters);
      if (centres != null) {
        checkBeside(centres, k);
      }
      int m = Checks.count("cells", cells);
      Checks.option(m == 0 || m >= k, "cells", m, "at least the number of clusters, " + k);
      int t = Checks.count("tessellations", tessellations);
      Checks.option(t <= 256, "tessellations", t, "at most 256");
      double p = power == null ? 0 : power;
      Checks.option(power == null || p > 0, "power", p, "above 0");
      boolean areDefault =
          Stream.of(cells, tessellations, iterations, power, contrast, perplexity, centres)
              .allMatch(Objects::isNull);
      return new BridgesOptions(
          k, m, t, Checks.count("iterations", iterations), p, scale(), centres, areDefault);
    }

    private void checkBeside(GivenCentres given, int k) {
      String leftOut = "left out when centres are given";
      Checks.option(cells == null, "cells", String.valueOf(cells), leftOut);
      Checks.option(iterations == null, "iterations", String.valueOf(iterations), leftOut);
      Checks.option(
          tessellations == null || tessellations == 1,
          "tessellations",
          String.valueOf(tessellations),
          "1 when centres are given");
      Checks.option(
          k <= given.count(), "clusters", k, "at most the number of centres, " + given.count());
    }

    public KeptOptions kept() {
      return new KeptOptions()
          .put("clusters", clusters)
          .put("cells", cells)
          .put("tessellations", tessellations)
          .put("iterations", iterations)
          .put("power", power)
          .put("contrast", contrast)
          .put("perplexity", perplexity)
          .putGiven("centres", centres);
    }

    private AffinityScale scale() {
      if (perplexity == null) {
        return contrast == null
            ? DEFAULT_SCALE
            : new AffinityScale.Contrast(aboveOne("contrast", contrast));
      }
      Checks.option(contrast == null, "perplexity", perplexity, "left out when contrast is given");
      return new AffinityScale.Perplexity(aboveOne("perplexity", perplexity));
    }

    private static double aboveOne(String name, double value) {
      Checks.option(value > 1 && Double.isFinite(value), name, value, "finite and above 1");
      return value;
    }
  }
}
