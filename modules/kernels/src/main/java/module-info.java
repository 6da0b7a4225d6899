import org.jspecify.annotations.NullMarked;

/** Internal: SIMD distances, k-means and bridge sums. It may change in any release. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module dev.spectralbridges.kernels {
  requires transitive dev.spectralbridges.data;
  requires static jdk.incubator.vector;
  requires static jdk.management;
  requires static org.jspecify;

  exports dev.spectralbridges.kernels to
      dev.spectralbridges,
      dev.spectralbridges.benchmarks,
      dev.spectralbridges.methods,
      dev.spectralbridges.validation;
}
