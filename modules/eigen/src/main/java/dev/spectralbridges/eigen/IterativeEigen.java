package dev.spectralbridges.eigen;

import static dev.spectralbridges.eigen.Eigenpairs.dot;

import dev.spectralbridges.data.internal.Memory;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;

/**
 * The smallest eigenpairs of a large positive semidefinite matrix, by subspace iteration with a
 * Chebyshev filter (Zhou, Saad, Tiago and Chelikowsky, 2006).
 *
 * <p>It iterates a block of more vectors than are wanted, so it finds every copy of a repeated
 * eigenvalue; Lanczos on one vector finds one copy.
 */
public final class IterativeEigen {
  /** Vectors are multiplied this many at a time, interleaved, so that each entry is read once. */
  public static final int GROUP = 4;

  /** Up to this order LAPACK is quicker. */
  private static final int DENSE = 300;

  /** Up to this order LAPACK takes over from an iteration that is slow to converge. */
  private static final int LARGEST_DENSE = 5000;

  /** A residual may be this share of the largest wanted eigenvalue, plus a floor. */
  private static final double TOLERANCE = 1e-4;

  private static final double FLOOR = 1e-11;
  private static final int MOST_PRODUCTS = 30_000;
  private static final int HIGHEST_DEGREE = 500;

  /**
   * A filter favours no direction by more than e^this, so that orthogonalising keeps the others.
   */
  private static final double LOG_GROWTH = 18;

  /** A symmetric matrix, known by its products. */
  public interface Operator {
    int order();

    /** Returns the number of entries that a product reads. */
    long entries();

    /** Returns a positive number that no eigenvalue exceeds. */
    double upperBound();

    /** Sets y = scale · (A − shift) x − keep · y, for {@link #GROUP} interleaved vectors. */
    void multiply(double[] x, double shift, double scale, double keep, double[] y);
  }

  /** Runs tasks, on any threads, and waits for them. */
  @FunctionalInterface
  public interface Loop {
    void forEach(int tasks, IntConsumer body);
  }

  /** The pairs, smallest first, and whether they met the tolerance within the limit of work. */
  public record Result(Eigenpairs pairs, boolean converged) {}

  private final Operator operator;
  private final Loop loop;
  private final RandomGenerator random;
  private final int n;
  private double[][] basis;
  private final double[] values;

  private IterativeEigen(Operator operator, int size, RandomGenerator random, Loop loop) {
    this.operator = operator;
    this.loop = loop;
    this.random = random;
    n = operator.order();
    basis = new double[size][n];
    values = new double[size];
  }

  /** Refuses a problem that the heap cannot hold. */
  public static void requireRoom(int order, int count, int threads) {
    int size = blockSize(count);
    double vectors =
        isDense(order, count) ? order + count : 3.0 * size + 2 * Math.min(size, threads * GROUP);
    Memory.requireHeap(
        8 * vectors * order, "finding %d eigenvectors of length %d".formatted(count, order));
  }

  private static int blockSize(int count) {
    return Math.ceilDiv(count + Math.max(5, count / 3), GROUP) * GROUP;
  }

  private static boolean isDense(int order, int count) {
    return order <= Math.max(DENSE, 6L * blockSize(count));
  }

  /**
   * Returns the {@code count} smallest pairs.
   *
   * @param guesses at most {@code count} vectors to start from
   */
  public static Result smallest(
      Operator operator, int count, List<double[]> guesses, RandomGenerator random, Loop loop) {
    int n = operator.order();
    if (isDense(n, count)) {
      return dense(operator, count, loop);
    }
    int size = blockSize(count);
    boolean canGoDense = n <= LARGEST_DENSE && 16.0 * n * n < Runtime.getRuntime().maxMemory();
    // About as many products as take the time of the dense solution.
    double even = (double) n * n * n / (8.0 * size * (operator.entries() + 4.0 * n));
    int products = (int) (canGoDense ? Math.clamp(even, 100, MOST_PRODUCTS) : MOST_PRODUCTS);
    Result result =
        new IterativeEigen(operator, size, random, loop).iterate(count, guesses, products);
    return result.converged() || !canGoDense ? result : dense(operator, count, loop);
  }

  private static Result dense(Operator operator, int count, Loop loop) {
    int n = operator.order();
    double[][] matrix = new double[n][];
    loop.forEach(
        Math.ceilDiv(n, GROUP),
        group -> {
          double[] x = new double[n * GROUP];
          double[] y = new double[n * GROUP];
          int width = Math.min(GROUP, n - group * GROUP);
          for (int c = 0; c < width; c++) {
            x[(group * GROUP + c) * GROUP + c] = 1;
            matrix[group * GROUP + c] = new double[n];
          }
          operator.multiply(x, 0, 1, 0, y);
          separate(y, matrix, group, width);
        });
    return new Result(SymmetricEigen.smallest(matrix, count), true);
  }

