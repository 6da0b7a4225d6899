package dev.spectralbridges.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.function.Executable;

/** Assertions and assumptions that several tests share. */
public final class Expect {
  private Expect() {}

  public static void refusal(String words, Executable action) {
    failure(IllegalArgumentException.class, words, action);
  }

  public static void failure(Class<? extends Exception> type, String words, Executable action) {
    contains(String.valueOf(assertThrows(type, action).getMessage()), words);
  }

  public static void contains(String text, String words) {
    assertTrue(text.contains(words), () -> "expected '" + words + "' in: " + text);
  }

  public static void atLeast(double floor, double value) {
    assertTrue(value >= floor, () -> value + " is below " + floor);
  }

  public static void close(double[][] expected, double[][] actual, double tolerance) {
    assertEquals(expected.length, actual.length);
    for (int i = 0; i < expected.length; i++) {
      assertArrayEquals(expected[i], actual[i], tolerance, "row " + i);
    }
  }

  /** Returns a file of the public data, or skips the test. */
  public static Path data(String name) {
    Path folder = Path.of(System.getProperty("bridges.data", "../../shared/data"));
    assumeTrue(
        Files.isDirectory(folder),
        () ->
            "the public data sets are not in "
                + folder
                + "; name their folder with -Dbridges.data");
    return folder.resolve(name);
  }
}
