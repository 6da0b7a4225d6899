package dev.spectralbridges.eigen;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.spectralbridges.bindings.OpenBlasLoader;
import dev.spectralbridges.bindings.openblas.OpenBlas;
import dev.spectralbridges.data.internal.LargeStackThread;
import dev.spectralbridges.data.internal.Memory;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Eigenpairs from one end of the spectrum of a dense symmetric matrix.
 *
 * <p>{@code dsyevr} finds just those asked for, but on repeated eigenvalues it can report success
 * and return too few. Its answer is therefore checked, and {@code dsyevd} stands behind it.
 */
public final class SymmetricEigen {
  /** OpenBLAS has a fixed number of work buffers, and ends the process when callers exceed it. */
  static final Semaphore CALLERS = new Semaphore(32);

  private SymmetricEigen() {}

  /** Loads the native library now, so that a fit that cannot finish does not start. */
  public static void requireAvailable() {
    if (!OpenBlasLoader.isLoaded()) {
      LargeStackThread.call(
          () -> {
            OpenBlasLoader.load();
            return true;
          });
    }
  }

  /** Returns the {@code count} smallest pairs, smallest first. */
  public static Eigenpairs smallest(double[][] matrix, int count) {
    return fromEnd(matrix, count, false);
  }

  /** Returns the {@code count} largest pairs, largest first. */
  public static Eigenpairs largest(double[][] matrix, int count) {
    return fromEnd(matrix, count, true);
  }

  private static Eigenpairs fromEnd(double[][] matrix, int count, boolean largest) {
    int n = matrix.length;
    // LAPACK answers a bad argument by printing, so none may reach it.
    if (count < 1 || count > n) {
      throw new IllegalArgumentException(count + " eigenpairs asked of a matrix of order " + n);
    }
    Memory.requireOffHeap(24.0 * n * n, "an eigenproblem of order " + n);
    return LargeStackThread.call(
        () -> {
          OpenBlasLoader.load();
          Eigenpairs pairs = decompose(matrix, count, largest, false);
          if (pairs == null || !pairs.solve(matrix)) {
            pairs = decompose(matrix, count, largest, true);
            if (pairs == null || !pairs.solve(matrix)) {
              throw new IllegalStateException("LAPACK failed on an eigenproblem of order " + n);
            }
          }
          return pairs;
        });
  }

  /** Runs one of the two drivers, and returns null if it admits failure. */
  static @Nullable Eigenpairs decompose(
      double[][] matrix, int count, boolean largest, boolean whole) {
    int n = matrix.length;
    int order = OpenBlas.LAPACK_COL_MAJOR();
    byte withVectors = 'V';
    byte lower = 'L';
    CALLERS.acquireUninterruptibly();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment a = doubles(arena, (long) n * n);
      for (int i = 0; i < n; i++) {
        MemorySegment.copy(matrix[i], 0, a, JAVA_DOUBLE, (long) i * n * Double.BYTES, n);
      }
      MemorySegment values = doubles(arena, n);
      if (whole) {
        int status = OpenBlas.LAPACKE_dsyevd(order, withVectors, lower, n, a, n, values);
        return status == 0 ? read(values, a, n, count, largest ? n - 1 : 0, largest) : null;
      }
      MemorySegment vectors = doubles(arena, (long) n * count);
      MemorySegment found = arena.allocate(JAVA_INT);
      MemorySegment support = arena.allocate(JAVA_INT, 2L * n);
      int first = largest ? n - count + 1 : 1;
      int last = first + count - 1;
      byte byIndex = 'I';
      int status =
          OpenBlas.LAPACKE_dsyevr(
              order,
              withVectors,
              byIndex,
              lower,
              n,
              a,
              n,
              0,
              0,
              first,
              last,
              0,
              found,
              values,
              vectors,
              n,
              support);
      boolean complete = status == 0 && found.get(JAVA_INT, 0) == count;
      return complete ? read(values, vectors, n, count, largest ? count - 1 : 0, largest) : null;
    } finally {
      CALLERS.release();
    }
  }

  /** Aligned, since the order in which OpenBLAS adds can follow the address. */
  static MemorySegment doubles(Arena arena, long count) {
    return arena.allocate(count * Double.BYTES, 64);
  }

  private static Eigenpairs read(
      MemorySegment values, MemorySegment vectors, int n, int count, int first, boolean falling) {
    double[] chosen = new double[count];
    double[][] columns = new double[count][n];
    for (int pair = 0; pair < count; pair++) {
      long index = falling ? first - pair : first + pair;
      chosen[pair] = values.getAtIndex(JAVA_DOUBLE, index);
      MemorySegment.copy(vectors, JAVA_DOUBLE, index * n * Double.BYTES, columns[pair], 0, n);
      fixSign(columns[pair]);
    }
    return new Eigenpairs(chosen, columns);
  }

  private static void fixSign(double[] vector) {
    double extreme = 0;
    for (double value : vector) {
      extreme = Math.abs(value) > Math.abs(extreme) ? value : extreme;
    }
    for (int i = 0; extreme < 0 && i < vector.length; i++) {
      vector[i] = -vector[i];
    }
  }
}
