package dev.spectralbridges.benchmarks.regression;

import dev.spectralbridges.benchmarks.Build;
import dev.spectralbridges.benchmarks.OutputFile;
import dev.spectralbridges.benchmarks.jmh.OwnBenchmark;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.data.internal.Checks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of the regression run, against a git revision or a stored baseline. */
@Command(
    name = "regression",
    description = "Exits with 1 if a benchmark is slower than in a revision, or in a baseline.",
    sortOptions = false)
public final class Regression implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(names = "--against", paramLabel = "REF", description = "The git revision to run beside.")
  private @Nullable String against;

  @Option(names = "--only", paramLabel = "REGEX", description = "The names of the benchmarks.")
  private Pattern only = Pattern.compile(".*");

  @Option(
      names = "--threshold",
      paramLabel = "PERCENT",
      description = "The slowdown to allow; ${DEFAULT-VALUE} by default.")
  private double threshold = 5;

  @Option(
      names = "--minutes",
      paramLabel = "N",
      description = "The time after which unsure benchmarks stay so; ${DEFAULT-VALUE} by default.")
  private double minutes = 17;

  @Option(names = "--summary", paramLabel = "FILE", description = "Write the results as JSON.")
  private @Nullable Path summary;

  @Option(names = "--rows", paramLabel = "FILE", description = "Add ownFit, on these rows.")
  private @Nullable Path rows;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Add ownPredict: this model labels --rows.")
  private @Nullable Path model;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Without --against: the stored times; ${DEFAULT-VALUE} by default.")
  private Path baselineFile = Path.of("benchmarks/baseline.txt");

  @Option(names = "--record", description = "Write the baseline instead of comparing with it.")
  private boolean record;

  @Override
  public Integer call() throws InterruptedException {
    try {
      List<String> flags = ownFiles();
      boolean slower =
          against == null
              ? isSlowerThanBaseline(workloads(), flags)
              : isSlowerThan(against, workloads(), flags);
      return slower ? 1 : ExitCode.OK;
    } catch (IOException | RunnerException | IllegalArgumentException e) {
      System.err.println("regression: " + e.getMessage());
      return ExitCode.USAGE;
    }
  }

  private boolean isSlowerThan(String revision, List<Workload> workloads, List<String> flags)
      throws IOException, InterruptedException {
    refuse("does not go with --against", "--record", "--baseline");
    Checks.option(threshold >= 0 && threshold <= 1000, "--threshold", threshold, "from 0 to 1000");
    Checks.positive("--minutes", minutes);
    OutputFile.check("--summary", summary);
    Gate gate = new Gate(Build.of(revision), Build.current(), flags, 1 + threshold / 100);
    Findings findings = new Findings(gate, gate.compare(workloads, 60 * minutes));
    if (findings.comparisons().isEmpty()) {
      throw new IOException("none of the benchmarks runs on " + revision);
    }
    findings.print();
    if (summary != null) {
      AtomicFile.write(summary, findings::writeJson);
    }
    return findings.has(Change.Verdict.SLOWER);
  }

  private boolean isSlowerThanBaseline(List<Workload> workloads, List<String> flags)
      throws IOException, RunnerException {
    refuse("needs --against", "--threshold", "--minutes", "--summary");
    Baseline baseline = new Baseline(baselineFile);
    if (record) {
      OutputFile.check("--baseline", baselineFile);
      baseline.record(Baseline.measure(workloads, flags));
      return false;
    }
    List<Workload> known = workloads.stream().filter(baseline::has).toList();
    if (known.isEmpty()) {
      throw new IOException(baselineFile + " has none of these benchmarks; --record adds them");
    }
    System.err.printf(
        "%s has %d of the %d benchmarks. It shows only large slowdowns; --against REF shows"
            + " 10%%.%n",
        baselineFile, known.size(), workloads.size());
    return baseline.findsSlower(Baseline.measure(known, flags));
  }

  private void refuse(String reason, String... options) {
    for (String option : options) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new IllegalArgumentException(option + " " + reason);
      }
    }
  }

  private List<Workload> workloads() {
    List<Workload> possible =
        Workload.all().stream()
            .filter(each -> rows != null || !each.name().equals("ownFit"))
            .filter(each -> model != null || !each.name().equals("ownPredict"))
            .toList();
    List<Workload> chosen =
        possible.stream().filter(each -> only.matcher(each.name()).matches()).toList();
    Checks.option(
        !chosen.isEmpty(),
        "--only",
        only,
        "a pattern for the whole of one of " + possible.stream().map(Workload::name).toList());
    return chosen;
  }

  /** Returns the JVM flags that name the user's files. */
  private List<String> ownFiles() {
    List<String> flags = new ArrayList<>();
    if (rows == null) {
      refuse("needs --rows", "--model");
    } else {
      Checks.option(Files.exists(rows), "--rows", rows, "a file that exists");
      flags.add("-D" + OwnBenchmark.ROWS_FILE + "=" + rows);
    }
    if (model != null) {
      Checks.option(Files.exists(model), "--model", model, "a file that exists");
      flags.add("-D" + OwnBenchmark.MODEL_FILE + "=" + model);
    }
    return flags;
  }
}
