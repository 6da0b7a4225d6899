package dev.spectralbridges.spark;

import dev.spectralbridges.spark.serving.internal.BadValue;
import dev.spectralbridges.spark.serving.internal.Columns;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Checks the types and values of a dataset's columns. Every refusal names its column. */
final class ColumnChecks {
  private ColumnChecks() {}

  /** Returns the name of the column of weights, or nothing. */
  static String weights(SpectralBridgesParams params) {
    return params.isDefined(params.weightCol()) ? params.getWeightCol() : "";
  }

  static void requireWeights(SpectralBridgesParams params, StructType schema) {
    String name = weights(params);
    if (!name.isEmpty() && !(Columns.type(schema, name) instanceof NumericType)) {
      throw new BadValue(
          name, "must hold numbers, not " + Columns.type(schema, name).simpleString());
    }
  }

  /**
   * Returns the schema with the columns that a model adds. The number of clusters is 0 if it is not
   * known yet.
   */
  static StructType withOutputs(SpectralBridgesParams params, StructType schema, int clusters) {
    Columns.requireFeatures(schema, params.getFeaturesCol());
    StructType labelled =
        Columns.add(
            schema,
            params.getPredictionCol(),
            DataTypes.IntegerType,
            Columns.nominal(params.getPredictionCol(), clusters));
    StructType trusted =
        Columns.add(labelled, params.getConfidenceCol(), DataTypes.DoubleType, Metadata.empty());
    return params.getLevels()
        ? Columns.add(
            trusted,
            params.getLevelsCol(),
            DataTypes.createArrayType(DataTypes.IntegerType, false),
            Metadata.empty())
        : trusted;
  }

  /** Returns the length of the vectors if the schema states it, or else 0. */
  static int statedLength(StructType schema, String name) {
    StructField field = schema.apply(name);
    return field.dataType().equals(SQLDataTypes.VectorType())
        ? Math.max(0, AttributeGroup.fromStructField(field).size())
        : 0;
  }

  static double weight(@Nullable Object cell, String name) {
    double weight = cell instanceof Number number ? number.doubleValue() : Double.NaN;
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new BadValue(name, "holds " + cell + "; weights must be finite and not negative");
    }
    return weight;
  }
}
