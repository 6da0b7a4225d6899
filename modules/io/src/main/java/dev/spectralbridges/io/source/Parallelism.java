package dev.spectralbridges.io.source;

/**
 * How the lines of a text are shared out among threads. What is read does not depend on it.
 *
 * @param threads the most threads, the caller's included
 * @param blockChars the characters that a thread takes at a time, at least 2
 */
public record Parallelism(int threads, int blockChars) {
  /** A block and its numbers fit in the cache of one core. */
  private static final int BLOCK_CHARS = 1 << 17;

  public static Parallelism of(int threads) {
    return new Parallelism(threads, BLOCK_CHARS);
  }

  public static Parallelism allCores() {
    return of(Runtime.getRuntime().availableProcessors());
  }
}
