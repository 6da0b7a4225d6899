package dev.spectralbridges.methods.mixture;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.LargeStackThread;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.mixture.Ellipsoid.Singular;
import dev.spectralbridges.engine.mixture.Em;
import dev.spectralbridges.engine.mixture.Expectation;
import dev.spectralbridges.engine.mixture.Family;
import dev.spectralbridges.engine.mixture.Mixture;
import dev.spectralbridges.engine.mixture.Ridge;
import dev.spectralbridges.engine.mixture.Start;
import dev.spectralbridges.kernels.gaussian.GaussianBatch;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.Covariance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits a mixture for each k and family of a plan, and keeps the one of the highest BIC. */
public final class MixtureSearch {
  /** Beyond this many columns, full covariances are tried only on request. */
  private static final int MOST_FULL_COLUMNS = 100;

  /** Starts are compared once they gain this little for each row; only the best goes on. */
  private static final double ROUGH_TOLERANCE = 1e-4;

  /** The largest full matrix that one array holds. */
  private static final int LARGEST_ORDER = 46336;

  private final Session session;
  private final MixturePlan plan;
  private final Workers workers;
  private final Points points;
  private final Units units;
  private final List<Covariance> covariances;
  private final boolean anyFull;
  private final int most;
  private final Ridge slight;
  private final Ridge ridge;
  private final List<Rating> ratings = new ArrayList<>();
  private @Nullable Candidate best;

  private record Candidate(Rating rating, Mixture mixture) {}

  public MixtureSearch(Session session, MixturePlan plan) {
    this.session = session;
    this.plan = plan;
    workers = session.workers();
    points = session.features().points();
    units = new Units(session.features());
    int d = points.columns();
    covariances =
        plan.covariances().isEmpty()
            ? Arrays.stream(Covariance.values())
                .filter(each -> d <= MOST_FULL_COLUMNS || Family.of(each.name()).isDiagonal())
                .toList()
            : plan.covariances();
    anyFull = d > 1 && covariances.stream().anyMatch(each -> !Family.of(each.name()).isDiagonal());
    most = points.countDistinct(plan.most(), workers);
    requireMemory(points.count(), d, most, anyFull, covariances.size(), workers.threads());
    Checks.enoughDistinct(plan.fewest(), most);
    double step = session.features().step();
    slight = Ridge.of(points, 1 / step, workers);
    Double given = plan.regularization();
    if (given == null) {
      ridge = slight;
    } else {
      double amount = given / step / step;
      Checks.option(amount < 1e100, "regularization", given, "smaller for data this small");
      ridge = Ridge.uniform(d, amount);
    }
  }

  private static void requireMemory(int n, int d, int k, boolean full, int families, int threads) {
    // A run holds its sums and a few copies of the parameters, and is compared with the best so
    // far.
    double run = Expectation.bytes(n, d, k, !full) + 8.0 * 6 * k * d * (full ? d : 2);
    double buffers = 8.0 * GaussianBatch.ROWS * (4.0 * d + k);
    double starts = 12.0 * Math.min((double) n * d, Start.SAMPLE_VALUES) + 12.0 * n;
    Memory.requireHeap(
        2 * Math.min(families, threads) * run + threads * buffers + starts,
        "a mixture of %d %s covariances on %d columns".formatted(k, full ? "full" : "diagonal", d));
    Checks.option(
        !full || d <= LARGEST_ORDER,
        "the number of columns",
        d,
        "at most " + LARGEST_ORDER + " for full covariances");
  }

  public Choice run() {
    if (!anyFull) {
      return search();
    }
    Solver.active();
    // One thread that may call LAPACK costs less than one for each M step, if it can read the rows.
    boolean shared = session.matrix().segment().isAccessibleBy(new LargeStackThread(() -> {}, ""));
    return shared ? LargeStackThread.call(this::search) : search();
  }

  private Choice search() {
    Collapse collapse = new Collapse(points, slight, anyFull, workers);
    long seed = session.random().nextLong();
    int tries = (most - plan.fewest() + 1) * covariances.size();
    for (int k = plan.fewest(); k <= most; k++) {
      List<Start> starts = starts(k, seed + k);
      session
          .monitor()
          .run(
              Stage.CLUSTERING,
              0,
              0,
              () -> {
                workers.forEach(
                    covariances.size(),
                    at -> tryOut(covariances.get(at), starts, collapse, 0.97 / tries));
                return this;
              });
    }
    if (best == null) {
      throw new IllegalArgumentException(
          "a covariance became singular from every start; raise the regularization, or ask for"
              + " fewer clusters or a simpler covariance");
    }
    tell(best.rating(), collapse.flatInData(best.mixture()) > 0, tries);
    return new Choice(ratings, best.mixture(), units, session.features().map());
  }

