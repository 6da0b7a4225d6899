package dev.spectralbridges.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.Clustering;
import dev.spectralbridges.Suggestion;
import dev.spectralbridges.cli.Options.Value;
import dev.spectralbridges.report.Criterion;
import dev.spectralbridges.report.Dataset;
import dev.spectralbridges.report.Report;
import dev.spectralbridges.validation.Affinities;
import dev.spectralbridges.validation.Agreement;
import dev.spectralbridges.validation.Validator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code --report}: turns a run into a page. Pages are drawn while the input is open. */
final class ReportOption {
  private static final String DEFAULT_SEED = "0";

  private final Value<Path> file;
  private final Invocation invocation;
  private final InputOptions inputOptions;

  ReportOption(Options options, InputOptions inputOptions) {
    file = options.optional("--report", "FILE", Path.class, "Write a self-contained HTML report.");
    invocation = new Invocation(options.spec());
    this.inputOptions = inputOptions;
  }

  /** Claims the page's destination, or returns null if no page is asked for. */
  @Nullable Destination claim(Outputs outputs) {
    return outputs.claim("--report", file);
  }

  Report ofClustering(Input input, String method, Clustering clustering) throws IOException {
    Report report = start(input, "Clusters found by " + method);
    report.addClustering(clustering);
    Validator validator = ValidatorOptions.of(invocation.command()).build();
    StabilitySection.ofFit(report, input.points(), clustering, validator);
    addAgreement(report, input.agreement(clustering.labels()));
    String k = Integer.toString(clustering.clusters());
    return finish(report, Map.of("-k", k, "--seed", DEFAULT_SEED));
  }

  Report ofScores(Input input, Scores scores, boolean ofModel) throws IOException {
    Report report = start(input, "Scores of a clustering");
    scores.addTo(report);
    Affinities affinities = scores.affinities();
    if (affinities != null) {
      StabilitySection.add(report, input.points(), affinities, ofModel);
    }
    addAgreement(report, input.agreement(scores.labels().labels()));
    return finish(report, Map.of("--seed", DEFAULT_SEED));
  }

  private static void addAgreement(Report report, @Nullable Agreement agreement) {
    if (agreement != null) {
      report.addScore("ARI", agreement.adjustedRandIndex());
      report.addScore("NMI", agreement.normalizedMutualInformation());
      report.addScore("accuracy", agreement.accuracy());
    }
  }

  Report ofRanking(Input input, List<Suggestion> ranking, List<String> notices) throws IOException {
    Report report = start(input, "Numbers of clusters ranked by Spectral Bridges");
    report.addNotices(notices);
    report.addRanking(
        ranking.stream().map(Suggestion::clusters).toList(),
        List.of(
            new Criterion(
                "Score",
                "Agreement times eigengap; higher is better. It compares values of k, not data"
                    + " sets.",
                byK(ranking, Suggestion::score)),
            new Criterion(
                "Agreement",
                "How alike the clusters come out at neighbouring scales, as a mean adjusted Rand"
                    + " index: 1 is identical, and 0 is chance.",
                byK(ranking, Suggestion::agreement)),
            new Criterion(
                "Eigengap",
                "How cleanly the graphs of the cells split into k parts, from 0 to 1.",
                byK(ranking, Suggestion::eigengap))));
    return finish(report, Map.of("--seed", DEFAULT_SEED));
  }

  private Report start(Input input, String subtitle) {
    Path path = inputOptions.files().getFirst();
    String name = Objects.toString(path.getFileName());
    Dataset data =
        new Dataset(name.equals("-") ? "Standard input" : name, input.points())
            .withIds(input.idHeading(), input::id)
            .rescaled(invocation.isOn("--standardize"), invocation.isOn("--normalize"));
    return new Report(data, subtitle);
  }

  private Report finish(Report report, Map<String, String> defaults) throws IOException {
    SequencedMap<String, String> settings = new LinkedHashMap<>();
    try (InputStream in = Objects.requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
      settings.put("Version", "bridges " + new String(in.readAllBytes(), UTF_8).strip());
    }
    settings.put("Other options", "The defaults of this version");
    settings.put(
        "Platform",
        "Java %s, %s, %s"
            .formatted(
                Runtime.version().feature(),
                System.getProperty("os.name"),
                System.getProperty("os.arch")));
    report.addSettings(invocation.line(defaults), settings);
    return report;
  }

  private static Map<Integer, Double> byK(
      List<Suggestion> ranking, Function<Suggestion, Double> value) {
    return ranking.stream().collect(Collectors.toMap(Suggestion::clusters, value));
  }
}
