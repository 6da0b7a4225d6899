package dev.spectralbridges.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Suggestion;
import dev.spectralbridges.cli.Options.Value;
import dev.spectralbridges.data.internal.Checks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges suggest INPUT}: ranks the values of k. */
final class SuggestCommand implements Command {
  private static final int DEFAULT_MOST = 40;

  private final Options options =
      new Options("suggest", "Rank the numbers of clusters, best first.");
  private final Value<Integer> mostClusters =
      options.optional("--max-k", "N", Integer.class, "The largest k to rank; 40 by default.");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final FitOptions fitOptions = new FitOptions(options);
  private final ReportOption reportOption = new ReportOption(options, inputOptions);

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    int most = Checks.atLeast(2, "--max-k", mostClusters.given().orElse(DEFAULT_MOST));
    Checks.option(
        !fitOptions.asksForOneTessellation(),
        "--tessellations",
        1,
        "at least 2, since the ranking compares tessellations");
    Progress progress = new Progress(console);
    SpectralBridges estimator = fitOptions.builder().progress(progress).build();
    Outputs outputs = new Outputs(inputOptions.files());
    Destination result = outputs.claimResult(resultFile);
    Destination page = reportOption.claim(outputs);

    List<Suggestion> ranking;
    List<String> notices;
    Summary summary;
    Results results = new Results();
    try (Input input = inputOptions.readToFit(fitOptions, console);
        progress) {
      progress.start();
      double[] weights = input.weights();
      ranking =
          weights == null
              ? estimator.suggest(input.points(), most)
              : estimator.suggest(input.points(), weights, most);
      summary = input.summary();
      int largest = ranking.stream().mapToInt(Suggestion::clusters).max().orElseThrow();
      notices =
          largest < most
              ? List.of("there are too few distinct rows to rank a k above " + largest)
              : List.of();
      if (page != null) {
        results.add(page, reportOption.ofRanking(input, ranking, notices)::writeTo);
      }
    }
    console.notices(notices);
    results.add(result, out -> out.write(csv(ranking).getBytes(US_ASCII)));
    results.write(console);
    console.err().print(summary.text() + "k = " + ranking.getFirst().clusters() + " ranks first\n");
  }

  private static String csv(List<Suggestion> ranking) {
    StringBuilder text = new StringBuilder("k,score,agreement,eigengap\n");
    for (Suggestion suggestion : ranking) {
      text.append(suggestion.clusters());
      Decimals.append(text.append(','), suggestion.score(), 6);
      Decimals.append(text.append(','), suggestion.agreement(), 6);
      Decimals.append(text.append(','), suggestion.eigengap(), 6).append('\n');
    }
    return text.toString();
  }
}
