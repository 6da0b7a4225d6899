package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Expect.refusal;
import static dev.spectralbridges.testkit.Generators.blobs;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.ClusterProfile;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.Matrix.Element;
import dev.spectralbridges.methods.Agglomerative;
import dev.spectralbridges.methods.Dbscan;
import dev.spectralbridges.methods.ExemplarFit;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.GaussianMixtureFit;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.HdbscanFit;
import dev.spectralbridges.methods.KCenter;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMeansFit;
import dev.spectralbridges.methods.KMedoids;
import dev.spectralbridges.methods.LaplacianKModes;
import dev.spectralbridges.methods.LaplacianKModesFit;
import dev.spectralbridges.methods.MeanShift;
import dev.spectralbridges.methods.MeanShiftFit;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.methods.SpectralClustering;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testing.Views;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import dev.spectralbridges.validation.Validator;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A view against the packed copy of the same values. */
class ViewProperties {
  private static final List<Clusterer> METHODS =
      List.of(
          SpectralBridges.builder().build(),
          Samples.clusters(3).noise(true).standardize(true).build(),
          Samples.clusters(3).cells(20).pca(2).build(),
          KMeans.builder().clusters(4).build(),
          GaussianMixture.builder().clusters(3).regularization(0.01).build(),
          Hdbscan.builder().build(),
          Dbscan.builder().eps(8).build(),
          Agglomerative.builder().clusters(3).build(),
          KMedoids.builder().clusters(3).metric(Metric.MANHATTAN).build(),
          KCenter.builder().clusters(3).build(),
          LaplacianKModes.builder().clusters(3).build(),
          MeanShift.builder().sigma(8).build(),
          SpectralClustering.builder().clusters(3).build());

  /** The shapes reach both ways of converting, and the doubles need other units, early or late. */
  @Property(seed = "1", tries = 200)
  void aViewStoresTheFloatsOfACopy(@ForAll Element element, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = 1 + random.nextInt(new int[] {4, 40, 700, 20_000}[random.nextInt(4)]);
    int n = 1 + random.nextInt(random.nextBoolean() ? 20 : 400_000 / d + 130);
    double[][] rows = new double[n][d];
    for (int j = 0; j < d; j++) {
      boolean wild = element == Element.FLOAT64 && random.nextBoolean();
      double offset = wild && random.nextBoolean() ? 1e9 : 0;
      double early = wild ? Math.pow(10, random.nextInt(-320, 300)) : 40;
      double late = wild ? Math.pow(10, random.nextInt(-320, 300)) : 1e-5;
      for (int row = 0, change = random.nextInt(n); row < n; row++) {
        rows[row][j] = offset + (row < change ? early : late) * random.nextGaussian();
      }
    }
    Matrix view = Views.view(rows, element, random);
    try (Matrix copy = Views.copy(rows, element)) {
      for (int j = 0; j < d; j++) {
        assertEquals(copy.origin(j), view.origin(j));
        assertEquals(copy.unit(j), view.unit(j));
      }
      // A copy that changes a unit rounds its earlier values again if they become subnormal.
      float[] stored = view.storage().toArray(JAVA_FLOAT_UNALIGNED);
      assertArrayEquals(copy.storage().toArray(JAVA_FLOAT_UNALIGNED), stored, Float.MIN_VALUE);
      int first = random.nextInt(n);
      int count = random.nextInt(n - first + 1);
      float[] expected = new float[count * d + 5];
      System.arraycopy(stored, first * d, expected, 3, count * d);
      float[] found = new float[expected.length];
      view.copyStored(first, count, found, 3);
      assertArrayEquals(expected, found);
      assertEquals(view.origin(0) + view.unit(0) * stored[first * d], view.get(first, 0));
    }
  }

  @Property(seed = "2", tries = 12)
  void everyMethodGivesTheLabelsAndModelOfACopy(@ForAll Element element, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = rows(200, 2 + random.nextInt(12), element, seed);
    Matrix view = Views.view(rows, element, random);
    try (Matrix copy = Views.copy(rows, element)) {
      METHODS.forEach(method -> assertFitsAlike(method, copy, view));
    }
  }

  @Property(seed = "6", tries = 12)
  void directionsAreThoseOfACopy(@ForAll Element element, @ForAll long seed) {
    double[][] rows = Samples.map(blobs(200, 5, 3, 4, seed), value -> 3 * value);
    Matrix view = Views.view(rows, element, new SplittableRandom(seed));
    try (Matrix copy = Views.copy(rows, element)) {
      assertFitsAlike(KMeans.builder().clusters(3).normalize(true).build(), copy, view);
      assertFitsAlike(KCenter.builder().clusters(3).metric(Metric.COSINE).build(), copy, view);
    }
  }

  @Property(seed = "3", tries = 4)
  void aLargeViewGivesTheLabelsAndModelOfACopy(@ForAll Element element) {
    double[][] rows = rows(5000, 27, element, 3);
    Matrix view = Views.view(rows, element, new SplittableRandom(element.name().hashCode()));
    try (Matrix copy = Views.copy(rows, element)) {
      METHODS.subList(1, 4).forEach(method -> assertFitsAlike(method, copy, view));
    }
  }

