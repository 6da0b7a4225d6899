package dev.spectralbridges.kernels.neighbours;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Approximate neighbours in many columns, where a k-d tree rules out nothing. The rows are put in
 * k-means cells, and each row searches only the few cells whose centres are nearest to it.
 *
 * <p>Every row visits its nearest cell in the first round, its second nearest in the next, and so
 * on. Within a round one task has the row to itself, so the threads cannot change a list.
 */
public final class CellProbe {
  private static final Kernel KERNEL = TieredKernel.INSTANCE;
  private static final int CELL_ROWS = 192;
  private static final int PROBES = 8;
  private static final int STRIP = 4 * Kernel.TILE_ROWS;
  private static final int PIVOTS = 32;

  /** A squared distance below this share of the query's squared length is mostly rounding. */
  private static final float CANCELLED = 1e-4f;

  private static final long NO_KEY =
      Kernel.pair(Float.floatToRawIntBits(Float.POSITIVE_INFINITY), 0);

  private final float[] rows;
  private final int d;
  private final int n;
  private final Workers workers;

  private CellProbe(float[] rows, int columns, Workers workers) {
    this.rows = rows;
    this.workers = workers;
    d = columns;
    n = rows.length / columns;
  }

  /** Returns about the k nearest other rows of each of more than k row-major rows. */
  public static Neighbours nearest(
      float[] rows, int columns, int k, SplittableRandom random, Workers workers) {
    return new CellProbe(rows, columns, workers).search(k, random);
  }

  private Neighbours search(int k, SplittableRandom random) {
    Centres centres = centres(random);
    int m = centres.count();
    int probes = m <= 2 * PROBES ? m : PROBES;
    long[] cells = nearestCells(centres, probes);
    Grouping homes = visitors(cells, 0, m);
    Targets[] members = new Targets[m];
    workers.forEach(
        m,
        cell ->
            members[cell] =
                new Targets(
                    rows,
                    homes.members(cell),
                    Arrays.copyOfRange(centres.values(), cell * d, (cell + 1) * d),
                    true));
    long[] keys = unfilled(k);
    for (int round = 0; round < probes; round++) {
      Grouping visitors = visitors(cells, round, m);
      workers.forEach(
          m,
          () -> new Visitor(keys),
          (visitor, cell) -> visitor.visit(members[cell], visitors.members(cell)));
    }
    fillUp(keys, k, members);
    Neighbours near = new Neighbours(n, k);
    for (int at = 0; at < keys.length; at++) {
      near.rows[at] = (int) keys[at];
      near.distances[at] = Float.intBitsToFloat((int) (keys[at] >> 32));
    }
    return near;
  }

  /**
   * Ranks the cells for each row. Rows that are near each other go together, and measure from a
   * centre near them.
   */
  private long[] nearestCells(Centres centres, int probes) {
    int m = centres.count();
    long[] cells = unfilled(probes);
    int[] numbers = IntStream.range(0, m).toArray();
    Points pivots = Points.of(centres.values(), d).evenlySpaced(PIVOTS);
    Centres origins = new Centres(pivots.toArray(), d);
    Grouping near =
        new Grouping(
            Tessellation.of(Points.of(rows, d), origins, workers).cellOfPoint(), origins.count());
    workers.forEach(
        origins.count(),
        () -> new Visitor(cells),
        (visitor, pivot) -> {
          float[] origin = Arrays.copyOfRange(origins.values(), pivot * d, (pivot + 1) * d);
          visitor.visit(new Targets(centres.values(), numbers, origin, false), near.members(pivot));
        });
    return cells;
  }

  private Grouping visitors(long[] cells, int round, int m) {
    int probes = cells.length / n;
    return new Grouping(
        IntStream.range(0, n).map(row -> (int) cells[row * probes + round]).toArray(), m);
  }

  /** Seeds drawn at random give cells of similar counts, which k-means++ would not. */
  private Centres centres(SplittableRandom random) {
    int m = Math.ceilDiv(n, Math.max(CELL_ROWS, (int) Math.sqrt(n / 4.0)));
    Points sample = Points.of(rows, d).sample(32 * m, random);
    return new Tessellator(sample, 0, workers)
        .refine(sample.sample(m, random).toArray(), m, 3, _ -> {})
        .centres();
  }

  /** A key holds the bits of a squared distance above the number of a target. */
  private long[] unfilled(int k) {
    long[] lists = new long[Math.multiplyExact(n, k)];
    Arrays.fill(lists, NO_KEY);
    return lists;
  }

