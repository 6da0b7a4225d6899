package dev.spectralbridges.jury;

import dev.spectralbridges.consensus.Partitions;
import dev.spectralbridges.evidence.Evidence;
import dev.spectralbridges.evidence.Halves;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * How far a ruling can be trusted.
 *
 * @param agreement the weighted mean adjusted Rand index of the opinions with the ruling
 * @param separation of the edges that leave a cluster or cross between its {@link Halves}, the
 *     share that cross: 1 if no neighbours are parted, and about ½ or less for arbitrary borders
 */
public record Trust(double agreement, double separation, String reason) {
  /** Below this, a notice warns. */
  private static final double LOW = 0.5;

  static Trust of(
      Ruling ruling,
      Partitions partitions,
      Evidence evidence,
      int k,
      SplittableRandom random,
      Workers workers) {
    List<Ruling.Opinion> opinions = ruling.opinions();
    double sum = 0;
    double weights = 0;
    for (int at = 0; at < opinions.size(); at++) {
      sum += opinions.get(at).weight() * Math.max(0, partitions.agreement(at, opinions.size()));
      weights += opinions.get(at).weight();
    }
    return new Trust(
        sum / weights, separation(ruling.labels(), evidence, k, random, workers), ruling.reason());
  }

  private static double separation(
      int[] labels, Evidence evidence, int k, SplittableRandom random, Workers workers) {
    int[] halves = new Halves(evidence.docket(), labels, k, random, workers).labels;
    double[] leaving = evidence.graph().leaving(labels, k);
    double[] leavingHalves = evidence.graph().leaving(halves, 2 * k);
    double[] volumes = evidence.graph().volumes(labels, k);
    double sum = 0;
    for (int c = 0; c < k; c++) {
      double across = leavingHalves[2 * c] + leavingHalves[2 * c + 1] - leaving[c];
      sum += volumes[c] * (leaving[c] == 0 ? 1 : across / (across + leaving[c]));
    }
    return sum / Arrays.stream(volumes).sum();
  }

  /** Stands for the trust of a fit in which no jury sat. */
  public static Trust withoutJury() {
    return new Trust(
        Double.NaN,
        Double.NaN,
        "The bridges between cells decided alone, since one of their options was given.");
  }

  /** Returns the measure, from 0 to 1. */
  public double value() {
    return agreement * separation;
  }

  /** Returns what a user should hear, if anything. */
  Optional<String> notice(int k) {
    if (value() < LOW) {
      String finding =
          separation <= agreement
              ? "the data show no %d clearly separate groups, so the borders may be arbitrary"
                  .formatted(k)
              : "the jurors disagree on how to part the rows into %d groups".formatted(k);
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
