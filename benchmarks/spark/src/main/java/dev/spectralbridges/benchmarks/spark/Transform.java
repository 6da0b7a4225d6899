package dev.spectralbridges.benchmarks.spark;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.spark.serving.BridgesTransformer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Labelling cached rows with a saved default model, beside MLlib's k-means with ten centres. */
@Command(name = "transform", description = "BridgesTransformer against MLlib's KMeansModel.")
final class Transform implements Callable<Integer> {
  private static final int RUNS = 4;

  @Option(names = "--rows", description = "Default: 10000000.")
  private long rows = 10_000_000;

  @Option(
      names = "--spread",
      description = "Of the blobs' centres, in their deviations. Default: 3.")
  private double spread = 3;

  @Override
  public Integer call() throws IOException {
    SparkSession spark =
        Main.session("local-cluster[2,1,4096]")
            .config("spark.executor.memory", "4g")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .getOrCreate();
    Dataset<Row> sample = Speed.generate(spark, 20_000, spread);
    Path file = Files.createTempFile("bridges", ".model");
    SpectralBridges.builder()
        .clusters(10)
        .build()
        .fit(
            sample.collectAsList().stream()
                .map(row -> row.<Vector>getAs(0).toArray())
                .toArray(double[][]::new))
        .model()
        .save(file);
    List<Transformer> both =
        List.of(BridgesTransformer.of(file.toString()), new KMeans().setK(10).fit(sample));
    Files.delete(file);
    Dataset<Row> data = Speed.generate(spark, rows, spread).cache();
    double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int run = 0; run < 2 * RUNS; run++) {
      Dataset<Row> labelled = both.get(run % 2).transform(data);
      least[run % 2] =
          Math.min(
              least[run % 2], Speed.seconds(() -> labelled.selectExpr("sum(prediction)").first()));
    }
    System.out.printf(
        "Ours %.2f s; MLlib %.2f s; ours takes %.2f times as long.%n",
        least[0], least[1], least[0] / least[1]);
    spark.stop();
    return 0;
  }
}
