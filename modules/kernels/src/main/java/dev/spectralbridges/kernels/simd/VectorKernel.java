package dev.spectralbridges.kernels.simd;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.MIN;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The kernel on the Vector API. Tiles are measured in vectors, so they follow the vector width.
 *
 * <p>No vector is passed to or returned from a method of ours. C2 boxes such a vector whenever it
 * does not inline the call, and that is why some lines here repeat.
 */
final class VectorKernel implements Kernel {
  static final VectorSpecies<Float> F =
      Platform.FORCED_BITS == 0
          ? FloatVector.SPECIES_PREFERRED
          : VectorSpecies.of(float.class, VectorShape.forBitSize(Platform.FORCED_BITS));
  static final VectorSpecies<Integer> I = F.withLanes(int.class);
  static final int LANES = F.length();
  static final int WIDTH = 2 * LANES;
  private static final int[] LANE_INDEX = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

  static int bits() {
    return F.vectorBitSize();
  }

  static int hardwareBits() {
    return FloatVector.SPECIES_PREFERRED.vectorBitSize();
  }

  @Override
  public String name() {
    return "vector-" + bits();
  }

  @Override
  public int panelWidth() {
    return WIDTH;
  }

  @Override
  public void dots(float[] rows, int first, int count, Panels panels, float[] out) {
    int d = panels.columns;
    int stride = panels.padded;
    for (int l = 0; l < stride; l += WIDTH) {
      for (int r = 0; r < count; r += TILE_ROWS) {
        tile(rows, (first + r) * d, d, panels.values, l * d, out, r * stride + l, stride);
      }
    }
  }

  /** Twelve independent sums hide the latency of two FMA units, at 8 loads for 12 FMAs. */
  private static void tile(
      float[] rows, int row, int d, float[] panels, int panel, float[] out, int at, int stride) {
    FloatVector a0 = FloatVector.zero(F);
    FloatVector a1 = a0, a2 = a0, a3 = a0, a4 = a0, a5 = a0;
    FloatVector b0 = a0, b1 = a0, b2 = a0, b3 = a0, b4 = a0, b5 = a0;
    for (int j = 0; j < d; j++) {
      FloatVector a = fromArray(F, panels, panel + j * WIDTH);
      FloatVector b = fromArray(F, panels, panel + j * WIDTH + LANES);
      FloatVector x = broadcast(F, rows[row + j]);
      a0 = x.fma(a, a0);
      b0 = x.fma(b, b0);
      x = broadcast(F, rows[row + d + j]);
      a1 = x.fma(a, a1);
      b1 = x.fma(b, b1);
      x = broadcast(F, rows[row + 2 * d + j]);
      a2 = x.fma(a, a2);
      b2 = x.fma(b, b2);
      x = broadcast(F, rows[row + 3 * d + j]);
      a3 = x.fma(a, a3);
      b3 = x.fma(b, b3);
      x = broadcast(F, rows[row + 4 * d + j]);
      a4 = x.fma(a, a4);
      b4 = x.fma(b, b4);
      x = broadcast(F, rows[row + 5 * d + j]);
      a5 = x.fma(a, a5);
      b5 = x.fma(b, b5);
    }
    a0.intoArray(out, at);
    b0.intoArray(out, at + LANES);
    a1.intoArray(out, at + stride);
    b1.intoArray(out, at + stride + LANES);
    a2.intoArray(out, at + 2 * stride);
    b2.intoArray(out, at + 2 * stride + LANES);
    a3.intoArray(out, at + 3 * stride);
    b3.intoArray(out, at + 3 * stride + LANES);
    a4.intoArray(out, at + 4 * stride);
    b4.intoArray(out, at + 4 * stride + LANES);
    a5.intoArray(out, at + 5 * stride);
    b5.intoArray(out, at + 5 * stride + LANES);
  }

