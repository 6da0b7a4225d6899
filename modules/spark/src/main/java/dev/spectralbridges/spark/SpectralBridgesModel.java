package dev.spectralbridges.spark;

import static org.apache.spark.sql.functions.udf;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.serving.cells.Placement;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.spark.serving.internal.Columns;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Adds each row's cluster and confidence. {@link #toBridgeModel} serves without Spark. */
public final class SpectralBridgesModel extends Model<SpectralBridgesModel>
    implements SpectralBridgesParams, MLWritable {
  private static final long serialVersionUID = 1;

  private final String uid;
  private final PortableModel model;
  private final Testimony testimony;

  SpectralBridgesModel(String uid, BridgeModel model, Testimony testimony) {
    this.uid = uid;
    this.testimony = testimony;
    this.model = new PortableModel(model::save);
    SpectralBridgesEstimator.setLaterDefaults(this);
  }

  public static MLReader<SpectralBridgesModel> read() {
    return new ModelStore.Reader();
  }

  public static SpectralBridgesModel load(String path) {
    return read().load(path);
  }

  @Override
  public MLWriter write() {
    return new ModelStore.Writer(this);
  }

  /** Returns the plain model, which needs only {@code bridges-api}. */
  public BridgeModel toBridgeModel() {
    return model.get();
  }

  /**
   * Returns one more than the highest label: the number of clusters, unless a previous model has
   * left gaps.
   */
  public int clusters() {
    return model.cells().clusters();
  }

  /**
   * Returns how far the clusters can be trusted, from 0 to 1. It is NaN if a Param of the bridges
   * was set, or for a model of release 0.1.0.
   */
  public double trust() {
    return testimony.trust();
  }

  /** Returns one plain sentence on what decided the clusters. Its words may change. */
  public String reason() {
    return testimony.reason();
  }

  /** Returns what the fit had to decide or change, in sentences for the user. */
  public List<String> notices() {
    return testimony.notices();
  }

  Testimony testimony() {
    return testimony;
  }

  /** Returns the cluster of one point, or −1 if the model marks noise and the point is that. */
  public int predict(Vector features) {
    return assess(model.cells(), features, getFeaturesCol(), 0).getInt(0);
  }

  /** Returns a point's cluster, its confidence and its groups at so many levels. */
  private static Row assess(CellModel cells, Object value, String name, int levels) {
    Placement place =
        cells.place(
            Columns.features(value, name, cells.finder().map().inputs().count(), false)
                .locate(cells));
    return RowFactory.create(
        place.label(),
        (double) place.confidence(),
        IntStream.range(0, levels).map(place::label).toArray());
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    StructType schema = transformSchema(dataset.schema());
    Broadcast<PortableModel> shared =
        JavaSparkContext.fromSparkContext(dataset.sparkSession().sparkContext()).broadcast(model);
    String name = getFeaturesCol();
    int levels = getLevels() ? model.cells().table().levels() : 0;
    UDF1<Object, Row> assess = value -> assess(shared.value().cells(), value, name, levels);
    StructType all =
        new StructType()
            .add("cluster", DataTypes.IntegerType, false)
            .add("confidence", DataTypes.DoubleType, false)
            .add("levels", DataTypes.createArrayType(DataTypes.IntegerType, false), false);
    Column result = udf(assess, all).asNonNullable().apply(dataset.col(name));
    List<String> outputs =
        List.of(getPredictionCol(), getConfidenceCol(), getLevels() ? getLevelsCol() : "");
    Dataset<Row> output = dataset.toDF();
    for (int i = 0; i < outputs.size(); i++) {
      if (!outputs.get(i).isEmpty()) {
        output =
            output.withColumn(
                outputs.get(i),
                result.getField(all.fieldNames()[i]),
                schema.apply(outputs.get(i)).metadata());
      }
    }
    return output;
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return ColumnChecks.withOutputs(this, schema, clusters());
  }

  @Override
  public SpectralBridgesModel copy(ParamMap extra) {
    return copyValues(new SpectralBridgesModel(uid, model.get(), testimony), extra)
        .setParent(parent());
  }

  @Override
  public String uid() {
    return uid;
  }

  /**
   * Sets the column of features: a vector, or an array of floats or doubles. The default is
   * "features".
   */
  public SpectralBridgesModel setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  /** Sets the column for the cluster; empty for none. The default is "prediction". */
  public SpectralBridgesModel setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  /**
   * Sets the column for the confidence, from 0 to 1; empty for none. The default is "confidence".
   */
  public SpectralBridgesModel setConfidenceCol(String value) {
    return with(confidenceCol(), value);
  }

  /**
   * Sets the column for the groups at each level, if the model has levels; empty for none. The
   * default is "levels".
   */
  public SpectralBridgesModel setLevelsCol(String value) {
    return with(levelsCol(), value);
  }

  private <T> SpectralBridgesModel with(Param<T> param, T value) {
    set(param, value);
    return this;
  }
}
