package dev.spectralbridges;

import java.util.List;

/** The result of a {@link Clusterer}. Clusters are numbered from 0 by falling size. */
public interface Clustering {
  /** Returns the cluster of each row, or −1 for noise, in a new array. */
  int[] labels();

  /** Returns the number of clusters, none of which is empty. */
  int clusters();

  /** Returns the number of rows in each cluster, in a new array. */
  int[] sizes();

  /** Returns what the method had to decide or change, in sentences for the user. */
  List<String> notices();
}
