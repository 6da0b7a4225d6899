package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.conversion.Conversion;
import dev.spectralbridges.engine.conversion.Places;
import dev.spectralbridges.engine.conversion.Preparation;
import dev.spectralbridges.serving.features.Globe;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What to do to rows before clustering, in this order.
 *
 * @param conversion takes the columns for what they mean; null if they are plain numbers
 * @param components principal components to keep, or 0 for no PCA
 * @param landmarks landmarks of a Nyström map, or 0 for none
 * @param degree the degree of a polynomial kernel, or 0 for the RBF kernel
 * @param gamma the kernel's γ, or 0 for one over the total variance
 */
public record Preprocessing(
    @Nullable Conversion conversion,
    boolean standardize,
    boolean normalize,
    int components,
    int landmarks,
    int degree,
    double gamma) {
  public Preprocessing {
    if (conversion != null) {
      String name = conversion instanceof Places ? "geo" : "prepare";
      Checks.option(
          !standardize,
          "standardize",
          true,
          "left out with " + name + ", which sets the scales itself");
      Checks.option(
          !(conversion instanceof Places) || (!normalize && components == 0 && landmarks == 0),
          name,
          true,
          "left out with normalize, pca, a kernel or the cosine");
    }
  }

  /** Takes the columns as plain numbers. */
  public Preprocessing(
      boolean standardize,
      boolean normalize,
      int components,
      int landmarks,
      int degree,
      double gamma) {
    this(null, standardize, normalize, components, landmarks, degree, gamma);
  }

  /** Returns the conversion and the scaling that the settings of a model name. */
  public static Preprocessing keptIn(Map<String, String> settings) {
    return new Preprocessing(
        settings.containsKey("geo")
            ? new Places()
            : settings.containsKey("prepare") ? new Preparation(Map.of()) : null,
        "true".equals(settings.get("standardize")),
        "true".equals(settings.get("normalize")) || "cosine".equals(settings.get("metric")),
        0,
        0,
        0,
        0);
  }

  public boolean isGeo() {
    return conversion instanceof Places;
  }

  /** Returns a radius of the caller's as a distance among the preprocessed rows. */
  public double toDistance(double radius) {
    return isGeo() ? Globe.chord(radius) : radius;
  }

  public double toRadius(double distance) {
    return isGeo() ? Globe.arc(distance) : distance;
  }
}
