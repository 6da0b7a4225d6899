package dev.spectralbridges.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What docs/install.md tells the author of a module, tried with the jars of the archive. */
class ConsumerIT {
  private static final String PROGRAM =
      """
      package app;

      import dev.spectralbridges.SpectralBridges;
      import dev.spectralbridges.data.Matrix;

      class Main {
        void main() {
          double[][] rows = new double[300][];
          java.util.Arrays.setAll(rows, i -> new double[] {i % 2 * 50, Math.sin(i)});
          try (Matrix points = Matrix.copyOf(rows)) {
            IO.println(SpectralBridges.builder().clusters(2).build().fit(points).kernel());
          }
        }
      }
      """;
  private static final String LARGE_COPY =
      """
      package app;

      import dev.spectralbridges.data.Matrix;

      class LargeCopy {
        void main() {
          float[][] rows = new float[32768][];
          java.util.Arrays.fill(rows, new float[1024]);
          try (Matrix points = Matrix.copyOf(rows)) {
            IO.println(points.rows());
          }
        }
      }
      """;

  @TempDir private static Path folder;
  private static Outcome compiled;

  /** Puts the modules in mods, and the OpenBLAS jars in natives. */
  @BeforeAll
  static void compile() throws Exception {
    Path lib = Archive.unpack(folder).resolve("lib");
    move(lib, "bridges-{api,bindings,data,eigen,kernels,serving}-*", "mods");
    move(lib, "openblas-*", "natives");
    compiled =
        Outcome.of(
            Commands.in(
                folder,
                Commands.jdkTool("javac"),
                "-Xlint:all",
                "--module-path=mods",
                "-d",
                "mods/app",
                write("module-info.java", "module app { requires dev.spectralbridges; }"),
                write("Main.java", PROGRAM),
                write("LargeCopy.java", LARGE_COPY)));
  }

  private static void move(Path lib, String glob, String name) throws Exception {
    Path target = Files.createDirectory(folder.resolve(name));
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, glob)) {
      for (Path jar : jars) {
        Files.move(jar, target.resolve(jar.getFileName()));
      }
    }
  }

  private static Path write(String name, String source) throws Exception {
    return Files.writeString(folder.resolve(name), source);
  }

  private static Outcome java(String main, String... flags) throws Exception {
    ProcessBuilder builder = Commands.in(folder, Commands.jdkTool("java"));
    builder.command().addAll(List.of(flags));
    builder.command().add("--enable-native-access=dev.spectralbridges.bindings");
    builder.command().add("--module=app/app." + main);
    return Outcome.of(builder);
  }

  @Test
  void theCompilerHasNoWarning() {
    assertEquals(new Outcome(0, "", ""), compiled);
  }

  @Test
  void allOfTheModulePathResolvesWithOpenBlasOnTheClassPath() throws Exception {
    Outcome outcome =
        java(
                "Main",
                "--module-path=mods",
                "--add-modules=ALL-MODULE-PATH,jdk.incubator.vector",
                "-Dspectralbridges.solver=lapacke",
                "--class-path=natives/*")
            .assertSucceeded();
    assertTrue(outcome.out().startsWith("vector-"), outcome.out());
    // A fit without OpenBLAS would log a line.
    assertEquals(
        List.of(), outcome.err().lines().filter(line -> !line.contains("incubator")).toList());
  }

  @Test
  void aCopyOf128MegabytesIsLimitedByNeitherTheHeapNorDirectMemory() throws Exception {
    Outcome outcome =
        java("LargeCopy", "--module-path=mods", "-Xmx32m", "-XX:MaxDirectMemorySize=1m");
    assertEquals("32768", outcome.assertSucceeded().out().strip());
  }
}
