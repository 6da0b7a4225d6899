package dev.spectralbridges.serving;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictorTest {
  private static void assertSays(String words, Class<? extends Exception> type, Executable action) {
    String message = assertThrows(type, action).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void runsOnTheJavaThatWasAskedFor() {
    assumeTrue(Integer.getInteger("bridges.java") != null, "JAVA17_HOME adds a run on Java 17");
    assertEquals(Integer.getInteger("bridges.java"), Runtime.version().feature());
  }

  @ParameterizedTest
  @MethodSource("dev.spectralbridges.serving.Released#servedNames")
  void aModelOfTheFirstReleaseAnswersAsItDid(String name) throws IOException {
    Predictor predictor = Predictor.load(Released.model(name));
    double[][] probes = Released.probes();
    assertArrayEquals(
        Released.answer(name, "predict"),
        Arrays.stream(predictor.predict(probes)).asDoubleStream().toArray());
    List<Assessment> all = predictor.assess(probes);
    if (name.startsWith("bridges")) {
      assertClose(
          Released.answer(name, "confidence"), all.stream().mapToDouble(Assessment::confidence));
      assertClose(
          Released.answer(name, "remoteness"), all.stream().mapToDouble(Assessment::remoteness));
    }
    if (name.startsWith("bridges") || name.startsWith("mixture")) {
      assertClose(
          Released.answer(name, name.startsWith("bridges") ? "softAssignment" : "probabilities"),
          all.stream()
              .map(Assessment::softAssignment)
              .flatMapToDouble(
                  shares -> IntStream.range(0, shares.length).mapToDouble(at -> shares[at])));
    }
    assertEquals(0, predictor.columnMeans().length);
  }

  private static void assertClose(double[] expected, DoubleStream found) {
    double[] values = found.toArray();
    assertEquals(expected.length, values.length);
    for (int at = 0; at < values.length; at++) {
      assertEquals(expected[at], values[at], 1e-4 * Math.max(1, Math.abs(expected[at])));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmodes", "meanshift"})
  void aKindThatIsNotServedNamesTheModuleForIt(String name) {
    assertSays("bridges-methods", IOException.class, () -> Predictor.load(Released.model(name)));
  }

  @Test
  void aBadFileIsRefusedWithItsCause() throws IOException {
    byte[] bytes = Files.readAllBytes(Released.model("bridges-pca"));
    for (int length = 0; length < bytes.length; length += 7) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertSays("cut short", IOException.class, () -> Predictor.load(cut));
      byte[] changed = bytes.clone();
      changed[length] ^= 4;
      assertSays(
          "damaged", IOException.class, () -> Predictor.load(new ByteArrayInputStream(changed)));
    }
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 99);
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, 20);
    header.putInt(20, (int) crc.getValue());
    assertSays("newer format version 99", IOException.class, () -> Predictor.load(bytes));
  }

  @Test
  void valuesGoByNameAndBadPointsAreRefused() throws IOException {
    Predictor predictor = Predictor.load(Released.model("bridges-consensus"));
    for (double[] probe : Released.probes()) {
      Map<String, Double> values = new HashMap<>(Map.of("other", 1.0));
      IntStream.range(0, probe.length)
          .forEach(j -> values.put(predictor.columnNames().get(j), probe[j]));
      assertEquals(predictor.predict(probe), predictor.predict(values));
    }
    Class<IllegalArgumentException> refusal = IllegalArgumentException.class;
    assertSays("column 'b' is missing", refusal, () -> predictor.predict(Map.of("a", 1)));
    assertSays("has 2 columns", refusal, () -> predictor.predict(new float[2]));
    assertSays(
        "row 1 (counted from 0): column 'größe' is NaN",
        refusal,
        () -> predictor.predict(new double[][] {new double[6], {0, 0, Double.NaN, 0, 0, 0}}));
    assertSays("no levels", refusal, () -> predictor.assess(new double[6]).cluster(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bridges-rbf",
        "bridges-sparse-pca",
        "kmeans-sparse",
        "kmedoids-manhattan",
        "mixture-vvv"
      })
  void predictingAllocatesNothingFromTheFirstCall(String name) throws IOException {
    Predictor predictor = Predictor.load(Released.model(name));
    double[][] probes = Released.probes();
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    int sum = 0;
    for (int call = 0; call < 20_000; call++) {
      sum += predictor.predict(probes[call % probes.length]);
    }
    // The JVM itself allocates a little when it compiles.
    assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 20_000 && sum > 0);
  }
}
