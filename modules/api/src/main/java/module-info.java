import org.jspecify.annotations.NullMarked;

/** Spectral Bridges clustering. Start with {@link dev.spectralbridges.SpectralBridges}. */
@NullMarked
@SuppressWarnings({
  "module", "exports"
}) // Internal packages go to later modules, with kernel types.
module dev.spectralbridges {
  requires transitive dev.spectralbridges.data;
  requires dev.spectralbridges.eigen;
  requires dev.spectralbridges.kernels;
  requires dev.spectralbridges.serving;
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.spectralbridges;
  exports dev.spectralbridges.engine.automatic to
      dev.spectralbridges.benchmarks;
  exports dev.spectralbridges.engine.candidates to
      dev.spectralbridges.benchmarks;
  exports dev.spectralbridges.engine.ranking to
      dev.spectralbridges.benchmarks;
  exports dev.spectralbridges.engine.sample to
      dev.spectralbridges.benchmarks;
  exports dev.spectralbridges.engine.conversion to
      dev.spectralbridges.cli,
      dev.spectralbridges.methods,
      dev.spectralbridges.report;
  exports dev.spectralbridges.engine.features to
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.cli,
      dev.spectralbridges.methods,
      dev.spectralbridges.report,
      dev.spectralbridges.validation;
  exports dev.spectralbridges.engine.fitting to
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.methods,
      dev.spectralbridges.validation;
  exports dev.spectralbridges.engine.mixture to
      dev.spectralbridges.methods;
}
