package dev.spectralbridges.fuzz;

import java.io.IOException;
import java.nio.file.Path;

/** What Jazzer calls, in {@code scripts/fuzz}. */
public final class Fuzzer {
  private static final Parser PARSER = Parser.valueOf(System.getProperty("fuzz.parser"));

  private Fuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    PARSER.check(bytes, Path.of(PARSER + ".input"));
  }
}
