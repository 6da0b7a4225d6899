package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Kernels;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells when the vector loops have become worth compiling. Until C2 has compiled one, it boxes
 * every vector, which costs a new JVM a tenth of a second however small the job. So jobs take plain
 * loops until together they are large. Both must give the same result.
 */
public final class BreakEven {
  /**
   * The work of a few small fits. With more, a service would meet the compiler long after its
   * start.
   */
  private static final long PRODUCTS = 100_000_000;

  private static final Kernel PLAIN = Kernels.SCALAR.panels();

  /** Reached from the start if the kernel was forced, or if there is no vector kernel. */
  public static final BreakEven PROCESS = new BreakEven(Kernels.isVectorByDefault() ? PRODUCTS : 0);

  private final AtomicLong left;

  BreakEven(long products) {
    left = new AtomicLong(products);
  }

  /** Counts a job of about so many products, and tells whether it should take the chosen kernel. */
  public boolean isReachedBy(double products) {
    return left.get() <= 0 || left.addAndGet(-(long) Math.min(products, PRODUCTS)) <= 0;
  }

  /** Counts a job, and returns the kernel for it. */
  public Kernel kernelFor(double products) {
    return isReachedBy(products) ? Kernels.ACTIVE : PLAIN;
  }
}
