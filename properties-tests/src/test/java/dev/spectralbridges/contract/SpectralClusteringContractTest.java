package dev.spectralbridges.contract;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.methods.SpectralClustering;
import dev.spectralbridges.testkit.ClustererContract;

final class SpectralClusteringContractTest extends ClustererContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return SpectralClustering.builder().clusters(k).threads(threads).build();
  }

  @Override
  protected boolean aFarRowIsACluster() {
    return false;
  }
}
