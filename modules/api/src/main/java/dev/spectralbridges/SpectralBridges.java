package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.automatic.Bounds;
import dev.spectralbridges.engine.automatic.DefaultFit;
import dev.spectralbridges.engine.automatic.Extras;
import dev.spectralbridges.engine.automatic.Suggestions;
import dev.spectralbridges.engine.automatic.Trust;
import dev.spectralbridges.engine.automatic.WarmUp;
import dev.spectralbridges.engine.bridges.BridgesOptions;
import dev.spectralbridges.engine.bridges.CellTrials;
import dev.spectralbridges.engine.bridges.Fitter;
import dev.spectralbridges.engine.bridges.GivenCentres;
import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.bridges.Suggester;
import dev.spectralbridges.engine.conversion.Advice;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.fitting.SharedOptions;
import dev.spectralbridges.engine.succession.Earlier;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds clusters of any shape: k-means cells, a bridge affinity between the cells, and spectral
 * clustering of the cells (Laplante and Ambroise, <a
 * href="https://arxiv.org/abs/2407.07430">Spectral Bridges</a>).
 *
 * <p>By default the bridges propose some of many candidates, and nothing need be given, not even k.
 * Giving any of their own options (cells, centres, tessellations, iterations, power, contrast,
 * perplexity) lets the bridges decide alone, and {@code tessellations(1)} is the paper's algorithm.
 * docs/method.md describes both.
 *
 * {@snippet :
 * try (Matrix points = Matrix.copyOf(rows)) {
 *   BridgeFit fit = SpectralBridges.builder().clusters(7).build().fit(points);
 *   int[] labels = fit.labels();
 *   fit.model().save(path);
 * }
 * }
 */
public final class SpectralBridges implements Clusterer {
  private final BridgesOptions options;
  private final Bounds bounds;
  private final Settings settings;

  private final Extras extras;

  private final @Nullable Predecessor previous;
  private final @Nullable Duration timeBudget;

  private SpectralBridges(
      BridgesOptions options,
      Bounds bounds,
      Extras extras,
      @Nullable Predecessor previous,
      @Nullable Duration timeBudget,
      Settings settings) {
    this.timeBudget = timeBudget;
    this.previous = previous;
    this.extras = extras;
    this.options = options;
    this.bounds = bounds;
    this.settings = settings;
  }

  /** Returns a builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public BridgeFit fit(Matrix points) {
    return run(points, null, this::solve);
  }

  @Override
  public BridgeFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public BridgeFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  /**
   * Clusters weighted rows. A weight of 3 counts as three copies of a row; a row of weight 0 is
   * labelled but shapes no cell.
   *
   * @param weights one for each row: finite, not negative, and not all zero
   */
  public BridgeFit fit(Matrix points, double[] weights) {
    return run(points, Objects.requireNonNull(weights, "weights"), this::solve);
  }

  /**
   * Has the JVM compile what fits of about this shape need, so that a service's first requests are
   * not its slowest. It fits generated rows with these options until that gets no faster, which
   * takes some seconds and ends after about 30.
   *
   * @throws IllegalArgumentException if these options cannot fit so many rows and columns
   */
  public void warmUp(int rows, int columns) {
    Checks.atLeast(1, "rows", rows);
    Checks.atLeast(1, "columns", columns);
    SpectralBridges plain =
        new SpectralBridges(options, bounds, extras, null, null, settings.unheard());
    WarmUp.run(rows, columns, values -> plain.fit(values).confidences());
  }

  private <T> T run(Matrix points, double @Nullable [] weights, Function<Session, T> work) {
    return Session.run(
        options.areDefault() ? settings.suiting(points) : settings,
        points,
        weights,
        session -> {
          if (timeBudget != null) {
            session.limit(timeBudget);
          }
          return work.apply(session);
        });
  }

  private BridgeFit solve(Session session) {
    checkPrevious(session);
    if (!options.areDefault()) {
      session.monitor().notice(options.notice());
      return finish(Fitter.fit(session, options), Trust.unknown(), null, session);
    }
    DefaultFit.Result result =
        DefaultFit.fit(session, bounds.narrowedTo(options.clusters()), extras.noise());
    return finish(result.outcome(), result.trust(), result.fit(), session);
  }

  private void checkPrevious(Session session) {
    if (previous != null) {
      previous.requireSameColumns(session.matrix());
    }
  }

  private BridgeFit finish(Outcome found, Trust trust, @Nullable DefaultFit fit, Session session) {
    Outcome outcome = extras.addTo(found, fit, session);
    Earlier.Followed next =
        previous == null ? null : previous.earlier(session).followedBy(outcome, session.monitor());
    if (settings.preprocessing().conversion() == null) {
      Supplier<int[]> labels =
          () -> Arrays.stream(outcome.cellOfRow()).map(outcome.table()::cluster).toArray();
      Advice.ofClusters(
              session.matrix(),
              labels,
              settings.preprocessing().standardize(),
              session.monitor().notices())
          .forEach(session.monitor()::notice);
    }
    return new BridgeFit(
        next == null ? outcome : next.outcome(),
        trust,
        next == null ? null : next.succession(),
        session.monitor());
  }

