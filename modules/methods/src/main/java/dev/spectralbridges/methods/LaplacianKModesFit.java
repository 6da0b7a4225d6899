package dev.spectralbridges.methods;

import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.methods.kmodes.Mapping;
import dev.spectralbridges.methods.kmodes.ModesSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The result of {@link LaplacianKModes}. A row's label is the cluster of its largest assignment. A
 * mode that labels no row is numbered last and left out of {@link #clusters}, with a notice.
 */
public final class LaplacianKModesFit extends MethodFit {
  private final LaplacianKModesModel model;
  private final ModesSearch.Result result;

  private LaplacianKModesFit(ModesSearch.Result result, Numbering numbering, List<String> notices) {
    super(numbering, notices);
    this.result = result;
    model = new LaplacianKModesModel(result.mapping(), numbering.clusterOfGroup());
  }

  static LaplacianKModesFit of(ModesSearch.Result result, Monitor monitor) {
    int k = result.modes().length;
    Numbering numbering = new Numbering(result.labels(), k);
    if (numbering.clusters() < k) {
      monitor.notice(
          "Only %d of the %d modes label any row; a smaller lambda or sigma keeps more apart."
              .formatted(numbering.clusters(), k));
    }
    return new LaplacianKModesFit(result, numbering, monitor.notices());
  }

  /** Returns the model. Near a boundary it may label a training row otherwise, unless λ is 0. */
  public LaplacianKModesModel model() {
    return model;
  }

  /** Returns a training row's share in each of the k clusters. The shares sum to 1. */
  public double[] probabilities(int row) {
    Objects.checkIndex(row, result.labels().length);
    return model.byCluster(result.mapping().assignment(row));
  }

  /**
   * Returns the k modes: in the units of the data, or after {@code normalize} or {@code pca} in the
   * space that those leave.
   */
  public double[][] modes() {
    double[][] ordered = new double[result.modes().length][];
    Arrays.setAll(ordered, cluster -> result.modes()[numbering.group(cluster)].clone());
    return ordered;
  }

  /** Returns the λ of the fit, given or chosen. */
  public double lambda() {
    return result.mapping().rule().lambda();
  }

  /** Returns the σ of the fit, given or chosen. */
  public double sigma() {
    Mapping.Rule rule = result.mapping().rule();
    return rule.sigma().infinite() ? Double.POSITIVE_INFINITY : rule.sigma().length() * rule.step();
  }

  /** Returns the objective of the best start. */
  public double objective() {
    return result.objective();
  }

  /** Returns the alternations of the best start, those of the homotopy included. */
  public int iterations() {
    return result.iterations();
  }
}
