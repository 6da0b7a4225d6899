package dev.spectralbridges.io.array;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.Numbers;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The type of the values of a binary array. */
enum ElementType {
  BOOL(1),
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8);

  private final int bytes;

  ElementType(int bytes) {
    this.bytes = bytes;
  }

  int bytes() {
    return bytes;
  }

  /** Returns whether a float holds every value of this type exactly. */
  boolean fitsFloat() {
    return bytes <= 2 || this == FLOAT32;
  }

  /** Returns the element as which a matrix views this type, or null if it must be copied. */
  Matrix.@Nullable Element viewed() {
    return switch (this) {
      case INT8 -> Matrix.Element.INT8;
      case FLOAT16 -> Matrix.Element.FLOAT16;
      case FLOAT32 -> Matrix.Element.FLOAT32;
      case FLOAT64 -> Matrix.Element.FLOAT64;
      default -> null;
    };
  }

  /** Decodes the first values of a row. */
  void decode(ByteBuffer row, int count, Fields into) {
    for (int i = 0; i < count; i++) {
      into.setNumber(i, get(row, i));
    }
  }

  /** Returns one value as a label, with all the digits of a 64-bit integer. */
  String label(ByteBuffer row, int column) {
    return switch (this) {
      case INT64 -> Long.toString(row.getLong(column * bytes));
      case UINT64 -> Long.toUnsignedString(row.getLong(column * bytes));
      case FLOAT16, FLOAT32 -> Numbers.formatFloat((float) get(row, column));
      case FLOAT64 -> Numbers.format(get(row, column));
      default -> Long.toString((long) get(row, column));
    };
  }

  /** Returns one value of a row. */
  double get(ByteBuffer row, int column) {
    int at = column * bytes;
    return switch (this) {
      case BOOL -> row.get(at) == 0 ? 0 : 1;
      case INT8 -> row.get(at);
      case UINT8 -> Byte.toUnsignedInt(row.get(at));
      case INT16 -> row.getShort(at);
      case UINT16 -> Short.toUnsignedInt(row.getShort(at));
      case INT32 -> row.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(row.getInt(at));
      case INT64 -> (double) row.getLong(at);
      case UINT64 -> Numbers.unsigned(row.getLong(at));
      case FLOAT16 -> Float.float16ToFloat(row.getShort(at));
      case FLOAT32 -> row.getFloat(at);
      case FLOAT64 -> row.getDouble(at);
    };
  }
}
