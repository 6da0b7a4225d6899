package dev.spectralbridges.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.spectralbridges.spark.serving.internal.BadValue;
import dev.spectralbridges.spark.serving.internal.Columns;
import dev.spectralbridges.spark.serving.internal.Point;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.api.java.JavaRDD;

/**
 * The size of a dataset, and the sample that can be drawn once it is known.
 *
 * @param rows the rows of positive weight
 * @param stored the number of values that all rows store
 */
record Census(long rows, long allRows, double weight, int columns, long stored)
    implements Serializable {
  /** A sampled row, with the weight of the rows that it stands for. */
  @DefaultSerializer(JavaSerializer.class)
  record Drawn(Point point, double weight) implements Serializable {}

  private record Counting(String features) implements TreeAggregation.Sum<RawBlock, Census> {
    @Override
    public Census of(RawBlock block) {
      long rows = 0;
      double weight = 0;
      for (int row = 0; row < block.count(); row++) {
        rows += block.weight(row) > 0 ? 1 : 0;
        weight += block.weight(row);
      }
      return new Census(rows, block.count(), weight, block.columns(), block.values().length);
    }

    @Override
    public Census add(Census first, Census second) {
      Columns.requireLength(features, second.columns, first.columns);
      return new Census(
          first.rows + second.rows,
          first.allRows + second.allRows,
          first.weight + second.weight,
          first.columns,
          first.stored + second.stored);
    }

    @Override
    public double bytes() {
      return 36;
    }
  }

  static Census take(JavaRDD<RawBlock> blocks, String features, String weights) {
    List<Census> total = TreeAggregation.total(blocks, List.of(new Counting(features)));
    if (total.isEmpty()) {
      throw new BadValue(features, "has no rows");
    }
    if (total.getFirst().rows == 0) {
      throw new BadValue(weights, "holds only zeros");
    }
    return total.getFirst();
  }

  /** Draws about {@code size} rows across all partitions, in order; all if there are no more. */
  List<Drawn> sample(JavaRDD<RawBlock> blocks, int size, long seed) {
    return blocks
        .mapPartitionsWithIndex((index, own) -> draw(own, size, seed, index), false)
        .collect();
  }

  private Iterator<Drawn> draw(Iterator<RawBlock> blocks, int size, long seed, int partition) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + partition).split();
    EvenDraw<Drawn> draw = new EvenDraw<>(random);
    while (blocks.hasNext()) {
      RawBlock block = blocks.next();
      for (int row = 0; row < block.count(); row++) {
        double own = block.weight(row);
        // Half by weight, so that no heavy row is missed; half evenly, so that they take no more.
        double chance = rows <= size ? 1 : Math.min(1, 0.5 * size * (own / weight + 1.0 / rows));
        int place = row;
        if (own > 0) {
          draw.offer(chance, () -> new Drawn(block.row(place), own / chance));
        }
      }
    }
    return draw.finish().iterator();
  }
}
