package dev.spectralbridges.contract;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.methods.MeanShift;
import dev.spectralbridges.methods.MeanShiftFit;

final class MeanShiftContractTest extends ReleasedModelContract {
  @Override
  protected Clusterer clusterer(int k, double length, int threads) {
    return MeanShift.builder().sigma(length).threads(threads).build();
  }

  @Override
  protected boolean takesClusters() {
    return false;
  }

  @Override
  protected ClusterModel model(Clustering fit) {
    return ((MeanShiftFit) fit).model();
  }

  @Override
  String fixture() {
    return "version-1-meanshift.bridges";
  }
}
