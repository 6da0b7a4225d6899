package dev.spectralbridges.serving;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.EstimatorBuilder;
import dev.spectralbridges.KernelMap;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.methods.Covariance;
import dev.spectralbridges.methods.ExemplarFit;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.GaussianMixtureFit;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.HdbscanFit;
import dev.spectralbridges.methods.KCenter;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMeansFit;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.features.Provenance;
import dev.spectralbridges.serving.features.Rescaling;
import dev.spectralbridges.serving.model.EuclideanFinder;
import dev.spectralbridges.serving.model.Finder;
import dev.spectralbridges.serving.model.RowModel;
import dev.spectralbridges.serving.model.Scratch;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The serving module's plain loops against the vector kernels of a fit. */
@net.jqwik.api.Tag("every-kernel")
class ServingProperties {
  enum Preparation {
    NONE,
    STANDARDIZE,
    NORMALIZE,
    PCA,
    ALL,
    RBF,
    POLYNOMIAL,
    SPARSE_PCA,
    WIDE
  }

  enum Kind {
    BRIDGES,
    NOISE,
    K_MEANS,
    SPARSE_K_MEANS,
    MANHATTAN,
    MIXTURE,
    DIAGONAL_MIXTURE,
    HDBSCAN
  }

  private record Fitted(Clustering fit, ClusterModel model) {}

  @Property(seed = "1", tries = 250)
  void aPredictorGivesExactlyTheLabelsOfTheFit(
      @ForAll Preparation preparation, @ForAll Kind kind, @ForAll long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    int d =
        preparation == Preparation.WIDE
            ? 70 + random.nextInt(9)
            : 2 + random.nextInt(kind == Kind.HDBSCAN ? 4 : 36);
    // A coarse grid makes exact ties.
    double step = random.nextBoolean() ? 1 : 1e-4;
    double[][] rows =
        Samples.map(
            Generators.blobs(kind == Kind.HDBSCAN ? 700 : 240, d, 3, 3, seed),
            value -> step * Math.rint(value / step) + 0.0);
    boolean sparse =
        preparation == Preparation.SPARSE_PCA
            || (kind == Kind.SPARSE_K_MEANS && preparation != Preparation.ALL);
    try (Matrix points = sparse ? Samples.sparse(rows) : Matrix.copyOf(rows)) {
      Fitted fitted = fit(kind, preparation, points);
      Predictor predictor = Predictor.load(ModelAssertions.bytes(fitted.model()));
      assertArrayEquals(fitted.fit().labels(), predictor.predict(rows));
      assertArrayEquals(fitted.fit().labels(), fitted.model().predict(points));
      double[][] borders =
          IntStream.range(0, 40)
              .mapToObj(at -> onABorder(predictor, rows[at], rows[at + 1]))
              .toArray(double[][]::new);
      try (Matrix close = sparse ? Samples.sparse(borders) : Matrix.copyOf(borders)) {
        double[][] stored =
            IntStream.range(0, close.rows()).mapToObj(close::row).toArray(double[][]::new);
        assertArrayEquals(fitted.model().predict(close), predictor.predict(stored));
      }
      if (!sparse) {
        assertFewRowsAreLabelledAsMany(fitted.model(), borders);
        assertFewRowsAreLabelledAsMany(fitted.model(), Samples.map(borders, v -> v * 1e19));
        assertFewRowsAreLabelledAsMany(fitted.model(), Samples.map(borders, v -> v * 1e37));
      }
    }
  }

  /** The first rows of a matrix take plain loops when they are alone. */
  private static void assertFewRowsAreLabelledAsMany(ClusterModel model, double[][] rows) {
    float[] values = Samples.flat(Samples.map(rows, value -> Math.clamp(value, -3e38, 3e38)));
    MemorySegment segment = MemorySegment.ofArray(values);
    int d = rows[0].length;
    assertArrayEquals(
        Arrays.copyOf(model.predict(Matrix.wrap(segment, rows.length, d)), 8),
        model.predict(Matrix.wrap(segment, 8, d)));
  }

