package dev.spectralbridges.io.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The bytes that come out of a decompressor, with its failures worded and their number limited. */
final class Unpacked extends BulkStream {
  /** Any file may unpack to this much, and a larger one to so many times its size. */
  private static final long FREE_BYTES = 64L << 20;

  private static final int MOST_GROWTH = 1000;

  /** Opens the decompressor, which may read a header. */
  @FunctionalInterface
  interface Opener {
    InputStream open() throws IOException;
  }

  /** A failure that is worded already, and passes through the layers above. */
  private static final class Worded extends IOException {
    private static final long serialVersionUID = 1;

    Worded(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  private final String kind;
  private final Opener opener;
  private final LongSupplier packedBytes;
  private @Nullable InputStream in;
  private long count;

  Unpacked(String kind, Opener opener, LongSupplier packedBytes) {
    this.kind = kind;
    this.opener = opener;
    this.packedBytes = packedBytes;
  }

  static void requireWithinLimit(long unpacked, long packed) throws IOException {
    requireWithinLimit(unpacked, packed, "unpack it first");
  }

  static void requireWithinLimit(long unpacked, long packed, String advice) throws IOException {
    if (unpacked > FREE_BYTES && unpacked / MOST_GROWTH > packed) {
      throw new Worded(
          "it unpacks to more than %s MiB and more than %s times its size, the limit; if that is right, %s"
              .formatted(FREE_BYTES >> 20, MOST_GROWTH, advice),
          null);
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read;
    try {
      if (in == null) {
        in = opener.open();
      }
      read = in.read(into, offset, length);
    } catch (Worded e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      String message = String.valueOf(e.getMessage());
      boolean cut =
          e instanceof EOFException || message.matches("(?is).*(truncated|unexpected end).*");
      throw new Worded(
          "the "
              + kind
              + " data "
              + (cut
                  ? "are cut short"
                  : message.contains("memory")
                      ? "need more memory than the limit (" + message + "); unpack them first"
                      : "are damaged (" + message + ")"),
          e);
    } catch (LinkageError e) {
      throw new Worded(Source.noNativeCode(e), e);
    }
    count += Math.max(0, read);
    requireWithinLimit(count, packedBytes.getAsLong());
    return read;
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
    }
  }
}
