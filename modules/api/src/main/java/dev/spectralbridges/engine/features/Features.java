package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Affine;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.FirstStep;
import dev.spectralbridges.serving.features.Provenance;
import dev.spectralbridges.serving.features.Similarities;
import dev.spectralbridges.serving.features.Sketch;
import dev.spectralbridges.serving.features.SparseProjection;
import dev.spectralbridges.serving.features.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Fits the preprocessing, and holds the training rows as it leaves them.
 *
 * <p>The last step always centres the rows and brings them to one size, so that squares neither
 * cancel, overflow nor vanish in floats. That and standardising happen as rows are read. The other
 * steps make an off-heap copy, which closing frees.
 */
public final class Features implements AutoCloseable {
  private final Workers workers;
  private final StoredRows rows;
  private final Scaling.Sized last;
  private final double[] origin;
  private final double[] unit;
  private final Matrix matrix;
  private final double @Nullable [] weights;
  private final Map<String, String> kept;
  private final double[] inputOrigin;
  private final double[] inputUnit;
  private @Nullable FeatureMap map;
  private @Nullable Sketch sketch;

  /** The way back to the caller's columns, if they were converted and nothing else. */
  private @Nullable FirstStep converted;

  /** What the conversion has chosen. */
  public final List<String> notices = new ArrayList<>();

  public Features(
      Matrix matrix,
      double @Nullable [] weights,
      Preprocessing options,
      Map<String, String> kept,
      SplittableRandom random,
      Workers workers) {
    this.workers = workers;
    this.kept = kept;
    rows = new StoredRows(matrix, weights, options.standardize(), workers);
    this.matrix = matrix;
    this.weights = weights;
    inputOrigin = rows.origin;
    inputUnit = rows.unit;
    Checks.option(
        options.components() <= matrix.columns(),
        "pca",
        options.components(),
        "at most the number of columns, " + matrix.columns());
    try {
      if (options.conversion() != null) {
        Checks.option(!matrix.isSparse(), "the matrix", "sparse", "dense for prepare and geo");
        FirstStep first = options.conversion().fit(matrix, notices::add);
        Checks.option(
            options.components() <= first.outputs(),
            "pca",
            options.components(),
            "at most the number of prepared columns, " + first.outputs());
        rows.transform(rows.points(), 1, first);
        converted =
            options.normalize() || options.components() > 0 || options.landmarks() > 0
                ? null
                : first;
      }
      if (matrix.isSparse()) {
        SparsePca pca = new SparsePca(matrix, weights, options, workers);
        SparseProjection projection = pca.projection(options.components(), random);
        rows.project(matrix, pca.unit(), projection);
      } else {
        prepareDense(options);
      }
      if (options.landmarks() > 0) {
        kernelize(options, random);
      }
      last = rescale(false);
    } catch (RuntimeException | Error e) {
      rows.close();
      throw e;
    }

    origin = rows.origin;
    unit = rows.unit;
  }

  /**
   * Replaces rows of more than this many columns by their {@link Sketch}, unless some that must
   * stay apart would become equal.
   */
  public void shorten(int width, Points apart, SplittableRandom random) {
    Points wide = points();
    if (wide.columns() <= width) {
      return;
    }
    Sketch fitted = Sketches.fit(wide.withPositiveWeight(), width, random, workers);
    if (Sketches.keepsApart(FastProducts.accelerate(fitted), apart, workers)) {
      rows.transform(wide, 1, fitted);
      map = null;
      sketch = fitted;
    }
  }

  /** Returns what the inertia of cells gains when it is measured before the rows were shortened. */
  public double hiddenInertia(Tessellation cells) {
    if (sketch == null) {
      return 0;
    }
    Points points = points();
    int d = points.columns();
    float[] block = points.newBlock();
    double sum = 0;
    for (int b = 0, point = 0; b < points.blocks(); b++) {
      workers.checkpoint();
      for (int r = 0, count = points.loadBlock(b, block); r < count; r++, point++) {
        double ofCentre = cells.centres().values()[(cells.cellOfPoint()[point] + 1) * d - 1];
        sum += points.weight(point) * ofCentre * (2.0 * block[(r + 1) * d - 1] - ofCentre);
      }
    }
    return sum;
  }

