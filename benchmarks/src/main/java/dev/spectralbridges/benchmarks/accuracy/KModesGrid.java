package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.kmodes.Alternation;
import dev.spectralbridges.methods.kmodes.Bandwidth;
import dev.spectralbridges.methods.kmodes.Problem;
import dev.spectralbridges.methods.space.TrainingRows;
import dev.spectralbridges.validation.Agreement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/**
 * The paper's protocol: rows of unit length, a binary graph of 5 neighbours, and the best that any
 * k-means start reaches at any λ and σ, as judged by the reference classes.
 */
final class KModesGrid {
  private static final int NEIGHBORS = 5;
  private static final int ITERATIONS = 300;

  @Option(names = "--plus-plus", description = "Seed k-means by k-means++, not by random rows.")
  private boolean plusPlus;

  @Option(names = "--starts", description = "The k-means starts (default: ${DEFAULT-VALUE}).")
  private int starts = 20;

  @Option(names = "--lambdas", split = ",", description = "The grid (default: each set's own).")
  private List<Double> lambdas = new ArrayList<>();

  @Option(names = "--sigmas", split = ",", description = "The grid (default: each set's own).")
  private List<Double> sigmas = new ArrayList<>();

  /** The scores of every start at one setting. */
  private record Cell(String lambda, String sigma, List<Agreement> scores) {
    static Cell of(String lambda, String sigma, int[] classes, int[][] labels) {
      return new Cell(
          lambda,
          sigma,
          Arrays.stream(labels).map(one -> Agreement.between(classes, one)).toList());
    }

    Agreement best() {
      return Collections.max(scores, Comparator.comparingDouble(Agreement::accuracy));
    }

    double mean(ToDoubleFunction<Agreement> score) {
      return scores.stream().mapToDouble(score).average().orElseThrow();
    }

    List<String> row(String data, String method, String paper) {
      String best = percent(best().accuracy(), best().normalizedMutualInformation());
      String mean =
          percent(mean(Agreement::accuracy), mean(Agreement::normalizedMutualInformation));
      return List.of(data, method, lambda, sigma, best, mean, paper);
    }

    private static String percent(double accuracy, double nmi) {
      return String.format(Locale.ROOT, "%.1f / %.1f", 100 * accuracy, 100 * nmi);
    }
  }

  /** Adds the rows for k-means and for the best setting. Each setting goes to standard error. */
  void search(KModes.Data set, Matrix rows, int[] classes, DocPage page) {
    if (starts < 1 || !Stream.concat(lambdas.stream(), sigmas.stream()).allMatch(x -> x > 0)) {
      throw new IllegalArgumentException("--starts, --lambdas and --sigmas must be above 0");
    }
    Preprocessing unitLength = new Preprocessing(false, true, 0, 0, 0, 0);
    Settings settings = new Settings(unitLength, 0, 0, null, (_, _) -> {});
    Session.run(settings, rows, null, session -> search(set, session, classes, page));
  }

  private DocPage search(KModes.Data set, Session session, int[] classes, DocPage page) {
    int k = (int) Arrays.stream(classes).distinct().count();
    Workers workers = session.workers();
    Problem problem = new Problem(session, k);
    TrainingRows rows = problem.rows();
    SparseGraph graph = problem.graph(NEIGHBORS, null);
    int[][] labels = new int[starts][];
    if (plusPlus) {
      Arrays.setAll(labels, _ -> problem.start(1));
    } else {
      workers.forEach(starts, start -> labels[start] = kMeans(problem, k, start, workers));
    }
    page.row(Cell.of("", "", classes, labels).row(set.title, "k-means", set.kMeans));
    List<Cell> plain = new ArrayList<>();
    List<Cell> fromTruth = new ArrayList<>();
    for (double lambda : orElse(lambdas, set.lambdas)) {
      for (double sigma : orElse(sigmas, set.sigmas)) {
        Bandwidth bandwidth = Bandwidth.of(sigma / rows.step());
        int[][] found = new int[starts + 1][];
        workers.forEach(
            starts + 1,
            start -> {
              int[] first = start < starts ? labels[start] : classes;
              Alternation run = new Alternation(rows, graph, first, k, workers);
              run.converge(lambda, bandwidth, ITERATIONS);
              found[start] = run.labels();
            });
        plain.add(Cell.of("" + lambda, "" + sigma, classes, Arrays.copyOf(found, starts)));
        fromTruth.add(Cell.of("" + lambda, "" + sigma, classes, new int[][] {found[starts]}));
        System.err.println(
            String.join("  ", plain.getLast().row(set.title, "λ, σ, best, mean:", "")));
      }
    }
    Comparator<Cell> byBest = Comparator.comparingDouble(cell -> cell.best().accuracy());
    int best = plain.indexOf(Collections.max(plain, byBest));
    page.row(plain.get(best).row(set.title, "Laplacian K-modes", set.laplacian));
    page.row(fromTruth.get(best).row(set.title, "Started from the classes", ""));
    return page;
  }

  private static List<Double> orElse(List<Double> given, String usual) {
    return given.isEmpty() ? Arrays.stream(usual.split(" ")).map(Double::valueOf).toList() : given;
  }

  /** Starts from random rows, as the paper does. With λ = 0 and σ = ∞ the method is k-means. */
  private static int[] kMeans(Problem problem, int k, int seed, Workers workers) {
    TrainingRows rows = problem.rows();
    int[] chosen = new Random(seed).ints(0, rows.count()).distinct().limit(k).toArray();
    int[] labels = new int[rows.count()];
    Arrays.fill(labels, -1);
    for (int c = 0; c < k; c++) {
      labels[chosen[c]] = c;
    }
    Alternation run = new Alternation(rows, problem.graph(0, null), labels, k, workers);
    run.converge(0, new Bandwidth(1, true), ITERATIONS);
    return run.labels();
  }
}
