package dev.spectralbridges;

import dev.spectralbridges.engine.succession.Succession;
import java.util.List;
import java.util.Map;

/**
 * What became of the clusters of a {@linkplain SpectralBridges.Builder#previous previous model}.
 * Every cluster goes by its number, and the lists are in rising order.
 */
public final class ClusterChanges {
  private final Succession succession;

  ClusterChanges(Succession succession) {
    this.succession = succession;
  }

  /** Returns the clusters that kept their number, and neither split nor merged. */
  public List<Integer> stayed() {
    return succession.stayed();
  }

  /** Returns the parts of each earlier cluster that fell apart. The largest keeps the number. */
  public Map<Integer, List<Integer>> split() {
    return succession.split();
  }

  /** Returns the earlier clusters in each cluster that holds several. */
  public Map<Integer, List<Integer>> merged() {
    return succession.merged();
  }

  /** Returns the new clusters that are no part of an earlier one. */
  public List<Integer> appeared() {
    return succession.appeared();
  }

  /** Returns the earlier clusters of which nothing is left. */
  public List<Integer> vanished() {
    return succession.vanished();
  }

  @Override
  public String toString() {
    return "ClusterChanges[stayed=%s, split=%s, merged=%s, appeared=%s, vanished=%s]"
        .formatted(stayed(), split(), merged(), appeared(), vanished());
  }
}
