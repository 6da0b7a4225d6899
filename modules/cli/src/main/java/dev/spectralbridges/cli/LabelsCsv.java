package dev.spectralbridges.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.spectralbridges.data.internal.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;

/** The result of {@code cluster} and {@code predict}: a header, then one line for each row. */
final class LabelsCsv implements AtomicFile.Content {
  private static final int BLOCK_CHARS = 1 << 16;

  private final int[] labels;
  private final float[] confidences;

  LabelsCsv(int[] labels, float[] confidences) {
    this.labels = labels;
    this.confidences = confidences;
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    StringBuilder block = new StringBuilder("cluster,confidence\n");
    for (int row = 0; row < labels.length; row++) {
      block.append(labels[row]).append(',');
      Decimals.append(block, confidences[row], 6).append('\n');
      if (block.length() >= BLOCK_CHARS) {
        out.write(block.toString().getBytes(US_ASCII));
        block.setLength(0);
      }
    }
    out.write(block.toString().getBytes(US_ASCII));
  }
}
