package dev.spectralbridges.contract;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.methods.SpectralClustering;

final class SpectralClusteringContractTest extends ClustererContract {
  @Override
  Clusterer clusterer(int k, double length, int threads) {
    return SpectralClustering.builder().clusters(k).threads(threads).build();
  }
}