  /**
   * Ranks the values of k, best first. The first is the one that a fit without k takes, however
   * large. The others run from 2 to 40.
   */
  public List<Suggestion> suggest(Matrix points) {
    return rank(points, null, Suggester.DEFAULT_MOST, true);
  }

  /** Ranks the values of k for weighted rows, without a maximum. */
  public List<Suggestion> suggest(Matrix points, double[] weights) {
    return rank(points, Objects.requireNonNull(weights, "weights"), Suggester.DEFAULT_MOST, true);
  }

  /**
   * Ranks the values of k from 2 to a maximum, best first. Small data allow fewer: about one for
   * six distinct rows. The option {@code clusters} plays no part, and since the evidence is
   * agreement, one tessellation stands for the default number.
   */
  public List<Suggestion> suggest(Matrix points, int mostClusters) {
    return rank(points, null, mostClusters, false);
  }

  /** Ranks the values of k for weighted rows. */
  public List<Suggestion> suggest(Matrix points, double[] weights, int mostClusters) {
    return rank(points, Objects.requireNonNull(weights, "weights"), mostClusters, false);
  }

  private List<Suggestion> rank(
      Matrix points, double @Nullable [] weights, int mostClusters, boolean open) {
    Checks.atLeast(2, "the largest k", mostClusters);
    Checks.option(options.centres() == null, "centres", "given", "left out to rank values of k");
    return run(
        points,
        weights,
        session -> {
          Suggestions candidates =
              options.areDefault()
                  ? Suggestions.rank(session, options, bounds, extras.noise(), mostClusters, open)
                  : new Suggestions(
                      Suggester.rank(session, options, mostClusters, 0.95), List.of());
          candidates.notices().forEach(session.monitor()::notice);
          List<String> notices = session.monitor().notices();
          return candidates.bestFirst().stream()
              .map(each -> new Suggestion(each, notices))
              .toList();
        });
  }

  /**
   * Chooses the number of cells as the paper does: the candidate with the highest mean eigengap
   * over several runs of one tessellation, then its best run. The options {@code cells} and {@code
   * tessellations} play no part.
   */
  public CellSelection selectCells(Matrix points, int[] candidates, int runs) {
    return select(points, null, candidates, runs);
  }

  /** Chooses the number of cells for weighted rows. */
  public CellSelection selectCells(Matrix points, double[] weights, int[] candidates, int runs) {
    return select(points, Objects.requireNonNull(weights, "weights"), candidates, runs);
  }

