package dev.spectralbridges.compatibility;

import dev.spectralbridges.spark.SpectralBridgesEstimator;
import dev.spectralbridges.spark.SpectralBridgesModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Saves Spark's estimator and a fitted pipeline, and states their params and answers. */
final class SparkStages {
  private SparkStages() {}

  static SparkSession session() {
    Map<String, Object> settings =
        Map.of(
            "spark.ui.enabled", false, "spark.log.level", "OFF", "spark.driver.host", "127.0.0.1");
    return SparkSession.builder().master("local[1]").config(settings).getOrCreate();
  }

  private static Dataset<Row> frame(SparkSession spark, double[][] rows) {
    return spark.createDataFrame(
        Stream.of(rows).map(row -> RowFactory.create(Vectors.dense(row), 2.0)).toList(),
        new StructType().add("point", SQLDataTypes.VectorType()).add("weight", "double"));
  }

  static void save(SparkSession spark, Release release) throws IOException {
    SpectralBridgesEstimator estimator =
        new SpectralBridgesEstimator()
            .setFeaturesCol("point")
            .setWeightCol("weight")
            .setPredictionCol("group")
            .setConfidenceCol("share")
            .setK(Samples.CLUSTERS)
            .setSeed(7)
            .setCells(9)
            .setTessellations(4)
            .setMaxIter(5)
            .setPower(1.5)
            .setContrast(500)
            .setStandardize(true)
            .setNormalize(true)
            .setPca(4)
            .setKernel("polynomial")
            .setDegree(3)
            .setGamma(0.5)
            .setLandmarks(12)
            .setNoise(true)
            .setLevels(true)
            .setLevelsCol("tiers")
            .setSampleSize(5000);
    new Pipeline()
        .setStages(new PipelineStage[] {estimator})
        .fit(frame(spark, Samples.training()))
        .save(release.sparkPipeline().toString());
    new SpectralBridgesEstimator().setPerplexity(4).save(release.sparkEstimator().toString());
  }

  /** Returns the type and default of each param of a new estimator. */
  static List<String> params() {
    SpectralBridgesEstimator estimator = new SpectralBridgesEstimator();
    return Stream.of(estimator.params())
        .map(
            param ->
                Facts.of(
                    param.name(),
                    param.getClass().getSimpleName()
                        + " with default "
                        + estimator.getDefault(param)))
        .toList();
  }

  /** Opens what the release saved. */
  static List<String> answers(SparkSession spark, Release release) throws IOException {
    double[][] probes = Samples.read(release.probes());
    PipelineModel pipeline = PipelineModel.load(release.sparkPipeline().toString());
    SpectralBridgesModel model = (SpectralBridgesModel) pipeline.stages()[0];
    List<String> facts = new ArrayList<>(Answers.of("bridge model", model.toBridgeModel(), probes));
    addValues("model", model, facts);
    addValues(
        "estimator", SpectralBridgesEstimator.load(release.sparkEstimator().toString()), facts);
    facts.add(
        Facts.of(
            "model predict",
            Stream.of(probes).map(probe -> model.predict(Vectors.dense(probe))).toList()));
    Dataset<Row> added = pipeline.transform(frame(spark, probes)).drop("point", "weight");
    facts.add(Facts.of("transform columns", added.schema().simpleString()));
    facts.add(Facts.of("transform rows", added.collectAsList()));
    return facts;
  }

  private static void addValues(String name, Params stage, List<String> facts) {
    facts.add(Facts.of(name + " uid", stage.uid()));
    for (Param<?> param : stage.params()) {
      facts.add(
          Facts.of(
              name + " param " + param.name(),
              stage.isDefined(param) ? stage.getOrDefault(param) : "unset"));
    }
  }
}
