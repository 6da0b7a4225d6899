package dev.spectralbridges.contract;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.methods.ExemplarFit;
import dev.spectralbridges.methods.KMedoids;
import dev.spectralbridges.methods.Metric;

final class KMedoidsContractTest extends ReleasedModelContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return KMedoids.builder().clusters(k).metric(Metric.MANHATTAN).threads(threads).build();
  }

  @Override
  protected ClusterModel model(Clustering fit) {
    return ((ExemplarFit) fit).model().orElseThrow();
  }

  @Override
  String fixture() {
    return "version-1-kmedoids-manhattan.bridges";
  }
}
