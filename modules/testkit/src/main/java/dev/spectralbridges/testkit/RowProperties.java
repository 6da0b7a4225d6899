package dev.spectralbridges.testkit;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PropagationMode;

/** Properties that hold for any rows. The class that implements them says which rows to try. */
@AddLifecycleHook(value = SeedHook.class, propagateTo = PropagationMode.ALL_DESCENDANTS)
public interface RowProperties {
  /** Returns the matrices to try, such as one of {@link RowArbitraries}. */
  Arbitrary<double[][]> rows();

  /** Hands the rows to jqwik, so that {@link #rows} needs no annotation. */
  @Provide
  default Arbitrary<double[][]> providedRows() {
    return rows();
  }
}
