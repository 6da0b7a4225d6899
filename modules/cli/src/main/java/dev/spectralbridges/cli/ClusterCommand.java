package dev.spectralbridges.cli;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.CellSelection;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.cli.Findings.Shares;
import dev.spectralbridges.cli.Options.Value;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.validation.Extension;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges cluster INPUT}: fits a model and labels the rows. */
final class ClusterCommand implements Command {
  /** Active clustering needs about as many seeds as there are clusters. */
  private static final int SEEDS_WITHOUT_K = 10;

  private final Options options =
      new Options("cluster", "Find K clusters, and write each row's cluster.");
  private final Value<Integer> clusters =
      options.optional(
          "-k", "K", Integer.class, "Number of clusters; by default the first of suggest.");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final FitOptions fitOptions = new FitOptions(options);
  private final SelectionOptions selectionOptions = new SelectionOptions(options);
  private final Value<Boolean> active =
      options.flag("--active", "Fit on a few well-chosen rows, and label the rest by the nearest.");
  private final Value<Boolean> soft = LabelsCsv.declareSoft(options);
  private final Value<Path> modelFile =
      options.optional("--model", "FILE", Path.class, "Save the model, for predict.");
  private final Value<Path> summaryFile =
      options.optional("--summary", "FILE", Path.class, "Write the summary as JSON.");
  private final ReportOption reportOption = new ReportOption(options, inputOptions);

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    Progress progress = new Progress(console);
    Method method = fitOptions.method();
    boolean ranksFirst =
        clusters.given().isEmpty()
            && method != Method.BRIDGES
            && !fitOptions.others().findsK(method);
    // Building it refuses bad options before the input is read.
    Clusterer estimator = clusterer(ranksFirst ? Optional.of(2) : clusters.given(), progress);
    checkCombinations();

    Outputs outputs = new Outputs(inputOptions.files());
    Destination result = outputs.claimResult(resultFile);
    Destination json = outputs.claim("--summary", summaryFile);
    Destination page = reportOption.claim(outputs);
    Destination model = outputs.claim("--model", modelFile);
    if (model != null && model.isStandardOutput()) {
      throw new IllegalArgumentException("--model must name a file, not standard output");
    }

    Clustering fit;
    Summary summary;
    LabelsCsv csv;
    Results results = new Results();
    List<String> notices = new ArrayList<>();
    try (Input input = inputOptions.readToFit(fitOptions, !ranksFirst && !active.get(), console);
        progress) {
      progress.start();
      if (ranksFirst) {
        RankingTable ranking =
            new Ranker(fitOptions, Optional.empty(), Optional.empty(), progress).rank(input);
        int k = ranking.bestFirst().getFirst();
        notices.add(
            "No number of clusters was given; using k = %d, which ranks first by the %s."
                .formatted(k, Options.word(ranking.leading())));
        estimator = clusterer(Optional.of(k), progress);
      }
      Optional<CellSelection> selection = selectionOptions.select(estimator, input);
      fit = selection.isPresent() ? selection.get().fit() : input.fit(estimator);
      double seconds = (double) progress.elapsed().toNanos() / 1e9;
      Optional<Shares> shares =
          soft.get() || page != null
              ? Findings.shares(fit, input.points(), fitOptions.threads())
              : Optional.empty();
      csv = input.labelsCsv(fit.labels());
      if (fit instanceof BridgeFit bridges) {
        csv.addColumn("confidence", bridges.confidences());
      }
      if (soft.get()) {
        csv.addShares(shares.orElseThrow().clusters(), shares.orElseThrow().ofRow());
      }
      summary = input.summary();
      summary.addSizes(fit.sizes());
      if (selection.isPresent()) {
        summary.addSelection(selection.get().scores());
      }
      summary.addValue("method", method.word);
      Findings.describe(fit, input, summary);
      summary.addTime(fitOptions.validator().build().kernel(), seconds);
      summary.addScores(input.agreement(fit.labels()));
      if (page != null) {
        results.add(
            page, reportOption.ofClustering(input, method.title, fit, shares, notices)::writeTo);
      }
    }
    console.notices(notices);
    console.notices(fit.notices());

    if (model != null) {
      try {
        Findings.model(fit).orElseThrow().save(model.file());
      } catch (IOException e) {
        throw model.failure(e);
      }
    }
    if (json != null) {
      results.add(json, new SummaryJson(summary));
    }

    results.add(result, csv);
    results.write(console);
    console.err().print(summary.text());
  }

  private void checkCombinations() {
    selectionOptions.check(clusters.given(), fitOptions.bridgeOptions());
    boolean precomputed = fitOptions.others().metric() == Metric.PRECOMPUTED;
    modelFile.needs(!precomputed, "coordinates; precomputed distances cannot label new rows");
    for (String option : new Invocation(spec()).options()) {
      if (active.get()
          && (precomputed
              || List.of("--model", "--soft", "--weights", "--select-cells").contains(option))) {
        throw new IllegalArgumentException(
            "--active does not go with " + (precomputed ? "precomputed distances" : option));
      }
    }
  }

  private Clusterer clusterer(Optional<Integer> k, Progress progress) {
    if (!active.get()) {
      return fitOptions.clusterer(k, true, progress);
    }
    Clusterer onSample = fitOptions.clusterer(k, false, (stage, fraction) -> {});
    return fitOptions
        .validator()
        .progress(progress)
        .build()
        .active(k.orElse(SEEDS_WITHOUT_K), onSample, Extension.NEAREST_ROW);
  }
}
