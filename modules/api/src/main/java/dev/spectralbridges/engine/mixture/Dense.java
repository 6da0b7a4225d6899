package dev.spectralbridges.engine.mixture;

/** Arithmetic on the small matrices of the M step, in loops that C2 vectorises. */
final class Dense {
  private Dense() {}

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  static double geometricMean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += StrictMath.log(value);
    }
    return StrictMath.exp(sum / values.length);
  }

  static double[] times(double factor, double[] values) {
    double[] scaled = new double[values.length];
    addTimes(factor, values, scaled);
    return scaled;
  }

  static void addTimes(double factor, double[] values, double[] to) {
    for (int j = 0; j < to.length; j++) {
      to[j] += factor * values[j];
    }
  }

  /** Returns Σ factors[i] · rows[i]. */
  static double[] combine(double[] factors, double[][] rows) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < factors.length; i++) {
      addTimes(factors[i], rows[i], sum);
    }
    return sum;
  }

  /** Returns Σ matrices[c] / divisors[c]. */
  static double[][] pool(double[][][] matrices, double[] divisors) {
    int d = matrices[0].length;
    double[][] sum = new double[d][d];
    for (int c = 0; c < matrices.length; c++) {
      for (int i = 0; i < d; i++) {
        addTimes(1 / divisors[c], matrices[c][i], sum[i]);
      }
    }
    return sum;
  }

  static double[][] product(double[][] left, double[][] right) {
    double[][] product = new double[left.length][];
    for (int i = 0; i < left.length; i++) {
      product[i] = combine(left[i], right);
    }
    return product;
  }

  static double[][] transpose(double[][] square) {
    double[][] transposed = new double[square.length][square.length];
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < square.length; j++) {
        transposed[j][i] = square[i][j];
      }
    }
    return transposed;
  }

  /** Returns Σ weights[i] · rows[i] rows[i]ᵀ. */
  static double[][] outerSum(double[] weights, double[][] rows) {
    double[][] sum = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        addTimes(weights[i] * rows[i][j], rows[i], sum[j]);
      }
    }
    return sum;
  }
}
