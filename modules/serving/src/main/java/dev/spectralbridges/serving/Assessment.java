package dev.spectralbridges.serving;

import dev.spectralbridges.serving.cells.Placement;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.MixtureFinder;
import dev.spectralbridges.serving.model.Scratch;
import dev.spectralbridges.serving.model.StoredModel;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a model says about one point. Immutable. */
public final class Assessment {
  final Predictor source;
  private final StoredModel model;
  private final int site;
  private final int cluster;

  /** Null unless the model is of Spectral Bridges. */
  private final @Nullable Placement place;

  /** The probability of each component of a mixture; empty for other models. */
  private final double[] probabilities;

  /** Releases what was found. */
  Assessment(Predictor source, Scratch found) {
    this.source = source;
    model = source.model;
    site = found.site;
    probabilities =
        new double[model.finder() instanceof MixtureFinder ? model.finder().count() : 0];
    if (model.finder() instanceof MixtureFinder mixture) {
      mixture.normalize(found, probabilities);
    }
    place = model instanceof CellModel cells ? cells.place(found) : null;
    cluster = place == null ? model.labelAndRelease(found) : place.label();
  }

  /** Returns the point's cluster, or −1 if it is noise. */
  public int cluster() {
    return cluster;
  }

  /**
   * Returns the point's group at a level, from 0 for the coarsest, or −1 if it is noise.
   *
   * @throws IllegalArgumentException if the model has no such level
   */
  public int cluster(int level) {
    if (place != null) {
      return place.label(level);
    }
    throw new IllegalArgumentException("the model has no levels; only Spectral Bridges has them");
  }

  /** Tells whether the point lies outside every cluster. Only a model that marks noise says so. */
  public boolean isNoise() {
    return cluster < 0;
  }

  /**
   * Returns the cluster's share of the soft assignment. For Spectral Bridges it fades to 0 for a
   * novel point, and for a mixture it is a probability. Other models have no such measure, and give
   * NaN.
   */
  public float confidence() {
    if (place != null) {
      return place.confidence();
    }
    return probabilities.length > 0 ? (float) probabilities[site] : Float.NaN;
  }

  /**
   * Returns a share for each label. A model without a confidence gives all to the point's cluster.
   */
  public float[] softAssignment() {
    if (place != null) {
      return place.softAssignment();
    }
    float[] shares = new float[model.clusters()];
    if (probabilities.length == 0 && cluster >= 0) {
      shares[cluster] = 1;
    }
    for (int component = 0; component < probabilities.length; component++) {
      shares[model.label(component, 0)] = (float) probabilities[component];
    }
    return shares;
  }

  /**
   * Returns the distance to the nearest centre in radii of that cell, which is at most 1 for the
   * training rows. It is NaN unless the model is of Spectral Bridges.
   */
  public float remoteness() {
    return place == null ? Float.NaN : place.remoteness();
  }

  /** Tells whether the point lies far outside what the model saw: a remoteness above 2. */
  public boolean isRemote() {
    return place != null && place.isRemote();
  }

  /**
   * Returns the share of familiar points that look more usual than this one, from 0 to 1. So 5% of
   * fresh points that are like the training rows lie above 0.95. It is NaN unless the model is of
   * Spectral Bridges and of format 4 or later.
   */
  public float novelty() {
    return place == null ? Float.NaN : place.novelty();
  }

  /** Returns the name of the point's cluster, if it was given one. */
  public Optional<String> name() {
    return place == null ? Optional.empty() : place.name();
  }

  @Override
  public String toString() {
    return "Assessment[cluster=%d, confidence=%s, remoteness=%s]"
        .formatted(cluster, confidence(), remoteness());
  }
}
