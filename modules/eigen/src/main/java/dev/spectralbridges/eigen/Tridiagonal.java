package dev.spectralbridges.eigen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Eigenpairs of a symmetric tridiagonal matrix with entries near 1, by implicit QR steps with
 * Wilkinson's shift.
 *
 * <p>The rotations are kept, and then applied only to the vectors that are wanted. That costs n²
 * for each vector, and unlike inverse iteration stays orthogonal where eigenvalues repeat.
 */
final class Tridiagonal {
  /** An entry this small changes no result, and its square is still a normal number. */
  static final double NEGLIGIBLE = 1e-100;

  private static final double PRECISION = Math.ulp(1.0);
  private static final int MOST_STEPS_A_VALUE = 30;

  private final double[] diagonal;
  private final double[] beside;
  private final List<Step> steps = new ArrayList<>();

  /**
   * The cosine and sine of rotations in the planes (first, first + 1), (first + 1, first + 2), …
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Step(int first, double[] turns) {}

  private Tridiagonal(double[] diagonal, double[] beside) {
    this.diagonal = diagonal;
    this.beside = beside;
  }

  /** Overwrites both arrays. Returns nothing if the steps do not converge. */
  static Optional<Eigenpairs> eigenpairs(
      double[] diagonal, double[] beside, int count, boolean largest) {
    Tridiagonal matrix = new Tridiagonal(diagonal, beside);
    if (!matrix.diagonalise()) {
      return Optional.empty();
    }
    int[] wanted =
        IntStream.range(0, diagonal.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> largest ? -diagonal[i] : diagonal[i]))
            .limit(count)
            .mapToInt(i -> i)
            .toArray();
    double[] values = IntStream.of(wanted).mapToDouble(i -> diagonal[i]).toArray();
    return Optional.of(new Eigenpairs(values, matrix.vectors(wanted)));
  }

  /** As {@link #eigenpairs}, for all the values alone, in no order. */
  static Optional<double[]> values(double[] diagonal, double[] beside) {
    return new Tridiagonal(diagonal, beside).diagonalise()
        ? Optional.of(diagonal)
        : Optional.empty();
  }

  private boolean diagonalise() {
    for (int last = diagonal.length - 1; last > 0; ) {
      int first = last;
      while (first > 0 && joins(first - 1)) {
        first--;
      }
      if (first > 0) {
        beside[first - 1] = 0;
      }
      if (first == last) {
        last--;
      } else if (steps.size() > MOST_STEPS_A_VALUE * diagonal.length) {
        return false;
      } else {
        steps.add(step(first, last));
      }
    }
    return true;
  }

  /** The reflections already erred by the precision of the largest entry, which is 1 or more. */
  private boolean joins(int i) {
    return Math.abs(beside[i])
        > PRECISION * Math.max(1e-2, Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1]));
  }

  /** One QR step on a block: the first rotation makes a bulge, and the others chase it out. */
  private Step step(int first, int last) {
    double half = (diagonal[last - 1] - diagonal[last]) / 2;
    double square = beside[last - 1] * beside[last - 1];
    double shift =
        diagonal[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double[] turns = new double[2 * (last - first)];
    double kept = diagonal[first] - shift;
    double bulge = beside[first];
    for (int i = first; i < last; i++) {
      double length = Math.sqrt(kept * kept + bulge * bulge);
      double cos = length < NEGLIGIBLE ? 1 : kept / length;
      double sin = length < NEGLIGIBLE ? 0 : bulge / length;
      turns[2 * (i - first)] = cos;
      turns[2 * (i - first) + 1] = sin;
      if (i > first) {
        beside[i - 1] = length;
      }
      double mixed = sin * (diagonal[i + 1] - diagonal[i]) + 2 * cos * beside[i];
      diagonal[i] += sin * mixed;
      diagonal[i + 1] -= sin * mixed;
      beside[i] = cos * mixed - beside[i];
      kept = beside[i];
      if (i + 1 < last) {
        bulge = sin * beside[i + 1];
        beside[i + 1] *= cos;
      }
    }
    return new Step(first, turns);
  }

  /** Turns unit vectors back through every rotation. They lie side by side, as columns. */
  private double[][] vectors(int[] wanted) {
    double[][] columns = new double[diagonal.length][wanted.length];
    for (int pair = 0; pair < wanted.length; pair++) {
      columns[wanted[pair]][pair] = 1;
    }
    for (Step step : steps.reversed()) {
      double[] turns = step.turns();
      for (int t = turns.length / 2 - 1; t >= 0; t--) {
        int i = step.first() + t;
        rotate(turns[2 * t], turns[2 * t + 1], columns[i], columns[i + 1]);
      }
    }
    double[][] vectors = new double[wanted.length][diagonal.length];
    for (int i = 0; i < diagonal.length; i++) {
      for (int pair = 0; pair < wanted.length; pair++) {
        vectors[pair][i] = columns[i][pair];
      }
    }
    return vectors;
  }

  private static void rotate(double cos, double sin, double[] upper, double[] lower) {
    for (int j = 0; j < upper.length; j++) {
      double x = upper[j];
      double y = lower[j];
      upper[j] = cos * x - sin * y;
      lower[j] = sin * x + cos * y;
    }
  }
}
