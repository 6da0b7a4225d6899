package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.kernels.rows.RowCursor;
import dev.spectralbridges.kernels.rows.RowScatter;
import dev.spectralbridges.kernels.rows.Subspace;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.SparseProjection;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Principal axes of sparse rows, by randomised subspace iteration. */
public final class SparsePca {
  private static final int SPARE_AXES = 12;
  private static final int ITERATIONS = 7;

  private final Matrix matrix;
  private final double @Nullable [] weights;
  private final boolean normalizes;
  private final Workers workers;
  private final double[] factor;
  private final double[] means;
  private final double unit;

  SparsePca(Matrix matrix, double @Nullable [] weights, Preprocessing options, Workers workers) {
    if (options.components() == 0) {
      throw new IllegalArgumentException(
          "sparse rows need pca, to be projected before they are clustered");
    }

    this.matrix = matrix;
    this.weights = weights;
    this.workers = workers;
    normalizes = options.normalize();
    int d = matrix.columns();
    requireMemory(d, options.components());
    SparseMap.Fitted fitted = SparseMap.fit(matrix, weights, options, Map.of(), workers);
    factor = fitted.map().factor;
    unit = fitted.map().step();
    means = fitted.means();
  }

  /** Refuses a projection whose axes the heap cannot hold. */
  public static void requireMemory(int columns, int components) {
    Memory.requireHeap(
        24.0 * columns * (components + SPARE_AXES + 4), "PCA of " + columns + " sparse columns");
  }

  /** Returns the length in the caller's units of a projected step of 1. */
  double unit() {
    return unit;
  }

  private void forEachRow(RowScatter.Visitor visitor) {
    RowCursor row = new RowCursor();
    for (int r = 0; r < matrix.rows(); r++) {
      workers.checkpoint();
      row.load(matrix, r);
      visitor.accept(row, normalizes ? row.inverseLength() : 1, weights == null ? 1 : weights[r]);
    }
  }

  SparseProjection projection(int components, SplittableRandom random) {
    int d = factor.length;
    double[][] basis = new double[d][Math.min(d, components + SPARE_AXES)];
    for (double[] row : basis) {
      Arrays.setAll(row, axis -> random.nextDouble(-1, 1));
    }
    RowScatter scatter = new RowScatter(this::forEachRow, new double[d], factor, means);
    basis = Subspace.iterate(basis, scatter::times, this::orthonormal, ITERATIONS, 0);
    // Going through the Gram matrix loses digits, which a second round restores.
    basis = orthonormal(basis);
    Eigenpairs pairs = SymmetricEigen.largest(gram(basis, scatter.times(basis)), components);
    double[][] axes = combine(basis, pairs, false);
    float[] loadings = new float[Math.multiplyExact(d, components)];
    for (int i = 0; i < loadings.length; i++) {
      loadings[i] = (float) axes[i / components][i % components];
    }
    return new SparseProjection(normalizes, factor, loadings);
  }

  /** Works through the Gram matrix, whose loops suit a basis with very many rows. */
  private double[][] orthonormal(double[][] vectors) {
    return combine(
        vectors, SymmetricEigen.largest(gram(vectors, vectors), vectors[0].length), true);
  }

  /** Returns AᵀB, made exactly symmetric. */
  private double[][] gram(double[][] a, double[][] b) {
    double[][] gram = new double[a[0].length][a[0].length];
    for (int j = 0; j < a.length; j++) {
      workers.checkpoint();
      for (int axis = 0; axis < gram.length; axis++) {
        Subspace.add(gram[axis], a[j][axis], b[j]);
      }
    }
    for (int axis = 0; axis < gram.length; axis++) {
      for (int other = 0; other < axis; other++) {
        gram[axis][other] = gram[other][axis];
      }
    }
    return gram;
  }

  /**
   * Mixes the vectors as the eigenvectors say. Whitening zeroes directions that hold only noise.
   */
  private double[][] combine(double[][] vectors, Eigenpairs pairs, boolean whiten) {
    double[][] mix = new double[vectors[0].length][pairs.count()];
    for (int pair = 0; pair < pairs.count(); pair++) {
      boolean real = pairs.value(pair) > 1e-14 * pairs.value(0);
      double scale = !whiten ? 1 : real ? 1 / Math.sqrt(pairs.value(pair)) : 0;
      for (int axis = 0; axis < mix.length; axis++) {
        mix[axis][pair] = scale * pairs.vector(pair)[axis];
      }
    }
    double[][] mixed = new double[vectors.length][pairs.count()];
    for (int j = 0; j < vectors.length; j++) {
      workers.checkpoint();
      for (int axis = 0; axis < mix.length; axis++) {
        Subspace.add(mixed[j], vectors[j][axis], mix[axis]);
      }
    }
    return mixed;
  }
}
