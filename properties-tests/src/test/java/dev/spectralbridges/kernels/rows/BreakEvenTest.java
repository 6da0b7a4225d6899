package dev.spectralbridges.kernels.rows;

import static dev.spectralbridges.testkit.Generators.blobs;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class BreakEvenTest {
  @Test
  void smallJobsAddUpAndTheAnswerThenStays() {
    BreakEven breakEven = new BreakEven(100, new AtomicBoolean());
    assertFalse(breakEven.isReachedBy(60));
    assertFalse(breakEven.isReachedBy(39));
    assertTrue(breakEven.isReachedBy(1));
    assertTrue(breakEven.isReachedBy(0));
  }

  @Test
  void aLargeJobReachesItAtOnce() {
    assertTrue(new BreakEven(100, new AtomicBoolean()).isReachedBy(Long.MAX_VALUE));
    assertTrue(new BreakEven(100, new AtomicBoolean(true)).isReachedBy(1));
  }

  /** A forced kernel serves from the first call. */
  @Test
  void theFirstFitsOfAProcessSaveTheBytesOfTheVectorKernel() throws Exception {
    List<String> first = modelsOfANewJvm("");
    assertEquals(4, first.stream().distinct().count(), first.toString());
    assertEquals(modelsOfANewJvm("vector-128"), first);
  }

  private static List<String> modelsOfANewJvm(String kernel) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-Dspectralbridges.kernel=" + kernel,
                "-cp",
                System.getProperty("java.class.path"),
                Fits.class.getName())
            .redirectErrorStream(true)
            .start();
    List<String> lines = process.inputReader().lines().toList();
    assertEquals(0, process.waitFor(), lines.toString());
    return lines.stream().filter(line -> line.startsWith("model ")).toList();
  }

  static final class Fits {
    private Fits() {}

    public static void main(String[] args) throws IOException {
      // The last is large enough for drills.
      for (int[] shape : new int[][] {{120, 3}, {120, 20}, {120, 384}, {5000, 12}}) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Matrix rows = Matrix.copyOf(blobs(shape[0], shape[1], 4, 3, shape[1]))) {
          SpectralBridges.builder().build().fit(rows).model().save(bytes);
        }
        System.out.println("model " + Arrays.hashCode(bytes.toByteArray()));
      }
    }
  }
}
