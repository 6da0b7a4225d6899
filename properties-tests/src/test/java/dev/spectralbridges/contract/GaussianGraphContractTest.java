package dev.spectralbridges.contract;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.methods.SpectralClustering;
import dev.spectralbridges.testkit.ClustererContract;

final class GaussianGraphContractTest extends ClustererContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return SpectralClustering.builder().clusters(k).sigma(length).threads(threads).build();
  }
}
