package dev.spectralbridges.serving;

import dev.spectralbridges.serving.cells.Calibration;
import dev.spectralbridges.serving.cells.Familiar;
import dev.spectralbridges.serving.cells.Roster;
import dev.spectralbridges.serving.model.CellModel;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Counts the points that a model of Spectral Bridges labels, and compares them with its training
 * rows. Any number of threads may add at once, without a lock. Start a new counter for each period.
 *
 * <p>A refit is due if over 10% of the points would have to change their label to give the training
 * shares, if over 1% are remote, or if clearly more are novel than the usual 5%. Each must hold
 * beyond chance, so a few points never suffice.
 */
public final class Drift {
  private static final double MOST_SHIFT = 0.1;
  private static final double MOST_REMOTE = 0.01;

  /**
   * Points are weighed by this power of their novelty, which is about how much likelier an unseen
   * topic makes it. That tells more than a count above any one level.
   */
  private static final int POWER = 12;

  /** The mean weight must pass the usual one by this much, and by so many standard errors. */
  private static final double MORE_NOVEL = 0.015;

  private static final double ERRORS = 3.6;

  /** A point with no more novelty is remote only to a model that sees too few directions. */
  private static final float FAMILIAR = 0.995f;

  /** For each label, after noise. */
  private final LongAdder[] counts;

  private final LongAdder remote = new LongAdder();
  private final LongAdder strange = new LongAdder();
  private final LongAdder judged = new LongAdder();
  private final LongAdder novel = new LongAdder();
  private final DoubleAdder weights = new DoubleAdder();
  private final @Nullable Calibration calibration;
  private final int checksum;

  /** In the same order; empty if the model does not know them. */
  private final double[] trained;

  private final int clusters;

  /**
   * Starts at zero.
   *
   * @throws IllegalArgumentException if the model is not of Spectral Bridges
   */
  public Drift(Predictor predictor) {
    if (!(predictor.model instanceof CellModel cells)) {
      throw new IllegalArgumentException("drift is measured only for a model of Spectral Bridges");
    }
    checksum = predictor.checksum;
    Familiar familiar = cells.table().familiar();
    calibration = familiar == null ? null : familiar.calibration();
    counts = new LongAdder[cells.clusters() + 1];
    for (int at = 0; at < counts.length; at++) {
      counts[at] = new LongAdder();
    }
    Roster roster = cells.table().roster();
    int[] rows = roster.rows();
    clusters = roster.numbers().length;
    double total = 0;
    for (int count : rows) {
      total += count;
    }
    trained = new double[total == 0 ? 0 : counts.length];
    for (int at = 0; total > 0 && at < rows.length; at++) {
      trained[at == clusters ? 0 : 1 + roster.numbers()[at]] = rows[at] / total;
    }
  }

  /**
   * Counts a point.
   *
   * @throws IllegalArgumentException if another model has assessed it
   */
  public void add(Assessment point) {
    if (point.source.checksum != checksum) {
      throw new IllegalArgumentException(
          "the point was assessed by another model; start a new Drift for each model");
    }
    add(point.cluster(), point.isRemote(), point.novelty());
  }

  /** Counts a point that got this label, or −1. */
  public void add(int label, boolean isRemote) {
    add(label, isRemote, Float.NaN);
  }

  /** Counts a point with its novelty, which may be NaN for unknown. */
  public void add(int label, boolean isRemote, float novelty) {
    if (label < -1 || label >= counts.length - 1) {
      throw new IllegalArgumentException(
          "the label is %d; it must be from -1 to %d".formatted(label, counts.length - 2));
    }
    counts[label + 1].increment();
    if (isRemote) {
      remote.increment();
    }
    if (isRemote && !(novelty <= FAMILIAR)) {
      strange.increment();
    }
    if (!Float.isNaN(novelty)) {
      judged.increment();
      weights.add(Math.pow(novelty, POWER));
    }
    if (novelty > Calibration.NOVEL) {
      novel.increment();
    }
  }

