package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.NeighbourLayout;
import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.methods.Hdbscan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** HDBSCAN and the neighbour layout beside their warm Python peers, on the same rows. */
@Command(name = "density", description = "HDBSCAN and embed beside their peers.")
public final class DensityPeers implements Callable<Integer> {
  private static final int LEAST_SIZE = 20;

  @Mixin private Python python = new Python("benchmarks/density.py");

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println(
        "| Work | Ours, first run | Warm | Peer | Its time | Ratio | Results |\n"
            + "|---".repeat(7)
            + "|");
    hdbscan("fast_hdbscan", Generated.matrix(1_000_000, 2));
    hdbscan("sklearn", Tables.readMatrix(data.resolve("real/mnist-pca32.npy")));
    layout();
    return 0;
  }

  private void hdbscan(String peer, Matrix matrix) throws IOException, InterruptedException {
    try (matrix) {
      Hdbscan method = Hdbscan.builder().minClusterSize(LEAST_SIZE).build();
      double first = Clock.seconds(() -> method.fit(matrix));
      double warm = Clock.bestWithin(15, 3, () -> method.fit(matrix));
      Python.Result theirs =
          python
              .run(
                  peer,
                  Points.of(matrix).toArray(),
                  matrix.columns(),
                  LEAST_SIZE,
                  floats(method.fit(matrix).labels()))
              .getOrDefault(peer, Python.ABSENT);
      print(
          "HDBSCAN",
          matrix,
          first,
          warm,
          peer,
          theirs,
          "ARI %.4f with the peer".formatted(theirs.score()));
    }
  }

  private void layout() throws IOException, InterruptedException {
    int[] classes = Tables.readClasses(data.resolve("real/mnist-labels-idx1-ubyte.gz"), null);
    try (Matrix images = Tables.readMatrix(data.resolve("real/mnist-images-idx3-ubyte.gz"))) {
      NeighbourLayout layout = NeighbourLayout.builder().build();
      double first = Clock.seconds(() -> layout.embed(images));
      double warm = Clock.bestWithin(15, 3, () -> layout.embed(images));
      NeighbourLayout.Places places = layout.embed(images);
      float[] flat = new float[2 * places.rows()];
      for (int row = 0; row < places.rows(); row++) {
        System.arraycopy(places.place(row), 0, flat, 2 * row, 2);
      }
      Map<String, Python.Result> results =
          python.run("umap", Points.of(images).toArray(), images.columns(), floats(classes), flat);
      Python.Result umap = results.getOrDefault("umap", Python.ABSENT);
      print(
          "Layout",
          images,
          first,
          warm,
          "umap-learn",
          umap,
          "vote %.4f; the peer's %.4f"
              .formatted(results.getOrDefault("ours", Python.ABSENT).score(), umap.score()));
    }
  }

  private static float[] floats(int[] labels) {
    float[] floats = new float[labels.length];
    for (int row = 0; row < floats.length; row++) {
      floats[row] = (float) labels[row];
    }
    return floats;
  }

  private static void print(
      String work,
      Matrix matrix,
      double first,
      double warm,
      String peer,
      Python.Result theirs,
      String results) {
    System.out.printf(
        "| %s, %d × %d | %s | %s | %s | %s | %.1f× | %s |%n",
        work,
        matrix.rows(),
        matrix.columns(),
        Clock.format(first),
        Clock.format(warm),
        peer,
        Clock.format(theirs.seconds()),
        theirs.seconds() / warm,
        results);
  }
}
