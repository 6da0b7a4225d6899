package dev.spectralbridges.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Sessions on loopback, and generated rows. */
final class Frames {
  static final StructType SCHEMA =
      new StructType().add("features", SQLDataTypes.VectorType()).add("w", DataTypes.DoubleType);

  private Frames() {}

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.log.level", "OFF")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.warehouse.dir", "target/warehouse");
  }

  /** Three rings around one centre, sorted by ring. */
  static double[][] rings(int n) {
    SplittableRandom random = new SplittableRandom(n);
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      double radius = 1 + ring(i, n) + 0.05 * random.nextGaussian();
      double angle = random.nextDouble(2 * Math.PI);
      rows[i] = new double[] {1e6 + radius * Math.cos(angle), radius * Math.sin(angle)};
    }
    return rows;
  }

  static int ring(int row, int n) {
    return 3 * row / n;
  }

  /** Row i has the weight i mod 4. */
  static Row row(double[][] rows, int i) {
    return RowFactory.create(Vectors.dense(rows[i]), i % 4.0);
  }

  /** Cuts the rows into partitions before each of these indices. */
  static JavaRDD<Row> split(SparkSession spark, double[][] rows, int... cuts) {
    List<List<Row>> parts = new ArrayList<>();
    for (int p = 0, i = 0; p <= cuts.length; p++) {
      List<Row> part = new ArrayList<>();
      for (; i < (p < cuts.length ? cuts[p] : rows.length); i++) {
        part.add(row(rows, i));
      }
      parts.add(part);
    }
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(parts, parts.size())
        .flatMap(List::iterator);
  }

  static Dataset<Row> of(SparkSession spark, double[][] rows, int... cuts) {
    return spark.createDataFrame(split(spark, rows, cuts), SCHEMA);
  }

  static int[] labels(SpectralBridgesModel model, double[][] rows) {
    return Arrays.stream(rows).mapToInt(model.toBridgeModel()::predict).toArray();
  }
}