  /** Returns the comparison so far. */
  public Reading read() {
    long far = remote.sum();
    long[] seen = new long[counts.length];
    long points = 0;
    for (int at = 0; at < seen.length; at++) {
      seen[at] = counts[at].sum();
      points += seen[at];
    }
    double[] shares = new double[seen.length];
    for (int at = 0; points > 0 && at < seen.length; at++) {
      shares[at] = (double) seen[at] / points;
    }
    return new Reading(this, points, far, shares);
  }

  /** The points so far, beside the training rows. Immutable. */
  public static final class Reading {
    private final Drift drift;
    private final long points;
    private final long remote;
    private final long strange;
    private final long novel;
    private final long judged;
    private final double weights;
    private final double[] shares;

    private Reading(Drift drift, long points, long remote, double[] shares) {
      this.drift = drift;
      this.points = points;
      this.remote = remote;
      strange = drift.strange.sum();
      novel = drift.novel.sum();
      judged = drift.judged.sum();
      weights = drift.weights.sum();
      this.shares = shares;
    }

    /** Returns the number of points counted. */
    public long points() {
      return points;
    }

    /** Returns each label's share of the points. What is missing to 1 is noise. */
    public double[] shares() {
      return Arrays.copyOfRange(shares, 1, shares.length);
    }

    /** Returns each label's share of the training rows, or an empty array for a model of 0.1.0. */
    public double[] trainingShares() {
      return drift.trained.length == 0
          ? new double[0]
          : Arrays.copyOfRange(drift.trained, 1, shares.length);
    }

    /** Returns the share of the points that are remote. No training row is. */
    public double remoteShare() {
      return points == 0 ? 0 : (double) remote / points;
    }

    /**
     * Returns the share of the points that would have to change their label to give the training
     * shares, or NaN if there are no points or the model lacks those.
     */
    public double shift() {
      double sum = drift.trained.length == 0 || points == 0 ? Double.NaN : 0;
      for (int at = 0; at < drift.trained.length; at++) {
        sum += Math.abs(shares[at] - drift.trained[at]) / 2;
      }
      return sum;
    }

    /**
     * Returns the share of the points whose novelty is above 0.95, or NaN if none has a novelty.
     */
    public double novelShare() {
      return (double) novel / (double) judged;
    }

    private boolean hasManyNovel() {
      Calibration familiar = drift.calibration;
      if (familiar == null) {
        return false;
      }
      // Familiar points have an even spread of novelties, and noise has 1.
      double noise = familiar.noiseShare();
      double usual = noise + (1 - noise) / (POWER + 1);
      double variance = noise + (1 - noise) / (2 * POWER + 1) - usual * usual;
      // The usual mean is itself an estimate. The last term allows for the skew of small counts.
      double error = Math.sqrt(variance * (1.0 / (double) judged + 1.0 / familiar.rows()));
      return weights / (double) judged
          > usual
              + Math.max(MORE_NOVEL, ERRORS * error)
              + 1.0 / (double) Math.min(judged, familiar.rows());
    }

    private boolean hasShifted() {
      return shift() > MOST_SHIFT + Math.sqrt((double) drift.clusters / (double) points);
    }

    private boolean hasManyRemote() {
      double expected = MOST_REMOTE * (double) points;
      return (double) strange > expected + 2 * Math.sqrt(expected) + 2;
    }

    /** Tells whether the points differ enough from the training rows to call for a new model. */
    public boolean isRefitDue() {
      return hasShifted() || hasManyRemote() || hasManyNovel();
    }

    /** Returns the finding in one sentence. Its words may change. */
    @Override
    public String toString() {
      String shift =
          Double.isNaN(shift())
              ? "the clusters' shares cannot be compared"
              : String.format(
                  Locale.ROOT, "the clusters' shares have shifted by %.1f%%", 100 * shift());
      return String.format(
          Locale.ROOT,
          "%s: %s, and %.1f%% of %d points are remote%s.",
          isRefitDue() ? "A refit is due" : "No refit is due",
          shift,
          100 * remoteShare(),
          points,
          judged == 0
              ? ""
              : String.format(
                  Locale.ROOT, "; %.1f%% are novel, where 5%% is usual", 100 * novelShare()));
    }
  }
}
