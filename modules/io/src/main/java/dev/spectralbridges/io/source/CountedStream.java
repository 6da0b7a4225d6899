package dev.spectralbridges.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;

/** Supplies the number of bytes read. Commons IO's twin takes a new JVM some 50 classes to load. */
final class CountedStream extends BulkStream implements LongSupplier {
  private final InputStream in;
  private long count;

  CountedStream(InputStream in) {
    this.in = in;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = in.read(into, offset, length);
    count += Math.max(0, read);
    return read;
  }

  @Override
  public long getAsLong() {
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
