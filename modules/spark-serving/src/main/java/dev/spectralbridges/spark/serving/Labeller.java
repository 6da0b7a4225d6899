package dev.spectralbridges.spark.serving;

import dev.spectralbridges.serving.Assessment;
import dev.spectralbridges.serving.Predictor;
import dev.spectralbridges.spark.serving.internal.Columns;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;

/**
 * What the executors run for each row.
 *
 * @param name the column of features, for messages
 */
record Labeller(Broadcast<SharedModel> shared, String name, boolean lenient)
    implements Serializable {
  /** What {@link #assess} gives. */
  static final StructType ALL =
      new StructType()
          .add("prediction", DataTypes.IntegerType, false)
          .add("confidence", DataTypes.DoubleType, false)
          .add("novelty", DataTypes.DoubleType, false)
          .add("levels", DataTypes.createArrayType(DataTypes.IntegerType, false), false)
          .add("name", DataTypes.StringType, true);

  int predict(@Nullable Object cell) {
    Predictor model = shared.value().get(lenient);
    return cell instanceof Row row ? model.predict(byName(row)) : model.predict(point(cell, model));
  }

  Row assess(@Nullable Object cell) {
    Predictor model = shared.value().get(lenient);
    Assessment answer =
        cell instanceof Row row ? model.assess(byName(row)) : model.assess(point(cell, model));
    return RowFactory.create(
        answer.cluster(),
        (double) answer.confidence(),
        (double) answer.novelty(),
        IntStream.range(0, model.levels()).map(answer::cluster).toArray(),
        answer.name().orElse(null));
  }

  private double[] point(@Nullable Object cell, Predictor model) {
    return Columns.features(cell, name, model.columns(), lenient).dense();
  }

  private static Map<String, Object> byName(Row row) {
    Map<String, Object> values = new HashMap<>();
    StructField[] fields = row.schema().fields();
    for (int at = 0; at < fields.length; at++) {
      Object value = row.get(at);
      if (value != null) {
        values.put(
            fields[at].name(),
            value instanceof Vector vector
                ? vector.toArray()
                : value instanceof Seq<?> ? row.getList(at) : value);
      }
    }
    return values;
  }
}
