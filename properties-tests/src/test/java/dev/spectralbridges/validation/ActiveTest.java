package dev.spectralbridges.validation;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Expect.contains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ActiveTest {
  private static final Validator PLAIN = Validator.builder().build();

  private static Clusterer kMeans(int k) {
    return KMeans.builder().clusters(k).build();
  }

  private static Clustering fit(Clusterer method, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return method.fit(points);
    }
  }

  @Test
  void fitsFiveRootNRowsOfWhichAQuarterAreUnstable() {
    double[][] rows = Generators.blobs(6400, 8, 6, 1.5, 1);
    List<Integer> seen = new ArrayList<>();
    Clusterer spy =
        points -> {
          seen.add(points.rows());
          return kMeans(6).fit(points);
        };
    Clustering active = fit(PLAIN.active(6, spy, Extension.NEAREST_MEAN), rows);
    assertEquals(List.of(400), seen);
    contains(active.notices().toString(), "300 stable and 100 unstable");
    atLeast(0.9, Samples.ari(fit(kMeans(6), rows).labels(), active.labels()));
    Validator serial = Validator.builder().threads(1).build();
    assertArrayEquals(
        active.labels(), fit(serial.active(6, spy, Extension.NEAREST_MEAN), rows).labels());
  }

  @Test
  void theNearestRowKeepsCurvedClusters() {
    Clusterer active = PLAIN.active(2, Samples.clusters(2).build(), Extension.NEAREST_ROW);
    Clustering moons = fit(active, Generators.moons(20_000, 1));
    atLeast(0.99, Samples.ari(Generators.classes(20_000, 2), moons.labels()));
  }

  @Test
  void takesAllOfASmallTableAndCopesWithCopies() {
    Clusterer active = PLAIN.active(3, kMeans(3), Extension.NEAREST_ROW);
    assertArrayEquals(new int[] {1, 1, 1}, fit(active, new double[][] {{0}, {1}, {5}}).sizes());
    double[][] copies = new double[150][];
    for (int row = 0; row < copies.length; row++) {
      copies[row] = new double[] {row % 3 == 1 ? 1 : 0, row % 3 == 2 ? 1 : 0};
    }
    assertArrayEquals(new int[] {50, 50, 50}, fit(active, copies).sizes());
  }

  @Test
  void aConsensusOutvotesOneBadMember() {
    double[][] rows = Generators.blobs(900, 4, 3, 10, 2);
    Clusterer bad = points -> fit(kMeans(3), Generators.blobs(points.rows(), 2, 1, 0, 5));
    Clusterer consensus = PLAIN.consensus(3, List.of(bad, kMeans(3), kMeans(3)));
    assertEquals(1, Samples.ari(Generators.classes(900, 3), fit(consensus, rows).labels()));
    Clustering coarse = fit(PLAIN.consensus(3, List.of(kMeans(2))), rows);
    assertEquals(2, coarse.clusters());
    contains(coarse.notices().toString(), "only 2 of the clusters");
  }
}
