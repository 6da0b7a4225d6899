package dev.spectralbridges.cli;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.cli.Options.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges cluster INPUT -k K}: fits a model and labels the rows. */
final class ClusterCommand implements Command {
  private static final Duration BEFORE_PROGRESS = Duration.ofMillis(400);

  private final Options options =
      new Options("cluster", "Find K clusters, and write each row's cluster and confidence.");
  private final Value<Integer> clusters =
      options.required("-k", "K", Integer.class, "Number of clusters (required).");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final FitOptions fitOptions = new FitOptions(options);
  private final Value<Path> modelFile =
      options.optional("--model", "FILE", Path.class, "Save the model, for predict.");
  private final Value<Path> summaryFile =
      options.optional("--summary", "FILE", Path.class, "Write the summary as JSON.");

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    String method = fitOptions.method();
    Progress progress = new Progress(console, BEFORE_PROGRESS);
    SpectralBridges estimator =
        fitOptions.builder().clusters(clusters.get()).progress(progress).build();

    Outputs outputs = new Outputs(inputOptions.files());
    Destination result = outputs.claimResult(resultFile);
    Destination json = outputs.claim("--summary", summaryFile);
    Destination model = outputs.claim("--model", modelFile);
    if (model != null && model.isStandardOutput()) {
      throw new IllegalArgumentException("--model must name a file, not standard output");
    }

    BridgeFit fit;
    Summary summary;
    try (Input input = inputOptions.read(List.of(), console);
        progress) {
      progress.start();
      fit = estimator.fit(input.points());
      double seconds = (double) progress.elapsed().toNanos() / 1e9;
      summary = new Summary(input.points(), fit.sizes());
      summary.addFit(method, fit, seconds);
      summary.addScores(input.agreement(fit.labels()));
    }
    console.notices(fit.notices());

    if (model != null) {
      try {
        fit.model().save(model.file());
      } catch (IOException e) {
        throw model.failure(e);
      }
    }
    // Standard output comes last, so that a closed pipe costs no file.
    if (json != null && !json.isStandardOutput()) {
      json.write(console, new SummaryJson(summary));
    }
    result.write(console, new LabelsCsv(fit.labels(), fit.confidences()));
    if (json != null && json.isStandardOutput()) {
      json.write(console, new SummaryJson(summary));
    }
    console.err().print(summary.text());
  }
}
