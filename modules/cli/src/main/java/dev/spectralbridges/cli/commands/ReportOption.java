package dev.spectralbridges.cli.commands;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.cli.fit.Shares;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.options.EstimatorOptions;
import dev.spectralbridges.cli.options.Invocation;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Version;
import dev.spectralbridges.cli.ranking.RankingTable;
import dev.spectralbridges.engine.conversion.Conversion;
import dev.spectralbridges.engine.features.Converted;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.io.table.Labels;
import dev.spectralbridges.report.Confidence;
import dev.spectralbridges.report.Dataset;
import dev.spectralbridges.report.Description;
import dev.spectralbridges.report.Report;
import dev.spectralbridges.validation.Affinities;
import dev.spectralbridges.validation.Agreement;
import dev.spectralbridges.validation.Validator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** {@code --report}: turns a run into a page. Pages are drawn while the input is open. */
final class ReportOption {
  private static final String DEFAULT_SEED = "0";

  private final Value<Path> file;
  private final Invocation invocation;
  private final InputOptions inputOptions;
  private final EstimatorOptions shared;

  ReportOption(Options options, InputOptions inputOptions, EstimatorOptions shared) {
    this.shared = shared;
    file = options.optional("--report", "FILE", Path.class, "Write a self-contained HTML report.");
    invocation = new Invocation(options.spec());
    this.inputOptions = inputOptions;
  }

  /** Claims the page's destination, or returns null if no page is asked for. */
  @Nullable Destination claim(Outputs outputs) {
    return outputs.claim("--report", file);
  }

  Report ofClustering(
      Input input,
      String method,
      Clustering clustering,
      Optional<Shares> shares,
      Description clusters,
      List<Description> levels)
      throws IOException {
    int[] labels = clustering.labels();
    Confidence confidence =
        shares
            .map(Shares::ofRow)
            .map(
                ofRow ->
                    new Confidence(
                        "A row's confidence is its share in its own cluster, under the method's"
                            + " soft assignment.",
                        row -> ofRow.apply(row)[labels[row]],
                        row -> Arrays.copyOf(ofRow.apply(row), clustering.clusters())))
            .orElse(null);
    Report report;
    try (Converted rows = new Converted(input.points(), shared.preprocessing().conversion())) {
      report = start(input, rows, "Clusters found by " + method);
      report.addClustering(clustering, confidence, clusters, levels);
    }
    Labels truth = input.truth();
    if (truth != null) {
      report.addClasses(truth.classes(), truth.names());
    }
    Validator validator = shared.validator().build();
    if (shared.preprocessing().conversion() == null) {
      StabilitySection.ofFit(report, input.points(), clustering, validator);
    }
    addAgreement(report, input.agreement(clustering.labels()));
    return finish(report, Map.of("--seed", DEFAULT_SEED));
  }

  Report ofScores(Input input, Scores scores, @Nullable BridgeModel model) throws IOException {
    Conversion conversion =
        (model == null ? shared.preprocessing() : Preprocessing.keptIn(model.settings()))
            .conversion();
    Report report;
    try (Converted rows = new Converted(input.points(), conversion)) {
      report = start(input, rows, "Scores of a clustering");
      scores.addTo(report);
    }
    Affinities affinities = scores.affinities();
    if (affinities != null && conversion == null) {
      StabilitySection.add(report, input.points(), affinities, model != null);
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

  Report ofRanking(Input input, String method, RankingTable ranking) throws IOException {
    Report report =
        start(
            input, new Converted(input.points(), null), "Numbers of clusters ranked for " + method);
    report.addNotices(ranking.notices());
    report.addRanking(ranking.bestFirst(), ranking.criteria());
    return finish(report, Map.of("--seed", DEFAULT_SEED));
  }

  private Report start(Input input, Converted rows, String subtitle) {
    Path path = inputOptions.files().getFirst();
    String name = Objects.toString(path.getFileName());
    Dataset data =
        new Dataset(name.equals("-") ? "Standard input" : name, rows.filled)
            .seenAs(rows.seen, !shared.geo().isEmpty())
            .withIds(input.idHeading(), input::id)
            .rescaled(shared.standardizes(), shared.normalizes());
    Report report = new Report(data, subtitle);
    report.addNotices(input.notices());
    return report;
  }

  private Report finish(Report report, Map<String, String> defaults) throws IOException {
    SequencedMap<String, String> settings = new LinkedHashMap<>();
    settings.put("Version", "bridges " + Version.read());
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
}
