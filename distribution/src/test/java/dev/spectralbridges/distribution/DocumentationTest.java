package dev.spectralbridges.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the Java blocks of the README and of every page under docs. */
class DocumentationTest {
  private static final Path ROOT = Path.of(System.getProperty("bridges.root"));
  private static final ExampleRunner RUNNER = new ExampleRunner();

  @TempDir private Path folder;

  /**
   * Leaves out the page on Spark, which is tested in its module, and the tutorial, which {@link
   * TutorialIT} follows.
   */
  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
          .filter(
              file ->
                  file.toString().endsWith(".md")
                      && !file.endsWith("docs/spark.md")
                      && !file.endsWith("docs/tutorial.md"))
          .toList();
    }
  }

  @TestFactory
  List<DynamicTest> everyExampleRuns() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      if (page.endsWith("docs/testing.md")) {
        continue; // Its example is a test, which properties-tests runs.
      }
      Path work = Files.createTempDirectory(folder, "page");
      Path shapes = Files.createDirectory(work.resolve("examples")).resolve("shapes.csv");
      Files.copy(ROOT.resolve("examples/shapes.csv"), shapes);
      for (Example example : Example.findAll(Files.readString(page))) {
        String place = ROOT.relativize(page) + ":" + example.line();
        tests.add(dynamicTest(place, () -> run(place, example, work)));
      }
    }
    assertFalse(tests.isEmpty(), "no example was found");
    return tests;
  }

  private static void run(String place, Example example, Path work) throws Exception {
    try {
      RUNNER.run(example, work);
    } catch (AssertionError e) {
      throw new AssertionError("the example at " + place + " failed: " + e.getMessage(), e);
    }
  }

  @Test
  void snippetsNameTheVersionThatIsBuilt() throws IOException {
    Pattern version =
        Pattern.compile(
            "\\bbridges-(?:[a-z]+</artifactId>\\s*<version>|[a-z]+:)?(\\d+\\.\\d+\\.\\d+)");
    List<String> named = new ArrayList<>();
    for (Path page : pages()) {
      version.matcher(Files.readString(page)).results().forEach(found -> named.add(found.group(1)));
    }
    assertEquals(
        List.of(System.getProperty("bridges.version")), named.stream().distinct().toList());
  }

  @Test
  void aFragmentRunsAfterWhatIsGivenAndFailsAtItsLineOfThePage() {
    String failure =
        failureOf(
            """
            <!-- given:
            int[] sizes = {3, 4};
            -->
            ```java
            import static java.lang.Math.max;
            IO.println(max(1, sizes[2]));
            ```
            """);
    assertTrue(failure.contains("Index 2 out of bounds") && failure.contains(".java:6"), failure);
  }

  @Test
  void anExampleMayNotUseAnInternalPackage() {
    String failure =
        failureOf("```java\nIO.println(dev.spectralbridges.data.internal.Checks.class);\n```");
    assertTrue(failure.contains("dev.spectralbridges.data.internal is not visible"), failure);
  }

  private String failureOf(String page) {
    Example example = Example.findAll(page).getFirst();
    return assertThrows(AssertionError.class, () -> RUNNER.run(example, folder)).toString();
  }
}
