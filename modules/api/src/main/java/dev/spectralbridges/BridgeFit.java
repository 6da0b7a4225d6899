package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.engine.automatic.Trust;
import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.graph.Spectrum;
import dev.spectralbridges.engine.succession.Succession;
import dev.spectralbridges.kernels.simd.Kernels;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@link SpectralBridges}. Immutable: every array returned is new.
 *
 * <p>Cells, affinities and eigenvalues are those of the model's cells. A default fit works the last
 * two out when they are first asked for, and an interrupt stops that with a {@link
 * java.util.concurrent.CancellationException}. They take m² doubles and a sample of the rows, so a
 * service keeps the {@link #model} and lets the fit go.
 */
public final class BridgeFit implements Clustering {
  private final BridgeModel model;
  private final int[] cellOfRow;
  private final Predictions rows;
  private final double[][] cellCentres;
  private final double cellInertia;
  private final Spectrum spectrum;
  private final Map<Stage, Duration> stageTimes;
  private final List<String> notices;
  private final Trust trust;
  private final @Nullable Succession succession;

  BridgeFit(Outcome outcome, Trust trust, @Nullable Succession succession, Monitor monitor) {
    this.succession = succession;
    this.trust = trust;
    model = new BridgeModel(outcome.model());
    cellOfRow = outcome.cellOfRow();
    rows = new Predictions(outcome.rows());
    cellCentres = outcome.cellCentres();
    cellInertia = outcome.cellInertia();
    spectrum = outcome.spectrum();
    stageTimes = monitor.times();
    notices = monitor.notices();
  }

  /** Returns the model, which gives the training rows exactly the labels of this fit. */
  public BridgeModel model() {
    return model;
  }

  @Override
  public int[] labels() {
    return rows.labels();
  }

  /**
   * Returns the number of levels: 0 unless they were {@linkplain SpectralBridges.Builder#levels
   * asked for}.
   */
  public int levels() {
    return model.levels();
  }

  /**
   * Returns each row's group at a level, or −1 for noise. Level 0 is the coarsest, each level
   * splits the one before, and one of them is the clusters.
   *
   * @throws IllegalArgumentException if there is no such level
   */
  public int[] labels(int level) {
    return rows.labels(level);
  }

  @Override
  public int clusters() {
    return model.clusters();
  }

  @Override
  public int[] sizes() {
    int[] sizes = new int[clusters()];
    for (int label : labels()) {
      if (label >= 0) {
        sizes[label]++;
      }
    }
    return sizes;
  }

  /** Returns each row's {@link Prediction#confidence}. */
  public float[] confidences() {
    return rows.confidences();
  }

  /** Returns one row's {@link Prediction#softAssignment}. */
  public float[] softAssignment(int row) {
    return rows.get(row).softAssignment();
  }

  /**
   * Returns the mean and the most typical rows of each cluster, given the rows of the fit. {@link
   * #model} does the same for arrays and for other rows.
   */
  public List<ClusterProfile> profiles(Matrix points) {
    return model.profiles(points);
  }

  /** Returns the number of cells. */
  public int cells() {
    return model.cells();
  }

  /** Returns the cell of each row. */
  public int[] cellOfRow() {
    return cellOfRow.clone();
  }

  /** Returns the cluster of each cell. */
  public int[] clusterOfCell() {
    int[] clusters = new int[cells()];
    Arrays.setAll(clusters, model.table()::cluster);
    return clusters;
  }

  /**
   * Returns the centres of the cells, in the columns and units of the data. After normalising, PCA
   * or a kernel map they are in the coordinates that those produce.
   */
  public double[][] cellCentres() {
    return copy(cellCentres);
  }

  /** Returns the weighted sum of squared distances of the preprocessed rows to their centres. */
  public double cellInertia() {
    return cellInertia;
  }

  /** Returns the bridge affinity a between cells: symmetric, from 0 to ½, with a zero diagonal. */
  public double[][] affinity() {
    return copy(spectrum.graph().affinity());
  }

  /**
   * Returns the weights of the graph over the largest: exp(γ·a), and in a consensus that times the
   * geometric mean of the masses of the two cells.
   */
  public double[][] scaledAffinity() {
    return spectrum.graph().scaledAffinity();
  }

  /** Returns the k + 1 smallest eigenvalues of the normalised Laplacian; k if there are k cells. */
  public double[] eigenvalues() {
    return spectrum.eigenvalues();
  }

  /** Returns the normalised eigengap (λ[k+1] − λ[k]) / λ[k+1], or 0 where it is undefined. */
  public double eigengap() {
    return spectrum.eigengap();
  }

  /**
   * Returns how far the clusters can be trusted, from 0 to 1: high if the best candidates agree and
   * few rows lie on the borders. Below 0.5 a {@linkplain #notices notice} says what to try. It is
   * NaN if an option of the bridges was given, since nothing is ranked then. It is 0 if a fit
   * without k finds no groups.
   */
  public double trust() {
    return trust.value();
  }

  /**
   * Says what decided the clusters, and which other k is nearly as good, if any. The words may
   * change.
   */
  public String reason() {
    return trust.reason();
  }

  /** Returns what became of the clusters of the previous model, if one was given. */
  public Optional<ClusterChanges> changes() {
    return Optional.ofNullable(succession).map(ClusterChanges::new);
  }

  /** Returns the time in each stage, summed over tessellations that may have run side by side. */
  public Map<Stage, Duration> stageTimes() {
    return stageTimes;
  }

  @Override
  public List<String> notices() {
    return notices;
  }

  /** Returns the kernel that did the work: {@code scalar}, {@code vector-512} and so on. */
  public String kernel() {
    return Kernels.name();
  }

  /**
   * Returns what solves large eigenproblems: {@code lapacke}, or {@code java} without OpenBLAS. If
   * no fit has needed OpenBLAS yet, this loads it.
   */
  public String solver() {
    return Solver.active().label();
  }

  private static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return "BridgeFit[rows=%d, cells=%d, sizes=%s]"
        .formatted(cellOfRow.length, cells(), Arrays.toString(sizes()));
  }
}
