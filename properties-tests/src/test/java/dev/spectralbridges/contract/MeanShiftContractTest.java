package dev.spectralbridges.contract;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.methods.MeanShift;
import dev.spectralbridges.methods.MeanShiftFit;

final class MeanShiftContractTest extends ModelContract {
  @Override
  Clusterer clusterer(int k, double length, int threads) {
    return MeanShift.builder().sigma(length).threads(threads).build();
  }

  @Override
  boolean takesClusters() {
    return false;
  }

  @Override
  ClusterModel model(Clustering fit) {
    return ((MeanShiftFit) fit).model();
  }

  @Override
  String fixture() {
    return "version-1-meanshift.bridges";
  }
}
