package dev.spectralbridges.serving.cells;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The clusters of a model as its callers know them.
 *
 * @param numbers the label of each cluster
 * @param used how many numbers this model and the earlier ones that it follows have given out
 * @param rows the training rows of each cluster, and then those that were noise; empty if not known
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Roster(int[] numbers, int used, int[] rows) {
  private static final int ROWS = 3;
  private static final int NUMBERS = 4;

  /** A soft assignment has a share for each number. */
  public static final int MOST_NUMBERS = 1 << 20;

  /** Returns clusters that are numbered from 0. */
  public static Roster plain(int clusters, int[] rows) {
    int[] numbers = new int[clusters];
    for (int cluster = 0; cluster < clusters; cluster++) {
      numbers[cluster] = cluster;
    }
    return new Roster(numbers, clusters, rows);
  }

  /** Returns one more than the highest number. */
  int span() {
    int highest = 0;
    for (int number : numbers) {
      highest = Math.max(highest, number);
    }
    return highest + 1;
  }

  void write(ModelOutput out) {
    if (rows.length > 0) {
      out.writePart(ROWS);
      out.writeInts(rows);
    }
    if (used > numbers.length || !Arrays.equals(numbers, plain(used, rows).numbers)) {
      out.writePart(NUMBERS);
      out.writeInt(used);
      out.writeInts(numbers);
    }
  }

  static Roster read(ModelInput in, int clusters) throws IOException {
    int[] rows =
        in.readInts(
            "the rows of a cluster", in.hasPart(ROWS) ? clusters + 1 : 0, 0, Integer.MAX_VALUE);
    if (!in.hasPart(NUMBERS)) {
      return plain(clusters, rows);
    }
    int used = in.readInt("the numbers given out", clusters, MOST_NUMBERS);
    int[] numbers = in.readInts("a cluster's number", clusters, 0, used - 1);
    BitSet seen = new BitSet();
    for (int number : numbers) {
      seen.set(number);
    }
    if (seen.cardinality() < clusters) {
      throw in.invalid("two clusters have the same number");
    }
    return new Roster(numbers, used, rows);
  }
}
