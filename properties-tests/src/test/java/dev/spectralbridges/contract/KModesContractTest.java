package dev.spectralbridges.contract;

import dev.spectralbridges.methods.LaplacianKModes;

final class KModesContractTest extends LaplacianKModesContractTest {
  @Override
  LaplacianKModes.Builder builder() {
    return LaplacianKModes.builder().lambda(0);
  }

  /** This one was fitted on the rows as a sparse matrix. */
  @Override
  String fixture() {
    return "version-1-kmodes.bridges";
  }
}
