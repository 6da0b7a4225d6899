package dev.spectralbridges.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.validation.Agreement;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;

/**
 * What every {@link Clusterer} promises. Extend it once for each method, or set of options, to
 * check.
 */
@Timeout(120)
public abstract class ClustererContract {
  /** For subclasses. */
  protected ClustererContract() {}

  /**
   * Returns the method with options that suit the data.
   *
   * @param length the width of a cluster; clusters lie much farther apart
   */
  protected abstract Clusterer clusterer(int k, double length, int threads);

  /** Tells whether the method is told k, or finds it. */
  protected boolean takesClusters() {
    return true;
  }

  /** Tells whether a far row takes up one of the k clusters, rather than joining the nearest. */
  protected boolean aFarRowIsACluster() {
    return true;
  }

  /** Row i lies in the unit square at (gap · (i mod k), gap · (i mod k mod 2)). */
  protected static double[][] squares(int n, int k, double gap) {
    SplittableRandom random = new SplittableRandom(n);
    double[][] rows = new double[n][];
    Arrays.setAll(
        rows,
        i ->
            new double[] {
              gap * (i % k) + random.nextDouble(), gap * (i % k % 2) + random.nextDouble()
            });
    return rows;
  }

  /** Fits rows with the {@link #clusterer} for these values. */
  protected final Clustering fit(double[][] rows, int k, double length, int threads) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return clusterer(k, length, threads).fit(points);
    }
  }

  static void assertRefused(String words, Executable action) {
    assertFails(IllegalArgumentException.class, words, action);
  }

  static void assertFails(Class<? extends Exception> type, String words, Executable action) {
    String message = String.valueOf(assertThrows(type, action).getMessage());
    assertTrue(message.contains(words), () -> "expected '" + words + "' in: " + message);
  }

  private static double ari(int[] classes, int[] labels) {
    return Agreement.between(classes, labels).adjustedRandIndex();
  }

  private static double[][] map(double[][] rows, DoubleUnaryOperator change) {
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(row).map(change).toArray())
        .toArray(double[][]::new);
  }

  @Test
  public void findsFiveFarBlobs() {
    Clustering fit = fit(squares(300, 5, 1000), 5, 1, 2);
    assertEquals(1, ari(Generators.classes(300, 5), fit.labels()));
  }

  @Test
  public void numbersClustersByFallingSize() {
    double[][] rows = squares(300, 3, 20);
    for (int i = 2; i < 120; i += 3) {
      rows[i - 2] = new double[] {rows[i][0] + 0.01, rows[i][1]};
    }
    Clustering fit = fit(rows, 3, 1, 2);
    assertArrayEquals(new int[] {140, 100, 60}, fit.sizes());
    assertEquals(3, fit.clusters());
    fit.labels()[299] = 7;
    assertArrayEquals(new int[] {2, 1, 0}, Arrays.copyOfRange(fit.labels(), 297, 300));
  }

  @Test
  public void offsetsAndUnitsDoNotMatter() {
    double[][] rows = squares(240, 3, 10);
    int[] plain = fit(rows, 3, 1, 2).labels();
    assertEquals(1, ari(plain, fit(map(rows, x -> x + 1e9), 3, 1, 2).labels()), 0.01);
    for (double unit : new double[] {1e-20, 1e20}) {
      int[] scaled = fit(map(rows, x -> x * unit), 3, unit, 2).labels();
      assertEquals(1, ari(plain, scaled), 0.01);
    }
  }

  @Test
  public void oneFarRowChangesNoOtherRowsCluster() {
    for (double grain : new double[] {1e-9, 0.1}) {
      double[][] rows = map(squares(240, 3, 30), x -> grain * Math.rint(x / grain));
      int[] plain = fit(rows, 3, 1, 2).labels();
      for (double far : new double[] {9999, 999_999_999, -1e13}) {
        double[][] more = Arrays.copyOf(rows, 241);
        more[240] = new double[] {far, 0};
        int[] others = Arrays.copyOf(fit(more, aFarRowIsACluster() ? 4 : 3, 1, 2).labels(), 240);
        assertEquals(1, ari(plain, others), "with a row at " + far);
      }
    }
  }

  @Test
  public void threadsDoNotChangeTheTiesOfAGrid() {
    double[][] grid = new double[40 * 40][];
    Arrays.setAll(grid, i -> new double[] {Math.floorDiv(i, 40), i % 40});
    int[] serial = fit(grid, 4, 4, 1).labels();
    assertArrayEquals(serial, fit(grid, 4, 4, 2).labels());
    assertArrayEquals(serial, fit(grid, 4, 4, 8).labels());
  }

  @Test
  public void repeatedPointsAreFoundAndCounted() {
    double[][] corners = {{0, 0}, {1, 0}, {0, 1}};
    double[][] rows = new double[150][];
    Arrays.setAll(rows, i -> corners[i % 3]);
    assertEquals(1, ari(Generators.classes(150, 3), fit(rows, 3, 0.1, 2).labels()));
    if (takesClusters()) {
      assertRefused("only 3 distinct points", () -> fit(rows, 5, 0.1, 2));
    }
  }

  @Test
  public void identicalRowsAreOneCluster() {
    double[][] rows = new double[1000][];
    Arrays.fill(rows, new double[] {3, 4});
    assertArrayEquals(new int[] {1000}, fit(rows, 1, 1, 2).sizes());
  }

  @Test
  public void theSmallestInputsHaveAResult() {
    Clustering single = fit(new double[][] {{3, 4}}, 1, 1, 2);
    assertEquals(1, single.labels().length);
    if (takesClusters()) {
      assertArrayEquals(new int[] {1}, single.sizes());
      assertArrayEquals(new int[] {60}, fit(squares(60, 3, 10), 1, 1, 2).sizes());
      assertArrayEquals(new int[] {1, 1, 1, 1}, fit(squares(4, 4, 10), 4, 1, 2).sizes());
    }
  }

  @Test
  public void badRowsAreRefusedByPlace() {
    Clusterer clusterer = clusterer(2, 1, 1);
    MemorySegment values = MemorySegment.ofArray(new float[] {0, 1, 2, 3, 4, Float.NaN});
    assertRefused("no rows", () -> clusterer.fit(Matrix.wrap(values.asSlice(0, 0), 0, 2)));
    assertRefused("row 2", () -> clusterer.fit(Matrix.wrap(values, 3, 2)));
  }

  @Test
  public void aClosedMatrixIsAnException() {
    Matrix points = Matrix.copyOf(squares(60, 3, 10));
    points.close();
    assertThrows(IllegalStateException.class, () -> clusterer(3, 1, 2).fit(points));
  }

  @Test
  public void anInterruptEndsTheFitAndNoThreadStays() {
    fit(squares(900, 3, 10), 3, 1, 4);
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> fit(squares(900, 3, 10), 3, 1, 4));
    } finally {
      assertTrue(Thread.interrupted());
    }
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      assertTrue(!thread.getName().startsWith("spectral-bridges"), thread.getName());
    }
  }
}
