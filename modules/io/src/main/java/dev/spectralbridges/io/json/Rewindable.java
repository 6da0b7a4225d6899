package dev.spectralbridges.io.json;

import dev.spectralbridges.data.internal.Spool;
import java.io.IOException;
import java.io.Reader;
import java.lang.foreign.MemorySegment;

/**
 * Text that can be read again from its start, once. What is read before that waits off the heap.
 */
final class Rewindable extends Reader {
  private final Reader text;
  private final Spool spool = new Spool(0, () -> "the first value of the JSON");
  private long kept;
  private long position = -1;

  Rewindable(Reader text) {
    this.text = text;
  }

  void rewind() {
    position = 0;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    MemorySegment room = MemorySegment.ofArray(into).asSlice(2L * offset, 2L * length);
    if (position >= 0 && position < kept) {
      long bytes = Math.min(room.byteSize(), kept - position);
      spool.read(position, room.asSlice(0, bytes));
      position += bytes;
      return (int) (bytes / 2);
    }
    int count = text.read(into, offset, length);
    if (position < 0 && count > 0) {
      spool.append(room, 2L * count);
      kept += 2L * count;
    }
    return count;
  }

  @Override
  public void close() {
    spool.close();
  }
}