  private List<Start> starts(int k, long seed) {
    int[] labels = plan.labels();
    return labels != null
        ? List.of(new Start(points, labels, k))
        : session
            .monitor()
            .run(
                Stage.SEEDING, 0, 0, () -> Start.byKMeans(points, k, plan.starts(), seed, workers));
  }

  private void tryOut(Covariance covariance, List<Start> starts, Collapse collapse, double share) {
    Family family = Family.of(covariance.name()).simplest(starts.getFirst().k(), points.columns());
    double part = share / (starts.size() + 1);
    List<Start> left = new ArrayList<>(starts);
    // If the leading start turns singular on the way to the finer tolerance, the others race again.
    while (!left.isEmpty()) {
      Em leader = null;
      Start leading = null;
      Rating lead = null;
      for (Start start : List.copyOf(left)) {
        try {
          Em em = new Em(points, start, family, ridge, workers);
          converge(em, Math.max(ROUGH_TOLERANCE, plan.tolerance()), part);
          Rating rating = rate(em, covariance, collapse);
          if (lead == null || Rating.ORDER.compare(rating, lead) < 0) {
            leader = em;
            leading = start;
            lead = rating;
          }
        } catch (Singular e) {
          left.remove(start);
        }
      }
      try {
        if (leader != null) {
          converge(leader, plan.tolerance(), part);
          offer(new Candidate(rate(leader, covariance, collapse), leader.mixture()));
        }
        return;
      } catch (Singular e) {
        left.remove(leading);
        part = 0;
      }
    }
  }

  private void converge(Em em, double tolerance, double share) throws Singular {
    double left = share;
    while (em.iterations() < plan.iterations() && !em.hasConverged(tolerance)) {
      em.iterate();
      // The number of iterations is not known ahead, so each stands for a part of what is left.
      session.monitor().advance(Stage.CLUSTERING, left / 32);
      left -= left / 32;
    }
    session.monitor().advance(Stage.CLUSTERING, left);
  }

  private Rating rate(Em em, Covariance covariance, Collapse collapse) throws Singular {
    int n = points.count();
    int k = em.mixture().means.length;
    Collapse.Verdict verdict = collapse.judge(em);
    double logLikelihood = em.logLikelihood() - verdict.excess() + n * units.logDensityShift;
    long parameters = Family.of(covariance.name()).parameters(k, points.columns());
    return new Rating(
        k,
        covariance,
        logLikelihood,
        parameters,
        2 * logLikelihood - parameters * StrictMath.log(n),
        verdict.degenerate(),
        em.iterations(),
        em.hasConverged(plan.tolerance()));
  }

  private synchronized void offer(Candidate candidate) {
    ratings.add(candidate.rating());
    if (best == null || Rating.ORDER.compare(candidate.rating(), best.rating()) < 0) {
      best = candidate;
    }
  }

  private void tell(Rating chosen, boolean flatData, int tries) {
    Monitor monitor = session.monitor();
    if (plan.covariances().isEmpty() && points.columns() > MOST_FULL_COLUMNS) {
      monitor.notice(
          "With over " + MOST_FULL_COLUMNS + " columns, only diagonal covariances were tried.");
    }
    if (plan.fewest() < plan.most()) {
      String hint = chosen.k() == plan.most() ? "; a larger k may fit better." : ".";
      monitor.notice("BIC chose k = " + chosen.k() + " among 1 to " + most + hint);
    }
    if (covariances.size() > 1) {
      monitor.notice(
          "BIC chose the covariance " + chosen.covariance() + " among " + covariances.size() + ".");
    }
    if (ratings.size() < tries) {
      monitor.notice(
          (tries - ratings.size()) + " of " + tries + " mixtures were singular and are left out.");
    }
    if (chosen.degenerate() || flatData) {
      monitor.notice(
          (chosen.degenerate() ? "A component has" : "The data have")
              + " no spread in some direction, where only the regularization bounds the"
              + " likelihood.");
    }
    if (!chosen.converged()) {
      monitor.notice("EM reached its limit of " + plan.iterations() + " iterations.");
    }
  }
}
