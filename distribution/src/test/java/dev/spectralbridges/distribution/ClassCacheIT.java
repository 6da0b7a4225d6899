package dev.spectralbridges.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Short runs from an archive that has a class cache, in surroundings that it was not made in. */
@DisabledOnOs(OS.WINDOWS)
class ClassCacheIT {
  @TempDir private static Path installs;
  private static Path home;

  @TempDir private Path work;

  @BeforeAll
  static void makeTheCacheDespiteAFlagThatForbidsIt() throws Exception {
    home = Archive.unpack(installs);
    ProcessBuilder builder = Commands.in(installs, home.resolve("scripts/make-cache"));
    builder.environment().put("JAVA_TOOL_OPTIONS", "-Xshare:auto");
    Outcome.of(builder).assertSucceeded();
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA_TOOL_OPTIONS, -Xshare:auto",
    "JAVA_TOOL_OPTIONS, -Xmx200m -Xshare:off",
    "JAVA_TOOL_OPTIONS, -XX:SharedArchiveFile=own.jsa",
    "JAVA_TOOL_OPTIONS, -XX:SharedClassListFile=classes",
    "JAVA_TOOL_OPTIONS, -XX:DumpLoadedClassList=classes",
    "JAVA_TOOL_OPTIONS, -XX:AOTMode=record -XX:AOTConfiguration=own.conf",
    "JAVA_TOOL_OPTIONS, -XX:VMOptionsFile=options",
    "JAVA_TOOL_OPTIONS, -XX:Flags=flags",
    "JDK_JAVA_OPTIONS, -Xshare:auto",
    "JDK_JAVA_OPTIONS, @options",
    "_JAVA_OPTIONS, -Xshare:auto"
  })
  void startsWithOtherFlagsForClassSharing(String variable, String flags) throws Exception {
    Files.writeString(work.resolve("options"), "-Xshare:auto\n");
    Files.writeString(work.resolve("flags"), "SharedArchiveFile=own.jsa\n");
    ProcessBuilder builder = Commands.in(work, home.resolve("bridges"), "--version");
    builder.environment().put(variable, flags);
    String out = Outcome.of(builder).assertSucceeded().out();
    assertTrue(out.startsWith("bridges " + System.getProperty("bridges.version")), out);
  }

  @Test
  void servesBesideFlagsThatHaveNoBearingOnIt() throws Exception {
    ProcessBuilder builder = Commands.in(work, home.resolve("bridges"), "--version");
    builder.environment().put("_JAVA_OPTIONS", "-Xmx200m -Xlog:class+load:file=loaded");
    Outcome.of(builder).assertSucceeded();
    assertTrue(
        Files.readString(work.resolve("loaded"))
            .contains("dev.spectralbridges.cli.Main source: shared objects file"),
        "the command's classes did not come from the cache");
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, architectures = "amd64")
  void givesTheSameClustersOnAProcessorWithoutAvx() throws Exception {
    assumeTrue(
        Outcome.of(Commands.in(work, "sh", "-c", "command -v qemu-x86_64")).status() == 0,
        "qemu-x86_64 is not on PATH; Debian has it in qemu-user");
    Path emulated = work.resolve("emulated");
    // A kernel that OPENBLAS_CORETYPE forces is meant for the real processor, not the emulated one.
    Commands.writeScript(
        emulated.resolve("bin/java"),
        "ulimit -c 0; exec qemu-x86_64 -cpu Nehalem \"$JAVA_HOME/bin/java\""
            + " ${OPENBLAS_CORETYPE:+-Dspectralbridges.solver=java} \"$@\"");
    Files.copy(Commands.JDK.resolve("release"), emulated.resolve("release"));
    Files.copy(home.resolve("examples/shapes.csv"), work.resolve("shapes.csv"));
    ProcessBuilder builder =
        Commands.in(
            work, home.resolve("bridges"), "cluster", "shapes.csv", "-k", 4, "--ignore", "label");
    String expected = clusters(builder);
    builder.environment().put("BRIDGES_JAVA_HOME", emulated.toString());
    assertEquals(expected, clusters(builder));
  }

  /** Returns the first column of the output. */
  private static String clusters(ProcessBuilder builder) throws Exception {
    return Outcome.of(builder).assertSucceeded().out().replaceAll(",.*", "");
  }
}
