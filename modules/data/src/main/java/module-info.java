import org.jspecify.annotations.NullMarked;

/** Off-heap matrices. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module dev.spectralbridges.data {
  requires static org.jspecify;

  exports dev.spectralbridges.data;
  exports dev.spectralbridges.data.internal to
      dev.spectralbridges,
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.cli,
      dev.spectralbridges.eigen,
      dev.spectralbridges.io,
      dev.spectralbridges.kernels,
      dev.spectralbridges.methods,
      dev.spectralbridges.validation;
}
