package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.kernels.rows.Grouping;
import java.util.Arrays;
import java.util.List;

/**
 * How the voters would place each row among some chosen clusters. A voter's cluster speaks for the
 * chosen one that it overlaps most, as strongly as the two are alike by Jaccard's index.
 */
public final class Ballot {
  private final List<Vote> votes;
  private final int[] chosen;
  private final int k;

  /** For each voter and each of its clusters. */
  private final int[][] matches;

  private final double[][] strengths;

  public Ballot(List<Vote> votes, int[] chosen, int k) {
    this.votes = votes;
    this.chosen = chosen;
    this.k = k;
    matches = new int[votes.size()][];
    strengths = new double[votes.size()][];
    Grouping clusters = new Grouping(chosen, k);
    for (int voter = 0; voter < matches.length; voter++) {
      match(voter, clusters);
    }
  }

  private void match(int voter, Grouping clusters) {
    int[] labels = votes.get(voter).labels();
    int count = Arrays.stream(labels).max().orElseThrow() + 1;
    Grouping own = new Grouping(labels, count);
    matches[voter] = new int[count];
    strengths[voter] = new double[count];
    int[] shared = new int[k];
    for (int group = 0; group < count; group++) {
      int best = 0;
      for (int at = own.start(group); at < own.start(group + 1); at++) {
        int cluster = chosen[own.item(at)];
        best = ++shared[cluster] > shared[best] ? cluster : best;
      }
      matches[voter][group] = best;
      strengths[voter][group] =
          votes.get(voter).weight()
              * shared[best]
              / (own.size(group) + clusters.size(best) - shared[best]);
      for (int at = own.start(group); at < own.start(group + 1); at++) {
        shared[chosen[own.item(at)]] = 0;
      }
    }
  }

  /** Adds the votes on a row to a tally of the clusters. They add up to at most 1. */
  public void add(int row, double factor, double[] tally) {
    for (int voter = 0; voter < matches.length; voter++) {
      int own = votes.get(voter).labels()[row];
      tally[matches[voter][own]] += factor * strengths[voter][own];
    }
  }

  /** Returns the cluster that wins each row, or the chosen labels if that would empty a cluster. */
  public int[] winners() {
    int[] labels = chosen.clone();
    double[] tally = new double[k];
    for (int row = 0; row < labels.length; row++) {
      add(row, 1, tally);
      double most = tally[chosen[row]];
      for (int voter = 0; voter < matches.length; voter++) {
        int cluster = matches[voter][votes.get(voter).labels()[row]];
        if (tally[cluster] > most) {
          most = tally[cluster];
          labels[row] = cluster;
        }
        tally[cluster] = 0;
      }
    }
    return Grouping.renumber(labels.clone()) == k ? labels : chosen;
  }
}
