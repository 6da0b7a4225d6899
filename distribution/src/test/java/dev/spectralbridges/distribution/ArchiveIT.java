package dev.spectralbridges.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unpacks the archive into a path with spaces, and uses it from another folder. */
class ArchiveIT {
  private static final String VERSION = System.getProperty("bridges.version");
  private static final boolean WINDOWS = OS.WINDOWS.isCurrentOs();

  @TempDir private static Path installs;
  private static Path home;
  private static Path launcher;
  private static Path shapes;

  @TempDir private Path work;

  @BeforeAll
  static void unpack() throws IOException {
    home = Archive.unpack(installs);
    launcher = home.resolve(WINDOWS ? "bridges.cmd" : "bridges");
    shapes = home.resolve("examples/shapes.csv");
  }

  private ProcessBuilder command(Object... words) {
    return Commands.in(work, words);
  }

  @Test
  void clustersAFileThenPredictsFromStandardInputOnTheVectorKernel() throws Exception {
    Files.copy(shapes, work.resolve("my points.csv"));
    Outcome fit =
        Outcome.of(
                command(
                    launcher,
                    "cluster",
                    "my points.csv",
                    "-k",
                    4,
                    "--truth",
                    "label",
                    "--model",
                    "my model"))
            .assertSucceeded();
    assertEquals(Files.readAllLines(shapes).size(), fit.out().lines().count());
    assertTrue(fit.out().startsWith("cluster,confidence"), fit.out());

    Outcome predicted =
        Outcome.of(command(launcher, "predict", "my model", "-").redirectInput(shapes.toFile()))
            .assertSucceeded();
    assertEquals(fit.out(), predicted.out());
    assertTrue(predicted.err().contains("jdk.incubator.vector"), predicted.err());
  }

  /** A flag in the launcher's variable makes any run a long one. */
  @ParameterizedTest
  @CsvSource({"2000, scalar", "120000, vector-"})
  @DisabledOnOs(OS.WINDOWS)
  void shortAndMediumRunsGiveWhatALongOneGives(int rows, String kernel) throws Exception {
    Random random = new Random(1);
    Files.write(
        work.resolve("rows.csv"),
        IntStream.range(0, rows)
            .mapToObj(row -> random.nextGaussian(5 * (row % 3), 1) + "," + random.nextGaussian())
            .toList());
    ProcessBuilder builder = command(launcher, "cluster", "rows.csv");
    Outcome guessed = Outcome.of(builder).assertSucceeded();
    assertTrue(guessed.err().contains("on the " + kernel), guessed.err());
    builder.environment().put("BRIDGES_JAVA_OPTS", "-Dlong=true");
    Outcome asLong = Outcome.of(builder).assertSucceeded();
    assertEquals(asLong.out(), guessed.out());
    assertTrue(guessed.err().lines().count() <= asLong.err().lines().count(), guessed.err());
  }

  @Test
  void badInputEndsWithStatusTwo() throws Exception {
    Outcome outcome = Outcome.of(command(launcher, "cluster", "absent.csv", "-k", 2));
    assertEquals(2, outcome.status(), outcome.err());
    assertTrue(outcome.err().contains("absent.csv"), outcome.err());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void runsThroughAChainOfLinks() throws Exception {
    Path bin = Files.createDirectory(installs.resolve("my bin"));
    Files.createSymbolicLink(installs.resolve("absolute"), launcher);
    Path link = Files.createSymbolicLink(bin.resolve("relative"), Path.of("../absolute"));
    assertEquals(
        new Outcome(0, "bridges " + VERSION + "\n", ""), Outcome.of(command(link, "--version")));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCopyOfTheLauncherAloneSaysWhatIsWrong() throws Exception {
    Path copy = Files.copy(launcher, work.resolve("bridges"));
    assertFailsInOneLine(command("sh", copy, "--version"), "link to the launcher");
  }

  @Test
  void anOlderJavaIsRefusedInOneLine() throws Exception {
    Path bin = Files.createDirectories(work.resolve("old java/bin"));
    for (String tool : List.of("java", "java.exe")) {
      assertTrue(Files.createFile(bin.resolve(tool)).toFile().setExecutable(true));
    }
    Files.writeString(bin.resolveSibling("release"), "JAVA_VERSION=\"21.0.4\"\n");
    ProcessBuilder builder = command(launcher, "--version");
    builder.environment().put("BRIDGES_JAVA_HOME", bin.getParent().toString());
    assertFailsInOneLine(builder, "needs Java 25 or later");
  }

  private static void assertFailsInOneLine(ProcessBuilder builder, String advice) throws Exception {
    Outcome outcome = Outcome.of(builder);
    assertEquals(1, outcome.status());
    assertEquals("", outcome.out());
    assertEquals(1, outcome.err().lines().count(), outcome.err());
    assertTrue(outcome.err().contains(advice), outcome.err());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void bashCompletesCommandsOptionsAndFiles() throws Exception {
    Files.createFile(work.resolve("my points.csv"));
    String script =
        """
        eval "$("$0" completion bash)"
        function=$(complete -p bridges | sed 's/.*-F \\([^ ]*\\).*/\\1/')
        tab() {
          COMP_WORDS=(bridges "$@") COMP_CWORD=$# COMP_LINE="bridges $*" COMPREPLY=()
          "$function"
          echo "${COMPREPLY[*]}"
        }
        tab pre
        tab cluster --tess
        tab cluster my
        """;
    Outcome outcome = Outcome.of(command("bash", "-c", script, launcher)).assertSucceeded();
    assertEquals(
        List.of("predict", "--tessellations", "my points.csv"), outcome.out().lines().toList());
  }

  @ParameterizedTest
  @CsvSource({
    "linux-x86_64, libopenblas.so.0",
    "linux-arm64, libopenblas.so.0",
    "macosx-arm64, libopenblas.0.dylib",
    "macosx-x86_64, libopenblas.0.dylib",
    "windows-x86_64, libopenblas.dll"
  })
  void eachArchiveHasOnlyItsOwnNativeLibraries(
      String platform, String library, @TempDir Path folder) throws IOException {
    try (ZipFile archive = new ZipFile(Archive.of(platform).toFile())) {
      List<String> natives =
          archive.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches(".*/lib/(openblas|native)-.*"))
              .sorted()
              .toList();
      assertEquals(2, natives.size(), natives.toString());
      assertTrue(
          natives
              .getFirst()
              .contains(platform.replace("macosx", "osx").replace("arm64", "aarch64")),
          natives.toString());
      Files.copy(
          archive.getInputStream(archive.getEntry(natives.getLast())),
          folder.resolve("openblas.jar"));
    }
    try (ZipFile zip = new ZipFile(folder.resolve("openblas.jar").toFile())) {
      assertNotNull(zip.getEntry("org/bytedeco/openblas/" + platform + "/" + library));
    }
  }

  @Test
  void theWindowsLauncherHasTheLineEndsThatItsLabelsNeed() throws IOException {
    String script = Files.readString(home.resolve("bridges.cmd"));
    assertEquals(script.lines().toList(), List.of(script.stripTrailing().split("\r\n", -1)));
  }
}
