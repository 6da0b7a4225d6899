package dev.spectralbridges.serving.cells;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * The soft assignments of cells. Each cell lists its share of some clusters, in rising order, and
 * the clusters that it does not list have what is left of 1 in equal parts.
 */
public final class Shares {
  private final int clusters;
  private final int[] starts;
  private final int[] listed;
  private final float[] values;

  /** The entries of cell c run from {@code starts[c]} to before {@code starts[c + 1]}. */
  public Shares(int clusters, int[] starts, int[] listed, float[] values) {
    this.clusters = clusters;
    this.starts = starts;
    this.listed = listed;
    this.values = values;
  }

  /** Takes every cell's share of every cluster, cell by cell. */
  public static Shares dense(int clusters, float[] values) {
    int[] starts = new int[values.length / clusters + 1];
    int[] listed = new int[values.length];
    for (int at = 0; at < values.length; at++) {
      listed[at] = at % clusters;
      starts[at / clusters + 1] = at + 1;
    }
    return new Shares(clusters, starts, listed, values);
  }

  public int clusters() {
    return clusters;
  }

  boolean isDense() {
    return values.length == (starts.length - 1L) * clusters;
  }

  float of(int cell, int cluster) {
    int at = Arrays.binarySearch(listed, starts[cell], starts[cell + 1], cluster);
    return at >= 0 ? values[at] : unlisted(cell);
  }

  /** Returns a cell's share of each cluster. */
  float[] of(int cell) {
    float[] all = new float[clusters];
    Arrays.fill(all, unlisted(cell));
    for (int at = starts[cell]; at < starts[cell + 1]; at++) {
      all[listed[at]] = values[at];
    }
    return all;
  }

  /** Returns the shares that a cell lists, by cluster. */
  public Map<Integer, Float> listed(int cell) {
    Map<Integer, Float> own = new TreeMap<>();
    for (int at = starts[cell]; at < starts[cell + 1]; at++) {
      own.put(listed[at], values[at]);
    }
    return own;
  }

  private float unlisted(int cell) {
    float left = 1;
    for (int at = starts[cell]; at < starts[cell + 1]; at++) {
      left -= values[at];
    }
    return Math.max(0, left) / Math.max(1, clusters - starts[cell + 1] + starts[cell]);
  }

  Shares renumbered(int[] numbers) {
    long[] entries = new long[values.length];
    Arrays.setAll(entries, at -> (long) numbers[listed[at]] << 32 | at);
    for (int cell = 0; cell + 1 < starts.length; cell++) {
      Arrays.sort(entries, starts[cell], starts[cell + 1]);
    }
    int[] newListed = new int[values.length];
    float[] newValues = new float[values.length];
    for (int at = 0; at < entries.length; at++) {
      newListed[at] = (int) (entries[at] >> 32);
      newValues[at] = values[(int) entries[at]];
    }
    return new Shares(clusters, starts, newListed, newValues);
  }

  void write(ModelOutput out) {
    if (!isDense()) {
      for (int cell = 0; cell + 1 < starts.length; cell++) {
        out.writeInt(starts[cell + 1] - starts[cell]);
      }
      out.writeInts(listed);
    }
    out.writeFloats(values);
  }

  static Shares read(ModelInput in, int cells, int clusters, boolean sparse) throws IOException {
    if (!sparse) {
      return dense(clusters, readValues(in, (long) cells * clusters));
    }
    int[] counts = in.readInts("the number of a cell's shares", cells, 1, clusters);
    int[] starts = new int[cells + 1];
    for (int cell = 0; cell < cells; cell++) {
      starts[cell + 1] = (int) Math.min(Integer.MAX_VALUE, (long) starts[cell] + counts[cell]);
    }
    int[] listed = in.readInts("the cluster of a share", starts[cells], 0, clusters - 1);
    for (int cell = 0; cell < cells; cell++) {
      for (int at = starts[cell] + 1; at < starts[cell + 1]; at++) {
        if (listed[at] <= listed[at - 1]) {
          throw in.invalid("the shares of cell " + cell + " are out of order");
        }
      }
    }
    return new Shares(clusters, starts, listed, readValues(in, listed.length));
  }

  private static float[] readValues(ModelInput in, long count) throws IOException {
    float[] values = in.readFloats("the soft assignments", count);
    for (float share : values) {
      if (share < 0 || share > 1) {
        throw in.invalid("a soft assignment is " + share);
      }
    }
    return values;
  }
}
