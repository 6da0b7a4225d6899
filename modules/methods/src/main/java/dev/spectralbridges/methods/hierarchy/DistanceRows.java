package dev.spectralbridges.methods.hierarchy;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.kernels.graph.Chain;
import dev.spectralbridges.kernels.neighbours.PointTable;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.Linkage;
import dev.spectralbridges.methods.distances.Distances;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Locale;

/**
 * Clusters under complete or average linkage, by the update of Lance and Williams.
 *
 * <p>Only merged clusters, and the single points at the end of the chain, have a row of distances,
 * off the heap. Other points get theirs when the chain reaches them. That takes at worst the memory
 * of the usual triangle, and a search reads one stretch of memory rather than a column.
 */
final class DistanceRows implements Chain.Clusters {
  private static final int ROWS_FOR_THREAD = 256;

  private final Distances distances;
  private final boolean average;
  private final Arena arena;
  private final Workers workers;
  private final Slots slots;
  private final int[] sizes;
  private Distances.Targets targets;

  /** The first {@link #used} rows belong to clusters, and the others are free. */
  private final MemorySegment[] rows;

  private final int[] ownerOfRow;
  private final int[] rowOfCluster;
  private int used;
  private int allocated;
  private final float[] column;
  private final float[][] one;
  private final float[][] other;

  DistanceRows(Distances distances, Linkage linkage, Arena arena, Workers workers) {
    int n = distances.count();
    int most = n / 2 + Chain.ACTIVE + 2;
    Memory.requireOffHeap(
        4.0 * n * most,
        "%s linkage of %d rows, unlike Ward and single linkage,"
            .formatted(linkage.name().toLowerCase(Locale.ROOT), n));
    this.distances = distances;
    this.arena = arena;
    this.workers = workers;
    average = linkage == Linkage.AVERAGE;
    slots = new Slots(n, workers);
    sizes = new int[n];
    Arrays.fill(sizes, 1);
    targets = distances.to(slots.clusters());
    rows = new MemorySegment[most];
    ownerOfRow = new int[most];
    column = new float[most];
    rowOfCluster = new int[n];
    Arrays.fill(rowOfCluster, -1);
    one = new float[1][PointTable.padded(n)];
    other = new float[1][PointTable.padded(n)];
  }

  @Override
  public int nearest(int cluster, int preferred) {
    float[] row = load(cluster, one);
    int nearest = slots.nearest(row, cluster, 0, (from, to) -> {});
    return preferred >= 0 && row[slots.of(preferred)] <= row[slots.of(nearest)]
        ? preferred
        : nearest;
  }

  /** Copies a cluster's row to the heap, making it first if need be. */
  private float[] load(int cluster, float[][] out) {
    float[] row = out[0];
    if (rowOfCluster[cluster] >= 0) {
      MemorySegment.copy(rows[rowOfCluster[cluster]], JAVA_FLOAT, 0, row, 0, slots.width());
      return row;
    }
    Distances.Block block = targets.from(cluster);
    slots.fill(distances.columns(), (from, to) -> block.read(from, to, out, from));
    int slot = slots.of(cluster);
    workers.forEach(Math.ceilDiv(used, ROWS_FOR_THREAD), task -> readColumn(task, slot, row));
    if (used == allocated) {
      rows[allocated++] = arena.allocate(JAVA_FLOAT, slots.width());
    }
    ownerOfRow[used] = cluster;
    rowOfCluster[cluster] = used++;
    store(cluster, row);
    return row;
  }

  /** Scattering is left until the reads are done, so that their cache misses overlap. */
  private void readColumn(int task, int slot, float[] row) {
    int from = task * ROWS_FOR_THREAD;
    int to = Math.min(used, from + ROWS_FOR_THREAD);
    for (int r = from; r < to; r++) {
      column[r] = rows[r].getAtIndex(JAVA_FLOAT, slot);
    }
    for (int r = from; r < to; r++) {
      row[slots.of(ownerOfRow[r])] = column[r];
    }
  }

  private void writeColumn(int task, int slot, float[] row) {
    int to = Math.min(used, (task + 1) * ROWS_FOR_THREAD);
    for (int r = task * ROWS_FOR_THREAD; r < to; r++) {
      rows[r].setAtIndex(JAVA_FLOAT, slot, row[slots.of(ownerOfRow[r])]);
    }
  }

  private void store(int cluster, float[] row) {
    MemorySegment.copy(row, 0, rows[rowOfCluster[cluster]], JAVA_FLOAT, 0, slots.width());
  }

  @Override
  public double merge(int gone, int kept) {
    // Moving from the larger cluster's distances towards the smaller one's rounds least.
    int larger = sizes[gone] > sizes[kept] ? gone : kept;
    int smaller = larger == gone ? kept : gone;
    float[] row = load(larger, one);
    float height = row[slots.of(smaller)];
    sizes[kept] += sizes[gone];
    float share = (float) (smaller == gone ? sizes[gone] : sizes[kept] - sizes[gone]) / sizes[kept];
    combine(row, load(smaller, other), share, slots.width());
    release(gone);
    slots.remove(gone);
    store(kept, row);
    int slot = slots.of(kept);
    workers.forEach(Math.ceilDiv(used, ROWS_FOR_THREAD), task -> writeColumn(task, slot, row));
    if (slots.needPacking()) {
      pack();
    }
    return height;
  }

  private void combine(float[] row, float[] others, float share, int width) {
    if (average) {
      for (int slot = 0; slot < width; slot++) {
        row[slot] += share * (others[slot] - row[slot]);
      }
    } else {
      for (int slot = 0; slot < width; slot++) {
        row[slot] = Math.max(row[slot], others[slot]);
      }
    }
  }

  @Override
  public void rest(int cluster) {
    if (sizes[cluster] == 1 && rowOfCluster[cluster] >= 0) {
      release(cluster);
    }
  }

  private void release(int cluster) {
    int freed = rowOfCluster[cluster];
    MemorySegment memory = rows[freed];
    rows[freed] = rows[--used];
    rows[used] = memory;
    ownerOfRow[freed] = ownerOfRow[used];
    rowOfCluster[ownerOfRow[freed]] = freed;
    rowOfCluster[cluster] = -1;
  }

  private void pack() {
    int width = slots.width();
    int[] former = slots.pack();
    workers.forEach(
        used,
        () -> new float[width],
        (row, r) -> {
          MemorySegment.copy(rows[r], JAVA_FLOAT, 0, row, 0, width);
          Slots.follow(row, former);
          store(ownerOfRow[r], row);
        });
    targets = distances.to(slots.clusters());
  }
}