  @Property(seed = "4", tries = 20)
  void indicesProfilesAndNamedColumnsAreThoseOfACopy(@ForAll Element element, @ForAll long seed) {
    double[][] rows = rows(150, 3, element, seed);
    int[] labels = Generators.classes(150, 3);
    List<String> names = List.of("a", "b", "c");
    Matrix view = Views.view(rows, element, new SplittableRandom(seed)).withColumnNames(names);
    Validator validator = Validator.builder().build();
    try (Matrix copy = Views.copy(rows, element).withColumnNames(names);
        Matrix chosen = copy.select(List.of("c", "a"));
        Matrix ofView = view.select(List.of("c", "a"))) {
      assertEquals(
          validator.silhouette(copy, labels).mean(), validator.silhouette(view, labels).mean());
      assertEquals(validator.daviesBouldin(copy, labels), validator.daviesBouldin(view, labels));
      assertArrayEquals(
          validator.affinities(copy, labels).of(7), validator.affinities(view, labels).of(7));
      assertArrayEquals(
          ClusterProfile.of(copy, labels, true, false).getLast().mean(),
          ClusterProfile.of(view, labels, true, false).getLast().mean());
      assertArrayEquals(chosen.row(149), ofView.row(149));
      KMeansFit fit = KMeans.builder().clusters(3).build().fit(chosen);
      assertArrayEquals(fit.labels(), fit.model().predict(view));
    }
  }

  @Property(seed = "5", tries = 20)
  void precomputedDistancesMayBeAView(@ForAll Element element, @ForAll long seed) {
    int[] places = new SplittableRandom(seed).ints(70, 0, 120).toArray();
    double[][] distances =
        Arrays.stream(places)
            .mapToObj(a -> Arrays.stream(places).mapToDouble(b -> Math.abs(a - b)).toArray())
            .toArray(double[][]::new);
    try (Matrix copy = Views.copy(distances, element)) {
      assertFitsAlike(
          KMedoids.builder().clusters(3).metric(Metric.PRECOMPUTED).build(),
          copy,
          Views.view(distances, element, new SplittableRandom(seed)));
    }
  }

  @Example
  void aHalfThatOverflowedIsNamed() {
    double[][] rows = rows(500, 3, Element.FLOAT16, 1);
    ClusterModel model = KMeans.builder().clusters(3).build().fit(rows).model();
    rows[400][2] = 70_000;
    Matrix view = Views.view(rows, Element.FLOAT16, new SplittableRandom(1));
    String place = "row 400, column 2 (counted from 0) is Infinity";
    METHODS.forEach(method -> refusal(place, () -> method.fit(view)));
    refusal(place, () -> model.predict(view));
  }

  @Example
  void aViewOfAConfinedArenaStaysOnItsThread() {
    double[] values =
        IntStream.range(0, 20_000)
            .mapToDouble(i -> 1e9 + (i < 10_000 ? 0 : 1) + i % 7 * 1e-3)
            .toArray();
    try (Arena arena = Arena.ofConfined()) {
      Matrix view =
          Matrix.wrap(
              arena.allocateFrom(ValueLayout.JAVA_DOUBLE, values), 10_000, 2, Element.FLOAT64, 16);
      Clusterer mixture = GaussianMixture.builder().clusters(2).threads(3).build();
      assertArrayEquals(new int[] {5000, 5000}, mixture.fit(view).sizes());
    }
  }

  /** Returns blobs that suit a byte, and for doubles lie where a float has no digit for them. */
  private static double[][] rows(int n, int d, Element element, long seed) {
    double offset = element == Element.FLOAT64 ? 1e9 : 0;
    return Samples.map(blobs(n, d, 3, 4, seed), value -> offset + 3 * value);
  }

  private static void assertFitsAlike(Clusterer method, Matrix copy, Matrix view) {
    Clustering expected = method.fit(copy);
    Clustering found = method.fit(view);
    assertArrayEquals(expected.labels(), found.labels());
    model(expected)
        .ifPresent(
            model -> {
              assertArrayEquals(
                  ModelAssertions.bytes(model), ModelAssertions.bytes(model(found).orElseThrow()));
              assertArrayEquals(model.predict(copy), model.predict(view));
              assertArrayEquals(model.predict(copy), model.predict(view, 3));
            });
  }

  private static Optional<ClusterModel> model(Clustering clustering) {
    return switch (clustering) {
      case BridgeFit fit -> Optional.of(fit.model());
      case KMeansFit fit -> Optional.of(fit.model());
      case GaussianMixtureFit fit -> Optional.of(fit.model());
      case HdbscanFit fit -> Optional.of(fit.model());
      case LaplacianKModesFit fit -> Optional.of(fit.model());
      case MeanShiftFit fit -> Optional.of(fit.model());
      case ExemplarFit fit -> fit.model();
      default -> Optional.empty();
    };
  }
}
