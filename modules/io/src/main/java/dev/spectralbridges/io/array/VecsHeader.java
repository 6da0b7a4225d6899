package dev.spectralbridges.io.array;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Recognises fvecs, ivecs and bvecs, in which each row is its length and then its floats, integers
 * or bytes.
 */
public final class VecsHeader {
  private static final int LONGEST = 1 << 16;

  /** As a float, a smaller integer than this would be a subnormal number or next to one. */
  private static final int SMALL = 1 << 27;

  /** Only the name can tell large integers from floats. */
  private static final Pattern NAME = Pattern.compile("(?i)\\.([fib])vecs(\\.\\w+)?$");

  private VecsHeader() {}

  /** Returns the shape of such a file without consuming anything, or else null. */
  public static @Nullable ArrayHeader find(Source source, List<String> notices) throws IOException {
    byte[] first = source.peek(Integer.BYTES);
    int length =
        first.length < Integer.BYTES ? 0 : ByteBuffer.wrap(first).order(LITTLE_ENDIAN).getInt();
    if (length < 1 || length > LONGEST) {
      return null;
    }
    int wide = Integer.BYTES * (length + 1);
    ByteBuffer start =
        ByteBuffer.wrap(source.peek(Math.max(3 * wide, 1 << 12))).order(LITTLE_ENDIAN);
    Matcher name = NAME.matcher(source.name());
    String named = name.find() ? name.group(1).toLowerCase(Locale.ROOT) : "";
    boolean bytes =
        (named.isEmpty() || named.equals("b") || !repeats(start, wide, length))
            && repeats(start, Integer.BYTES + length, length);
    if (!bytes && !repeats(start, wide, length)) {
      return null;
    }
    ElementType type =
        bytes
            ? ElementType.UINT8
            : named.equals("i") || (!named.equals("f") && holdsIntegers(start, wide))
                ? ElementType.INT32
                : ElementType.FLOAT32;
    if (type == ElementType.FLOAT32 && named.isEmpty()) {
      notices.add(
          "the vectors are read as floats; if they are whole numbers, end the name with .ivecs");
    }
    long rows =
        source.isPlainFile()
            ? source.storedBytes() / (Integer.BYTES + (long) length * type.bytes())
            : 0;
    return new ArrayHeader(
        type,
        LITTLE_ENDIAN,
        false,
        List.of(rows, (long) length),
        (int) Math.min(rows, Table.MAX_ROWS),
        length,
        0,
        false,
        Integer.BYTES);
  }

  /**
   * Tells whether the length comes again at the second row, and for rows of bytes at all that
   * follow.
   */
  private static boolean repeats(ByteBuffer start, int step, int length) {
    int last = step == Integer.BYTES + length ? start.limit() : step + Integer.BYTES;
    for (int at = step; at + Integer.BYTES <= Math.min(last, start.limit()); at += step) {
      if (start.getInt(at) != length) {
        return false;
      }
    }
    return start.limit() >= step;
  }

  private static boolean holdsIntegers(ByteBuffer start, int step) {
    boolean any = false;
    for (int at = 0; at + Integer.BYTES <= start.limit(); at += Integer.BYTES) {
      int bits = at % step == 0 ? 0 : start.getInt(at);
      if (bits >= SMALL || bits < -(1 << 20)) {
        return false;
      }
      any |= bits != 0;
    }
    return any;
  }
}
