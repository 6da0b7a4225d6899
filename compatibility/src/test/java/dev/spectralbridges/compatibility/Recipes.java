package dev.spectralbridges.compatibility;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.KernelMap;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.Covariance;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.GraphWeights;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.KCenter;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMedoids;
import dev.spectralbridges.methods.LaplacianKModes;
import dev.spectralbridges.methods.MeanShift;
import dev.spectralbridges.methods.MethodBuilder;
import dev.spectralbridges.methods.Metric;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** The models that a release saves: every kind and every preprocessing. */
final class Recipes {
  private static final int K = Samples.CLUSTERS;

  private Recipes() {}

  static SortedMap<String, ClusterModel> fit() {
    SortedMap<String, ClusterModel> models = new TreeMap<>();
    try (Matrix named = Samples.named(Samples.training());
        Matrix unnamed = Matrix.copyOf(Samples.training());
        Matrix sparse = Samples.sparse(Samples.training())) {
      models.put("bridges-default", SpectralBridges.builder().build().fit(named).model());
      models.put("bridges-consensus", single().tessellations(4).build().fit(named).model());
      models.put("bridges-noise-levels", extended().build().fit(named).model());
      // The earlier model has more clusters, so the numbers of the later one have gaps.
      ClusterModel earlier = kMeans().clusters(7).build().fit(named).model();
      models.put("bridges-previous", extended().previous(earlier).build().fit(named).model());
      // So many landmarks make the rows wide enough to be shortened.
      KernelMap wide = KernelMap.rbf().withGamma(0.05).withLandmarks(80);
      models.put("bridges-wide", extended().kernelMap(wide).build().fit(named).model());
      List<String> dummies = List.of("a", "b", "plan=basic", "plan=gold", "v[0]", "v[1]");
      models.put(
          "bridges-categories", single().build().fit(unnamed.withColumnNames(dummies)).model());
      models.put("bridges-unnamed", single().build().fit(unnamed).model());
      models.put("bridges-standardize", single().standardize(true).build().fit(named).model());
      models.put("bridges-normalize", single().normalize(true).build().fit(named).model());
      models.put("bridges-pca", single().pca(3).build().fit(named).model());
      KernelMap rbf = KernelMap.rbf().withLandmarks(12);
      models.put("bridges-rbf", single().kernelMap(rbf).build().fit(named).model());
      models.put(
          "bridges-polynomial",
          everyStep(single())
              .kernelMap(KernelMap.polynomial(3).withLandmarks(12))
              .build()
              .fit(named)
              .model());
      models.put("bridges-sparse-pca", single().pca(3).build().fit(sparse).model());
      models.put(
          "bridges-sparse-rbf",
          single().normalize(true).pca(3).kernelMap(rbf).build().fit(sparse).model());

      models.put("kmeans", kMeans().build().fit(unnamed).model());
      models.put("kmeans-steps", everyStep(kMeans()).build().fit(named).model());
      models.put("kmeans-sparse", kMeans().build().fit(sparse).model());
      models.put(
          "kmeans-sparse-standardize", kMeans().standardize(true).build().fit(sparse).model());
      models.put("kmeans-sparse-normalize", kMeans().normalize(true).build().fit(sparse).model());
      models.put(
          "kmeans-sparse-pca", kMeans().standardize(true).pca(3).build().fit(sparse).model());
      for (Metric metric : List.of(Metric.EUCLIDEAN, Metric.MANHATTAN, Metric.COSINE)) {
        String name = metric.name().toLowerCase(Locale.ROOT);
        models.put(
            "kmedoids-" + name,
            KMedoids.builder().clusters(K).metric(metric).build().fit(named).model().orElseThrow());
        models.put(
            "kcenter-" + name,
            KCenter.builder()
                .clusters(K)
                .metric(metric)
                .standardize(true)
                .build()
                .fit(named)
                .model()
                .orElseThrow());
      }

      for (Covariance family : Covariance.values()) {
        models.put(
            "mixture-" + family.name().toLowerCase(Locale.ROOT),
            mixture(family).regularization(0.5).build().fit(named).model());
      }
      models.put("mixture-steps", everyStep(mixture(Covariance.VVV)).build().fit(named).model());

      models.put("hdbscan", Hdbscan.builder().build().fit(named).model());
      models.put("hdbscan-steps", everyStep(Hdbscan.builder()).build().fit(named).model());

      models.put("meanshift", MeanShift.builder().sigma(5).build().fit(named).model());
      models.put("meanshift-steps", everyStep(MeanShift.builder()).build().fit(named).model());

      models.put("kmodes", kModes().lambda(0).build().fit(named).model());
      models.put(
          "kmodes-infinite-sigma",
          kModes().sigma(Double.POSITIVE_INFINITY).build().fit(named).model());
      models.put(
          "kmodes-binary-steps",
          everyStep(kModes()).graphWeights(GraphWeights.BINARY).build().fit(named).model());
      models.put(
          "kmodes-heat", kModes().graphWeights(GraphWeights.HEAT).build().fit(named).model());
      models.put("kmodes-sparse", kModes().normalize(true).build().fit(sparse).model());
    }
    return models;
  }

  private static SpectralBridges.Builder single() {
    return SpectralBridges.builder().clusters(K).tessellations(1).cells(9);
  }

  private static SpectralBridges.Builder extended() {
    return SpectralBridges.builder().clusters(K).noise(true).levels(true);
  }

  private static KMeans.Builder kMeans() {
    return KMeans.builder().clusters(K);
  }

  private static GaussianMixture.Builder mixture(Covariance family) {
    return GaussianMixture.builder().clusters(K).covariance(family);
  }

  private static LaplacianKModes.Builder kModes() {
    return LaplacianKModes.builder().clusters(K);
  }

  private static SpectralBridges.Builder everyStep(SpectralBridges.Builder builder) {
    return builder.standardize(true).normalize(true).pca(3);
  }

  private static <B extends MethodBuilder<B>> B everyStep(B builder) {
    return builder.standardize(true).normalize(true).pca(3);
  }
}
