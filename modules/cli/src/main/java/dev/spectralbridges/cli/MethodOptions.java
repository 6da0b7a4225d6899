package dev.spectralbridges.cli;

import dev.spectralbridges.cli.Options.Value;
import dev.spectralbridges.methods.Agglomerative;
import dev.spectralbridges.methods.Covariance;
import dev.spectralbridges.methods.Dbscan;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.GraphWeights;
import dev.spectralbridges.methods.KCenter;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMedoids;
import dev.spectralbridges.methods.Laplacian;
import dev.spectralbridges.methods.LaplacianKModes;
import dev.spectralbridges.methods.Linkage;
import dev.spectralbridges.methods.MeanShift;
import dev.spectralbridges.methods.MethodBuilder;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.methods.SimilarityGraph;
import dev.spectralbridges.methods.SpectralClustering;
import java.util.List;
import java.util.Optional;

/** The options of the other methods than Spectral Bridges. Only given values reach the library. */
final class MethodOptions {
  private final Value<Integer> starts;
  private final Value<String> metric;
  private final Value<String> linkage;
  private final Value<Double> height;
  private final Value<Double> mojena;
  private final Value<List<String>> covariance;
  private final Value<Double> regularization;
  private final Value<String> graph;
  private final Value<String> laplacian;
  private final Value<String> graphWeights;
  private final Value<Integer> neighbors;
  private final Value<Double> eps;
  private final Value<Integer> minPoints;
  private final Value<Double> sigma;
  private final Value<Double> lambda;
  private final Value<Integer> homotopy;

  MethodOptions(Options options) {
    starts = options.optional("--starts", "N", Integer.class, "Runs, of which the best is kept.");
    metric =
        options.optional(
            "--metric",
            "NAME",
            String.class,
            "Distance: euclidean (default), manhattan, cosine or precomputed.");
    linkage =
        options.optional(
            "--linkage", "NAME", String.class, "Hierarchical: ward, single, complete or average.");
    height =
        options.optional("--height", "H", Double.class, "Cut the dendrogram here, in place of -k.");
    mojena =
        options.optional(
            "--mojena", "C", Double.class, "Cut it C standard deviations above the mean merge.");
    covariance =
        options.list(
            "--covariance",
            "EII,VVV",
            String.class,
            "Families of a mixture; BIC chooses among them.");
    regularization =
        options.optional(
            "--regularization", "V", Double.class, "Added to each variance of a mixture.");
    graph =
        options.optional(
            "--graph", "NAME", String.class, "Spectral: neighbors, epsilon or gaussian.");
    laplacian =
        options.optional(
            "--laplacian",
            "NAME",
            String.class,
            "Spectral: random-walk, symmetric or unnormalized.");
    graphWeights =
        options.optional(
            "--graph-weights", "NAME", String.class, "Laplacian K-modes: binary or heat.");
    neighbors =
        options.optional("--neighbors", "N", Integer.class, "Neighbours of a row in the graph.");
    eps = options.optional("--eps", "R", Double.class, "Radius of DBSCAN or of the epsilon graph.");
    minPoints =
        options.optional(
            "--min-points", "N", Integer.class, "DBSCAN: rows within --eps of a core row.");
    sigma =
        options.converted(
            "--sigma",
            "S",
            Double.class,
            Options::numberOrInfinity,
            "Width of the Gaussian kernel.");
    lambda =
        options.optional("--lambda", "L", Double.class, "Laplacian K-modes: weight of the graph.");
    homotopy =
        options.optional(
            "--homotopy", "N", Integer.class, "K-modes: steps in which to reach lambda and sigma.");
  }

  Metric metric() {
    return metric.choice(Metric.class).orElse(Metric.EUCLIDEAN);
  }

  boolean linksSingly() {
    return linkage.choice(Linkage.class).equals(Optional.of(Linkage.SINGLE));
  }

  /** Tells whether the method can do without k. */
  boolean findsK(Method method) {
    return !method.takes("-k") || method == Method.GMM || method == Method.HIERARCHICAL;
  }

