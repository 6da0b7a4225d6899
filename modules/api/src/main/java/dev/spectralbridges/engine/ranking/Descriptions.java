package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.Method;
import dev.spectralbridges.engine.candidates.Pool;
import dev.spectralbridges.kernels.cells.PackedRows;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the trained trees read of each candidate: its measures, those beside the other candidates',
 * who made it, and who agrees with it.
 */
public final class Descriptions {
  /** Agreement is measured on so many rows, and only where it could be above this. */
  private static final int ROWS = 400;

  private static final double ALIKE = 0.7;

  /** A candidate is finer or coarser than another if their entropies differ by this much. */
  private static final double FINER = 0.08;

  private static final double MUCH_FINER = 1;

  /**
   * Covariances are measured along so many axes, and for the candidates of one k along more too.
   */
  static final int FEW_AXES = 3;

  private static final int MANY_AXES = 14;

  private final List<Candidate> candidates;
  private final float[][] measures;
  private final float[][] agreements;

  /** The mean agreement of each candidate with what all methods made for its k. */
  private final double[] agreed;

  private final float[] lowest;
  private final float[] highest;
  private final Measures ofSample = new Measures();

  private Descriptions(Pool pool, List<Candidate> candidates, Workers workers) {
    this.candidates = candidates;
    int count = candidates.size();
    EdgeMeasures edges = new EdgeMeasures(pool);
    PackedRows packed = new PackedRows(pool.rows.chosenValues, pool.rows.dimensions);
    Agreements index = new Agreements(candidates.stream().map(Candidate::labels).toList(), ROWS);
    measures = new float[count][];
    agreements = new float[count][count];
    workers.forEach(
        count,
        () -> new ShapeMeasures(pool.rows, packed, isPeer(0, count - 1) ? MANY_AXES : FEW_AXES),
        (shapes, task) -> {
          int at = count - 1 - task;
          measures[at] = Measures.of(candidates.get(at), pool, edges, shapes);
          for (int other = 0; other < at; other++) {
            if (isPeer(at, other) || index.atMost(at, other) > ALIKE) {
              agreements[at][other] = (float) index.between(at, other);
              agreements[other][at] = agreements[at][other];
            }
          }
          agreements[at][at] = 1;
        });
    agreed =
        IntStream.range(0, count)
            .mapToDouble(at -> meanOfPeers(at, other -> agreements[at][other]))
            .toArray();
    lowest = measures[0].clone();
    highest = measures[0].clone();
    for (float[] own : measures) {
      for (int j = 0; j < own.length; j++) {
        lowest[j] = own[j] < lowest[j] ? own[j] : lowest[j];
        highest[j] = own[j] > highest[j] ? own[j] : highest[j];
      }
    }
    describeSample(pool);
  }

  /** Describes candidates that come in the order of their k. */
  public static float[][] of(Pool pool, List<Candidate> candidates, Workers workers) {
    Descriptions all = new Descriptions(pool, candidates, workers);
    float[][] descriptions = new float[candidates.size()][];
    workers.forEach(descriptions.length, at -> descriptions[at] = all.describe(at));
    return descriptions;
  }

  private boolean isPeer(int one, int other) {
    return candidates.get(one).clusters() == candidates.get(other).clusters();
  }

  private double meanOfPeers(int at, IntToDoubleFunction value) {
    double sum = 0;
    int peers = 0;
    for (int other = 0; other < measures.length; other++) {
      int count = isPeer(at, other) ? Integer.bitCount(candidates.get(other).makers()) : 0;
      peers += count;
      sum += count * value.applyAsDouble(other);
    }
    return sum / peers;
  }

  private void describeSample(Pool pool) {
    int d = pool.rows.dimensions;
    double[] variances = new double[d];
    for (int at = 0; at < pool.rows.chosenValues.length; at++) {
      variances[at % d] += pool.rows.chosenValues[at] * pool.rows.chosenValues[at];
    }
    double total = d * Measures.mean(variances);
    double spread = total * total / Arrays.stream(variances).map(own -> own * own).sum();
    double[] spacings = pool.graph.spacings();
    ofSample.addLogs(
        spacings.length,
        pool.dimension,
        spread,
        OrderStatistics.quantile(spacings, 0.9) / (OrderStatistics.quantile(spacings, 0.1) + 1e-9));
  }

