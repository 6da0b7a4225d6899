package dev.spectralbridges.contract;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.methods.Dbscan;

final class DbscanContractTest extends ClustererContract {
  @Override
  Clusterer clusterer(int k, double length, int threads) {
    return Dbscan.builder().eps(length).threads(threads).build();
  }

  @Override
  boolean takesClusters() {
    return false;
  }
}
