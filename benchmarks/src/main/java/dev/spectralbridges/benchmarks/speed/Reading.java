package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads all 55 columns of Covertype. The first reading is what a user of the command waits for. */
@Command(name = "reading", description = "Reading Covertype, against pandas.read_csv.")
public final class Reading implements Callable<Integer> {
  private static final int RUNS = 3;

  @Mixin private Python python = new Python();

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path zipped = data.resolve("real/covertype.csv.gz");
    Path plain = Files.createTempDirectory("bridges-reading").resolve("covertype.csv");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(zipped))) {
      Files.copy(in, plain);
      System.out.println(
          "| File | Ours | `pandas.read_csv` | Theirs over ours |\n|---|---|---|---|");
      double first = Clock.seconds(() -> read(plain).close());
      double theirs = pandas(plain);
      print("CSV, first reading in a new JVM", first, theirs);
      print("CSV", best(plain), theirs);
      print("Gzipped CSV", best(zipped), pandas(zipped));
    } finally {
      Files.deleteIfExists(plain);
      Files.delete(Objects.requireNonNull(plain.getParent()));
    }
    return 0;
  }

  private static double best(Path file) {
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      best = Math.min(best, Clock.seconds(() -> read(file).close()));
    }
    return best;
  }

  /** Returns pandas' best time, having checked that both read the same values. */
  private double pandas(Path file) throws IOException, InterruptedException {
    Python.Result result = Objects.requireNonNull(python.run("read", file, RUNS).get("pandas"));
    double squares;
    try (Matrix matrix = read(file)) {
      squares = Footprint.squares(matrix);
    }
    if (Math.abs(squares / result.score() - 1) > 1e-12) {
      throw new IOException("pandas read other values from " + file);
    }
    return result.seconds();
  }

  private static Matrix read(Path file) {
    try {
      return Tables.readMatrix(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void print(String name, double ours, double theirs) {
    System.out.printf(
        "| %s | %s | %s | %.2f× |%n",
        name, Clock.format(ours), Clock.format(theirs), theirs / ours);
  }
}
