package dev.spectralbridges.io.array;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.data.internal.NotFinite;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.labels.LabelFile;
import dev.spectralbridges.io.reading.TableReader;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.table.Annotations;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.DenseSink;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.StreamedRecords;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a binary array. Arrays of one value a row may stand beside it as extra columns. */
public final class ArrayRecords extends StreamedRecords {
  private final Source source;
  private final ArrayHeader header;
  private final ArrayRows rows;
  private final Columns columns;
  private final Map<Integer, ArrayRecords> beside = new LinkedHashMap<>();
  private int[] spelled = new int[0];
  private long count;

  public ArrayRecords(Source source, ArrayHeader header) throws IOException {
    this.source = source;
    this.header = header;
    rows = new ArrayRows(source, header);
    columns = Columns.unnamed(header.holdsText() ? 1 : header.columns());
  }

  /** Adds an array of as many rows, which is closed with this one. */
  void addBeside(String name, ArrayRecords other) {
    beside.put(columns.addExtra(name), other);
  }

  /** Reads the table. Rows that lie on disk as a matrix can view them are mapped, not copied. */
  public Table read(Selection selection, List<String> notices) throws IOException {
    if (header.holdsText()) {
      throw new IOException("the array holds strings, which can be labels but not features");
    }
    Roles roles = new Roles(columns, selection);
    boolean whole =
        !roles.areChosen()
            && roles.features().length == header.columns()
            && roles.spelled().length == 0
            && roles.needed().length == header.columns();
    Matrix.Element element = header.type().viewed();
    if (whole && selection.missing().isError() && element != null && canMap()) {
      return element == Matrix.Element.FLOAT32
          ? new Annotations(roles).finish(map(element), 0, notices)
          : readView(element, selection, notices);
    }
    return whole && header.type() == ElementType.UINT8
        ? readBytes(new Annotations(roles), notices)
        : TableReader.read(this, selection, notices);
  }

  /** Maps the rows, with the notices and errors that reading them one by one would give. */
  private Table readView(Matrix.Element element, Selection selection, List<String> notices)
      throws IOException {
    Matrix matrix;
    try {
      matrix = map(element);
    } catch (NotFinite fault) {
      try { // The rules for columns leave out one that is all NaN, and word the other faults.
        return TableReader.read(this, selection, notices);
      } catch (Memory.Refusal tooLarge) {
        throw fault;
      }
    }
    try {
      return TableReader.judge(this, selection, notices).finish(matrix, 0, notices);
    } catch (IOException | RuntimeException | Error e) {
      matrix.close();
      throw e;
    }
  }

  /** Maps the rows. The matrix checks doubles itself, and float16 values are checked here. */
  private Matrix map(Matrix.Element element) throws IOException {
    Matrix matrix =
        Matrix.map(source.file(), header.offset(), header.rows(), header.columns(), element);
    try {
      if (element == Matrix.Element.FLOAT16) {
        requireFinite(matrix);
      }
      return matrix;
    } catch (RuntimeException | Error e) {
      matrix.close();
      throw e;
    }
  }

  private static void requireFinite(Matrix matrix) {
    float[] values = new float[matrix.columns()];
    for (int row = 0; row < matrix.rows(); row++) {
      matrix.copyStored(row, 1, values, 0);
      for (int column = 0; column < values.length; column++) {
        Checks.finite(values[column], row, column);
      }
    }
  }

  /** Images, the largest inputs, can have no missing value and need no conversion to doubles. */
  private Table readBytes(Annotations annotations, List<String> notices) throws IOException {
    byte[] bytes = new byte[header.columns()];
    float[] values = new float[bytes.length];
    try (DenseSink sink =
        new DenseSink(
            Missing.ERROR,
            annotations,
            values.length,
            new Storage(true, false, header.rows(), source.storedBytes()))) {
      for (ByteBuffer row = rows.next(); row != null; row = rows.next()) {
        row.get(0, bytes);
        for (int i = 0; i < values.length; i++) {
          values[i] = Byte.toUnsignedInt(bytes[i]);
        }
        sink.addComplete(values);
      }
      return annotations.finish(sink.finish(List.of(), notices), 0, notices);
    }
  }

  public LabelFile readLabels(@Nullable String column) throws IOException {
    if (column == null && columns.count() > 1) {
      throw new IOException("labels must be one column, but the shape is " + header.shape());
    }
    return LabelFile.read(this, column);
  }

  private boolean canMap() {
    return source.isPlainFile()
        && header.prefix() == 0
        && !header.columnMajor()
        && (header.order().equals(ByteOrder.LITTLE_ENDIAN) || header.type().bytes() == 1)
        && ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public List<Fields> sample(Roles roles) throws IOException {
    spelled =
        Arrays.stream(roles.spelled()).filter(column -> column < columns.ownCount()).toArray();
    return super.sample(roles);
  }

  @Override
  public Storage start(Roles roles, int[] numeric) {
    boolean own = Arrays.stream(roles.features()).allMatch(column -> column < columns.ownCount());
    return new Storage(
        own && header.type().fitsFloat(), false, header.rows(), source.storedBytes());
  }

  @Override
  public String place(long line, int column, int index) {
    return "row %s, %s (counted from 0)"
        .formatted(
            line, column < columns.ownCount() ? "column " + column : columns.describe(column));
  }

  @Override
  protected boolean read(Fields row) throws IOException {
    ByteBuffer bytes = rows.next();
    for (Map.Entry<Integer, ArrayRecords> extra : beside.entrySet()) {
      ByteBuffer value = extra.getValue().rows.next();
      if (value != null) {
        extra.getValue().decodeOne(value, row, extra.getKey());
      }
    }
    if (bytes == null) {
      return false;
    }
    if (header.holdsText()) {
      decodeOne(bytes, row, 0);
    } else {
      header.type().decode(bytes, header.columns(), row);
      for (int column : spelled) {
        row.spell(column, header.type().label(bytes, column));
      }
    }
    row.at(count++);
    return true;
  }

  private void decodeOne(ByteBuffer bytes, Fields row, int column) {
    if (header.holdsText()) {
      row.set(column, Fields.Type.TEXT, header.text(bytes).replace("\0", ""));
    } else {
      row.setNumber(column, header.type().get(bytes, 0));
      row.spell(column, header.type().label(bytes, 0));
    }
  }

  @Override
  public void close() throws IOException {
    try (source;
        rows) {
      for (ArrayRecords extra : beside.values()) {
        extra.close();
      }
    }
  }
}
