package dev.spectralbridges.data;

import dev.spectralbridges.data.internal.Memory;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Off-heap memory that a builder resizes, and in the end frees or hands to its matrix. */
final class Reservation {
  private @Nullable Arena arena;
  private MemorySegment segment = MemorySegment.NULL;
  private boolean finished;

  MemorySegment segment() {
    return segment;
  }

  /** Moves to a segment of this size, keeping the first {@code used} bytes. */
  @SuppressWarnings("MustBeClosedChecker") // This object, then the matrix, owns the arena.
  void resize(long bytes, long used, String purpose) {
    Memory.requireOffHeap((double) bytes, purpose);
    Arena next = Arena.ofShared();
    MemorySegment moved = next.allocate(bytes, 64);
    MemorySegment.copy(segment, 0, moved, 0, used);
    if (arena != null) {
      arena.close();
    }
    arena = next;
    segment = moved;
  }

  void requireOpen() {
    if (finished) {
      throw new IllegalStateException("the builder is finished");
    }
  }

  /** Gives up the arena, if there is one, to the caller. */
  @Nullable Arena release() {
    Arena released = arena;
    arena = null;
    finished = true;
    return released;
  }

  void close() {
    Arena released = release();
    if (released != null) {
      released.close();
    }
  }
}
