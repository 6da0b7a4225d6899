package dev.spectralbridges.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Two executor JVMs on loopback. They use Kryo, and are pointed at an OpenBLAS that does not exist.
 */
final class LostExecutorTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Timeout(600)
  void losingAnExecutorInMidFitChangesNoByte(boolean bridgesAlone)
      throws IOException, TimeoutException {
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    SparkSession spark =
        Frames.session("local-cluster[2,1,1024]")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config(
                "spark.executor.extraJavaOptions",
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dspectralbridges.openblas=missing")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.cores.max", 2)
            .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
            .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "300s")
            .config("spark.shuffle.io.maxRetries", 0)
            .config("spark.locality.wait", "100ms")
            .getOrCreate();
    try {

      Dataset<Row> frame = Frames.of(spark, Frames.rings(6000), 500, 2000, 2000, 3000, 5000);
      SpectralBridgesEstimator estimator =
          new SpectralBridgesEstimator().setK(3).setSampleSize(2000);
      if (bridgesAlone) {
        estimator.setTessellations(3).setMaxIter(4);
      } else {
        estimator.setNoise(true);
      }
      int fatalJob = bridgesAlone ? 4 : 2;
      byte[] undisturbed = bytes(estimator.fit(frame));
      spark.sparkContext().listenerBus().waitUntilEmpty();

      List<ProcessHandle> executors =
          ProcessHandle.current().children().filter(ProcessHandle::isAlive).toList();
      assertEquals(2, executors.size());
      AtomicInteger jobs = new AtomicInteger();
      AtomicInteger jobsAtLoss = new AtomicInteger();
      spark
          .sparkContext()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onJobStart(SparkListenerJobStart job) {
                  if (jobs.incrementAndGet() == fatalJob) {
                    executors.getFirst().destroyForcibly();
                  }
                }

                @Override
                public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
                  jobsAtLoss.compareAndSet(0, jobs.get());
                }
              });
      SpectralBridgesModel model = estimator.fit(frame);
      assertArrayEquals(undisturbed, bytes(model));
      spark.sparkContext().listenerBus().waitUntilEmpty();
      assertTrue(
          jobsAtLoss.get() >= fatalJob && jobsAtLoss.get() < jobs.get(),
          jobsAtLoss + " of " + jobs);
      assertEquals(
          3,
          model.transform(frame).collectAsList().stream()
              .map(row -> row.getInt(2))
              .filter(label -> label >= 0)
              .distinct()
              .count());
    } finally {
      spark.stop();
      ProcessHandle.current()
          .children()
          .forEach(
              executor -> {
                executor.destroyForcibly();
                executor.onExit().join();
              });
    }
  }

  private static byte[] bytes(SpectralBridgesModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.toBridgeModel().save(out);
    return out.toByteArray();
  }
}
