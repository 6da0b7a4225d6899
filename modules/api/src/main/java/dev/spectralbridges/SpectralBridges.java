package dev.spectralbridges;

import dev.spectralbridges.bridges.BridgesOptions;
import dev.spectralbridges.bridges.CellTrials;
import dev.spectralbridges.bridges.Fitter;
import dev.spectralbridges.bridges.Outcome;
import dev.spectralbridges.bridges.Suggester;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.evidence.Evidence;
import dev.spectralbridges.fitting.Copied;
import dev.spectralbridges.fitting.Session;
import dev.spectralbridges.fitting.Settings;
import dev.spectralbridges.fitting.SharedOptions;
import dev.spectralbridges.jury.Candidates;
import dev.spectralbridges.jury.Extras;
import dev.spectralbridges.jury.Jury;
import dev.spectralbridges.jury.Trust;
import dev.spectralbridges.succession.Succession;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Finds clusters of any shape: k-means cells, a bridge affinity between the cells, and spectral
 * clustering of the cells (Laplante and Ambroise, <a
 * href="https://arxiv.org/abs/2407.07430">Spectral Bridges</a>).
 *
 * <p>By default the bridges are one of several jurors, and nothing need be given, not even k.
 * Giving any of their own options (cells, tessellations, iterations, power, contrast, perplexity)
 * lets the bridges decide alone, and {@code tessellations(1)} is the paper's algorithm.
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
  private final Settings settings;

  private final Extras extras;

  private final @Nullable Predecessor previous;

  private SpectralBridges(
      BridgesOptions options, Extras extras, @Nullable Predecessor previous, Settings settings) {
    this.previous = previous;
    this.extras = extras;
    this.options = options;
    this.settings = settings;
  }

  /** Returns a builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public BridgeFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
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
    return Session.run(settings, points, Objects.requireNonNull(weights, "weights"), this::solve);
  }

  private BridgeFit solve(Session session) {
    checkPrevious(session);
    if (!options.areDefault()) {
      return finish(Fitter.fit(session, options), Trust.withoutJury(), null, session);
    }
    Jury.Judgement judgement = Jury.fit(session, options, extras.noise());
    return finish(judgement.outcome(), judgement.trust(), judgement.evidence(), session);
  }

  private void checkPrevious(Session session) {
    if (previous != null) {
      previous.requireSameColumns(session.matrix());
    }
  }

  private BridgeFit finish(
      Outcome found, Trust trust, @Nullable Evidence evidence, Session session) {
    Outcome outcome = extras.addTo(found, evidence, session);
    Succession succession = previous == null ? null : previous.followedBy(outcome, session);
    return new BridgeFit(outcome, trust, succession, session.monitor());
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
    return Session.run(
        settings,
        points,
        weights,
        session -> {
          Candidates candidates =
              options.areDefault()
                  ? Candidates.rank(session, options, extras.noise(), mostClusters, open)
                  : new Candidates(Suggester.rank(session, options, mostClusters, 0.95), List.of());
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
    Checks.atLeast(1, "runs", runs);
    Checks.atLeast(1, "the number of candidates", candidates.length);
    for (int cells : candidates) {
      Checks.option(cells > k, "cells", cells, "above the number of clusters, " + k);
    }
    return Session.run(
        settings,
        points,
        weights,
        session -> {
          checkPrevious(session);
          CellTrials trials = CellTrials.run(session, options, runs, candidates);
          return new CellSelection(
              trials, finish(trials.outcome(), Trust.withoutJury(), null, session));
        });
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder implements EstimatorBuilder<Builder> {
    private final BridgesOptions.Draft own = new BridgesOptions.Draft();
    private @Nullable KernelMap kernelMap;
    private @Nullable Predecessor previous;
    private boolean noise;
    private boolean levels;
    private final SharedOptions shared = new SharedOptions();

    private Builder() {}

    /** Sets k. Without it, a fit takes the k that {@code suggest} ranks first, and says so. */
    public Builder clusters(int k) {
      own.clusters = k;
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
     * Sets the number of tessellations that vote, in place of the jury. It is 16 if only other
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
      return new SpectralBridges(
          options,
          new Extras(noise, levels),
          previous,
          settings.of(
              "bridges",
              own.kept().put("noise", noise).put("levels", levels).putGiven("previous", previous)));
    }
  }
}
