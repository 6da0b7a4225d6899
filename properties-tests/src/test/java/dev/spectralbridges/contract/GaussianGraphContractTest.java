package dev.spectralbridges.contract;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.methods.SpectralClustering;

final class GaussianGraphContractTest extends ClustererContract {
  @Override
  Clusterer clusterer(int k, double length, int threads) {
    return SpectralClustering.builder().clusters(k).sigma(length).threads(threads).build();
  }
}
