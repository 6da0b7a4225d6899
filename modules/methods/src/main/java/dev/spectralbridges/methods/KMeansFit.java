package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.methods.kmeans.Solution;
import dev.spectralbridges.serving.model.SiteModel;
import java.util.Arrays;
import java.util.List;

/** The result of {@link KMeans}. */
public final class KMeansFit extends MethodFit {
  private final ClusterModel model;
  private final double[][] centres;
  private final double inertia;
  private final int iterations;

  KMeansFit(Solution solution, List<String> notices) {
    super(new Numbering(solution.siteOfRow(), solution.sites().count()), notices);
    model = new ServedModel(new SiteModel(solution.sites().finder(), numbering.clusterOfGroup()));
    centres = solution.centres().get();
    inertia = solution.inertia();
    iterations = solution.iterations();
  }

  /** Returns the model, which gives the training rows their labels. */
  public ClusterModel model() {
    return model;
  }

  /**
   * Returns the centre of each cluster: in the units of the data, or after {@code normalize} or
   * {@code pca} in the space that those leave.
   */
  public double[][] centres() {
    double[][] ordered = new double[clusters()][];
    Arrays.setAll(ordered, cluster -> centres[numbering.group(cluster)].clone());
    return ordered;
  }

  /** Returns the weighted sum of squared distances of the preprocessed rows to their centres. */
  public double inertia() {
    return inertia;
  }

  /** Returns the number of Lloyd's iterations of the best start. */
  public int iterations() {
    return iterations;
  }
}
