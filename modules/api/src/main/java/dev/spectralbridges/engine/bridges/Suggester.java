package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.engine.bridges.Algorithm.Cuts;
import dev.spectralbridges.engine.fitting.Session;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** Ranks values of k. One eigendecomposition of each tessellation serves them all. */
public final class Suggester {
  public static final int DEFAULT_MOST = 40;

  /** Scales are planned as for this many clusters, which lie amid those usually sought. */
  private static final int TYPICAL = 6;

  /** There are hundreds of k-means runs to make, and their mean is what counts. */
  private static final int STARTS = 2;

  /** The eigengap falls with k on almost any data, and by far more than agreement ever varies. */
  private static final int AGREEMENT_POWER = 4;

  /** A number of clusters, with the evidence for it. */
  public record Evidence(int clusters, double score, double agreement, double eigengap) {}

  private Suggester() {}

  /** Returns the values of k from 2 to at most {@code asked}, best first. */
  public static List<Evidence> rank(
      Session session, BridgesOptions options, int asked, double share) {
    SplittableRandom random = ownRandom(session);
    return rank(session, LocalRows.of(session, random), options, asked, share, random);
  }

  /** With a generator of its own, a fit after a ranking is the one that giving its k would make. */
  private static SplittableRandom ownRandom(Session session) {
    return new SplittableRandom(~session.seed());
  }

  /** Returns the evidence for one k, which the distinct rows must allow. */
  public static Evidence measure(Session session, BridgesOptions options, int k) {
    SplittableRandom random = ownRandom(session);
    return measure(
            session, LocalRows.of(session, random), options, new Cuts(k, k, STARTS), 0, random)
        .getFirst();
  }

  private static List<Evidence> rank(
      Session session,
      Rows rows,
      BridgesOptions options,
      int asked,
      double share,
      SplittableRandom random) {
    int distinct = rows.countDistinct((int) Math.min(rows.count(), 6L * asked + 3));
    int most = Math.clamp((distinct - 3) / 6, 2, asked);
    List<Evidence> ranking =
        measure(session, rows, options, new Cuts(2, most, STARTS), share, random);
    ranking.sort(Comparator.comparingDouble(evidence -> -evidence.score()));
    return ranking;
  }

  private static List<Evidence> measure(
      Session session,
      Rows rows,
      BridgesOptions options,
      Cuts cuts,
      double share,
      SplittableRandom random) {
    int most = cuts.most();
    int size = options.tessellations() > 1 ? options.tessellations() : Ensemble.DEFAULT_SIZE;
    int[] cells =
        CellCounts.plan(
            rows, Math.min(most, TYPICAL), most, options.cells(), size, session.monitor());
    Workshop workshop = Workshop.open(session, rows, cells, cuts);
    Ensemble ensemble = new Ensemble(workshop, options, cells, random, share);
    List<Evidence> ranking = new ArrayList<>();
    for (int k = cuts.fewest(); k <= most; k++) {
      double[] agreements = ensemble.ballots(k).agreements(session.workers());
      double agreement = Arrays.stream(agreements).sum() / size;
      double gap = ensemble.meanEigengap(k);
      ranking.add(new Evidence(k, Math.pow(agreement, AGREEMENT_POWER) * gap, agreement, gap));
    }
    return ranking;
  }
}
