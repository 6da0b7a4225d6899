package dev.spectralbridges.cli.ranking;

import static dev.spectralbridges.cli.ranking.Measure.DAVIES_BOULDIN;
import static dev.spectralbridges.cli.ranking.Measure.ELBOW;
import static dev.spectralbridges.cli.ranking.Measure.GAP;
import static dev.spectralbridges.cli.ranking.Measure.INERTIA;
import static dev.spectralbridges.cli.ranking.Measure.SILHOUETTE;
import static dev.spectralbridges.cli.ranking.Measure.STABILITY;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Subsets;
import dev.spectralbridges.validation.Elbow;
import dev.spectralbridges.validation.Gap;
import dev.spectralbridges.validation.Validator;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;

/** Fills a ranking with the indices that judge any method by the geometry of its clusters. */
public final class Judge {
  /** The criteria of {@link #sweep}. */
  public static final List<Measure> CRITERIA =
      List.of(SILHOUETTE, DAVIES_BOULDIN, ELBOW, GAP, STABILITY);

  /** The silhouette costs n², and a mean over this many rows has settled. */
  private static final int MOST_JUDGED = 20_000;

  private static final int MOST_FOR_STABILITY = 4_000;

  private final RankingRun run;
  private final Matrix points;
  private final RankingTable table;
  private final Validator judge;
  private final Validator sweeper;

  public Judge(RankingRun run, Validator.Builder validator) {
    this.run = run;
    points = run.input().points();
    table = run.table();
    judge = validator.build();
    sweeper = validator.progress(run.progress()).build();
  }

  /**
   * Fits and ranks each k. The curve goes one beyond each end, so that every k has a bend.
   *
   * @param plain makes the method for rows that are already preprocessed
   */
  public void sweep(IntFunction<Clusterer> plain) {
    int top = run.top();
    Gap gap = table.leading() == GAP ? sweeper.gap(points, 1, top + 1, plain) : null;
    Elbow elbow = gap == null ? sweeper.elbow(points, 1, top + 1, plain) : gap.elbow();
    for (int k = 2; k <= top; k++) {
      add(k, elbow.clustering(k).labels());
      table.put(ELBOW, k, elbow.bend(k));
      table.put(INERTIA, k, elbow.inertia(k));
      if (gap != null) {
        table.put(GAP, k, gap.value(k));
      }
    }
    table.sort();
    if (gap != null) {
      int k = 2;
      while (k < top && gap.value(k) < gap.value(k + 1) - gap.standardError(k + 1)) {
        k++;
      }
      table.moveToFront(k);
      if (gap.best() == 1) {
        table.notice("by the gap statistic, one cluster does as well as two");
      }
    }
  }

  /** Adds the indices of one clustering. */
  public void add(int k, int[] labels) {
    table.put(
        SILHOUETTE,
        k,
        onSample(labels, MOST_JUDGED, (rows, own) -> judge.silhouette(rows, own).mean()));
    table.put(DAVIES_BOULDIN, k, onSample(labels, Integer.MAX_VALUE, judge::daviesBouldin));
    if (table.leading() == STABILITY) {
      table.put(
          STABILITY,
          k,
          onSample(
              labels,
              MOST_FOR_STABILITY,
              (rows, own) -> judge.affinities(rows, own).meanStability()));
    }
  }

  /** Adds the stability of the rows among the cells of a model. */
  public void addStability(int k, BridgeModel model) {
    try (Matrix sample = Subsets.of(points, Subsets.draw(points.rows(), MOST_FOR_STABILITY))) {
      table.put(STABILITY, k, judge.affinities(sample, model).meanStability());
    }
  }

  /** Returns NaN if the rows judged are all of one cluster. */
  private double onSample(int[] labels, int size, ToDoubleBiFunction<Matrix, int[]> index) {
    int[] rows = Subsets.draw(labels.length, size);
    int[] own = Arrays.stream(rows).map(row -> labels[row]).toArray();
    if (Arrays.stream(own).allMatch(label -> label == own[0])) {
      return Double.NaN;
    }
    if (rows.length == labels.length) {
      return index.applyAsDouble(points, labels);
    }
    try (Matrix sample = Subsets.of(points, rows)) {
      return index.applyAsDouble(sample, own);
    }
  }
}
