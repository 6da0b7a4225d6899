package dev.spectralbridges.benchmarks.spark;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.spark.SpectralBridgesEstimator;
import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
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

  @Option(names = "--share", description = "The share of the rows in the sample (default: 0.75).")
  private double share = 0.75;

  @Option(names = "--seeds", description = "The runs on each real set (default: 5).")
  private int seeds = 5;

  private record Scores(double spark, double local, double localOnShare) {}

  @Override
  public Integer call() throws IOException {
    List<Path> shapes;
    try (Stream<Path> files = Files.walk(data, 2, FileVisitOption.FOLLOW_LINKS)) {
      shapes =
          files
              .filter(file -> data.relativize(file).toString().matches("shapes[^/]*/.*\\.csv"))
              .sorted()
              .toList();
    }
    SparkSession spark = Main.session("local[2]").getOrCreate();
    Scores[] onShapes = new Scores[shapes.size()];
    for (int i = 0; i < onShapes.length; i++) {
      try (Matrix points = Tables.readMatrix(shapes.get(i), "label")) {
        onShapes[i] = score(spark, points, Tables.readClasses(shapes.get(i), "label"), 0);
      }
    }
    System.out.println(
        "| Data | Spark | Local | Spark less local | Local, on as many rows as the sample |\n"
            + "|---|---|---|---|---|");
    print(onShapes.length + " sets of shapes", onShapes);
    onRealData(spark, "real/mnist-pca32.npy", "real/mnist-sample-labels.npy");
    onRealData(spark, "text/banking77.npy", "text/banking77-labels.npy");
    spark.stop();
    return 0;
  }

  private void onRealData(SparkSession spark, String rows, String labels) throws IOException {
    int[] classes = Tables.readClasses(data.resolve(labels), null);
    try (Matrix points = Tables.readMatrix(data.resolve(rows))) {
      print(
          rows,
          IntStream.range(0, seeds)
              .mapToObj(seed -> score(spark, points, classes, seed))
              .toArray(Scores[]::new));
    }
  }

  /** The sample is held to a share of the rows, or both fits would be the same. */
  private Scores score(SparkSession spark, Matrix points, int[] classes, int seed) {
    int k = Arrays.stream(classes).max().orElseThrow() + 1;
    List<Row> rows =
        IntStream.range(0, points.rows())
            .mapToObj(row -> RowFactory.create(Vectors.dense(points.row(row))))
            .toList();
    Dataset<Row> frame =
        spark.createDataFrame(
            JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, 2),
            new StructType().add("features", SQLDataTypes.VectorType()));
    int size = Math.max(100, (int) (share * points.rows()));
    BridgeModel remote =
        new SpectralBridgesEstimator()
            .setK(k)
            .setSeed(seed)
            .setSampleSize(size)
            .fit(frame)
            .toBridgeModel();
    SpectralBridges local = SpectralBridges.builder().clusters(k).seed(seed).build();
    List<Integer> order = new ArrayList<>(IntStream.range(0, points.rows()).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    double[][] some = order.stream().limit(size).map(points::row).toArray(double[][]::new);
    return new Scores(
        Agreement.between(classes, remote.predict(points)).adjustedRandIndex(),
        Agreement.between(classes, local.fit(points).labels()).adjustedRandIndex(),
        Agreement.between(classes, local.fit(some).model().predict(points)).adjustedRandIndex());
  }

  private static void print(String name, Scores[] scores) {
    double gap = mean(scores, each -> each.spark - each.local);
    double variance = mean(scores, each -> Math.pow(each.spark - each.local - gap, 2));
    System.out.printf(
        "| %s | %.3f | %.3f | %+.3f ± %.3f | %.3f |%n",
        name,
        mean(scores, Scores::spark),
        mean(scores, Scores::local),
        gap,
        Math.sqrt(variance / (scores.length - 1)),
        mean(scores, Scores::localOnShare));
  }

  private static double mean(Scores[] scores, ToDoubleFunction<Scores> value) {
    return Arrays.stream(scores).mapToDouble(value).average().orElseThrow();
  }
}
