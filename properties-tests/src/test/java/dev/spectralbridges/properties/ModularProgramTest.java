package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Expect.contains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's module, in JVMs of its own, with only what bridges-api brings. */
class ModularProgramTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";
  private static final String OURS =
      ".*(bindings|serving|data|kernels|eigen|api)[/\\\\]target.*|.*bridges-(bindings|serving|data|kernels|eigen|api)-.*";
  private static final String ALL = OURS + "|.*openblas-.*";

  @TempDir private static Path folder;

  @BeforeAll
  static void compileAndSaveAModel() throws Exception {
    Path descriptor =
        Files.writeString(
            folder.resolve("module-info.java"), "module app { requires dev.spectralbridges; }");
    Path source =
        Files.writeString(
            folder.resolve("Main.java"),
            """
            package app;
            import dev.spectralbridges.*;
            import dev.spectralbridges.data.Matrix;
            public class Main {
              public static void main(String[] args) throws Exception {
                java.nio.file.Path path = java.nio.file.Path.of(args[0]);
                double[][] rows = new double[300][];
                java.util.Arrays.setAll(rows, i -> new double[] {i < 200 ? 0 : 50, Math.sin(i)});
                try (Matrix points = Matrix.copyOf(rows)) {
                  BridgeFit fit = SpectralBridges.builder().clusters(2).seed(1).build().fit(points);
                  fit.model().save(path);
                  System.out.println("fitted on " + fit.kernel());
                } catch (IllegalStateException e) {
                  System.out.println(e.getMessage());
                }
                System.out.println("predicted " + BridgeModel.load(path).predict(rows[299]));
              }
            }
            """);
    String[] arguments = {
      "-p",
      path(OURS),
      "-d",
      folder.resolve("app").toString(),
      descriptor.toString(),
      source.toString()
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
    contains(finish(start(ALL)), "fitted");
  }

  private static String path(String pattern) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.matches(pattern))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static Process start(String modules, String... flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.add("-Dspectralbridges.solver=lapacke"); // So small a fit would not load OpenBLAS.
    command.add("--enable-native-access=dev.spectralbridges.bindings");
    command.addAll(List.of("-p", path(modules) + File.pathSeparator + folder.resolve("app")));
    command.addAll(List.of("-m", "app/app.Main", folder.resolve("model").toString()));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  private static String finish(Process process) throws InterruptedException {
    String output = process.inputReader().lines().collect(Collectors.joining("\n"));
    assertEquals(0, process.waitFor(), output);
    contains(output, "predicted 1");
    return output;
  }

  @Test
  void withTheVectorModuleTheLibraryPrintsNothing() throws Exception {
    List<String> lines =
        finish(start(ALL, VECTORS))
            .lines()
            .filter(line -> !line.contains("incubator modules"))
            .toList();
    assertEquals(2, lines.size(), lines.toString());
    contains(lines.getFirst(), "fitted on vector-");
  }

  @Test
  void theScalarKernelServesAndSaysWhy() throws Exception {
    String without = finish(start(ALL));
    contains(without, "fitted on scalar");
    contains(without, "without --add-modules jdk.incubator.vector");
    contains(finish(start(ALL, VECTORS, "-XX:TieredStopAtLevel=1")), "C2 compiler is switched off");
  }

  @Test
  void withoutOpenBlasTheJavaSolverFits() throws Exception {
    String output = finish(start(OURS));
    contains(output, "fitted on");
    contains(output, "Using the slower Java solver: the jar org.bytedeco:openblas");
  }

  @Test
  void aNamedLibraryThatCannotLoadIsAnErrorAndPredictingWorks() throws Exception {
    contains(
        finish(start(ALL, "-Dspectralbridges.openblas=" + folder.resolve("Main.txt"))),
        "leave the property out");
  }

  @Test
  void severalProcessesMayUnpackAtOnce(@TempDir Path natives) throws Exception {
    List<Process> processes = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      processes.add(start(ALL, "-Dspectralbridges.native.dir=" + natives));
    }
    for (Process process : processes) {
      contains(finish(process), "fitted");
    }
    try (Stream<Path> files = Files.walk(natives)) {
      List<String> names = files.map(file -> file.getFileName().toString()).toList();
      assertEquals(1, names.stream().filter(name -> name.startsWith("libopenblas")).count());
      assertEquals(0, names.stream().filter(name -> name.startsWith("partial")).count());
    }
  }
}
