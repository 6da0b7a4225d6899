package dev.spectralbridges.contract;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.methods.LaplacianKModes;
import dev.spectralbridges.methods.LaplacianKModesFit;

class LaplacianKModesContractTest extends ReleasedModelContract {
  LaplacianKModes.Builder builder() {
    return LaplacianKModes.builder();
  }

  @Override
  protected final Clusterer clusterer(int k, double length, int threads) {
    return builder().clusters(k).threads(threads).build();
  }

  @Override
  protected final ClusterModel model(Clustering fit) {
    return ((LaplacianKModesFit) fit).model();
  }

  @Override
  String fixture() {
    return "version-1-laplacian-kmodes.bridges";
  }
}
