package dev.spectralbridges.cli;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.CellSelection;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.cli.Options.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges cluster INPUT}: fits a model and labels the rows. */
final class ClusterCommand implements Command {
  private final Options options =
      new Options("cluster", "Find K clusters, and write each row's cluster and confidence.");
  private final Value<Integer> clusters =
      options.optional(
          "-k", "K", Integer.class, "Number of clusters; by default the first of suggest.");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final FitOptions fitOptions = new FitOptions(options);
  private final SelectionOptions selectionOptions = new SelectionOptions(options);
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
    SpectralBridges.Builder builder = fitOptions.builder().progress(progress);
    clusters.given().ifPresent(builder::clusters);
    SpectralBridges estimator = builder.build();
    selectionOptions.check(clusters.given(), fitOptions);

    Outputs outputs = new Outputs(inputOptions.files());
    Destination result = outputs.claimResult(resultFile);
    Destination json = outputs.claim("--summary", summaryFile);
    Destination page = reportOption.claim(outputs);
    Destination model = outputs.claim("--model", modelFile);
    if (model != null && model.isStandardOutput()) {
      throw new IllegalArgumentException("--model must name a file, not standard output");
    }

    BridgeFit fit;
    Summary summary;
    LabelsCsv csv;
    Results results = new Results();
    try (Input input = inputOptions.readToFit(fitOptions, console);
        progress) {
      progress.start();
      Optional<CellSelection> selection = selectionOptions.select(estimator, input);
      fit = selection.map(CellSelection::fit).orElseGet(() -> fit(estimator, input));
      double seconds = (double) progress.elapsed().toNanos() / 1e9;
      csv = input.labelsCsv(fit.labels()).addColumn("confidence", fit.confidences());
      summary = input.summary();
      summary.addSizes(fit.sizes());
      if (selection.isPresent()) {
        summary.addSelection(selection.get().scores());
      }
      summary.addFit(fitOptions.method(), fit, seconds);
      summary.addScores(input.agreement(fit.labels()));
      if (page != null) {
        results.add(page, reportOption.ofClustering(input, "Spectral Bridges", fit)::writeTo);
      }
    }
    console.notices(fit.notices());

    if (model != null) {
      try {
        fit.model().save(model.file());
      } catch (IOException e) {
        throw model.failure(e);
      }
    }
    if (json != null) {
      results.add(json, new SummaryJson(summary));
    }
    if (soft.get()) {
      csv.addShares(fit.clusters(), fit::softAssignment);
    }
    results.add(result, csv);
    results.write(console);
    console.err().print(summary.text());
  }

  private static BridgeFit fit(SpectralBridges estimator, Input input) {
    double[] weights = input.weights();
    return weights == null ? estimator.fit(input.points()) : estimator.fit(input.points(), weights);
  }
}
