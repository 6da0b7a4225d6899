package dev.spectralbridges.describe;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariablesTest {
  private static final int[] LABELS = {0, 0, 0, 2, 2, -1};

  @Test
  void givesQuartilesAndSharesInTheInputsUnits() {
    double[][] rows = {
      {1e9 + 0.1, 1, 5},
      {1e9 + 0.3, 1, 6},
      {1e9 + 0.7, 0, 7},
      {1e9 + 70, 0, 8},
      {1e9 + 90, 0, 9},
      {1e9 + 99, 0, 3}
    };
    try (Matrix points =
        Matrix.copyOf(rows).withColumnNames(List.of("time", "plan=free", "v[0]"))) {
      ClusterTable table =
          new Variables(6)
              .add(points)
              .add("spent", List.of("1", " 3", "", "NA", "20", "8"))
              .add("region", List.of("n", "n", "s", "s", "s", ""))
              .add("name", List.of("a", "b", "c", "d", "e", "f"))
              .by(LABELS);
      assertEquals(
          List.of(
              "cluster,rows,time median,time q1,time q3,plan=free %,spent median,spent q1,spent"
                  + " q3,region=s %,region=n %",
              "all,6,1000000035.35,1000000000.4,1000000085,33.33,5.5,2.5,11,60,40",
              "0,3,1000000000.3,1000000000.2,1000000000.5,66.67,2,1.5,2.5,33.33,66.67",
              "2,2,1000000080,1000000075,1000000085,0,20,20,20,100,0"),
          table.lines().stream().map(line -> String.join(",", line)).toList());
      assertEquals("low time, low spent", table.name(0));
      assertEquals(2.0 / 3, table.of(0).get(1).contrast(), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"3,0.5,3", "20,1,20", "20,0.5,0", "384,0.5,0", "784,1,0"})
  void coordinatesDescribeNothing(int columns, double value, int kept) {
    double[][] rows = new double[6][columns];
    Arrays.fill(rows[0], value);
    try (Matrix points = Matrix.copyOf(rows)) {
      assertEquals(kept, new Variables(6).add(points).by(LABELS).whole().size());
      assertEquals(
          kept,
          new Variables(6)
              .add(
                  points.withColumnNames(
                      IntStream.range(0, columns).mapToObj(j -> "e" + j).toList()))
              .by(LABELS)
              .whole()
              .size());
    }
  }
}
