package dev.spectralbridges.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.HashingTF;
import org.apache.spark.ml.feature.OneHotEncoder;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default fit, and the Params that go with it. */
final class DefaultFitTest extends LocalSpark {

  /** Blobs 20 apart on a line, whose sizes fall, row after row. */
  private static double[][] blobs(int... sizes) {
    Random random = new Random(1);
    return IntStream.range(0, sizes.length)
        .boxed()
        .flatMap(
            blob ->
                Stream.generate(
                        () ->
                            new double[] {
                              random.nextGaussian(20.0 * blob, 1), random.nextGaussian()
                            })
                    .limit(sizes[blob]))
        .toArray(double[][]::new);
  }

  private static int jobs(Runnable work) throws TimeoutException {
    String group = UUID.randomUUID().toString();
    spark.sparkContext().setJobGroup(group, "", false);
    try {
      work.run();
    } finally {
      spark.sparkContext().clearJobGroup();
    }
    spark.sparkContext().listenerBus().waitUntilEmpty();
    return spark.sparkContext().statusTracker().getJobIdsForGroup(group).length;
  }

  @ParameterizedTest
  @ValueSource(strings = {"id < 40", "id >= 1999960", "id % 50000 = 7"})
  void findsARareGroupInAnyPartitionInFourPasses(String rare) throws TimeoutException {
    Dataset<Row> frame =
        spark
            .range(0, 2_000_000, 1, 5)
            .selectExpr(
                "array(randn(1) + if(" + rare + ", 90, 0), randn(2), randn(3)) as features",
                rare + " as rare");
    SpectralBridgesModel[] model = new SpectralBridgesModel[1];
    assertEquals(4, jobs(() -> model[0] = new SpectralBridgesEstimator().fit(frame)));
    assertEquals(
        List.of(RowFactory.create(false, 0, 1_999_960L), RowFactory.create(true, 1, 40L)),
        model[0]
            .transform(frame)
            .groupBy("rare", "prediction")
            .count()
            .orderBy("rare")
            .collectAsList());
  }

  @Test
  void givesTheAnswersOfTheLocalFitWhenTheSampleHoldsEveryRow() {
    double[][] rows = Frames.rings(3000);
    SpectralBridgesModel model =
        new SpectralBridgesEstimator()
            .setK(4)
            .setSeed(3)
            .setNoise(true)
            .fit(Frames.of(spark, rows, 1, 2000));
    BridgeFit local = SpectralBridges.builder().clusters(4).seed(3).noise(true).build().fit(rows);
    assertArrayEquals(local.labels(), Frames.labels(model, rows));
    assertEquals(local.trust(), model.trust());
    assertEquals(local.notices(), model.notices());
  }

