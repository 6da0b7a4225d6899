package dev.spectralbridges.data.internal;

import java.util.Locale;

/** Refuses work that cannot fit in memory, before it starts. */
public final class Memory {
  /** Smaller requests are not worth reading the system's limits for. */
  static final long ALWAYS_TRIED = 64L << 20;

  /** A passing copy this small stays on the heap: closing a shared arena pauses every thread. */
  public static final long SMALL = 4L << 20;

  /** Says that work does not fit, for callers that must tell this from other bad arguments. */
  public static final class Refusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  /** The share of the heap that one piece of work may take. */
  private static final double USABLE = 0.9;

  private Memory() {}

  /** Throws {@link IllegalArgumentException} if the heap can never hold this many bytes. */
  public static void requireHeap(double bytes, String work) {
    long limit = Runtime.getRuntime().maxMemory();
    if (bytes > USABLE * limit) {
      throw new Refusal(
          "%s needs about %s of heap memory, but only %s of the JVM's %s can be used; ask for less or raise -Xmx"
              .formatted(
                  work, describe(bytes), describe(USABLE * limit), describe((double) limit)));
    }
  }

  /**
   * Throws {@link IllegalArgumentException} if the machine or cgroup can never hold this many
   * bytes. The limit is known on Linux only. The limit of the JVM on direct memory plays no part:
   * it does not apply to confined and shared arenas.
   */
  public static void requireOffHeap(double bytes, String work) {
    if (bytes <= ALWAYS_TRIED) {
      return;
    }
    MemoryLimit limit = MemoryLimit.ofThisProcess();
    if (bytes > limit.bytes()) {
      throw new Refusal(shortage(bytes, work, limit));
    }
  }

  /** Words the failure of work whose need of memory could not be told beforehand. */
  public static Refusal exhausted(String work, OutOfMemoryError cause) {
    Refusal refusal =
        new Refusal(
            "%s needs more memory than is free, with a heap of %s (%s); raise -Xmx"
                .formatted(
                    work, describe((double) Runtime.getRuntime().maxMemory()), cause.getMessage()));
    refusal.initCause(cause);
    return refusal;
  }

  static String shortage(double bytes, String work, MemoryLimit limit) {
    return "%s needs about %s of memory, but %s %s"
        .formatted(
            work,
            describe(bytes),
            limit.cgroupFile() == null ? "this machine has" : limit.cgroupFile() + " allows",
            describe((double) limit.bytes()));
  }

  private static String describe(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }
}
