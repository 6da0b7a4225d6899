package dev.spectralbridges.methods.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/**
 * A message of Protocol Buffers, as far as ONNX needs one written. Google's library would print a
 * warning about {@code Unsafe} on this JDK.
 */
final class Message {
  final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  Message add(int field, long value) {
    return varint((long) field << 3).varint(value);
  }

  Message add(int field, byte[] value) {
    varint((long) field << 3 | 2).varint(value.length).bytes.writeBytes(value);
    return this;
  }

  Message add(int field, String value) {
    return add(field, value.getBytes(UTF_8));
  }

  Message add(int field, Message value) {
    return add(field, value.bytes.toByteArray());
  }

  private Message varint(long value) {
    for (; value >>> 7 != 0; value >>>= 7) {
      bytes.write((int) value | 0x80);
    }
    bytes.write((int) value);
    return this;
  }
}
