package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.engine.consensus.Ballots;
import dev.spectralbridges.engine.consensus.Partitions;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.BridgeAffinity;
import dev.spectralbridges.kernels.cells.BridgeSums;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.kernels.cells.Lloyd;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Rows in this JVM. When they far outnumber the cells, those are learnt from a sample. */
public final class LocalRows implements Rows {
  /** Beyond twice this many rows a cell, a sample of this many does as well: see docs/method.md. */
  private static final int SAMPLE_PER_CELL = 400;

  private static final int SMALLEST_SAMPLE = 200_000;

  private final Points all;
  private final Points present;
  private final SplittableRandom random;
  private final Workers workers;
  private @Nullable Tessellation given;

  public LocalRows(Points all, SplittableRandom random, Workers workers) {
    this.all = all;
    this.random = random;
    this.workers = workers;
    present = all.withPositiveWeight();
  }

  /** Takes the session's rows, once it is certain that their eigenproblems can be solved. */
  static LocalRows of(Session session, SplittableRandom random) {
    Solver.active();
    return new LocalRows(session.features().points(), random, session.workers());
  }

  /** Fixes the cells of every tessellation to come, and returns their number. */
  int tessellateBy(GivenCentres centres, Session session, int clusters) {
    given = centres.tessellate(session, present, clusters);
    return given.cells();
  }

  @Override
  public int columns() {
    return all.columns();
  }

  @Override
  public long count() {
    return present.count();
  }

  @Override
  public int countDistinct(int enough) {
    return present.countDistinct(enough, workers);
  }

  @Override
  public Passes prepare(int[] cells, double heap, String work) {
    int most = Arrays.stream(cells).max().orElseThrow();
    long size = Math.max(SMALLEST_SAMPLE, (long) SAMPLE_PER_CELL * most);
    boolean samples = given == null && present.count() > 2 * size;
    double arrays = cells.length + 2.0 * Math.min(cells.length, workers.threads());
    Memory.requireHeap(
        heap + 4.0 * all.count() + 4 * arrays * (samples ? (int) size : present.count()), work);
    Points sample = samples ? present.sample((int) size, random.split()) : present;
    // A sample of rows that mostly repeat may miss the few that differ.
    boolean serves = samples && sample.countDistinct(3 * most, workers) == 3 * most;
    return new LocalPasses(serves ? sample : present, given == null ? most : 0);
  }

  private final class LocalPasses implements Passes {
    private final Points points;
    private final Tessellator kMeans;

    LocalPasses(Points points, int mostCells) {
      this.points = points;
      kMeans = new Tessellator(points, mostCells, workers);
    }

    @Override
    public Tessellation tessellate(Recipe recipe, Track track) {
      if (given != null) {
        return given;
      }
      track.enter(Stage.SEEDING);
      Lloyd run = recipe.seed(kMeans, points.columns(), track::advance);
      track.enter(Stage.LLOYD);
      return kMeans.finish(run);
    }

    @Override
    public BridgeSums bridgeSums(Recipe recipe, Tessellation cells) {
      return BridgeAffinity.sums(points, cells, recipe.power(), workers);
    }

    @Override
    public Ballots ballots(List<Tessellation> tessellations, int[][] clusterOfCell, int clusters) {
      return new Partitions(points, tessellations, clusterOfCell, clusters, workers);
    }

    @Override
    public Tessellation complete(Tessellation learnt) {
      return points.count() == all.count()
          ? learnt
          : Tessellation.of(all, learnt.centres(), workers);
    }

    @Override
    public CellSurvey survey(Tessellation complete) {
      return CellSurvey.of(all, complete, workers);
    }
  }
}
