package dev.spectralbridges.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads large generated files, each in a JVM of its own, and takes the peak of resident memory. */
@Command(name = "memory", description = "Peak memory of reading CSV and Parquet; needs pyarrow.")
public final class ReadingMemory implements Callable<Integer> {
  private static final double TARGET = 1.5;
  private static final List<String> FILES =
      List.of("table.csv", "floats.parquet", "doubles.parquet");

  @Mixin private Python python = new Python("benchmarks/tables.py");

  @Option(names = "--rows", description = "The number of rows (default: 2100000).")
  private int rows = 2_100_000;

  @Option(names = "--columns", description = "The number of columns (default: 64).")
  private int columns = 64;

  @Option(
      names = "--java-option",
      description = "A flag for the JVMs that read (default: -Xmx128m).")
  private List<String> flags = new ArrayList<>(List.of("-Xmx128m"));

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("bridges-memory");
    try {
      python.run(folder, rows, columns);
      System.out.println(
          "| File | Size | JVM before | Peak | Rise over the matrix | Time |\n"
              + "|---|---|---|---|---|---|");
      double worst = 0;
      for (String name : FILES) {
        worst = Math.max(worst, measure(folder.resolve(name)));
      }
      return worst < TARGET ? 0 : 1;
    } finally {
      for (String name : FILES) {
        Files.deleteIfExists(folder.resolve(name));
      }
      Files.delete(folder);
    }
  }

  /** Prints a row of the table, and returns the rise of resident memory over the matrix's size. */
  private double measure(Path file) throws IOException, InterruptedException {
    Footprint read = Footprint.of(file, flags);
    double ratio = (read.peak() - read.before()) / read.matrix();
    System.out.printf(
        "| %s | %.0f MB | %.0f MB | %.0f MB | %.2f× | %s |%n",
        file.getFileName(),
        (double) Files.size(file) / 1e6,
        read.before() / 1e6,
        read.peak() / 1e6,
        ratio,
        Clock.format(read.seconds()));
    return ratio;
  }
}
