package dev.spectralbridges.methods.kmeans;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.SparseMap;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Lloyd;
import dev.spectralbridges.kernels.cells.Seeding;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.methods.centres.SparseSites;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The passes of k-means over rows that stay sparse. Only the centres are dense. */
final class SparseKMeans extends KMeansRuns {
  /** Seeding adds squared distances as floats, so they are held below this. */
  private static final double FARTHEST = 0x1p100;

  private final Matrix matrix;
  private final SparseMap map;

  SparseKMeans(Session session, int k, int iterations) {
    super(session, k, iterations);
    matrix = session.matrix();
    double values = (double) Math.max(k, Seeding.candidates(k)) * matrix.columns();
    Memory.requireHeap(
        (session.workers().threads() + 1)
            * (16 * values + (16.0 + 8 * Seeding.candidates(k)) * matrix.rows()),
        "k-means with " + k + " clusters of " + matrix.columns() + " columns");
    Checks.option(values < Integer.MAX_VALUE - 8, "clusters", k, "fewer for this many columns");
    map = session.sparseMap();
  }

  @Override
  SparseMap map() {
    return map;
  }

  /** Distances are doubles here, which no float overflows. */
  @Override
  float farthestStart() {
    return Float.POSITIVE_INFINITY;
  }

  @Override
  Function<SplittableRandom, float[]> seeds(int atOnce) {
    long entries = IntStream.range(0, matrix.rows()).mapToLong(matrix::entries).sum();
    Seeding seeding = new Seeding(matrix.rows(), entries, session::weight, this::trial);
    return random -> valuesOf(seeding.choose(k, random, session.workers()));
  }

  private Seeding.Trial trial(int[] drawn) {
    SparseSites candidates = SparseSites.of(map, valuesOf(drawn));
    return (from, to, current, out) -> {
      session.workers().checkpoint();
      RowCursor row = new RowCursor();
      double[] distances = new double[drawn.length];
      for (int r = from; r < to; r++) {
        candidates.distances(map.load(matrix, r, row), distances);
        for (int c = 0; c < drawn.length; c++) {
          out[c][r] = Math.min(current[r], (float) Math.min(FARTHEST, distances[c]));
        }
      }
    };
  }

  private float[] valuesOf(int... rows) {
    float[] values = new float[rows.length * map.outputs()];
    for (int c = 0; c < rows.length; c++) {
      map.load(matrix, rows[c], new RowCursor()).scatter(values, c * map.outputs());
    }
    return values;
  }

  @Override
  Solution finish(Lloyd run) {
    Passes passes = new Passes(run);
    do {
      passes.assign();
    } while (run.advance(passes));
    double inertia = 0;
    for (int row = 0; row < matrix.rows(); row++) {
      inertia += session.weight(row) * passes.distances[row];
    }
    float[] centres = run.values();
    // A last pass that moved rows but no centre counts too, as when the rows have no weight.
    return new Solution(
        SparseSites.of(map, centres),
        () -> map.restore(centres),
        passes.siteOfRow,
        inertia * map.step() * map.step() * session.weightUnit(),
        Math.min(iterations, run.iterations() + (passes.moved ? 1 : 0)));
  }

  /** The assignments of one run. */
  private final class Passes implements Lloyd.Pass {
    private final Lloyd run;
    private final int d = map.outputs();
    private final int[] siteOfRow = new int[matrix.rows()];
    private final double[] distances = new double[matrix.rows()];
    private int[] averaged = {};
    private boolean moved;

    Passes(Lloyd run) {
      this.run = run;
    }

    void assign() {
      SparseSites sites = SparseSites.of(map, run.values());
      map.mapAll(
          matrix,
          session.workers(),
          () -> {
            double[] toSites = new double[k];
            return row -> {
              siteOfRow[row.index] = sites.distances(row, toSites);
              distances[row.index] = toSites[siteOfRow[row.index]];
            };
          });
    }

    @Override
    public boolean[] occupied() {
      boolean[] occupied = new boolean[k];
      for (int row = 0; row < siteOfRow.length; row++) {
        occupied[siteOfRow[row]] |= session.weight(row) > 0;
      }
      return occupied;
    }

    /** Only the first empty centre moves in a round, so that no two can land on equal rows. */
    @Override
    public float[] farthest(int count) {
      int farthest = -1;
      for (int row = 0; row < distances.length; row++) {
        if (session.weight(row) > 0 && (farthest < 0 || distances[row] > distances[farthest])) {
          farthest = row;
        }
      }
      Checks.enoughDistinct(k, distances[farthest] > 0 ? k : k - count);
      boolean[] occupied = occupied();
      int[] empty = IntStream.range(0, k).filter(site -> !occupied[site]).toArray();
      float[] places = Arrays.copyOf(valuesOf(farthest), count * d);
      for (int i = 1; i < count; i++) {
        System.arraycopy(run.values(), empty[i] * d, places, i * d, d);
      }
      return places;
    }

    @Override
    public float[] means() {
      moved = !Arrays.equals(averaged, siteOfRow);
      averaged = siteOfRow.clone();
      double[] sums = new double[k * d];
      double[] masses = new double[k];
      RowCursor row = new RowCursor();
      for (int r = 0; r < siteOfRow.length; r++) {
        session.workers().checkpoint();
        map.load(matrix, r, row);
        masses[siteOfRow[r]] += session.weight(r);
        for (int i = 0, at = siteOfRow[r] * d; i < row.count; i++) {
          sums[at + row.columns[i]] += session.weight(r) * row.values[i];
        }
      }
      float[] means = new float[sums.length];
      for (int site = 0; site < k; site++) {
        for (int at = site * d; at < (site + 1) * d; at++) {
          means[at] = (float) (sums[at] / masses[site]);
        }
      }
      return means;
    }
  }
}