  private Result iterate(int count, List<double[]> guesses, int mostProducts) {
    for (int v = 0; v < basis.length; v++) {
      int vector = v;
      Arrays.setAll(
          basis[v],
          i -> vector < guesses.size() ? guesses.get(vector)[i] : random.nextDouble(-1, 1));
    }
    double top = operator.upperBound();
    boolean converged;
    for (int products = 0, limit = 12; ; limit = Math.min(HIGHEST_DEGREE, limit * 3 / 2)) {
      orthonormalise();
      converged = rotate(count) <= TOLERANCE * Math.max(0, values[count - 1]) + FLOOR * top;
      if (converged || products >= mostProducts) {
        break;
      }
      double last = Math.clamp(values[basis.length - 1], FLOOR * top, 0.9 * top);
      int degree = (int) Math.clamp(LOG_GROWTH / acosh((top + last) / (top - last)), 4, limit);
      // If the whole block shares one eigenvalue, the damped part must still begin beyond it.
      double wanted = Math.min(last, values[count - 1]);
      double cut = Math.max(last, wanted + (top - wanted) * 2 / (degree * degree));
      loop.forEach(basis.length / GROUP, group -> filter(group, degree, cut, top));
      products += degree;
    }
    double[][] vectors = Arrays.copyOf(basis, count);
    for (double[] vector : vectors) {
      DoubleSummaryStatistics range = Arrays.stream(vector).summaryStatistics();
      if (-range.getMin() > range.getMax()) {
        Arrays.setAll(vector, i -> -vector[i]);
      }
    }
    return new Result(new Eigenpairs(Arrays.copyOf(values, count), vectors), converged);
  }

  private static double acosh(double x) {
    return StrictMath.log(x + Math.sqrt(x * x - 1));
  }

  /** Applies the Chebyshev polynomial that is small from {@code cut} to {@code top}. */
  private void filter(int group, int degree, double cut, double top) {
    double[] current = interleave(group);
    double[] previous = new double[current.length];
    for (int step = 0; step < degree; step++) {
      double scale = (step == 0 ? 2 : 4) / (top - cut);
      operator.multiply(current, (top + cut) / 2, scale, step == 0 ? 0 : 1, previous);
      double[] next = previous;
      previous = current;
      current = next;
    }
    separate(current, basis, group, GROUP);
  }

  /** Gram-Schmidt, repeated while it removes much. A vector that vanishes is drawn anew. */
  private void orthonormalise() {
    for (int v = 0; v < basis.length; v++) {
      double[] vector = basis[v];
      int earlier = v;
      // As a task, so that an interrupt is noticed between vectors.
      loop.forEach(1, _ -> orthonormalise(vector, earlier));
    }
  }

  private void orthonormalise(double[] vector, int earlier) {
    double length = Math.sqrt(dot(vector, vector));
    double before;
    do {
      if (!(length > 1e-100)) {
        Arrays.setAll(vector, _ -> random.nextDouble(-1, 1));
        length = Math.sqrt(dot(vector, vector));
      }
      before = length;
      for (int other = 0; other < earlier; other++) {
        addMultiple(vector, -dot(vector, basis[other]), basis[other]);
      }
      length = Math.sqrt(dot(vector, vector));
    } while (!(length > 0.1 * before));
    for (int i = 0; i < n; i++) {
      vector[i] /= length;
    }
  }

  /** Turns the basis into Ritz vectors, and returns the largest residual of the first few. */
  private double rotate(int count) {
    int size = basis.length;
    double[][] images = new double[size][n];
    double[][] projected = new double[size][size];
    loop.forEach(
        size / GROUP,
        group -> {
          double[] y = new double[n * GROUP];
          operator.multiply(interleave(group), 0, 1, 0, y);
          separate(y, images, group, GROUP);
          for (int v = group * GROUP; v < (group + 1) * GROUP; v++) {
            for (int other = 0; other <= v; other++) {
              projected[v][other] = dot(images[v], basis[other]);
              projected[other][v] = projected[v][other];
            }
          }
        });
    Eigenpairs small = SymmetricEigen.smallest(projected, size);
    double[][] rotated = new double[size][];
    double[] residuals = new double[count];
    loop.forEach(
        size,
        v -> {
          values[v] = small.value(v);
          rotated[v] = combine(basis, small.vector(v));
          if (v < count) {
            double[] residual = combine(images, small.vector(v));
            addMultiple(residual, -values[v], rotated[v]);
            residuals[v] = Math.sqrt(dot(residual, residual));
          }
        });
    basis = rotated;
    return Arrays.stream(residuals).max().orElseThrow();
  }

  private double[] combine(double[][] vectors, double[] factors) {
    double[] sum = new double[n];
    for (int v = 0; v < vectors.length; v++) {
      addMultiple(sum, factors[v], vectors[v]);
    }
    return sum;
  }

  private static void addMultiple(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  private double[] interleave(int group) {
    double[] mixed = new double[Math.multiplyExact(n, GROUP)];
    for (int c = 0; c < GROUP; c++) {
      double[] vector = basis[group * GROUP + c];
      for (int i = 0; i < n; i++) {
        mixed[i * GROUP + c] = vector[i];
      }
    }
    return mixed;
  }

  private static void separate(double[] mixed, double[][] vectors, int group, int width) {
    for (int c = 0; c < width; c++) {
      double[] vector = vectors[group * GROUP + c];
      for (int i = 0; i < vector.length; i++) {
        vector[i] = mixed[i * GROUP + c];
      }
    }
  }
}
