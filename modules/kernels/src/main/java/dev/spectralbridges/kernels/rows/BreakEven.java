package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.kernels.simd.Kernels;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells when one vector loop has become worth compiling. Until C2 has compiled it, it boxes every
 * vector, which costs a new JVM a few tenths of a second however small the job. So jobs take the
 * plain loop until together they have cost about as much. Both loops must give the same result.
 */
public final class BreakEven {
  private static final AtomicBoolean ALL = new AtomicBoolean();

  /** The time that is left until a process counts as one that will go on fitting. */
  private static final AtomicLong COLD_NANOS = new AtomicLong(2_000_000_000);

  /** The search for nearest centres, which is compiled apart from the dot products. */
  public static final BreakEven SEARCH = of(200_000_000);

  public static final BreakEven LAYOUT = of(300_000_000);

  /** Threads may overwrite each other's counts, which only puts the switch off a little. */
  private long left;

  private final AtomicBoolean isWaived;

  BreakEven(long products, AtomicBoolean isWaived) {
    this.isWaived = isWaived;
    left = products;
  }

  /** It is reached from the start if the kernel was forced, or if there is no vector kernel. */
  static BreakEven of(long products) {
    return new BreakEven(Kernels.isVectorByDefault() ? products : 0, ALL);
  }

  /** Takes the vector loops from now on, so that no later job has to wait for the compiler. */
  public static void reachAll() {
    ALL.set(true);
  }

  /**
   * Counts a finished fit. After some seconds of those, the minor loops are worth compiling too.
   */
  public static void spent(long nanos) {
    if (COLD_NANOS.addAndGet(-nanos) <= 0) {
      reachAll();
    }
  }

  /** Takes the vector loop from now on, and tells whether that is a change. */
  boolean reach() {
    boolean wasReached = isReachedBy(0);
    left = 0;
    return !wasReached;
  }

  /** Counts a job of about so many products, and tells whether it should take the vector loop. */
  public boolean isReachedBy(long products) {
    long before = left;
    if (before <= 0 || isWaived.get()) {
      return true;
    }
    left = before - products;
    return before <= products;
  }
}
