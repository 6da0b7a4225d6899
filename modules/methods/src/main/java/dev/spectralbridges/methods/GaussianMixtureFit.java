package dev.spectralbridges.methods;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.methods.mixture.Choice;
import dev.spectralbridges.serving.model.SiteModel;
import java.util.Arrays;
import java.util.List;

/**
 * The result of {@link GaussianMixture}. A row's cluster is its most probable component.
 *
 * <p>Components are numbered as the clusters. One that is the most probable for no row comes after
 * them, so there can be more components than {@link #clusters}.
 */
public final class GaussianMixtureFit extends MethodFit {
  private final Choice choice;
  private final GaussianMixtureModel model;
  private final List<MixtureScore> scores;

  GaussianMixtureFit(Choice choice, Numbering numbering, List<String> notices) {
    super(numbering, notices);
    this.choice = choice;
    model =
        new GaussianMixtureModel(
            new SiteModel(choice.density().finder(), numbering.clusterOfGroup()));
    scores = choice.ratings().stream().map(MixtureScore::new).toList();
  }

  /** Returns the model, which gives the training rows their labels and their soft assignments. */
  public GaussianMixtureModel model() {
    return model;
  }

  /** Returns the family, log-likelihood, parameter count and BIC of this mixture. */
  public MixtureScore score() {
    return scores.getFirst();
  }

  /**
   * Returns the score of each k and family that was tried, by falling BIC, and degenerate ones
   * after all others. Those that were singular from every start are left out.
   */
  public List<MixtureScore> scores() {
    return scores;
  }

  /** Returns the iterations of EM that led to this mixture. */
  public int iterations() {
    return choice.ratings().getFirst().iterations();
  }

  /** Returns the proportion of each component. */
  public double[] proportions() {
    double[] proportions = new double[model.clusters()];
    Arrays.setAll(proportions, c -> choice.proportion(numbering.group(c)));
    return proportions;
  }

  /**
   * Returns the mean of each component: in the units of the data, or after {@code normalize} or
   * {@code pca} in the space that those leave.
   */
  public double[][] means() {
    double[][] means = new double[model.clusters()][];
    Arrays.setAll(means, c -> choice.mean(numbering.group(c)));
    return means;
  }

  /** Returns the diagonal of each component's covariance, in the units of the means. */
  public double[][] variances() {
    double[][] variances = new double[model.clusters()][choice.density().finder().map().outputs()];
    for (int c = 0; c < variances.length; c++) {
      int component = numbering.group(c);
      Arrays.setAll(variances[c], j -> choice.covariance(component, j, j));
    }
    return variances;
  }

  /**
   * Returns the covariance matrix of each component, in the units of the means.
   *
   * @throws IllegalArgumentException if the matrices cannot fit in memory
   */
  public double[][][] covariances() {
    int k = model.clusters();
    int d = choice.density().finder().map().outputs();
    Memory.requireHeap(8.0 * k * d * d, "listing " + k + " covariances of " + d + " columns");
    double[][][] covariances = new double[k][d][d];
    for (int c = 0; c < k; c++) {
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          covariances[c][i][j] = choice.covariance(numbering.group(c), i, j);
        }
      }
    }
    return covariances;
  }
}
