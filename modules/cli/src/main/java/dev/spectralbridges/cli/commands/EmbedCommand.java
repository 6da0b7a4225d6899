package dev.spectralbridges.cli.commands;

import dev.spectralbridges.NeighbourLayout;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.options.EstimatorOptions;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.LabelsCsv;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Progress;
import dev.spectralbridges.cli.output.Results;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.data.internal.Checks;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges embed INPUT}: writes the neighbour layout of the rows. */
public final class EmbedCommand implements Command {
  private final Options options =
      new Options(
          "embed", "Lay the rows out in a few dimensions, so that neighbours stay together.");
  private final Value<Integer> dimensions =
      options.optional("--dimensions", "D", Integer.class, "Columns of the layout; 2 by default.");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final EstimatorOptions shared =
      new EstimatorOptions(
          options, EstimatorOptions.declareSeed(options), EstimatorOptions.declareThreads(options));

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    int count = Checks.atLeast(1, "--dimensions", dimensions.given().orElse(2));
    Progress progress = new Progress(console);
    NeighbourLayout layout =
        shared
            .applyTo(NeighbourLayout.builder(), true)
            .dimensions(count)
            .progress(progress)
            .build();
    Destination result = new Outputs(inputOptions.files()).claimResult(resultFile);
    NeighbourLayout.Places places;
    LabelsCsv csv;
    Summary summary;
    try (Input input = inputOptions.readToFit(null, shared, console);
        progress) {
      shared.requireDense(input.points());
      int columns = input.points().columns();
      Checks.option(
          count <= columns, "--dimensions", count, "at most the number of columns, " + columns);
      progress.start();
      places = layout.embed(input.points());
      csv = input.columnsCsv().addColumns("dim_", count, places::place);
      summary = input.summary();
    }
    console.notices(places.notices());
    new Results().add(result, csv).write(console);
    console.print(summary.text());
  }
}