  @Override
  public void dotsOfOne(float[] row, Panels panels, float[] out) {
    int d = panels.columns;
    float[] values = panels.values;
    int l = 0;
    // Two panels at a time give the processor four sums to work on.
    for (; l + WIDTH < panels.padded; l += 2 * WIDTH) {
      FloatVector a = FloatVector.zero(F);
      FloatVector b = a, c = a, e = a;
      for (int j = 0, next = (l + WIDTH) * d; j < d; j++) {
        FloatVector x = broadcast(F, row[j]);
        a = x.fma(fromArray(F, values, l * d + j * WIDTH), a);
        b = x.fma(fromArray(F, values, l * d + j * WIDTH + LANES), b);
        c = x.fma(fromArray(F, values, next + j * WIDTH), c);
        e = x.fma(fromArray(F, values, next + j * WIDTH + LANES), e);
      }
      a.intoArray(out, l);
      b.intoArray(out, l + LANES);
      c.intoArray(out, l + WIDTH);
      e.intoArray(out, l + WIDTH + LANES);
    }
    if (l < panels.padded) {
      FloatVector a = FloatVector.zero(F);
      FloatVector b = a;
      for (int j = 0; j < d; j++) {
        FloatVector x = broadcast(F, row[j]);
        a = x.fma(fromArray(F, values, l * d + j * WIDTH), a);
        b = x.fma(fromArray(F, values, l * d + j * WIDTH + LANES), b);
      }
      a.intoArray(out, l);
      b.intoArray(out, l + LANES);
    }
  }

  @Override
  public long smallestTwo(
      float[] values, int offset, float factor, float[] bias, float constant, Panels centres) {
    FloatVector shift = broadcast(F, constant);
    FloatVector times = broadcast(F, factor);
    IntVector keep = IntVector.broadcast(I, Integer.MAX_VALUE & ~centres.indexMask);
    IntVector index = IntVector.fromArray(I, LANE_INDEX, 0);
    IntVector best = IntVector.broadcast(I, Integer.MAX_VALUE);
    IntVector second = best;
    for (int l = 0; l < centres.padded; l += LANES) {
      FloatVector distance =
          fromArray(F, values, offset + l).fma(times, fromArray(F, bias, l).add(shift));
      IntVector key = distance.reinterpretAsInts().and(keep).or(index);
      second = second.min(best.max(key));
      best = best.min(key);
      index = index.add(LANES);
    }
    int smallest = best.reduceLanes(MIN);
    return Kernel.pair(smallest, best.blend(second, best.eq(smallest)).reduceLanes(MIN));
  }

  /** Two panels at a time, since one row offers only as many independent sums as it has vectors. */
  @Override
  public void distances(float[] rows, int offset, Panels points, float[] out, int at) {
    int d = points.columns;
    float[] values = points.values;
    for (int l = 0; l < points.padded; l += 2 * WIDTH) {
      FloatVector s0 = FloatVector.zero(F);
      FloatVector s1 = s0, s2 = s0, s3 = s0;
      int left = l * d;
      int right = Math.min(l + WIDTH, points.padded - WIDTH) * d;
      for (int j = 0; j < d; j++) {
        FloatVector x = broadcast(F, rows[offset + j]);
        FloatVector e0 = x.sub(fromArray(F, values, left + j * WIDTH));
        FloatVector e1 = x.sub(fromArray(F, values, left + j * WIDTH + LANES));
        FloatVector e2 = x.sub(fromArray(F, values, right + j * WIDTH));
        FloatVector e3 = x.sub(fromArray(F, values, right + j * WIDTH + LANES));
        s0 = e0.fma(e0, s0);
        s1 = e1.fma(e1, s1);
        s2 = e2.fma(e2, s2);
        s3 = e3.fma(e3, s3);
      }
      s0.intoArray(out, at + l);
      s1.intoArray(out, at + l + LANES);
      s2.intoArray(out, at + l + 2 * LANES);
      s3.intoArray(out, at + l + 3 * LANES);
    }
  }

