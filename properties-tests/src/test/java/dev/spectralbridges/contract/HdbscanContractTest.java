package dev.spectralbridges.contract;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.HdbscanFit;

final class HdbscanContractTest extends ReleasedModelContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return Hdbscan.builder().threads(threads).build();
  }

  @Override
  protected boolean takesClusters() {
    return false;
  }

  @Override
  protected ClusterModel model(Clustering fit) {
    return ((HdbscanFit) fit).model();
  }

  @Override
  String fixture() {
    return "version-1-hdbscan.bridges";
  }
}