  MethodBuilder<?> builder(
      Method method, Optional<Integer> k, Optional<Integer> iterations, boolean raw) {
    // Preprocessed rows have unit length already and are centred, which changes their angles.
    Metric distance = !raw && metric() == Metric.COSINE ? Metric.EUCLIDEAN : metric();
    return switch (method) {
      case BRIDGES -> throw new IllegalStateException("Spectral Bridges has its own builder");
      case KMEANS -> {
        KMeans.Builder builder = KMeans.builder();
        k.ifPresent(builder::clusters);
        starts.given().ifPresent(builder::starts);
        iterations.ifPresent(builder::iterations);
        yield builder;
      }
      case KMEDOIDS -> {
        KMedoids.Builder builder = KMedoids.builder().metric(distance);
        k.ifPresent(builder::clusters);
        starts.given().ifPresent(builder::starts);
        iterations.ifPresent(builder::iterations);
        yield builder;
      }
      case KCENTER -> KCenter.builder().metric(distance).clusters(k.orElseThrow());
      case HIERARCHICAL -> agglomerative(k, distance);
      case GMM -> mixture(k, iterations);
      case SPECTRAL -> spectral(k.orElseThrow());
      case DBSCAN -> {
        Dbscan.Builder builder = Dbscan.builder();
        eps.given().ifPresent(builder::eps);
        minPoints.given().ifPresent(builder::minPoints);
        yield builder;
      }
      case MEANSHIFT -> {
        MeanShift.Builder builder = MeanShift.builder();
        sigma.given().ifPresent(builder::sigma);
        iterations.ifPresent(builder::iterations);
        yield builder;
      }
      case KMODES -> modes(k.orElseThrow(), iterations).lambda(0);
      case LAPLACIAN_KMODES -> modes(k.orElseThrow(), iterations);
    };
  }

  private Agglomerative.Builder agglomerative(Optional<Integer> k, Metric distance) {
    Agglomerative.Builder builder = Agglomerative.builder().metric(distance);
    k.ifPresent(builder::clusters);
    linkage.choice(Linkage.class).ifPresent(builder::linkage);
    height.given().ifPresent(builder::height);
    mojena.given().ifPresent(builder::mojena);
    return builder;
  }

  GaussianMixture.Builder mixture(Optional<Integer> k, Optional<Integer> iterations) {
    GaussianMixture.Builder builder = GaussianMixture.builder();
    k.ifPresent(builder::clusters);
    starts.given().ifPresent(builder::starts);
    iterations.ifPresent(builder::iterations);
    regularization.given().ifPresent(builder::regularization);
    List<Covariance> families =
        covariance.given().orElse(List.of()).stream()
            .map(word -> Options.choose("--covariance", word, Covariance.class))
            .toList();
    if (!families.isEmpty()) {
      builder.covariance(families.getFirst(), families.stream().skip(1).toArray(Covariance[]::new));
    }
    return builder;
  }

  private SpectralClustering.Builder spectral(int k) {
    SpectralClustering.Builder builder = SpectralClustering.builder().clusters(k);
    starts.given().ifPresent(builder::starts);
    graph.choice(SimilarityGraph.class).ifPresent(builder::graph);
    laplacian.choice(Laplacian.class).ifPresent(builder::laplacian);
    neighbors.given().ifPresent(builder::neighbors);
    eps.given().ifPresent(builder::eps);
    sigma.given().ifPresent(builder::sigma);
    return builder;
  }

  private LaplacianKModes.Builder modes(int k, Optional<Integer> iterations) {
    LaplacianKModes.Builder builder = LaplacianKModes.builder().clusters(k);
    starts.given().ifPresent(builder::starts);
    iterations.ifPresent(builder::iterations);
    graphWeights.choice(GraphWeights.class).ifPresent(builder::graphWeights);
    neighbors.given().ifPresent(builder::neighbors);
    lambda.given().ifPresent(builder::lambda);
    sigma.given().ifPresent(builder::sigma);
    homotopy.given().ifPresent(builder::homotopy);
    return builder;
  }
}
