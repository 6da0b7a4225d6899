package dev.spectralbridges.io.parquet;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Roles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, or of the parts in a folder. */
public final class ParquetRecords implements Records {
  /** So many columns of numbers are decoded side by side. More are staged. */
  private static final int OPEN_COLUMNS = 4;

  private static final int SAMPLE_VALUES = 1 << 20;

  /** A step of reading, in which the library may fail. */
  @FunctionalInterface
  private interface Step<T extends @Nullable Object> {
    T run() throws IOException;
  }

  private final Parts parts = new Parts();
  private final Map<Integer, ColumnCursor> cursors = new LinkedHashMap<>();
  private @Nullable StagedColumns staged;
  private Fields fields = new Fields(0);
  private int row;

  /** Opens files, each under its path in the folder. The path of a lone file is empty. */
  public ParquetRecords(SequencedMap<String, Path> files) throws IOException {
    try {
      for (Map.Entry<String, Path> file : files.entrySet()) {
        try {
          guarded(
              () -> {
                parts.add(file.getKey(), file.getValue());
                return parts;
              });
        } catch (IOException e) {
          throw file.getKey().isEmpty()
              ? e
              : new IOException(file.getKey() + ": " + e.getMessage(), e);
        }
      }
      if (parts.rows() == 0) {
        throw new IOException("there are no rows");
      }
    } catch (IOException e) {
      parts.close();
      throw e;
    }
  }

  private static <T extends @Nullable Object> T guarded(Step<T> step) throws IOException {
    try {
      return step.run();
    } catch (Memory.Refusal e) { // Not to be taken for the library's sign of damage.
      throw new IOException(e.getMessage(), e);
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e;
      while (cause.getCause() != null && !(cause instanceof LinkageError)) {
        cause = cause.getCause();
      }
      if (cause instanceof OutOfMemoryError) {
        throw new IOException(
            "a page of the Parquet file does not fit in the heap; give Java more with -Xmx", cause);
      }
      throw new IOException(
          cause instanceof LinkageError missing
              ? Source.noNativeCode(missing)
              : "the Parquet data cannot be decoded (%s); if other programs read the file, write it again with one of them"
                  .formatted(cause.getMessage()),
          cause instanceof RuntimeException ? null : cause);
    }
  }

  @Override
  public Columns columns() {
    return parts.columns();
  }

  @Override
  public List<Fields> sample(Roles roles) throws IOException {
    return guarded(
        () -> {
          int[] needed = roles.needed();
          parts.requirePlausible(needed);
          BitSet spelled = bits(roles.spelled());
          int[] plain =
              Arrays.stream(needed)
                  .filter(
                      column ->
                          !spelled.get(column)
                              && column < columns().ownCount()
                              && parts.inAll(column, stored -> stored.type() == Fields.Type.NUMBER))
                  .toArray();
          StagedColumns numbers =
              new StagedColumns(parts, plain.length > OPEN_COLUMNS ? plain : new int[0]);
          staged = numbers;
          List<Fields> sample = new ArrayList<>();
          while (sample.size()
              < Math.clamp(
                  SAMPLE_VALUES / columns().count(), 1, Math.min(SAMPLE_ROWS, parts.rows()))) {
            Fields next = new Fields(columns().count()).at(sample.size() + 1L);
            numbers.read(sample.size(), next);
            sample.add(next);
          }
          for (int column : unstaged(needed)) {
            try (ColumnCursor cursor = new ColumnCursor(parts, column, false)) {
              long values = 0;
              for (int r = 0; r < sample.size() && values < SAMPLE_VALUES; r++) {
                cursor.read(sample.get(r), column);
                values += sample.get(r).list(column).count();
              }
            }
          }
          return sample;
        });
  }

  private int[] unstaged(int[] columns) {
    BitSet left = bits(columns);
    left.andNot(bits(Objects.requireNonNull(staged).columns()));
    return left.stream().toArray();
  }

  private static BitSet bits(int[] columns) {
    return Arrays.stream(columns).collect(BitSet::new, BitSet::set, BitSet::or);
  }

  @Override
  public int laterListLength(int column) throws IOException {
    if (!parts.inAll(column, stored -> stored.type() == Fields.Type.LIST)) {
      return 0;
    }
    return guarded(
        () -> {
          Fields value = new Fields(1);
          try (ColumnCursor cursor = new ColumnCursor(parts, column, false)) {
            for (int r = 0; r < parts.rows() && value.list(0).length() == 0; r++) {
              cursor.read(value, 0);
            }
          }
          return value.list(0).length();
        });
  }

  @Override
  public Storage start(Roles roles, int[] numeric) {
    BitSet spelled = bits(roles.spelled());
    for (int column : unstaged(roles.needed())) {
      cursors.put(column, new ColumnCursor(parts, column, spelled.get(column)));
    }
    fields = new Fields(columns().count());
    boolean floats =
        Arrays.stream(roles.features())
            .allMatch(column -> parts.inAll(column, ParquetFile.Column::holdsFloats));
    return new Storage(floats, false, parts.rows(), parts.storedBytes());
  }

  @Override
  public @Nullable Fields next() throws IOException {
    if (row == parts.rows()) {
      Objects.requireNonNull(staged).close();
      return null;
    }
    return guarded(
        () -> {
          Objects.requireNonNull(staged).read(row++, fields);
          for (Map.Entry<Integer, ColumnCursor> cursor : cursors.entrySet()) {
            cursor.getValue().read(fields, cursor.getKey());
          }
          return fields.at(row);
        });
  }

  @Override
  public String place(long line, int column, int index) {
    return "row " + line + " (counted from 1), " + columns().describe(column, index);
  }

  @Override
  public void close() throws IOException {
    try (parts) {
      cursors.values().forEach(ColumnCursor::close);
      if (staged != null) {
        staged.close();
      }
    }
  }
}
