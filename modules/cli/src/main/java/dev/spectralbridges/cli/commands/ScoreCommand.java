package dev.spectralbridges.cli.commands;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.cli.input.GivenLabels;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.input.ModelOption;
import dev.spectralbridges.cli.options.EstimatorOptions;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Progress;
import dev.spectralbridges.cli.output.Results;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.cli.output.SummaryJson;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.features.ModelSpace;
import dev.spectralbridges.io.table.Labels;
import dev.spectralbridges.validation.Affinities;
import dev.spectralbridges.validation.Agreement;
import dev.spectralbridges.validation.Validator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges score INPUT --labels L}: judges a clustering from any source. */
public final class ScoreCommand implements Command {
  private static final String SILHOUETTE = "silhouette";
  private static final String AFFINITIES = "affinities";

  private final Options options =
      new Options(
          "score", "Judge any clustering: each row's silhouette, stability and affinities.");
  private final Value<String> labels =
      options.optional("--labels", "COLUMN|FILE", String.class, "The cluster of each row.");
  private final Value<Path> modelFile =
      options.optional(
          "--model",
          "FILE",
          Path.class,
          "A Spectral Bridges model: its preprocessing, and affinities of any shape.");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final Value<String> noise =
      options.optional(
          "--noise", "LABEL", String.class, "The label of noise, or none; -1 if 0 comes next.");
  private final Value<Double> epsilon =
      options.optional(
          "--epsilon", "E", Double.class, "Error of sampled affinities; 0.04 by default.");
  private final Value<List<Double>> weights =
      options.list(
          "--cluster-weights", "W,W", Double.class, "Each cluster's weight, as a squared length.");
  private final Value<List<String>> skip =
      options.names("--skip", "Do not measure these: silhouette, affinities.");
  private final Value<Integer> threads = EstimatorOptions.declareThreads(options);
  private final EstimatorOptions shared =
      new EstimatorOptions(options, EstimatorOptions.declareSeed(options), threads);
  private final Value<Path> summaryFile = Outputs.declareSummary(options);
  private final ReportOption reportOption = new ReportOption(options, inputOptions, shared);

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    checkOptions();
    Progress progress = new Progress(console);
    Validator.Builder builder = shared.validator().progress(progress);
    epsilon.given().ifPresent(builder::epsilon);
    Validator validator = builder.build();

    List<Path> inputs = new ArrayList<>(inputOptions.files());
    labels.given().map(InputOptions::labelsFile).ifPresent(inputs::add);
    modelFile.given().ifPresent(inputs::add);
    Outputs outputs = new Outputs(inputs);
    Destination result = outputs.claimResult(resultFile);
    Destination json = outputs.claim("--summary", summaryFile);
    Destination page = reportOption.claim(outputs);
    BridgeModel model = modelFile.given().map(ScoreCommand::load).orElse(null);

