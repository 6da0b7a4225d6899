package dev.spectralbridges.data;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Spool;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Copies some columns of a matrix by name, keeping every stored bit. */
final class ColumnCopy {
  private static final int LISTED = 12;

  private ColumnCopy() {}

  static Matrix of(Matrix source, List<String> names) {
    Checks.atLeast(1, "the number of names", names.size());
    int[] columns = find(source.columnNames(), names);
    return source.isSparse()
        ? sparse(source, columns).withColumnNames(names)
        : dense(source, columns, names);
  }

  private static int[] find(List<String> all, List<String> names) {
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> folded = new HashMap<>();
    for (int column = 0; column < all.size(); column++) {
      exact.merge(all.get(column), column, (_, _) -> -1);
      folded.merge(all.get(column).toUpperCase(Locale.ROOT), column, (_, _) -> -1);
    }
    BitSet used = new BitSet();
    int[] columns = new int[names.size()];
    for (int i = 0; i < columns.length; i++) {
      String name = names.get(i);
      columns[i] = exact.getOrDefault(name, folded.getOrDefault(name.toUpperCase(Locale.ROOT), -1));
      if (columns[i] < 0 || used.get(columns[i])) {
        throw new IllegalArgumentException(
            "one column named '%s' is needed, but the matrix has %s%s"
                .formatted(
                    name,
                    all.isEmpty() ? "no names" : all.subList(0, Math.min(LISTED, all.size())),
                    all.size() > LISTED ? " and more" : ""));
      }
      used.set(columns[i]);
    }
    return columns;
  }

  private static Matrix dense(Matrix source, int[] columns, List<String> names) {
    float[] all = new float[source.columns()];
    float[] row = new float[columns.length];
    try (Spool spool = new Spool(1, () -> "a copy of " + source.rows() + " x " + columns.length)) {
      spool.reserve((long) source.rows() * columns.length * Float.BYTES);
      for (int r = 0; r < source.rows(); r++) {
        source.copyStored(r, 1, all, 0);
        for (int i = 0; i < row.length; i++) {
          row[i] = all[columns[i]];
        }
        spool.append(MemorySegment.ofArray(row), (long) row.length * Float.BYTES);
      }
      Spool.Whole whole = spool.finish();
      return new Matrix(
          whole.arena(),
          whole.bytes(),
          null,
          source.rows(),
          Arrays.stream(columns).mapToDouble(source::origin).toArray(),
          Arrays.stream(columns).mapToDouble(source::unit).toArray(),
          names);
    }
  }

  private static Matrix sparse(Matrix source, int[] columns) {
    int[] target = new int[source.columns()];
    Arrays.fill(target, -1);
    for (int i = 0; i < columns.length; i++) {
      target[columns[i]] = i;
    }
    int[] indices = new int[source.columns()];
    float[] values = new float[source.columns()];
    try (SparseBuilder builder = Matrix.sparseBuilder()) {
      for (int row = 0; row < source.rows(); row++) {
        long[] entries =
            IntStream.range(0, source.sparseRow(row, indices, values))
                .filter(i -> target[indices[i]] >= 0)
                .mapToLong(
                    i ->
                        ((long) target[indices[i]] << Integer.SIZE)
                            | Integer.toUnsignedLong(Float.floatToRawIntBits(values[i])))
                .sorted()
                .toArray();
        for (int i = 0; i < entries.length; i++) {
          indices[i] = (int) (entries[i] >> Integer.SIZE);
          values[i] = Float.intBitsToFloat((int) entries[i]);
        }
        builder.add(indices, values, entries.length);
      }
      return builder.build(columns.length);
    }
  }
}
