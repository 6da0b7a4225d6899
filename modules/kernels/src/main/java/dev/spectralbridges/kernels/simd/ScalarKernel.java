package dev.spectralbridges.kernels.simd;

import static dev.spectralbridges.kernels.simd.Platform.addSquare;
import static dev.spectralbridges.kernels.simd.Platform.multiplyAdd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kernel in plain Java: the fallback, and the reference that the vector kernel is held to. */
final class ScalarKernel implements Kernel {
  private static final int WIDTH = 4;

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public int panelWidth() {
    return WIDTH;
  }

  /** Reads the panels of any kernel. */
  @Override
  public void dots(float[] rows, int first, int count, Panels panels, float[] out) {
    for (int l = 0; l < panels.count; l += WIDTH) {
      for (int r = 0; r < count; r += 3) {
        int row = (first + r) * panels.columns;
        // With a constant stride, C2 takes the bounds checks out of the loop.
        if (panels.width == WIDTH) {
          tile(rows, row, panels, WIDTH, l, out, r * panels.padded + l);
        } else {
          tile(rows, row, panels, panels.width, l, out, r * panels.padded + l);
        }
      }
    }
    for (int r = 0, end = Panels.roundUp(panels.count, WIDTH); r < count; r++) {
      Arrays.fill(out, r * panels.padded + end, (r + 1) * panels.padded, 0);
    }
  }

  /** Three rows by four points: twelve sums hide the latency of two FMA units. */
  private static void tile(
      float[] rows, int row, Panels panels, int width, int l, float[] out, int at) {
    float[] values = panels.values;
    int d = panels.columns;
    int panel = panels.start(l);
    float a0 = 0, a1 = 0, a2 = 0, a3 = 0;
    float b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    float c0 = 0, c1 = 0, c2 = 0, c3 = 0;
    for (int j = 0; j < d; j++) {
      float x = rows[row + j], y = rows[row + d + j], z = rows[row + 2 * d + j];
      float value = values[panel + j * width];
      a0 = multiplyAdd(x, value, a0);
      b0 = multiplyAdd(y, value, b0);
      c0 = multiplyAdd(z, value, c0);
      value = values[panel + j * width + 1];
      a1 = multiplyAdd(x, value, a1);
      b1 = multiplyAdd(y, value, b1);
      c1 = multiplyAdd(z, value, c1);
      value = values[panel + j * width + 2];
      a2 = multiplyAdd(x, value, a2);
      b2 = multiplyAdd(y, value, b2);
      c2 = multiplyAdd(z, value, c2);
      value = values[panel + j * width + 3];
      a3 = multiplyAdd(x, value, a3);
      b3 = multiplyAdd(y, value, b3);
      c3 = multiplyAdd(z, value, c3);
    }
    store(out, at, a0, a1, a2, a3);
    store(out, at + panels.padded, b0, b1, b2, b3);
    store(out, at + 2 * panels.padded, c0, c1, c2, c3);
  }

  private static void store(float[] out, int at, float s0, float s1, float s2, float s3) {
    out[at] = s0;
    out[at + 1] = s1;
    out[at + 2] = s2;
    out[at + 3] = s3;
  }

