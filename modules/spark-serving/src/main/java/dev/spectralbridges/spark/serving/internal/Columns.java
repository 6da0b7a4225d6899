package dev.spectralbridges.spark.serving.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;

/** Checks the features of a dataset, and adds its outputs. Every refusal names its column. */
public final class Columns {
  private Columns() {}

  public static void requireFeatures(StructType schema, String name) {
    DataType type = type(schema, name);
    if (!type.equals(SQLDataTypes.VectorType())
        && !(type instanceof ArrayType array
            && List.of(DataTypes.FloatType, DataTypes.DoubleType).contains(array.elementType()))) {
      throw new BadValue(
          name, "must hold vectors, or arrays of floats or doubles, not " + type.simpleString());
    }
  }

  /** Tells later stages how many clusters there are, unless that is 0 for not known. */
  public static Metadata nominal(String name, int clusters) {
    return clusters == 0
        ? Metadata.empty()
        : NominalAttribute.defaultAttr()
            .withName(name.isEmpty() ? "cluster" : name)
            .withNumValues(clusters)
            .toMetadata();
  }

  public static DataType type(StructType schema, String name) {
    if (schema.getFieldIndex(name).isEmpty()) {
      throw new BadValue(name, "is not among " + Arrays.toString(schema.fieldNames()));
    }
    return schema.apply(name).dataType();
  }

  /**
   * Unless Spark is set to tell cases apart, a new column would replace one whose name differs only
   * in case.
   */
  public static StructType add(StructType schema, String name, DataType type, Metadata metadata) {
    return add(schema, new StructField(name, type, false, metadata));
  }

  public static StructType add(StructType schema, StructField field) {
    String name = field.name();
    for (String existing : schema.fieldNames()) {
      if (SQLConf.get().caseSensitiveAnalysis()
          ? existing.equals(name)
          : existing.equalsIgnoreCase(name)) {
        throw new BadValue(
            existing, "already exists; choose another name for the output '" + name + "'");
      }
    }
    return name.isEmpty() ? schema : schema.add(field);
  }

  /**
   * Returns a vector or array as a point, whose arrays are not to be changed.
   *
   * @param length the length that it must have, or 0 for any
   * @param gaps whether it may hold NaN, or null for that
   */
  public static Point features(@Nullable Object cell, String name, int length, boolean gaps) {
    int[] indices = cell instanceof SparseVector sparse ? sparse.indices() : null;
    double[] values;
    if (cell instanceof Vector vector) {
      values = cell instanceof SparseVector sparse ? sparse.values() : vector.toArray();
    } else if (cell instanceof Seq<?> array) {
      values = numbers(array, name, gaps);
    } else {
      throw new BadValue(
          name, cell == null ? "holds a null" : "must hold vectors, or arrays of numbers");
    }
    int columns = cell instanceof Vector vector ? vector.size() : values.length;
    if (columns == 0) {
      throw new BadValue(name, "holds an empty vector");
    }
    if (length > 0) {
      requireLength(name, columns, length);
    }
    for (int j = 0; j < values.length; j++) {
      if (!Double.isFinite(values[j]) && !(gaps && Double.isNaN(values[j]))) {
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

  public static void requireLength(String name, int length, int expected) {
    if (length != expected) {
      throw new BadValue(
          name, "holds a vector of length " + length + " where " + expected + " is expected");
    }
  }

  private static double[] numbers(Seq<?> array, String name, boolean gaps) {
    double[] values = new double[array.length()];
    for (int j = 0; j < values.length; j++) {
      Object value = array.apply(j);
      if (!(value instanceof Number) && !(gaps && value == null)) {
        throw new BadValue(name, "holds " + (value == null ? "a null" : value) + " at index " + j);
      }
      values[j] = value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
    return values;
  }
}
