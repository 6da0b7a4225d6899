package dev.spectralbridges.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Whole processes on Impossible, taken in turn: the command, and a script with the authors'
 * package.
 */
@Command(name = "cold", description = "The command as a whole process, against Python's.")
public final class ColdStart implements Callable<Integer> {
  private static final int RUNS = 11;

  @Mixin private Python python = new Python();

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Override
  public Integer call() throws IOException, InterruptedException {
    String file = data.resolve("paper/impossible.csv").toString();
    List<String> names =
        List.of(
            "Python, one fit", "`bridges cluster`, default", "`bridges cluster`, one tessellation");
    List<List<String>> commands =
        List.of(
            python.command("once", file, 7, 250),
            List.of("./bridges", "cluster", file, "-k", "7", "--ignore", "label"),
            List.of(
                "./bridges",
                "cluster",
                file,
                "-k",
                "7",
                "--ignore",
                "label",
                "--tessellations",
                "1",
                "--cells",
                "250"));
    double[][] times = new double[commands.size()][RUNS];
    for (int run = 0; run < RUNS; run++) {
      for (int c = 0; c < commands.size(); c++) {
        times[c][run] = Clock.process(new ProcessBuilder(commands.get(c)));
      }
    }
    System.out.println("| Process | Median time | Python's over this |\n|---|---|---|");
    for (int c = 0; c < commands.size(); c++) {
      Arrays.sort(times[c]);
      double median = times[c][RUNS / 2];
      System.out.printf(
          "| %s | %s | %.2f× |%n", names.get(c), Clock.format(median), times[0][RUNS / 2] / median);
    }
    return 0;
  }
}
