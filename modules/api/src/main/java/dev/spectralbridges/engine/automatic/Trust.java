package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * How far some clusters can be trusted.
 *
 * @param agreement the weighted mean adjusted Rand index of the well-scored candidates with them
 * @param separation of the edges that leave a cluster or cross between its {@link Halves}, the
 *     share that cross: 1 if no neighbours are parted, and about ½ or less for arbitrary borders
 */
public record Trust(double agreement, double separation, String reason) {
  /** Below this, a notice warns. */
  private static final double LOW = 0.5;

  static Trust of(Choice choice, NeighbourGraph graph, SplittableRandom random, Workers workers) {
    int rival = choice.rival();
    return new Trust(
        choice.agreement(),
        separation(choice.labels(), graph, choice.clusters(), random, workers),
        choice.reason()
            + (rival == 0 ? "" : " The clusters for k = " + rival + " are nearly as good."));
  }

  private static double separation(
      int[] labels, NeighbourGraph neighbours, int k, SplittableRandom random, Workers workers) {
    int[] halves = Halves.of(neighbours.sample(), labels, k, random, workers);
    SparseGraph graph = neighbours.graph();
    double[] leaving = graph.leaving(labels, k);
    double[] leavingHalves = graph.leaving(halves, 2 * k);
    double[] volumes = graph.volumes(labels, k);
    double volume = Arrays.stream(volumes).sum();
    double sum = 0;
    double weights = 0;
    for (int c = 0; c < k; c++) {
      double across = Math.max(0, leavingHalves[2 * c] + leavingHalves[2 * c + 1] - leaving[c]);
      // A border counts by the pairs of rows that it parts, so a few strays cannot hide behind the
      // rest.
      double weight = volumes[c] * (volume - volumes[c]);
      sum +=
          weight
              * StrictMath.log(
                  leaving[c] == 0 ? 1 : (across + 1e-3 * leaving[c]) / (across + leaving[c]));
      weights += weight;
    }
    return StrictMath.exp(sum / weights);
  }

  /** Stands for the trust of a fit that ranked no candidates. */
  public static Trust unknown() {
    return new Trust(
        Double.NaN,
        Double.NaN,
        "The bridges between cells decided alone, since one of their options was given.");
  }

  /**
   * Returns the measure, from 0 to 1. Real classes often touch, so the separation counts for less.
   */
  public double value() {
    return agreement * Math.sqrt(Math.sqrt(separation));
  }

  /** Returns what a user should hear, if anything. */
  Optional<String> notice(int k) {
    if (value() < LOW) {
      String finding =
          separation <= LOW
              ? "the data show no %d clearly separate groups, so the borders may be arbitrary"
                  .formatted(k)
              : "the best candidates disagree on how to part the rows into %d groups".formatted(k);
      return Optional.of(
          String.format(
              Locale.ROOT,
              "Trust is low (%.2f): %s. Try another k, or standardising columns of unlike units, or"
                  + " leaving out columns that are only noise.",
              Math.floor(100 * value()) / 100,
              finding));
    }
    return Optional.empty();
  }
}
