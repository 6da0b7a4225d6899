package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.Dbscan;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.KMeans;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fits the same places on the globe and as plain numbers, in turns. */
@Command(name = "places", description = "Fits on the globe beside the same fits in the plane.")
public final class Places implements Callable<Integer> {
  private static final int TOWNS = 20;
  private static final double METRES_PER_DEGREE = 111_195;

  @Option(names = "--rows", description = "Default: 1000000.")
  private int count = 1_000_000;

  @Override
  public Integer call() {
    Random random = new Random(1);
    double[] towns = random.doubles(2 * TOWNS, -30, 30).toArray();
    double[][] rows = new double[count][2];
    for (int row = 0; row < count; row++) {
      int town = 2 * (row % TOWNS);
      Arrays.setAll(rows[row], j -> towns[town + j] + 0.2 * random.nextGaussian());
    }
    System.out.println("| Method | Plane | Globe | Ratio |\n|---|---|---|---|");
    try (Matrix points = Matrix.copyOf(rows)) {
      measure("default", points, geo -> SpectralBridges.builder().geo(geo).build());
      measure("k-means", points, geo -> KMeans.builder().clusters(TOWNS).geo(geo).build());
      measure(
          "DBSCAN",
          points,
          geo -> Dbscan.builder().eps(0.01 * (geo ? METRES_PER_DEGREE : 1)).geo(geo).build());
      measure(
          "HDBSCAN",
          points,
          geo -> Hdbscan.builder().minClusterSize(count / 1000).minPoints(5).geo(geo).build());
    }
    return 0;
  }

  private static void measure(String name, Matrix points, Function<Boolean, Clusterer> method) {
    double plane = Double.POSITIVE_INFINITY;
    double globe = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn < 4; turn++) {
      plane = Math.min(plane, Clock.seconds(() -> method.apply(false).fit(points)));
      globe = Math.min(globe, Clock.seconds(() -> method.apply(true).fit(points)));
    }
    System.out.printf(
        "| %s | %s | %s | %.2f |%n", name, Clock.format(plane), Clock.format(globe), globe / plane);
  }
}
