package dev.spectralbridges.properties;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.NeighbourLayout;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("every-kernel")
class NeighbourLayoutTest {
  private static double[][] embed(NeighbourLayout.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      NeighbourLayout.Places places = builder.build().embed(points);
      return IntStream.range(0, places.rows())
          .mapToObj(places::place)
          .map(place -> IntStream.range(0, place.length).mapToDouble(j -> place[j]).toArray())
          .toArray(double[][]::new);
    }
  }

  @ParameterizedTest
  @CsvSource({"300,3,1", "400,20,2", "1500,100,2", "1200,12,12"})
  void groupsStayTogetherOnAnyThreads(int n, int columns, int dimensions) {
    double[][] rows = Generators.blobs(n, columns, 4, 20 / Math.sqrt(columns), 1);
    double[][] places = embed(NeighbourLayout.builder().dimensions(dimensions).threads(1), rows);
    assertEquals(dimensions, places[0].length);
    assertArrayEquals(
        places, embed(NeighbourLayout.builder().dimensions(dimensions).threads(5), rows));
    long together =
        IntStream.range(0, n)
            .filter(
                row ->
                    IntStream.range(0, n)
                                .filter(other -> other != row)
                                .boxed()
                                .min(
                                    Comparator.comparingDouble(
                                        other ->
                                            Samples.squaredDistance(places[row], places[other])))
                                .orElseThrow()
                            % 4
                        == row % 4)
            .count();
    Expect.atLeast(0.97, (double) together / n);
  }

  @Test
  void equalRowsShareAPlaceAndTinyInputsHaveOne() {
    for (int n = 1; n < 20; n++) {
      double[][] rows = Arrays.copyOf(Generators.blobs(n, 9, 1, 1, 1), n + 1);
      rows[n] = rows[0];
      double[][] places = embed(NeighbourLayout.builder(), rows);
      assertArrayEquals(places[0], places[n]);
      assertTrue(Arrays.stream(places).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
    }
  }

  @Test
  void dimensionsMustLieBetweenOneAndTheColumns() {
    Expect.refusal("dimensions", () -> NeighbourLayout.builder().dimensions(0).build());
    Expect.refusal(
        "at most the number of columns, 2",
        () -> embed(NeighbourLayout.builder().dimensions(3), Generators.moons(50, 1)));
  }
}
