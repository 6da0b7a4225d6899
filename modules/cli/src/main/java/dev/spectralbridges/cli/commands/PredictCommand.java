package dev.spectralbridges.cli.commands;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Prediction;
import dev.spectralbridges.Predictions;
import dev.spectralbridges.cli.fit.Shares;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.input.ModelOption;
import dev.spectralbridges.cli.methods.Methods;
import dev.spectralbridges.cli.options.EstimatorOptions;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.LabelsCsv;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Results;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.cli.output.SummaryJson;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.serving.Drift;
import dev.spectralbridges.serving.Predictor;
import dev.spectralbridges.serving.format.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges predict MODEL INPUT}: labels new rows with a saved model. */
public final class PredictCommand implements Command {
  private final Options options =
      new Options("predict", "Label new rows with a saved model. Columns are matched by name.");
  private final Value<Path> modelFile = options.file("MODEL", "A file from cluster --model.");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final Value<Integer> threads = EstimatorOptions.declareThreads(options);
  private final Value<Boolean> remoteness =
      options.flag("--remoteness", "Add the distance to the nearest cell, in radii of that cell.");
  private final Value<Boolean> novelty =
      options.flag(
          "--novelty", "Add the share of familiar points that look more usual than the row.");
  private final Value<Boolean> names =
      options.flag("--names", "Add the name of the row's cluster, as edit gave it.");
  private final Value<Boolean> levels =
      options.flag("--levels", "Add the levels of the model: level_0, level_1, ...");
  private final Value<Path> summaryFile =
      options.optional(
          "--summary",
          "FILE",
          Path.class,
          "Write the summary as JSON, with the drift from the training data.");
  private final Value<Boolean> soft = LabelsCsv.declareSoft(options);

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    int threadCount = threads.given().orElse(Runtime.getRuntime().availableProcessors());
    Checks.atLeast(1, "threads", threadCount);
    List<Path> inputs = new ArrayList<>(inputOptions.files());
    inputs.add(modelFile.get());
    Outputs outputs = new Outputs(inputs);
    Destination result = outputs.claimResult(resultFile);
    Destination json = outputs.claim("--summary", summaryFile);
    ClusterModel model = ModelOption.load(modelFile.get());
    if (remoteness.get() && !(model instanceof BridgeModel)) {
      throw new IllegalArgumentException("--remoteness needs a Spectral Bridges model");
    }

    if (novelty.get() && !(model instanceof BridgeModel bridges && bridges.hasNovelty())) {
      throw new IllegalArgumentException(
          "--novelty needs a Spectral Bridges model of format 4 or later; fit one with cluster"
              + " --model, and with --previous to keep an older model's numbers");
    }
    if (names.get() && !(model instanceof BridgeModel bridges && !bridges.names().isEmpty())) {
      throw new IllegalArgumentException(
          "--names needs a model with names; "
              + modelFile.get()
              + " has none, and edit --name gives them");
    }
    if (levels.get() && !(model instanceof BridgeModel bridges && bridges.levels() > 0)) {
      throw new IllegalArgumentException(
          "--levels needs a model that cluster --levels saved; "
              + modelFile.get()
              + " has no levels");
    }
    try (Input input = inputOptions.readToPredict(model, threadCount, console)) {
      Matrix points = match(input, model, console);
      Summary summary = input.summary();
      LabelsCsv csv;
      if (model instanceof BridgeModel bridges) {
        csv = assess(bridges.assess(points, threadCount), bridges, input, summary);
      } else {
        csv = label(model.predict(points, threadCount), model, input, summary);
        if (soft.get()) {
          Shares shares = new Methods().shares(model, points, threadCount);
          csv.addShares(shares.clusters(), shares.ofRow());
        }
      }
      Results results = new Results();
      if (json != null) {
        if (!(model instanceof BridgeModel)) {
          input.tell(List.of("drift is measured only for a model of Spectral Bridges"), console);
        }
        summary.addSettings(model.settings());
        summary.addValue("notices", input.notices());
        results.add(json, new SummaryJson(summary));
      }
      results.add(result, csv);
      results.write(console);
      console.print(summary.text());
    }
  }

  static LabelsCsv label(int[] labels, ClusterModel model, Input input, Summary summary) {
    int[] sizes = new int[model.clusters()];
    int noise = 0;
    for (int label : labels) {
      if (label < 0) {
        noise++;
      } else {
        sizes[label]++;
      }
    }
    summary.addSizes(sizes);
    summary.addCount("noise_rows", "noise row", noise);
    summary.addScores(input.agreement(labels));
    return input.labelsCsv(labels);
  }

  private LabelsCsv assess(Predictions predictions, BridgeModel model, Input input, Summary summary)
      throws IOException {
    LabelsCsv csv =
        label(predictions.labels(), model, input, summary)
            .addColumn("confidence", predictions.confidences());
    int rows = input.points().rows();
    summary.addRemoteRows(
        (int) IntStream.range(0, rows).filter(row -> predictions.get(row).isRemote()).count());
    if (summaryFile.given().isPresent()) {
      summary.addDrift(drift(predictions, model, rows));
    }
    if (levels.get()) {
      csv.addLevels(model.levels(), predictions::labels);
    }
    if (remoteness.get()) {
      csv.addColumn("remoteness", predictions.remoteness());
    }
    if (novelty.get()) {
      csv.addColumn("novelty", predictions.novelty());
    }
    if (names.get()) {
      csv.addNames(predictions.labels(), model.names());
    }
    if (soft.get()) {
      csv.addShares(model.clusters(), row -> predictions.get(row).softAssignment());
    }
    return csv;
  }

  private static Drift.Reading drift(Predictions predictions, BridgeModel model, int rows)
      throws IOException {
    Drift drift = new Drift(Predictor.load(ModelFile.bytesOf(model::save)));
    for (int row = 0; row < rows; row++) {
      Prediction point = predictions.get(row);
      drift.add(point.cluster(), point.isRemote(), point.novelty());
    }
    return drift.read();
  }

  /** Returns the points under the model's names. The reader has put them in the model's order. */
  static Matrix match(Input input, ClusterModel model, Console console) {
    Matrix points = input.points();
    if (points.columns() != model.columns()) {
      throw new IllegalArgumentException(
          "the model takes %s columns, but the input gives %s; choose with --columns or --ignore"
              .formatted(model.columns(), points.columns()));
    }
    List<String> names = model.columnNames();
    if (names.isEmpty() || names.equals(points.columnNames())) {
      return points;
    }
    input.tell(List.of("columns are matched to the model's by position, not by name"), console);
    return points.withColumnNames(names);
  }
}
