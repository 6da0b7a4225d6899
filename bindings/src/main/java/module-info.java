import org.jspecify.annotations.NullMarked;

/** Internal: bindings for OpenBLAS and LAPACKE, and their loader. It may change in any release. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module dev.spectralbridges.bindings {
  requires static org.jspecify;

  exports dev.spectralbridges.bindings to
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.eigen;
  exports dev.spectralbridges.bindings.openblas to
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.eigen;
}
