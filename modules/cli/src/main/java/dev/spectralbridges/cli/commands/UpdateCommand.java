package dev.spectralbridges.cli.commands;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ModelUpdate;
import dev.spectralbridges.Updater;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.input.ModelOption;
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
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges update MODEL INPUT}: teaches a model new rows, without the old ones. */
public final class UpdateCommand implements Command {
  private final Options options =
      new Options(
          "update", "Teach a saved model new rows. Its clusters keep their numbers and names.");
  private final Value<Path> modelFile = options.file("MODEL", "A file from cluster --model.");
  private final Value<Path> newFile =
      options.required("--model", "Save the new model here, which may be MODEL.");
  private final Value<Path> resultFile =
      options.optional("-o", "FILE", Path.class, "Write the new rows' clusters as CSV.");
  private final InputOptions inputOptions = new InputOptions(options);
  private final Value<Double> halfLife =
      options.converted(
          "--half-life",
          "ROWS",
          Double.class,
          Options::numberOrInfinity,
          "After so many new rows, an old one counts half; inf forgets nothing.");
  private final Value<Long> seed =
      options.optional("--seed", "N", Long.class, "Seed of the random choices; 0 by default.");
  private final Value<Integer> threads = EstimatorOptions.declareThreads(options);
  private final Value<Path> summaryFile = Outputs.declareSummary(options);

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    int threadCount = threads.given().orElse(Runtime.getRuntime().availableProcessors());
    Updater.Builder builder = Updater.builder().threads(threadCount);
    halfLife.given().ifPresent(builder::halfLife);
    seed.given().ifPresent(builder::seed);
    Updater updater = builder.build();
    List<Path> inputs = new ArrayList<>(inputOptions.files());
    inputs.add(modelFile.get());
    Outputs outputs = new Outputs(inputs);
    Destination result = outputs.claim("-o", resultFile);
    Destination json = outputs.claim("--summary", summaryFile);
    Destination saved = Objects.requireNonNull(outputs.claimModel(newFile, modelFile.given()));
    BridgeModel model = ModelOption.loadBridges(modelFile.get(), "update");
    try (Input input = inputOptions.readToPredict(model, threadCount, console)) {
      ModelUpdate update = updater.update(model, PredictCommand.match(input, model, console));
      Summary summary = input.summary();
      LabelsCsv csv = PredictCommand.label(update.labels(), update.model(), input, summary);
      summary.addChanges(update);
      Results results = new Results().add(saved, update.model()::save);
      if (json != null) {
        summary.addValue("notices", input.notices());
        results.add(json, new SummaryJson(summary));
      }
      if (result != null) {
        results.add(result, csv);
      }
      results.write(console);
      console.print(summary.text());
    }
  }
}
