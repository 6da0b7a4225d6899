package dev.spectralbridges.spark.serving;

import dev.spectralbridges.serving.Predictor;
import dev.spectralbridges.spark.serving.internal.BadValue;
import dev.spectralbridges.spark.serving.internal.Columns;
import dev.spectralbridges.spark.serving.internal.ModelFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * Labels the rows of a dataset or stream with a saved model, as {@link Predictor} does.
 *
 * <pre>{@code
 * BridgesTransformer.of("s3://models/topics.bridges").setNoveltyCol("novelty").transform(rows)
 * }</pre>
 */
public final class BridgesTransformer extends Transformer implements MLWritable {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final SharedModel model;

  private BridgesTransformer(String uid, SharedModel model) {
    this.uid = uid;
    this.model = model;
    setDefault(featuresCol(), "features");
    outputs().forEach(output -> setDefault(output, ""));
    setDefault(predictionCol(), "prediction");
    setDefault(lenient(), false);
  }

  /**
   * Opens a model file, or the folder of a saved stage, on any file system of the active session.
   *
   * @throws UncheckedIOException saying why it cannot be read
   */
  public static BridgesTransformer of(String path) {
    return new BridgesTransformer(
        Identifiable.randomUID("bridgesTransformer"), open(path, SparkSession.active()));
  }

