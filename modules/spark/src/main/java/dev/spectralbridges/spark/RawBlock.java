package dev.spectralbridges.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.spark.serving.internal.BadValue;
import dev.spectralbridges.spark.serving.internal.Columns;
import dev.spectralbridges.spark.serving.internal.Point;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Checked rows of one partition, as they were given. There is at least one.
 *
 * @param id the partition in its upper half, and the block's place in that in the lower
 * @param starts where each row's values start, with their {@code indices}; both are null if every
 *     row has all its values
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
@DefaultSerializer(JavaSerializer.class)
record RawBlock(
    long id,
    int columns,
    double[] values,
    int @Nullable [] starts,
    int @Nullable [] indices,
    double @Nullable [] weights)
    implements Serializable {
  /** Enough rows to pay for what a pass does once a block, and few enough to stop promptly. */
  private static final int MOST_ROWS = 1 << 16;

  private static final int MOST_VALUES = 1 << 22;

  /** Packs rows that hold the features and then, if that column has a name, the weight. */
  static Iterator<RawBlock> pack(
      int partition, Iterator<Row> rows, String features, String weights) {
    return new Iterator<>() {
      private long id = (long) partition << Integer.SIZE;

      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public RawBlock next() {
        return read(id++, rows, features, weights);
      }
    };
  }

  private static RawBlock read(
      long id, Iterator<Row> rows, String featuresName, String weightsName) {
    List<Point> points = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    long stored = 0;
    do {
      Row row = rows.next();
      points.add(
          Columns.features(
              row.get(0), featuresName, points.isEmpty() ? 0 : points.getFirst().columns(), false));
      stored += points.getLast().values().length;
      if (!weightsName.isEmpty()) {
        weights.add(ColumnChecks.weight(row.get(1), weightsName));
      }
    } while (points.size() < MOST_ROWS && stored < MOST_VALUES && rows.hasNext());
    return of(id, points, (int) stored, weightsName.isEmpty() ? null : weights.build().toArray());
  }

  /** Keeps indices only where they save memory. */
  private static RawBlock of(long id, List<Point> points, int stored, double @Nullable [] weights) {
    int d = points.getFirst().columns();
    if (3L * stored >= 2L * points.size() * d) {
      double[] values = new double[points.size() * d];
      for (int row = 0; row < points.size(); row++) {
        System.arraycopy(points.get(row).dense(), 0, values, row * d, d);
      }
      return new RawBlock(id, d, values, null, null, weights);
    }
    double[] values = new double[stored];
    int[] indices = new int[stored];
    int[] starts = new int[points.size() + 1];
    for (int row = 0; row < points.size(); row++) {
      Point point = points.get(row);
      System.arraycopy(point.values(), 0, values, starts[row], point.values().length);
      System.arraycopy(point.places(), 0, indices, starts[row], point.values().length);
      starts[row + 1] = starts[row] + point.values().length;
    }
    return new RawBlock(id, d, values, starts, indices, weights);
  }

  int count() {
    return starts == null ? values.length / columns : starts.length - 1;
  }

  double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  Point row(int row) {
    return starts == null || indices == null
        ? new Point(columns, null, Arrays.copyOfRange(values, row * columns, (row + 1) * columns))
        : new Point(
            columns,
            Arrays.copyOfRange(indices, starts[row], starts[row + 1]),
            Arrays.copyOfRange(values, starts[row], starts[row + 1]));
  }

  /**
   * Takes each row the way that the model will take it. Sparse rows may grow, so they come in
   * several blocks.
   */
  Iterator<Block> preprocess(FeatureMap map, double weightUnit, String name) {
    int step = Math.max(1, 2 * MOST_VALUES / map.outputs());
    float[][] buffers = {map.newBuffer(1), map.newBuffer(1)};
    return IntStream.range(0, Math.ceilDiv(count(), step))
        .mapToObj(
            part ->
                preprocess(
                    part * step,
                    Math.min(count(), (part + 1) * step),
                    map,
                    buffers,
                    weightUnit,
                    name))
        .iterator();
  }

  private Block preprocess(
      int from, int to, FeatureMap map, float[][] buffers, double weightUnit, String name) {
    int h = map.outputs();
    float[] mapped = new float[(to - from) * h];
    for (int row = from; row < to; row++) {
      Point point = row(row);
      int[] places = point.indices();
      float[] result =
          places == null
              ? map.map(point.values(), buffers[0], buffers[1])
              : map.plain().map(places, point.values(), buffers[0], buffers[1]);
      System.arraycopy(result, 0, mapped, (row - from) * h, h);
    }
    for (float value : mapped) {
      if (!(Math.abs(value) < 0x1p58f)) {
        throw new BadValue(
            name,
            "holds a value over 10^10 times as far out as any in the sample; remove it, or raise"
                + " sampleSize");
      }
    }
    return new Block(
        h,
        mapped,
        weights == null ? null : Session.scale(Arrays.copyOfRange(weights, from, to), weightUnit));
  }
}
