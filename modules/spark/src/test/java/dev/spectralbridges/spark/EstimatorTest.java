package dev.spectralbridges.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.sampled.SampleFit;
import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.apache.spark.SparkException;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorSlicer;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class EstimatorTest extends LocalSpark {
  private static final double[][] ROWS = Frames.rings(3000);
  private static final int[] RINGS =
      IntStream.range(0, 3000).map(i -> Frames.ring(i, 3000)).toArray();

  private static SpectralBridgesEstimator quick() {
    return new SpectralBridgesEstimator().setK(3).setTessellations(1).setMaxIter(3).setCells(150);
  }

  /**
   * The sample holds every row, so both fits start from the same centres. Cells are few, because
   * rounding decides the cut of a graph that falls into more than k pieces.
   */
  @ParameterizedTest
  @CsvSource({"1,2,false", "1,3.5,false", "1,Infinity,false", "5,1,false", "3,2,true"})
  void givesTheCellsAndAffinitiesOfTheLocalFit(int size, double power, boolean weighted) {
    SpectralBridgesEstimator estimator =
        quick()
            .setCells(50)
            .setTessellations(size)
            .setPower(power)
            .setSeed(4)
            .setWeightCol(weighted ? "w" : "");
    SampleFit.Result remote =
        DistributedFit.run(estimator, Frames.of(spark, ROWS, 0, 1, 1, 2900, 3000));
    BridgeModel model = new PortableModel(remote.model()::save).get();
    int[] kept = IntStream.range(0, ROWS.length).filter(i -> !weighted || i % 4 > 0).toArray();
    SpectralBridges plain =
        SpectralBridges.builder()
            .clusters(3)
            .cells(50)
            .iterations(3)
            .tessellations(size)
            .power(power)
            .seed(4)
            .build();
    try (Matrix points =
        Matrix.copyOf(Arrays.stream(kept).mapToObj(i -> ROWS[i]).toArray(double[][]::new))) {
      BridgeFit local =
          weighted
              ? plain.fit(points, Arrays.stream(kept).mapToDouble(i -> i % 4).toArray())
              : plain.fit(points);
      assertClose(local.cellCentres(), remote.outcome().cellCentres());
      assertClose(local.affinity(), remote.outcome().spectrum().graph().affinity());
      assertEquals(local.cellInertia(), remote.outcome().cellInertia(), 1e-6);
      assertEquals(1, Agreement.between(local.labels(), model.predict(points)).adjustedRandIndex());
      assertArrayEquals(local.confidences(), model.assess(points, 1).confidences(), 1e-4f);
    }
  }

  private static void assertClose(double[][] expected, double[][] actual) {
    assertEquals(expected.length, actual.length);
    for (int row = 0; row < expected.length; row++) {
      assertArrayEquals(expected[row], actual[row], 1e-5);
    }
  }

  @Test
  void aSmallSampleOfManySortedPartitionsFindsTheRings() {
    int[] cuts = IntStream.range(1, 18).map(p -> 10 * p * p).toArray();
    SpectralBridgesModel model =
        quick()
            .setTessellations(3)
            .setMaxIter(2)
            .setSampleSize(1200)
            .fit(Frames.of(spark, ROWS, cuts));
    assertEquals(1, Agreement.between(RINGS, Frames.labels(model, ROWS)).adjustedRandIndex(), 0.01);
  }

  @Test
  void rowsThatTheSampleMissesStillGetTheirCluster() {
    double[][] rows = new double[9000][];
    Arrays.setAll(rows, i -> new double[] {i == 17 ? 5 : i == 8000 ? -9 : 0, 1});
    Dataset<Row> frame = Frames.of(spark, rows, 4000);
    int[] labels = Frames.labels(quick().setSampleSize(100).fit(frame), rows);
    assertEquals(3, IntStream.of(labels[0], labels[17], labels[8000]).distinct().count());
    refusal("only 3 distinct", () -> quick().setK(4).setSampleSize(100).fit(frame));
  }

  @Test
  void moreTessellationsTakeNoMorePasses() throws TimeoutException {
    assertEquals(jobs(quick().setTessellations(2)), jobs(quick().setTessellations(9)));
  }

  private static int jobs(SpectralBridgesEstimator estimator) throws TimeoutException {
    String group = UUID.randomUUID().toString();
    spark.sparkContext().setJobGroup(group, "", false);
    estimator.setMaxIter(2).fit(Frames.of(spark, ROWS, 1500));
    spark.sparkContext().clearJobGroup();
    spark.sparkContext().listenerBus().waitUntilEmpty();
    int jobs = spark.sparkContext().statusTracker().getJobIdsForGroup(group).length;
    assertTrue(jobs > 0);
    return jobs;
  }

  @Test
  void worksInAPipelineThatIsSavedAndLoaded(@TempDir Path folder) throws IOException {
    Dataset<Row> frame = Frames.of(spark, ROWS, 1000);
    PipelineStage slicer =
        new VectorSlicer().setInputCol("features").setOutputCol("x").setIndices(new int[] {1, 0});
    SpectralBridgesEstimator estimator =
        quick().setFeaturesCol("x").setConfidenceCol("sure").setStandardize(true);
    new Pipeline().setStages(new PipelineStage[] {slicer, estimator}).save(folder + "/plan");
    Pipeline.load(folder + "/plan").fit(frame).save(folder + "/fitted");
    PipelineModel loaded = PipelineModel.load(folder + "/fitted");
    Dataset<Row> output = loaded.transform(frame);
    assertEquals(
        loaded.transformSchema(frame.schema()).simpleString(), output.schema().simpleString());

    SpectralBridgesModel model = (SpectralBridgesModel) loaded.stages()[1];
    assertEquals(150, model.getCells());
    assertEquals(
        "out", model.copy(ParamMap.empty().put(model.predictionCol(), "out")).getPredictionCol());
    model.save(folder + "/alone");
    BridgeModel plain = BridgeModel.load(folder.resolve("alone/data/model.bridges"));
    List<Row> results = output.select("prediction", "sure").collectAsList();
    for (int i = 0; i < ROWS.length; i++) {
      double[] point = {ROWS[i][1], ROWS[i][0]};
      assertEquals(plain.predict(point), results.get(i).getInt(0));
      assertEquals(plain.assess(point).confidence(), results.get(i).getDouble(1));
    }
    assertEquals(results.get(0).getInt(0), model.predict(Vectors.dense(ROWS[0][1], ROWS[0][0])));
  }

  @Test
  void aFolderOfTheFirstFormatOpens() {
    SpectralBridgesModel model = SpectralBridgesModel.load("src/test/resources/version-1");
    assertEquals(3, model.getK());
    assertEquals(1, Agreement.between(RINGS, Frames.labels(model, ROWS)).adjustedRandIndex(), 0.01);
  }

  @Test
  void takesArraysAndEveryPreprocessing() {
    Dataset<Row> frame =
        spark
            .range(200)
            .selectExpr("array(float(id % 2 * 9 + sin(id)), float(3 + cos(id))) as features");
    SpectralBridgesModel model =
        quick()
            .setK(2)
            .setCells(12)
            .setNormalize(true)
            .setPca(2)
            .setKernel("rbf")
            .setLandmarks(20)
            .fit(frame);
    int[] labels =
        model.transform(frame).collectAsList().stream().mapToInt(row -> row.getInt(1)).toArray();
    assertEquals(
        1,
        Agreement.between(IntStream.range(0, 200).map(i -> i % 2).toArray(), labels)
            .adjustedRandIndex());
  }

  @Test
  void badValuesNameTheirColumn() {
    refusal("'features' holds a null", () -> fitWith(RowFactory.create(null, 1.0)));
    refusal(
        "'features' holds NaN at index 1",
        () -> fitWith(RowFactory.create(Vectors.dense(0, Double.NaN), 1.0)));
    refusal(
        "'features' holds a vector of length 3",
        () -> fitWith(RowFactory.create(Vectors.dense(0, 1, 2), 1.0)));
    refusal("'w' holds -1.0", () -> fitWith(RowFactory.create(Vectors.dense(0, 1), -1.0)));
    refusal("'w' holds null", () -> fitWith(RowFactory.create(Vectors.dense(0, 1), null)));
    double[][] mixed = {{0, 1}, {1, 1}, {1, 2, 3}};
    refusal("'features' holds a vector of length 3", () -> quick().fit(Frames.of(spark, mixed, 2)));
    refusal("'features' has no rows", () -> quick().fit(Frames.of(spark, new double[0][], 0)));
    Dataset<Row> frame = Frames.of(spark, ROWS);
    refusal("'w' must hold vectors", () -> quick().setFeaturesCol("w").fit(frame));
    refusal("'z' is not among", () -> quick().setWeightCol("z").fit(frame));
    refusal("'w' already exists", () -> quick().setPredictionCol("w").fit(frame));
    refusal("k", () -> quick().setK(0));
    Dataset<Row> wrong = quick().fit(frame).transform(Frames.of(spark, mixed));
    Throwable cause = assertThrows(SparkException.class, wrong::collectAsList).getCause();
    assertTrue(
        cause.getMessage().contains("'features' holds a vector of length 3"), cause.getMessage());
  }

  private static void fitWith(Row bad) {
    List<Row> rows =
        new ArrayList<>(IntStream.range(0, 40).mapToObj(i -> Frames.row(ROWS, i)).toList());
    rows.add(bad);
    quick().setWeightCol("w").fit(spark.createDataFrame(rows, Frames.SCHEMA));
  }

  private static void refusal(String words, Executable action) {
    String message = assertThrows(IllegalArgumentException.class, action).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aCancelledFitReleasesItsRows() {
    SparkListener canceller =
        new SparkListener() {
          private int jobs;

          @Override
          public void onJobStart(SparkListenerJobStart job) {
            if (job.properties() != null
                && job.properties().containsValue("doomed")
                && ++jobs == 2) {
              spark.sparkContext().cancelJobGroupAndFutureJobs("doomed");
            }
          }
        };
    spark.sparkContext().addSparkListener(canceller);
    spark.sparkContext().setJobGroup("doomed", "", true);
    try {
      assertThrows(
          SparkException.class,
          () -> new SpectralBridgesEstimator().fit(Frames.of(spark, ROWS, 99)));
    } finally {
      spark.sparkContext().clearJobGroup();
      spark.sparkContext().removeSparkListener(canceller);
    }
  }

  @Test
  void theExampleInTheDocsRuns(@TempDir Path folder)
      throws IOException, ReflectiveOperationException {
    String page = Files.readString(Path.of(System.getProperty("bridges.root"), "docs/spark.md"));
    String source = page.split("```java\n", 2)[1].split("```", 2)[0];
    Path file = Files.writeString(folder.resolve("Train.java"), source);
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", file.toString()));
    Frames.of(spark, Frames.rings(300), 100).write().parquet(folder + "/rows");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      String[] arguments = {folder + "/rows", folder + "/labelled", folder + "/model"};
      loader.loadClass("Train").getMethod("main", String[].class).invoke(null, (Object) arguments);
    }
    assertEquals(7, BridgeModel.load(folder.resolve("model")).clusters());
    assertEquals(300, spark.read().parquet(folder + "/labelled").select("prediction").count());
  }
}
