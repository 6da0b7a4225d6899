package dev.spectralbridges.cli.commands;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.cli.fit.Shares;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.CellFiles;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.LabelsCsv;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Progress;
import dev.spectralbridges.cli.output.Results;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.cli.output.SummaryJson;
import dev.spectralbridges.describe.Topic;
import dev.spectralbridges.engine.conversion.Advice;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.report.Description;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/** {@code bridges cluster INPUT}: fits a model and labels the rows. */
public final class ClusterCommand implements Command {
  private final Options options =
      new Options("cluster", "Find K clusters, and write each row's cluster.");
  private final Value<Integer> clusters =
      options.optional(
          "-k", "K", Integer.class, "Number of clusters; by default the first of suggest.");
  private final Value<Path> resultFile = Outputs.declareResult(options);
  private final InputOptions inputOptions = new InputOptions(options);
  private final FitPlan plan = new FitPlan(options, clusters);
  private final Value<Boolean> soft = LabelsCsv.declareSoft(options);
  private final Value<Path> modelFile =
      options.optional("--model", "FILE", Path.class, "Save the model, for predict.");
  private final Value<Path> summaryFile = Outputs.declareSummary(options);
  private final DescribeOptions describeOptions = new DescribeOptions(options);
  private final CellFiles cellFiles = new CellFiles(options);
  private final ReportOption reportOption =
      new ReportOption(options, inputOptions, plan.options().shared());

  @Override
  public CommandSpec spec() {
    return options.spec();
  }

  @Override
  public void run(Console console) throws IOException {
    Progress progress = new Progress(console);
    plan.check(modelFile, progress);
    List<Path> inputs = new ArrayList<>(inputOptions.files());
    plan.previousFile().ifPresent(inputs::add);
    plan.centresFile().ifPresent(inputs::add);
    Outputs outputs = new Outputs(inputs);
    Destination result = outputs.claimResult(resultFile);
    Destination json = outputs.claim("--summary", summaryFile);
    Destination page = reportOption.claim(outputs);
    cellFiles.claim(outputs);
    describeOptions.prepare(
        outputs,
        inputOptions,
        page != null,
        modelFile.given().isPresent() && plan.options().method().word.equals("bridges"));
    Destination model = outputs.claimModel(modelFile, plan.previousFile());
    FitPlan.Done done;
    Summary summary;
    LabelsCsv csv;
    Map<Integer, Topic> topics;
    Results results = new Results();
    try (Input input = plan.read(inputOptions, console);
        progress) {
      progress.start();
      done = plan.fit(input, progress);
      double seconds = (double) progress.elapsed().toNanos() / 1e9;
      Clustering fit = done.findings().fit();
      progress.close();
      input.tell(done.notices(), console);
      input.tell(fit.notices(), console);
      Preprocessing steps = plan.options().shared().preprocessing();
      if (steps.conversion() == null
          && !(fit instanceof BridgeFit)
          && !plan.options().common().isPrecomputed()) {
        input.tell(
            Advice.ofClusters(input.points(), fit::labels, steps.standardize(), input.notices()),
            console);
      }
      if (model != null && model.promisesFormat()) {
        input.tell(
            List.of(
                "--model "
                    + model.file()
                    + " is written in the model format, uncompressed, whatever its name says"),
            console);
      }
      Optional<Shares> shares =
          soft.get() || page != null
              ? done.findings().shares(input.points(), plan.options().shared().threads())
              : Optional.empty();
      csv = input.labelsCsv(fit.labels());
      Description clusters =
          page != null || describeOptions.areGiven()
              ? new Description(input::variables, input.texts(), fit)
              : null;
      topics = clusters == null ? Map.of() : clusters.topics();
      summary = describe(done, input, csv, seconds, topics);
      if (soft.get()) {
        csv.addShares(shares.orElseThrow().clusters(), shares.orElseThrow().ofRow());
      }
      if (fit instanceof BridgeFit bridges) {
        cellFiles.addTo(results, bridges);
      }
      if (clusters != null) {
        List<Description> levels = clusters.levels(fit);
        describeOptions.addTo(results, summary, clusters, levels, input, console);
        if (page != null) {
          String title = plan.options().method().title;
          results.add(
              page,
              reportOption.ofClustering(input, title, fit, shares, clusters, levels)::writeTo);
        }
      }
      summary.addValue("notices", input.notices());
    }

    if (model != null) {
      results.add(
          model, describeOptions.named(done.findings().model().orElseThrow(), topics)::save);
    }
    if (json != null) {
      results.add(json, new SummaryJson(summary));
    }
    results.add(result, csv);
    results.write(console);
    console.print(summary.text());
  }

  /** Returns the summary of a fit, and adds the method's own columns to its labels. */
  private Summary describe(
      FitPlan.Done done, Input input, LabelsCsv csv, double seconds, Map<Integer, Topic> topics) {
    Clustering fit = done.findings().fit();
    Summary summary = input.summary();
    int[] sizes = fit.sizes();
    summary.addSizes(sizes, (int) Arrays.stream(sizes).filter(size -> size > 0).count());
    if (done.selection().isPresent()) {
      summary.addSelection(done.selection().get().scores());
    }
    summary.addValue("method", plan.options().method().word);
    summary.addValue("seed", plan.options().shared().seed());
    if (summaryFile.given().isPresent() && !plan.options().common().isPrecomputed()) {
      done.findings().model().ifPresent(model -> summary.addSettings(model.settings()));

      input.addProfiles(
          summary,
          fit,
          plan.options().shared().preprocessing(),
          plan.options().normalizes(),
          topics);
    }
    done.findings().addTo(csv, summary, input);
    summary.addTime(plan.options().validator().build().kernel(), seconds);
    summary.addScores(input.agreement(fit.labels()));
    return summary;
  }
}
