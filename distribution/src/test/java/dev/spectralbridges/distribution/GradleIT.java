package dev.spectralbridges.distribution;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Gradle build of docs/install.md, on this build's jars. */
class GradleIT {
  private static final Path ROOT = Path.of(System.getProperty("bridges.root"));
  private static final String VERSION = System.getProperty("bridges.version");

  @Test
  void theSnippetFitsWithOpenBlasAndReadsBrotli(@TempDir Path folder) throws Exception {
    String tools = System.getenv("BRIDGES_TOOLS");
    assumeTrue(tools != null, "BRIDGES_TOOLS names no environment with gradle");
    Path repository = repository(folder);
    Path project = Files.createDirectory(folder.resolve("app"));
    Files.writeString(project.resolve("settings.gradle"), "");
    Files.writeString(
        project.resolve("build.gradle"),
        Files.readString(ROOT.resolve("docs/install.md"))
            .replaceFirst("(?s).*?```groovy\\n(.*?)```.*", "$1"));
    Files.writeString(
        Files.createDirectories(project.resolve("src/main/java")).resolve("Main.java"),
        """
        class Main {
          void main(String[] args) throws Exception {
            System.setProperty("spectralbridges.solver", "lapacke");
            try (var file = dev.spectralbridges.io.DataFile.reader().read(java.nio.file.Path.of(args[0]))) {
              var fit = dev.spectralbridges.SpectralBridges.builder().clusters(2).tessellations(1).build().fit(file.matrix());
              IO.println(fit.solver() + " " + fit.kernel());
            }
          }
        }
        """);
    ProcessBuilder gradle =
        Commands.in(
            project,
            tools + "/bin/gradle",
            "--no-daemon",
            "-q",
            "-g",
            folder.resolve("home").toString(),
            "-Dmaven.repo.local=" + repository,
            "run",
            "--args='" + ROOT.resolve("distribution/src/test/resources/brotli.parquet") + "'");
    gradle.environment().put("JAVA_HOME", Commands.JDK.toString());
    Outcome outcome = Outcome.of(gradle).assertSucceeded();
    assertTrue(outcome.out().contains("lapacke vector-"), outcome.toString());
  }

  /** Makes a local repository with what {@code mvn install} would put there. */
  private static Path repository(Path folder) throws IOException {
    Path repository = folder.resolve("repository");
    Path group = repository.resolve("dev/spectralbridges");
    Path lib = Archive.unpack(folder).resolve("lib");
    for (String name :
        List.of("parent", "bindings", "serving", "data", "kernels", "eigen", "api", "io")) {
      String file = "bridges-" + name + "-" + VERSION;
      Path place = Files.createDirectories(group.resolve("bridges-" + name).resolve(VERSION));
      Path module =
          name.equals("parent")
              ? ROOT
              : ROOT.resolve(name.equals("bindings") ? name : "modules/" + name);
      Files.copy(module.resolve("pom.xml"), place.resolve(file + ".pom"));
      if (!name.equals("parent")) {
        Files.copy(lib.resolve(file + ".jar"), place.resolve(file + ".jar"));
      }
    }
    return repository;
  }
}
