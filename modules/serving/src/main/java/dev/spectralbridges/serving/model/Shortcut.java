package dev.spectralbridges.serving.model;

import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Familiar;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.Sketch;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A quicker way to the label of most points. Where it has a doubt, the exact search decides. */
final class Shortcut {
  /**
   * Fewer columns or cells leave nothing to save, and more would round too coarsely or overflow.
   */
  private static final int FEWEST_COLUMNS = 8;

  private static final int MOST_COLUMNS = 128;
  private static final int FEWEST_CELLS = 32;
  private static final int MOST_CELLS = 1 << 15;

  /**
   * Older JVMs fold a vector of sums or minima in every step, which is slower than the exact
   * search.
   */
  private static final boolean PAYS = Runtime.version().feature() >= 21;

  private final EuclideanFinder finder;
  private final DensePointMap fullMap;
  private final @Nullable Sketch sketch;
  private final @Nullable RoundedAxes axes;
  private final @Nullable Balls balls;
  private final @Nullable CoarseSites sites;

  /** The working arrays of one thread. */
  static final class Room {
    final int[] rounded;
    final float[] sketch;
    final int[] packed;
    final int[] keys;

    final double[] distances = new double[CoarseSites.DOUBTS];

    Room(Shortcut of) {
      rounded = new int[of.axes == null ? 0 : of.axes.d];
      sketch = new float[of.finder.d + 2];
      packed = new int[of.sites == null ? 0 : of.sites.pairs()];
      keys = new int[of.finder.count()];
    }
  }

  /** Cells are of one group if they give every point the same label. */
  private Shortcut(EuclideanFinder finder, CellTable table) {
    this.finder = finder;
    Familiar noise = table.marksNoise() ? table.familiar() : null;
    int cells = finder.count();
    int[] groups = new int[cells];
    Map<Long, Integer> numbers = new HashMap<>();
    for (int cell = 0; cell < cells; cell++) {
      long key =
          (long) table.cluster(cell) * cells + (noise == null ? 0 : noise.regionOfCell()[cell]);
      Integer known = numbers.putIfAbsent(key, numbers.size());
      groups[cell] = known == null ? numbers.size() - 1 : known;
    }
    balls = Balls.of(finder, groups, numbers.size());
    fullMap = finder.denseMap().withSketch(null);
    sketch = finder.denseMap().sketch();
    boolean rounds =
        PAYS && finder.d >= FEWEST_COLUMNS && finder.d <= MOST_COLUMNS && cells <= MOST_CELLS;
    axes =
        rounds && sketch != null && fullMap.outputs() <= RoundedAxes.MOST_COLUMNS
            ? new RoundedAxes(sketch.axes())
            : null;
    sites = rounds ? new CoarseSites(finder, groups) : null;
  }

  /** An older model with noise needs the very cell of a point. */
  static @Nullable Shortcut of(EuclideanFinder finder, CellTable table) {
    return finder.count() < FEWEST_CELLS || table.limits().length > 0
        ? null
        : new Shortcut(finder, table);
  }

  private int findGroup(float[] point, double doubt, double lastDoubt, Room room) {
    int site = balls == null ? -1 : balls.find(point, 0, doubt + lastDoubt);
    return site >= 0 || sites == null
        ? site
        : sites.find(point, doubt, lastDoubt, room.packed, room.keys, room.distances);
  }

  /** Finds a cell that gives the point's label, though perhaps not its own, nor the distance. */
  Scratch locate(double[] point) {
    Scratch scratch = finder.take();
    try {
      return find(fullMap.map(point, scratch.row, scratch.spare), scratch);
    } catch (RuntimeException e) {
      scratch.release();
      throw e;
    }
  }

  Scratch locate(float[] point) {
    Scratch scratch = finder.take();
    try {
      return find(fullMap.map(point, scratch.row, scratch.spare), scratch);
    } catch (RuntimeException e) {
      scratch.release();
      throw e;
    }
  }

  @SuppressWarnings("ReferenceEquality") // The map hands back one of the two buffers.
  private Scratch find(float[] full, Scratch scratch) {
    Room room = scratch.room;
    if (room == null) {
      room = new Room(this);
      scratch.room = room;
    }
    scratch.full = full;
    scratch.site = -1;
    if (axes != null) {
      int h = finder.d - 1;
      double doubt = axes.apply(full, room.rounded, room.sketch);
      double squareDoubt = doubt * (2 * Math.sqrt(Sketch.squares(room.sketch, 0, h)) + doubt);
      double rest = room.sketch[h];
      double lastDoubt =
          squareDoubt / (rest * rest > 4 * squareDoubt ? 1.8 * rest : Math.sqrt(squareDoubt))
              + 0x1p-22 * rest;
      scratch.site = findGroup(room.sketch, doubt, lastDoubt, room);
    }
    if (scratch.site < 0) {
      float[] point =
          sketch == null
              ? full
              : sketch.apply(full, 1, full == scratch.row ? scratch.spare : scratch.row);
      scratch.site = findGroup(point, 0, 0, room);
      if (scratch.site < 0) {
        finder.find(point, 0, scratch);
      }
    }
    return scratch;
  }
}
