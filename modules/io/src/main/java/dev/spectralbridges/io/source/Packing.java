package dev.spectralbridges.io.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZInputStream;
import org.tukaani.xz.XZOutputStream;

/** A compression of one stream of bytes. */
public enum Packing {
  GZIP(".gz"),
  BZIP2(".bz2"),
  XZ(".xz"),
  ZSTD(".zst");

  static final int MAGIC_BYTES = 10;

  /** Room for the dictionary of {@code xz -9}, twice over, in KiB. */
  private static final int XZ_MEMORY = 128 << 10;

  private final String ending;

  Packing(String ending) {
    this.ending = ending;
  }

  static @Nullable Packing of(byte[] start) {
    String magic = new String(start, ISO_8859_1);
    if (magic.startsWith("\37\213\10") || magic.equals("\37\213")) {
      return GZIP;
    }
    if (magic.startsWith("BZh") && (magic.endsWith("1AY&SY") || magic.endsWith("\27rE8P\220"))) {
      return BZIP2;
    }
    if (magic.startsWith("\3757zXZ")) {
      return XZ;
    }
    // The second is the frame that pzstd puts first.
    return magic.startsWith("(\265/\375") || magic.startsWith("P*M\30") ? ZSTD : null;
  }

  /** Returns the compression that a file's name promises, or null. */
  public static @Nullable Packing named(String name) {
    return Arrays.stream(values())
        .filter(packing -> name.toLowerCase(Locale.ROOT).endsWith(packing.ending))
        .findFirst()
        .orElse(null);
  }

  public String ending() {
    return ending;
  }

  InputStream unpack(BufferedInputStream in) throws IOException {
    return switch (this) {
      case GZIP -> new Members(in);
      case BZIP2 -> new BZip2CompressorInputStream(in, true);
      case XZ -> new XZInputStream(in, XZ_MEMORY);
      case ZSTD -> new ZstdInputStreamNoFinalizer(in);
    };
  }

  /** Returns a stream that compresses. Closing it ends the data and closes the other. */
  public OutputStream pack(OutputStream out) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPOutputStream(out);
      case BZIP2 -> new BZip2CompressorOutputStream(out);
      case XZ -> new XZOutputStream(out, new LZMA2Options(1));
      case ZSTD -> new ZstdOutputStreamNoFinalizer(out);
    };
  }

  /**
   * The members of a gzip file. The JDK's stream takes a later member with a broken header for the
   * end of the file.
   */
  private static final class Members extends BulkStream {
    private final BufferedInputStream in;
    private @Nullable InputStream member;

    Members(BufferedInputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      while (member != null || hasMore()) {
        if (member == null) {
          member = new GzipCompressorInputStream(in);
        }
        int count = member.read(into, offset, length);
        if (count >= 0) {
          return count;
        }
        member = null;
      }
      return -1;
    }

    /** Passes over the zeros with which tapes and tar pad a file. */
    private boolean hasMore() throws IOException {
      int next;
      do {
        in.mark(2);
        next = in.read();
      } while (next == 0);
      if (next > 0 && in.read() < 0) {
        throw new EOFException();
      }
      in.reset();
      return next > 0;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