  @Test
  void rowsThatDifferLittleFromTheSampleStillGetTheirCluster() {
    double[][] rows = new double[9000][];
    Arrays.setAll(rows, i -> new double[] {i % 2 * 100 + (i == 18 ? 1e-3 : 0), 1});
    int[] labels =
        Frames.labels(
            new SpectralBridgesEstimator()
                .setK(3)
                .setSampleSize(100)
                .fit(Frames.of(spark, rows, 4000)),
            rows);
    assertEquals(List.of(0, 1, 2), List.of(labels[1], labels[0], labels[18]));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void choosesKMarksNoiseAndAddsLevels(boolean bridgesAlone, @TempDir Path folder)
      throws IOException, TimeoutException {
    double[][] rows = blobs(4000, 3000, 2000);
    rows[0] = new double[] {10, 9};
    Dataset<Row> frame = Frames.of(spark, rows, 3000);
    SpectralBridgesEstimator estimator =
        new SpectralBridgesEstimator()
            .setChooseK(true)
            .setNoise(true)
            .setLevels(true)
            .setSampleSize(bridgesAlone ? 9000 : 3000);
    if (bridgesAlone) {
      estimator.setTessellations(4).setMaxIter(2);
    }
    SpectralBridgesModel[] fitted = new SpectralBridgesModel[1];
    int jobs = jobs(() -> fitted[0] = estimator.fit(frame));
    assertTrue(bridgesAlone || jobs <= 6, jobs + " passes");
    fitted[0].save(folder + "/model");
    SpectralBridgesModel model = SpectralBridgesModel.load(folder + "/model");
    assertEquals(3, model.clusters());
    assertEquals(bridgesAlone, Double.isNaN(model.trust()));
    assertEquals(fitted[0].testimony(), model.testimony());
    assertTrue(model.notices().toString().contains("k = 3"));
    Dataset<Row> output = model.transform(frame);
    assertEquals(
        model.transformSchema(frame.schema()).simpleString(), output.schema().simpleString());
    List<Row> results = output.select("prediction", "levels").collectAsList();
    assertEquals(
        List.of(-1, 0, 1, 2),
        Stream.of(0, 1, 4001, 7001).map(row -> results.get(row).getInt(0)).toList());
    assertEquals(model.toBridgeModel().levels(), results.get(1).getList(1).size());
    assertTrue(model.toBridgeModel().levels() > 1);
  }

  @Test
  void keepsTheNumbersOfAnEarlierModel(@TempDir Path folder) throws IOException {
    new SpectralBridgesEstimator()
        .setK(3)
        .fit(Frames.of(spark, blobs(300, 200, 100)))
        .save(folder + "/old");
    double[][] rows = blobs(1000, 2000, 3000);
    SpectralBridgesEstimator estimator = new SpectralBridgesEstimator().setK(3).setSampleSize(1000);
    for (String path : List.of(folder + "/old", folder + "/old/data/model.bridges")) {
      int[] labels =
          Frames.labels(estimator.setPrevious(path).fit(Frames.of(spark, rows, 500)), rows);
      assertEquals(List.of(0, 1, 2), List.of(labels[0], labels[1000], labels[3000]));
    }
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> estimator.setPrevious(folder + "/none").fit(Frames.of(spark, rows)))
            .getMessage()
            .startsWith("previous: "));
  }

  @Test
  void anEncoderGetsEveryClusterAndNoColumnIsReplaced() {
    Dataset<Row> frame = Frames.of(spark, blobs(300, 200, 100));
    SpectralBridgesModel model = new SpectralBridgesEstimator().setK(3).fit(frame);
    Dataset<Row> first = model.transform(frame.limit(5));
    assertEquals(
        3,
        new OneHotEncoder()
            .setInputCol("prediction")
            .setOutputCol("hot")
            .setDropLast(false)
            .fit(first)
            .transform(first)
            .head()
            .<Vector>getAs("hot")
            .size());
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> model.transform(frame.withColumnRenamed("w", "PREDICTION")))
            .getMessage()
            .contains("'PREDICTION' already exists"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sparseRowsStaySparse(boolean bridgesAlone) throws TimeoutException {
    Dataset<Row> frame =
        new HashingTF()
            .setInputCol("words")
            .setOutputCol("features")
            .transform(
                spark
                    .range(0, 1000, 1, 2)
                    .selectExpr(
                        "id % 2 as topic",
                        "array(concat('t', id % 2), concat('w', id % 400)) as words"));
    try (Cache cache = new Cache(frame, "features", "")) {
      assertEquals(2000, Census.take(cache.raw(), "features", "").stored());
    }
    SpectralBridgesEstimator estimator =
        new SpectralBridgesEstimator().setPca(4).setSampleSize(600);
    if (bridgesAlone) {
      estimator.setPca(1).setTessellations(1).setCells(8).setMaxIter(2);
    }
    SpectralBridgesModel model = estimator.fit(frame);
    assertEquals(2, model.transform(frame).select("topic", "prediction").distinct().count());
    assertEquals(2, model.transform(frame).select("prediction").distinct().count());
    Vector row = frame.head().getAs("features");
    assertEquals(model.toBridgeModel().predict(row.toArray()), model.predict(row));
    assertEquals(
        0,
        jobs(
            () -> {
              String message =
                  assertThrows(
                          IllegalArgumentException.class,
                          () -> estimator.setPca(100_000).fit(frame))
                      .getMessage();
              assertTrue(
                  message.contains("can be used") && message.contains("spark.driver.memory"),
                  message);
            }));
  }
}
