package dev.spectralbridges.kit;

import dev.spectralbridges.testkit.AffinityProperties;
import dev.spectralbridges.testkit.RowArbitraries;
import dev.spectralbridges.testkit.SavedModelProperties;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tag;

@Tag("every-kernel")
class UsualRowsProperties implements AffinityProperties, SavedModelProperties {
  @Override
  public Arbitrary<double[][]> rows() {
    return Arbitraries.oneOf(
        List.of(RowArbitraries.blobs(), RowArbitraries.shapes(), RowArbitraries.topics()));
  }
}
