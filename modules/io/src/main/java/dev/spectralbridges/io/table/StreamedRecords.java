package dev.spectralbridges.io.table;

import dev.spectralbridges.io.cell.Fields;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records that can be read only once, so that their sample is kept and handed out again. */
public abstract class StreamedRecords implements Records {
  /** A sample of wide rows ends early, at about this many numbers. */
  private static final long SAMPLE_WEIGHT = 1 << 20;

  private final Deque<Fields> waiting = new ArrayDeque<>();
  private @Nullable Fields reused;
  private boolean ended;

  /** Fills the next row, and returns false if there is none. */
  protected abstract boolean read(Fields row) throws IOException;

  @Override
  public List<Fields> sample(Roles roles) throws IOException {
    return List.copyOf(readAhead(columns().count()));
  }

  /** Reads the sample, and returns the queue in which it waits. */
  protected final Deque<Fields> readAhead(int width) throws IOException {
    long weight = 0;
    while (!ended && waiting.size() < SAMPLE_ROWS && weight < SAMPLE_WEIGHT) {
      Fields row = new Fields(width);
      ended = !read(row);
      if (!ended) {
        waiting.add(row);
        weight += row.weight();
      }
    }
    return waiting;
  }

  protected final boolean hasEnded() {
    return ended;
  }

  @Override
  public final @Nullable Fields next() throws IOException {
    if (!waiting.isEmpty()) {
      return waiting.poll();
    }
    if (reused == null) {
      reused = new Fields(columns().count());
    }
    ended = ended || !read(reused);
    return ended ? null : reused;
  }
}
