package dev.spectralbridges.contract;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMeansFit;

final class KMeansContractTest extends ReleasedModelContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return KMeans.builder().clusters(k).threads(threads).build();
  }

  @Override
  protected ClusterModel model(Clustering fit) {
    return ((KMeansFit) fit).model();
  }

  @Override
  String fixture() {
    return "version-1-kmeans.bridges";
  }
}
