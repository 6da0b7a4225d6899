package dev.spectralbridges.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import dev.spectralbridges.testkit.RowArbitraries;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import net.jqwik.api.Example;
import net.jqwik.api.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** The kit as its users meet it. */
class TestKitTest {
  @TempDir Path folder;

  private TestExecutionSummary run(String name, String source) throws Exception {
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    assertEquals(
        0, ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", "" + file));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(DiscoverySelectors.selectClass(loader.loadClass(name)))
                  .build(),
              listener);
      return listener.getSummary();
    }
  }

  @Test
  void theManualsExamplePasses() throws Exception {
    String page = Files.readString(Path.of(System.getProperty("bridges.root"), "docs/testing.md"));
    Matcher block = Pattern.compile("(?s)```java\n(.*?class (\\w+).*?)```").matcher(page);
    assertTrue(block.find());
    TestExecutionSummary summary = run(block.group(2), block.group(1));
    assertEquals(List.of(), summary.getFailures());
    assertEquals(6, summary.getTestsSucceededCount());
  }

  private static final String FAILING =
      """
      import net.jqwik.api.*;
      class Failing {
        @Property(tries = 1, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
        void fails(@ForAll("text") String drawn) { throw new AssertionError("drew " + drawn); }
        @Provide Arbitrary<String> text() { return Arbitraries.strings().alpha().ofLength(20); }
      }
      """;

  private String failure() throws Exception {
    return run("Failing", FAILING).getFailures().getFirst().getException().getMessage();
  }

  @Test
  void aLongRunDrawsAFreshSeedAndTellsHowToRepeatIt() throws Exception {
    String fixed = failure();
    assertEquals(fixed, failure());
    try {
      System.setProperty("bridges.tries", "3");
      String fresh = failure();
      assertNotEquals(fixed, fresh.substring(fresh.indexOf("drew")));
      Expect.contains(fresh, "-Dbridges.seed=");
      System.setProperty("bridges.seed", "1");
      assertTrue(failure().endsWith("-Dbridges.seed=1. java.lang.AssertionError: " + fixed));
    } finally {
      System.clearProperty("bridges.tries");
      System.clearProperty("bridges.seed");
    }
  }

  @Test
  void aWrongLabelIsFound() {
    double[][] rows = Generators.blobs(60, 2, 2, 30, 1);
    BridgeFit fit = Samples.fit(Samples.clusters(2), rows);
    int[] labels = fit.labels();
    labels[59] ^= 1;
    assertThrows(
        AssertionError.class, () -> ModelAssertions.assertServes(fit.model(), rows, labels));
  }

  @Test
  void generatedClassesCanBeFound() {
    for (double[][] rows :
        List.of(Generators.rings(900, 3, 1), Generators.topics(900, 384, 3, 0.6, 1))) {
      int[] labels = Samples.fit(Samples.clusters(3), rows).labels();
      assertEquals(1, Samples.ari(Generators.classes(900, 3), labels));
    }
  }

  @Example
  void sixtyAwkwardMatricesHaveEveryKind() {
    RandomGenerator<double[][]> generator = RowArbitraries.awkward().generator(60);
    List<double[][]> drawn =
        generator.stream(new Random(1)).limit(60).map(each -> each.value()).toList();
    List<Predicate<double[][]>> kinds =
        List.of(
            rows -> rows[0].length == 1,
            rows -> rows[0].length == 384,
            rows -> rows.length < 10,
            rows -> rows.length > 200,
            rows -> Arrays.stream(rows).map(Arrays::toString).distinct().count() < rows.length,
            rows ->
                Math.abs(rows[0][0]) > 1e7 * Math.abs(rows[1][0] - rows[0][0])
                    && rows[1][0] != rows[0][0]);
    for (Predicate<double[][]> kind : kinds) {
      assertTrue(drawn.stream().anyMatch(kind), "kind " + kinds.indexOf(kind));
    }
  }
}