  /** With so few columns the search costs more than the distance, so rows go in the lanes. */
  @Override
  public void nearestNarrow(
      float[] columns, int stride, int count, Panels centres, int[] best, int[] second) {
    for (int r = 0; r < count; r += LANES) {
      nearestInLanes(columns, stride, r, centres, best, second);
    }
  }

  private static void nearestInLanes(
      float[] columns, int stride, int r, Panels centres, int[] bestKeys, int[] secondKeys) {
    float[] c = centres.narrow;
    boolean beyondPlane = centres.columns > 2;
    FloatVector x0 = fromArray(F, columns, r);
    FloatVector x1 = fromArray(F, columns, stride + r);
    FloatVector x2 = fromArray(F, columns, 2 * stride + r);
    FloatVector x3 = fromArray(F, columns, 3 * stride + r);
    IntVector keep = IntVector.broadcast(I, Integer.MAX_VALUE & ~centres.indexMask);
    IntVector index = IntVector.zero(I);
    IntVector best = IntVector.broadcast(I, Integer.MAX_VALUE);
    IntVector second = best;
    for (int l = 0; l < centres.count; l++) {
      FloatVector e0 = x0.sub(broadcast(F, c[NARROW * l]));
      FloatVector e1 = x1.sub(broadcast(F, c[NARROW * l + 1]));
      FloatVector distance = e1.fma(e1, e0.mul(e0));
      if (beyondPlane) {
        FloatVector e2 = x2.sub(broadcast(F, c[NARROW * l + 2]));
        FloatVector e3 = x3.sub(broadcast(F, c[NARROW * l + 3]));
        distance = e3.fma(e3, e2.fma(e2, distance));
      }
      IntVector key = distance.reinterpretAsInts().and(keep).or(index);
      second = second.min(best.max(key));
      best = best.min(key);
      index = index.add(1);
    }
    best.intoArray(bestKeys, r);
    second.intoArray(secondKeys, r);
  }

  @Override
  public boolean scansNarrowCheaply() {
    return true;
  }

  /** Its tile needs 32 registers, and 256 bits mean AVX2, which has 16. */
  @Override
  public @Nullable LaneSearch laneSearch(Panels centres, int blockRows) {
    return centres.columns <= 64 && LANES != 8 ? new LaneSearch(centres, blockRows) : null;
  }

  @Override
  public float distance(float[] a, int aOffset, float[] b, int bOffset, int length) {
    int j = 0;
    float sum = 0;
    if (length >= WIDTH) {
      FloatVector s0 = FloatVector.zero(F);
      FloatVector s1 = s0;
      for (; j <= length - WIDTH; j += WIDTH) {
        FloatVector e0 = fromArray(F, a, aOffset + j).sub(fromArray(F, b, bOffset + j));
        FloatVector e1 =
            fromArray(F, a, aOffset + j + LANES).sub(fromArray(F, b, bOffset + j + LANES));
        s0 = e0.fma(e0, s0);
        s1 = e1.fma(e1, s1);
      }
      if (j <= length - LANES) {
        FloatVector e = fromArray(F, a, aOffset + j).sub(fromArray(F, b, bOffset + j));
        s0 = e.fma(e, s0);
        j += LANES;
      }
      sum = s0.add(s1).reduceLanes(ADD);
    }
    for (; j < length; j++) {
      float e = a[aOffset + j] - b[bOffset + j];
      sum += e * e;
    }
    return sum;
  }

  @Override
  public int within(float[] dots, int offset, float[] norms, int padded, float limit, int[] found) {
    FloatVector minusTwo = broadcast(F, -2f);
    FloatVector bound = broadcast(F, limit);
    int count = 0;
    // One word of hits for 64 points spares most of the branches that chance decides.
    for (int first = 0; first < padded; first += Long.SIZE) {
      long hits = 0;
      for (int l = first, end = Math.min(padded, first + Long.SIZE); l < end; l += LANES) {
        FloatVector score = fromArray(F, dots, offset + l).fma(minusTwo, fromArray(F, norms, l));
        hits |= score.compare(LE, bound).toLong() << l;
      }
      for (; hits != 0; hits &= hits - 1) {
        found[count++] = first + Long.numberOfTrailingZeros(hits);
      }
    }
    return count;
  }

