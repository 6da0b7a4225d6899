package dev.spectralbridges.spark.serving;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.spectralbridges.serving.Predictor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Two executor JVMs on Java 17, which have no jar of ours but the two for serving; driven by
 * PySpark.
 */
class Java17Test {
  private static String jar(Class<?> member, Path target) throws Exception {
    Path classes = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isRegularFile(classes)) {
      return classes.toString();
    }
    assertEquals(
        0,
        java.util.spi.ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "cf", target.toString(), "-C", classes.toString(), "."));
    return target.toString();
  }

  @Test
  @Timeout(600)
  void pySparkSavesLoadsAndLabels(@TempDir Path folder) throws Exception {
    String tools = System.getenv("BRIDGES_TOOLS");
    assumeTrue(tools != null, "BRIDGES_TOOLS names no environment with pyspark");
    String own = jar(BridgesTransformer.class, folder.resolve("spark-serving.jar"));
    ProcessBuilder submit =
        new ProcessBuilder(
                tools + "/bin/spark-submit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.log.level=ERROR",
                "--jars",
                own + "," + jar(Predictor.class, folder.resolve("serving.jar")),
                "--py-files",
                own,
                Path.of("src/test/resources/use.py").toAbsolutePath().toString(),
                Fixture.save(folder),
                folder.resolve("pipeline").toString())
            .directory(folder.toFile())
            .redirectErrorStream(true);
    submit.environment().remove("SPARK_HOME");
    submit.environment().put("JAVA_HOME", Fixture.java17());
    submit.environment().put("PYSPARK_PYTHON", tools + "/bin/python");
    submit.environment().put("PYSPARK_DRIVER_PYTHON", tools + "/bin/python");
    Process process = submit.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
    assertEquals(
        List.of("row 0 None", "row 1 middle", "sql 1", "java 17"),
        output.lines().filter(line -> line.matches("(row|sql|java) .*")).toList(),
        output);
  }
}
