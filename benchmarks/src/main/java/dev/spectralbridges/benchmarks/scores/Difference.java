package dev.spectralbridges.benchmarks.scores;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The change in the mean score of a group's sets, or of one set, on one task. Trials are paired by
 * their seed, and the standard error is that of other seeds on the same sets.
 *
 * @param parts the same for each set
 */
record Difference(
    String name, String task, double now, double change, double error, List<Difference> parts) {
  /** A smaller change counts as none. */
  static final double SLIGHT = 0.01;

  /** A run has dozens of lines, so two standard errors would often be passed by chance. */
  private static final double ERRORS = 3;

  /** Compares each group and task, on the trials that both have. */
  static List<Difference> between(List<Score> before, List<Score> now) {
    Map<String, Double> earlier = before.stream().collect(toMap(Score::trial, Score::ari));
    return now.stream()
        .filter(score -> earlier.containsKey(score.trial()))
        .collect(groupingBy(score -> score.group() + " " + score.task(), TreeMap::new, toList()))
        .values()
        .stream()
        .map(scores -> ofGroup(scores, earlier))
        .toList();
  }

  private static Difference ofGroup(List<Score> scores, Map<String, Double> earlier) {
    List<Difference> sets =
        scores.stream().collect(groupingBy(Score::set, TreeMap::new, toList())).values().stream()
            .map(ofSet -> ofSet(ofSet, earlier))
            .toList();
    return new Difference(
        scores.getFirst().group(),
        scores.getFirst().task(),
        sets.stream().mapToDouble(Difference::now).sum() / sets.size(),
        sets.stream().mapToDouble(Difference::change).sum() / sets.size(),
        Math.sqrt(sets.stream().mapToDouble(set -> set.error * set.error).sum()) / sets.size(),
        sets);
  }

  private static Difference ofSet(List<Score> scores, Map<String, Double> earlier) {
    double[] changes =
        scores.stream()
            .mapToDouble(score -> score.ari() - Objects.requireNonNull(earlier.get(score.trial())))
            .toArray();
    return new Difference(
        scores.getFirst().set(),
        scores.getFirst().task(),
        scores.stream().mapToDouble(Score::ari).sum() / scores.size(),
        StatUtils.mean(changes),
        Math.sqrt(StatUtils.variance(changes) / changes.length),
        List.of());
  }

  /** Tells whether the change is more than slight, and more than the seeds explain. */
  boolean isReal() {
    return Math.abs(change) > Math.max(SLIGHT, ERRORS * error);
  }

  boolean isDrop() {
    return change < 0 && isReal();
  }
}
