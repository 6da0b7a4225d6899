package dev.spectralbridges.io.table;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.data.internal.Spool;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * Holds the values that are not zero outside the heap, while the columns are not yet known: sparse
 * rows do not state their width, and categories turn up as they come. Each value has a slot, which
 * is given its column at the end.
 */
public final class PendingRows implements AutoCloseable {
  /**
   * Sparse rows are made dense if they are no wider than this and then take no more than these
   * bytes.
   */
  private static final int NARROW = 1024;

  private static final long SMALL_BYTES = 256L << 20;

  /**
   * They are also made dense if at least one value in so many is stored, which at most doubles
   * their size.
   */
  private static final int FULL = 4;

  private static final int END_OF_ROW = -1;
  private static final int ENTRY_BYTES = Integer.BYTES + Double.BYTES;

  private final Annotations annotations;
  private final Missing missing;
  private final ByteBuffer buffer = ByteBuffer.allocate(ENTRY_BYTES << 12);
  private final Spool spool;
  private long bytes;
  private long position;
  private long entries;
  private int rows;

  public PendingRows(Annotations annotations, Missing missing) {
    this.annotations = annotations;
    this.missing = missing;
    spool = new Spool(1, () -> "a table of " + rows + " rows");
  }

  /** Adds a value to the current row; NaN is a missing one. */
  public void put(int slot, double value) {
    if (value != 0) {
      append(slot, value);
      entries++;
    }
  }

  public void endRow() {
    append(END_OF_ROW, 0);
    rows++;
  }

  private void append(int slot, double value) {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putInt(slot).putDouble(value);
  }

  private void flush() {
    spool.append(MemorySegment.ofArray(buffer.array()), buffer.position());
    bytes += buffer.position();
    buffer.clear();
  }

  /**
   * Makes the table.
   *
   * @param columnOfSlot gives −1 for a slot that is dropped
   * @param sparse whether the file stores sparse rows, which then stay so unless they are narrow or
   *     full
   */
  public Table finish(
      IntUnaryOperator columnOfSlot,
      int width,
      List<String> names,
      boolean sparse,
      List<String> notices)
      throws IOException {
    flush();
    buffer.limit(0);
    long values = (long) rows * width;
    boolean small = width <= NARROW && values * Float.BYTES <= SMALL_BYTES;
    if (sparse && !small && values > FULL * entries) {
      Matrix matrix = sparse(columnOfSlot, width, notices);
      return annotations.finish(
          names.isEmpty() ? matrix : matrix.withColumnNames(names), 0, notices);
    }
    try (DenseSink dense =
        new DenseSink(
            missing, annotations, width, new Records.Storage(false, false, rows, Long.MAX_VALUE))) {
      NumberList entriesOfRow = new NumberList();
      double[] row = new double[width];
      for (int r = 0; r < rows; r++) {
        read(columnOfSlot, entriesOfRow.clearSparse(width));
        Arrays.fill(row, 0);
        for (int i = 0; i < entriesOfRow.count(); i++) {
          row[entriesOfRow.index(i)] = entriesOfRow.value(i);
        }
        dense.add(row);
      }
      spool.close();
      return annotations.finish(dense.finish(names, notices), dense.filled(), notices);
    }
  }

  private Matrix sparse(IntUnaryOperator columnOfSlot, int width, List<String> notices)
      throws IOException {
    NumberList row = new NumberList();
    FloatLoss loss = new FloatLoss();
    int[] columns = new int[0];
    float[] values = new float[0];
    try (SparseBuilder builder = Matrix.sparseBuilder()) {
      for (int r = 0; r < rows; r++) {
        read(columnOfSlot, row.clearSparse(width));
        row.sort(true);
        if (columns.length < row.count()) {
          columns = new int[2 * row.count()];
          values = new float[columns.length];
        }
        for (int i = 0; i < row.count(); i++) {
          columns[i] = row.index(i);
          values[i] = (float) row.value(i);
          if (Float.isNaN(values[i]) && missing.skips()) {
            annotations.skipped.set(r);
          } else if (!Float.isFinite(values[i])) {
            throw new IOException(
                "row %s, feature %s (counted from 1): %s"
                    .formatted(
                        r + 1,
                        columns[i] + 1,
                        Float.isNaN(values[i])
                            ? "the value is missing; sparse rows are not filled in, but --missing"
                                + " skip skips them"
                            : row.value(i)
                                + " is beyond the range of a float, in which sparse rows are"
                                + " kept"));
          }
        }
        if (!annotations.skipped.get(r)) {
          builder.add(columns, values, row.count());
          loss.add(row);
        }
      }
      loss.tell(notices);
      spool.close();
      return builder.build(width);
    }
  }

  private void read(IntUnaryOperator columnOfSlot, NumberList row) {
    while (true) {
      if (!buffer.hasRemaining()) {
        int count = (int) Math.min(buffer.capacity(), bytes - position);
        spool.read(position, MemorySegment.ofArray(buffer.array()).asSlice(0, count));
        position += count;
        buffer.position(0).limit(count);
      }
      int slot = buffer.getInt();
      double value = buffer.getDouble();
      if (slot == END_OF_ROW) {
        return;
      }
      int column = columnOfSlot.applyAsInt(slot);
      if (column >= 0) {
        row.add(column, value);
      }
    }
  }

  @Override
  public void close() {
    spool.close();
  }

  /**
   * Finds columns that vary too little for floats. Only one that every row has can: zeros are part
   * of the spread.
   */
  private static final class FloatLoss {
    private static final double LEAST_SPREAD = 1e-4;

    /** The least and the largest value of the columns that no row has lacked so far. */
    private final Map<Integer, double[]> full = new TreeMap<>();

    private int rows;

    void add(NumberList row) {
      for (int i = 0; i < row.count() && (rows == 0 || !full.isEmpty()); i++) {
        double value = row.value(i);
        double[] range =
            rows == 0
                ? full.computeIfAbsent(row.index(i), _ -> new double[] {value, value, 0})
                : full.get(row.index(i));
        if (range != null) {
          range[0] = Math.min(range[0], value);
          range[1] = Math.max(range[1], value);
          range[2]++;
        }
      }
      rows++;
      full.values().removeIf(range -> range[2] < rows);
    }

    void tell(List<String> notices) {
      full.entrySet().stream()
          .filter(
              column ->
                  column.getValue()[1] > column.getValue()[0]
                      && column.getValue()[1] - column.getValue()[0]
                          < LEAST_SPREAD * Math.abs(column.getValue()[1]))
          .findFirst()
          .ifPresent(
              column ->
                  notices.add(
                      "sparse rows keep 7 digits, too few for feature %s, which varies little around %s; subtract that from it"
                          .formatted(column.getKey() + 1, Numbers.format(column.getValue()[0]))));
    }
  }
}