  private CellSelection select(
      Matrix points, double @Nullable [] weights, int[] candidates, int runs) {
    int k = options.clusters();
    Checks.option(k > 0, "clusters", "not set", "set to choose a number of cells");
    Checks.option(options.centres() == null, "centres", "given", "left out to choose the cells");
    Checks.atLeast(1, "runs", runs);
    Checks.atLeast(1, "the number of candidates", candidates.length);
    for (int cells : candidates) {
      Checks.option(cells > k, "cells", cells, "above the number of clusters, " + k);
    }
    return run(
        points,
        weights,
        session -> {
          checkPrevious(session);
          CellTrials trials = CellTrials.run(session, options, runs, candidates);
          return new CellSelection(
              trials, finish(trials.outcome(), Trust.unknown(), null, session));
        });
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder implements EstimatorBuilder<Builder> {
    private final BridgesOptions.Draft own = new BridgesOptions.Draft();
    private @Nullable KernelMap kernelMap;
    private @Nullable Predecessor previous;
    private @Nullable Integer minClusters;
    private @Nullable Integer maxClusters;
    private @Nullable Duration timeBudget;
    private boolean noise;
    private boolean levels;
    private final SharedOptions shared = new SharedOptions();

    private Builder() {}

    /** Sets k. Without it, a fit takes the k that {@code suggest} ranks first, and says so. */
    public Builder clusters(int k) {
      own.clusters = k;
      return this;
    }

    /** Sets the fewest clusters that a fit without k may choose, and that {@code suggest} ranks. */
    public Builder minClusters(int k) {
      minClusters = k;
      return this;
    }

    /** Sets the most clusters that a fit without k may choose, and that {@code suggest} ranks. */
    public Builder maxClusters(int k) {
      maxClusters = k;
      return this;
    }

    /**
     * Has a fit give the best answer that it has after about this time, with a notice if that cut
     * its search short. The result then depends on the speed of the machine. A fit always finds
     * neighbours, ranks a few cheap candidates and labels every row, even if that takes longer.
     */
    public Builder timeBudget(Duration budget) {
      timeBudget = Objects.requireNonNull(budget, "timeBudget");
      return this;
    }

    /** Gives rows outside every cluster the label −1, in the fit and from its model. */
    public Builder noise(boolean on) {
      noise = on;
      return this;
    }

    /**
     * Adds up to six nested clusterings, from coarse to fine, to the fit and its model. The
     * clusters themselves do not change.
     */
    public Builder levels(boolean on) {
      levels = on;
      return this;
    }

    /**
     * Gives each cluster the number of the one in an earlier model that it matches best. A new
     * cluster gets a number that none of the earlier models has used, so the numbers can have gaps.
     * {@link BridgeFit#clusters} is then one more than the highest, and a gap has a size and soft
     * shares of 0. A fit refuses rows whose columns are not the model's.
     */
    public Builder previous(ClusterModel model) {
      previous = new Predecessor(Objects.requireNonNull(model, "previous"));
      return this;
    }

    /**
     * Sets the number of cells of a single tessellation, or the scale around which those of a
     * consensus lie. The default is min(√(n·k), max(750, 4k)).
     */
    public Builder cells(int m) {
      own.cells = m;
      return this;
    }

    /**
     * Runs the paper's algorithm on these centres, in place of those that its first step would find
     * by k-means. They are in the columns and units of the data, go through the same preprocessing,
     * and are not moved. The cells keep their order, but one that gets no row is left out, with a
     * notice. This does not go with {@code cells}, {@code iterations} or several tessellations.
     *
     * @throws IllegalArgumentException if the centres differ in length, or a value is not finite
     */
    public Builder centres(double[][] centres) {
      own.centres = new GivenCentres(centres);
      return this;
    }

    /**
     * Sets the number of tessellations that vote, in place of the ranking. It is 16 if only other
     * options of the bridges are given, and 1 is the paper's algorithm.
     */
    public Builder tessellations(int t) {
      own.tessellations = t;
      return this;
    }

    /** Limits Lloyd's iterations. The default is 20 for one tessellation and 10 for several. */
    public Builder iterations(int limit) {
      own.iterations = limit;
      return this;
    }

    /**
     * Sets the power p of the bridge affinity: above 0, or infinite. The default is 2, and in a
     * consensus 2 and 1 in turn.
     */
    public Builder power(double p) {
      own.power = p;
      return this;
    }

    /**
     * Sets the paper's M, above 1: the scaled affinity grows by this factor from the first decile
     * of the raw affinity to the ninth. The default is 10⁴.
     */
    public Builder contrast(double factor) {
      own.contrast = factor;
      return this;
    }

    /**
     * Scales the affinity by another rule than {@link #contrast}: so that a cell has this many
     * effective neighbours, above 1. The method's authors use 2.
     */
    public Builder perplexity(double neighbours) {
      own.perplexity = neighbours;
      return this;
    }

    @Override
    public Builder seed(long seed) {
      return shared.seed(this, seed);
    }

    @Override
    public Builder threads(int n) {
      return shared.threads(this, n);
    }

    @Override
    public Builder executor(Executor executor) {
      return shared.executor(this, executor);
    }

    @Override
    public Builder standardize(boolean on) {
      return shared.standardize(this, on);
    }

    @Override
    public Builder prepare(boolean on) {
      return shared.prepare(this, on);
    }

    @Override
    public Builder columnWeight(String column, double weight) {
      return shared.columnWeight(this, column, weight);
    }

    @Override
    public Builder geo(boolean on) {
      return shared.geo(this, on);
    }

    @Override
    public Builder normalize(boolean on) {
      return shared.normalize(this, on);
    }

    @Override
    public Builder pca(int components) {
      return shared.pca(this, components);
    }

    /** Clusters in the feature space of a kernel, after all other preprocessing. */
    public Builder kernelMap(KernelMap map) {
      kernelMap = Objects.requireNonNull(map, "kernelMap");
      return this;
    }

    @Override
    public Builder progress(ProgressListener listener) {
      return shared.progress(this, listener);
    }

    /**
     * Returns the estimator.
     *
     * @throws IllegalArgumentException naming an option, its value and what is allowed
     */
    public SpectralBridges build() {
      KernelMap map = kernelMap;
      BridgesOptions options = own.checked();
      Settings settings =
          map == null ? shared.settings() : shared.settings(map.landmarks, map.degree, map.gamma);
      Checks.option(
          options.areDefault()
              || (minClusters == null && maxClusters == null && timeBudget == null),
          minClusters != null ? "minClusters" : maxClusters != null ? "maxClusters" : "timeBudget",
          "given",
          "left out when an option of the bridges is given");
      if (timeBudget != null) {
        Checks.option(timeBudget.isPositive(), "timeBudget", timeBudget, "above 0");
      }
      return new SpectralBridges(
          options,
          Bounds.of(minClusters, maxClusters, options.clusters()),
          new Extras(noise, levels),
          previous,
          timeBudget,
          settings.of(
              "bridges",
              own.kept()
                  .put("minClusters", minClusters)
                  .put("maxClusters", maxClusters)
                  .put("timeBudget", timeBudget)
                  .put("noise", noise)
                  .put("levels", levels)
                  .putGiven("previous", previous)));
    }
  }
}
