package dev.spectralbridges.engine.revision;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** One cell of a {@link Draft}. Clusters go by their numbers. */
public final class Cell {
  public float[] centre;
  public int number;
  public float radius;
  public double mass;
  public int region;

  /** The shares that it lists. */
  Map<Integer, Float> shares = new TreeMap<>();

  /** Its group at each level. */
  int[] groups = new int[0];

  /** In an older model with noise, the remoteness above which a point is that. */
  float limit;

  Cell(float[] centre) {
    this.centre = centre;
  }

  /** Returns a cell like this one, at another place and without rows. */
  public Cell at(float[] otherCentre) {
    Cell other = new Cell(otherCentre);
    other.number = number;
    other.radius = radius;
    other.region = region;
    other.shares.putAll(shares);
    other.groups = groups.clone();
    return other;
  }

  /** Gives the cell to another cluster, with the share that its own had. */
  public void moveTo(int other) {
    addShare(number, other);
    number = other;
  }

  /** Makes the cell the start of a new cluster, which is a group of its own at every level. */
  public void found(int newNumber) {
    number = newNumber;
    shares = new TreeMap<>(Map.of(newNumber, 1f));
    Arrays.fill(groups, -1 - newNumber);
  }

  void addShare(int from, int to) {
    Float share = shares.remove(from);
    if (share != null) {
      shares.merge(to, share, (a, b) -> Math.min(1, a + b));
    }
  }
}
