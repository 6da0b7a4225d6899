package dev.spectralbridges.validation.affinity;

import dev.spectralbridges.validation.affinity.Polytope.HalfSpace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The exact volumes that a cell of up to three dimensions takes from each cluster. */
final class Volumes {
  static final int MOST_AXES = 3;

  private Volumes() {}

  /** Adds to each cluster's share; an empty cell adds nothing. */
  static void measure(Cell cell, double[] shares) {
    HalfSpace[] walls = new HalfSpace[cell.sites.length];
    Polytope whole = Polytope.box(cell.low, cell.high);
    for (int i = 0; i < walls.length; i++) {
      walls[i] = HalfSpace.of(cell.sites[i], cell.offsets[i]);
      whole = whole.clip(walls[i]);
    }
    if (whole.isEmpty()) {
      return;
    }
    List<Integer> rivals = rivals(whole, walls);
    int first = cell.clusters[rivals.getFirst()];
    if (rivals.stream().allMatch(i -> cell.clusters[i] == first)) {
      shares[first] += whole.volume();
      return;
    }
    for (int i : rivals) {
      Polytope part = whole;
      for (int at = 0; at < rivals.size() && !part.isEmpty(); at++) {
        int other = rivals.get(at);
        part = other == i ? part : part.clip(walls[i].tighterThan(walls[other]));
      }
      shares[cell.clusters[i]] += part.volume();
    }
  }

  /** Lists the sites that may have the least slack somewhere in the cell, nearest first. */
  private static List<Integer> rivals(Polytope whole, HalfSpace[] walls) {
    HalfSpace nearest = walls[0];
    for (HalfSpace wall : walls) {
      nearest = wall.offset() < nearest.offset() ? wall : nearest;
    }
    List<Integer> rivals = new ArrayList<>();
    for (int i = 0; i < walls.length; i++) {
      if (whole.leastSlack(nearest.tighterThan(walls[i]), 1) <= 0) {
        rivals.add(i);
      }
    }
    rivals.sort(Comparator.comparingDouble(i -> walls[i].offset()));
    return rivals;
  }
}
