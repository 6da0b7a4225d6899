package dev.spectralbridges.cli;

import static dev.spectralbridges.cli.Measure.AGREEMENT;
import static dev.spectralbridges.cli.Measure.BIC;
import static dev.spectralbridges.cli.Measure.COST_BEND;
import static dev.spectralbridges.cli.Measure.DAVIES_BOULDIN;
import static dev.spectralbridges.cli.Measure.EIGENGAP;
import static dev.spectralbridges.cli.Measure.ELBOW;
import static dev.spectralbridges.cli.Measure.GAP;
import static dev.spectralbridges.cli.Measure.INERTIA;
import static dev.spectralbridges.cli.Measure.JUMP;
import static dev.spectralbridges.cli.Measure.LOG_LIKELIHOOD;
import static dev.spectralbridges.cli.Measure.SCORE;
import static dev.spectralbridges.cli.Measure.SILHOUETTE;
import static dev.spectralbridges.cli.Measure.STABILITY;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Stage;
import dev.spectralbridges.Suggestion;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.methods.AgglomerativeFit;
import dev.spectralbridges.methods.Dendrogram;
import dev.spectralbridges.methods.ExemplarFit;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.methods.MixtureScore;
import dev.spectralbridges.methods.SpectralClusteringFit;
import dev.spectralbridges.validation.Elbow;
import dev.spectralbridges.validation.Gap;
import dev.spectralbridges.validation.Validator;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;

/** Ranks the values of k by the criteria that suit a method. */
final class Ranker {
  /** The silhouette costs n², and a mean over this many rows has settled. */
  private static final int MOST_JUDGED = 20_000;

  private static final int MOST_FOR_STABILITY = 4_000;

  private final FitOptions options;
  private final Method method;
  private final Validator.Builder validator;
  private final ProgressListener progress;
  private final Measure leading;
  private final int most;

  Ranker(
      FitOptions options,
      Optional<Measure> asked,
      Optional<Integer> most,
      ProgressListener progress) {
    this.options = options;
    this.progress = progress;
    method = options.method();
    validator = options.validator();
    List<Measure> suited = criteria();
    leading = asked.orElse(suited.getFirst());
    Checks.option(
        suited.contains(leading),
        "--criterion",
        Options.word(leading),
        "one of " + suited.stream().map(Options::word).collect(Collectors.joining(", ")) + " here");
    this.most = Checks.atLeast(2, "--max-k", most.orElse(method == Method.BRIDGES ? 40 : 10));
  }

  /** The first is the default. */
  private List<Measure> criteria() {
    List<Measure> geometric = List.of(SILHOUETTE, DAVIES_BOULDIN, ELBOW, GAP, STABILITY);
    boolean precomputed = options.others().metric() == Metric.PRECOMPUTED;
    return switch (method) {
      case BRIDGES -> List.of(SCORE, AGREEMENT, EIGENGAP, STABILITY);
      case GMM -> List.of(BIC);
      case SPECTRAL -> List.of(EIGENGAP);
      case KMEANS, KMODES, LAPLACIAN_KMODES -> geometric;
      case KMEDOIDS, KCENTER -> precomputed ? List.of(COST_BEND) : geometric;
      case HIERARCHICAL ->
          precomputed
              ? List.of(JUMP)
              : options.others().linksSingly()
                  ? List.of(JUMP, SILHOUETTE, DAVIES_BOULDIN, STABILITY)
                  : List.of(SILHOUETTE, JUMP, DAVIES_BOULDIN, STABILITY);
      case DBSCAN, MEANSHIFT ->
          throw new IllegalArgumentException(
              "--method " + method.word + " finds the number of clusters itself; run cluster");
    };
  }

  RankingTable rank(Input input) {
    Matrix points = input.points();
    RankingTable table = new RankingTable(leading);
    if (method == Method.BRIDGES) {
      rankBridges(input, table);
    } else if (input.weights() != null) {
      throw new IllegalArgumentException(
          "only --method bridges ranks weighted rows; give -k, or leave out --weights");
    } else if (method == Method.GMM) {
      rankMixtures(points, table);
    } else {
      int top = Math.min(most, Subsets.distinctRows(points, most + 2) - 2);
      Checks.option(
          top >= 2, "the number of distinct rows", top + 2, "at least 4 to rank values of k");
      if (method == Method.SPECTRAL) {
        rankEigengaps(points, top, table);
      } else if (method == Method.HIERARCHICAL) {
        rankCuts(points, top, table);
      } else if (leading == COST_BEND) {
        rankCosts(points, top, table);
      } else {
        rankFits(points, top, table);
      }
    }
    int largest = Collections.max(table.bestFirst());
    if (largest < most) {
      table.notice("there are too few distinct rows to rank a k above " + largest);
    }
    return table;
  }

  private void rankBridges(Input input, RankingTable table) {
    SpectralBridges estimator = options.bridges(true).progress(progress).build();
    double[] weights = input.weights();
    for (Suggestion each :
        weights == null
            ? estimator.suggest(input.points(), most)
            : estimator.suggest(input.points(), weights, most)) {
      int k = each.clusters();
      table.put(SCORE, k, each.score());
      table.put(AGREEMENT, k, each.agreement());
      table.put(EIGENGAP, k, each.eigengap());
      if (leading == STABILITY) {
        BridgeFit fit = (BridgeFit) input.fit(options.bridges(true).clusters(k).build());
        try (Matrix sample =
            Subsets.of(input.points(), Subsets.draw(input.points().rows(), MOST_FOR_STABILITY))) {
          table.put(
              STABILITY, k, validator.build().affinities(sample, fit.model()).meanStability());
        }
      }
    }
    table.sort();
  }

