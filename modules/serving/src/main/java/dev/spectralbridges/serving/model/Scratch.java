package dev.spectralbridges.serving.model;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The working arrays for one point, and what was found for it. One thread has it until it is
 * released.
 */
public final class Scratch {
  /** The site that was found, and the distance to it as its finder measures that. */
  public int site;

  public double distance;

  /** The point as the map left it before any shortening. */
  public float[] full;

  final float[] row;
  final float[] spare;
  final float[] sums;

  /** Room for three quarters of the sums. */
  final float[][] strips;

  final double[] scores;
  final int[] places;
  Shortcut.@Nullable Room room;

  /** Unlike the other atomic classes, this one starts without method handles. */
  private final AtomicInteger users = new AtomicInteger();

  Scratch(int room, int sums, int scores, int places) {
    row = new float[room];
    spare = new float[room];
    full = row;
    this.sums = new float[sums];
    strips = new float[Sieve.FOLDS - 1][sums / Sieve.FOLDS];
    this.scores = new double[scores];
    this.places = new int[places];
  }

  boolean tryToTake() {
    return users.get() == 0 && users.compareAndSet(0, 1);
  }

  public void release() {
    users.lazySet(0);
  }

  /** Keeps a site if it is the nearest so far; of equal ones, the first. */
  void offer(int other, double itsDistance) {
    if (itsDistance < distance || (itsDistance == distance && other < site)) {
      site = other;
      distance = itsDistance;
    }
  }
}
