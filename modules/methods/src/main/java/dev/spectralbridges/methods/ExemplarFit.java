package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.methods.centres.Sites;
import dev.spectralbridges.methods.exemplars.Assignment;
import dev.spectralbridges.serving.model.SiteModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of {@link KMedoids} and {@link KCenter}, whose centres are rows of the data. */
public final class ExemplarFit extends MethodFit {
  private final int[] exemplars;
  private final double cost;
  private final @Nullable ClusterModel model;

  ExemplarFit(Assignment assignment, double cost, List<String> notices) {
    super(new Numbering(assignment.siteOfRow(), assignment.exemplars().length), notices);
    this.cost = cost;
    exemplars = new int[clusters()];
    Arrays.setAll(exemplars, cluster -> assignment.exemplars()[numbering.group(cluster)]);
    Sites sites = assignment.sites();
    model =
        sites == null
            ? null
            : new ServedModel(new SiteModel(sites.finder(), numbering.clusterOfGroup()));
  }

  /** Returns the row, counted from 0, that is the medoid or centre of each cluster. */
  public int[] exemplars() {
    return exemplars.clone();
  }

  /**
   * Returns what the method minimises, in the units of the preprocessed rows: for k-medoids the sum
   * of the rows' distances to their exemplars, and for k-center the largest of them.
   */
  public double cost() {
    return cost;
  }

  /**
   * Returns the model, which gives the training rows their labels. There is none for {@link
   * Metric#PRECOMPUTED} distances.
   */
  public Optional<ClusterModel> model() {
    return Optional.ofNullable(model);
  }
}
