package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.sample.Sample;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cells whose nearest centre gives each row of the sample its chosen cluster.
 *
 * <p>Each cluster gets cells of its own by k-means. The {@link Quantiser} then moves the centres so
 * that the borders fall right, and rows that still lie in a foreign cell get centres of their own.
 */
final class Distiller {
  /** The most cells, unless the clusters are very many or empty space demands more. */
  private static final int MOST_CELLS = 512;

  private static final int ROWS_PER_CELL = 30;

  /**
   * For k-means, a row whose neighbours are all foreign weighs this much more than one with none.
   */
  private static final double EMPHASIS = 30;

  /** Cells on the rows of a sample, none of them empty, and the cluster of each. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the array.
  record Cells(Tessellation tessellation, int[] clusterOfCell) {}

  private final Sample sample;
  private final int[] labels;
  private final int k;
  private final int d;
  private final Workers workers;

  /** The row-major centres of each cluster. */
  private final float[][] centres;

  private Distiller(Sample sample, int[] labels, int k, Workers workers) {
    this.sample = sample;
    this.labels = labels;
    this.k = k;
    this.workers = workers;
    d = sample.columns();
    centres = new float[k][];
  }

  static Cells distil(
      Sample sample, Choice choice, double[] doubts, SplittableRandom random, Workers workers) {
    int k = choice.clusters();
    Distiller distiller = new Distiller(sample, choice.labels(), k, workers);
    int budget =
        (int)
            Math.min(
                Math.clamp(4.0 * k, MOST_CELLS, 4 * MOST_CELLS),
                Math.sqrt((double) sample.count() * k * Math.clamp(sample.columns(), 9, 16)));
    distiller.tessellate(budget - budget / 8, doubts, random);
    Cells cells = distiller.assign();
    if (distiller.wrongRows(cells).length > 0) {
      distiller.quantise();
      cells = distiller.mend(choice.isCertain() ? 4 * budget : budget / 8, random);
    }
    return distiller.occupied(cells);
  }

  private void tessellate(int budget, double[] doubts, SplittableRandom random) {
    Grouping clusters = new Grouping(labels, k);
    // More cells go to the borders, where they are needed and can tell of the doubt.
    double[] emphasis = Arrays.stream(doubts).map(doubt -> 1 + EMPHASIS * doubt).toArray();
    double roots = IntStream.range(0, k).mapToDouble(c -> Math.sqrt(clusters.size(c))).sum();
    List<SplittableRandom> randoms = Stream.generate(random::split).limit(k).toList();
    workers.forEach(
        k,
        c -> {
          int cells =
              Math.clamp(
                  (long) (budget * Math.sqrt(clusters.size(c)) / roots),
                  1,
                  Math.ceilDiv(clusters.size(c), 2));
          Points some =
              sample
                  .points
                  .weighted(emphasis)
                  .select(clusters.members(c))
                  .sample(ROWS_PER_CELL * cells, randoms.get(c));
          Tessellator kMeans = new Tessellator(some, 0, workers);
          centres[c] =
              kMeans
                  .refine(kMeans.seed(cells, 10 * cells, randoms.get(c)), cells, 4, _ -> {})
                  .centres()
                  .values();
        });
  }

  private float[] allCentres() {
    float[] all = new float[Arrays.stream(centres).mapToInt(own -> own.length).sum()];
    for (int c = 0, at = 0; c < k; at += centres[c++].length) {
      System.arraycopy(centres[c], 0, all, at, centres[c].length);
    }
    return all;
  }

  private int[] clusterOfCell() {
    return IntStream.range(0, k)
        .flatMap(c -> IntStream.range(0, centres[c].length / d).map(_ -> c))
        .toArray();
  }

  private void quantise() {
    float[] all = new Quantiser(sample, labels, allCentres(), clusterOfCell(), workers).run();
    for (int c = 0, at = 0; c < k; at += centres[c++].length) {
      centres[c] = Arrays.copyOfRange(all, at, at + centres[c].length);
    }
  }

  /** Adds at most this many centres, on rows in foreign cells, while that makes such rows fewer. */
  private Cells mend(int spare, SplittableRandom random) {
    Cells cells = assign();
    for (int left = spare; left > 0; ) {
      int[] wrong = wrongRows(cells);
      int[] chosen = oneForEachCell(wrong, cells, left, random);
      float[][] before = centres.clone();
      Arrays.stream(chosen).forEach(this::addCentre);
      Cells next = chosen.length == 0 ? cells : assign();
      if (wrongRows(next).length >= wrong.length) {
        System.arraycopy(before, 0, centres, 0, k);
        break;
      }
      cells = next;
      left -= Math.max(chosen.length, spare / 8);
    }
    return cells;
  }

  private Cells assign() {
    return new Cells(
        Tessellation.of(sample.points, new Centres(allCentres(), d), workers), clusterOfCell());
  }

  private int[] wrongRows(Cells cells) {
    int[] cellOfRow = cells.tessellation().cellOfPoint();
    return IntStream.range(0, labels.length)
        .filter(row -> cells.clusterOfCell()[cellOfRow[row]] != labels[row])
        .toArray();
  }

  /** Picks a row in each of the cells that hold most of the wrong ones. */
  private static int[] oneForEachCell(int[] wrong, Cells cells, int most, SplittableRandom random) {
    int m = cells.clusterOfCell().length;
    Grouping byCell =
        new Grouping(
            Arrays.stream(wrong).map(row -> cells.tessellation().cellOfPoint()[row]).toArray(), m);
    return Arrays.stream(
            OrderStatistics.order(
                IntStream.range(0, m).mapToDouble(cell -> -byCell.size(cell)).toArray()))
        .filter(cell -> byCell.size(cell) > 0)
        .limit(most)
        .map(cell -> wrong[byCell.item(byCell.start(cell) + random.nextInt(byCell.size(cell)))])
        .toArray();
  }

  private void addCentre(int row) {
    int c = labels[row];
    centres[c] = Arrays.copyOf(centres[c], centres[c].length + d);
    System.arraycopy(sample.values, row * d, centres[c], centres[c].length - d, d);
  }

  /**
   * Drops the cells without a row. A cluster that has none left gets a centre on one of its rows,
   * and so keeps that row for good.
   */
  private Cells occupied(Cells start) {
    for (Cells cells = start; ; cells = assign()) {
      double[] masses = cells.tessellation().masses(sample.points);
      if (Arrays.stream(masses).allMatch(mass -> mass > 0)) {
        return cells;
      }
      int[] owners = cells.clusterOfCell();
      Grouping cellsOf = new Grouping(owners, k);
      Grouping rowsOf = new Grouping(labels, k);
      Points all = Points.of(cells.tessellation().centres().values(), d);
      for (int c = 0; c < k; c++) {
        centres[c] =
            all.select(Arrays.stream(cellsOf.members(c)).filter(cell -> masses[cell] > 0).toArray())
                .toArray();
      }
      for (int c = 0; c < k; c++) {
        if (centres[c].length == 0) {
          claim(rowsOf.item(rowsOf.start(c)));
        }
      }
    }
  }

  /** Puts a centre on a row, and removes any other that lies exactly there. */
  private void claim(int row) {
    long place = Points.fingerprint(sample.values, row * d, d);
    for (int c = 0; c < k; c++) {
      float[] own = centres[c];
      centres[c] =
          Points.of(own, d)
              .select(
                  IntStream.range(0, own.length / d)
                      .filter(cell -> Points.fingerprint(own, cell * d, d) != place)
                      .toArray())
              .toArray();
    }
    addCentre(row);
  }
}
