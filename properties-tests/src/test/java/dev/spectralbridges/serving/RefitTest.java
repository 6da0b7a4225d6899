package dev.spectralbridges.serving;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ClusterChanges;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers that last over refits, and the drift that calls for one. */
class RefitTest {
  private final SplittableRandom random = new SplittableRandom(1);

  /** Draws groups at these places on a line, in sizes that differ from one draw to the next. */
  private double[][] draw(int columns, double... places) {
    return Arrays.stream(places)
        .boxed()
        .flatMap(
            place -> Stream.generate(() -> around(columns, place)).limit(300 + random.nextInt(400)))
        .toArray(double[][]::new);
  }

  private double[] around(int columns, double place) {
    return IntStream.range(0, columns)
        .mapToDouble(j -> random.nextGaussian(j == 0 ? place : 0, 1))
        .toArray();
  }

  private static BridgeFit refit(BridgeFit earlier, double[][] rows) throws IOException {
    return Samples.fit(
        SpectralBridges.builder()
            .previous(
                BridgeModel.load(new ByteArrayInputStream(ModelAssertions.bytes(earlier.model())))),
        rows);
  }

  private static int at(BridgeFit fit, double place) {
    double[] point = new double[fit.model().columns()];
    point[0] = place;
    return fit.model().predict(point);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 32})
  void probesKeepTheirNumbersWhileAGroupAppears(int columns) throws IOException {
    double[][] probes = draw(columns, 0, 9, 18, 27);
    BridgeFit fit = Samples.fit(SpectralBridges.builder(), draw(columns, 0, 9, 18, 27));
    int[] first = Predictor.load(ModelAssertions.bytes(fit.model())).predict(probes);
    for (int round = 0; round < 5; round++) {
      fit = refit(fit, round < 2 ? draw(columns, 0, 9, 18, 27) : draw(columns, 0, 9, 18, 27, 38));
      int[] now = Predictor.load(ModelAssertions.bytes(fit.model())).predict(probes);
      Expect.atLeast(
          0.99 * probes.length,
          (double) IntStream.range(0, now.length).filter(row -> now[row] == first[row]).count());
      assertEquals(round == 2 ? List.of(4) : List.of(), fit.changes().orElseThrow().appeared());
    }
  }

  @Test
  void aVanishedNumberIsNeverGivenAgain() throws IOException {
    BridgeFit first = Samples.fit(SpectralBridges.builder(), draw(2, 0, 20, 40));
    BridgeFit second = refit(first, draw(2, 0, 20, 40, 60));
    BridgeFit third = refit(second, draw(2, 0, 40));
    assertEquals(
        Stream.of(at(first, 20), 3).sorted().toList(), third.changes().orElseThrow().vanished());
    double[][] rows = draw(2, 0, 40, 63);
    BridgeFit fourth = refit(refit(third, draw(2, 0, 40)), rows);
    assertEquals(
        List.of(at(first, 0), at(first, 40), 4),
        List.of(at(fourth, 0), at(fourth, 40), at(fourth, 63)));
    assertEquals(5, fourth.clusters());
    assertEquals(0, fourth.sizes()[3]);
    assertArrayEquals(new float[] {0, 0, 0, 0, 1}, fourth.softAssignment(rows.length - 1), 0.01f);
    assertArrayEquals(
        fourth.labels(), Predictor.load(ModelAssertions.bytes(fourth.model())).predict(rows));
  }

  @Test
  void splitsAndMergesAreListed() {
    double[][] rows = draw(2, 0, 10, 100);
    BridgeFit two = Samples.fit(Samples.clusters(2), rows);
    BridgeFit three = Samples.fit(Samples.clusters(3).levels(true).previous(two.model()), rows);
    assertEquals(Map.of(0, List.of(0, 2)), three.changes().orElseThrow().split());
    assertEquals(List.of(1), three.changes().orElseThrow().stayed());
    assertArrayEquals(three.labels(), three.labels(1));
    ClusterChanges back =
        Samples.fit(Samples.clusters(2).previous(three.model()), rows).changes().orElseThrow();
    assertEquals(Map.of(0, List.of(0, 2)), back.merged());
    assertEquals(List.of(), back.vanished());
    assertTrue(two.changes().isEmpty());
  }

  @Test
  void aModelOfOtherColumnsIsRefusedWithTheDifference() {
    try (Matrix points = Matrix.copyOf(draw(2, 0, 10))) {
      BridgeModel model =
          Samples.clusters(2).build().fit(points.withColumnNames(List.of("age", "pay"))).model();
      SpectralBridges next = Samples.clusters(2).previous(model).build();
      Expect.refusal(
          "only it has [pay], and only the data have [wage]",
          () -> next.fit(points.withColumnNames(List.of("age", "wage"))));
      try (Matrix swapped =
          points.withColumnNames(List.of("age", "pay")).select(List.of("pay", "age"))) {
        assertEquals(List.of(0, 1), next.fit(swapped).changes().orElseThrow().stayed());
      }
      Expect.refusal(
          "has 2 columns, and the data have 3",
          () -> Samples.fit(Samples.clusters(2).previous(model), draw(3, 0, 10)));
    }
  }

  private static Drift.Reading drift(Predictor predictor, double[][] rows) {
    Drift drift = new Drift(predictor);
    Arrays.stream(rows).parallel().forEach(row -> drift.add(predictor.assess(row)));
    assertEquals(rows.length, drift.read().points());
    return drift.read();
  }

  @Test
  void aRefitIsDueOnlyWhenSharesShiftOrRowsAreRemote() throws IOException {
    double[][] rows =
        IntStream.range(0, 4000)
            .mapToObj(row -> around(2, row % 4 == 0 ? 10 : 0))
            .toArray(double[][]::new);
    Predictor predictor =
        Predictor.load(
            ModelAssertions.bytes(
                Samples.fit(Samples.clusters(2), Arrays.copyOf(rows, 2000)).model()));
    Drift.Reading fresh = drift(predictor, Arrays.copyOfRange(rows, 2000, 4000));
    assertArrayEquals(new double[] {0.75, 0.25}, fresh.trainingShares());
    assertFalse(fresh.isRefitDue(), fresh::toString);
    assertFalse(drift(predictor, new double[][] {{10, 0}, {99, 0}}).isRefitDue());
    Drift.Reading shifted =
        drift(
            predictor,
            IntStream.range(0, 1000)
                .mapToObj(row -> around(2, 10 * (row % 2)))
                .toArray(double[][]::new));
    assertEquals(0.25, shifted.shift(), 1e-9);
    assertTrue(shifted.isRefitDue());
    IntStream.range(0, 200).forEach(row -> rows[row][1] = 50);
    assertEquals(0.05, drift(predictor, rows).remoteShare(), 0.005);
    assertTrue(drift(predictor, rows).isRefitDue());
  }
}
