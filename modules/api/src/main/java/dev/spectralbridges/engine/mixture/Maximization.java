package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.engine.mixture.Ellipsoid.Singular;
import dev.spectralbridges.engine.mixture.Family.Tie;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The M step of each family (Celeux and Govaert, 1995).
 *
 * <p>VEI, VEE, VEV, EVE and VVE have no closed form. They improve one part after another, starting
 * from the previous mixture, so stopping after any round cannot lower the likelihood.
 */
final class Maximization {
  private static final int MOST_ROUNDS = 50;

  /** A sweep costs k d³, and the next M step goes on where this one stops. */
  private static final int MOST_SWEEPS = 3;

  private static final double SETTLED = 1e-9;
  private static final double[][] NO_AXES = {};

  private final Family family;
  private final Scatters scatters;
  private final @Nullable Mixture previous;
  private final Workers workers;
  private final int k;
  private final int d;

  /** The latest volumes, up to one factor. */
  private final double[] volumes;

  Maximization(Family family, Scatters scatters, @Nullable Mixture previous, Workers workers) {
    this.family = family;
    this.scatters = scatters;
    this.previous = previous;
    this.workers = workers;
    k = scatters.k;
    d = scatters.d;
    volumes = new double[k];
    Arrays.setAll(volumes, c -> previous == null ? 1 : previous.covariances[c].volume);
  }

  Mixture solve() throws Singular {
    boolean oneShape = family.shape() == Tie.EQUAL;
    return switch (family.orientation()) {
      case IDENTITY -> alongColumns();
      case EQUAL -> oneShape ? proportional() : alongCommonAxes();
      case VARYING -> oneShape ? alongOwnAxes() : ofOwnShapes();
    };
  }

  /** EII, VII, EEI, VEI, EVI and VVI. */
  private Mixture alongColumns() throws Singular {
    double[][] variances = variances(scatters.diagonals);
    Ellipsoid[] covariances = new Ellipsoid[k];
    for (int c = 0; c < k; c++) {
      covariances[c] = Ellipsoid.diagonal(variances[c]);
    }
    return new Mixture(scatters, covariances, NO_AXES);
  }

  /** EEE and VEE. */
  private Mixture proportional() throws Singular {
    if (family.volume() == Tie.EQUAL) {
      Arrays.fill(volumes, 1);
    }
    for (int round = 1; ; round++) {
      workers.checkpoint();
      Ellipsoid shape =
          Ellipsoid.full(Dense.pool(scatters.matrices, volumes)).times(1 / scatters.total);
      if (family.volume() == Tie.EQUAL || setVolumes(traces(shape)) || round == MOST_ROUNDS) {
        Ellipsoid[] covariances = new Ellipsoid[k];
        Arrays.setAll(covariances, c -> shape.times(volumes[c]));
        return new Mixture(scatters, covariances, NO_AXES);
      }
    }
  }

  /** Returns the trace of each scatter times the inverse of the shape. */
  private double[] traces(Ellipsoid shape) {
    double[][] inverse = shape.inverse();
    double[] traces = new double[k];
    for (int c = 0; c < k; c++) {
      for (int i = 0; i < d; i++) {
        traces[c] += Dense.dot(inverse[i], scatters.matrices[c][i]);
      }
    }
    return traces;
  }

