package dev.spectralbridges.engine.fitting;

import java.util.Arrays;
import java.util.Comparator;

/** Numbers a method's own groups as clusters: from 0 by falling size, and empty groups last. */
public final class Numbering {
  private final int[] labels;
  private final int[] sizes;
  private final int[] clusterOfGroup;
  private final int[] groupOfCluster;

  /** Takes each row's group, or −1 for noise, and keeps the array for the labels. */
  public Numbering(int[] groupOfRow, int groups) {
    int[] counts = new int[groups];
    for (int group : groupOfRow) {
      if (group >= 0) {
        counts[group]++;
      }
    }
    clusterOfGroup = ranks(counts);
    groupOfCluster = new int[groups];
    for (int group = 0; group < groups; group++) {
      groupOfCluster[clusterOfGroup[group]] = group;
    }
    sizes = Arrays.stream(groupOfCluster).map(group -> counts[group]).filter(n -> n > 0).toArray();
    labels = groupOfRow;
    for (int row = 0; row < labels.length; row++) {
      labels[row] = labels[row] < 0 ? -1 : clusterOfGroup[labels[row]];
    }
  }

  /** Returns the place of each size, largest first; of equal ones, the first. */
  public static int[] ranks(int[] sizes) {
    return ranks(Arrays.stream(sizes).asLongStream().toArray());
  }

  /** Returns the place of each size, largest first; of equal ones, the first. */
  public static int[] ranks(long[] sizes) {
    Integer[] order = new Integer[sizes.length];
    Arrays.setAll(order, group -> group);
    Arrays.sort(order, Comparator.comparingLong(group -> -sizes[group]));
    int[] ranks = new int[sizes.length];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[order[rank]] = rank;
    }
    return ranks;
  }

  /** Returns the number of groups that have rows. */
  public int clusters() {
    return sizes.length;
  }

  public int[] labels() {
    return labels.clone();
  }

  public int[] sizes() {
    return sizes.clone();
  }

  /** Returns the number of each group; that of an empty one is {@link #clusters} or more. */
  public int[] clusterOfGroup() {
    return clusterOfGroup.clone();
  }

  /** Returns the group that has this number. */
  public int group(int cluster) {
    return groupOfCluster[cluster];
  }
}
