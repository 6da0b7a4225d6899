package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.validation.Agreement;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;

/** The fits of one setting on one kind of data, with the seeds 0 to N − 1. */
final class Trials {
  /** Gives the options for data of k classes. */
  interface Setting {
    SpectralBridges.Builder forClasses(int k);
  }

  static final Setting DEFAULT = k -> SpectralBridges.builder().clusters(k);
  static final Setting WITHOUT_K = _ -> SpectralBridges.builder();
  static final Setting ONE = k -> DEFAULT.forClasses(k).tessellations(1);

  /** With one cell for each cluster, the method is k-means. */
  static final Setting K_MEANS = k -> ONE.forClasses(k).cells(k).iterations(300);

  private final DoubleSummaryStatistics ari = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics nmi = new DoubleSummaryStatistics();
  private final List<Integer> clusters = new ArrayList<>();

  Trials(IntFunction<Sample> sampleOfSeed, Setting setting, int seeds) {
    for (int seed = 0; seed < seeds; seed++) {
      Sample sample = sampleOfSeed.apply(seed);
      BridgeFit fit = fit(sample, setting, seed);
      Agreement agreement = Agreement.between(sample.classes(), fit.labels());
      ari.accept(agreement.adjustedRandIndex());
      nmi.accept(agreement.normalizedMutualInformation());
      clusters.add(fit.clusters());
    }
  }

  static Setting oneOf(int cells) {
    return k -> ONE.forClasses(k).cells(cells);
  }

  static BridgeFit fit(Sample sample, Setting setting, int seed) {
    try (Matrix points = Matrix.copyOf(sample.rows())) {
      return setting.forClasses(sample.classCount()).seed(seed).build().fit(points);
    }
  }

  double ari() {
    return ari.getAverage();
  }

  double lowestAri() {
    return ari.getMin();
  }

  double nmi() {
    return nmi.getAverage();
  }

  /** Returns the number of clusters for each seed. */
  List<Integer> clusters() {
    return List.copyOf(clusters);
  }
}
