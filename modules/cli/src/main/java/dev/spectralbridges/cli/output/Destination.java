package dev.spectralbridges.cli.output;

import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.io.source.Packing;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Where one result goes: a file, or standard output.
 *
 * @param option the option that names it, for messages
 */
public record Destination(String option, Path file) {
  static final Path STDOUT = Path.of("/dev/stdout");

  private static final Path DASH = Path.of("-");
  private static final int FILE_TYPE_BITS = 0xf000;
  private static final int FIFO = 0x1000;

  /** The reader of standard output has had enough, as in {@code bridges … | head}. */
  public static final class ClosedPipeException extends IOException {
    private static final long serialVersionUID = 1;

    ClosedPipeException(IOException cause) {
      super(cause);
    }
  }

  public static Destination standardOutput(String option) {
    return new Destination(option, DASH);
  }

  public boolean isStandardOutput() {
    return file.equals(DASH) || file.equals(STDOUT);
  }

  /** Writes a file whole or not at all. */
  public void write(Console console, AtomicFile.Content content) throws IOException {
    try {
      if (isStandardOutput()) {
        OutputStream out = new BufferedOutputStream(console.out(), 1 << 16);
        content.writeTo(out);
        out.flush();
      } else {
        AtomicFile.write(file, FileNames.asNamed(file, content));
      }
    } catch (IOException e) {
      throw isStandardOutput() && isClosedPipe(e) ? new ClosedPipeException(e) : failure(e);
    }
  }

  /** Tells whether the name promises a format or a compression. */
  public boolean promisesFormat() {
    return !FileNames.format(file).isEmpty() || Packing.named(file.toString()) != null;
  }

  /** Restates a failure to write, with the name of the destination. */
  public IOException failure(IOException cause) {
    String reason = cause instanceof AccessDeniedException ? "no permission" : cause.getMessage();
    return new IOException(
        "cannot write " + (isStandardOutput() ? "standard output" : file) + ": " + reason, cause);
  }

  /** Java gives no error number and the system may translate the text, so the type counts too. */
  private static boolean isClosedPipe(IOException failure) {
    if (String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      return Files.getAttribute(STDOUT, "unix:mode") instanceof Integer mode
          && (mode & FILE_TYPE_BITS) == FIFO;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
