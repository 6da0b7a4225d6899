package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.data.Matrix;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Weighted rows of a matrix as the kernels see them. Nothing is copied until a block is asked for;
 * then each stored value {@code z} arrives in a heap buffer as {@code (z - shift) * scale}.
 */
public final class Points {
  private final Matrix matrix;
  private final int count;
  private final int columns;
  private final @Nullable Affine affine;
  private final int @Nullable [] rows;
  private final double @Nullable [] weights;

  private Points(
      Matrix matrix,
      int count,
      @Nullable Affine affine,
      int @Nullable [] rows,
      double @Nullable [] weights) {
    this.matrix = matrix;
    this.count = count;
    columns = matrix.columns();
    this.affine = affine;
    this.rows = rows;
    this.weights = weights;
  }

  /** Views the stored floats of a dense matrix. */
  public static Points of(Matrix matrix) {
    if (matrix.isSparse()) {
      throw new IllegalArgumentException("this needs dense rows, but the matrix is sparse");
    }
    return new Points(matrix, matrix.rows(), null, null, null);
  }

  /** Views row-major floats. */
  public static Points of(float[] values, int columns) {
    return of(Matrix.wrap(MemorySegment.ofArray(values), values.length / columns, columns));
  }

  /** Returns the same stored rows seen through this map. */
  public Points through(Affine map) {
    return new Points(matrix, count, map, rows, weights);
  }

  /** Returns the same points with these weights, one a point, or with none. */
  public Points weighted(double @Nullable [] newWeights) {
    return new Points(matrix, count, affine, rows, newWeights);
  }

  public int count() {
    return count;
  }

  public int columns() {
    return columns;
  }

  public boolean isWeighted() {
    return weights != null;
  }

  public double weight(int point) {
    return weights == null ? 1 : weights[point];
  }

  /** Returns the number of rows to load at once: whole tiles and vectors, and cache-sized. */
  public int blockRows() {
    return blockRows(columns);
  }

  public static int blockRows(int columns) {
    return 48 * Math.clamp(256 / columns, 1, 8);
  }

  /** Returns the number of blocks. */
  public int blocks() {
    return Math.ceilDiv(count, blockRows());
  }

  /** Returns a buffer for one block. */
  public float[] newBlock() {
    return new float[Math.multiplyExact(room(), columns)];
  }

  /** Returns the rows that a buffer for any of the blocks must hold: a multiple of 48. */
  public int room() {
    return Math.min(blockRows(), 48 * Math.max(1, Math.ceilDiv(count, 48)));
  }

  /** Loads one block, whose first point is {@code block * blockRows()}, and returns its length. */
  public int loadBlock(int block, float[] out) {
    int from = block * blockRows();
    int length = Math.min(blockRows(), count - from);
    if (rows == null) {
      copy(from, length, out, 0);
    } else {
      for (int i = 0; i < length; i++) {
        copy(rows[from + i], 1, out, i);
      }
    }
    return length;
  }

  /** Loads one point as row {@code slot} of the buffer. */
  public void load(int point, float[] out, int slot) {
    copy(rows == null ? point : rows[point], 1, out, slot);
  }

  /** Loads {@code length} listed points, from {@code listed[from]} on, faster than one by one. */
  public void load(int[] listed, int from, int length, float[] out) {
    for (int slot = 0; slot < length; slot++) {
      int point = listed[from + slot];
      matrix.copyStored(rows == null ? point : rows[point], 1, out, slot * columns);
    }
    if (affine != null) {
      affine.apply(out, 0, length);
    }
  }

  /** Loads every point. */
  public float[] toArray() {
    float[] out = new float[Math.multiplyExact(count, columns)];
    for (int point = 0; point < count; point++) {
      load(point, out, point);
    }
    return out;
  }

  /** Returns the same points from a copy on the heap, which need not be mapped at each load. */
  public Points copied() {
    return of(toArray(), columns).weighted(weights);
  }

  private void copy(int row, int length, float[] out, int slot) {
    matrix.copyStored(row, length, out, slot * columns);
    if (affine != null) {
      affine.apply(out, slot * columns, length);
    }
  }

  /** Returns the chosen points, with their weights. */
  public Points select(int[] chosen) {
    int[] chosenRows = new int[chosen.length];
    double[] chosenWeights = weights == null ? null : new double[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      chosenRows[i] = rows == null ? chosen[i] : rows[chosen[i]];
      if (chosenWeights != null) {
        chosenWeights[i] = weight(chosen[i]);
      }
    }
    return new Points(matrix, chosen.length, affine, chosenRows, chosenWeights);
  }

