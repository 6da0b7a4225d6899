package dev.spectralbridges.benchmarks.accuracy;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** How well the confidence tells right rows from wrong ones. */
final class ConfidenceRanking {
  /** The matching visits every subset of the classes. */
  private static final int MOST_CLASSES = 20;

  private ConfidenceRanking() {}

  /**
   * Returns the chance that a right row has a higher confidence than a wrong one, ties counting
   * half, or NaN if there are not both. Classes and clusters are numbered from 0 to k − 1.
   */
  static double auroc(int[] classes, int[] labels, float[] confidences, int k) {
    int[] classOfCluster = match(classes, labels, k);
    Map<Float, int[]> wrongAndRight = new TreeMap<>();
    for (int row = 0; row < labels.length; row++) {
      int[] counts = wrongAndRight.computeIfAbsent(confidences[row], _ -> new int[2]);
      counts[classOfCluster[labels[row]] == classes[row] ? 1 : 0]++;
    }
    double wrongBelow = 0;
    double wins = 0;
    for (int[] counts : wrongAndRight.values()) {
      wins += counts[1] * (wrongBelow + counts[0] / 2.0);
      wrongBelow += counts[0];
    }
    return wins / (wrongBelow * (labels.length - wrongBelow));
  }

  /** Returns the class of each cluster in the one-to-one matching that gets most rows right. */
  static int[] match(int[] classes, int[] labels, int k) {
    if (k > MOST_CLASSES) {
      throw new IllegalArgumentException("cannot match " + k + " classes, only " + MOST_CLASSES);
    }
    int[][] overlap = new int[k][k];
    for (int row = 0; row < labels.length; row++) {
      overlap[labels[row]][classes[row]]++;
    }
    // A set of j classes is matched to the first j clusters.
    int[] mostRight = new int[1 << k];
    int[] lastClass = new int[1 << k];
    Arrays.fill(mostRight, 1, mostRight.length, -1);
    for (int set = 1; set < mostRight.length; set++) {
      for (int rest = set; rest != 0; rest &= rest - 1) {
        int last = Integer.numberOfTrailingZeros(rest);
        int right = mostRight[set ^ (1 << last)] + overlap[Integer.bitCount(set) - 1][last];
        if (right > mostRight[set]) {
          mostRight[set] = right;
          lastClass[set] = last;
        }
      }
    }
    int[] classOfCluster = new int[k];
    for (int set = mostRight.length - 1; set != 0; set ^= 1 << lastClass[set]) {
      classOfCluster[Integer.bitCount(set) - 1] = lastClass[set];
    }
    return classOfCluster;
  }
}