  @Override
  public void dotsOfOne(float[] row, Panels panels, float[] out) {
    float[] values = panels.values;
    int width = panels.width;
    for (int l = 0; l < panels.padded; l += WIDTH) {
      int panel = panels.start(l);
      float s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int j = 0; j < panels.columns; j++) {
        s0 = multiplyAdd(row[j], values[panel + j * width], s0);
        s1 = multiplyAdd(row[j], values[panel + j * width + 1], s1);
        s2 = multiplyAdd(row[j], values[panel + j * width + 2], s2);
        s3 = multiplyAdd(row[j], values[panel + j * width + 3], s3);
      }
      store(out, l, s0, s1, s2, s3);
    }
  }

  @Override
  public long smallestTwo(
      float[] values, int offset, float factor, float[] bias, float constant, Panels centres) {
    long pair = NO_KEYS;
    for (int l = 0; l < centres.count; l++) {
      pair = offer(pair, values[offset + l] * factor + (bias[l] + constant), l, centres.indexMask);
    }
    return pair;
  }

  @Override
  public void nearestNarrow(
      float[] columns, int stride, int count, Panels centres, int[] best, int[] second) {
    Arrays.fill(best, Integer.MAX_VALUE);
    Arrays.fill(second, Integer.MAX_VALUE);
    for (int l = 0; l < centres.count; l++) {
      if (centres.columns <= 2) {
        offerInPlane(columns, stride, count, centres, l, best, second);
      } else {
        offerInSpace(columns, stride, count, centres, l, best, second);
      }
    }
  }

  /** One centre against all rows, without a branch: a loop that C2 vectorises by itself. */
  private static void offerInPlane(
      float[] x, int stride, int count, Panels centres, int l, int[] best, int[] second) {
    float c0 = centres.narrow[NARROW * l];
    float c1 = centres.narrow[NARROW * l + 1];
    int keep = Integer.MAX_VALUE & ~centres.indexMask;
    for (int r = 0; r < count; r++) {
      float e0 = x[r] - c0;
      float e1 = x[stride + r] - c1;
      int key = (Float.floatToRawIntBits(e0 * e0 + e1 * e1) & keep) | l;
      second[r] = Math.min(second[r], Math.max(best[r], key));
      best[r] = Math.min(best[r], key);
    }
  }

  private static void offerInSpace(
      float[] x, int stride, int count, Panels centres, int l, int[] best, int[] second) {
    float c0 = centres.narrow[NARROW * l];
    float c1 = centres.narrow[NARROW * l + 1];
    float c2 = centres.narrow[NARROW * l + 2];
    float c3 = centres.narrow[NARROW * l + 3];
    int keep = Integer.MAX_VALUE & ~centres.indexMask;
    for (int r = 0; r < count; r++) {
      float e0 = x[r] - c0;
      float e1 = x[stride + r] - c1;
      float e2 = x[2 * stride + r] - c2;
      float e3 = x[3 * stride + r] - c3;
      int key = (Float.floatToRawIntBits(e0 * e0 + e1 * e1 + e2 * e2 + e3 * e3) & keep) | l;
      second[r] = Math.min(second[r], Math.max(best[r], key));
      best[r] = Math.min(best[r], key);
    }
  }

  private static long offer(long pair, float distance, int index, int indexMask) {
    int key = (Float.floatToRawIntBits(distance) & Integer.MAX_VALUE & ~indexMask) | index;
    if (key >= (int) pair) {
      return pair;
    }
    int best = (int) (pair >> 32);
    return Kernel.pair(Math.min(best, key), Math.max(best, key));
  }

  @Override
  public boolean scansNarrowCheaply() {
    return false;
  }

  @Override
  public @Nullable LaneSearch laneSearch(Panels centres, int blockRows) {
    return null;
  }

  @Override
  public float distance(float[] a, int aOffset, float[] b, int bOffset, int length) {
    float sum = 0;
    for (int j = 0; j < length; j++) {
      float e = a[aOffset + j] - b[bOffset + j];
      sum += e * e;
    }
    return sum;
  }

  @Override
  public int within(float[] dots, int offset, float[] norms, int padded, float limit, int[] found) {
    int count = 0;
    for (int l = 0; l < padded; l++) {
      if (norms[l] - 2 * dots[offset + l] <= limit) {
        found[count++] = l;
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
    int row = first * d;
    float[] t0 = trial[first], t1 = trial[first + 1], t2 = trial[first + 2], t3 = trial[first + 3];
    int end = Math.min(to, points.count);
    for (int i = from; i < end; i++) {
      float s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int j = 0; j < d; j++) {
        float x = points.rows[i * d + j];
        float e0 = x - candidates[row + j];
        float e1 = x - candidates[row + d + j];
        float e2 = x - candidates[row + 2 * d + j];
        float e3 = x - candidates[row + 3 * d + j];
        s0 = multiplyAdd(e0, e0, s0);
        s1 = multiplyAdd(e1, e1, s1);
        s2 = multiplyAdd(e2, e2, s2);
        s3 = multiplyAdd(e3, e3, s3);
      }
      float now = current[i];
      t0[i] = s0 < now ? s0 : now;
      t1[i] = s1 < now ? s1 : now;
      t2[i] = s2 < now ? s2 : now;
      t3[i] = s3 < now ? s3 : now;
    }
  }

  @Override
  public float weightedSum(float[] values, float[] weights, int from, int to, float[] lanes) {
    for (int lane = 0; lane < 16; lane += 4) {
      float s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int i = from + lane; i < to; i += 16) {
        s0 = multiplyAdd(values[i], weights[i], s0);
        s1 = multiplyAdd(values[i + 1], weights[i + 1], s1);
        s2 = multiplyAdd(values[i + 2], weights[i + 2], s2);
        s3 = multiplyAdd(values[i + 3], weights[i + 3], s3);
      }
      store(lanes, lane, s0, s1, s2, s3);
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
    Arrays.fill(sums, 0, padded, 0);
    for (int r = 0; r < count; r++) {
      float base = dots[r * padded + own];
      for (int l = 0; l < padded; l++) {
        float signed = (dots[r * padded + l] - base) * inverseLengths[l];
        float alpha = 0.5f * (signed + Math.abs(signed));
        sums[l] = multiplyAdd(square ? alpha * weights[r] : weights[r], alpha, sums[l]);
      }
    }
  }

  @Override
  public void shiftAndScale(float[] values, int offset, int length, float[] shift, float[] scale) {
    for (int j = 0; j < length; j++) {
      values[offset + j] = (values[offset + j] - shift[j]) * scale[j];
    }
  }

  @Override
  public void distances(float[] rows, int offset, Panels points, float[] out, int at) {
    float[] values = points.values;
    int width = points.width;
    for (int l = 0; l < points.count; l += WIDTH) {
      int panel = points.start(l);
      float s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int j = 0; j < points.columns; j++) {
        float x = rows[offset + j];
        s0 = addSquare(x - values[panel + j * width], s0);
        s1 = addSquare(x - values[panel + j * width + 1], s1);
        s2 = addSquare(x - values[panel + j * width + 2], s2);
        s3 = addSquare(x - values[panel + j * width + 3], s3);
      }
      store(out, at + l, s0, s1, s2, s3);
    }
  }

  /** Four points at a time, so that four sums are under way; a short last group repeats a point. */
  @Override
  public void distanceSums(Panels strip, float[] rows, int from, int to, float[] out) {
    int d = strip.columns;
    int last = strip.count - 1;
    float[] points = strip.rows;
    for (int p = 0; p <= last; p += 4) {
      int p1 = Math.min(p + 1, last), p2 = Math.min(p + 2, last), p3 = Math.min(p + 3, last);
      float t0 = 0, t1 = 0, t2 = 0, t3 = 0;
      for (int r = from; r < to; r++) {
        float s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        for (int j = 0; j < d; j++) {
          float x = rows[r * d + j];
          s0 = addSquare(points[p * d + j] - x, s0);
          s1 = addSquare(points[p1 * d + j] - x, s1);
          s2 = addSquare(points[p2 * d + j] - x, s2);
          s3 = addSquare(points[p3 * d + j] - x, s3);
        }
        t0 += (float) Math.sqrt(s0);
        t1 += (float) Math.sqrt(s1);
        t2 += (float) Math.sqrt(s2);
        t3 += (float) Math.sqrt(s3);
      }
      out[p] = t0;
      out[p1] = t1;
      out[p2] = t2;
      out[p3] = t3;
    }
  }
}
