package dev.spectralbridges.engine.succession;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.serving.cells.Roster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * How the clusters of a fit follow those of an earlier model. All of them go by their numbers.
 *
 * @param roster the fit's clusters with the numbers that they take
 * @param split for each earlier cluster that fell apart, its parts
 * @param merged for each cluster that holds several earlier ones, those
 */
public record Succession(
    Roster roster,
    List<Integer> stayed,
    Map<Integer, List<Integer>> split,
    Map<Integer, List<Integer>> merged,
    List<Integer> appeared,
    List<Integer> vanished) {
  /** A cluster takes an earlier one's number only if that one knows this share of its rows. */
  private static final double KNOWN = 0.1;

  /** One cluster lies in another if this share of its rows do. */
  private static final double MOST = 0.5;

  /**
   * Refuses an earlier model whose columns are not those of the rows.
   *
   * @param names empty where there are none
   */
  public static void requireSameColumns(
      int earlierCount, List<String> earlier, int count, List<String> names) {
    if (!earlier.isEmpty() && !names.isEmpty() && !Set.copyOf(earlier).equals(Set.copyOf(names))) {
      List<String> lost = earlier.stream().filter(name -> !names.contains(name)).toList();
      List<String> added = names.stream().filter(name -> !earlier.contains(name)).toList();
      throw new IllegalArgumentException(
          "the previous model has other columns: only it has %s, and only the data have %s"
              .formatted(lost, added));
    }
    if (earlierCount != count) {
      throw new IllegalArgumentException(
          "the previous model has %d columns, and the data have %d".formatted(earlierCount, count));
    }
  }

  /**
   * Matches the clusters so that as many rows as possible keep their number.
   *
   * @param labels the fit's label of each row, from 0 without gaps, or −1
   * @param before the earlier model's label of each row, or −1 if it does not know the place
   */
  public static Succession of(Roster own, int[] labels, Roster earlier, int[] before) {
    Overlaps overlaps = new Overlaps(labels, own.numbers().length, before, earlier.numbers());
    int[] numbers = overlaps.match(KNOWN);
    int used = earlier.used();
    for (int cluster = 0; cluster < numbers.length; cluster++) {
      numbers[cluster] = numbers[cluster] < 0 ? used++ : numbers[cluster];
    }
    Checks.option(
        used <= Roster.MOST_NUMBERS,
        "the count of numbers given out",
        used,
        "at most " + Roster.MOST_NUMBERS + "; start afresh without a previous model");
    Map<Integer, List<Integer>> split = new TreeMap<>();
    Map<Integer, List<Integer>> merged = new TreeMap<>();
    overlaps.forEach(
        (cluster, old, ofCluster, ofOld) -> {
          if (ofCluster > MOST) {
            split.computeIfAbsent(old, _ -> new ArrayList<>()).add(numbers[cluster]);
          }
          if (ofOld > MOST && ofCluster > 0.01) {
            merged.computeIfAbsent(numbers[cluster], _ -> new ArrayList<>()).add(old);
          }
        });
    return summed(new Roster(numbers, used, own.rows()), earlier, several(split), several(merged));
  }

  private static Map<Integer, List<Integer>> several(Map<Integer, List<Integer>> lists) {
    lists.values().removeIf(list -> list.size() < 2);
    lists.replaceAll((_, list) -> list.stream().sorted().toList());
    return Collections.unmodifiableMap(lists);
  }

  private static Succession summed(
      Roster roster,
      Roster earlier,
      Map<Integer, List<Integer>> split,
      Map<Integer, List<Integer>> merged) {
    Set<Integer> changed = new HashSet<>();
    for (Map<Integer, List<Integer>> change : List.of(split, merged)) {
      changed.addAll(change.keySet());
      change.values().forEach(changed::addAll);
    }
    List<Integer> now =
        Arrays.stream(roster.numbers())
            .filter(number -> !changed.contains(number))
            .sorted()
            .boxed()
            .toList();
    List<Integer> then =
        Arrays.stream(earlier.numbers())
            .filter(number -> !changed.contains(number))
            .sorted()
            .boxed()
            .toList();
    return new Succession(
        roster,
        now.stream().filter(then::contains).toList(),
        split,
        merged,
        now.stream().filter(number -> !then.contains(number)).toList(),
        then.stream().filter(number -> !now.contains(number)).toList());
  }
}