  @Override
  public void tryCandidates(
      float[] candidates,
      int first,
      Panels points,
      int from,
      int to,
      float[] current,
      float[][] trial) {
    int d = points.columns;
    float[] values = points.values;
    int row = first * d;
    float[] t0 = trial[first], t1 = trial[first + 1], t2 = trial[first + 2], t3 = trial[first + 3];
    for (int i = from; i < to; i += WIDTH) {
      FloatVector a0 = FloatVector.zero(F);
      FloatVector a1 = a0, a2 = a0, a3 = a0, b0 = a0, b1 = a0, b2 = a0, b3 = a0;
      for (int j = 0; j < d; j++) {
        FloatVector a = fromArray(F, values, i * d + j * WIDTH);
        FloatVector b = fromArray(F, values, i * d + j * WIDTH + LANES);
        FloatVector x = broadcast(F, candidates[row + j]);
        FloatVector e = a.sub(x);
        FloatVector f = b.sub(x);
        a0 = e.fma(e, a0);
        b0 = f.fma(f, b0);
        x = broadcast(F, candidates[row + d + j]);
        e = a.sub(x);
        f = b.sub(x);
        a1 = e.fma(e, a1);
        b1 = f.fma(f, b1);
        x = broadcast(F, candidates[row + 2 * d + j]);
        e = a.sub(x);
        f = b.sub(x);
        a2 = e.fma(e, a2);
        b2 = f.fma(f, b2);
        x = broadcast(F, candidates[row + 3 * d + j]);
        e = a.sub(x);
        f = b.sub(x);
        a3 = e.fma(e, a3);
        b3 = f.fma(f, b3);
      }
      IntVector now = fromArray(F, current, i).reinterpretAsInts();
      now.min(a0.reinterpretAsInts()).reinterpretAsFloats().intoArray(t0, i);
      now.min(a1.reinterpretAsInts()).reinterpretAsFloats().intoArray(t1, i);
      now.min(a2.reinterpretAsInts()).reinterpretAsFloats().intoArray(t2, i);
      now.min(a3.reinterpretAsInts()).reinterpretAsFloats().intoArray(t3, i);
      now = fromArray(F, current, i + LANES).reinterpretAsInts();
      now.min(b0.reinterpretAsInts()).reinterpretAsFloats().intoArray(t0, i + LANES);
      now.min(b1.reinterpretAsInts()).reinterpretAsFloats().intoArray(t1, i + LANES);
      now.min(b2.reinterpretAsInts()).reinterpretAsFloats().intoArray(t2, i + LANES);
      now.min(b3.reinterpretAsInts()).reinterpretAsFloats().intoArray(t3, i + LANES);
    }
  }

  @Override
  public float weightedSum(float[] values, float[] weights, int from, int to, float[] lanes) {
    for (int lane = 0; lane < 16; lane += LANES) {
      FloatVector sum = FloatVector.zero(F);
      for (int i = from + lane; i < to; i += 16) {
        sum = fromArray(F, values, i).fma(fromArray(F, weights, i), sum);
      }
      sum.intoArray(lanes, lane);
    }
    return Kernel.total(lanes);
  }

  @Override
  public void bridgeSums(
      boolean square,
      float[] dots,
      int count,
      int padded,
      int own,
      float[] inverseLengths,
      float[] weights,
      float[] sums) {
    // The factor w·α or w, without a branch that would box the vectors.
    float slope = square ? 1 : 0;
    float level = 1 - slope;
    IntVector zero = IntVector.zero(I);
    for (int l = 0; l < padded; l += LANES) {
      FloatVector inverse = fromArray(F, inverseLengths, l);
      FloatVector sum = FloatVector.zero(F);
      for (int r = 0, at = 0; r < count; r++, at += padded) {
        FloatVector signed = fromArray(F, dots, at + l).sub(dots[at + own]).mul(inverse);
        FloatVector alpha = signed.reinterpretAsInts().max(zero).reinterpretAsFloats();
        sum = alpha.fma(weights[r] * slope, weights[r] * level).fma(alpha, sum);
      }
      sum.intoArray(sums, l);
    }
  }

