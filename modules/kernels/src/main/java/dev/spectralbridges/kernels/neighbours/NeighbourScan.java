package dev.spectralbridges.kernels.neighbours;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;

/**
 * One thread's walk through a {@link NeighbourIndex} for a block of queries, nearer leaves first.
 *
 * <p>Each query has a <em>slot</em> and a <em>bound</em> on the squared distance. Every row within
 * the bound is offered once. So are a few just beyond it, since floats only narrow the search: a
 * subclass decides by {@link #distance}.
 */
public abstract class NeighbourScan {
  /** The bound of a query that wants no more rows. */
  protected static final double DONE = -1;

  private static final Kernel KERNEL = TieredKernel.INSTANCE;
  private static final int STRIP = 4 * Kernel.TILE_ROWS;

  /** A point is held this near the origin, so that its squared distances fit in floats. */
  private static final float FARTHEST = 0x1p50f;

  protected final NeighbourIndex index;
  private final int d;
  private final float[] rows;
  private final int[] queries;
  private final double[] bounds;
  private final double[] norms;
  private final float[] low;
  private final float[] high;
  private final int[] active;
  private final float[] strip;
  private final float[] work;
  private final float[] zeros;
  private final int[] found;
  private int count;
  private int queryLeaf;
  private int leaf;
  private double widest;

  /** Makes room for a leaf of queries. */
  protected NeighbourScan(NeighbourIndex index) {
    this(index, index.leafSize);
  }

  NeighbourScan(NeighbourIndex index, int room) {
    this.index = index;
    d = index.columns;
    rows = new float[room * d];
    queries = new int[room];
    bounds = new double[room];
    norms = new double[room];
    active = new int[room];
    low = new float[d];
    high = new float[d];
    strip = new float[room == 1 ? 0 : STRIP * d];
    work = new float[(room == 1 ? 1 : STRIP) * index.leafSize];
    zeros = new float[index.leafSize];
    found = new int[index.leafSize];
  }

  /** Starts a query, and returns its first bound. */
  protected abstract double begin(int slot);

  /** Considers a stored row for a query. */
  protected abstract void offer(int slot, int position);

  /** Ends a query. */
  protected void end(int slot) {}

  /** Tells whether a leaf of queries needs any of a run of stored leaves. */
  protected boolean needs(int queryLeaf, int firstLeaf, int endLeaf) {
    return true;
  }

  /** Tells whether one query needs a leaf that its block does. */
  protected boolean wants(int slot, int leaf) {
    return true;
  }

  /** Returns the row of a query in its own index, or 0 for a single point. */
  protected final int query(int slot) {
    return queries[slot];
  }

  /** Lowers the bound of a query. */
  protected final void bound(int slot, double squaredDistance) {
    bounds[slot] = squaredDistance;
  }

  /** Returns the squared distance of a query to the position that is on offer. */
  protected final double distance(int slot, int position) {
    return index.leaves[leaf].distance(rows, slot * d, position - leaf * index.leafSize);
  }

  /** Searches for one point, without allocating. */
  public final void run(float[] point, int offset) {
    for (int j = 0; j < d; j++) {
      float value = point[offset + j];
      rows[j] = Float.isNaN(value) ? FARTHEST : Math.clamp(value, -FARTHEST, FARTHEST);
    }
    count = 1;
    queries[0] = 0;
    search();
  }

  final void run(NeighbourIndex source, int sourceLeaf) {
    queryLeaf = sourceLeaf;
    count = source.leaves[sourceLeaf].count();
    System.arraycopy(source.leaves[sourceLeaf].values(), 0, rows, 0, count * d);
    for (int slot = 0; slot < count; slot++) {
      queries[slot] = source.row(source.start(sourceLeaf) + slot);
    }
    search();
  }

