package dev.spectralbridges.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.spectralbridges.cli.Options.Value;
import dev.spectralbridges.data.internal.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The result of {@code cluster} and {@code predict}: a header, then one line for each row. */
final class LabelsCsv implements AtomicFile.Content {
  private static final int BLOCK_CHARS = 1 << 16;

  private final int[] labels;
  private final StringBuilder header = new StringBuilder("cluster");

  /** Each gives the values of a row in one or more columns. */
  private final List<IntFunction<float[]>> groups = new ArrayList<>();

  LabelsCsv(int[] labels, float[] confidences) {
    this.labels = labels;
    addColumn("confidence", confidences);
  }

  /** Declares {@code --soft}. */
  static Value<Boolean> declareSoft(Options options) {
    return options.flag("--soft", "Add each cluster's share of a row: share_0, share_1, ...");
  }

  void addColumn(String name, float[] values) {
    header.append(',').append(name);
    groups.add(row -> new float[] {values[row]});
  }

  /** Adds a column for each cluster. Shares are fetched row by row, so n·k are never held. */
  void addShares(int clusters, IntFunction<float[]> sharesOfRow) {
    for (int cluster = 0; cluster < clusters; cluster++) {
      header.append(",share_").append(cluster);
    }
    groups.add(sharesOfRow);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    StringBuilder block = new StringBuilder(header).append('\n');
    for (int row = 0; row < labels.length; row++) {
      block.append(labels[row]);
      for (IntFunction<float[]> group : groups) {
        for (float value : group.apply(row)) {
          Decimals.append(block.append(','), value, 6);
        }
      }
      block.append('\n');
      if (block.length() >= BLOCK_CHARS) {
        out.write(block.toString().getBytes(US_ASCII));
        block.setLength(0);
      }
    }
    out.write(block.toString().getBytes(US_ASCII));
  }
}
