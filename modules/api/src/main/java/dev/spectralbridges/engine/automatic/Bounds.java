package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.data.internal.Checks;
import org.jspecify.annotations.Nullable;

/** The numbers of clusters among which a fit chooses. They are equal if k is given. */
public record Bounds(int fewest, int most) {
  public static final Bounds NONE = new Bounds(1, Integer.MAX_VALUE);

  /** Checks the options, of which k is 0 if it is not given. */
  public static Bounds of(@Nullable Integer fewest, @Nullable Integer most, int k) {
    int low = Math.max(1, Checks.count("minClusters", fewest));
    int high = most == null ? Integer.MAX_VALUE : Checks.count("maxClusters", most);
    Checks.option(low <= high, "maxClusters", high, "at least minClusters, " + low);
    Checks.option(k == 0 || k >= low, "clusters", k, "at least minClusters, " + low);
    Checks.option(k <= high, "clusters", k, "at most maxClusters, " + high);
    return new Bounds(low, high);
  }

  /** Returns the bounds that allow only k, or these if k is 0. */
  public Bounds narrowedTo(int k) {
    return k > 0 ? new Bounds(k, k) : this;
  }

  /** Returns k if only one is allowed, and else 0. */
  int given() {
    return fewest == most ? most : 0;
  }

  public boolean allow(int k) {
    return k >= fewest && k <= most;
  }
}
