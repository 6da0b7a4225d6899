package dev.spectralbridges.spark.serving.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** The files of a saved stage, on any of Spark's file systems. */
public final class ModelFolder {
  public static final String MODEL = "data/model.bridges";

  private ModelFolder() {}

  /** Reads a model file, or the one in the folder of a saved stage. */
  public static byte[] readModel(String path, SparkSession spark) throws IOException {
    Path given = new Path(path);
    return read(
        fileSystem(given, spark).getFileStatus(given).isDirectory() ? new Path(path, MODEL) : given,
        spark);
  }

  public static byte[] read(Path file, SparkSession spark) throws IOException {
    try (InputStream in = fileSystem(file, spark).open(file)) {
      return in.readAllBytes();
    }
  }

  public static void write(Path file, byte[] bytes, SparkSession spark) {
    try (OutputStream out = fileSystem(file, spark).create(file)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  public static FileSystem fileSystem(Path file, SparkSession spark) throws IOException {
    return file.getFileSystem(spark.sessionState().newHadoopConf());
  }
}
