package dev.spectralbridges.io.source;

import dev.spectralbridges.data.internal.LargeStackThread;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a text into blocks, has them split on several threads, and hands them out in order.
 *
 * <p>Only the caller reads the text, so no helper can be stuck in a pipe when this is closed. A
 * failure to read comes after all the text before it, as it would without reading ahead.
 */
final class BlockQueue implements AutoCloseable {
  /** A text of fewer blocks starts no thread. */
  private static final int BLOCKS_ALONE = 8;

  private static final int BLOCKS_PER_THREAD = 2;

  /** More would wait for the caller, which alone decodes the text and stores the rows. */
  private static final int MOST_THREADS = 8;

  /** The blocks of a thread take up to 7 MB, if their lines are all but empty. */
  private static final long HEAP_PER_THREAD = 24L << 20;

  private final Reader text;
  private final Parallelism parallelism;
  private final Deque<FutureTask<LineBlock>> ahead = new ArrayDeque<>();
  private final BlockingQueue<Runnable> unclaimed = new LinkedBlockingQueue<>();
  private final List<LargeStackThread> helpers = new ArrayList<>();
  private @Nullable LineSyntax syntax;
  private int blocksSplit;

  /** The characters that were read after the last line end of the newest block. */
  private char[] rest = new char[0];

  private boolean ended;
  private @Nullable IOException failure;

  BlockQueue(Reader text, Parallelism parallelism) {
    this.text = text;
    this.parallelism = parallelism;
  }

  /** Has the lines split from the next block on. */
  void splitBy(LineSyntax lineSyntax) {
    syntax = lineSyntax;
  }

  /**
   * Returns the next block, or null after the last.
   *
   * @param used the block before, which is filled again
   */
  @Nullable LineBlock next(@Nullable LineBlock used) throws IOException {
    if (syntax != null && blocksSplit <= BLOCKS_ALONE && blocksSplit++ == BLOCKS_ALONE) {
      startHelpers();
    }
    int depth = helpers.isEmpty() ? 1 : BLOCKS_PER_THREAD * (helpers.size() + 1);
    for (LineBlock free = used; ahead.size() < depth && (!ended || rest.length > 0); free = null) {
      LineBlock block = free == null ? new LineBlock(parallelism.blockChars()) : free;
      if (fill(block)) {
        ahead.add(new FutureTask<>(block, block));
        unclaimed.add(ahead.getLast());
      }
    }
    FutureTask<LineBlock> first = ahead.poll();
    if (first == null && failure != null) {
      throw failure;
    }
    return first == null ? null : await(first);
  }

  /** Fills a block up to its last line end, and tells whether there was any text. */
  private boolean fill(LineBlock block) {
    char[] chars = block.chars;
    int count = rest.length;
    System.arraycopy(rest, 0, chars, 0, count);
    try {
      while (!ended && count < chars.length) {
        int read = text.read(chars, count, chars.length - count);
        ended = read < 0;
        count += Math.max(0, read);
      }
    } catch (IOException e) {
      failure = e;
      ended = true;
    }
    int usable = !ended && chars[count - 1] == '\r' ? count - 1 : count; // An LF may follow.
    int end = usable;
    while (end > 0 && !LineBlock.isLineEnd(chars[end - 1])) {
      end--;
    }
    block.length = end > 0 ? end : usable;
    block.syntax = syntax;
    rest = Arrays.copyOfRange(chars, block.length, count);
    return count > 0;
  }

  /** Splits blocks that no helper has taken, until this one is done. */
  private LineBlock await(FutureTask<LineBlock> block) throws IOException {
    for (Runnable task; !block.isDone() && (task = unclaimed.poll()) != null; ) {
      task.run();
    }
    try {
      return block.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Text.interrupted();
    } catch (ExecutionException e) {
      throw LargeStackThread.rethrow(block.exceptionNow());
    }
  }

  private void startHelpers() {
    long most = Math.min(MOST_THREADS, Runtime.getRuntime().maxMemory() / HEAP_PER_THREAD);
    for (int i = 1; i < Math.min(parallelism.threads(), most); i++) {
      helpers.add(new LargeStackThread(this::help, "spectral-bridges-reader"));
      helpers.getLast().start();
    }
  }

  private void help() {
    try {
      while (true) {
        unclaimed.take().run();
      }
    } catch (InterruptedException closed) {
      // The queue is closed, and the thread ends.
    }
  }

  /** Ends the helpers, which are gone when this returns. */
  @Override
  public void close() {
    for (LargeStackThread helper : helpers) {
      helper.interrupt();
      helper.awaitEnd();
    }
  }
}
