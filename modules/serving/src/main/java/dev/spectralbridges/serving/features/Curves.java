package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Takes each column of a table through its {@link Curve}, and fills gaps from the most similar of
 * some training rows. A gap is NaN, or a category none of whose dummies is set. Filling in an
 * average would put rows between the clusters, where they pass for one of their own.
 */
public final class Curves implements FirstStep {
  static final int TAG = 7;

  /** A stored value stands for {@code base + factor * stored}. */
  public final double[] base;

  public final double[] factor;
  private final Curve[] curves;
  private final int outputs;

  /** The outputs of each category. */
  public final int[][] blocks;

  /** Mapped rows without gaps, row-major. Without any, gaps stay NaN. */
  public final float[] donors;

  public Curves(double[] base, double[] factor, List<Curve> curves, float[] donors) {
    this.base = base;
    this.factor = factor;
    this.curves = curves.toArray(new Curve[0]);
    this.donors = donors;
    outputs = outputs(curves);
    blocks =
        curves.stream()
            .filter(curve -> curve.block() >= 0 && curve.output() >= 0)
            .collect(Collectors.groupingBy(Curve::block))
            .values()
            .stream()
            .map(block -> block.stream().mapToInt(Curve::output).distinct().toArray())
            .toArray(int[][]::new);
  }

  private static int outputs(List<Curve> curves) {
    return 1 + Math.max(0, curves.stream().mapToInt(Curve::output).max().orElse(0));
  }

  public List<Curve> curves() {
    return List.of(curves);
  }

  @Override
  public int outputs() {
    return outputs;
  }

  @Override
  public float[] apply(float[] rows, int count, float[] spare) {
    Arrays.fill(spare, 0, count * outputs, 0);
    for (int r = 0; r < count; r++) {
      int at = r * outputs;
      boolean gaps = false;
      for (int j = 0; j < curves.length; j++) {
        if (curves[j].output() >= 0) {
          float value = (float) curves[j].apply(base[j] + factor[j] * rows[r * curves.length + j]);
          spare[at + curves[j].output()] += value;
          gaps |= Float.isNaN(value);
        }
      }
      for (int[] block : blocks) {
        gaps |= markIfUnset(spare, at, block);
      }
      if (gaps && donors.length > 0) {
        fill(spare, at);
      }
    }
    return spare;
  }

  private static boolean markIfUnset(float[] row, int at, int[] block) {
    for (int output : block) {
      if (row[at + output] != 0) {
        return false;
      }
    }
    for (int output : block) {
      row[at + output] = Float.NaN;
    }
    return true;
  }

  private void fill(float[] row, int at) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int donor = 0; donor < donors.length; donor += outputs) {
      double distance = 0;
      for (int j = 0; j < outputs && distance < least; j++) {
        double offset = row[at + j] - donors[donor + j];
        distance += Double.isNaN(offset) ? 0 : offset * offset;
      }
      best = distance < least ? donor : best;
      least = Math.min(least, distance);
    }
    for (int j = 0; j < outputs; j++) {
      row[at + j] = Float.isNaN(row[at + j]) ? donors[best + j] : row[at + j];
    }
  }

  /** Values that were pooled share what their pool has. */
  @Override
  public double[] restore(double[] mapped) {
    int[] sources = new int[outputs + 1];
    Arrays.stream(curves).forEach(curve -> sources[curve.output() + 1]++);
    return Arrays.stream(curves)
        .mapToDouble(
            curve ->
                curve.output() < 0
                    ? curve.centre()
                    : curve.undo(mapped[curve.output()] / sources[curve.output() + 1]))
        .toArray();
  }

  @Override
  public void write(ModelOutput out) {
    out.requireVersion(4);
    out.writeInt(TAG);
    out.writeDoubles(base);
    out.writeDoubles(factor);
    Arrays.stream(curves).forEach(curve -> curve.write(out));
    out.writeInt(donors.length / outputs);
    out.writeFloats(donors);
  }

  static Curves read(ModelInput in, int inputs) throws IOException {
    double[] base = in.readDoubles("the bases", inputs);
    double[] factor = in.readDoubles("the factors", inputs);
    List<Curve> curves = new ArrayList<>();
    while (curves.size() < inputs) {
      curves.add(Curve.read(in, inputs));
    }
    long donors = in.readCount("the number of donors");
    return new Curves(base, factor, curves, in.readFloats("the donors", donors * outputs(curves)));
  }
}
