package dev.spectralbridges.serving;

import static dev.spectralbridges.testing.Expect.refusal;
import static dev.spectralbridges.testkit.Generators.blobs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.Matrix.Element;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.KCenter;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testing.Views;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** What {@code predict} costs on a matrix of the size of a request. */
class SmallMatrixTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final double[][] ROWS = blobs(600, 12, 4, 3, 1);
  private static final List<String> NAMES = IntStream.range(0, 12).mapToObj(j -> "x" + j).toList();
  static final List<ClusterModel> MODELS = models();

  private static List<ClusterModel> models() {
    try (Matrix points = Matrix.copyOf(ROWS).withColumnNames(NAMES)) {
      return List.of(
          Samples.clusters(4).cells(100).build().fit(points).model(),
          Samples.clusters(4).noise(true).normalize(true).pca(6).build().fit(points).model(),
          KMeans.builder().clusters(4).standardize(true).build().fit(points).model(),
          KCenter.builder().clusters(4).metric(Metric.MANHATTAN).build().fit(points).model().get(),
          GaussianMixture.builder().clusters(4).build().fit(points).model(),
          Hdbscan.builder().build().fit(points).model());
    }
  }

  @ParameterizedTest
  @FieldSource("MODELS")
  void onlyTheResultIsAllocated(ClusterModel model) {
    for (int n : new int[] {1, 8, 9, 400}) {
      for (Element element : Element.values()) {
        Matrix points =
            Views.view(Arrays.copyOf(ROWS, n), element, new SplittableRandom(n))
                .withColumnNames(NAMES);
        long result = 24 + 4L * n;
        // Vectors are objects until C2 has compiled their loops. Few rows take no vectors.
        long bytes = Long.MAX_VALUE;
        for (int left = n <= 8 ? 5 : 200_000; left > 0 && bytes > result; left--) {
          long before = THREADS.getCurrentThreadAllocatedBytes();
          model.predict(points, 4);
          bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
        }
        assertTrue(bytes <= result, n + " rows of " + element + " allocate " + bytes);
      }
    }
  }

  @Test
  void noThreadIsStartedWhateverTheOrderOfTheColumns() {
    try (Matrix points = Matrix.copyOf(ROWS).withColumnNames(NAMES);
        Matrix reversed = points.select(NAMES.reversed())) {
      long started = THREADS.getTotalStartedThreadCount();
      for (int call = 0; call < 100; call++) {
        assertArrayEquals(MODELS.get(0).predict(points, 4), MODELS.get(0).predict(reversed, 4));
      }
      // The JVM may start a thread of its own at any time.
      assertTrue(THREADS.getTotalStartedThreadCount() - started < 50);
    }
  }

  @ParameterizedTest
  @FieldSource("MODELS")
  void callsThatOverlapOrFailDoNotDisturbEachOther(ClusterModel model)
      throws InterruptedException, ExecutionException {
    List<Callable<Integer>> calls =
        IntStream.range(0, 200).<Callable<Integer>>mapToObj(n -> () -> check(model, n)).toList();
    try (ExecutorService pool = Executors.newFixedThreadPool(12)) {
      for (Future<Integer> wrong : pool.invokeAll(calls)) {
        assertEquals(0, wrong.get());
      }
    }
  }

  private static int check(ClusterModel model, int first) {
    double[][] rows = Samples.map(Arrays.copyOfRange(ROWS, first, first + 1 + first % 40), v -> v);
    SplittableRandom random = new SplittableRandom(first);
    Matrix points = Views.view(rows, Element.FLOAT32, random);
    int[] expected = model.predict(Samples.map(rows, value -> (float) value));
    rows[rows.length - 1][5] = Double.NaN;
    Matrix faulty = Views.view(rows, Element.FLOAT32, random);
    refusal("row " + first % 40 + " (counted from 0), column 'x5'", () -> model.predict(faulty));
    return (int)
        IntStream.range(0, 20).filter(_ -> !Arrays.equals(expected, model.predict(points))).count();
  }

  @Test
  void anInterruptEndsTheCall() {
    try (Matrix points = Matrix.copyOf(ROWS)) {
      Thread.currentThread().interrupt();
      try {
        assertThrows(CancellationException.class, () -> MODELS.get(0).predict(points));
      } finally {
        assertTrue(Thread.interrupted());
      }
    }
  }
}
