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
 * @param descriptor the open descriptor that the file stands for, or −1
 * @param isStream whether it is appended to, and not replaced
 */
public record Destination(String option, Path file, int descriptor, boolean isStream) {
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
    return new Destination(option, DASH, 1, true);
  }

  static Destination of(String option, Path file) throws IOException {
    return file.equals(DASH) || file.equals(STDOUT)
        ? standardOutput(option)
        : new Destination(option, file, AtomicFile.descriptor(file), AtomicFile.isStream(file));
  }

  public boolean isStandardOutput() {
    return descriptor == 1;
  }

  /** Writes to what is a stream. */
  public void stream(Console console, AtomicFile.Content content) throws IOException {
    try {
      if (isStandardOutput() || descriptor == 2) {
        OutputStream out =
            new BufferedOutputStream(isStandardOutput() ? console.out() : console.err(), 1 << 16);
        content.writeTo(out);
        out.flush();
        if (!isStandardOutput() && console.err().checkError()) {
          throw new IOException("it takes no more");
        }
      } else {
        AtomicFile.write(file, asNamed(content));
      }
    } catch (IOException e) {
      throw isStandardOutput() && isClosedPipe(e) ? new ClosedPipeException(e) : failure(e);
    }
  }

  /** A model has one format, whatever its name. */
  AtomicFile.Content asNamed(AtomicFile.Content content) {
    return option.equals("--model") ? content : FileNames.asNamed(file, content);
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