  /** Returns the points that have any weight. */
  public Points withPositiveWeight() {
    if (weights == null) {
      return this;
    }
    int[] kept = IntStream.range(0, count).filter(point -> weight(point) > 0).toArray();
    return kept.length == count ? this : select(kept);
  }

  /**
   * Draws about {@code size} points without replacement, in their order. Weighted points are drawn
   * by priority sampling, which keeps every heavy point and leaves weighted sums unbiased.
   */
  public Points sample(int size, RandomGenerator random) {
    if (size >= count) {
      return this;
    }
    Draw draw = draw(size, random);
    return select(draw.points()).weighted(weights == null ? null : draw.weights());
  }

  /** Some of the points, in their order, and the weight that each stands for. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
  public record Draw(int[] points, double[] weights) {}

  /** Makes the choice of {@link #sample}. */
  public Draw draw(int size, RandomGenerator random) {
    if (size >= count) {
      return new Draw(
          IntStream.range(0, count).toArray(),
          IntStream.range(0, count).mapToDouble(this::weight).toArray());
    }
    if (weights == null) {
      BitSet chosen = new BitSet(count);
      for (int last = count - size; last < count; last++) {
        int point = random.nextInt(last + 1);
        chosen.set(chosen.get(point) ? last : point);
      }
      int[] points = new int[size];
      for (int i = 0, point = -1; i < size; i++) {
        point = chosen.nextSetBit(point + 1);
        points[i] = point;
      }
      double[] each = new double[size];
      Arrays.fill(each, (double) count / size);
      return new Draw(points, each);
    }
    double[] priority = new double[count];
    Arrays.setAll(priority, point -> weight(point) / (1 - random.nextDouble()));
    double threshold = OrderStatistics.kthSmallest(priority.clone(), count - size - 1);
    int[] chosen = IntStream.range(0, count).filter(point -> priority[point] > threshold).toArray();
    return new Draw(
        chosen, Arrays.stream(chosen).mapToDouble(p -> Math.max(weight(p), threshold)).toArray());
  }

  /** Returns at most {@code most} points at equal steps, starting with the first. */
  public Points evenlySpaced(int most) {
    int size = Math.min(count, most);
    return select(IntStream.range(0, size).map(i -> (int) ((long) i * count / size)).toArray());
  }

  /**
   * Picks one of {@code rows} rows at random from each of at most {@code most} equal stretches.
   * Equal steps could meet a period in the rows.
   */
  public static int[] stratified(int rows, int most, RandomGenerator random) {
    int size = Math.min(rows, most);
    return IntStream.range(0, size)
        .map(i -> (int) random.nextLong((long) i * rows / size, (i + 1L) * rows / size))
        .toArray();
  }

  /** Counts distinct points, and stops at {@code enough}. */
  public int countDistinct(int enough, Workers workers) {
    return Math.min(enough, scanDistinct(enough, workers).size());
  }

  /** Returns the first points that differ from all before them, at most {@code enough}. */
  public int[] firstDistinct(int enough, Workers workers) {
    return scanDistinct(enough, workers).values().stream()
        .mapToInt(Integer::intValue)
        .sorted()
        .limit(enough)
        .toArray();
  }

  /** Returns hashes of the distinct points, and stops soon after {@code enough}. */
  public Set<Long> fingerprints(int enough, Workers workers) {
    return new HashSet<>(scanDistinct(enough, workers).keySet());
  }

  private Map<Long, Integer> scanDistinct(int enough, Workers workers) {
    Map<Long, Integer> seen = new HashMap<>();
    float[] block = newBlock();
    for (int b = 0; b < blocks() && seen.size() < enough; b++) {
      workers.checkpoint();
      int length = loadBlock(b, block);
      for (int r = 0; r < length; r++) {
        seen.putIfAbsent(fingerprint(block, r * columns, columns), b * blockRows() + r);
      }
    }
    return seen;
  }

  /** Returns a 64-bit hash under which equal points, 0 and −0 included, are equal. */
  public static long fingerprint(float[] values, int offset, int length) {
    long hash = 0;
    for (int j = 0; j < length; j++) {
      hash = (hash + Float.floatToRawIntBits(values[offset + j] + 0f)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }
}