  /** Halves the way between two points until the label changes within the last bits. */
  private static double[] onABorder(Predictor predictor, double[] one, double[] other) {
    double[][] ends = {one, other};
    for (int step = 0; step < 40; step++) {
      double[] middle =
          IntStream.range(0, one.length).mapToDouble(j -> (ends[0][j] + ends[1][j]) / 2).toArray();
      ends[predictor.predict(middle) == predictor.predict(one) ? 0 : 1] = middle;
    }
    return ends[0];
  }

  private static <B extends EstimatorBuilder<B>> B prepare(B builder, Preparation preparation) {
    return switch (preparation) {
      case STANDARDIZE -> builder.standardize(true);
      case NORMALIZE -> builder.normalize(true);
      case PCA, SPARSE_PCA -> builder.pca(2);
      case ALL -> builder.standardize(true).normalize(true).pca(2);
      case NONE, RBF, POLYNOMIAL, WIDE -> builder;
    };
  }

  private static Fitted fit(Kind kind, Preparation preparation, Matrix points) {
    return switch (kind) {
      case BRIDGES, NOISE -> {
        SpectralBridges.Builder builder =
            prepare(Samples.clusters(3), preparation).noise(kind == Kind.NOISE);
        if (preparation == Preparation.RBF || preparation == Preparation.POLYNOMIAL) {
          builder.kernelMap(
              (preparation == Preparation.RBF ? KernelMap.rbf() : KernelMap.polynomial(2))
                  .withLandmarks(21));
        }
        BridgeFit fit = builder.build().fit(points);
        yield new Fitted(fit, fit.model());
      }
      case K_MEANS, SPARSE_K_MEANS -> {
        KMeansFit fit = prepare(KMeans.builder(), preparation).clusters(9).build().fit(points);
        yield new Fitted(fit, fit.model());
      }
      case MANHATTAN -> {
        ExemplarFit fit =
            prepare(KCenter.builder(), preparation)
                .clusters(5)
                .metric(Metric.MANHATTAN)
                .build()
                .fit(points);
        yield new Fitted(fit, fit.model().orElseThrow());
      }
      case MIXTURE, DIAGONAL_MIXTURE -> {
        GaussianMixtureFit fit =
            prepare(GaussianMixture.builder(), preparation)
                .clusters(3)
                .covariance(kind == Kind.MIXTURE ? Covariance.EEE : Covariance.VVI)
                .regularization(0.01)
                .build()
                .fit(points);
        yield new Fitted(fit, fit.model());
      }
      case HDBSCAN -> {
        HdbscanFit fit = prepare(Hdbscan.builder(), preparation).build().fit(points);
        yield new Fitted(fit, fit.model());
      }
    };
  }

  /**
   * The searches that rule sites out, against every distance. Scales reach underflow and overflow.
   */
  @Property(seed = "2", tries = 200)
  void noSiteThatIsNearestIsRuledOut(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = 1 + random.nextInt(random.nextBoolean() ? 3 : 40);
    double scale = Math.pow(10, random.nextInt(-22, 21));
    boolean grid = random.nextBoolean();
    float[] values = new float[d * (51 + random.nextInt(900))];
    for (int at = 0; at < values.length; at++) {
      values[at] =
          (float) (scale * (grid ? random.nextInt(4) : random.nextGaussian() / (1 + at % d)));
    }
    float[] sites = Arrays.copyOfRange(values, 50 * d, values.length);
    float[] ones = new float[d];
    Arrays.fill(ones, 1);
    DensePointMap map =
        new DensePointMap(
            new Inputs(d, List.of(), new double[0], new double[0], Provenance.UNKNOWN),
            new double[d],
            DoubleStream.generate(() -> 1).limit(d).toArray(),
            List.of(new Rescaling(new float[d], ones)));
    Centres centres = new Centres(sites, d);
    for (Finder finder :
        List.of(
            new EuclideanFinder(map, sites),
            RowModel.of(map, sites, new int[centres.count()], new double[1]).finder())) {
      Scratch scratch = finder.newScratch();
      for (int row = 0; row < 50; row++) {
        int offset = row * d;
        finder.find(values, offset, scratch);
        assertEquals(
            OrderStatistics.argmax(
                IntStream.range(0, centres.count())
                    .mapToDouble(site -> -centres.distance(values, offset, site))
                    .toArray()),
            scratch.site);
        assertEquals(centres.distance(values, offset, scratch.site), scratch.distance);
      }
    }
  }
}
