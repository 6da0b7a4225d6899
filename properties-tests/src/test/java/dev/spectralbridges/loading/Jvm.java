package dev.spectralbridges.loading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs {@link Service} in a JVM of its own, since a process loads its libraries only once. */
final class Jvm {
  static final Path HOME = Path.of(System.getProperty("java.home"));

  final List<String> launcher = new ArrayList<>(List.of(HOME.resolve("bin/java").toString()));
  final List<String> flags = new ArrayList<>(List.of("--enable-native-access=ALL-UNNAMED"));
  final Map<String, String> environment = new HashMap<>();
  final List<String> classPath =
      new ArrayList<>(
          Arrays.asList(System.getProperty("java.class.path").split(File.pathSeparator, -1)));

  Jvm with(String flag) {
    flags.add(flag);
    return this;
  }

  Jvm withoutOpenBlas() {
    classPath.removeIf(entry -> new File(entry).getName().startsWith("openblas-"));
    return this;
  }

  /** Returns all that the process prints. A log record is one line that starts with "log". */
  List<String> run(String... steps) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(launcher);
    // The steps' problems are so small that they would stay in Java. A later flag overrides this.
    command.add("-Dspectralbridges.solver=lapacke");
    command.addAll(flags);
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-Dspectralbridges.kernel=scalar",
            "-Djava.util.logging.SimpleFormatter.format=log %5$s%n",
            "-cp",
            String.join(File.pathSeparator, classPath),
            Service.class.getName()));
    command.addAll(List.of(steps));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    List<String> lines = process.inputReader().lines().toList();
    assertEquals(0, process.waitFor(), lines.toString());
    return lines.stream().filter(line -> !line.startsWith("Picked up ")).toList();
  }

  /** Returns a file that .ci/run installs, or skips the test. */
  static Path installed(Path file) {
    assumeTrue(Files.exists(file), () -> file + " is not installed; .ci/run installs it");
    return file;
  }

  static String debianLibrary(String name) {
    return installed(Path.of("/usr/lib/x86_64-linux-gnu", name)).toString();
  }
}
