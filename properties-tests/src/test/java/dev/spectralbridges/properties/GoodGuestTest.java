package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Samples.clusters;
import static dev.spectralbridges.testing.Samples.fit;
import static dev.spectralbridges.testkit.ModelAssertions.bytes;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testkit.Generators;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How a fit behaves among the other threads of a service. */
class GoodGuestTest {
  private static final Set<Stage> OWN_STAGES = EnumSet.complementOf(EnumSet.of(Stage.SCORING));

  /** The blobs touch, so that every generator runs. */
  private static final double[][] ROWS = Generators.blobs(3000, 10, 4, 1, 1);

  private static long libraryThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("spectral-bridges"))
        .count();
  }

  private static byte[] serial(int seed) {
    return bytes(fit(clusters(4).seed(seed).threads(1), ROWS).model());
  }

  @AfterEach
  void noThreadIsLeft() {
    assertEquals(0, libraryThreads());
  }

  @Test
  void aSmallStackAndAVirtualThreadAreEnough() throws Exception {
    Callable<byte[]> work =
        () -> bytes(fit(clusters(4).cells(700).tessellations(1).pca(5), ROWS).model());
    for (Thread.Builder builder :
        List.of(Thread.ofPlatform().stackSize(256 << 10), Thread.ofVirtual())) {
      FutureTask<byte[]> task = new FutureTask<>(work);
      builder.start(task);
      assertArrayEquals(work.call(), task.get());
    }
  }

  @Test
  void eightFitsAtOnceEqualTheirSerialResults() throws Exception {
    try (ExecutorService callers = Executors.newFixedThreadPool(8)) {
      List<Future<BridgeModel>> models =
          IntStream.range(0, 8)
              .mapToObj(
                  seed ->
                      callers.submit(() -> fit(clusters(4).seed(seed).threads(2), ROWS).model()))
              .toList();
      for (int seed = 0; seed < 8; seed++) {
        assertArrayEquals(serial(seed), bytes(models.get(seed).get()));
      }
    }
  }

  @Test
  void threadsStayWithinWhatWasAskedFor() {
    Set<Thread> working = new HashSet<>();
    long[] most = {0};
    ProgressListener listener =
        (stage, fraction) -> {
          working.add(Thread.currentThread());
          most[0] = Math.max(most[0], libraryThreads());
        };
    fit(clusters(4).threads(3).progress(listener), ROWS);
    assertTrue(working.size() > 1 && working.size() <= 3, working.toString());
    assertTrue(most[0] <= 3, most[0] + " threads");
  }

  @Test
  void anyExecutorGivesTheSameModel() {
    Executor refusing =
        task -> {
          throw new RejectedExecutionException();
        };
    try (ExecutorService pool = Executors.newFixedThreadPool(2);
        ExecutorService virtual = Executors.newVirtualThreadPerTaskExecutor()) {
      for (Executor executor :
          List.<Executor>of(pool, virtual, refusing, Runnable::run, task -> {})) {
        assertArrayEquals(
            serial(0), bytes(fit(clusters(4).threads(3).executor(executor), ROWS).model()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SCORING")
  void anInterruptInAnyStageEndsTheFit(Stage when) {
    Thread caller = Thread.currentThread();
    ProgressListener listener =
        (stage, fraction) -> {
          if (stage == when) {
            caller.interrupt();
          }
        };
    assertThrows(
        CancellationException.class, () -> fit(SpectralBridges.builder().progress(listener), ROWS));
    assertTrue(Thread.interrupted());
  }

  @Test
  void closingTheMatrixDuringAFitIsAnException() {
    Matrix points = Matrix.copyOf(ROWS);
    ProgressListener listener =
        (stage, fraction) -> {
          if (stage == Stage.LLOYD) {
            points.close();
          }
        };
    Expect.failure(
        IllegalStateException.class,
        "matrix was closed",
        () -> clusters(4).progress(listener).build().fit(points));
  }

  @Test
  void progressRisesToOne() {
    List<Double> fractions = new ArrayList<>();
    fit(clusters(4).progress((stage, fraction) -> fractions.add(fraction)), ROWS);
    assertEquals(fractions.stream().sorted().toList(), fractions);
    assertTrue(fractions.get(fractions.size() - 2) > 0.9);
    assertEquals(1, fractions.getLast());
  }

  @Test
  void everyStageIsTimedAndRecorded(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("fit.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("dev.spectralbridges.Stage");
      recording.start();
      assertEquals(OWN_STAGES, fit(SpectralBridges.builder(), ROWS).stageTimes().keySet());
      recording.dump(file);
    }
    Set<Stage> recorded = EnumSet.noneOf(Stage.class);
    RecordingFile.readAllEvents(file)
        .forEach(event -> recorded.add(Stage.valueOf(event.getString("stage"))));
    assertEquals(OWN_STAGES, recorded);
  }

  @Test
  void manyThreadsMayPredictAtOnce() throws Exception {
    BridgeModel model = fit(clusters(4).pca(6), ROWS).model();
    Callable<int[]> work = () -> Arrays.stream(ROWS).mapToInt(model::predict).toArray();
    try (ExecutorService callers = Executors.newFixedThreadPool(40)) {
      int[] expected = work.call();
      for (Future<int[]> labels : callers.invokeAll(Collections.nCopies(40, work))) {
        assertArrayEquals(expected, labels.get());
      }
    }
  }
}
