package dev.spectralbridges.serving.model;

import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.Vectors;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;

/** A finder whose sites are rows in the space that a dense map leads to. */
public abstract class DenseFinder extends Finder {
  final float[] values;
  final int d;
  private final int count;
  private final DensePointMap dense;

  DenseFinder(DensePointMap map, float[] values) {
    super(map);
    this.values = values;
    dense = map;
    d = map.outputs();
    count = values.length / d;
  }

  /** Finds the site of a point that is given by its entries. The caller releases the result. */
  public final Scratch locate(int[] columns, double[] entries) {
    Scratch scratch = take();
    try {
      findMapped(dense.map(columns, entries, scratch.row, scratch.spare), scratch);
      return scratch;
    } catch (RuntimeException e) {
      scratch.release();
      throw e;
    }
  }

  public final DensePointMap denseMap() {
    return dense;
  }

  /** Returns the row-major sites, not to be changed. */
  public final float[] values() {
    return values;
  }

  @Override
  public final int count() {
    return count;
  }

  @Override
  public final void write(ModelOutput out) {
    dense.write(out);
    out.writeInt(count());
    out.writeFloats(values);
  }

  static float[] readSites(ModelInput in, DensePointMap map) throws IOException {
    long sites = in.readCount("the number of centres");
    return in.readFloats("the centres", sites * map.outputs());
  }

  /** Returns the squared distance by which "nearest" is defined, here and in a fit. */
  final double squaredDistance(float[] rows, int offset, int site) {
    return Vectors.squaredDistance(rows, offset, values, site * d, d);
  }
}
