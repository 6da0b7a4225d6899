package dev.spectralbridges.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A label for each row, as a class numbered from 0 in sorted order, and the classes' own names. */
public final class Labels {
  private final int[] classes;
  private final List<String> names;

  Labels(int[] classes, List<String> names) {
    this.classes = classes;
    this.names = List.copyOf(names);
  }

  /** Returns the class of each row, or −1 where the label is empty. */
  public int[] classes() {
    return classes.clone();
  }

  /** Returns each class as the file first spells it. Every class has a row. */
  public List<String> names() {
    return names;
  }

  Labels pick(int rows, IntUnaryOperator source) {
    return new Labels(
        IntStream.range(0, rows).map(row -> classes[source.applyAsInt(row)]).toArray(), names);
  }

  /** Returns the labels of the first rows that are not skipped, numbered afresh. */
  Labels keep(int rows, BitSet skipped) {
    int[] kept = new int[rows - skipped.cardinality()];
    int[] renumbered = new int[names.size()];
    Arrays.fill(renumbered, -1);
    int count = 0;
    for (int row = skipped.nextClearBit(0); row < rows; row = skipped.nextClearBit(row + 1)) {
      kept[count++] = classes[row];
      if (classes[row] >= 0) {
        renumbered[classes[row]] = 0;
      }
    }
    List<String> keptNames = new ArrayList<>();
    for (int old = 0; old < renumbered.length; old++) {
      if (renumbered[old] == 0) {
        renumbered[old] = keptNames.size();
        keptNames.add(names.get(old));
      }
    }
    for (int row = 0; row < count; row++) {
      kept[row] = kept[row] < 0 ? -1 : renumbered[kept[row]];
    }
    return new Labels(kept, keptNames);
  }
}