    Summary summary;
    Results results = new Results();
    try (Input input =
            inputOptions.readToScore(labels.given().orElse(null), model, shared, console);
        progress) {
      Matrix points = input.points();
      points = model == null ? points : PredictCommand.match(input, model, console);
      if (model == null) {
        shared.requireDense(points);
      }
      GivenLabels given = clustering(input.labels(), points, model);
      input.tell(given.notices(), console);
      input.tell(given.csv(input).notices(), console);
      progress.start();
      Scores scores = measure(validator, input, points, given, model, console);
      summary = input.summary();
      scores.addTo(summary);
      summary.addValue("kernel", validator.kernel());
      summary.addValue("fit_seconds", (double) progress.elapsed().toNanos() / 1e9);
      Agreement agreement = input.agreement(given.labels());
      summary.addScores(agreement);
      if (agreement != null) {
        summary.addIndex("rand", "Rand index", agreement.randIndex());
      }
      if (model != null) {
        summary.addSettings(model.settings());
      }
      summary.addValue("notices", input.notices());
      results.add(result, scores.csv(input));
      if (page != null) {
        results.add(page, reportOption.ofScores(input, scores, model)::writeTo);
      }
    }
    if (json != null) {
      results.add(json, new SummaryJson(summary));
    }
    results.write(console);
    console.print(summary.text());
  }

  private static BridgeModel load(Path file) {
    if (ModelOption.load(file) instanceof BridgeModel model) {
      return model;
    }
    throw new IllegalArgumentException(
        file + " is no Spectral Bridges model; run predict, and give its output as --labels");
  }

  private void checkOptions() {
    if (labels.given().isEmpty() && modelFile.given().isEmpty()) {
      throw new IllegalArgumentException("score needs --labels COLUMN|FILE, or --model FILE");
    }
    noise.needs(labels.given().isPresent(), "--labels");
    weights.needs(modelFile.given().isEmpty(), "the means as sites, not --model");
    for (String name : skip.given().orElse(List.of())) {
      Checks.option(
          List.of(SILHOUETTE, AFFINITIES).contains(name),
          "--skip",
          name,
          "silhouette or affinities");
    }
  }

  private GivenLabels clustering(
      @Nullable Labels read, Matrix points, @Nullable BridgeModel model) {
    if (read == null) {
      BridgeModel predictor = Objects.requireNonNull(model);
      return GivenLabels.predicted(
          predictor.predict(points, shared.threads()), predictor.clusters());
    }
    GivenLabels given = GivenLabels.of(read, noise.given().orElse(null));
    if (model != null && !(given.areNumbers() && given.clusters() == model.clusters())) {
      throw new IllegalArgumentException(
          "the labels are not the model's clusters, 0 to %d; leave out --labels or --model"
              .formatted(model.clusters() - 1));
    }
    return given;
  }

  private Scores measure(
      Validator validator,
      Input input,
      Matrix points,
      GivenLabels given,
      @Nullable BridgeModel model,
      Console console) {
    List<String> skipped = skip.given().orElse(List.of());
    int[] rows = given.labels();
    boolean several = Arrays.stream(given.sizes()).filter(size -> size > 0).count() > 1;
    if (!several) {
      input.tell(List.of("one cluster has no silhouette and no Davies-Bouldin index"), console);
    }
    // Affinities come first: they may be refused for their memory.
    Affinities affinities =
        skipped.contains(AFFINITIES) ? null : affinities(validator, points, rows, model);
    boolean widths = several && !skipped.contains(SILHOUETTE);
    boolean own =
        shared.preprocessing().conversion() != null
            || shared.standardizes()
            || shared.normalizes()
            || shared.projects();
    if (model != null && own) {
      input.tell(
          List.of("the indices use the preprocessing that is given here, not the model's"),
          console);
    }
    ModelSpace space = model == null || own ? null : new ModelSpace(model::save);
    try (Matrix copy = space == null ? null : space.copy(points)) {
      Matrix seen = copy == null ? points : copy;
      boolean units = space == null || space.hasUnits();
      if (!units) {
        input.tell(
            List.of(
                "the model's file does not keep the units of its preprocessing, so the inertia is"
                    + " that of the rows as they are given"),
            console);
      }
      return new Scores(
          given,
          widths ? validator.silhouette(seen, rows) : null,
          several ? validator.daviesBouldin(seen, rows) : Double.NaN,
          units || !points.isSparse() ? validator.inertia(units ? seen : points, rows) : Double.NaN,
          affinities);
    }
  }

  private Affinities affinities(
      Validator validator, Matrix points, int[] rows, @Nullable BridgeModel model) {
    if (model != null) {
      return validator.affinities(points, model);
    }
    return weights
        .given()
        .map(list -> list.stream().mapToDouble(Double::doubleValue).toArray())
        .map(values -> validator.affinities(points, rows, values, 0))
        .orElseGet(() -> validator.affinities(points, rows));
  }
}
