package dev.spectralbridges.benchmarks;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A build of the library under today's benchmarks, so that two builds always get the same work.
 *
 * @param name what messages call it
 */
public record Build(String name, String classPath) {
  /** Returns the build that is running. */
  public static Build current() {
    return new Build("the working tree", System.getProperty("java.class.path"));
  }

  /** Builds a git revision under {@code target/builds}, where it stays for the next run. */
  public static Build of(String revision) throws IOException, InterruptedException {
    Process git =
        new ProcessBuilder(
                "git", "rev-parse", "-q", "--verify", "--end-of-options", revision + "^{commit}")
            .redirectError(Redirect.INHERIT)
            .start();
    String commit = git.inputReader().readLine();
    if (git.waitFor() != 0) {
      throw new IllegalArgumentException("--against " + revision + ": git knows no such commit");
    }
    Path root = Path.of("target", "builds", commit).toAbsolutePath();
    // Maven writes this last, so it also tells that the build is whole.
    Path libraries = root.resolve("benchmarks/target/quick/class-path");
    if (!Files.exists(libraries)) {
      System.err.println("Building " + revision);
      Files.createDirectories(root);
      Path tar = root.resolve("sources.tar");
      run(Path.of("."), "git", "archive", "-o", tar.toString(), commit);
      run(root, "tar", "-xf", tar.toString());
      run(root, "mvn", "-B", "-Dquick", "-Dmaven.test.skip", "-pl", "benchmarks", "-am", "package");
    }
    String benchmarks = Build.class.getProtectionDomain().getCodeSource().getLocation().toString();
    return new Build(
        revision,
        Path.of(URI.create(benchmarks)) + File.pathSeparator + Files.readString(libraries).strip());
  }

  private static void run(Path folder, String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    List<String> output = process.inputReader().lines().toList();
    if (process.waitFor() != 0) {
      output.forEach(System.err::println);
      throw new IOException("`%s` failed in %s".formatted(String.join(" ", command), folder));
    }
  }

  /** Prepares a JVM on this build, with the flags of the running one and some more. */
  public ProcessBuilder java(List<String> flags, Class<?> main, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(flags);
    command.addAll(List.of("-cp", classPath, main.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command);
  }
}
