package dev.spectralbridges.contract;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.SpectralBridges;

final class SpectralBridgesContractTest extends ReleasedModelContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return SpectralBridges.builder().clusters(k).threads(threads).build();
  }

  @Override
  protected ClusterModel model(Clustering fit) {
    return ((BridgeFit) fit).model();
  }

  @Override
  String fixture() {
    return "version-1-squares.bridges";
  }

  @Override
  protected boolean aFarRowIsACluster() {
    return false;
  }
}