  /** A row whose cells were all nearly empty searches every cell. */
  private void fillUp(long[] keys, int k, Targets[] members) {
    int[] lacking = IntStream.range(0, n).filter(row -> keys[row * k + k - 1] == NO_KEY).toArray();
    for (int row : lacking) {
      Arrays.fill(keys, row * k, (row + 1) * k, NO_KEY);
    }
    Visitor visitor = new Visitor(keys);
    for (Targets cell : members) {
      visitor.visit(cell, lacking);
    }
  }

  /** Some rows, measured from an origin among them so that dot products do not cancel. */
  private final class Targets {
    final float[] source;
    final int[] numbers;
    final float[] origin;
    final Panels panels;

    /** Whether these are the queries' own kind, so that a query must pass over itself. */
    final boolean areRows;

    Targets(float[] source, int[] numbers, float[] origin, boolean areRows) {
      this.source = source;
      this.numbers = numbers;
      this.origin = origin;
      this.areRows = areRows;
      float[] values = new float[Math.max(1, numbers.length) * d];
      for (int i = 0; i < numbers.length; i++) {
        subtract(source, numbers[i] * d, origin, values, i * d);
      }
      panels = new Panels(KERNEL, values, values.length / d, d);
    }
  }

  /** Writes a row less an origin, and returns its squared length. */
  private static float subtract(float[] source, int from, float[] origin, float[] out, int at) {
    float even = 0;
    float odd = 0;
    int j = 0;
    for (; j + 1 < origin.length; j += 2) {
      float a = source[from + j] - origin[j];
      float b = source[from + j + 1] - origin[j + 1];
      out[at + j] = a;
      out[at + j + 1] = b;
      even += a * a;
      odd += b * b;
    }
    if (j < origin.length) {
      out[at + j] = source[from + j] - origin[j];
      even += out[at + j] * out[at + j];
    }
    return even + odd;
  }

  /** One thread's way of improving sorted lists. */
  private final class Visitor {
    private final long[] lists;
    private final int k;
    private final float[] strip = new float[STRIP * d];
    private final float[] norms = new float[STRIP];
    private float[] dots = new float[0];
    private int[] found = new int[0];

    Visitor(long[] lists) {
      this.lists = lists;
      k = lists.length / n;
    }

    void visit(Targets targets, int[] queries) {
      int padded = targets.panels.padded;
      if (found.length < padded) {
        found = new int[2 * padded];
        dots = new float[STRIP * found.length];
      }
      for (int first = 0; first < queries.length && targets.numbers.length > 0; first += STRIP) {
        workers.checkpoint();
        int count = Math.min(STRIP, queries.length - first);
        for (int i = 0; i < count; i++) {
          norms[i] = subtract(rows, queries[first + i] * d, targets.origin, strip, i * d);
        }
        KERNEL.dots(strip, 0, count, targets.panels, dots);
        for (int i = 0; i < count; i++) {
          offer(targets, queries[first + i], i * padded, norms[i]);
        }
      }
    }

    private void offer(Targets targets, int query, int at, float norm) {
      int last = query * k + k - 1;
      Panels panels = targets.panels;
      long worst = lists[last];
      float limit = Math.min(Float.MAX_VALUE, Float.intBitsToFloat((int) (worst >> 32)) - norm);
      int hits = KERNEL.within(dots, at, panels.norms, panels.padded, limit, found);
      for (int hit = 0; hit < hits; hit++) {
        int target = found[hit];
        float distance = norm + (panels.norms[target] - 2 * dots[at + target]);
        if (distance <= CANCELLED * norm) {
          distance = exact(query, targets, target);
        }
        long key = Kernel.pair(Float.floatToRawIntBits(distance), targets.numbers[target]);
        if (key < worst && !(targets.areRows && (int) key == query)) {
          worst = insert(last, key);
        }
      }
    }

    private float exact(int query, Targets targets, int target) {
      float sum = 0;
      for (int j = 0, at = targets.numbers[target] * d; j < d; j++) {
        float offset = rows[query * d + j] - targets.source[at + j];
        sum += offset * offset;
      }
      return sum;
    }

    /** Puts a key in its place without a branch, and returns the new last one. */
    private long insert(int last, long key) {
      long carried = key;
      for (int at = last - k + 1; at <= last; at++) {
        long held = lists[at];
        long swap = (carried - held) & ((carried - held) >> 63);
        lists[at] = held + swap;
        carried -= swap;
      }
      return lists[last];
    }
  }
}
