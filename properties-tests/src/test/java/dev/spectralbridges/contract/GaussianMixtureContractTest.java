package dev.spectralbridges.contract;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.GaussianMixtureFit;

final class GaussianMixtureContractTest extends ReleasedModelContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return GaussianMixture.builder().clusters(k).threads(threads).build();
  }

  @Override
  protected ClusterModel model(Clustering fit) {
    return ((GaussianMixtureFit) fit).model();
  }

  @Override
  String fixture() {
    return "version-1-mixture.bridges";
  }
}
