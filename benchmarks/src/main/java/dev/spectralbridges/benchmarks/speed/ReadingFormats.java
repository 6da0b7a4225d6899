package dev.spectralbridges.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads embeddings in each format at two sizes, each time in a new JVM with a small heap. */
@Command(
    name = "formats",
    description =
        "Time and memory of each format, and JSON Lines against pandas; needs pyarrow and"
            + " openpyxl.")
public final class ReadingFormats implements Callable<Integer> {
  private static final List<String> FLAGS = List.of("-Xmx128m");

  @Mixin private Python python = new Python("benchmarks/embeddings.py");

  @Option(names = "--rows", description = "The rows of the larger file (default: 100000).")
  private int rows = 100_000;

  @Option(
      names = "--formats",
      split = ",",
      description = "The endings of the files (default: all).")
  private List<String> endings =
      List.of("jsonl", "csv", "parquet", "npz", "fvecs", "arff", "txt", "xlsx");

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println(
        "| Format | File | Matrix | Time | Over a tenth of the rows | Memory beyond the matrix |"
            + " With a tenth |\n"
            + "|---|---|---|---|---|---|---|");
    List<String> peers = new ArrayList<>();
    double overOurs = Double.POSITIVE_INFINITY;
    for (String ending : endings) {
      Path file = Files.createTempFile("bridges-formats", "." + ending);
      try {
        int columns = ending.equals("xlsx") ? 16 : 384;
        python.run("write", file, rows / 10, columns);
        Footprint small = Footprint.of(file, FLAGS);
        python.run("write", file, rows, columns);
        Footprint large = Footprint.of(file, FLAGS);
        System.out.printf(
            "| .%s | %.0f MB | %.0f MB | %s | %.1f× | %.0f MB | %.0f MB |%n",
            ending,
            (double) Files.size(file) / 1e6,
            large.matrix() / 1e6,
            Clock.format(large.seconds()),
            large.seconds() / small.seconds(),
            beyond(large),
            beyond(small));
        if (ending.equals("jsonl")) {
          for (Map.Entry<String, Python.Result> peer : python.run("read", file).entrySet()) {
            if (Math.abs(large.squares() / peer.getValue().score() - 1) > 1e-6) {
              throw new IOException(peer.getKey() + " read other values");
            }
            double ratio = peer.getValue().seconds() / large.seconds();
            peers.add(
                "JSON Lines, %s: %s, %.2f× ours"
                    .formatted(peer.getKey(), Clock.format(peer.getValue().seconds()), ratio));
            overOurs = peer.getKey().equals("pandas") ? ratio : overOurs;
          }
        }
      } finally {
        Files.delete(file);
      }
    }
    peers.forEach(System.out::println);
    return overOurs >= 1 ? 0 : 1;
  }

  private static double beyond(Footprint read) {
    return (read.peak() - read.before() - read.matrix()) / 1e6;
  }
}
