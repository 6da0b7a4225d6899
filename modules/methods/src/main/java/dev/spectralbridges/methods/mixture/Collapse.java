package dev.spectralbridges.methods.mixture;

import dev.spectralbridges.engine.mixture.Ellipsoid.Singular;
import dev.spectralbridges.engine.mixture.Em;
import dev.spectralbridges.engine.mixture.Em.Flatness;
import dev.spectralbridges.engine.mixture.Family;
import dev.spectralbridges.engine.mixture.Mixture;
import dev.spectralbridges.engine.mixture.Ridge;
import dev.spectralbridges.engine.mixture.Start;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Judges components that have no spread in some direction, where only the ridge bounds the density.
 * One that has shrunk on a few rows is an artefact. One on a value that many rows share, such as
 * zero, is real. No component counts as narrower than the steps in which a column's values come.
 */
final class Collapse {
  /** A real component on one value has at least as many rows as so many distinct rows have. */
  private static final double SHARED = 5;

  private static final int SAMPLE_ROWS = 1 << 16;

  /**
   * Whether a mixture is an artefact, and else what components narrower than a step have added to
   * its log-likelihood.
   */
  record Verdict(boolean degenerate, double excess) {}

  private final int rows;
  private final int distinct;
  private final double copies;
  private final Ridge slight;
  private final double[] steps;

  /** The flat directions of the data as a whole: constant columns, and dependent ones too. */
  private final int constantColumns;

  private final int dependentColumns;

  Collapse(Points points, Ridge slight, boolean anyFull, Workers workers) {
    this.slight = slight;
    rows = points.count();
    Points sample = points.sample(SAMPLE_ROWS, new SplittableRandom(0));
    distinct = sample.countDistinct(sample.count(), workers);
    copies = (double) sample.count() / distinct;
    steps = Ridge.steps(points);
    constantColumns = flatInAll(points, "EEI", workers);
    dependentColumns =
        anyFull && rows > points.columns() ? flatInAll(points, "EEE", workers) : constantColumns;
  }

  private int flatInAll(Points points, String family, Workers workers) {
    try {
      return new Em(points, Start.single(points), Family.of(family), slight, workers)
          .flatness(slight)
          .getFirst()
          .directions();
    } catch (Singular e) {
      return 0;
    }
  }

  int flatInData(Mixture mixture) {
    return mixture.diagonal ? constantColumns : dependentColumns;
  }

  Verdict judge(Em em) throws Singular {
    Mixture mixture = em.mixture();
    List<Flatness> flat = em.flatness(slight);
    if (flat.size() == distinct
        && copies >= 2
        && flat.stream().allMatch(each -> each.columns().cardinality() == steps.length)) {
      return new Verdict(
          false, 0); // A few points, each repeated: no mixture describes them better.
    }
    double excess = 0;
    for (int c = 0; c < flat.size(); c++) {
      int beyond = flat.get(c).directions() - flatInData(mixture);
      double mass = mixture.proportions[c] * rows;
      if (beyond > 0
          && (beyond > flat.get(c).columns().cardinality() - constantColumns
              || mass < SHARED * copies)) {
        return new Verdict(true, 0);
      }
      for (int j = 0; j < steps.length; j++) {
        double width = Math.sqrt(2 * Math.PI * mixture.covariances[c].entry(j, j));
        excess += mass * StrictMath.log(Math.max(1, steps[j] / width));
      }
    }
    return new Verdict(flat.isEmpty(), excess);
  }
}
