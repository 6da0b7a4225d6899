package dev.spectralbridges.benchmarks.spark;

import dev.spectralbridges.spark.SpectralBridgesEstimator;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The default fit and one tessellation beside MLlib's k-means on two executor JVMs, and the cost
 * model's check.
 */
@Command(
    name = "speed",
    description = "The default fit and one tessellation against MLlib's KMeans.")
final class Speed implements Callable<Integer> {
  private static final int COLUMNS = 16;
  private static final int CLUSTERS = 10;
  private static final int PARTITIONS = 8;

  @Option(names = "--rows", description = "Default: 10000000.")
  private long rows = 10_000_000;

  @Option(names = "--cells", description = "Default: 200.")
  private int cells = 200;

  @Option(names = "--iterations", description = "Default: 10.")
  private int iterations = 10;

  @Override
  public Integer call() throws TimeoutException {
    SparkSession spark =
        Main.session("local-cluster[2,1,6144]")
            .config("spark.executor.memory", "6g")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector")
            .getOrCreate();
    SpectralBridgesEstimator byDefault = new SpectralBridgesEstimator().setK(CLUSTERS);
    System.out.printf(
        "%d rows of %d doubles are %.0f MB; the driver's heap is %.0f MB.%n",
        rows,
        COLUMNS,
        8e-6 * COLUMNS * (double) rows,
        1e-6 * (double) Runtime.getRuntime().maxMemory());
    List<Long> sent = compare(spark, "The default", byDefault, new KMeans().setK(CLUSTERS));
    System.out.printf(
        "%d passes sent, in kB: %s%n",
        sent.size(), sent.stream().map(bytes -> bytes / 1000).toList());
    for (long size : new long[] {rows / 10, rows}) {
      System.out.printf(
          "Driver's live heap at %d rows: %+.0f MB%n",
          size, 1e-6 * heapGrowth(byDefault, generate(spark, size)));
    }
    // Random seeds are MLlib's fastest start.
    printCosts(
        compare(
            spark,
            "One tessellation",
            byDefault.setTessellations(1).setCells(cells).setMaxIter(iterations),
            new KMeans().setK(cells).setMaxIter(iterations).setTol(0).setInitMode("random")));
    spark.stop();
    return 0;
  }

  /**
   * Times both, after a fit of a fiftieth of the rows each, and returns the bytes that each of our
   * passes sent.
   */
  private List<Long> compare(
      SparkSession spark, String name, SpectralBridgesEstimator ours, KMeans theirs)
      throws TimeoutException {
    double cold = seconds(() -> ours.fit(generate(spark, rows / 50)));
    double theirCold = seconds(() -> theirs.fit(generate(spark, rows / 50)));
    Dataset<Row> data = generate(spark, rows);
    Traffic traffic = new Traffic();
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().addSparkListener(traffic);
    double ourSeconds = seconds(() -> ours.fit(data));
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().removeSparkListener(traffic);
    int[] theirIterations = {0};
    double theirSeconds = seconds(() -> theirIterations[0] = theirs.fit(data).summary().numIter());
    System.out.printf(
        "%n%s %.1f s; MLlib %.1f s for %d iterations; ratio %.1f. The small fits before took %.1f"
            + " and %.1f s.%n",
        name,
        ourSeconds,
        theirSeconds,
        theirIterations[0],
        theirSeconds / ourSeconds,
        cold,
        theirCold);
    return traffic.bytesOfJobs();
  }

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return 1e-9 * (double) (System.nanoTime() - start);
  }

  private void printCosts(List<Long> bytes) {
    System.out.println("| Cost | Model | Measured |\n|---|---|---|");
    System.out.printf("| Passes | %d | %d |%n", iterations + 5, bytes.size());
    String line = "| %s, kB | %.0f | %.0f |%n";
    System.out.printf(
        line, "The sample", 8e-3 * 50_000 * (COLUMNS + 1), 1e-3 * (double) bytes.get(1));
    System.out.printf(
        line,
        "A Lloyd pass",
        8e-3 * PARTITIONS * cells * (COLUMNS + 1),
        1e-3 * (double) bytes.get(2));
    System.out.printf(
        line,
        "The bridge pass",
        8e-3 * PARTITIONS * cells * cells,
        1e-3 * (double) bytes.get(bytes.size() - 2));
  }

  /** Returns how far the live heap rises, seen after a collection at the start of each pass. */
  private static double heapGrowth(SpectralBridgesEstimator estimator, Dataset<Row> data) {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    long before = memory.getHeapMemoryUsage().getUsed();
    AtomicLong most = new AtomicLong();
    SparkListener watcher =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            memory.gc();
            most.accumulateAndGet(memory.getHeapMemoryUsage().getUsed(), Math::max);
          }
        };
    data.sparkSession().sparkContext().addSparkListener(watcher);
    estimator.fit(data);
    data.sparkSession().sparkContext().removeSparkListener(watcher);
    return (double) (most.get() - before);
  }

  /** Gaussian blobs, each row drawn from its number. Both methods cache the rows themselves. */
  private static Dataset<Row> generate(SparkSession spark, long count) {
    return generate(spark, count, 3);
  }

  static Dataset<Row> generate(SparkSession spark, long count, double spread) {
    UDF1<Long, Vector> draw =
        id -> {
          SplittableRandom centre = new SplittableRandom(-1 - id % CLUSTERS);
          SplittableRandom noise = new SplittableRandom(id);
          double[] point = new double[COLUMNS];
          for (int j = 0; j < COLUMNS; j++) {
            point[j] = spread * centre.nextGaussian() + noise.nextGaussian();
          }
          return Vectors.dense(point);
        };
    return spark
        .range(0, count, 1, PARTITIONS)
        .select(
            functions
                .udf(draw, SQLDataTypes.VectorType())
                .apply(functions.col("id"))
                .as("features"));
  }
}
