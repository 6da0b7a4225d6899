package dev.spectralbridges.serving.model;

import dev.spectralbridges.serving.features.PointMap;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds the site that a point belongs to. Immutable, and safe for any number of threads. */
public abstract class Finder {
  private static final int SLOTS =
      Integer.highestOneBit(8 * Runtime.getRuntime().availableProcessors());
  private static final int PROBES = 8;

  private final PointMap map;

  /**
   * Scratch to lend without a lock. Thread locals would allocate for every virtual thread and
   * outlive the model. A race to fill a slot only loses one scratch, whose fields are final.
   */
  private final @Nullable Scratch[] slots = new Scratch[SLOTS];

  Finder(PointMap map) {
    this.map = map;
  }

  public final PointMap map() {
    return map;
  }

  /** Returns the number of sites. */
  public abstract int count();

  public abstract Scratch newScratch();

  /** Sets the site and distance of the scratch for a row that has been through the map. */
  public abstract void find(float[] rows, int offset, Scratch scratch);

  /** Writes the map and the sites. */
  public abstract void write(ModelOutput out);

  /** Finds a point's site. The caller must release the result. */
  public final Scratch locate(double[] point) {
    Scratch scratch = take();
    try {
      findMapped(map.map(point, scratch.row, scratch.spare), scratch);
      return scratch;
    } catch (RuntimeException e) {
      scratch.release();
      throw e;
    }
  }

  /** Finds a point's site. The caller must release the result. */
  public final Scratch locate(float[] point) {
    Scratch scratch = take();
    try {
      findMapped(map.map(point, scratch.row, scratch.spare), scratch);
      return scratch;
    } catch (RuntimeException e) {
      scratch.release();
      throw e;
    }
  }

  /** Finds the site of a point whose gaps are NaN. The caller releases the result. */
  public final Scratch locateWithGaps(double[] point) {
    Scratch scratch = take();
    try {
      findMapped(map.mapWithGaps(point, scratch.row, scratch.spare), scratch);
      return scratch;
    } catch (RuntimeException e) {
      scratch.release();
      throw e;
    }
  }

  final void findMapped(float[] mapped, Scratch scratch) {
    scratch.full = map.full(mapped, scratch.row, scratch.spare);
    find(mapped, 0, scratch);
  }

  Scratch take() {
    int home = (int) Thread.currentThread().getId();
    for (int probe = 0; probe < PROBES; probe++) {
      int slot = (home + probe) & (SLOTS - 1);
      Scratch scratch = slots[slot];
      if (scratch == null) {
        scratch = newScratch();
        slots[slot] = scratch;
      }
      if (scratch.tryToTake()) {
        return scratch;
      }
    }
    return newScratch();
  }

  /** Reads the sites of a model of centres, starting with their tag. */
  public static Finder readTagged(ModelInput in) throws IOException {
    return switch (in.readInt("the kind of centres", EuclideanFinder.TAG, ManhattanFinder.TAG)) {
      case EuclideanFinder.TAG -> EuclideanFinder.read(in);
      case ManhattanFinder.TAG -> ManhattanFinder.read(in);
      default -> SparseFinder.read(in);
    };
  }

  /** Writes the sites of a model of centres, starting with their tag. */
  public final void writeTagged(ModelOutput out) {
    out.writeInt(
        this instanceof SparseFinder
            ? SparseFinder.TAG
            : this instanceof ManhattanFinder ? ManhattanFinder.TAG : EuclideanFinder.TAG);
    write(out);
  }
}
