package dev.spectralbridges.kernels.graph;

/**
 * The nearest-neighbour chain: step from a cluster to its nearest until two are each other's, and
 * merge those. A merged cluster is no nearer to a third than both its parts were, so the rest of
 * the chain stays valid, and 3n searches find all merges.
 */
public final class Chain {
  /** How far below the end of the chain a cluster is told to {@linkplain Clusters#rest rest}. */
  public static final int ACTIVE = 32;

  private Chain() {}

  /** Clusters under some linkage, each named by one of its rows. */
  public interface Clusters {
    /** Returns the nearest other cluster: of equal ones {@code preferred}, unless that is −1. */
    int nearest(int cluster, int preferred);

    /** Merges two clusters under the name of the second, and returns the distance they had. */
    double merge(int gone, int kept);

    /** Hears that a cluster will not be asked about soon. */
    default void rest(int cluster) {}
  }

  /** Hears of each merge, in no order of height. */
  @FunctionalInterface
  public interface Listener {
    void merged(int gone, int kept, double height);
  }

  public static void merge(Clusters clusters, int count, Listener listener) {
    int[] chain = new int[count];
    boolean[] chained = new boolean[count];
    boolean[] merged = new boolean[count];
    double[] heights = new double[count];
    int length = 0;
    int lowest = 0;
    for (int left = count; left > 1; ) {
      if (length == 0) {
        while (merged[lowest]) {
          lowest++;
        }
        chain[length++] = lowest;
        chained[lowest] = true;
      }
      int end = chain[length - 1];
      int next = clusters.nearest(end, length > 1 ? chain[length - 2] : -1);
      if (!chained[next]) {
        chain[length++] = next;
        chained[next] = true;
        if (length > ACTIVE) {
          clusters.rest(chain[length - 1 - ACTIVE]);
        }
        continue;
      }
      int gone = Math.min(end, next);
      int kept = Math.max(end, next);
      // Rounding can put a merge a little below its parts, or lead further back than one link.
      heights[kept] = Math.max(clusters.merge(gone, kept), Math.max(heights[gone], heights[kept]));
      listener.merged(gone, kept, heights[kept]);
      left--;
      merged[gone] = true;
      while (chained[next]) {
        chained[chain[--length]] = false;
        clusters.rest(chain[length]);
      }
    }
  }
}
