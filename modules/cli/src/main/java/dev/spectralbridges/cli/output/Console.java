package dev.spectralbridges.cli.output;

import dev.spectralbridges.data.internal.Visible;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The standard streams.
 *
 * @param out results; not a PrintStream, which would hide a full disk
 * @param err progress, notices, the summary and errors
 * @param terminal whether {@code err} is a terminal
 */
public record Console(OutputStream out, PrintStream err, boolean terminal) {
  public void notices(List<String> notices) {
    for (String notice : notices) {
      err.println("note: " + Visible.text(notice));
    }
  }

  public void error(@Nullable String message) {
    err.println("bridges: " + Visible.text(String.valueOf(message)));
  }

  /** Prints lines that may quote users' text. */
  public void print(String lines) {
    lines.lines().map(Visible::text).forEach(err::println);
  }
}
