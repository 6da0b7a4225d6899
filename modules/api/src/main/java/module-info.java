import org.jspecify.annotations.NullMarked;

/** Spectral Bridges clustering. Start with {@link dev.spectralbridges.SpectralBridges}. */
@NullMarked
module dev.spectralbridges {
  requires transitive dev.spectralbridges.data;
  requires dev.spectralbridges.eigen;
  requires dev.spectralbridges.kernels;
  requires static jdk.jfr;
  requires static org.jspecify;

  exports dev.spectralbridges;
}
