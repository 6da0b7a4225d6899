package dev.spectralbridges.methods.mixture;

import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.mixture.Mixture;
import dev.spectralbridges.serving.model.MixtureFinder;
import java.util.Arrays;
import java.util.List;

/** The outcome of a search: every rating, and the best mixture in the caller's units. */
public final class Choice {
  private final List<Rating> ratings;
  private final Mixture mixture;
  private final Units units;
  private final Density density;

  Choice(List<Rating> ratings, Mixture mixture, Units units, FeatureMap map) {
    this.ratings = ratings.stream().sorted(Rating.ORDER).toList();
    this.mixture = mixture;
    this.units = units;
    double[] peaks = Arrays.stream(mixture.peaks()).map(p -> p + units.logDensityShift).toArray();
    density =
        new Density(
            new MixtureFinder(
                map.plain(), mixture.diagonal, mixture.means, mixture.whiteners(), peaks));
  }

  /** Returns the ratings, that of the chosen mixture first. */
  public List<Rating> ratings() {
    return ratings;
  }

  public Density density() {
    return density;
  }

  public double proportion(int component) {
    return mixture.proportions[component];
  }

  public double[] mean(int component) {
    return units.point(mixture.means[component]);
  }

  public double covariance(int component, int i, int j) {
    return units.covariance(mixture.covariances[component], i, j);
  }
}
