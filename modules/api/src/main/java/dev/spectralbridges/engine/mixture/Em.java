package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.data.internal.LargeStackThread;
import dev.spectralbridges.engine.mixture.Ellipsoid.Singular;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of EM (Dempster, Laird and Rubin, 1977). An iteration is an M step, then an E step. */
public final class Em {
  /** A variance rests on the ridge if more ridge widens its deviation by this factor. */
  private static final double WIDER = 1.1;

  private final Points points;
  private final Family family;
  private final Ridge ridge;
  private final Workers workers;
  private final Expectation expectation;
  private Mixture mixture;
  private double logLikelihood;
  private double gain = Double.POSITIVE_INFINITY;
  private int iterations = 1;

  /** Makes the first iteration. */
  public Em(Points points, Start start, Family family, Ridge ridge, Workers workers)
      throws Singular {
    this.points = points;
    this.family = family;
    this.ridge = ridge;
    this.workers = workers;
    expectation =
        new Expectation(points.count(), points.columns(), start.k(), family.isDiagonal(), workers);
    expectation.assign(start.points(), start.labels());
    mixture = maximize(family, expectation.scatters(ridge), null, workers);
    logLikelihood = expectation.weigh(points, mixture);
    if (!Double.isFinite(logLikelihood)) {
      throw new Singular();
    }
  }

  /** All of a step's calls to LAPACK share one thread with a large stack. */
  private static Mixture maximize(
      Family family, Scatters scatters, @Nullable Mixture previous, Workers workers)
      throws Singular {
    Supplier<Optional<Mixture>> step =
        () -> {
          try {
            return Optional.of(new Maximization(family, scatters, previous, workers).solve());
          } catch (Singular e) {
            return Optional.empty();
          }
        };
    return (family.isDiagonal() ? step.get() : LargeStackThread.call(step))
        .orElseThrow(Singular::new);
  }

  /**
   * Makes one more iteration, and returns what it adds to the log-likelihood. Only a ridge or
   * rounding can make that negative; then the mixture stays as it was, and the run has converged.
   */
  public double iterate() throws Singular {
    if (!expectation.fillsAll()) {
      gain = 0;
      return gain;
    }
    Mixture next = maximize(family, expectation.scatters(ridge), mixture, workers);
    double reached = expectation.weigh(points, next);
    if (!Double.isFinite(reached)) {
      throw new Singular();
    }
    gain = reached - logLikelihood;
    if (gain >= 0) {
      mixture = next;
      logLikelihood = reached;
      iterations++;
    }
    return gain;
  }

  /** Tells whether the last iteration gained at most this much for each row. */
  public boolean hasConverged(double tolerance) {
    return gain <= tolerance * points.count();
  }

  /**
   * Where a component has no spread of its own, so that its density is whatever the ridge makes it.
   *
   * @param directions how many such directions there are
   * @param columns those of them that are columns, in which its rows share one value
   */
  public record Flatness(int directions, BitSet columns) {}

  /**
   * Returns the flatness of each component, or nothing if one is empty.
   *
   * @param probe a ridge that is negligible beside any real spread
   */
  public List<Flatness> flatness(Ridge probe) throws Singular {
    if (!expectation.fillsAll()) {
      return List.of();
    }
    Mixture plain = maximize(family, expectation.scatters(ridge), mixture, workers);
    Mixture wider = maximize(family, expectation.scatters(ridge.plus(probe)), mixture, workers);
    List<Flatness> all = new ArrayList<>();
    for (int c = 0; c < plain.covariances.length; c++) {
      Ellipsoid own = plain.covariances[c];
      int directions = 0;
      BitSet columns = new BitSet();
      for (int j = 0; j < points.columns(); j++) {
        directions += own.pivot(j) > WIDER * wider.covariances[c].pivot(j) ? 1 : 0;
        columns.set(j, wider.covariances[c].entry(j, j) > WIDER * WIDER * own.entry(j, j));
      }
      all.add(new Flatness(directions, columns));
    }
    return all;
  }

  public Mixture mixture() {
    return mixture;
  }

  public double logLikelihood() {
    return logLikelihood;
  }

  public int iterations() {
    return iterations;
  }
}
