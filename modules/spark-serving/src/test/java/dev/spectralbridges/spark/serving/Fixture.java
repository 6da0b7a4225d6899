package dev.spectralbridges.spark.serving;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.sql.SparkSession;

/** A model of three blobs in the columns x and y, and sessions on loopback. */
final class Fixture {
  private Fixture() {}

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.log.level", "OFF")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .config("spark.sql.shuffle.partitions", 2);
  }

  /** The blobs lie at x = 0, 20 and 40, which is also the order of their sizes. */
  static String save(Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[600][];
    Arrays.setAll(
        rows,
        at ->
            new double[] {
              (at < 300 ? 0 : at < 500 ? 20 : 40) + random.nextGaussian(), random.nextGaussian()
            });
    try (Matrix points = Matrix.copyOf(rows)) {
      SpectralBridges.builder()
          .noise(true)
          .levels(true)
          .build()
          .fit(points.withColumnNames(List.of("x", "y")))
          .model()
          .withName(1, "middle")
          .save(folder.resolve("model"));
    }
    return folder.resolve("model").toString();
  }

  static String java17() {
    String home = System.getenv("JAVA17_HOME");
    assumeTrue(home != null, "JAVA17_HOME names no JDK 17");
    return home;
  }
}
