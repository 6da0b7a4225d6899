package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.methods.LaplacianKModes;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import picocli.CommandLine.Mixin;

/** A whole fit with the defaults, against scikit-learn's search for the same 5 neighbours. */
public final class KModesSpeed {
  private static final int COMPONENTS = 32;
  private static final int NEIGHBORS = 5;
  private static final int RUNS = 2;

  @Mixin private Python python = new Python();

  /** Prints the times. Neither includes the projection. */
  public void run(Matrix images) throws IOException, InterruptedException {
    Preprocessing pca = new Preprocessing(false, false, COMPONENTS, 0, 0, 0);
    float[] rows =
        Session.run(
            new Settings(pca, 0, 0, null, (_, _) -> {}),
            images,
            null,
            session -> session.features().points().toArray());
    Python.Result theirs =
        python.run("neighbours", rows, COMPONENTS, NEIGHBORS, RUNS).get("sklearn");
    if (theirs == null) {
      throw new IOException("this Python has no scikit-learn; name another with --python");
    }
    System.out.println("| Work | Time | Over scikit-learn's |\n|---|---|---|");
    print("scikit-learn, " + NEIGHBORS + " neighbours alone", theirs.seconds(), theirs);
    LaplacianKModes method = LaplacianKModes.builder().clusters(10).neighbors(NEIGHBORS).build();
    try (Matrix points = Matrix.wrap(MemorySegment.ofArray(rows), images.rows(), COMPONENTS)) {
      print("Laplacian K-modes, first fit", Clock.seconds(() -> method.fit(points)), theirs);
    }
  }

  private static void print(String name, double seconds, Python.Result theirs) {
    System.out.printf(
        "| %s | %s | %.2f× |%n", name, Clock.format(seconds), seconds / theirs.seconds());
  }
}
