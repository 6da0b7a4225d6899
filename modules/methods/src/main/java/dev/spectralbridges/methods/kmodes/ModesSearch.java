package dev.spectralbridges.methods.kmodes;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.space.TrainingRows;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A whole fit: settles the defaults, follows the homotopy from each start, and keeps the best. */
public final class ModesSearch {
  private static final int NEIGHBORS = 5;
  private static final int RANK_FOR_SIGMA = 7;

  /** The first start is the best of this many runs of k-means. */
  private static final int FIRST_RUNS = 10;

  /** The alternations at each setting of the homotopy before the last. */
  private static final int ON_THE_WAY = 3;

  /** The times that the default λ may be divided by 10. */
  private static final int RETREATS = 3;

  private final ModesPlan plan;
  private final Monitor monitor;
  private final Workers workers;
  private final Problem problem;
  private final TrainingRows rows;
  private final int[] firstStart;
  private final SparseGraph graph;
  private Mapping.Rule rule;

  /** The root of the mean squared distance of the rows to their first centres. */
  private final double spread;

  /** The best run, with its modes in the caller's units. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are handed on, not shared.
  public record Result(
      Mapping mapping, int[] labels, double[][] modes, double objective, int iterations) {}

  public ModesSearch(Session session, Monitor monitor, ModesPlan plan, @Nullable Matrix weights) {
    this.plan = plan;
    this.monitor = monitor;
    workers = session.workers();
    int n = session.matrix().rows();
    SparseGraph own = weights == null ? null : SparseGraph.ofWeights(weights, n, workers);
    double lambda = Objects.requireNonNullElse(plan.lambda(), 1.0);
    Checks.option(
        lambda == 0 || plan.neighbors() < n,
        "neighbors",
        plan.neighbors(),
        "less than the number of rows, " + n);
    problem = monitor.run(Stage.PREPROCESSING, 0, 0.05, () -> new Problem(session, plan.k()));
    rows = problem.rows();
    firstStart = monitor.run(Stage.LLOYD, 0, 0.15, () -> problem.start(FIRST_RUNS));
    spread = spread();
    // A cluster of the mean size must be able to hold a row's neighbours.
    int others = n / plan.k() - 1;
    int asked = plan.neighbors() > 0 ? plan.neighbors() : Math.min(NEIGHBORS, others);
    int neighbors = lambda == 0 ? 0 : asked;
    Double sigma = plan.sigma();
    boolean infinite = sigma != null && sigma.isInfinite();
    Bandwidth given = sigma == null ? null : Bandwidth.of(sigma / rows.step());
    Bandwidth local =
        given == null || infinite || plan.heat() ? Bandwidth.of(defaultSigma(others)) : given;
    Bandwidth bandwidth =
        infinite ? new Bandwidth(spread, true) : Objects.requireNonNullElse(given, local);
    graph =
        monitor.run(
            Stage.NEIGHBOURS,
            0,
            0.3,
            () -> own != null ? own : problem.graph(neighbors, plan.heat() ? local.heat() : null));
    rule = new Mapping.Rule(neighbors, plan.heat(), lambda, bandwidth, local, rows.step());
  }

  private double spread() {
    SparseGraph none = SparseGraph.withoutEdges(rows.count());
    Alternation means = new Alternation(rows, none, firstStart, plan.k(), workers);
    double squares = 2 * means.evaluate(0, new Bandwidth(1, true)) / rows.count();
    return squares > 0 ? Math.sqrt(squares) : 1;
  }

  private double defaultSigma(int others) {
    int rank = Math.min(Math.clamp(others, 1, RANK_FOR_SIGMA), rows.count() - 1);
    double reach = problem.meanReach(rank);
    double sigma = reach > 0 ? reach : spread;
    if (plan.sigma() == null) {
      String source =
          reach > 0
              ? "the mean distance to the farthest of a row's " + rank + " nearest neighbours"
              : "from the spread of the clusters, since the rows coincide with their neighbours";
      monitor.notice(String.format(Locale.ROOT, "sigma is %.4g, %s.", sigma * rows.step(), source));
    }
    return sigma;
  }

  public Result run() {
    Result best = plan.lambda() == null ? chooseLambda() : result(runFrom(firstStart));
    for (int start = 1; start < plan.starts(); start++) {
      Result other = result(runFrom(problem.start(1)));
      best = other.objective < best.objective ? other : best;
    }
    return best;
  }

  /**
   * The paper's λ = 1 suits few dimensions. In many, a row is about as near to one mode as to
   * another, so that the graph evens out the assignments and the modes merge.
   */
  private Result chooseLambda() {
    double apart = rule.sigma().infinite() ? 0 : 0.25 * Math.min(spread, rule.sigma().length());
    for (int retreats = 0; ; retreats++) {
      rule = rule.withLambda(1 / Math.pow(10, retreats));
      Alternation run = runFrom(firstStart);
      long kept = Arrays.stream(run.pooledLabels(apart)).distinct().count();
      if (kept == plan.k() || retreats == RETREATS) {
        if (retreats > 0) {
          monitor.notice("lambda is " + rule.lambda() + ", since clusters merge at larger values.");
        }
        return result(run);
      }
    }
  }

  private Alternation runFrom(int[] labels) {
    Alternation run = new Alternation(rows, graph, labels, plan.k(), workers);
    double share = 0.5 / plan.starts() / plan.steps();
    for (int step = 0; step < plan.steps() - 1; step++) {
      double left = 1 - step / (plan.steps() - 1.0);
      int limit = Math.min(ON_THE_WAY, plan.iterations());
      monitor.run(
          Stage.CLUSTERING, 0, share, () -> run.converge(lambdaAt(left), sigmaAt(left), limit));
    }
    if (!monitor.run(
        Stage.CLUSTERING,
        0,
        share,
        () -> run.converge(rule.lambda(), rule.sigma(), plan.iterations()))) {
      monitor.notice("K-modes reached its limit of " + plan.iterations() + " iterations.");
    }
    return run;
  }

  private Result result(Alternation run) {
    double[] assignments = run.assignments();
    float[] z = new float[assignments.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = (float) assignments[i];
    }
    return new Result(
        new Mapping(rows.space(run.modes()), rule, z),
        run.labels(),
        rows.restore(run.modes()),
        run.objective(),
        run.iterations());
  }

  /** Returns λ with this share of the homotopy left. */
  private double lambdaAt(double left) {
    double first = Objects.requireNonNullElse(plan.firstLambda(), rule.lambda() / 10);
    return between(first, rule.lambda(), left);
  }

  private Bandwidth sigmaAt(double left) {
    Bandwidth last = rule.sigma();
    Double given = plan.firstSigma();
    double first = given == null ? Math.max(spread, last.length()) : given / rows.step();
    return last.infinite() ? last : Bandwidth.of(between(first, last.length(), left));
  }

  private static double between(double first, double last, double left) {
    return Math.pow(first, left) * Math.pow(last, 1 - left);
  }
}