  /** EVE and VVE. */
  private Mixture alongCommonAxes() throws Singular {
    double[][] first =
        previous == null ? eigenvectors(Dense.pool(scatters.matrices, volumes)) : previous.axes;
    CommonAxes common = new CommonAxes(first, scatters.matrices, workers);
    double[][] variances = variances(common.spreads());
    double gain = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && gain > SETTLED * scatters.total; sweep++) {
      gain = common.sweep(variances);
      variances = variances(common.spreads());
    }
    Ellipsoid[] covariances = new Ellipsoid[k];
    for (int c = 0; c < k; c++) {
      covariances[c] = compose(variances[c], common.axes);
    }
    return new Mixture(scatters, covariances, common.axes);
  }

  /** EEV and VEV. */
  private Mixture alongOwnAxes() throws Singular {
    double[][][] axes = new double[k][][];
    double[][] spreads = new double[k][d];
    for (int c = 0; c < k; c++) {
      axes[c] = eigenvectors(scatters.matrices[c]);
      // A small eigenvalue drowns in the rounding of a large one, but its vector's spread does not.
      for (int j = 0; j < d; j++) {
        spreads[c][j] = Dense.dot(axes[c][j], Dense.combine(axes[c][j], scatters.matrices[c]));
      }
    }
    double[][] variances = variances(spreads);
    Ellipsoid[] covariances = new Ellipsoid[k];
    for (int c = 0; c < k; c++) {
      covariances[c] = compose(variances[c], axes[c]);
    }
    return new Mixture(scatters, covariances, NO_AXES);
  }

  /** EVV and VVV. */
  private Mixture ofOwnShapes() throws Singular {
    Ellipsoid[] covariances = new Ellipsoid[k];
    double volume = 0;
    for (int c = 0; c < k; c++) {
      workers.checkpoint();
      covariances[c] = Ellipsoid.full(scatters.matrices[c]);
      volume += covariances[c].volume / scatters.total;
    }
    for (int c = 0; c < k; c++) {
      boolean equal = family.volume() == Tie.EQUAL;
      covariances[c] =
          covariances[c].times(equal ? volume / covariances[c].volume : 1 / scatters.masses[c]);
    }
    return new Mixture(scatters, covariances, NO_AXES);
  }

  /** Returns the best variances along each component's axes, given its scatter along them. */
  private double[][] variances(double[][] spreads) throws Singular {
    boolean equal = family.volume() == Tie.EQUAL;
    double[][] variances = new double[k][];
    if (family.shape() == Tie.VARYING) {
      double[] sizes = new double[k];
      Arrays.setAll(sizes, c -> equal ? Dense.geometricMean(spreads[c]) : scatters.masses[c]);
      double volume = Dense.sum(sizes) / scatters.total;
      Arrays.setAll(variances, c -> Dense.times(volume / sizes[c], spreads[c]));
      return variances;
    }
    if (equal) {
      Arrays.fill(volumes, 1);
    }
    for (int round = 1; ; round++) {
      double[] shape = commonShape(spreads);
      if (equal || setVolumes(traces(spreads, shape)) || round == MOST_ROUNDS) {
        Arrays.setAll(variances, c -> Dense.times(volumes[c], shape));
        return variances;
      }
    }
  }

  private double[] commonShape(double[][] spreads) {
    double[] shares = new double[k];
    Arrays.setAll(shares, c -> 1 / (volumes[c] * scatters.total));
    double[] shape = Dense.combine(shares, spreads);
    if (family.shape() == Tie.IDENTITY) {
      Arrays.fill(shape, Dense.sum(shape) / d);
    }
    return shape;
  }

  private double[] traces(double[][] spreads, double[] shape) {
    double[] traces = new double[k];
    for (int c = 0; c < k; c++) {
      for (int j = 0; j < d; j++) {
        traces[c] += spreads[c][j] / shape[j];
      }
    }
    return traces;
  }

  /** Takes the best volumes for a shape with these traces, and tells whether they have settled. */
  private boolean setVolumes(double[] traces) throws Singular {
    boolean moved = false;
    for (int c = 0; c < k; c++) {
      double volume = traces[c] / (d * scatters.masses[c]);
      if (!(volume > 0 && Double.isFinite(volume))) {
        throw new Singular();
      }
      moved |= Math.abs(volume - volumes[c]) > SETTLED * volume;
      volumes[c] = volume;
    }
    return !moved;
  }

  private double[][] eigenvectors(double[][] matrix) {
    workers.checkpoint();
    Eigenpairs pairs = SymmetricEigen.largest(matrix, d);
    double[][] vectors = new double[d][];
    Arrays.setAll(vectors, pairs::vector);
    return vectors;
  }

  private Ellipsoid compose(double[] variances, double[][] axes) throws Singular {
    workers.checkpoint();
    return Ellipsoid.full(Dense.outerSum(variances, axes));
  }
}
