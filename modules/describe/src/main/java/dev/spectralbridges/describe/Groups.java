package dev.spectralbridges.describe;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The rows of each cluster. */
final class Groups {
  private Groups() {}

  /** Returns them by label, without noise. */
  static NavigableMap<Integer, int[]> of(int[] labels, int rows) {
    if (labels.length != rows) {
      throw new IllegalArgumentException(
          "there are %d labels for %d rows".formatted(labels.length, rows));
    }
    Map<Integer, IntStream.Builder> found = new HashMap<>();
    for (int row = 0; row < rows; row++) {
      if (labels[row] >= 0) {
        found.computeIfAbsent(labels[row], _ -> IntStream.builder()).add(row);
      }
    }
    NavigableMap<Integer, int[]> groups = new TreeMap<>();
    found.forEach((label, members) -> groups.put(label, members.build().toArray()));
    return groups;
  }

  /** Returns at most so many of some rows, evenly spaced. */
  static int[] thinned(int[] rows, int most) {
    return rows.length <= most
        ? rows
        : IntStream.range(0, most)
            .map(at -> rows[(int) ((long) at * rows.length / most)])
            .toArray();
  }
}
