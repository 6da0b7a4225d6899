package dev.spectralbridges.testkit;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What a model of Spectral Bridges promises on its way from the fit to a service. */
public interface SavedModelProperties extends RowProperties {
  /** Fits rows, by default with no option. Override it to fit as your program does. */
  default BridgeFit fit(double[][] rows) {
    return SpectralBridges.builder().build().fit(rows);
  }

  /** See {@link ModelAssertions#assertServes}. */
  @Property(tries = 20)
  default void servedLabelsEqualTheFits(@ForAll("providedRows") double[][] rows) {
    BridgeFit fit = fit(rows);
    ModelAssertions.assertServes(fit.model(), rows, fit.labels());
  }

  /** See {@link ModelAssertions#assertSurvivesSaving}. */
  @Property(tries = 20)
  default void savingAndLoadingChangeNothing(@ForAll("providedRows") double[][] rows) {
    ModelAssertions.assertSurvivesSaving(fit(rows).model(), rows);
  }
}
