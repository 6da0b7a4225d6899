package dev.spectralbridges.eigen;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.spectralbridges.bindings.OpenBlasLoader;
import dev.spectralbridges.bindings.openblas.OpenBlas;
import dev.spectralbridges.data.internal.LargeStackThread;
import dev.spectralbridges.data.internal.Memory;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Optional;

/** The factorisation L Lᵀ of a symmetric positive definite matrix. */
public final class Cholesky {
  /** A pivot below this share of its diagonal entry is what rounding left of 0. */
  private static final double SMALLEST_PIVOT = 1e-14;

  private Cholesky() {}

  /**
   * Returns the lower triangle of L⁻¹ row by row, or nothing if the matrix is not positive definite
   * to working precision. Only the matrix's lower triangle is read.
   */
  public static Optional<double[]> inverseFactor(double[][] matrix) {
    int n = matrix.length;
    // LAPACK answers a bad argument by printing, so none may reach it.
    if (n == 0) {
      throw new IllegalArgumentException("a matrix of order 0 has no Cholesky factor");
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        if (!Double.isFinite(matrix[i][j])) {
          return Optional.empty();
        }
      }
    }
    Memory.requireOffHeap(8.0 * n * n, "a Cholesky factor of order " + n);
    return LargeStackThread.call(() -> invert(matrix));
  }

  private static Optional<double[]> invert(double[][] matrix) {
    OpenBlasLoader.load();
    int n = matrix.length;
    int order = OpenBlas.LAPACK_COL_MAJOR();
    // The rows of a lower triangle are the columns of an upper one.
    byte upper = 'U';
    byte notUnit = 'N';
    SymmetricEigen.CALLERS.acquireUninterruptibly();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment a = SymmetricEigen.doubles(arena, (long) n * n);
      for (int i = 0; i < n; i++) {
        MemorySegment.copy(matrix[i], 0, a, JAVA_DOUBLE, (long) i * n * Double.BYTES, i + 1);
      }
      if (OpenBlas.LAPACKE_dpotrf(order, upper, n, a, n) != 0
          || OpenBlas.LAPACKE_dtrtri(order, upper, notUnit, n, a, n) != 0) {
        return Optional.empty();
      }
      double[] packed = new double[Math.toIntExact(n * (n + 1L) / 2)];
      for (int i = 0, at = 0; i < n; i++, at += i) {
        MemorySegment.copy(a, JAVA_DOUBLE, (long) i * n * Double.BYTES, packed, at, i + 1);
        if (!(SMALLEST_PIVOT * matrix[i][i] * packed[at + i] * packed[at + i] < 1)) {
          return Optional.empty();
        }
      }
      return Optional.of(packed);
    } finally {
      SymmetricEigen.CALLERS.release();
    }
  }
}