  private static SharedModel open(String path, SparkSession spark) {
    try {
      return new SharedModel(ModelFolder.readModel(path, spark), path);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  /** Returns the reader of a saved transformer. */
  public static MLReader<BridgesTransformer> read() {
    return new MLReader<>() {
      @Override
      public BridgesTransformer load(String path) {
        DefaultParamsReader.Metadata metadata =
            DefaultParamsReader.loadMetadata(
                path, sparkSession(), BridgesTransformer.class.getName());
        BridgesTransformer loaded =
            new BridgesTransformer(metadata.uid(), open(path, sparkSession()));
        metadata.getAndSetParams(loaded, Option.empty());
        return loaded;
      }
    };
  }

  /** Loads a saved transformer, with its Params. */
  public static BridgesTransformer load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        ModelFolder.write(new Path(path, ModelFolder.MODEL), model.file, sparkSession());
        DefaultParamsWriter.saveMetadata(BridgesTransformer.this, path, sparkSession());
      }
    };
  }

  /**
   * Adds two functions of a vector, an array or a struct of named columns to Spark SQL. The one of
   * this name gives the cluster. With {@code _assess} after the name, it gives a struct of {@code
   * prediction}, {@code confidence}, {@code novelty}, {@code levels} and {@code name}.
   */
  public void register(String name) {
    SparkSession spark = SparkSession.active();
    Labeller labeller = labeller(spark, name + "(…)");
    spark.udf().register(name, (UDF1<Object, Integer>) labeller::predict, DataTypes.IntegerType);
    spark.udf().register(name + "_assess", (UDF1<Object, Row>) labeller::assess, Labeller.ALL);
  }

  private Labeller labeller(SparkSession spark, String name) {
    return new Labeller(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(model),
        name,
        (Boolean) getOrDefault(lenient()));
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    StructType schema = transformSchema(dataset.schema());
    String features = getOrDefault(featuresCol());
    Labeller labeller = labeller(dataset.sparkSession(), features);
    Column input =
        goesByName(dataset.schema())
            ? functions.struct(
                sources(dataset.schema()).stream()
                    .map(BridgesTransformer::column)
                    .toArray(Column[]::new))
            : column(features);
    List<String> names = outputs().stream().map(this::getOrDefault).toList();
    boolean onlyLabel = names.stream().skip(1).allMatch(String::isEmpty);
    Column answer =
        (onlyLabel
                ? functions.udf((UDF1<Object, Integer>) labeller::predict, DataTypes.IntegerType)
                : functions.udf((UDF1<Object, Row>) labeller::assess, Labeller.ALL))
            .asNonNullable()
            .apply(input);
    List<Column> all = new ArrayList<>(List.of(functions.col("*")));
    for (int at = 0; at < names.size(); at++) {
      if (!names.get(at).isEmpty()) {
        all.add(
            (onlyLabel ? answer : answer.getField(Labeller.ALL.fieldNames()[at]))
                .as(names.get(at), schema.apply(names.get(at)).metadata()));
      }
    }
    return dataset.select(all.toArray(Column[]::new));
  }

  private static Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  private boolean goesByName(StructType schema) {
    String features = getOrDefault(featuresCol());
    return features.isEmpty()
        || (!isSet(featuresCol())
            && schema.getFieldIndex(features).isEmpty()
            && !model.get(false).columnNames().isEmpty());
  }

  /**
   * Returns the columns that the model's features come from. A list or a category gives several.
   */
  private Set<String> sources(StructType schema) {
    List<String> features = model.get(false).columnNames();
    if (features.isEmpty()) {
      throw new IllegalArgumentException(
          "the model's columns have no names; set featuresCol to a column of vectors or arrays");
    }
    Set<String> sources = new LinkedHashSet<>();
    for (String feature : features) {
      sources.add(
          Arrays.stream(schema.fieldNames())
              .filter(
                  name ->
                      feature.equals(name)
                          || feature.startsWith(name + "=")
                          || feature.startsWith(name + "["))
              .max(Comparator.comparingInt(String::length))
              .orElseThrow(
                  () ->
                      new BadValue(
                          feature.split("[=\\[]", 2)[0],
                          "is not among " + Arrays.toString(schema.fieldNames()))));
    }
    return sources;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    if (goesByName(schema)) {
      sources(schema);
    } else {
      Columns.requireFeatures(schema, getOrDefault(featuresCol()));
    }
    Predictor predictor = model.get(false);
    require(levelsCol(), predictor.levels() > 0, "fit it with --levels");
    require(nameCol(), !predictor.names().isEmpty(), "give them with bridges edit --name");
    require(
        noveltyCol(), predictor.hasNovelty(), "it needs Spectral Bridges, and format 4 or later");
    for (int at = 0; at < outputs().size(); at++) {
      String name = getOrDefault(outputs().get(at));
      StructField field = Labeller.ALL.apply(at);
      schema =
          Columns.add(
              schema,
              new StructField(
                  name,
                  field.dataType(),
                  field.nullable(),
                  Columns.nominal(name, at == 0 ? predictor.clusters() : 0)));
    }
    return schema;
  }

  private void require(Param<String> output, boolean has, String advice) {
    if (!has && !getOrDefault(output).isEmpty()) {
      throw new IllegalArgumentException(
          output.name() + " is set, but the model has none; " + advice);
    }
  }

  /** In the order of the fields of an assessment. */
  private List<Param<String>> outputs() {
    return List.of(predictionCol(), confidenceCol(), noveltyCol(), levelsCol(), nameCol());
  }

  @Override
  public BridgesTransformer copy(ParamMap extra) {
    return copyValues(new BridgesTransformer(uid, model), extra);
  }

  @Override
  public String uid() {
    return uid;
  }

  public Param<String> featuresCol() {
    return new Param<>(
        uid(),
        "featuresCol",
        "the column of vectors or arrays; empty to find the model's columns by name");
  }

  /**
   * Sets the column of vectors, or arrays of floats or doubles. The default is "features" if there
   * is such a column, or the model's columns have no names. Otherwise, or if it is empty, they are
   * found by name.
   */
  public BridgesTransformer setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  public Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "the column for the cluster; empty for none");
  }

  /**
   * Sets the column for the cluster, which is −1 for noise; empty for none. The default is
   * "prediction".
   */
  public BridgesTransformer setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  public Param<String> confidenceCol() {
    return new Param<>(uid(), "confidenceCol", "the column for the confidence; empty for none");
  }

  /** Adds a column for the confidence, from 0 to 1. */
  public BridgesTransformer setConfidenceCol(String value) {
    set(confidenceCol(), value);
    return this;
  }

  public Param<String> noveltyCol() {
    return new Param<>(uid(), "noveltyCol", "the column for the novelty; empty for none");
  }

  /** Adds a column for the novelty, which is above 0.95 for 5% of familiar rows. */
  public BridgesTransformer setNoveltyCol(String value) {
    set(noveltyCol(), value);
    return this;
  }

  public Param<String> levelsCol() {
    return new Param<>(
        uid(), "levelsCol", "the column for the group at each level; empty for none");
  }

  /** Adds a column for the group at each level, coarsest first. */
  public BridgesTransformer setLevelsCol(String value) {
    set(levelsCol(), value);
    return this;
  }

  public Param<String> nameCol() {
    return new Param<>(uid(), "nameCol", "the column for the name of the cluster; empty for none");
  }

  /** Adds a column for the name of the cluster, which is null if it has none. */
  public BridgesTransformer setNameCol(String value) {
    set(nameCol(), value);
    return this;
  }

  public BooleanParam lenient() {
    return new BooleanParam(uid(), "lenient", "whether gaps are filled, and new categories taken");
  }

  /**
   * Fills gaps and takes new categories, as {@link Predictor#lenient} does. By default they are
   * errors.
   */
  public BridgesTransformer setLenient(boolean value) {
    set(lenient(), value);
    return this;
  }
}
