package dev.spectralbridges.data.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Refuses work that cannot fit in memory, before it starts. */
public final class Memory {
  /** Smaller requests are not worth reading the system's limits for. */
  private static final long ALWAYS_TRIED = 64L << 20;

  private static final List<String> CONTAINER_LIMITS =
      List.of("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes");

  private Memory() {}

  /** Throws {@link IllegalArgumentException} if the heap can never hold this many bytes. */
  public static void requireHeap(double bytes, String work) {
    long limit = Runtime.getRuntime().maxMemory();
    if (bytes > 0.9 * limit) {
      throw new IllegalArgumentException(
          "%s needs about %s of heap memory, but the JVM has %s; ask for less or raise -Xmx"
              .formatted(work, describe(bytes), describe((double) limit)));
    }
  }

  /**
   * Throws {@link IllegalArgumentException} if the machine or container can never hold this many
   * bytes. The limit is known on Linux only.
   */
  public static void requireOffHeap(double bytes, String work) {
    if (bytes <= ALWAYS_TRIED) {
      return;
    }
    long limit = physicalLimit();
    if (bytes > limit) {
      throw new IllegalArgumentException(
          "%s needs about %s of memory, but this machine has %s"
              .formatted(work, describe(bytes), describe((double) limit)));
    }
  }

  private static long physicalLimit() {
    long kilobytes = firstNumber("/proc/meminfo");
    long limit = kilobytes == Long.MAX_VALUE ? kilobytes : kilobytes * 1024;
    for (String file : CONTAINER_LIMITS) {
      limit = Math.min(limit, firstNumber(file));
    }
    return limit;
  }

  /** Returns the number in a file's first line, or no limit if there is none. */
  private static long firstNumber(String file) {
    try {
      List<String> lines = Files.readAllLines(Path.of(file));
      return Long.parseLong(lines.isEmpty() ? "" : lines.getFirst().replaceAll("\\D", ""));
    } catch (IOException | NumberFormatException e) {
      return Long.MAX_VALUE;
    }
  }

  private static String describe(double bytes) {
    return bytes < 1e9
        ? String.format(Locale.ROOT, "%.0f MB", bytes / 1e6)
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }
}
