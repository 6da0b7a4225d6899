package dev.spectralbridges.cli.methods;

import static dev.spectralbridges.cli.ranking.Measure.AGREEMENT;
import static dev.spectralbridges.cli.ranking.Measure.EIGENGAP;
import static dev.spectralbridges.cli.ranking.Measure.SCORE;
import static dev.spectralbridges.cli.ranking.Measure.STABILITY;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Suggestion;
import dev.spectralbridges.cli.fit.FitOptions;
import dev.spectralbridges.cli.fit.Method;
import dev.spectralbridges.cli.fit.Request;
import dev.spectralbridges.cli.fit.Shares;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.output.LabelsCsv;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.cli.ranking.Judge;
import dev.spectralbridges.cli.ranking.Measure;
import dev.spectralbridges.cli.ranking.RankingRun;
import dev.spectralbridges.cli.ranking.RankingTable;
import dev.spectralbridges.data.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Spectral Bridges, the default method. */
final class BridgesMethod extends Method<BridgeFit>
    implements Method.Ranked, Method.Soft<BridgeFit> {
  final BridgeOptions given = new BridgeOptions(own);

  BridgesMethod() {
    super(
        "bridges",
        "Spectral Bridges",
        "--weights",
        "--iterations",
        "--select-cells",
        "--runs",
        "--centres",
        "--save-centres",
        "--save-affinities",
        "--save-eigenvalues");
  }

  @Override
  public SpectralBridges clusterer(Request request) {
    return builder(request).build();
  }

  SpectralBridges.Builder builder(Request request) {
    SpectralBridges.Builder builder = request.start(given.builder());
    request.k().ifPresent(builder::clusters);
    request.common().iterations.given().ifPresent(builder::iterations);
    return builder;
  }

  @Override
  protected BridgeFit fit(Request request, Input input) {
    return fit(clusterer(request), input);
  }

  static BridgeFit fit(SpectralBridges estimator, Input input) {
    double[] weights = input.weights();
    return weights == null ? estimator.fit(input.points()) : estimator.fit(input.points(), weights);
  }

  @Override
  protected Optional<Function<BridgeFit, ClusterModel>> model() {
    return Optional.of(BridgeFit::model);
  }

  @Override
  public Optional<Soft<BridgeFit>> soft() {
    return Optional.of(this);
  }

  @Override
  public Shares ofFit(BridgeFit fit, Matrix points, int threads) {
    return new Shares(fit.clusters(), fit::softAssignment);
  }

  /** {@code predict} takes the shares from the same pass as the confidences. */
  @Override
  public Optional<Shares> ofModel(ClusterModel model, Matrix points, int threads) {
    return Optional.empty();
  }

  @Override
  protected void describe(BridgeFit fit, Input input, Summary summary) {
    summary.addValue("cell_inertia", fit.cellInertia());
    if (!Double.isNaN(fit.trust())) {
      summary.addTrust(fit.trust(), fit.reason());
    }
    fit.changes().ifPresent(summary::addChanges);
    if (fit.levels() > 0) {
      summary.addLevels(
          IntStream.range(0, fit.levels())
              .mapToObj(
                  level ->
                      (int)
                          Arrays.stream(fit.labels(level))
                              .filter(group -> group >= 0)
                              .distinct()
                              .count())
              .toList());
    }
    if (fit.model().marksNoise()) {
      summary.addFact("noise_rows", input.points().rows() - Arrays.stream(fit.sizes()).sum());
    }
    summary.addFact("cells", fit.cells());
    if (Double.isNaN(fit.trust())) {
      summary.addFact("eigengap", fit.eigengap());
    } else {
      summary.addOnDemand("eigengap", fit::eigengap);
    }
  }

  @Override
  protected void addColumns(BridgeFit fit, LabelsCsv csv) {
    csv.addColumn("confidence", fit.confidences()).addLevels(fit.levels(), fit::labels);
  }

  @Override
  public List<Measure> criteria(FitOptions options) {
    return List.of(SCORE, AGREEMENT, EIGENGAP, STABILITY);
  }

  @Override
  public void rank(FitOptions options, RankingRun run) {
    SpectralBridges estimator =
        clusterer(new Request(options, Optional.empty(), true, run.progress()));
    Input input = run.input();
    RankingTable table = run.table();
    List<Suggestion> suggestions = suggest(estimator, input, run);
    suggestions.getFirst().notices().forEach(table::notice);
    for (Suggestion each : suggestions) {
      int k = each.clusters();
      table.put(SCORE, k, each.score());
      table.put(AGREEMENT, k, each.agreement());
      table.put(EIGENGAP, k, each.eigengap());
      if (table.leading() == STABILITY) {
        BridgeFit fit = fit(new Request(options, Optional.of(k), true), input);
        new Judge(run, options.validator()).addStability(k, fit.model());
      }
    }
    table.sort();
  }

  private static List<Suggestion> suggest(SpectralBridges estimator, Input input, RankingRun run) {
    Matrix points = input.points();
    double[] weights = input.weights();
    if (weights == null) {
      return run.limited() ? estimator.suggest(points, run.most()) : estimator.suggest(points);
    }
    return run.limited()
        ? estimator.suggest(points, weights, run.most())
        : estimator.suggest(points, weights);
  }

  @Override
  public boolean choosesK() {
    return true;
  }

  @Override
  public boolean ranksWeightedRows() {
    return true;
  }

  @Override
  public int defaultMostClusters() {
    return 40;
  }
}
