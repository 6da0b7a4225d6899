package dev.spectralbridges;

import dev.spectralbridges.serving.cells.Placement;
import java.util.Optional;

/** What a model says about one point. */
public final class Prediction {
  private final Placement place;

  Prediction(Placement place) {
    this.place = place;
  }

  /** Returns the point's cluster, or −1 if it is noise. */
  public int cluster() {
    return place.label();
  }

  /**
   * Returns the point's group at a level, from 0 for the coarsest, or −1 if it is noise.
   *
   * @throws IllegalArgumentException if the model has no such level
   */
  public int cluster(int level) {
    return place.label(level);
  }

  /** Tells whether the point lies outside every cluster. Only a model that marks noise says so. */
  public boolean isNoise() {
    return cluster() < 0;
  }

  /**
   * Returns the cluster's share of the soft assignment, from 0 to 1. It is not a probability. For a
   * novel point it fades to 0, and for noise it is 0.
   */
  public float confidence() {
    return place.confidence();
  }

  /** Returns a share for each cluster; they add up to 1, and even out for a novel point. */
  public float[] softAssignment() {
    return place.softAssignment();
  }

  /**
   * Returns the distance to the nearest centre in radii of that cell. It is at most 1 for the rows
   * that the model was fitted on.
   */
  public float remoteness() {
    return place.remoteness();
  }

  /** Tells whether the point lies far outside what the model saw: a remoteness above 2. */
  public boolean isRemote() {
    return place.isRemote();
  }

  /**
   * Returns the share of familiar points that look more usual than this one, from 0 to 1. So 5% of
   * fresh points that are like the training rows lie above 0.95. It is NaN for a model from a file
   * of format 3 or earlier.
   */
  public float novelty() {
    return place.novelty();
  }

  /** Returns the name of the point's cluster, if it was given one. */
  public Optional<String> name() {
    return place.name();
  }

  @Override
  public String toString() {
    return "Prediction[cluster=%d, confidence=%s, remoteness=%s]"
        .formatted(cluster(), confidence(), remoteness());
  }
}
