package dev.spectralbridges.io.array;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.source.Source;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header of a NumPy .npy file: a version, a length, and a Python dictionary of three keys. */
public final class NpyHeader {
  private static final int MAX_BYTES = 1 << 16;

  private NpyHeader() {}

  public static ArrayHeader read(Source source) throws IOException {
    return read(source, false);
  }

  /** Reads a header. With {@code single}, an array of no dimensions counts as one of one row. */
  static ArrayHeader read(Source source, boolean single) throws IOException {
    int version = Byte.toUnsignedInt(source.headerBytes(8)[6]);
    if (version < 1 || version > 3) {
      throw new IOException("this is .npy version " + version + "; versions 1 to 3 are read");
    }
    ByteBuffer size =
        ByteBuffer.wrap(source.headerBytes(version == 1 ? 2 : 4)).order(LITTLE_ENDIAN);
    long length =
        version == 1
            ? Short.toUnsignedLong(size.getShort())
            : Integer.toUnsignedLong(size.getInt());
    if (length > MAX_BYTES) {
      throw new IOException(
          "the .npy header declares a length of " + length + " bytes; the limit is " + MAX_BYTES);
    }
    String header = new String(source.headerBytes((int) length), ISO_8859_1);
    String descr = value(header, "descr", "(\\[|['\"][^'\"]++['\"])");
    if (descr.equals("[")) {
      throw new IOException("the array has named fields; save a plain array of numbers");
    }
    descr = descr.substring(1, descr.length() - 1);
    boolean columnMajor = value(header, "fortran_order", "(True|False)").equals("True");
    List<Long> shape = shape(value(header, "shape", "\\(([^)]*+)\\)"));
    long offset = 8 + size.capacity() + length;
    if (single && shape.isEmpty()) {
      shape.add(1L);
    }
    if (shape.size() == 1 && descr.matches("[<>|=][US][0-9]{1,9}")) {
      shape.add(Long.parseLong(descr.substring(2)));
      ElementType character = descr.charAt(1) == 'U' ? ElementType.UINT32 : ElementType.UINT8;
      return ArrayHeader.of(character, order(descr), false, shape, offset).asText();
    }
    return ArrayHeader.of(type(descr), order(descr), columnMajor, shape, offset);
  }

  private static String value(String header, String key, String pattern) throws IOException {
    Matcher match = Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + pattern).matcher(header);
    if (!match.find()) {
      throw damaged(key);
    }
    return match.group(1);
  }

  private static IOException damaged(String key) {
    return new IOException("the .npy header is damaged: it has no valid '" + key + "'");
  }

  private static ByteOrder order(String descr) {
    return switch (descr.charAt(0)) {
      case '<' -> LITTLE_ENDIAN;
      case '>' -> BIG_ENDIAN;
      default -> ByteOrder.nativeOrder();
    };
  }

  private static ElementType type(String descr) throws IOException {
    return switch ("<>|=".indexOf(descr.charAt(0)) < 0 ? descr : descr.substring(1)) {
      case "b1", "?" -> ElementType.BOOL;
      case "i1" -> ElementType.INT8;
      case "u1" -> ElementType.UINT8;
      case "i2" -> ElementType.INT16;
      case "u2" -> ElementType.UINT16;
      case "i4" -> ElementType.INT32;
      case "u4" -> ElementType.UINT32;
      case "i8" -> ElementType.INT64;
      case "u8" -> ElementType.UINT64;
      case "f2" -> ElementType.FLOAT16;
      case "f4" -> ElementType.FLOAT32;
      case "f8" -> ElementType.FLOAT64;
      case "O", "O4", "O8" ->
          throw new IOException(
              "this is an object array, which is a pickle; save array.astype(float) instead");
      default ->
          throw new IOException(
              "the array has the type "
                  + Cells.quote(descr)
                  + "; the types read are float16, float32, float64, integers and bool, so save"
                  + " array.astype(float) instead");
    };
  }

  private static List<Long> shape(String tuple) throws IOException {
    List<Long> shape = new ArrayList<>();
    String[] sizes = tuple.split(",", -1);
    for (int axis = 0; axis < sizes.length; axis++) {
      String size = sizes[axis].strip();
      if (size.matches("[0-9]{1,18}L?")) { // Python 2 wrote an L after long integers.
        shape.add(Long.parseLong(size.replace("L", "")));
      } else if (!size.isEmpty() || axis < sizes.length - 1) {
        throw damaged("shape");
      }
    }
    return shape;
  }
}
