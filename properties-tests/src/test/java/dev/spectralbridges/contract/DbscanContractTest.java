package dev.spectralbridges.contract;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.methods.Dbscan;
import dev.spectralbridges.testkit.ClustererContract;

final class DbscanContractTest extends ClustererContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return Dbscan.builder().eps(length).threads(threads).build();
  }

  @Override
  protected boolean takesClusters() {
    return false;
  }
}