  @Override
  public void shiftAndScale(float[] values, int offset, int length, float[] shift, float[] scale) {
    int j = 0;
    for (; j <= length - LANES; j += LANES) {
      FloatVector shifted = fromArray(F, values, offset + j).sub(fromArray(F, shift, j));
      shifted.mul(fromArray(F, scale, j)).intoArray(values, offset + j);
    }
    for (; j < length; j++) {
      values[offset + j] = (values[offset + j] - shift[j]) * scale[j];
    }
  }

  /** The points lie in the lanes, so that no lanes are added to each other. */
  @Override
  public void distanceSums(Panels strip, float[] rows, int from, int to, float[] out) {
    int d = strip.columns;
    Arrays.fill(out, 0);
    for (int p = 0; p < strip.padded; p += WIDTH) {
      int r = from;
      for (; r + 4 <= to; r += 4) {
        addFourRows(strip.values, p, rows, r * d, d, out);
      }
      for (; r < to; r++) {
        addRow(strip.values, p, rows, r * d, d, out);
      }
    }
  }

  /** Eight sums fit the 16 registers of AVX2. */
  private static void addFourRows(
      float[] panels, int p, float[] rows, int row, int d, float[] out) {
    FloatVector a0 = FloatVector.zero(F);
    FloatVector a1 = a0, a2 = a0, a3 = a0, b0 = a0, b1 = a0, b2 = a0, b3 = a0;
    for (int j = 0; j < d; j++) {
      FloatVector a = fromArray(F, panels, p * d + j * WIDTH);
      FloatVector b = fromArray(F, panels, p * d + j * WIDTH + LANES);
      FloatVector x = broadcast(F, rows[row + j]);
      FloatVector e = a.sub(x);
      FloatVector f = b.sub(x);
      a0 = e.fma(e, a0);
      b0 = f.fma(f, b0);
      x = broadcast(F, rows[row + d + j]);
      e = a.sub(x);
      f = b.sub(x);
      a1 = e.fma(e, a1);
      b1 = f.fma(f, b1);
      x = broadcast(F, rows[row + 2 * d + j]);
      e = a.sub(x);
      f = b.sub(x);
      a2 = e.fma(e, a2);
      b2 = f.fma(f, b2);
      x = broadcast(F, rows[row + 3 * d + j]);
      e = a.sub(x);
      f = b.sub(x);
      a3 = e.fma(e, a3);
      b3 = f.fma(f, b3);
    }
    FloatVector left = fromArray(F, out, p);
    FloatVector right = fromArray(F, out, p + LANES);
    left.add(a0.sqrt()).add(a1.sqrt()).add(a2.sqrt()).add(a3.sqrt()).intoArray(out, p);
    right.add(b0.sqrt()).add(b1.sqrt()).add(b2.sqrt()).add(b3.sqrt()).intoArray(out, p + LANES);
  }

  private static void addRow(float[] panels, int p, float[] rows, int row, int d, float[] out) {
    FloatVector a = FloatVector.zero(F);
    FloatVector b = a;
    for (int j = 0; j < d; j++) {
      FloatVector x = broadcast(F, rows[row + j]);
      FloatVector e = fromArray(F, panels, p * d + j * WIDTH).sub(x);
      FloatVector f = fromArray(F, panels, p * d + j * WIDTH + LANES).sub(x);
      a = e.fma(e, a);
      b = f.fma(f, b);
    }
    fromArray(F, out, p).add(a.sqrt()).intoArray(out, p);
    fromArray(F, out, p + LANES).add(b.sqrt()).intoArray(out, p + LANES);
  }
}
