package dev.spectralbridges.spark.serving.internal;

/** A fault in the data, which the driver tells from a fault of the cluster. */
public final class BadValue extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadValue(String column, String problem) {
    super("column '" + column + "' " + problem);
  }
}
