package dev.spectralbridges.contract;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.methods.ExemplarFit;
import dev.spectralbridges.methods.KCenter;

final class KCenterContractTest extends ReleasedModelContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return KCenter.builder().clusters(k).threads(threads).build();
  }

  @Override
  protected ClusterModel model(Clustering fit) {
    return ((ExemplarFit) fit).model().orElseThrow();
  }

  @Override
  String fixture() {
    return "version-1-kcenter.bridges";
  }
}
