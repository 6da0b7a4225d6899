package dev.spectralbridges.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** What a process ended with. */
record Outcome(int status, String out, String err) {
  /** Runs the process to its end. Its input is empty unless the builder redirects it. */
  static Outcome of(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile("bridges", ".out");
    Path err = Files.createTempFile("bridges", ".err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(3, TimeUnit.MINUTES)) {
        fail("still running after three minutes: " + builder.command());
      }
      return new Outcome(process.exitValue(), read(out), read(err));
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }

  Outcome assertSucceeded() {
    assertEquals(0, status, err);
    return this;
  }
}
