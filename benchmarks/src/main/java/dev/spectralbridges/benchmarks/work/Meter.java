package dev.spectralbridges.benchmarks.work;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** What the classes of a {@link MeteredLoader} call as they work, on one thread at a time. */
public final class Meter {
  static long products;
  static long valuesRead;
  static int rows;

  /** The memory whose reading is counted. */
  static MemorySegment watched = MemorySegment.NULL;

  private Meter() {}

  public static void product() {
    products++;
  }

  /** Stands in for the method of {@link MemorySegment} through which a fit reads its rows. */
  public static void copy(
      MemorySegment source, ValueLayout layout, long offset, Object target, int at, int count) {
    long place = source.address() - watched.address();
    valuesRead += source.isNative() && place >= 0 && place < watched.byteSize() ? count : 0;
    MemorySegment.copy(source, layout, offset, target, at, count);
  }

  /** Starts counting anew. */
  public static void reset(MemorySegment storage, int count) {
    rows = count;
    products = 0;
    valuesRead = 0;
    watched = storage;
  }
}
