package dev.spectralbridges.describe;

import dev.spectralbridges.describe.Terms.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the keywords and examples of clusters of texts, in any language and without a language
 * model.
 *
 * <p>A term scores p·ln(p/q), where p is the share of the cluster's texts that hold it and q that
 * of the other texts, and less the more clusters use it. A phrase sets a cluster apart no more than
 * the commonest of its words.
 *
 * {@snippet :
 * Map<Integer, Topic> topics = Texts.topics(texts, fit.labels());
 * }
 */
public final class Texts {
  private static final int KEYWORDS = 10;
  private static final int EXAMPLES = 5;

  /** About so many texts are read, though no fewer than the second number of a cluster. */
  private static final int MOST_TEXTS = 40_000;

  private static final int FEWEST_TEXTS = 100;

  /** A keyword is at least this much commoner in its cluster. */
  private static final double LEAST_RATIO = 1.5;

  /** A phrase goes before its words if it has half of their uses. */
  private static final double BY_WORD = 2;

  /** A word that many clusters use, such as "the", counts for less by this power. */
  private static final int SPREAD = 3;

  private final Terms terms = new Terms();
  private final Map<Integer, int[]> termsOfRow = new HashMap<>();

  /** For each term, the texts that hold it: of all clusters, and of the one at hand. */
  private final double[] all;

  private final double[] own;
  private final double total;

  /**
   * For each term, the share of the other clusters in which it is at least half as common as in
   * all.
   */
  private final double[] spread;

  private Texts(List<String> texts, Map<Integer, int[]> groups) {
    total = groups.values().stream().mapToDouble(rows -> rows.length).sum();
    groups
        .values()
        .forEach(
            rows ->
                Arrays.stream(sample(rows))
                    .forEach(
                        row ->
                            termsOfRow.put(
                                row,
                                terms.of(
                                    Objects.requireNonNull(
                                        texts.get(row), () -> "text " + row + " is null")))));
    all = new double[terms.all.size()];
    own = new double[all.length];
    groups.values().forEach(rows -> count(rows, all));
    spread = new double[all.length];
    Arrays.fill(spread, -1.0 / groups.size());
    for (int[] rows : groups.values()) {
      count(rows, own);
      for (int term : present(rows)) {
        spread[term] += 2 * own[term] / rows.length >= all[term] / total ? 1.0 / groups.size() : 0;
        own[term] = 0;
      }
    }
  }

  /**
   * Returns the topic of each cluster by its label. For a level, pass that level's labels.
   *
   * @throws IllegalArgumentException unless there is a label for each text
   */
  public static NavigableMap<Integer, Topic> topics(List<String> texts, int[] labels) {
    Map<Integer, int[]> groups = Groups.of(labels, texts.size());
    Texts counted = new Texts(texts, groups);
    NavigableMap<Integer, Topic> topics = new TreeMap<>();
    groups.forEach((label, rows) -> topics.put(label, counted.topic(rows)));
    return Collections.unmodifiableNavigableMap(topics);
  }

  private int[] sample(int[] rows) {
    return Groups.thinned(rows, (int) Math.max(FEWEST_TEXTS, MOST_TEXTS / total * rows.length));
  }

  private void count(int[] rows, double[] counts) {
    int[] sample = sample(rows);
    for (int row : sample) {
      for (int term : termsOf(row)) {
        counts[term] += (double) rows.length / sample.length;
      }
    }
  }

  private int[] termsOf(int row) {
    return Objects.requireNonNull(termsOfRow.get(row));
  }

  private int[] present(int[] rows) {
    return Arrays.stream(sample(rows))
        .flatMap(row -> Arrays.stream(termsOf(row)))
        .distinct()
        .toArray();
  }

