package dev.spectralbridges.report.draw;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Heat maps as PNG. ImageIO would bring in the desktop module, which small runtimes lack. */
public final class Png {
  private static final int LEVELS = 32;

  private Png() {}

  /** Returns a data URI for rows of levels from 0 to 1, in the colours of {@link Palette#ramp}. */
  public static String heatMap(double[][] levels) {
    int width = levels[0].length;
    ByteBuffer pixels = ByteBuffer.allocate(levels.length * (width + 1));
    for (double[] row : levels) {
      pixels.put((byte) 0); // No filter.
      for (double level : row) {
        pixels.put((byte) Math.clamp(Math.round(level * (LEVELS - 1)), 0, LEVELS - 1));
      }
    }
    ByteBuffer palette = ByteBuffer.allocate(3 * LEVELS);
    for (int level = 0; level < LEVELS; level++) {
      int rgb = Palette.ramp(level / (LEVELS - 1.0));
      palette.put((byte) (rgb >> 16)).putShort((short) rgb);
    }
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(levels.length);
    header.put((byte) 8).put((byte) 3); // A byte a pixel, which indexes the palette.

    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
    file.writeBytes(chunk("IHDR", header.array()));
    file.writeBytes(chunk("PLTE", palette.array()));
    file.writeBytes(chunk("IDAT", deflate(pixels.array())));
    file.writeBytes(chunk("IEND", new byte[0]));
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(file.toByteArray());
  }

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(data.length + 12);
    chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
    CRC32 sum = new CRC32();
    sum.update(chunk.array(), 4, data.length + 4);
    return chunk.putInt((int) sum.getValue()).array();
  }

  private static byte[] deflate(byte[] data) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (Deflater deflater = new Deflater()) {
      deflater.setInput(data);
      deflater.finish();
      byte[] buffer = new byte[1 << 14];
      while (!deflater.finished()) {
        packed.write(buffer, 0, deflater.deflate(buffer));
      }
    }
    return packed.toByteArray();
  }
}
