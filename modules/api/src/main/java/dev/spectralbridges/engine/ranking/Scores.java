package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.Pool;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some candidates, with the best score first. */
final class Scores {
  private static final int VOTERS = 12;

  /** Agreement is measured on so many rows. */
  private static final int ROWS = 2000;

  final List<Candidate> candidates;

  /** The best few, with their chances of being right. */
  final List<Vote> votes;

  private final List<float[]> descriptions;
  private final double[] losses;

  Scores(Pool pool, List<Candidate> proposed, Forest forest, Workers workers) {
    float[][] described = Descriptions.of(pool, proposed, workers);
    double[] own = forest.scores(described);
    // A partition that several methods made has the votes of all.
    Arrays.setAll(
        own, at -> -own[at] - StrictMath.log(Integer.bitCount(proposed.get(at).makers())));
    int[] order = OrderStatistics.order(own);
    candidates = Arrays.stream(order).mapToObj(proposed::get).toList();
    descriptions = Arrays.stream(order).mapToObj(at -> described[at]).toList();
    losses = Arrays.stream(order).mapToDouble(at -> own[at] - own[order[0]]).toArray();
    votes = votes(VOTERS, 1);
  }

  /** Returns the votes of the best so many. At a higher temperature the scores count for less. */
  List<Vote> votes(int most, double temperature) {
    double[] odds =
        Arrays.stream(losses)
            .limit(most)
            .map(loss -> StrictMath.exp(-loss / temperature))
            .toArray();
    double total = Arrays.stream(odds).sum();
    return IntStream.range(0, odds.length)
        .mapToObj(
            at ->
                new Vote(
                    candidates.get(at).labels(), candidates.get(at).clusters(), odds[at] / total))
        .toList();
  }

  List<Candidate> voters() {
    return candidates.subList(0, votes.size());
  }

  /** Returns each candidate's weighted mean agreement with some votes. */
  static double[] supports(List<Candidate> some, List<Vote> votes) {
    Agreements index =
        new Agreements(
            Stream.concat(votes.stream().map(Vote::labels), some.stream().map(Candidate::labels))
                .toList(),
            ROWS);
    double[] sums = new double[some.size()];
    for (int at = 0; at < sums.length; at++) {
      for (int voter = 0; voter < votes.size(); voter++) {
        sums[at] += votes.get(voter).weight() * index.between(voter, votes.size() + at);
      }
    }
    return sums;
  }

  double chanceOfGroups() {
    double[] scores =
        Forest.GROUPS.scores(descriptions.subList(0, votes.size()).toArray(float[][]::new));
    double logOdds = 0;
    for (int at = 0; at < votes.size(); at++) {
      logOdds += votes.get(at).weight() * scores[at];
    }
    return 1 / (1 + StrictMath.exp(-logOdds));
  }

  /**
   * Returns another k whose voters have at least a quarter of the weight of those of this one, or
   * 0.
   */
  int rivalOf(int k) {
    Map<Integer, Double> weights = new TreeMap<>();
    votes.forEach(vote -> weights.merge(vote.clusters(), vote.weight(), Double::sum));
    double least = weights.getOrDefault(k, 0.0) / 4;
    return weights.entrySet().stream()
        .filter(entry -> entry.getKey() != k && entry.getValue() >= least)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
