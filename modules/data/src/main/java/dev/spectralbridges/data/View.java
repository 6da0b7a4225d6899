package dev.spectralbridges.data;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.spectralbridges.data.Matrix.Element;
import dev.spectralbridges.data.internal.Memory;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows that are not packed floats as if they were.
 *
 * <p>A loop that has seen both heap and native segments is slow, and is not vectorised. So a block
 * of rows is first copied to a small array, and converted from there. One row, and the rows of a
 * small matrix, are converted straight from the segment, which allocates nothing.
 */
final class View {
  /** So many values are converted at once. They stay in the first cache. */
  private static final int RUN = 512;

  /** A matrix of at most so many values is small. */
  private static final int FEW_VALUES = 1 << 17;

  final Centring centring;
  private final MemorySegment segment;
  private final Element element;
  private final int rows;
  private final int columns;
  private final long rowBytes;
  private @Nullable MemorySegment packed;

  View(MemorySegment segment, Element element, int rows, int columns, long rowBytes) {
    this.segment = segment;
    this.element = element;
    this.rows = rows;
    this.columns = columns;
    this.rowBytes = rowBytes;
    centring = new Centring(columns);
    if (element == Element.FLOAT64 && rows > 0) {
      centre();
    }
  }

  /** Takes the origins from the first rows and the units from all. */
  private void centre() {
    double[][] first = new double[Math.min(rows, centring.rowsForOrigin())][columns];
    for (int row = 0; row < first.length; row++) {
      gather(JAVA_DOUBLE_UNALIGNED, row, 1, first[row], 0);
      centring.requireFinite(first[row], row);
    }
    centring.fixOrigin(List.of(first));
    double[] values = new double[columns];
    float[] narrowed = new float[columns];
    for (int row = 0; row < rows; row++) {
      gather(JAVA_DOUBLE_UNALIGNED, row, 1, values, 0);
      centring.admit(values, row, narrowed);
    }
  }

  float get(int row, int column) {
    long start = row * rowBytes;
    return switch (element) {
      case FLOAT32 -> segment.get(JAVA_FLOAT_UNALIGNED, start + 4L * column);
      case FLOAT16 -> Float.float16ToFloat(segment.get(JAVA_SHORT_UNALIGNED, start + 2L * column));
      case INT8 -> segment.get(JAVA_BYTE, start + column);
      case FLOAT64 ->
          centring.narrow(segment.get(JAVA_DOUBLE_UNALIGNED, start + 8L * column), column);
    };
  }

  void copy(int first, int count, float[] out, int at) {
    if (element == Element.FLOAT32) {
      gather(JAVA_FLOAT_UNALIGNED, first, count, out, at);
    } else if (count == 1 || (long) rows * columns <= FEW_VALUES) {
      for (int r = 0; r < count; r++) {
        convertRow((first + r) * rowBytes, out, at + r * columns);
      }
    } else {
      convertRuns(first, count, out, at);
    }
  }

  /** Each element has its own loop, which is several times as fast as a choice for each value. */
  private void convertRow(long start, float[] out, int at) {
    if (element == Element.FLOAT16) {
      for (int j = 0; j < columns; j++) {
        out[at + j] = Float.float16ToFloat(segment.get(JAVA_SHORT_UNALIGNED, start + 2L * j));
      }
    } else if (element == Element.INT8) {
      for (int j = 0; j < columns; j++) {
        out[at + j] = segment.get(JAVA_BYTE, start + j);
      }
    } else {
      for (int j = 0; j < columns; j++) {
        out[at + j] = centring.narrow(segment.get(JAVA_DOUBLE_UNALIGNED, start + 8L * j), j);
      }
    }
  }

  private void convertRuns(int first, int count, float[] out, int at) {
    int step = Math.max(1, Math.min(count, RUN / columns));
    Object run =
        switch (element) {
          case FLOAT16 -> new short[step * columns];
          case INT8 -> new byte[step * columns];
          default -> new double[step * columns];
        };
    for (int done = 0; done < count; done += step) {
      int part = Math.min(step, count - done);
      switch (run) {
        case short[] halves -> widen(halves, first + done, part, out, at + done * columns);
        case byte[] bytes -> widen(bytes, first + done, part, out, at + done * columns);
        default -> narrow((double[]) run, first + done, part, out, at + done * columns);
      }
    }
  }

  private void widen(short[] run, int first, int count, float[] out, int at) {
    gather(JAVA_SHORT_UNALIGNED, first, count, run, 0);
    for (int i = 0, end = count * columns; i < end; i++) {
      out[at + i] = Float.float16ToFloat(run[i]);
    }
  }

  private void widen(byte[] run, int first, int count, float[] out, int at) {
    gather(JAVA_BYTE, first, count, run, 0);
    for (int i = 0, end = count * columns; i < end; i++) {
      out[at + i] = run[i];
    }
  }

  private void narrow(double[] run, int first, int count, float[] out, int at) {
    gather(JAVA_DOUBLE_UNALIGNED, first, count, run, 0);
    for (int start = 0; start < count * columns; start += columns) {
      for (int column = 0; column < columns; column++) {
        out[at + start + column] = centring.narrow(run[start + column], column);
      }
    }
  }

  /** Copies rows as they are into an array of their type, without the gaps between them. */
  private void gather(ValueLayout layout, int first, int count, Object array, int at) {
    if (rowBytes == (long) columns * element.bytes) {
      MemorySegment.copy(segment, layout, first * rowBytes, array, at, count * columns);
      return;
    }
    for (int r = 0; r < count; r++) {
      MemorySegment.copy(segment, layout, (first + r) * rowBytes, array, at + r * columns, columns);
    }
  }

  /**
   * Returns the rows as packed floats, which the first call copies, into the arena if one is given.
   */
  synchronized MemorySegment packed(@Nullable Arena owned) {
    if (packed == null) {
      long bytes = (long) columns * Float.BYTES;
      Memory.requireOffHeap((double) rows * bytes, "a copy of " + rows + " x " + columns);
      MemorySegment target = (owned == null ? Arena.ofAuto() : owned).allocate(rows * bytes, 64);
      float[] values = new float[columns];
      for (int row = 0; row < rows; row++) {
        copy(row, 1, values, 0);
        MemorySegment.copy(values, 0, target, JAVA_FLOAT, row * bytes, columns);
      }
      packed = target.asReadOnly();
    }
    return packed;
  }
}
