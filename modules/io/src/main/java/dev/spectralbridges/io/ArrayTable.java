package dev.spectralbridges.io;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.data.internal.Memory;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the values of a .npy or IDX file. */
final class ArrayTable {
  /** Room is reserved at once only for values that the file could plausibly unzip to. */
  private static final int PLAUSIBLE_COMPRESSION = 16;

  private ArrayTable() {}

  static Table read(Source source, ArrayHeader header, Selection selection) throws IOException {
    checkSize(source, header);
    Columns columns = Columns.unnamed(header.columns());
    int[] features = columns.features(selection);
    if (features.length == 0) {
      throw new IOException("no column is left to cluster");
    }
    if (canMap(source, header)
        && selection.columns().isEmpty()
        && features.length == columns.count()) {
      Matrix mapped = Matrix.map(source.file(), header.offset(), header.rows(), header.columns());
      return new Table(mapped, null, null, List.of());
    }
    Memory.requireOffHeap(
        (double) header.rows() * features.length * Float.BYTES,
        "an array of shape " + header.shape());
    boolean plausible = header.dataBytes() / PLAUSIBLE_COMPRESSION <= source.storedBytes();
    int classColumn = columns.classColumn(selection);
    int weightColumn = columns.weightColumn(selection);
    Weights weights = new Weights();
    ElementType type = header.type();
    Classes classes = new Classes();
    float[] floats = new float[features.length];
    double[] doubles = new double[features.length];
    try (MatrixBuilder builder = Matrix.builder(features.length, plausible ? header.rows() : 0)) {
      ArrayRows.forEach(
          source,
          header,
          row -> {
            if (type.fitsFloat()) {
              type.decode(row, features, floats);
              builder.add(floats);
            } else {
              type.decode(row, features, doubles);
              builder.add(doubles);
            }
            if (classColumn >= 0) {
              classes.add(type.label(row, classColumn));
            }
            if (weightColumn >= 0 && !weights.add(type.get(row, weightColumn))) {
              throw new IllegalArgumentException(
                  "row %d, column %d (counted from 0) is %s; %s"
                      .formatted(
                          weights.count(),
                          weightColumn,
                          type.label(row, weightColumn),
                          Weights.RULE));
            }
          });
      double[] rowWeights =
          weightColumn < 0 ? null : weights.finish(columns.describe(weightColumn));
      return new Table(
          builder.build(), classColumn < 0 ? null : classes.numbered(), rowWeights, List.of());
    }
  }

  static int[] readClasses(Source source, ArrayHeader header, @Nullable String column)
      throws IOException {
    checkSize(source, header);
    if (column == null && header.columns() > 1) {
      throw new IOException("labels must be one column, but the shape is " + header.shape());
    }
    int index = column == null ? 0 : Columns.unnamed(header.columns()).find(column);
    Classes classes = new Classes();
    ArrayRows.forEach(source, header, row -> classes.add(header.type().label(row, index)));
    return classes.numbered();
  }

  private static void checkSize(Source source, ArrayHeader header) throws IOException {
    long found = source.storedBytes() - header.offset();
    if (source.isPlainFile() && found != header.dataBytes()) {
      throw found < header.dataBytes() ? header.cutShort(found) : header.tooLong();
    }
  }

  private static boolean canMap(Source source, ArrayHeader header) {
    return source.isPlainFile()
        && header.type() == ElementType.FLOAT32
        && !header.columnMajor()
        && header.order().equals(ByteOrder.LITTLE_ENDIAN)
        && header.order().equals(ByteOrder.nativeOrder());
  }
}