  /** Returns all rows, with their weights, in the space of the centres. */
  public Points points() {
    return sketch == null ? after(last) : rows.points();
  }

  /** Returns some rows, row-major, as the points were before any shortening. */
  public float[] fullRows(int[] chosen) {
    if (sketch == null) {
      return points().select(chosen).toArray();
    }
    FeatureMap unshortened = new FeatureMap(map().plain().withSketch(null));
    int d = unshortened.outputs();
    float[] values = new float[chosen.length * d];
    float[] buffer = unshortened.newBuffer(1);
    float[] spare = unshortened.newBuffer(1);
    RowCursor row = new RowCursor();
    for (int i = 0; i < chosen.length; i++) {
      Arrays.fill(buffer, 0);
      row.load(matrix, chosen[i]).scatter(buffer, 0);
      System.arraycopy(Step.applyAll(unshortened.steps, buffer, 1, spare), 0, values, i * d, d);
    }
    return values;
  }

  /** Returns the way from a caller's row to the points. Call it on the fit's own thread. */
  public FeatureMap map() {
    if (map == null) {
      map =
          new FeatureMap(
              new DensePointMap(
                  Averages.of(matrix, weights, new Provenance(kept, step()), workers),
                  inputOrigin,
                  inputUnit,
                  rows.steps));
    }
    return map;
  }

  /** Returns the length, in the units of the preprocessed rows, of a step of 1 among the points. */
  public double step() {
    return last.step();
  }

  /**
   * Returns row-major centres in the caller's columns, or else as the preprocessing leaves them.
   */
  public double[][] restore(float[] given) {
    FirstStep first = converted;
    return first == null
        ? unscale(given)
        : Arrays.stream(unscale(given)).map(first::restore).toArray(double[][]::new);
  }

  /** Undoes the shortening and the last rescaling on row-major centres. */
  public double[][] unscale(float[] given) {
    int d = origin.length;
    float[][] centres =
        sketch == null ? LinearMap.split(given, given.length / d, d) : sketch.widen(given);
    float[] scale = last.rescaling().scale;
    double[][] restored = new double[centres.length][d];
    for (int c = 0; c < restored.length; c++) {
      for (int j = 0; j < d; j++) {
        double deviation = scale[j] == 0 ? 0 : (double) centres[c][j] / scale[j];
        restored[c][j] = origin[j] + unit[j] * (last.rescaling().shift[j] + deviation);
      }
    }
    return restored;
  }

  private void prepareDense(Preprocessing options) {
    if (options.normalize()) {
      rows.transform(rows.points(), 1, new Scaling(rows, workers).unitLength());
    }
    if (options.components() > 0) {
      Scaling.Sized sized = rescale(true);
      Points centred = after(sized);
      rows.transform(
          centred, sized.step(), Projections.principal(centred, options.components(), workers));
    }
  }

  private void kernelize(Preprocessing options, SplittableRandom random) {
    Scaling.Sized sized = rescale(true);
    Points centred = after(sized);
    double gamma = options.gamma() * sized.step() * sized.step();
    if (options.gamma() == 0) {
      double[] variances = Moments.variances(centred, Moments.means(centred, workers), workers);
      double total = Arrays.stream(variances).sum();
      gamma = total > 0 ? 1 / total : 1;
    }
    Checks.option(Double.isFinite(gamma), "gamma", options.gamma(), "smaller for data this large");
    Points present = centred.withPositiveWeight();
    int count = Math.min(options.landmarks(), present.count());
    Memory.requireHeap(24.0 * count * count, "a kernel with " + count + " landmarks");
    float[] landmarks = new Tessellator(present, 0, workers).seed(count, 10 * count, random);
    Similarities similarities =
        new Similarities(landmarks, centred.columns(), options.degree(), gamma);
    rows.transform(centred, 1, similarities, Projections.whitening(similarities.gram()));
  }

  /** Adds a rescaling, which is applied as rows are read and needs no copy. */
  private Scaling.Sized rescale(boolean onMeans) {
    Scaling.Sized sized = new Scaling(rows, workers).rescaling(onMeans);
    rows.steps.add(sized.rescaling());
    return sized;
  }

  private Points after(Scaling.Sized sized) {
    return rows.points().through(new Affine(sized.rescaling().shift, sized.rescaling().scale));
  }

  @Override
  public void close() {
    rows.close();
  }
}
