package dev.spectralbridges.spark.serving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ModelUpdate;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Updater;
import dev.spectralbridges.serving.Assessment;
import dev.spectralbridges.serving.Predictor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransformerTest {
  @TempDir static Path folder;
  private static SparkSession spark;
  private static String model;

  @BeforeAll
  static void start() throws IOException {
    spark = Fixture.session("local[2]").getOrCreate();
    model = Fixture.save(folder);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> rows() {
    return spark
        .range(50)
        .selectExpr("0.5D AS y", "id AS x", "array(double(id), 0.5D) AS list")
        .withColumn("vector", org.apache.spark.ml.functions.array_to_vector(functions.col("list")));
  }

  private static BridgesTransformer all() {
    return BridgesTransformer.of(model)
        .setConfidenceCol("c")
        .setNoveltyCol("n")
        .setLevelsCol("l")
        .setNameCol("name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vector", "list", ""})
  void givesWhatAPredictorGives(String features) throws IOException {
    Predictor predictor = Predictor.load(Path.of(model));
    BridgesTransformer transformer = all().setFeaturesCol(features);
    assertEquals(
        transformer.transformSchema(rows().schema()).simpleString(),
        transformer.transform(rows()).schema().simpleString());
    List<Row> quick =
        BridgesTransformer.of(model).setFeaturesCol(features).transform(rows()).collectAsList();
    Set<Integer> labels = new TreeSet<>();
    for (Row row : transformer.transform(rows()).collectAsList()) {
      Assessment answer = predictor.assess(new double[] {(double) row.getLong(1), 0.5});
      assertEquals(
          Arrays.asList(
              answer.cluster(),
              answer.cluster(),
              (double) answer.confidence(),
              (double) answer.novelty(),
              IntStream.range(0, predictor.levels()).mapToObj(answer::cluster).toList(),
              answer.name().orElse(null)),
          Arrays.asList(
              quick.get((int) row.getLong(1)).get(4),
              row.get(4),
              row.get(5),
              row.get(6),
              row.getList(7),
              row.get(8)));
      labels.add(answer.cluster());
    }
    assertEquals(Set.of(-1, 0, 1, 2), labels);
  }

  @Test
  void savesInAPipelineAndLabelsAStream() throws Exception {
    String saved = folder.resolve("pipeline").toString();
    new Pipeline().setStages(new PipelineStage[] {all()}).fit(rows()).save(saved);
    String source = folder.resolve("source").toString();
    rows().write().parquet(source);
    StreamingQuery query =
        PipelineModel.load(saved)
            .transform(spark.readStream().schema(rows().schema()).parquet(source))
            .writeStream()
            .format("memory")
            .queryName("labelled")
            .start();
    query.processAllAvailable();
    query.stop();
    assertEquals(
        all().transform(rows()).collectAsList(),
        spark.table("labelled").orderBy("x").collectAsList());
  }

  @Test
  void servesSparkSql() {
    BridgesTransformer.of(model).register("segment");
    assertEquals(
        RowFactory.create(2, "middle"),
        spark
            .sql("SELECT segment(array(40, 0)), segment_assess(struct(0 AS y, 20 AS x)).name")
            .first());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1 AS x; double(NULL) AS y|column 'y' is missing",
        "1 AS x; 'high' AS y|column 'y' is high",
        "1 AS x|column 'y' is not among",
        "array(1D) AS features|column 'features' holds a vector of length 1",
        "array(1D, NULL) AS features|a null at index 1",
        "'a' AS features|column 'features' must hold vectors",
        "1 AS x; 1 AS y; 1 AS Prediction|already exists"
      })
  void aBadRowNamesItsColumn(String columns, String message) {
    Throwable error =
        assertThrows(
            Exception.class,
            () ->
                BridgesTransformer.of(model)
                    .transform(spark.range(1).selectExpr(columns.split(";", -1)))
                    .collectAsList());
    assertTrue(
        Stream.iterate(error, Objects::nonNull, Throwable::getCause)
            .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(message)),
        error.toString());
  }

  @Test
  void aLenientOneFillsGaps() {
    for (String columns : List.of("20 AS x; double(NULL) AS y", "array(20D, NULL) AS features")) {
      assertEquals(
          1,
          BridgesTransformer.of(model)
              .setLenient(true)
              .transform(spark.range(1).selectExpr(columns.split(";", -1)))
              .select("prediction")
              .first()
              .getInt(0));
    }
  }

  /**
   * The recipe of docs/spark.md: fit a sample, and update with the novel rows and as many others.
   */
  @Test
  void anUpdateWithTheNovelRowsFindsFortyAmongTwoMillion() throws IOException {
    Dataset<Row> all =
        spark
            .range(0, 2_000_000, 1, 4)
            .selectExpr(
                "id % 50000 = 7 AS rare",
                IntStream.range(0, 8)
                    .mapToObj(
                        j ->
                            "randn(%d) + IF(id %% 50000 = 7, -12, IF(id %% 5 = %d, 12, 0))"
                                .formatted(100 * j, j))
                    .collect(Collectors.joining(", ", "array(", ") AS features")));
    BridgeModel first =
        SpectralBridges.builder()
            .build()
            .fit(collect(all.where("NOT rare").sample(0.01, 7777)))
            .model();
    assertEquals(5, first.clusters());
    Path file = folder.resolve("sampled");
    first.save(file);
    Dataset<Row> novel =
        BridgesTransformer.of(file.toString())
            .setNoveltyCol("novelty")
            .transform(all)
            .where("novelty > 0.999 OR rand(8888) < 0.01");
    ModelUpdate update = Updater.builder().build().update(first, collect(novel));
    assertEquals(List.of(5), update.appeared());
    update.model().save(file);
    assertEquals(
        List.of(RowFactory.create(true, 40L)),
        BridgesTransformer.of(file.toString())
            .transform(all)
            .where("prediction = 5")
            .groupBy("rare")
            .count()
            .collectAsList());
  }

  private static double[][] collect(Dataset<Row> rows) {
    return rows.select("features").collectAsList().stream()
        .map(row -> row.<Double>getList(0).stream().mapToDouble(value -> value).toArray())
        .toArray(double[][]::new);
  }
}
