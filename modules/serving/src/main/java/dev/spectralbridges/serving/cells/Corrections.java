package dev.spectralbridges.serving.cells;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a user has said of the clusters, each by its number.
 *
 * @param fixed the clusters that were merged or split by hand, whose extent a refit keeps
 */
public record Corrections(Map<Integer, String> names, Set<Integer> fixed) {
  public static final Corrections NONE = new Corrections(Map.of(), Set.of());

  private static final int PART = 6;

  public Corrections {
    names = Collections.unmodifiableMap(new TreeMap<>(names));
    fixed = Collections.unmodifiableSet(new TreeSet<>(fixed));
  }

  /** Returns what is said of these clusters alone. */
  public Corrections of(int[] numbers) {
    Map<Integer, String> keptNames = new TreeMap<>();
    Set<Integer> keptFixed = new TreeSet<>();
    for (int number : numbers) {
      String name = names.get(number);
      if (name != null) {
        keptNames.put(number, name);
      }
      if (fixed.contains(number)) {
        keptFixed.add(number);
      }
    }
    return new Corrections(keptNames, keptFixed);
  }

  void write(ModelOutput out, int[] numbers) {
    if (!names.isEmpty() || !fixed.isEmpty()) {
      out.requireVersion(4);
      out.writePart(PART);
      for (int number : numbers) {
        out.writeString(names.getOrDefault(number, ""));
        out.writeInt(fixed.contains(number) ? 1 : 0);
      }
    }
  }

  static Corrections read(ModelInput in, int[] numbers) throws IOException {
    if (!in.hasPart(PART)) {
      return NONE;
    }
    Map<Integer, String> names = new TreeMap<>();
    Set<Integer> fixed = new TreeSet<>();
    for (int number : numbers) {
      String name = in.readString("a cluster's name");
      if (!name.isEmpty()) {
        names.put(number, name);
      }
      if (in.readInt("the mark of a correction", 0, 1) == 1) {
        fixed.add(number);
      }
    }
    return new Corrections(names, fixed);
  }
}
