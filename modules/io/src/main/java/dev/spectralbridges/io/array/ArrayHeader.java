package dev.spectralbridges.io.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;

import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.List;

/**
 * What the header of a binary array declares. The first dimension counts the rows, and the others
 * are flattened into columns with the last one varying fastest.
 *
 * @param offset the position of the first value, in bytes
 * @param holdsText whether each row is one string, with a character in each column
 * @param prefix the bytes in which each row states its length. If there are any, the number of rows
 *     may be 0 for unknown.
 */
public record ArrayHeader(
    ElementType type,
    ByteOrder order,
    boolean columnMajor,
    List<Long> shape,
    int rows,
    int columns,
    long offset,
    boolean holdsText,
    int prefix) {
  /** Checks a declared shape. */
  static ArrayHeader of(
      ElementType type, ByteOrder order, boolean columnMajor, List<Long> shape, long offset)
      throws IOException {
    if (shape.isEmpty()) {
      throw new IOException("the array is a single value, not a table");
    }
    if (shape.contains(0L)) {
      throw new IOException("the array is empty: its shape is " + shape);
    }
    double columns = 1;
    for (long size : shape.subList(1, shape.size())) {
      columns *= (double) size;
    }
    if (shape.getFirst() > Table.MAX_ROWS || columns > Columns.MAX) {
      throw new IOException(
          "the header declares the shape %s; the limits are %s rows and %s columns"
              .formatted(shape, Table.MAX_ROWS, Columns.MAX));
    }
    int rows = shape.getFirst().intValue();
    boolean transposed = columnMajor && columns > 1;
    return new ArrayHeader(
        type, order, transposed, List.copyOf(shape), rows, (int) columns, offset, false, 0);
  }

  ArrayHeader asText() {
    return new ArrayHeader(type, order, columnMajor, shape, rows, columns, offset, true, 0);
  }

  /** Decodes a row of an array of strings, with the zeros that pad it. */
  String text(ByteBuffer row) {
    Charset wide = order.equals(ByteOrder.BIG_ENDIAN) ? UTF_32BE : UTF_32LE;
    byte[] bytes = new byte[rowBytes()];
    row.get(0, bytes);
    return new String(bytes, type.bytes() == 1 ? ISO_8859_1 : wide);
  }

  int rowBytes() {
    return columns * type.bytes();
  }

  long dataBytes() {
    return (long) rows * rowBytes();
  }

  /** Returns where a column comes among the columns of a column-major array. */
  int columnMajorPosition(int column) {
    long rest = column;
    long position = 0;
    for (int axis = shape.size() - 1; axis >= 1; axis--) {
      position = position * shape.get(axis) + rest % shape.get(axis);
      rest /= shape.get(axis);
    }
    return (int) position;
  }

  IOException cutShort(long foundBytes) {
    return new IOException(
        "the file is cut short: the shape %s needs %s bytes of values, but there are %s"
            .formatted(shape, dataBytes(), foundBytes));
  }

  IOException tooLong() {
    return new IOException(
        "more data follow the array of shape " + shape + "; a file must hold exactly one array");
  }
}
