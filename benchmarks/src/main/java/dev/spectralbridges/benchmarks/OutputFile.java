package dev.spectralbridges.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Refuses an output that cannot be written before a long run, not after it. */
public final class OutputFile {
  private OutputFile() {}

  /** Checks the value of an option, if it is given. */
  public static void check(String option, @Nullable Path file) {
    if (file != null) {
      Path folder = file.toAbsolutePath().getParent();
      boolean special = Files.exists(file) && !Files.isRegularFile(file);
      if (special || folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
        throw new IllegalArgumentException(
            option + " " + file + ": name a file in a writable folder");
      }
    }
  }
}