  private void search() {
    NeighbourIndex.enclose(rows, count, d, low, high, 0);
    Arrays.fill(norms, 0);
    widest = DONE;
    for (int slot = 0; slot < count; slot++) {
      for (int at = slot * d; at < (slot + 1) * d; at++) {
        norms[slot] += (double) rows[at] * rows[at];
      }
      bounds[slot] = begin(slot);
      widest = Math.max(widest, bounds[slot]);
    }
    descend(1, 0, index.leaves(), 0);
    for (int slot = 0; slot < count; slot++) {
      end(slot);
    }
  }

  private void descend(int node, int firstLeaf, int endLeaf, double gap) {
    if (gap > widest || !needs(queryLeaf, firstLeaf, endLeaf)) {
      return;
    }
    if (endLeaf - firstLeaf == 1) {
      leaf = firstLeaf;
      scan(node);
      return;
    }
    int middle = (firstLeaf + endLeaf) >>> 1;
    double left = index.gap(2 * node, low, high, 0);
    double right = index.gap(2 * node + 1, low, high, 0);
    if (left <= right) {
      descend(2 * node, firstLeaf, middle, left);
      descend(2 * node + 1, middle, endLeaf, right);
    } else {
      descend(2 * node + 1, middle, endLeaf, right);
      descend(2 * node, firstLeaf, middle, left);
    }
  }

  private void scan(int node) {
    boolean few = d <= NeighbourIndex.FEW_COLUMNS;
    int wanted = 0;
    for (int slot = 0; slot < count; slot++) {
      active[wanted] = slot;
      boolean open = bounds[slot] >= 0 && wants(slot, leaf);
      wanted += open && (!few || bounds[slot] >= index.gap(node, rows, rows, slot * d)) ? 1 : 0;
    }
    if (few || wanted < Kernel.TILE_ROWS / 2) {
      for (int i = 0; i < wanted; i++) {
        scanDirectly(active[i]);
      }
    } else {
      for (int first = 0; first < wanted; first += STRIP) {
        scanByDots(first, Math.min(STRIP, wanted - first));
      }
    }
    widest = DONE;
    for (int slot = 0; slot < count; slot++) {
      widest = bounds[slot] > widest ? bounds[slot] : widest;
    }
  }

  private void scanDirectly(int slot) {
    Centres points = index.leaves[leaf];
    points.distances(rows, slot * d, work, 0);
    float limit = (float) (bounds[slot] + error(bounds[slot]));
    offerFound(slot, KERNEL.within(zeros, 0, work, points.panels.padded, limit, found));
  }

  /** The expanded form errs with both squared norms, and the bound limits the stored row's. */
  private void scanByDots(int first, int length) {
    Panels panels = index.leaves[leaf].panels;
    for (int i = 0; i < length; i++) {
      System.arraycopy(rows, active[first + i] * d, strip, i * d, d);
    }
    KERNEL.dots(strip, 0, length, panels, work);
    for (int i = 0; i < length; i++) {
      int slot = active[first + i];
      int at = i * panels.padded;
      float limit = limit(slot);
      int hits = KERNEL.within(work, at, panels.norms, panels.padded, limit, found);
      // Each offer may lower the bound, most of all in a query's first leaf.
      for (int hit = 0; hit < hits && found[hit] < panels.count && bounds[slot] >= 0; hit++) {
        if (panels.norms[found[hit]] - 2 * work[at + found[hit]] <= limit) {
          offer(slot, leaf * index.leafSize + found[hit]);
          limit = limit(slot);
        }
      }
    }
  }

  private float limit(int slot) {
    return (float) (bounds[slot] - norms[slot] + error(2 * (norms[slot] + bounds[slot])));
  }

  /** Bounds the error of a float sum over the columns whose terms add up to this size. */
  private double error(double size) {
    return 0x1p-23 * (d + 8) * size + 0x1p-100;
  }

  private void offerFound(int slot, int hits) {
    int size = index.leaves[leaf].count();
    for (int i = 0; i < hits && found[i] < size && bounds[slot] >= 0; i++) {
      offer(slot, leaf * index.leafSize + found[i]);
    }
  }
}
