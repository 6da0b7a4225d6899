package dev.spectralbridges.benchmarks.regression;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.benchmarks.Build;
import dev.spectralbridges.benchmarks.jmh.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.CompilerHints;

/** A new JVM that runs one benchmark of one build, an iteration at a time. */
final class Fork implements AutoCloseable {
  /** The cost of one operation. */
  record Cost(double microseconds, double bytes) {}

  /** The build lacks an internal class or method that the benchmark calls. */
  static final class UnlinkedException extends IOException {
    private static final long serialVersionUID = 1;

    UnlinkedException(String message) {
      super(message);
    }
  }

  /**
   * A build, with a folder of its own.
   *
   * @param flags for each of its JVMs
   */
  record Side(Build build, Path folder, List<String> flags) {
    long fixtures() throws IOException {
      try (Stream<Path> files = Files.list(folder)) {
        return files.filter(file -> !file.endsWith(ERRORS)).count();
      }
    }
  }

  private static final String ERRORS = "errors";

  private final String title;
  private final Path errors;
  private final Process process;

  Fork(Side side, Workload workload) throws IOException {
    title = workload.name() + " on " + side.build().name();
    errors = side.folder().resolve(ERRORS);
    List<String> flags = new ArrayList<>(side.flags());
    flags.addAll(workload.flags());
    flags.add("-Djmh.ignoreLock=true");
    flags.add("-D" + Fixtures.FOLDER + "=" + side.folder());
    // The flags that JMH gives its own forks, for its blackholes and its loops.
    CompilerHints.addCompilerHints(flags);
    process =
        side.build()
            .java(flags, Turns.class, List.of(workload.method()))
            .redirectError(errors.toFile())
            .start();
  }

  /** Waits until the JVM is warm, or for a cold benchmark until it has started. */
  void awaitReady() throws IOException, InterruptedException {
    while (!line().equals("ready")) {
      // A flag of the user's may make the JVM print.
    }
  }

  Cost turn() throws IOException, InterruptedException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
    String line = line();
    while (!line.matches("[\\d.E-]+ [\\d.E-]+")) {
      line = line();
    }
    String[] fields = line.split(" ", -1);
    return new Cost(Double.parseDouble(fields[0]), Double.parseDouble(fields[1]));
  }

  private String line() throws IOException, InterruptedException {
    String line = process.inputReader(UTF_8).readLine();
    if (line != null) {
      return line;
    }
    boolean unlinked = process.waitFor() == Turns.UNLINKED;
    String message =
        Files.readAllLines(errors).stream()
            .filter(error -> !error.startsWith("WARNING: Using incubator"))
            .collect(Collectors.joining("\n", title + " failed: ", ""));
    throw unlinked ? new UnlinkedException(message) : new IOException(message);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
