package dev.spectralbridges.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/** A session for the tests of one class, none of which may leave rows cached. */
abstract class LocalSpark {
  static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = Frames.session("local[2]").getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @AfterEach
  void nothingStaysCached() {
    assertEquals(
        0, JavaSparkContext.fromSparkContext(spark.sparkContext()).getPersistentRDDs().size());
  }
}