  /** Returns the intrinsic dimension of the rows, from the description of any candidate. */
  static double dimension(float[] description) {
    return StrictMath.exp(description[description.length - 3]);
  }

  private float[] describe(int at) {
    float[] own = measures[at];
    Measures more = new Measures();
    float[] ofPeers = new float[own.length];
    int peers = 0;
    double alike = 0;
    double[] support = new double[Method.values().length];
    for (int other = 0; other < measures.length; other++) {
      int makers = candidates.get(other).makers();
      float agreement = agreements[at][other];
      if (isPeer(at, other)) {
        int count = Integer.bitCount(makers);
        peers += count;
        for (int j = 0; j < own.length; j++) {
          ofPeers[j] += count * measures[other][j];
        }
      }
      alike += agreement > ALIKE ? Integer.bitCount(makers) * (agreement - ALIKE) : 0;
      for (int left = makers; left != 0; left &= left - 1) {
        int maker = Integer.numberOfTrailingZeros(left);
        support[maker] = agreement > support[maker] ? agreement : support[maker];
      }
    }
    more.add(
        agreed[at], alike, Measures.mean(support), Integer.bitCount(candidates.get(at).makers()));
    more.add(support);
    addFiner(at, more);
    addPrices(at, Measures.CUT, 1, more);
    addPrices(at, Measures.SCATTER, -1, more);
    float[] relative = new float[2 * own.length];
    for (int j = 0; j < own.length; j++) {
      relative[j] = own[j] - ofPeers[j] / peers;
      relative[own.length + j] = (own[j] - lowest[j]) / (highest[j] - lowest[j] + 1e-9f);
    }
    return join(own, relative, more.toArray(), ofSample.toArray());
  }

  /**
   * Adds the best of what the much finer candidates reach, which shows groups within the clusters.
   */
  private void addFiner(int at, Measures to) {
    double[] best = {-1, -1, -1, -1};
    for (int other = 0; other < measures.length; other++) {
      float[] own = measures[other];
      if (own[Measures.ENTROPY] > measures[at][Measures.ENTROPY] + MUCH_FINER) {
        best[0] = Math.max(best[0], agreed[other]);
        best[1] = Math.max(best[1], own[Measures.MODULARITY]);
        best[2] = Math.max(best[2], own[Measures.SILHOUETTE]);
        best[3] = Math.max(best[3], -own[Measures.CUT_PER_ENTROPY]);
      }
    }
    to.add(best);
  }

  /**
   * Adds how a measure changes with each unit of entropy: towards the finer candidate that is best
   * in it, and from the coarser one. A natural k is a corner of that curve.
   */
  private void addPrices(int at, int measure, int sign, Measures to) {
    double entropy = measures[at][Measures.ENTROPY];
    double finer = Double.POSITIVE_INFINITY;
    double coarser = measures[at][measure] / entropy;
    for (float[] other : measures) {
      double step = other[Measures.ENTROPY] - entropy;
      double slope = (other[measure] - measures[at][measure]) / step;
      finer = step > FINER && slope < finer ? slope : finer;
      coarser = step < -FINER && slope > coarser ? slope : coarser;
    }
    finer = finer == Double.POSITIVE_INFINITY ? coarser : finer;
    to.addLogs(
        sign * finer,
        sign * coarser,
        (Math.max(0, sign * finer) + 1e-4) / (Math.max(0, sign * coarser) + 1e-4));
  }

  private static float[] join(float[]... parts) {
    int length = 0;
    for (float[] part : parts) {
      length += part.length;
    }
    float[] all = new float[length];
    for (int i = 0, at = 0; i < parts.length; at += parts[i++].length) {
      System.arraycopy(parts[i], 0, all, at, parts[i].length);
    }
    return all;
  }
}
