package dev.spectralbridges.kit;

import dev.spectralbridges.testkit.AffinityProperties;
import dev.spectralbridges.testkit.RowArbitraries;
import dev.spectralbridges.testkit.SavedModelProperties;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tag;

@Tag("every-kernel")
class AwkwardRowsProperties implements AffinityProperties, SavedModelProperties {
  @Override
  public Arbitrary<double[][]> rows() {
    return RowArbitraries.awkward();
  }
}
