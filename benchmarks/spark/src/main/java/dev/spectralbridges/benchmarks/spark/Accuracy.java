package dev.spectralbridges.benchmarks.spark;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.spark.SpectralBridgesEstimator;
import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The default fit on Spark beside the local one. */
@Command(name = "accuracy", description = "Mean ARI on Spark and in one JVM.")
final class Accuracy implements Callable<Integer> {
  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  private record Scores(double spark, double local) {}

  @Override
  public Integer call() throws IOException {
    List<Path> shapes;
    try (Stream<Path> files = Files.list(data.resolve("shapes"))) {
      shapes = files.sorted().toList();
    }
    SparkSession spark = Main.session("local[2]").getOrCreate();
    Scores[] onShapes = new Scores[shapes.size()];
    for (int i = 0; i < onShapes.length; i++) {
      try (Matrix points = Tables.readMatrix(shapes.get(i), "label")) {
        onShapes[i] = score(spark, points, Tables.readClasses(shapes.get(i), "label"), 0);
      }
    }
    System.out.println("| Data | Spark | Local |\n|---|---|---|");
    print("Shapes", onShapes);
    int[] digits = Tables.readClasses(data.resolve("real/mnist-sample-labels.npy"), null);
    try (Matrix points = Tables.readMatrix(data.resolve("real/mnist-pca32.npy"))) {
      print(
          "mnist-pca32",
          IntStream.range(0, 5)
              .mapToObj(seed -> score(spark, points, digits, seed))
              .toArray(Scores[]::new));
    }
    spark.stop();
    return 0;
  }

  /** The sample is held to three quarters of the rows, or both fits would start alike. */
  private static Scores score(SparkSession spark, Matrix points, int[] classes, int seed) {
    int k = Arrays.stream(classes).max().orElseThrow() + 1;
    List<Row> rows =
        IntStream.range(0, points.rows())
            .mapToObj(row -> RowFactory.create(Vectors.dense(points.row(row))))
            .toList();
    Dataset<Row> frame =
        spark.createDataFrame(
            JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, 2),
            new StructType().add("features", SQLDataTypes.VectorType()));
    SpectralBridgesEstimator estimator =
        new SpectralBridgesEstimator()
            .setK(k)
            .setSeed(seed)
            .setSampleSize(Math.max(100, 3 * points.rows() / 4));
    int[] remote = estimator.fit(frame).toBridgeModel().predict(points);
    int[] local = SpectralBridges.builder().clusters(k).seed(seed).build().fit(points).labels();
    return new Scores(
        Agreement.between(classes, remote).adjustedRandIndex(),
        Agreement.between(classes, local).adjustedRandIndex());
  }

  private static void print(String name, Scores[] scores) {
    System.out.printf(
        "| %s | %.3f | %.3f |%n",
        name,
        Arrays.stream(scores).mapToDouble(Scores::spark).average().orElseThrow(),
        Arrays.stream(scores).mapToDouble(Scores::local).average().orElseThrow());
  }
}
