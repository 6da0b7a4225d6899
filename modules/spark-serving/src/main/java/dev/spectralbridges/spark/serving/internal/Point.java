package dev.spectralbridges.spark.serving.internal;

import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.Scratch;
import java.io.Serializable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One checked row as it was given.
 *
 * @param indices the columns of its values, rising, or null if it has them all
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Point(int columns, int @Nullable [] indices, double[] values)
    implements Serializable {
  public double[] dense() {
    if (indices == null) {
      return values;
    }
    double[] all = new double[columns];
    for (int i = 0; i < indices.length; i++) {
      all[indices[i]] = values[i];
    }
    return all;
  }

  /** Returns the columns of the values. */
  public int[] places() {
    return indices == null ? IntStream.range(0, columns).toArray() : indices;
  }

  /** Finds the point's cell. The caller releases the result. */
  public Scratch locate(CellModel model) {
    return indices == null ? model.finder().locate(values) : model.finder().locate(indices, values);
  }
}
