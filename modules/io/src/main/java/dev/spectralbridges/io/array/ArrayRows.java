package dev.spectralbridges.io.array;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.source.Source;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over the undecoded rows of a binary array, whichever way they are stored. */
final class ArrayRows implements AutoCloseable {
  /** A multiple of every element size, so that no value straddles two chunks. */
  private static final int CHUNK_BYTES = 1 << 20;

  private final Source source;
  private final ArrayHeader header;
  private final byte[] row;
  private final ByteBuffer view;

  /** An array that is stored column by column, and where each column starts. */
  private final List<MemorySegment> chunks = new ArrayList<>();

  private long[] starts = new long[0];
  private @Nullable Arena arena;
  private int next;

  ArrayRows(Source source, ArrayHeader header) throws IOException {
    this.source = source;
    this.header = header;
    long found = source.storedBytes() - header.offset();
    if (source.isPlainFile()
        && header.rows() > 0
        && header.prefix() == 0
        && found != header.dataBytes()) {
      throw found < header.dataBytes() ? header.cutShort(found) : header.tooLong();
    }
    row = new byte[header.rowBytes()];
    view = ByteBuffer.wrap(row).order(header.order());
  }

  /** Returns the next row in a buffer that is reused, or null after the last. */
  @Nullable ByteBuffer next() throws IOException {
    if (header.prefix() > 0) {
      return nextVector();
    }
    if (next == header.rows()) {
      // Reading past the last value also makes a decompressor verify its checksum.
      if (!(header.columnMajor() && source.isPlainFile()) && source.stream().read() >= 0) {
        throw header.tooLong();
      }
      return null;
    }
    if (header.columnMajor()) {
      gather();
    } else {
      int read = source.stream().readNBytes(row, 0, row.length);
      if (read < row.length) {
        throw header.cutShort((long) next * row.length + read);
      }
    }
    next++;
    return view;
  }

  /** Reads a row that starts with its own length. */
  private @Nullable ByteBuffer nextVector() throws IOException {
    byte[] prefix = source.stream().readNBytes(header.prefix());
    if (prefix.length == 0) {
      return null;
    }
    int length =
        prefix.length < Integer.BYTES
            ? header.columns()
            : ByteBuffer.wrap(prefix).order(header.order()).getInt();
    if (length != header.columns()) {
      throw new IOException(
          "row %s (counted from 0) states %s values, but the rows above have %s"
              .formatted(next, length, header.columns()));
    }
    if (source.stream().readNBytes(row, 0, row.length) < row.length) {
      throw new IOException("the file is cut short inside row " + next + " (counted from 0)");
    }
    next++;
    return view;
  }

  @SuppressWarnings("MustBeClosedChecker") // This object owns the arena.
  private void gather() throws IOException {
    int size = header.type().bytes();
    if (arena == null) {
      arena = Arena.ofConfined();
      if (source.isPlainFile()) {
        map(arena);
      } else {
        load(arena);
      }
      starts = new long[header.columns()];
      Arrays.setAll(starts, c -> (long) header.columnMajorPosition(c) * header.rows() * size);
    }
    for (int column = 0; column < starts.length; column++) {
      long at = starts[column] + (long) next * size;
      MemorySegment.copy(
          chunks.get((int) (at / CHUNK_BYTES)),
          ValueLayout.JAVA_BYTE,
          at % CHUNK_BYTES,
          row,
          column * size,
          size);
    }
  }

  private void map(Arena owner) throws IOException {
    try (FileChannel channel = FileChannel.open(source.file())) {
      MemorySegment all =
          channel.map(FileChannel.MapMode.READ_ONLY, header.offset(), header.dataBytes(), owner);
      for (long at = 0; at < all.byteSize(); at += CHUNK_BYTES) {
        chunks.add(all.asSlice(at));
      }
    }
  }

  /**
   * Allocates as the bytes arrive, so that a false header costs nothing. The matrix will need room
   * beside them.
   */
  private void load(Arena owner) throws IOException {
    Memory.requireOffHeap(
        (double) header.dataBytes() + (double) header.rows() * header.columns() * Float.BYTES,
        "an array of shape " + header.shape());
    for (long at = 0; at < header.dataBytes(); at += CHUNK_BYTES) {
      int wanted = (int) Math.min(CHUNK_BYTES, header.dataBytes() - at);
      byte[] bytes = source.stream().readNBytes(wanted);
      if (bytes.length < wanted) {
        throw header.cutShort(at + bytes.length);
      }
      chunks.add(owner.allocateFrom(ValueLayout.JAVA_BYTE, bytes));
    }
  }

  @Override
  public void close() {
    if (arena != null) {
      arena.close();
      arena = null;
    }
  }
}
