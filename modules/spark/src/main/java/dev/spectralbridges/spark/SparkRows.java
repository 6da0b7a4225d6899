package dev.spectralbridges.spark;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.bridges.Recipe;
import dev.spectralbridges.engine.bridges.Rows;
import dev.spectralbridges.engine.consensus.Ballots;
import dev.spectralbridges.engine.consensus.Partitions;
import dev.spectralbridges.engine.consensus.Verdict;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.kernels.cells.BridgeSums;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Lloyd;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.spark.Sums.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Rows on executors. Each request of the algorithm is one pass, for all its tessellations. */
final class SparkRows implements Rows {
  private final Cache cache;
  private final long count;
  private final Points sample;
  private final Workers workers;

  SparkRows(Cache cache, long count, Points sample, Workers workers) {
    this.cache = cache;
    this.count = count;
    this.sample = sample;
    this.workers = workers;
  }

  @Override
  public int columns() {
    return sample.columns();
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public int countDistinct(int enough) {
    int seen = sample.countDistinct(enough, workers);
    if (seen == enough || sample.count() == count) {
      return seen;
    }
    return Math.min(enough, cache.pass(List.of(new Sums.Distinct(enough))).getFirst().length);
  }

  @Override
  public Passes prepare(int[] cells, double heap, String work) {
    // All bridge sums arrive together, and stand twice while they are unpacked.
    Memory.requireHeap(
        heap + 16 * Arrays.stream(cells).mapToDouble(m -> (double) m * m).sum(), work);
    return new SharedPasses(
        new Tessellator(sample, Arrays.stream(cells).max().orElseThrow(), workers));
  }

  /** The sums of one run's cells, and the rows for those that are empty. */
  @SuppressWarnings("ArrayRecordComponent") // It lives for one call.
  private record Summed(double[][] sums, float[] far) implements Lloyd.Pass {
    static boolean[] occupied(double[][] sums) {
      boolean[] occupied = new boolean[sums.length];
      for (int cell = 0; cell < sums.length; cell++) {
        occupied[cell] = sums[cell][sums[cell].length - 1] > 0;
      }
      return occupied;
    }

    @Override
    public boolean[] occupied() {
      return occupied(sums);
    }

    @Override
    public float[] farthest(int count) {
      return far;
    }

    @Override
    public float[] means() {
      return Tessellation.means(sums, sums.length);
    }
  }

  private record Foreseen(Centres centres, BridgeSums sums) {}

  private final class SharedPasses implements Passes {
    private final Map<Recipe, Foreseen> foreseen = new ConcurrentHashMap<>();
    private final Tessellator seeding;

    SharedPasses(Tessellator seeding) {
      this.seeding = seeding;
    }

    @Override
    public void foresee(List<Recipe> recipes) {
      Lloyd[] runs = new Lloyd[recipes.size()];
      workers.forEach(runs.length, t -> runs[t] = recipes.get(t).seed(seeding, columns(), _ -> {}));
      for (List<Lloyd> going = List.of(runs); !going.isEmpty(); ) {
        going = advance(going);
      }
      List<BridgeSums> found =
          cache.pass(
              IntStream.range(0, runs.length)
                  .mapToObj(
                      t -> new Sums.Bridges(Cells.of(runs[t].centres()), recipes.get(t).power()))
                  .toList());
      for (int t = 0; t < runs.length; t++) {
        foreseen.put(recipes.get(t), new Foreseen(runs[t].centres(), found.get(t)));
      }
    }

    @Override
    public Tessellation tessellate(Recipe recipe, Track track) {
      return new Tessellation(Objects.requireNonNull(foreseen.get(recipe)).centres(), new int[0]);
    }

    @Override
    public BridgeSums bridgeSums(Recipe recipe, Tessellation cells) {
      return Objects.requireNonNull(foreseen.remove(recipe)).sums();
    }

    /** Takes each run a step on, and returns those that have not ended. */
    private List<Lloyd> advance(List<Lloyd> runs) {
      List<Cells> cells = runs.stream().map(run -> Cells.of(run.centres())).toList();
      List<double[][]> sums = cache.pass(cells.stream().map(Sums.Means::new).toList());
      int[] empty = sums.stream().mapToInt(own -> Lloyd.empty(Summed.occupied(own))).toArray();
      Iterator<float[]> far =
          cache
              .pass(
                  IntStream.range(0, empty.length)
                      .filter(t -> empty[t] > 0)
                      .mapToObj(t -> new Sums.Farthest(cells.get(t), empty[t]))
                      .toList())
              .iterator();
      List<Lloyd> going = new ArrayList<>();
      for (int t = 0; t < empty.length; t++) {
        if (runs.get(t)
            .advance(new Summed(sums.get(t), empty[t] > 0 ? far.next() : new float[0]))) {
          going.add(runs.get(t));
        }
      }
      return going;
    }

    @Override
    public Ballots ballots(List<Tessellation> tessellations, int[][] clusterOfCell, int clusters) {
      Cells[] cells = tessellations.stream().map(t -> Cells.of(t.centres())).toArray(Cells[]::new);
      Sums.Counts pairs = new Sums.Counts(cells, clusterOfCell, clusters, null);
      double[][][] overlaps = cache.pass(List.of(pairs)).getFirst();
      Partitions sampled = pairs.partitions(sample);
      return new Ballots() {
        @Override
        public double[][] overlap(int t, int earlier) {
          return overlaps[t * (t + 1) / 2 + earlier];
        }

        @Override
        public Partitions sample() {
          return sampled;
        }

        @Override
        public double[][][] count(Verdict verdict) {
          return cache
              .pass(List.of(new Sums.Counts(cells, clusterOfCell, clusters, verdict)))
              .getFirst();
        }
      };
    }

    @Override
    public Tessellation complete(Tessellation learnt) {
      return learnt;
    }

    @Override
    public CellSurvey survey(Tessellation complete) {
      return cache.pass(List.of(new Sums.Survey(Cells.of(complete.centres())))).getFirst();
    }
  }
}
