package dev.spectralbridges.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;

/** Checks the types and values of a dataset's columns. Every refusal names its column. */
final class ColumnChecks {
  private ColumnChecks() {}

  /** A fault in the data, which the driver tells from a fault of the cluster. */
  static final class BadValue extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    BadValue(String column, String problem) {
      super("column '" + column + "' " + problem);
    }
  }

  /** Returns the name of the column of weights, or nothing. */
  static String weights(SpectralBridgesParams params) {
    return params.isDefined(params.weightCol()) ? params.getWeightCol() : "";
  }

  static void requireWeights(SpectralBridgesParams params, StructType schema) {
    String name = weights(params);
    if (!name.isEmpty() && !(type(schema, name) instanceof NumericType)) {
      throw new BadValue(name, "must hold numbers, not " + type(schema, name).simpleString());
    }
  }

  /**
   * Returns the schema with the columns that a model adds. The number of clusters is 0 if it is not
   * known yet.
   */
  static StructType withOutputs(SpectralBridgesParams params, StructType schema, int clusters) {
    DataType type = type(schema, params.getFeaturesCol());
    if (!type.equals(SQLDataTypes.VectorType())
        && !(type instanceof ArrayType array
            && List.of(DataTypes.FloatType, DataTypes.DoubleType).contains(array.elementType()))) {
      throw new BadValue(
          params.getFeaturesCol(),
          "must hold vectors, or arrays of floats or doubles, not " + type.simpleString());
    }
    Metadata nominal =
        clusters == 0
            ? Metadata.empty()
            : NominalAttribute.defaultAttr()
                .withName(
                    params.getPredictionCol().isEmpty() ? "cluster" : params.getPredictionCol())
                .withNumValues(clusters)
                .toMetadata();
    StructType labelled = add(schema, params.getPredictionCol(), DataTypes.IntegerType, nominal);
    StructType trusted =
        add(labelled, params.getConfidenceCol(), DataTypes.DoubleType, Metadata.empty());
    return params.getLevels()
        ? add(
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

  private static DataType type(StructType schema, String name) {
    if (schema.getFieldIndex(name).isEmpty()) {
      throw new BadValue(name, "is not among " + Arrays.toString(schema.fieldNames()));
    }
    return schema.apply(name).dataType();
  }

  /**
   * Unless Spark is set to tell cases apart, a new column would replace one whose name differs only
   * in case.
   */
  private static StructType add(StructType schema, String name, DataType type, Metadata metadata) {
    for (String existing : schema.fieldNames()) {
      if (SQLConf.get().caseSensitiveAnalysis()
          ? existing.equals(name)
          : existing.equalsIgnoreCase(name)) {
        throw new BadValue(
            existing, "already exists; choose another name for the output '" + name + "'");
      }
    }
    return name.isEmpty() ? schema : schema.add(name, type, false, metadata);
  }

  /**
   * Returns a vector or array as a point, whose arrays are not to be changed.
   *
   * @param length the length that it must have, or 0 for any
   */
  static Point features(@Nullable Object cell, String name, int length) {
    int[] indices = cell instanceof SparseVector sparse ? sparse.indices() : null;
    double[] values =
        switch (cell) {
          case SparseVector sparse -> sparse.values();
          case Vector vector -> vector.toArray();
          case Seq<?> array -> numbers(array, name);
          case null, default -> throw new BadValue(name, "holds a null");
        };
    int columns = cell instanceof Vector vector ? vector.size() : values.length;
    if (columns == 0) {
      throw new BadValue(name, "holds an empty vector");
    }
    if (length > 0) {
      requireLength(name, columns, length);
    }
    for (int j = 0; j < values.length; j++) {
      if (!Double.isFinite(values[j])) {
        throw new BadValue(
            name,
            "holds "
                + values[j]
                + " at index "
                + (indices == null ? j : indices[j])
                + "; values must be finite");
      }
    }
    return new Point(columns, indices, values);
  }

  static void requireLength(String name, int length, int expected) {
    if (length != expected) {
      throw new BadValue(
          name, "holds a vector of length " + length + " where " + expected + " is expected");
    }
  }

  private static double[] numbers(Seq<?> array, String name) {
    double[] values = new double[array.length()];
    for (int j = 0; j < values.length; j++) {
      if (!(array.apply(j) instanceof Number number)) {
        throw new BadValue(name, "holds a null at index " + j);
      }
      values[j] = number.doubleValue();
    }
    return values;
  }

  static double weight(@Nullable Object cell, String name) {
    double weight = cell instanceof Number number ? number.doubleValue() : Double.NaN;
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new BadValue(name, "holds " + cell + "; weights must be finite and not negative");
    }
    return weight;
  }
}
