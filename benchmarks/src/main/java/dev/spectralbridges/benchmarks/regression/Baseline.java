package dev.spectralbridges.benchmarks.regression;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.benchmarks.jmh.JmhRun;
import dev.spectralbridges.data.internal.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.util.Statistics;

/** A file of times from an earlier run, each as a ratio to that run's calibration. */
final class Baseline {
  private final Path file;
  private final Map<String, Ratio> ratios = new TreeMap<>();

  /** Reads the file, if there is one. */
  Baseline(Path file) throws IOException {
    this.file = file;
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      if (line.matches("\\w+ [\\d.]+ [\\d.]+")) {
        String[] fields = line.split(" ", -1);
        ratios.put(
            fields[0], new Ratio(Double.parseDouble(fields[1]), Double.parseDouble(fields[2])));
      } else if (!line.isBlank() && !line.startsWith("#")) {
        throw new IOException(file + ": expected a name and two numbers in: " + line);
      }
    }
  }

  boolean has(Workload workload) {
    return ratios.containsKey(workload.name());
  }

  static Map<String, Ratio> measure(List<Workload> workloads, List<String> flags)
      throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Workload.CALIBRATION + "$")
            .jvmArgsAppend(flags.toArray(String[]::new));
    workloads.forEach(each -> options.include(Pattern.quote(each.method()) + "$"));
    Map<String, Statistics> scores = JmhRun.of(options);
    Statistics calibration = Objects.requireNonNull(scores.remove(Workload.CALIBRATION));
    Map<String, Ratio> ratios = new TreeMap<>();
    scores.forEach((name, times) -> ratios.put(name, Ratio.of(times, calibration)));
    return ratios;
  }

  /** Writes the lines of these benchmarks, and keeps those of the others. */
  void record(Map<String, Ratio> measured) throws IOException {
    ratios.putAll(measured);
    StringBuilder text = new StringBuilder("# benchmark, time over the calibration's, noise\n");
    ratios.forEach(
        (name, ratio) ->
            text.append(
                String.format(Locale.ROOT, "%s %.6f %.3f\n", name, ratio.value(), ratio.noise())));
    AtomicFile.write(file, out -> out.write(text.toString().getBytes(UTF_8)));
  }

  /** Prints the changes of benchmarks that the file has, and tells whether any is slower. */
  boolean findsSlower(Map<String, Ratio> measured) {
    boolean found = false;
    System.out.println("| Benchmark | Change | Tolerance | Verdict |\n|---|---|---|---|");
    for (Map.Entry<String, Ratio> entry : measured.entrySet()) {
      Ratio now = entry.getValue();
      Ratio before = Objects.requireNonNull(ratios.get(entry.getKey()));
      found |= now.isSlowerThan(before);
      System.out.printf(
          "| %s | %+.0f%% | %.0f%% | %s |%n",
          entry.getKey(),
          100 * (now.value() / before.value() - 1),
          100 * now.tolerance(before),
          now.isSlowerThan(before) ? "SLOWER" : "ok");
    }
    return found;
  }
}
