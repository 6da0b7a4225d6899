package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.fitting.Numbering;
import java.util.Arrays;
import java.util.List;

/** The result of {@link MeanShift}. */
public final class MeanShiftFit extends MethodFit {
  private final ClusterModel model;
  private final double[][] modes;
  private final double sigma;
  private final int iterations;

  MeanShiftFit(
      Numbering numbering,
      MeanShiftModel model,
      Features features,
      double sigma,
      int iterations,
      List<String> notices) {
    super(numbering, notices);
    this.model = model;
    modes = features.restore(model.modes());
    this.sigma = sigma;
    this.iterations = iterations;
  }

  /** Returns the model. It holds the training rows, and gives them their labels. */
  public ClusterModel model() {
    return model;
  }

  /**
   * Returns the mode of each cluster: in the units of the data, or after {@code normalize} or
   * {@code pca} in the space that those leave.
   */
  public double[][] modes() {
    return Arrays.stream(modes).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the bandwidth, as given or as taken from the data. */
  public double sigma() {
    return sigma;
  }

  /** Returns the number of steps on the longest path. */
  public int iterations() {
    return iterations;
  }
}
