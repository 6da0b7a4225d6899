package dev.spectralbridges.engine.novelty;

import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.serving.cells.Calibration;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Weighted scores of familiar rows, from which a {@link Calibration} is made. */
public final class Calibrator {
  private static final int KNOTS = 255;

  /** A region's scale leans towards the usual one by at most this factor. */
  private static final double LEANING = 1.25;

  private final DoubleStream.Builder values = DoubleStream.builder();
  private final DoubleStream.Builder weights = DoubleStream.builder();
  private double noise;

  /**
   * Returns the scale of a region whose rows have this median distance. Of regions that are about
   * as wide, the wider are the less usual; but a narrow one beside wide ones has a scale of its
   * own.
   */
  public static float scale(double median, double usual) {
    double scale =
        median > 0 ? median * Math.clamp(Math.sqrt(usual / median), 1 / LEANING, LEANING) : usual;
    return (float) Math.max(Float.MIN_NORMAL, scale);
  }

  public void add(double score, double weight) {
    values.add(Math.min(score, Float.MAX_VALUE));
    weights.add(weight);
  }

  /** Adds rows that are noise, and so novel without being familiar. */
  public void addNoise(double weight) {
    noise += weight;
  }

  /** Adds an earlier calibration, as so many rows. */
  public void add(Calibration earlier, double rows) {
    for (float knot : earlier.knots()) {
      add(knot, rows / earlier.knots().length);
    }
  }

  /** Ends the adding. The count of rows is that which would be as sure if all weighed alike. */
  public Calibration calibration() {
    double[] scores = values.build().toArray();
    double[] masses = weights.build().toArray();
    double total = Arrays.stream(masses).sum();
    if (!(total > 0)) {
      return new Calibration(new float[1], 1, 0);
    }
    int[] order = OrderStatistics.order(scores);
    float[] knots = new float[Math.min(KNOTS, scores.length)];
    double below = 0;
    for (int knot = 0, at = 0; knot < knots.length; knot++) {
      while (at < order.length - 1
          && below + masses[order[at]] < total * (knot + 1) / (knots.length + 1)) {
        below += masses[order[at++]];
      }
      knots[knot] = (float) scores[order[at]];
    }
    int rows =
        (int) Math.max(1, total * total / Arrays.stream(masses).map(mass -> mass * mass).sum());
    return new Calibration(knots, rows, (float) (noise / (noise + total)));
  }
}