  private Topic topic(int[] rows) {
    count(rows, own);
    int[] sample = sample(rows);
    int[] present = present(rows);
    double twice = Math.min(1.5, sample.length / 4.0) * rows.length / sample.length;
    Map<Integer, Double> scores = new LinkedHashMap<>();
    for (int number : present) {
      Term term = terms.all.get(number);
      // A character says little alone, so a run of them is judged as a whole.
      double contrast =
          IntStream.concat(
                  IntStream.of(number),
                  term.parts().stream().mapToInt(part -> part).filter(_ -> term.spaced()))
              .mapToDouble(each -> contrast(each, rows.length))
              .min()
              .orElseThrow();
      if (term.standsAlone() && own[number] > twice && contrast > Math.log(LEAST_RATIO)) {
        scores.put(
            number,
            own[number]
                * contrast
                * (term.spaced() && !term.parts().isEmpty() ? BY_WORD : 1)
                * (term.spaced() ? 1 : Math.sqrt(term.parts().size())));
      }
    }
    Arrays.stream(present).forEach(term -> own[term] = 0);
    return new Topic(rows.length, keywords(scores), examples(sample, scores));
  }

  /** A cluster alone has nothing to differ from, and then the frequent terms are its keywords. */
  private double contrast(int term, int size) {
    return size == total
        ? 1
        : StrictMath.log(
                own[term]
                    / size
                    / ((Math.max(0, all[term] - own[term]) + 0.5) / (total - size + 0.5)))
            * Math.pow(1 - spread[term], SPREAD);
  }

  private List<String> keywords(Map<Integer, Double> scores) {
    List<String> keywords = new ArrayList<>();
    Set<List<Integer>> shown = new HashSet<>();
    List<Map.Entry<Integer, Double>> ranked = new ArrayList<>(scores.entrySet());
    ranked.sort(Map.Entry.<Integer, Double>comparingByValue().reversed());
    for (int at = 0; at < ranked.size() && keywords.size() < KEYWORDS; at++) {
      int number = ranked.get(at).getKey();
      Term term = terms.all.get(number);
      List<Integer> parts = term.parts().isEmpty() ? List.of(number) : term.parts();
      // No word comes twice, and no two characters in a row.
      int width = term.spaced() ? 1 : 2;
      List<List<Integer>> pieces =
          IntStream.rangeClosed(0, parts.size() - width)
              .mapToObj(first -> parts.subList(first, first + width))
              .toList();
      if (pieces.stream().noneMatch(shown::contains)
          && keywords.stream().noneMatch(other -> areForms(other, term.text()))) {
        shown.addAll(pieces);
        keywords.add(term.text());
      }
    }
    return keywords;
  }

  /** Tells whether one word is the other with a short ending, as "alarms" is "alarm". */
  private static boolean areForms(String one, String other) {
    int stem = Math.min(one.length(), other.length());
    return stem >= 4
        && Math.abs(one.length() - other.length()) <= 3
        && one.regionMatches(0, other, 0, stem);
  }

  /** Takes in turn the text that has most, for its length, of the terms that are not yet shown. */
  private List<Integer> examples(int[] sample, Map<Integer, Double> scores) {
    List<Integer> examples = new ArrayList<>();
    Map<Integer, Double> unseen = new HashMap<>(scores);
    List<Integer> left =
        new ArrayList<>(
            Arrays.stream(sample).filter(row -> termsOf(row).length > 0).boxed().toList());
    while (examples.size() < EXAMPLES && !left.isEmpty()) {
      int best =
          Collections.max(
              left,
              Comparator.comparingDouble(
                  row ->
                      Arrays.stream(termsOf(row))
                              .mapToDouble(term -> Math.sqrt(unseen.getOrDefault(term, 0.0)))
                              .sum()
                          / Math.sqrt(termsOf(row).length)));
      examples.add(best);
      left.removeIf(row -> Arrays.equals(termsOf(row), termsOf(best)));
      Arrays.stream(termsOf(best)).forEach(unseen::remove);
    }
    return examples;
  }
}
