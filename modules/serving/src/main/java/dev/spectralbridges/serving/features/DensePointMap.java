package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The way from a caller's row to the space in which centres live. Immutable.
 *
 * <p>A row is first narrowed exactly as the training matrix narrowed its own, and then takes the
 * same steps. That is what makes a training row land on the very floats that the fit saw.
 */
public final class DensePointMap implements PointMap {
  private static final int MOST_STEPS = 16;

  private final Inputs inputs;
  public final double[] origin;
  private final double[] unit;
  public final double[] inverseUnit;
  private final Step[] steps;
  private final Step[] laterSteps;

  public DensePointMap(Inputs inputs, double[] origin, double[] unit, List<Step> steps) {
    this.inputs = inputs;
    this.origin = origin;
    this.unit = unit;
    this.steps = steps.toArray(new Step[0]);
    laterSteps = Arrays.copyOfRange(this.steps, Math.min(1, this.steps.length), this.steps.length);
    inverseUnit = new double[unit.length];
    for (int j = 0; j < unit.length; j++) {
      inverseUnit[j] = 1 / unit[j];
    }
  }

  @Override
  public Inputs inputs() {
    return inputs;
  }

  public List<Step> steps() {
    return List.of(steps);
  }

  /** Tells whether the map itself fills gaps, so that rows may hold NaN. */
  public boolean fillsGaps() {
    return steps[0] instanceof Curves;
  }

  /** Returns the last step if it shortens wide rows. */
  public @Nullable Sketch sketch() {
    return steps.length > 1 && steps[steps.length - 1] instanceof Sketch last ? last : null;
  }

  /** Returns this map with another way to shorten wide rows, or with none. */
  public DensePointMap withSketch(@Nullable Sketch other) {
    List<Step> all = new ArrayList<>(steps().subList(0, steps.length - (sketch() == null ? 0 : 1)));
    if (other != null) {
      all.add(other);
    }
    return new DensePointMap(inputs, origin, unit, all);
  }

  /** Returns the number of values in a row before any shortening. */
  public int fullWidth() {
    return steps[steps.length - (sketch() == null ? 1 : 2)].outputs();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A sketch writes to the other buffer.
  public float[] full(float[] mapped, float[] buffer, float[] spare) {
    return sketch() == null ? mapped : mapped == buffer ? spare : buffer;
  }

  @Override
  public int outputs() {
    return steps[steps.length - 1].outputs();
  }

  @Override
  public int room() {
    int room = origin.length;
    for (Step step : steps) {
      room = Math.max(room, step.room());
    }
    return room;
  }

  @Override
  public float[] map(double[] point, float[] buffer, float[] spare) {
    inputs.requireCount(Objects.requireNonNull(point, "point").length, "point");
    for (int j = 0; j < point.length; j++) {
      inputs.requireFinite(point[j], j);
    }
    // Without the check, this loop is vectorised.
    for (int j = 0; j < point.length; j++) {
      buffer[j] = narrow(point[j], j);
    }
    return Step.applyAll(steps, buffer, 1, spare);
  }

  @Override
  public float[] map(float[] point, float[] buffer, float[] spare) {
    inputs.requireCount(Objects.requireNonNull(point, "point").length, "point");
    for (int j = 0; j < point.length; j++) {
      inputs.requireFinite(point[j], j);
    }
    // Without the check, this loop is vectorised.
    for (int j = 0; j < point.length; j++) {
      buffer[j] = narrow(point[j], j);
    }
    return Step.applyAll(steps, buffer, 1, spare);
  }

  /**
   * Maps one point whose gaps are NaN. Unless the map fills them, they take the training medians.
   */
  @Override
  public float[] mapWithGaps(double[] point, float[] buffer, float[] spare) {
    inputs.requireCount(Objects.requireNonNull(point, "point").length, "point");
    for (int j = 0; j < point.length; j++) {
      boolean gap = Double.isNaN(point[j]) && inputs.medians().length > 0;
      buffer[j] =
          !gap
              ? narrow(inputs.requireFinite(point[j], j), j)
              : fillsGaps() ? Float.NaN : narrow(inputs.medians()[j], j);
    }
    return Step.applyAll(steps, buffer, 1, spare);
  }

  /**
   * Maps one point that is given by its entries, which must be finite and have rising columns. If
   * the map starts by projecting sparse rows, the point is never made dense.
   */
  public float[] map(int[] columns, double[] values, float[] buffer, float[] spare) {
    if (steps[0] instanceof SparseProjection first) { // Its training rows had origin 0 and unit 1.
      for (int i = 0; i < columns.length; i++) {
        spare[i] = (float) values[i];
      }
      first.apply(columns, spare, columns.length, buffer, 0);
      return Step.applyAll(laterSteps, buffer, 1, spare);
    }
    for (int j = 0, i = 0; j < origin.length; j++) {
      buffer[j] = narrow(i < columns.length && columns[i] == j ? values[i++] : 0, j);
    }
    return Step.applyAll(steps, buffer, 1, spare);
  }

  /** Tells whether {@link #narrow} measures a column from this origin and in this unit. */
  public boolean narrowsBy(int column, double otherOrigin, double otherUnit) {
    return otherOrigin == origin[column] && otherUnit == unit[column];
  }

  public float narrow(double value, int column) {
    return (float) ((value - origin[column]) * inverseUnit[column]);
  }

  @Override
  public void write(ModelOutput out) {
    inputs.write(out);
    out.writeDoubles(origin);
    out.writeDoubles(unit);
    out.writeInt(steps.length);
    for (Step step : steps) {
      step.write(out);
    }
  }

  public static DensePointMap read(ModelInput in) throws IOException {
    Inputs inputs = Inputs.read(in);
    double[] origin = in.readDoubles("the origins", inputs.count());
    double[] unit = in.readDoubles("the units", inputs.count());
    List<Step> steps = new ArrayList<>();
    int width = inputs.count();
    for (int left = in.readInt("the number of steps", 1, MOST_STEPS); left > 0; left--) {
      Step step = Step.read(in, width);
      steps.add(step);
      width = step.outputs();
    }
    return new DensePointMap(inputs, origin, unit, steps);
  }
}
