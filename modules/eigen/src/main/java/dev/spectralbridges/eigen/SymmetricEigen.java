package dev.spectralbridges.eigen;

import java.util.Arrays;
import java.util.Optional;

/** Eigenpairs from one end of the spectrum of a dense symmetric matrix. Every pair is checked. */
public final class SymmetricEigen {
  private SymmetricEigen() {}

  /** Returns the {@code count} smallest pairs, smallest first. */
  public static Eigenpairs smallest(double[][] matrix, int count) {
    return fromEnd(matrix, count, false);
  }

  /** Returns the {@code count} largest pairs, largest first. */
  public static Eigenpairs largest(double[][] matrix, int count) {
    return fromEnd(matrix, count, true);
  }

  /**
   * Returns all eigenvalues of a matrix with finite entries near 1, smallest first. This runs in
   * Java, so that the checkpoint can end it by throwing.
   */
  public static double[] values(double[][] matrix, Runnable checkpoint) {
    double[] values =
        Householder.values(matrix, checkpoint)
            .orElseThrow(() -> failure(Solver.JAVA, matrix.length));
    Arrays.sort(values);
    return values;
  }

  private static IllegalStateException failure(Solver solver, int order) {
    return new IllegalStateException(
        "The " + solver.label() + " solver failed on an eigenproblem of order " + order);
  }

  private static Eigenpairs fromEnd(double[][] matrix, int count, boolean largest) {
    int n = matrix.length;
    if (count < 1 || count > n) {
      throw new IllegalArgumentException(count + " eigenpairs asked of a matrix of order " + n);
    }
    Solver solver = Solver.forOrder(n);
    Optional<Eigenpairs> pairs =
        switch (solver) {
          case LAPACKE -> Lapacke.eigenpairs(matrix, count, largest);
          case JAVA -> Householder.eigenpairs(matrix, count, largest).filter(p -> p.solve(matrix));
        };
    return pairs.orElseThrow(() -> failure(solver, n));
  }
}
