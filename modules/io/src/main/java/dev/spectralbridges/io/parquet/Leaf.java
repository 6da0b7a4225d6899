package dev.spectralbridges.io.parquet;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.LayerKind;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.reader.Validity;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.Numbers;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the stored values of one column of primitives, which may lie in lists and
 * structures.
 */
final class Leaf implements AutoCloseable {
  /** A batch has about this many values, if the file says how many there are. */
  private static final int BATCH_VALUES = 1 << 16;

  private static final int BATCH_ROWS = 4096;
  private static final long JULIAN_1970 = 2_440_588;

  private final ColumnReader reader;
  private final @Nullable LogicalType logical;
  private final boolean unsigned;
  private final double divisor;
  private Object values = new int[0];
  private Validity present = Validity.NO_NULLS;
  private final int[][] offsets;
  private int rows;
  private int row;

  /** The values of the current row are those from {@code from} to before {@code to}. */
  int from;

  int to;

  Leaf(ParquetFileReader file, PrimitiveNode node) {
    long all =
        file.getFileMetaData().rowGroups().stream()
            .mapToLong(group -> group.columns().get(node.columnIndex()).metaData().numValues())
            .sum();
    long perRow = Math.max(1, all / file.getFileMetaData().numRows());
    reader =
        file.buildColumnReader(node.columnIndex())
            .batchSize(Math.clamp(BATCH_VALUES / perRow, 1, BATCH_ROWS))
            .build();
    logical = node.logicalType();
    unsigned = logical instanceof LogicalType.IntType integer && !integer.isSigned();
    divisor =
        logical instanceof LogicalType.DecimalType decimal ? Math.pow(10, decimal.scale()) : 1;
    offsets = new int[reader.getLayerCount()][];
  }

  /**
   * Returns what the values of a column are to a clustering. Booleans count as cells that spell
   * them.
   */
  static Fields.Type type(PrimitiveNode node) {
    return switch (node.logicalType()) {
      case LogicalType.IntType _, LogicalType.DecimalType _, LogicalType.Float16Type _ ->
          Fields.Type.NUMBER;
      case LogicalType.StringType _, LogicalType.EnumType _, LogicalType.JsonType _ ->
          Fields.Type.TEXT;
      case null ->
          switch (node.type()) {
            case FLOAT, DOUBLE, INT32, INT64 -> Fields.Type.NUMBER;
            case BOOLEAN -> Fields.Type.CELL;
            default -> Fields.Type.OTHER;
          };
      default -> Fields.Type.OTHER;
    };
  }

  static boolean holdsFloats(PrimitiveNode node) {
    return node.type() == PhysicalType.FLOAT
        || node.logicalType() instanceof LogicalType.Float16Type;
  }

  /** Moves to the next row, which the file has declared. */
  void next() throws IOException {
    if (row == rows) {
      nextBatch();
    }
    from = row++;
    to = row;
    for (int[] starts : offsets) {
      if (starts.length > 0) {
        from = starts[from];
        to = starts[to];
      }
    }
  }

  /** Reads the next rows of a column of single numbers. */
  void read(double[] into, int first, int end) throws IOException {
    for (int at = first; at < end; ) {
      if (row == rows) {
        nextBatch();
      }
      for (int last = Math.min(rows, row + end - at); row < last; row++) {
        into[at++] = number(row);
      }
    }
  }

  private void nextBatch() throws IOException {
    if (!reader.nextBatch()) {
      throw Thread.currentThread().isInterrupted()
          ? new InterruptedIOException("reading was interrupted")
          : new IOException("the Parquet file is damaged: it holds fewer rows than it declares");
    }
    rows = reader.getRecordCount();
    row = 0;
    present = reader.getLeafValidity();
    Arrays.setAll(
        offsets,
        layer ->
            reader.getLayerKind(layer) == LayerKind.REPEATED
                ? reader.getLayerOffsets(layer)
                : new int[0]);
    values =
        switch (reader.getColumnSchema().type()) {
          case FLOAT -> reader.getFloats();
          case DOUBLE -> reader.getDoubles();
          case INT32 -> reader.getInts();
          case INT64 -> reader.getLongs();
          case BOOLEAN -> reader.getBooleans();
          default -> reader.getBinaries();
        };
  }

  /** Tells whether the current row, which has a single value or none, has one. */
  boolean hasValue() {
    return to > from && !present.isNull(from);
  }

  /** Returns a value of a numeric column, or NaN if it is null. */
  double number(int at) {
    if (present.isNull(at)) {
      return Double.NaN;
    }
    if (values instanceof float[] floats) {
      return floats[at];
    }
    if (values instanceof double[] doubles) {
      return doubles[at];
    }
    if (values instanceof byte[][] bytes) {
      return logical instanceof LogicalType.DecimalType decimal
          ? decimal(at, decimal).doubleValue()
          : Float.float16ToFloat(ByteBuffer.wrap(bytes[at]).order(LITTLE_ENDIAN).getShort());
    }
    return unsigned ? Numbers.unsigned(whole(at)) : (double) whole(at) / divisor;
  }

  private long whole(int at) {
    return values instanceof int[] ints
        ? (unsigned ? Integer.toUnsignedLong(ints[at]) : ints[at])
        : ((long[]) values)[at];
  }

  private BigDecimal decimal(int at, LogicalType.DecimalType type) {
    return new BigDecimal(
        values instanceof byte[][] bytes
            ? new BigInteger(bytes[at])
            : BigInteger.valueOf(whole(at)),
        type.scale());
  }

  /** Returns the current row's single value as text. */
  String text() {
    return switch (logical) {
      case LogicalType.DecimalType decimal -> decimal(from, decimal).toPlainString();
      case LogicalType.Float16Type _ -> Numbers.formatFloat((float) number(from));
      case LogicalType.DateType _ -> LocalDate.ofEpochDay(whole(from)).toString();
      case LogicalType.TimeType time ->
          LocalTime.MIDNIGHT.plus(whole(from), unit(time.unit())).toString();
      case LogicalType.TimestampType stamp -> {
        Instant instant = Instant.EPOCH.plus(whole(from), unit(stamp.unit()));
        yield (stamp.isAdjustedToUTC() ? instant : LocalDateTime.ofInstant(instant, ZoneOffset.UTC))
            .toString();
      }
      case null, default ->
          switch (values) {
            case float[] floats -> Numbers.formatFloat(floats[from]);
            case double[] doubles -> Numbers.format(doubles[from]);
            case boolean[] flags -> Boolean.toString(flags[from]);
            case byte[][] bytes -> text(bytes[from]);
            default -> unsigned ? Long.toUnsignedString(whole(from)) : Long.toString(whole(from));
          };
    };
  }

  private String text(byte[] bytes) {
    ByteBuffer view = ByteBuffer.wrap(bytes);
    if (reader.getColumnSchema().type() == PhysicalType.INT96) { // Spark's timestamps.
      long nanoseconds = view.order(LITTLE_ENDIAN).getLong();
      return Instant.ofEpochSecond((view.getInt() - JULIAN_1970) * 86_400, nanoseconds).toString();
    }
    return switch (logical) {
      case LogicalType.StringType _, LogicalType.EnumType _, LogicalType.JsonType _ ->
          new String(bytes, UTF_8);
      case LogicalType.UuidType _ -> new UUID(view.getLong(), view.getLong()).toString();
      case null, default -> HexFormat.of().formatHex(bytes);
    };
  }

  private static ChronoUnit unit(LogicalType.TimeUnit unit) {
    return ChronoUnit.valueOf(unit.name());
  }

  @Override
  public void close() {
    reader.close();
  }
}