  private void rankMixtures(Matrix points, RankingTable table) {
    GaussianMixture.Builder builder =
        options.others().mixture(Optional.empty(), options.iterations());
    options.share(builder, true);
    for (MixtureScore score :
        builder.mostClusters(most).progress(progress).build().fit(points).scores()) {
      if (!table.bestFirst().contains(score.clusters())) {
        // The likelihood of a collapsed mixture says nothing.
        table.put(BIC, score.clusters(), score.isDegenerate() ? Double.NaN : score.bic());
        table.put(
            LOG_LIKELIHOOD,
            score.clusters(),
            score.isDegenerate() ? Double.NaN : score.logLikelihood());
        table.putFamily(score.clusters(), score.covariance().name());
      }
    }
  }

  private void rankEigengaps(Matrix points, int top, RankingTable table) {
    double[] values = ((SpectralClusteringFit) fit(points, top, progress)).eigenvalues();
    for (int k = 2; k < values.length; k++) {
      // Between two eigenvalues that are zero but for rounding there is no gap.
      boolean real = values[k] > 1e-9 * values[values.length - 1] && values[k] > 1e-12;
      table.put(EIGENGAP, k, real ? (values[k] - values[k - 1]) / values[k] : 0);
    }
    if (values[values.length - 1] <= 1e-12) {
      table.notice(
          "the graph has more than " + top + " components; raise --max-k, or join more rows");
    }
    table.sort();
  }

  private void rankCuts(Matrix points, int top, RankingTable table) {
    Dendrogram tree = ((AgglomerativeFit) fit(points, 2, progress)).dendrogram();
    List<Dendrogram.Merge> merges = tree.merges().reversed();
    for (int k = 2; k <= top; k++) {
      table.put(JUMP, k, 1 - merges.get(k - 1).height() / merges.get(k - 2).height());
      if (options.others().metric() != Metric.PRECOMPUTED) {
        judge(points, k, tree.cut(k).labels(), table);
      }
    }
    table.sort();
  }

  private void rankCosts(Matrix points, int top, RankingTable table) {
    double[] logs = new double[top + 2];
    for (int k = 1; k <= top + 1; k++) {
      logs[k] = Math.log(((ExemplarFit) fit(points, k, (stage, fraction) -> {})).cost());
      progress.update(Stage.CLUSTERING, k / (top + 2.0));
    }
    for (int k = 2; k <= top; k++) {
      table.put(COST_BEND, k, logs[k - 1] - 2 * logs[k] + logs[k + 1]);
    }
    table.sort();
  }

  /** The curve goes one beyond each end, so that every k has a bend. */
  private void rankFits(Matrix points, int top, RankingTable table) {
    IntFunction<Clusterer> plain =
        k -> options.clusterer(Optional.of(k), false, (stage, fraction) -> {});
    Validator sweeper = options.validator().progress(progress).build();
    Gap gap = leading == GAP ? sweeper.gap(points, 1, top + 1, plain) : null;
    Elbow elbow = gap == null ? sweeper.elbow(points, 1, top + 1, plain) : gap.elbow();
    for (int k = 2; k <= top; k++) {
      judge(points, k, elbow.clustering(k).labels(), table);
      table.put(ELBOW, k, elbow.bend(k));
      table.put(INERTIA, k, elbow.inertia(k));
      if (gap != null) {
        table.put(GAP, k, gap.value(k));
      }
    }
    table.sort();
    if (gap != null) {
      int k = 2;
      while (k < top && gap.value(k) < gap.value(k + 1) - gap.standardError(k + 1)) {
        k++;
      }
      table.moveToFront(k);
      if (gap.best() == 1) {
        table.notice("by the gap statistic, one cluster does as well as two");
      }
    }
  }

  private Clustering fit(Matrix points, int k, ProgressListener listener) {
    return options.clusterer(Optional.of(k), true, listener).fit(points);
  }

  private void judge(Matrix points, int k, int[] labels, RankingTable table) {
    Validator judge = validator.build();
    table.put(
        SILHOUETTE,
        k,
        onSample(points, labels, MOST_JUDGED, (rows, own) -> judge.silhouette(rows, own).mean()));
    table.put(DAVIES_BOULDIN, k, onSample(points, labels, Integer.MAX_VALUE, judge::daviesBouldin));
    if (leading == STABILITY) {
      table.put(
          STABILITY,
          k,
          onSample(
              points,
              labels,
              MOST_FOR_STABILITY,
              (rows, own) -> judge.affinities(rows, own).meanStability()));
    }
  }

  /** Returns NaN if the rows judged are all of one cluster. */
  private static double onSample(
      Matrix points, int[] labels, int size, ToDoubleBiFunction<Matrix, int[]> index) {
    int[] rows = Subsets.draw(labels.length, size);
    int[] own = Arrays.stream(rows).map(row -> labels[row]).toArray();
    if (Arrays.stream(own).allMatch(label -> label == own[0])) {
      return Double.NaN;
    }
    if (rows.length == labels.length) {
      return index.applyAsDouble(points, labels);
    }
    try (Matrix sample = Subsets.of(points, rows)) {
      return index.applyAsDouble(sample, own);
    }
  }
}
