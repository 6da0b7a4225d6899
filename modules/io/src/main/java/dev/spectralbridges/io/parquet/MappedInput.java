package dev.spectralbridges.io.parquet;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hardwood.InputFile;
import dev.spectralbridges.data.internal.Memory;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;

/**
 * A mapped file for the Parquet library, with its {@link Footer} replaced. Its pages can be given
 * back once they are decoded. With the library's own mapping, the whole file stays resident beside
 * the matrix.
 */
final class MappedInput implements InputFile {
  private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);
  private static final int TAIL_BYTES = Integer.BYTES + 4;

  final Footer footer;
  private final String name;
  private final MemorySegment pages;
  private final byte[] tail;

  MappedInput(Path file) throws IOException {
    name = String.valueOf(file.getFileName());
    MemorySegment bytes;
    try (FileChannel channel = FileChannel.open(file)) {
      // The collector unmaps it: a native decompressor may still be reading when a cursor closes.
      bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), Arena.ofAuto());
    }
    long end = bytes.byteSize() - TAIL_BYTES;
    if (end < MAGIC.length
        || bytes.asSlice(end + Integer.BYTES).mismatch(MemorySegment.ofArray(MAGIC)) >= 0) {
      throw new IOException("the Parquet file is cut short: it does not end with its footer");
    }
    int length = bytes.get(ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN), end);
    if (length <= 0 || length > end - MAGIC.length) {
      throw new IOException("the Parquet file is damaged: its footer states a length of " + length);
    }
    Memory.requireHeap(8.0 * length, "the footer of a Parquet file");
    footer = new Footer(bytes.asSlice(end - length, length).asByteBuffer());
    pages = bytes.asSlice(0, end - length);
    byte[] renamed = footer.renamed();
    tail =
        ByteBuffer.allocate(renamed.length + TAIL_BYTES)
            .order(LITTLE_ENDIAN)
            .put(renamed)
            .putInt(renamed.length)
            .put(MAGIC)
            .array();
  }

  /** Gives back the resident pages. Those that are needed again come from the system's cache. */
  void release() {
    pages.unload();
  }

  @Override
  public void open() {
    // The constructor has mapped the file.
  }

  @Override
  public ByteBuffer readRange(long offset, int length) {
    Objects.checkFromIndexSize(offset, length, length());
    int ofPages = Math.clamp(pages.byteSize() - offset, 0, length);
    if (ofPages == length) {
      return pages.asSlice(offset, length).asByteBuffer();
    }
    ByteBuffer joined =
        ByteBuffer.allocate(length)
            .put(pages.asSlice(Math.min(offset, pages.byteSize()), ofPages).asByteBuffer());
    return joined.put(tail, (int) (offset + ofPages - pages.byteSize()), length - ofPages).flip();
  }

  @Override
  public long length() {
    return pages.byteSize() + tail.length;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void close() {
    release();
  }
}
