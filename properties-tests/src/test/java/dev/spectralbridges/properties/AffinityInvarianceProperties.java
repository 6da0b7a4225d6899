package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Samples.flat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.kernels.cells.BridgeAffinity;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.DoubleRange;

@Tag("every-kernel")
class AffinityInvarianceProperties {
  private static final Workers WORKERS = new Workers(1, null);
  private static final double[] POWERS = {0.01, 0.5, 1, 2, 3, 1000, Double.POSITIVE_INFINITY};

  record Case(int n, int d, int m, long seed) {
    double[][] rows() {
      return Generators.blobs(n, d, 3, 2, seed);
    }

    BridgeFit fit(double power) {
      return Samples.fit(Samples.clusters(2).cells(m).tessellations(1).power(power), rows());
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Combinators.combine(
            Arbitraries.integers().between(41, 150),
            Arbitraries.integers().between(2, 19),
            Arbitraries.integers().between(3, 37),
            Arbitraries.longs())
        .as(Case::new);
  }

  private static double[][] affinity(double[][] rows, double[][] centreRows) {
    Points points = Points.of(flat(rows), rows[0].length);
    Tessellation cells =
        new Tessellation(new Centres(flat(centreRows), points.columns()), new int[rows.length]);
    cells.centres().assign(points, cells.cellOfPoint(), WORKERS);
    return BridgeAffinity.of(points, cells, 2, WORKERS);
  }

  @Property(seed = "1", tries = 20)
  void isBoundedSymmetricAndGrowsWithThePower(@ForAll("cases") Case c) {
    double[][] before = new double[c.m()][c.m()];
    for (double power : POWERS) {
      double[][] a = c.fit(power).affinity();
      for (int k = 0; k < c.m(); k++) {
        assertEquals(0, a[k][k]);
        for (int l = 0; l < c.m(); l++) {
          assertTrue(a[k][l] >= 0 && a[k][l] <= 0.5);
          assertEquals(a[k][l], a[l][k]);
          assertTrue(a[k][l] >= before[k][l] - 1e-7, "at p = " + power);
        }
      }
      before = a;
    }
  }

  @Property(seed = "4")
  void isUnchangedByMotionScaleAndOrder(
      @ForAll("cases") Case c,
      @ForAll @DoubleRange(min = -20, max = 20) double shift,
      @ForAll @DoubleRange(min = 0.01, max = 1000) double scale,
      @ForAll @DoubleRange(max = 6.28) double angle) {
    double[][] rows = c.rows();
    double[][] centres = c.fit(2).cellCentres();
    double[][] expected = affinity(rows, centres);
    List<UnaryOperator<double[][]>> changes =
        List.of(
            x -> Samples.map(x, value -> value + shift),
            x -> Samples.map(x, value -> value * scale),
            x -> Arrays.stream(x).map(row -> rotate(row, angle)).toArray(double[][]::new));
    for (UnaryOperator<double[][]> change : changes) {
      Expect.close(expected, affinity(change.apply(rows), change.apply(centres)), 2e-4);
    }
    Collections.shuffle(Arrays.asList(rows), new Random(c.seed()));
    Expect.close(expected, affinity(rows, centres), 1e-6);
  }

  private static double[] rotate(double[] row, double angle) {
    double[] turned = row.clone();
    for (int j = 0; j + 1 < row.length; j++) {
      double x = turned[j];
      turned[j] = x * Math.cos(angle) - turned[j + 1] * Math.sin(angle);
      turned[j + 1] = x * Math.sin(angle) + turned[j + 1] * Math.cos(angle);
    }
    return turned;
  }

  @Property(seed = "5")
  void anIntegerWeightActsAsRepeatedRows(@ForAll("cases") Case c) {
    double[][] rows = c.rows();
    double[] weights = new Random(c.seed()).ints(c.n(), 1, 5).asDoubleStream().toArray();
    List<double[]> copies = new ArrayList<>();
    for (int i = 0; i < c.n(); i++) {
      copies.addAll(Collections.nCopies((int) weights[i], rows[i]));
    }
    Points weighted = Points.of(flat(rows), c.d()).weighted(weights);
    Points repeated = Points.of(flat(copies.toArray(double[][]::new)), c.d());
    float[] seeds = flat(Arrays.copyOf(rows, c.m()));
    Tessellation a = new Tessellator(weighted, c.m(), WORKERS).refine(seeds, c.m(), 5, done -> {});
    Tessellation b = new Tessellator(repeated, c.m(), WORKERS).refine(seeds, c.m(), 5, done -> {});

    assertArrayEquals(b.masses(repeated), a.masses(weighted));
    assertArrayEquals(b.centres().values(), a.centres().values(), 1e-6f);
    assertEquals(b.inertia(repeated, WORKERS), a.inertia(weighted, WORKERS), 1e-4);
    for (double power : new double[] {1, 2}) {
      Expect.close(
          BridgeAffinity.of(repeated, b, power, WORKERS),
          BridgeAffinity.of(weighted, a, power, WORKERS),
          1e-5);
    }
  }
}
