package dev.spectralbridges.serving.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/** Reads the body of a model file. No array is allocated before its bytes are known to be there. */
public final class ModelInput {
  private final ByteBuffer buffer;
  private final String source;

  private final String kind;

  ModelInput(ByteBuffer buffer, String source) throws IOException {
    this.buffer = buffer;
    this.source = source;
    kind = readString("the kind of model");
  }

  public String kind() {
    return kind;
  }

  /** Returns a checksum of the whole body. */
  public int checksum() {
    CRC32C sum = new CRC32C();
    sum.update(buffer.duplicate().rewind());
    return (int) sum.getValue();
  }

  public void requireKind(String wanted) throws IOException {
    if (!kind.equals(wanted)) {
      throw new IOException("%s holds a %s model, not a %s model".formatted(source, kind, wanted));
    }
  }

  /** Returns the error for a kind that the caller cannot read, with this advice. */
  public IOException foreign(String advice) {
    return new IOException("%s holds a %s model, %s".formatted(source, kind, advice));
  }

  /** Reads an integer that must lie between two bounds, both included. */
  public int readInt(String what, int lowest, int highest) throws IOException {
    need(what, 1, Integer.BYTES);
    int value = buffer.getInt();
    if (value < lowest || value > highest) {
      throw invalid("%s is %d, outside %d to %d".formatted(what, value, lowest, highest));
    }
    return value;
  }

  /** Tells whether an optional part with this tag comes next, and if so reads the tag. */
  public boolean hasPart(int tag) {
    boolean has = buffer.remaining() >= Integer.BYTES && buffer.getInt(buffer.position()) == tag;
    if (has) {
      buffer.getInt();
    }
    return has;
  }

  /** Reads the number of things that follow, at least 1. */
  public int readCount(String what) throws IOException {
    return readInt(what, 1, Math.max(1, buffer.remaining()));
  }

  public int[] readInts(String what, int count, int lowest, int highest) throws IOException {
    int[] values = new int[need(what, count, Integer.BYTES)];
    for (int i = 0; i < count; i++) {
      values[i] = readInt(what, lowest, highest);
    }
    return values;
  }

  /** Reads finite floats. */
  public float[] readFloats(String what, long count) throws IOException {
    float[] values = new float[need(what, count, Float.BYTES)];
    buffer.asFloatBuffer().get(values);
    for (int i = 0; i < values.length; i++) {
      // Without a call, since a new JVM interprets this loop. The product is NaN for infinity and
      // NaN.
      if (values[i] * 0 != 0) {
        buffer.position(buffer.position() + (i + 1) * Float.BYTES);
        requireFinite(what, values[i]);
      }
    }
    buffer.position(buffer.position() + values.length * Float.BYTES);
    return values;
  }

  /** Reads finite doubles. */
  public double[] readDoubles(String what, int count) throws IOException {
    double[] values = new double[need(what, count, Double.BYTES)];
    for (int i = 0; i < count; i++) {
      values[i] = buffer.getDouble();
      requireFinite(what, values[i]);
    }
    return values;
  }

  public double readDouble(String what) throws IOException {
    return readDoubles(what, 1)[0];
  }

  public String readString(String what) throws IOException {
    byte[] bytes = new byte[need(what, readInt(what, 0, Integer.MAX_VALUE), 1)];
    buffer.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** Returns the error for a body that has the right checksum but makes no sense. */
  public IOException invalid(String problem) {
    return new IOException(
        "%s: the model is invalid near byte %d: %s"
            .formatted(source, ModelFile.HEADER_BYTES + buffer.position(), problem));
  }

  public void requireEnd() throws IOException {
    if (buffer.hasRemaining()) {
      throw invalid(buffer.remaining() + " bytes are left over");
    }
  }

  private void requireFinite(String what, double value) throws IOException {
    if (!Double.isFinite(value)) {
      throw invalid(what + " holds " + value);
    }
  }

  private int need(String what, long count, int size) throws IOException {
    if (count > buffer.remaining() / size) {
      throw invalid("the file has no room for " + what);
    }
    return (int) count;
  }
}
