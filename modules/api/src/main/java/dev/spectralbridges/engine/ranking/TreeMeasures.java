package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.DensityTree;
import dev.spectralbridges.kernels.graph.MergeTree;

/** How a partition fits the gaps and the peaks of a spanning tree. */
final class TreeMeasures {
  private TreeMeasures() {}

  static void add(Candidate candidate, DensityTree density, int[] rows, Measures to) {
    addGaps(candidate, density, rows, to);
    addPeaks(candidate, density, to);
  }

  /** Measures the narrowest gap round each cluster against the room that its own rows have. */
  private static void addGaps(Candidate candidate, DensityTree density, int[] rows, Measures to) {
    MergeTree tree = density.tree;
    int[] labels = candidate.labels();
    int k = candidate.clusters();
    double[] gaps = new double[k];
    int crossings = 0;
    for (int merge = labels.length - 2; merge >= 0; merge--) {
      int a = labels[tree.end(merge, 0)];
      int b = labels[tree.end(merge, 1)];
      if (a != b) {
        gaps[a] = density.rooms[merge];
        gaps[b] = density.rooms[merge];
        crossings++;
      }
    }
    double[] sizes = new double[k];
    double[] depths = new double[k];
    double[] excesses = new double[k];
    for (int row : rows) {
      double depth = gaps[labels[row]] - density.roomOfRow[row];
      sizes[labels[row]]++;
      depths[labels[row]] += depth;
      excesses[labels[row]] += depth > 0 ? depth / (1 + depth) : 0;
    }
    double excess = k * Measures.mean(excesses) / rows.length;
    for (int c = 0; c < k; c++) {
      depths[c] /= Math.max(1, sizes[c]);
      excesses[c] /= sizes[c] + 1;
    }
    to.add(Measures.least(depths), Measures.median(depths), Measures.least(excesses), excess);
    to.addLogs(crossings / (k - 1.0));
  }

  /**
   * Measures the most prominent peak that no border parts, and the peaks that the clusters have.
   */
  private static void addPeaks(Candidate candidate, DensityTree density, Measures to) {
    int[] labels = candidate.labels();
    double[] own = new double[candidate.clusters()];
    double missed = 0;
    for (int at = Math.min(density.splits.length, 4 * own.length) - 1; at >= 0; at--) {
      int merge = density.splits[at];
      int a = labels[density.peaks[density.tree.left(merge)]];
      int b = labels[density.peaks[density.tree.right(merge)]];
      if (a == b) {
        missed = density.prominences[merge];
      } else {
        own[a] = density.prominences[merge];
        own[b] = density.prominences[merge];
      }
    }
    to.add(missed, Measures.least(own), Measures.mean(own), Measures.least(own) - missed);
  }
}
