package dev.spectralbridges.cli.commands;

import dev.spectralbridges.cli.fit.FitOptions;
import dev.spectralbridges.cli.fit.Ranker;
import dev.spectralbridges.cli.fit.Request;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.methods.Methods;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Progress;
import dev.spectralbridges.cli.output.Results;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.cli.output.SummaryJson;
import dev.spectralbridges.cli.ranking.Measure;
import dev.spectralbridges.cli.ranking.RankingTable;
import dev.spectralbridges.data.internal.Checks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges suggest INPUT}: ranks the values of k. */
public final class SuggestCommand implements Command {

  private final Options options =
      new Options("suggest", "Rank the numbers of clusters, best first.");
  private final Value<Integer> mostClusters =
      options.optional(
          "--max-k",
          "N",
          Integer.class,
          "The largest k to rank; else 10, or for bridges 40 and any that leads.");
  private final Value<String> criterion =
      options.optional(
          "--criterion",
          "NAME",
          String.class,
          "What to rank by, such as silhouette, gap or stability.");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final Methods methods = new Methods();
  private final FitOptions fitOptions = new FitOptions(options, methods.all());
  private final Value<Path> summaryFile = Outputs.declareSummary(options);
  private final ReportOption reportOption =
      new ReportOption(options, inputOptions, fitOptions.shared());

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    Checks.option(
        !methods.bridgeOptions().asksForOneTessellation(),
        "--tessellations",
        1,
        "at least 2, since the ranking compares tessellations");
    Checks.option(
        methods.bridgeOptions().previousFile().isEmpty(),
        "--previous",
        "given",
        "left out, since suggest numbers no clusters");
    Progress progress = new Progress(console);
    Ranker ranker = new Ranker(fitOptions, criterion.choice(Measure.class), mostClusters.given());
    // Building it refuses bad options before the input is read.
    fitOptions.method().clusterer(new Request(fitOptions, Optional.of(2), true, progress));
    Outputs outputs = new Outputs(inputOptions.files());
    Destination result = outputs.claimResult(resultFile);
    Destination json = outputs.claim("--summary", summaryFile);
    Destination page = reportOption.claim(outputs);

    RankingTable ranking;
    Summary summary;
    Results results = new Results();
    try (Input input = fitOptions.read(inputOptions, false, console);
        progress) {
      progress.start();
      ranking = ranker.rank(input, progress);
      summary = input.summary();
      progress.close();
      input.tell(ranking.notices(), console);
      summary.addValue("method", fitOptions.method().word);
      summary.addValue("seed", fitOptions.shared().seed());
      ranking.addTo(summary);
      summary.addValue("notices", input.notices());
      if (page != null) {
        results.add(
            page, reportOption.ofRanking(input, fitOptions.method().title, ranking)::writeTo);
      }
    }
    if (json != null) {
      results.add(json, new SummaryJson(summary));
    }
    results.add(result, ranking);
    results.write(console);
    console.print(summary.text());
  }
}
