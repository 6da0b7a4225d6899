import org.jspecify.annotations.NullMarked;

/**
 * Labels points with a saved model. Start with {@link dev.spectralbridges.serving.Predictor}.
 *
 * <p>Loading and predicting use no lambda, stream or string concatenation, because the first use of
 * each costs a new JVM tens of milliseconds.
 */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module dev.spectralbridges.serving {
  requires static org.jspecify;

  exports dev.spectralbridges.serving;
  exports dev.spectralbridges.serving.cells to
      dev.spectralbridges,
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.methods,
      dev.spectralbridges.validation;
  exports dev.spectralbridges.serving.features to
      dev.spectralbridges,
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.cli,
      dev.spectralbridges.methods,
      dev.spectralbridges.validation;
  exports dev.spectralbridges.serving.format to
      dev.spectralbridges,
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.cli,
      dev.spectralbridges.methods,
      dev.spectralbridges.validation;
  exports dev.spectralbridges.serving.model to
      dev.spectralbridges,
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.methods,
      dev.spectralbridges.validation;
}
